"""Splits a message that holds several answers."""

import re
from collections.abc import Iterable
from itertools import pairwise

from engine.reading.spelling import folded, tidy
from engine.reading.tokens import tokenize
from engine.reading.unit_names import unit_named
from engine.reading.unreadable import MAX_LENGTH, Unreadable

_LONGEST_LINE = 5 * MAX_LENGTH
_SEPARATOR = re.compile(r"(?<!\\);|[；\n\r\t\u2028]")
_NAME = re.compile(r"(?<![^\s,])([^\W\d_])[\w.]*(?:\(\w+\))?\s*[=≈:]")
_NUMBER = r"[-+]?\d+(?:[.,]\d+)?(?:[eе][-+]?\d+|·10\^-?\d+)?"
_VALUE = re.compile(rf"({_NUMBER}) ?(\D.*)?", re.IGNORECASE)
_BEFORE_NUMBER = re.compile(r"\s+(?=[-−–+]?\d)(?!1/)")


def split_values(text: str) -> list[str]:
    """The answers in a message, as typed.

    `;`, a tab and a new line divide. A comma or a space divides only where it cannot be a
    decimal mark, a gap between thousands or part of a sum.
    """
    lines = [line.strip() for line in _SEPARATOR.split(text)]
    return [value for line in _rejoined(filter(None, lines)) for value in _split_line(line)]


def _rejoined(lines: Iterable[str]) -> list[str]:
    """Working that runs on over lines ends one with "=", or begins the next with it."""
    joined: list[list[str]] = []
    for line in lines:
        is_open = joined and joined[-1][-1][-1] in "=≈" and re.match(r"[-−–+]?\d", line)
        if joined and (is_open or line[0] in "=≈"):
            joined[-1].append(line)
        else:
            joined.append([line])
    return [" ".join(parts) for parts in joined]


def _split_line(line: str) -> list[str]:
    if len(line) > _LONGEST_LINE:
        return [line]
    for split in (_at_names, _at_commas, _at_spaces):
        if len(parts := split(line)) > 1:
            return parts
    return [line]


def _at_names(line: str) -> list[str]:
    """`M1=375, M2=187,5`. With only a space between, `T = 2 M1 = 750` is one chain."""
    cuts = [0]
    for last, name in pairwise(_NAME.finditer(line)):
        value = line[last.end() : name.start()].rstrip()
        has_comma = value.endswith(",")
        is_alike = folded(last[1]) == folded(name[1])
        final = tidy(re.split("[=≈]", value)[-1]).rstrip(",")
        if _has_number(value) if has_comma else is_alike and _is_value(final):
            cuts.append(name.start())
    return [line[start:end].strip().rstrip(", ") for start, end in pairwise([*cuts, len(line)])]


def _at_commas(line: str) -> list[str]:
    parts = [part.strip() for part in re.split(r",\s+", line.rstrip(", "))]
    if len(parts) == 1 or not all(_has_number(part) for part in parts):
        return [line]
    # Phones put a space after a comma: "891, 3" may be 891,3.
    first, second = tidy(parts[0]), tidy(parts[1])
    may_be_decimal = re.search(r"(?<![\d.,^])\d+$", first) and re.match(r"\d+(?![.,]?\d)", second)
    return [line] if len(parts) == 2 and may_be_decimal else parts


def _at_spaces(line: str) -> list[str]:
    parts = _BEFORE_NUMBER.split(line)
    if len(parts) == 1:
        return parts
    tidied = [tidy(part) for part in parts]
    if not all(map(_is_value, tidied)):
        return [line]
    if all(part[0] in "+-" for part in tidied[1:]):  # -80 -120 may be a sum
        return [line]
    if _grouped(tidied):
        return [line]
    for left, right in pairwise(tidied):
        if re.fullmatch(r"[-+]?[1-9]\d?", left) and re.match(r"\d{3}(?!\d)", right):  # 2 674
            return [line]
        if left.endswith(("°", "'")) and right.endswith(("'", '"')):  # 1° 30'
            return [line]
    return parts


def _grouped(parts: list[str]) -> bool:
    """Whether the parts are one number in groups of digits."""
    numbers = [token for token in tokenize(" ".join(parts)) if token.kind == "number"]
    return numbers[0].text.count(" ") >= len(parts) - 1


def _has_number(text: str) -> bool:
    return any(token.is_operand for token in tokenize(tidy(text)))


def _is_value(text: str) -> bool:
    """Whether tidied text is a number with at most a unit after it."""
    found = _VALUE.fullmatch(text)
    try:
        return bool(found and (not found[2] or unit_named(found[2])))
    except Unreadable:  # A unit, though it is not clear which.
        return True
