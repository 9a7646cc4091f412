"""The other tests are only as strict as the fake."""

import io
import json

import pytest
from PIL import Image

from tests.support.fake_telegram import TOKEN, FakeTelegram
from tests.support.fake_telegram_rules import Violation, check_photo
from tests.support.process import http


def keyboard(rows, columns, data="d"):
    return {"inline_keyboard": [[{"text": "b", "callback_data": data}] * columns] * rows}


@pytest.mark.parametrize(
    ("allowed", "refused"),
    [
        ({"text": f"<b>{'я' * 4096}</b>"}, {"text": "я" * 4097}),
        ({"text": "a"}, {"text": "<b> </b>"}),
        ({"text": "1 &lt; 2 &amp; 3"}, {"text": "1 < 2"}),
        ({"text": "<b><i>a</i></b>"}, {"text": "<b><i>a</b></i>"}),
        ({"text": "<code>a</code>"}, {"text": "<sub>a</sub>"}),
        ({"text": "t.me/b?start=" + "a" * 64}, {"text": "t.me/b?start=" + "a" * 65}),
        ({"reply_markup": keyboard(1, 1, "я" * 32)}, {"reply_markup": keyboard(1, 1, "я" * 33)}),
        ({"reply_markup": keyboard(1, 8)}, {"reply_markup": keyboard(1, 9)}),
        ({"reply_markup": keyboard(100, 1)}, {"reply_markup": keyboard(101, 1)}),
    ],
)
def test_a_message_just_past_a_limit_is_refused(allowed, refused):
    with FakeTelegram() as telegram:
        base = {"chat_id": telegram.chat().id, "text": "a", "parse_mode": "HTML"}
        url, headers = (
            f"{telegram.url}/bot{TOKEN}/sendMessage",
            {"Content-Type": "application/json"},
        )
        statuses = [
            http(url, json.dumps(base | m).encode(), headers)[0] for m in (allowed, refused)
        ]
    assert (statuses, len(telegram.violations)) == ([200, 400], 1)


@pytest.mark.parametrize(
    ("mode", "size"), [("RGB", (1281, 100)), ("RGB", (1050, 50)), ("RGBA", (100, 100))]
)
def test_a_photo_that_telegram_would_refuse_or_spoil(mode, size):
    Image.new(mode, size).save(content := io.BytesIO(), "PNG")
    with pytest.raises(Violation):
        check_photo(content.getvalue())
