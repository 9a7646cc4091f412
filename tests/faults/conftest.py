"""One running bot for all the faults that it should shrug off."""

import pytest

from tests.support.fake_telegram import FakeTelegram
from tests.support.process import BotProcess
from tests.support.process_saboteur import SABOTEUR


@pytest.fixture(scope="session")
def _survivor(tmp_path_factory):
    url = f"sqlite:///{tmp_path_factory.mktemp('survivor') / 'tutor.sqlite3'}"
    with FakeTelegram() as telegram, BotProcess(telegram, url, command=SABOTEUR) as bot:
        yield telegram, bot


@pytest.fixture
def bot(_survivor):
    yield _survivor[1]
    print(_survivor[1].log)  # Shown if the test fails.


@pytest.fixture
def api(_survivor, bot):
    """The fake Telegram that `bot` runs on. A test clears the violations that it expects."""
    telegram = _survivor[0]
    yield telegram
    violations, telegram.violations = telegram.violations, []
    assert violations == []
