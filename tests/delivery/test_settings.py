import logging
import os
import re

import pytest

from bot.locales import locale
from bot.logs import start_logging
from bot.settings import Settings, load_settings
from bot.storage.database import Database
from engine.phrases import Refusal
from engine.resources import CONFIG


@pytest.fixture(autouse=True)
def _no_settings(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    for name in [name for name in os.environ if name.startswith("SHAFT_TUTOR_")]:
        monkeypatch.delenv(name)


def test_an_env_file_from_notepad_reads_like_a_clean_one(tmp_path):
    lines = 'SHAFT_TUTOR_TOKEN = "12:ab-C" \r\nSHAFT_TUTOR_TEACHERS=5, 7000000000,\r\nOTHER=1\r\n'
    (tmp_path / ".env").write_bytes(lines.encode("utf-8-sig"))
    settings = load_settings()
    assert settings.token.get_secret_value() == "12:ab-C"
    assert settings.teachers == {5, 7_000_000_000}


def test_the_example_names_every_setting_and_changes_none(tmp_path):
    example = (CONFIG / "example.env").read_text(encoding="utf-8")
    named = {name.lower() for name in re.findall(r"SHAFT_TUTOR_(\w+)=", example)}
    assert named == set(Settings.model_fields)
    defaults = load_settings()
    (tmp_path / ".env").write_text(example, encoding="utf-8")
    assert load_settings() == defaults
    assert defaults.host == "127.0.0.1"


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("TOKEN", "pasted-secret"),
        ("PORT", "70000"),
        ("SENDS_PER_SECOND", "-1"),
        ("API_URL", "localhost:8081"),
        ("WEBHOOK_URL", "tutor.example"),
        ("TEACHERS", "@olena"),
        ("COURSES", "nowhere"),
        ("DATABASE_URL", "mysql://user:secret@host/db"),
        ("DATABASE_URL", "sqlite://"),
        ("DATABASE_URL", "tutor.db"),
    ],
)
def test_a_bad_setting_is_named_and_not_repeated(monkeypatch, name, value):
    monkeypatch.setenv(f"SHAFT_TUTOR_{name}", value)
    with pytest.raises(Refusal) as refusal:
        Database(load_settings().database_url)
    message = refusal.value.worded(locale("en"))
    assert message.startswith(f"SHAFT_TUTOR_{name}: ")
    assert "secret" not in message


def test_logs_hold_no_token_and_no_message_of_an_exception(monkeypatch, capsys):
    monkeypatch.setattr(logging.root, "handlers", [])
    start_logging()
    typed = "what a student " + "typed"
    try:
        float(typed)
    except ValueError:
        logging.getLogger("bot").exception("POST /bot123456:%s/getMe", "A" * 35)
    log = capsys.readouterr().err
    assert "/bot<token>/getMe" in log and "ValueError" in log
    assert typed not in log
