"""The process is killed or stopped, its dialogue raises, or its database goes away."""

import random
import sqlite3
import time
from contextlib import closing, contextmanager

from bot.locales import locale
from tests.support.fake_telegram import TOKEN
from tests.support.fake_telegram_chat import wait_until
from tests.support.process import http
from tests.support.process_saboteur import SABOTEUR
from tests.support.process_students import Cohort, begin_problem

KILLS = 20


def test_kill_9_in_a_burst_loses_nothing(telegram, start_bot, database_url):
    chance = random.Random(6)
    bot = start_bot(database_url, warm=True)
    cohort = Cohort(telegram, size=4)
    for kill in range(KILLS):
        cohort.answer(times=2)  # So that the kill may also fall while updates are being stored.
        time.sleep(chance.uniform(0, 0.08))
        bot.warm = kill % 10 != 0  # Only the cold starts test the five seconds.
        restarted_at = time.monotonic()
        bot.restart()
        cohort.answer(times=1)
        assert bot.url  # From here on, a reply is not one that the dead process had in flight.
        before = cohort.replies()
        cohort.answer(times=1)
        wait_until(lambda before=before: cohort.replies() > before, "a reply after the restart")
        assert time.monotonic() - restarted_at < 5
    cohort.check(bot, interruptions=KILLS)


def test_sigterm_in_a_burst_repeats_nothing(telegram, start_bot, database_url):
    bot = start_bot(database_url, warm=True)
    cohort = Cohort(telegram, size=8)
    cohort.answer(times=12)
    wait_until(lambda: cohort.replies() >= 5, "the first replies")
    assert bot.stop() == 0
    assert "Traceback" not in bot.log and "ERROR" not in bot.log
    bot.start()
    cohort.check(bot, interruptions=0)


def test_a_dialogue_that_raises_is_undone(telegram, start_bot, database_url):
    bot = start_bot(database_url, command=SABOTEUR)
    student, other = telegram.chat(language="ru"), telegram.chat()
    begin_problem(student)
    stored = "SELECT work, CAST(dialogue AS TEXT) FROM attempts JOIN users ON users.id = user_id"
    before = bot.query(stored)

    assert student.say("!raise 8642,97").text == locale("ru").text("delivery.failed")
    assert bot.query(stored) == before
    assert bot.query("SELECT * FROM answers") == []
    assert other.say("/start").labels
    student.say("8642")
    assert bot.query("SELECT typed FROM answers") == [("8642",)]
    assert "ValueError" in bot.log
    assert not any(secret in bot.log for secret in ("8642,97", TOKEN, str(student.id)))


@contextmanager
def outage(database_url, request):
    if database_url.startswith("sqlite"):
        with closing(sqlite3.connect(database_url.removeprefix("sqlite:///"))) as intruder:
            intruder.execute("BEGIN EXCLUSIVE")
            yield
    else:
        postgres = request.getfixturevalue("postgres")
        postgres.stop()
        try:
            yield
        finally:
            postgres.start()


def test_the_database_gone_for_a_while(telegram, start_bot, database_url, request):
    impatient = "?timeout=0.1" if database_url.startswith("sqlite") else ""
    bot = start_bot(database_url + impatient, warm=True)
    cohort = Cohort(telegram, size=4)
    cohort.answer(times=10)
    wait_until(cohort.replies, "the first reply")
    with outage(database_url, request):
        cohort.answer(times=3)
        wait_until(lambda: "database is not available" in bot.log, "the outage in the log")
        assert http(f"{bot.url}/health")[0] == 503
        assert len(telegram.pending) >= 4 * 3  # Not stored, so not confirmed.
    cohort.check(bot, interruptions=1)
    assert http(f"{bot.url}/health")[0] == 200
