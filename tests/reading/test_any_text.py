"""No text crashes or stalls the reader: it gives a finite value, or a reason."""

import contextlib
import math
import random
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.locales import locale
from engine.phrases import Refusal
from engine.reading import (
    MAX_LENGTH,
    Unreadable,
    decode_text,
    read_number,
    read_variant_number,
    read_yes_no,
    split_values,
)

SIGNS = "0|1|9|10|104|250|1e99|.|,|+|-|−|*|/|:|^|**|²|⁻|½|(|)|[|}|=|<|≈|°|'|\"|%|_|;|±|√|∛|π| |\n"
WORDS = r"sin|ctg|e|x|м|Нм|мм4|кгсм|/с|M1|вар|минус|вниз|не|\frac|\text{|\sqrt[3]|٣|①|ﷺ|İ"
PIECES = f"{SIGNS}|{WORDS}".split("|")
# A count of calls, unlike a time, is the same on every machine.
MOST_CALLS = 100_000


def read_in_every_way(text):
    assert all(split_values(text))
    assert (read_variant_number(text) or "0").isdecimal()
    with contextlib.suppress(Unreadable):
        read_yes_no(text)
    try:
        reading = read_number(text, "en")
    except Unreadable as refusal:
        assert refusal.worded(locale("en"))
    else:
        assert math.isfinite(reading.number) and 0 <= reading.last_place < math.inf


@settings(derandomize=True, deadline=None, max_examples=100)
@given(st.text(max_size=MAX_LENGTH + 10), st.binary())
def test_any_text_or_bytes(text, content):
    read_in_every_way(text)
    with contextlib.suppress(Refusal):
        assert "\r" not in decode_text(content)


def test_any_jumble_of_meaningful_pieces():
    chance = random.Random(1)
    for _ in range(4000):
        read_in_every_way("".join(chance.choices(PIECES, k=chance.randint(1, 12))))


@pytest.mark.parametrize(
    "piece", ["9^", "(", "-", "1 ", "1 м ", "1=", "1<", "a=1 ", "2(", "ﷺ1", "½"]
)
def test_work_is_bounded(piece):
    read_number("1 Нм", "en")  # The table of units is built once.
    calls = []
    sys.setprofile(lambda frame, event, argument: calls.append(event))
    try:
        read_in_every_way((piece * MAX_LENGTH)[: MAX_LENGTH - 1] + "9")
    finally:
        sys.setprofile(None)
    assert calls.count("call") < MOST_CALLS
