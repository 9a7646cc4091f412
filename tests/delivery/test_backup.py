"""Backups are tested by restoring them."""

import subprocess

import pytest
from alembic import command, config
from sqlalchemy import text

from bot.storage.backup import back_up, restore
from bot.storage.base import Base
from bot.storage.database import Database
from bot.storage.queue import Queue
from bot.storage.schema import migrate
from engine.phrases import Refusal
from engine.resources import MIGRATIONS
from tests.support.process import SHAFT_TUTOR, environment
from tests.support.process_students import begin_problem


def contents(url):
    with Database(url) as database, database.transaction() as connection:
        return {
            name: connection.execute(table.select().order_by(*table.primary_key)).all()
            for name, table in Base.metadata.tables.items()
        }


def refusal_of(action, *arguments):
    with pytest.raises(Refusal) as refusal:
        action(*arguments)
    return refusal.value.reason.key


def test_a_student_goes_on_after_a_move_to_postgresql_and_back(
    telegram, start_bot, sqlite_url, postgres_url, tmp_path
):
    def shaft_tutor(url, *arguments):
        line, settings = [*SHAFT_TUTOR, *arguments], environment(database_url=url)
        subprocess.run(line, env=settings, cwd=tmp_path, check=True)

    student = telegram.chat(language="uk")
    bot = start_bot(sqlite_url, warm=True)
    begin_problem(student)
    student.say("1111 Н·м")
    shaft_tutor(sqlite_url, "backup", "while running")
    bot.kill()
    shaft_tutor(postgres_url, "restore", "while running")
    assert contents(postgres_url) == contents(sqlite_url)

    bot = start_bot(postgres_url, warm=True)
    student.say("2222")
    begin_problem(telegram.chat())  # New rows need ids that the copied ones have not taken.
    assert bot.query("SELECT typed FROM answers ORDER BY id") == [("1111 Н·м",), ("2222",)]
    assert bot.query("SELECT count(*) FROM attempts") == [(2,)]
    back_up(postgres_url, tmp_path / "from postgresql")
    restore(tmp_path / "from postgresql", back := f"sqlite:///{tmp_path / 'back'}")
    assert contents(back) == contents(postgres_url)


def test_nothing_is_overwritten(sqlite_url, tmp_path):
    file = tmp_path / "backup"
    assert refusal_of(back_up, sqlite_url, file) == "backup.no_database"
    with Database(sqlite_url) as database:
        migrate(database)
        with database.transaction() as connection:
            Queue(1).add_replies(connection, [(7, "unsent")])
    back_up(sqlite_url, file)
    before = contents(sqlite_url)
    assert refusal_of(back_up, sqlite_url, file) == "backup.exists"
    assert refusal_of(back_up, sqlite_url, tmp_path / "no folder" / "a") == "backup.cannot_write"
    assert refusal_of(restore, file, sqlite_url) == "backup.not_empty"
    assert contents(sqlite_url) == before


def test_only_a_backup_is_restored(sqlite_url, tmp_path):
    file = tmp_path / "backup"
    assert refusal_of(restore, file, sqlite_url) == "backup.missing"
    for content in (b"", b"not a database" * 100):
        file.write_bytes(content)
        assert refusal_of(restore, file, sqlite_url) == "backup.not_a_backup"
    file.unlink()
    with Database(f"sqlite:///{file}") as later:
        migrate(later)
        with later.transaction() as connection:
            connection.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    assert refusal_of(restore, file, sqlite_url) == "database.too_new"


def test_an_older_releases_backup_is_upgraded_but_not_in_place(database_url, tmp_path):
    file = tmp_path / "backup"
    with Database(f"sqlite:///{file}") as older, older.transaction() as connection:
        settings = config.Config(attributes={"connection": connection})
        settings.set_main_option("script_location", str(MIGRATIONS))
        command.upgrade(settings, "0001")
        Queue(1).add_replies(connection, [(7, "unsent")])
    before = file.read_bytes()
    assert restore(file, database_url) == 1
    assert [row.payload for row in contents(database_url)["outbox"]] == ["unsent"]
    assert file.read_bytes() == before
