"""What each release stored opens in this one, and its dialogues go on where they were."""

import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from bot.dialogue.screen import restore as restore_screen
from bot.storage.backup import restore
from tests.releases import record

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/database.sql"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


def test_the_present_release_is_recorded():
    assert record.FOLDER in RELEASES


@each_release
def test_every_stored_screen_is_read_whole(release):
    stored = [json.loads(line) for line in (release / "screens.jsonl").open(encoding="utf-8")]
    assert len(stored) > 40
    for screen in stored:
        assert restore_screen(screen).stored().items() >= screen.items()


@each_release
def test_dialogues_under_way_go_on(release, telegram, start_bot, database_url, tmp_path):
    is_sqlite = database_url.startswith("sqlite")
    file = Path(database_url.removeprefix("sqlite:///")) if is_sqlite else tmp_path / "old"
    with closing(sqlite3.connect(file)) as connection, connection:
        connection.executescript((release / "database.sql").read_text("utf-8"))
        for queue in ("inbox", "outbox"):  # Or they would be pruned as abandoned.
            connection.execute(f"UPDATE {queue} SET created_at = datetime('now')")
    if not is_sqlite:
        restore(file, database_url)
    chats = {user: telegram.chat(user) for user in range(record.TEACHER, record.QUEUED + 1)}
    start_bot(database_url, warm=True)

    assert "✅ M₁" in chats[record.QUEUED].wait().text
    unsent = chats[record.FINISHED].wait(3)
    assert len(unsent.photos) == len(unsent.documents) == 1
    assert "130 mm" in unsent.text

    # The opposite signs and the wrong M₄ = 57 N·m are both still theirs.
    assert "✅ T₂ = −187.5 N·m\n☑️ T₃" in chats[record.CARRYING].say("-187.5; -57").text
    assert "So far: bearing → gear 1" in chats[record.ENTERING].say("/help").text
    assert "Copy this value" in chats[record.SEARCHING].say("/help").text
    assert "☑️ τ₄" in chats[record.PASTING].say("τ4 = -8.53").text

    assert "3750" in chats[record.TEACHER].say("/appeal 1").text
    assert (
        "Ann" in chats[record.TEACHER].say("/stats").text + chats[record.TEACHER].tap("stuck").text
    )
    assert "✅ M₁" in chats[record.PUPIL].say("375").text
