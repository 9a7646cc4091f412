"""The local chat page's server, as its script uses it."""

import json

import pytest

from bot.locales import locale
from bot.messages import MAX_UPLOAD_BYTES
from tests.support.process import BotProcess, http
from tests.support.process_saboteur import SABOTEUR


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    url = f"sqlite:///{tmp_path_factory.mktemp('page') / 'new folder' / 'tutor.sqlite3'}"
    with BotProcess(None, url, command=SABOTEUR) as bot:
        yield bot


def history(page, person, query=""):
    return json.loads(http(f"{page.url}/chats/{person}/messages{query}")[1])


def post(page, person, path, body, **headers):
    """The first reply."""
    seen = max((message["revision"] for message in history(page, person)), default=0)
    content = body if isinstance(body, bytes) else json.dumps(body).encode()
    assert http(f"{page.url}/chats/{person}/{path}", content, headers)[0] == 204
    while True:
        for message in history(page, person, f"?after={seen}"):
            if not message["own"]:
                return message
            seen = message["revision"]


def test_it_prints_its_address_and_how_to_get_a_token(page):
    assert http(page.url)[1].startswith(b"<!doctype html>")
    assert "@BotFather" in page.log and "SHAFT_TUTOR_TOKEN" in page.log


def test_the_browsers_language_is_the_dialogues(page):
    headers = {"Accept-Language": "pl-PL,uk;q=0.8,en;q=0.5"}
    setup = json.loads(http(f"{page.url}/setup", headers=headers)[1])
    assert setup["commands"]["hint"] == locale("uk").text("command.hint")
    assert "і" in post(page, 1, "messages", {"text": "/start"}, **headers)["html"]


def test_each_person_has_a_history_and_a_tap_edits_it(page):
    sent = post(page, 2, "messages", {"text": "!text <i>first</i>"})
    post(page, 2, f"messages?tapped={sent['id']}", {"data": sent["buttons"][0][1]["data"]})
    assert [message["html"] for message in history(page, 2)] == [
        "!text &lt;i&gt;first&lt;/i&gt;",
        "reworded",
    ]
    assert history(page, 4) == []


def test_pictures_and_files(page):
    picture = post(page, 3, "messages", {"text": "!picture a"})
    assert http(f"{page.url}/chats/3/files/{picture['id']}")[1].startswith(b"\x89PNG")
    largest = b"\xff" * MAX_UPLOAD_BYTES
    file = post(page, 3, "files?name=!echo", largest)
    assert http(f"{page.url}/chats/3/files/{file['id']}") == (200, largest)
    assert post(page, 3, "files?name=!echo", largest + b"!")["filename"] is None


@pytest.mark.parametrize(
    ("headers", "body", "status"),
    [
        ({"Origin": "https://elsewhere.example"}, b'{"text": "/forget"}', 403),
        ({"Origin": "null"}, b'{"text": "/forget"}', 403),
        ({"Host": "rebound.example"}, None, 403),
        ({}, b"not json", 400),
        ({}, json.dumps({"text": "9" * 4097}).encode(), 400),
    ],
    ids=["other site", "sandboxed frame", "DNS rebinding", "not JSON", "too long"],
)
def test_refusals_change_nothing(page, headers, body, status):
    assert http(f"{page.url}/chats/4/messages", body, headers)[0] == status
    assert history(page, 4) == []
