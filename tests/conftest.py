"""Fixtures for tests of the running bot. Imports are local: most tests need none of them."""

import gc
from contextlib import ExitStack

import pytest


def pytest_collection_modifyitems(items):
    """The longest test goes first, so that the others run beside it and not before it."""
    items.sort(key=lambda item: "twenty_thousand" not in item.name)


def pytest_collection_finish():
    """The libraries that are loaded by now stay, and searching them for garbage is slow."""
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture
def telegram():
    """The fake Bot API. The test fails if the bot broke one of Telegram's rules."""
    from tests.support.fake_telegram import FakeTelegram

    with FakeTelegram() as server:
        yield server
    assert server.violations == []


@pytest.fixture(scope="session")
def postgres():
    from tests.support.postgres import Postgres

    with Postgres() as server:
        yield server


@pytest.fixture
def sqlite_url(tmp_path):
    return f"sqlite:///{tmp_path / 'tutor.sqlite3'}"


@pytest.fixture
def postgres_url(postgres):
    return postgres.new_database()


@pytest.fixture(params=["sqlite", "postgres"])
def database_url(request):
    """An empty database of each kind in turn."""
    return request.getfixturevalue(f"{request.param}_url")


@pytest.fixture
def start_bot(telegram, sqlite_url):
    """Starts the real program on the fake Telegram: `start_bot(url, teachers="1,2")`."""
    from tests.support.process import BotProcess

    with ExitStack() as stack:

        def start(database_url=sqlite_url, **settings):
            bot = stack.enter_context(BotProcess(telegram, database_url, **settings))
            stack.callback(lambda: print(bot.log))  # Shown if the test fails.
            return bot

        yield start
