"""Updates that are broken, or that the dialogue should never see."""

import itertools

import pytest

from bot.locales import locale
from bot.messages import COMMANDS, MAX_UPLOAD_BYTES
from tests.support.fake_telegram import USERNAME
from tests.support.fake_telegram_chat import wait_until
from tests.support.process import http


def test_an_unreadable_update_gets_an_apology_and_holds_nobody_up(api):
    student, other = api.chat(language="uk"), api.chat()
    for junk in ({"message": 7}, {"message": {"chat": {"id": "x"}}}, {"callback_query": {}}, {}):
        api.push(junk)
    assert student.send(text={"not": "text"}).text == locale("uk").text("delivery.unreadable")
    assert other.say("/start").labels
    wait_until(lambda: not api.pending, "every update to be confirmed")


def test_update_ids_may_start_again_lower_after_an_idle_time(api):
    student = api.chat()
    student.say("!text before")
    polls = api.calls["getUpdates"]
    wait_until(lambda: api.calls["getUpdates"] >= polls + 2, "an empty poll")
    api.update_ids = itertools.count(10)
    assert student.say("!text after").text == "after"


def test_a_group_is_only_pointed_to_the_private_chat(api, bot):
    group = api.chat(-1001234567890, language="ru")
    group.say("chatter", wait=False)
    group.say("/start@another_bot", wait=False)
    group.say(f"/start@{USERNAME} words")
    bot.wait_until_idle()
    assert [message.text for message in group.received] == [
        locale("ru").text("delivery.private_only")
    ]


@pytest.mark.parametrize("text", ["nul \0 inside", "lone \ud800 surrogate", "9" * 100_000], ids=len)
def test_any_text_gets_an_ordinary_reply(api, text):
    assert locale("en").text("delivery.failed") not in api.chat().say(text).text


def test_an_upload_reaches_the_dialogue_and_a_file_comes_back(api):
    content = bytes(range(256)) * 100
    assert api.chat().upload("!echo", content).documents == {"echo": content}


def test_a_file_keeps_its_name(api):
    assert api.chat().say('!file Група "М-21".csv').documents == {"Група _М-21_.csv": b"\xff\x00;"}


def test_a_large_file_is_refused_without_a_download(api):
    before = api.calls["getFile"]
    assert not api.chat().upload("!echo", b"x" * (MAX_UPLOAD_BYTES + 1)).documents
    assert api.calls["getFile"] == before


def test_a_file_that_cannot_be_downloaded_gets_a_reply(api):
    api.fail("getFile", 400, "Bad Request: wrong file_id")
    replies = api.chat().upload("!echo", b"lost")
    assert replies.text and not replies.documents


def test_a_tap_is_answered_and_edits_only_like_with_like(api):
    student = api.chat()
    student.say("!text first")
    taps = [student.tap(label)[0] for label in ("Reword", "Redraw", "Redraw", "Reword")]
    assert [(bool(message.photo), message.edited) for message in taps] == [
        (False, True),
        (True, False),
        (True, True),
        (False, False),
    ]
    wait_until(lambda: not api.unanswered_queries, "the taps to be answered")


def test_the_menu_is_registered_in_each_language(api):
    wait_until(lambda: len(api.commands) == 4, "the menus")
    for code, language in {"": "en", "en": "en", "uk": "uk", "ru": "ru"}.items():
        assert [(item["command"], item["description"]) for item in api.commands[code]] == [
            (name, locale(language).text(f"command.{name}")) for name in COMMANDS
        ]


def test_an_answered_update_leaves_neither_chat_nor_text(api, bot):
    api.chat().say("/start")
    bot.wait_until_idle()
    assert bot.query("SELECT DISTINCT chat_id, payload FROM inbox") == [(None, None)]


def test_health_and_metrics_are_served_but_not_through_a_proxy(api, bot):
    api.chat().say("/start")
    assert http(f"{bot.url}/health")[0] == 200
    assert b'shaft_tutor_updates_total{outcome="answered"}' in http(f"{bot.url}/metrics")[1]
    for path in ("/health", "/metrics"):
        assert http(bot.url + path, headers={"X-Forwarded-For": "192.0.2.1"})[0] == 404
    assert http(f"{bot.url}/")[0] == 404  # No chat page beside a real bot.
