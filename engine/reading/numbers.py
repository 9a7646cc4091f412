"""Reads one typed answer: words, then a number or arithmetic, then a unit, then words."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache

from engine.phrases import Phrase
from engine.reading import words
from engine.reading.arithmetic import Parser, Value, typed_value
from engine.reading.chains import final_link
from engine.reading.lists import split_values
from engine.reading.powers import with_powers
from engine.reading.spelling import tidy
from engine.reading.tokens import Token, tokenize
from engine.reading.unit_names import find_unit
from engine.reading.unreadable import Unreadable, check_length
from engine.units import DEG, USUAL, Dimension, Unit

_LARGEST = 1e18
_SMALLEST = 1e-30

# Most text is a plain number, bare or with a unit as we spell it, and needs no parsing.
_PLAIN = re.compile(r"(-?)(\d{1,9}(?:\.\d{1,9}|,\d{1,2})?|0,\d{1,9})(?: (\S+))?")
_PLAIN_UNITS: dict[str | None, Unit | None] = {None: None} | {
    name: unit for usual in USUAL.values() for unit in usual for name in (unit.key, unit.uk)
}
_CYRILLIC = re.compile("[\u0400-\u04ff]")
_THOUSANDS_OR_DECIMAL = re.compile(r"(?<![\d.,])(?<!\d )([1-9]\d{0,2}),(\d{3})(?![.,]?\d)")
_SPACED_DECIMAL = re.compile(r"(\D*\d+)(?: ?[.,] | [.,])(\d+(?![.,]?\d)\D*)")
_DIAMETER = re.compile(r"^[dDдДфФ](?=\d\d)")
_BRACKETED = re.compile(r"\(([^()]*)\)\W*")
_REMARK = re.compile(r"\([^()]*\)")


@dataclass(frozen=True, slots=True)
class Reading:
    """An answer as it was typed.

    `digits` counts the significant digits, and `last_place` is what one in the last of them is
    worth, in the unit of `number`. For the result of arithmetic they are None and 0.
    """

    number: float
    unit: Unit | None
    digits: int | None
    last_place: float


@lru_cache(maxsize=2048)  # A form reads its entries anew at every tap.
def read_number(text: str, language: str, expected: Dimension | None = None) -> Reading:
    """The answer in the text, or `Unreadable`.

    `expected` only settles spellings with two meanings: a unit of another dimension is returned.
    """
    check_length(text)
    if (plain := _PLAIN.fullmatch(text)) and plain[3] in _PLAIN_UNITS:
        value = typed_value(plain[2])
        number = -value.number if plain[1] else value.number
        return Reading(number + 0.0, _PLAIN_UNITS[plain[3]], value.digits, value.last_place)
    if len(split_values(text)) > 1:
        raise Unreadable(Phrase("reading.several"))
    answer = final_link(words.as_figures(tidy(text)))
    if expected is Dimension.LENGTH:
        answer = _DIAMETER.sub("", answer)
    if bracketed := _BRACKETED.fullmatch(answer):
        answer = bracketed[1]
    answer = with_powers(answer)
    reading = _read_answer(answer, expected)
    if language == "en" and not _CYRILLIC.search(text):
        _check_comma(answer)
    return reading


def _read_answer(text: str, expected: Dimension | None) -> Reading:
    if spaced := _SPACED_DECIMAL.fullmatch(text):
        raise Unreadable(Phrase("reading.spaced_decimal"), (f"{spaced[1]}.{spaced[2]}",))
    tokens = tokenize(text)
    first = _start_of_expression(tokens)
    parser = Parser(text, tokens, first)
    value = _evaluate(parser)
    start, end = tokens[first].start, tokens[parser.position - 1].end
    unit, after = _unit_after(value, text[end:], expected)
    _check_words(text[:start], after, has_unit=unit is not None)
    _check_sign(text[:start], text[start : len(text) - len(after)], after)
    return Reading(value.number + 0.0, unit, value.digits, value.last_place)


def _start_of_expression(tokens: list[Token]) -> int:
    start = next((index for index, token in enumerate(tokens) if token.is_operand), None)
    if start is None:
        raise Unreadable(Phrase("reading.no_number"))
    while start and tokens[start - 1].text in ("+", "-", "("):
        start -= 1
    return start


def _evaluate(parser: Parser) -> Value:
    try:
        value = parser.sum()
    except OverflowError:
        raise Unreadable(Phrase("reading.out_of_range")) from None
    except (ZeroDivisionError, ValueError):
        raise Unreadable(Phrase("reading.undefined")) from None
    size = abs(value.number)
    if not math.isfinite(size) or max(size, value.last_place) > _LARGEST or 0 < size < _SMALLEST:
        raise Unreadable(Phrase("reading.out_of_range"))
    return value


def _unit_after(value: Value, text: str, expected: Dimension | None) -> tuple[Unit | None, str]:
    """The unit that follows the expression, or that its degree signs give, and the rest."""
    in_degrees = value.degrees == 1 and value.pis <= 0
    if in_degrees and text.lstrip().startswith("/"):
        text = "°" + text
    unit, after = find_unit(text.lstrip(" ,."), expected)
    if unit is None:
        return (DEG if in_degrees else None), text
    if re.match(r" ?[·/^] ?[^\W\d]|\^", after):
        raise Unreadable(Phrase("reading.unknown_unit", unit=text.strip(" ,.")))
    return unit, after


def _check_words(before: str, after: str, *, has_unit: bool) -> None:
    """Refuses whatever around the number would be dropped although it may matter."""
    if re.search(r"[·/^+]|^-|^\|$", before):
        raise Unreadable(Phrase("reading.formula"))
    if has_unit:
        after = _REMARK.sub(" ", after) if not words.NEGATIVE.search(after) else after
    if any(token.is_operand for token in tokenize(after)):
        if re.match(r" ?[-+·/]", after):
            raise Unreadable(Phrase("reading.unit_inside" if has_unit else "reading.formula"))
        raise Unreadable(Phrase("reading.several"))
    if re.match(r" ?(?:[·/^+]|-(?! ))", after):
        raise Unreadable(Phrase("reading.formula" if re.search(r"\w", after) else "reading.broken"))
    if changing := words.CHANGES_VALUE.search(f"{before.rstrip()} 0 {after}"):
        raise Unreadable(Phrase("reading.unknown_word", word=changing[0]))
    following = re.search(r"\w[\w']*|[%‰\"]", after)
    if following and not has_unit:
        rest = after[following.start() :]
        if not (words.HARMLESS.match(rest) or words.NEGATIVE.search(rest)):
            raise Unreadable(Phrase("reading.unknown_unit", unit=following[0]))


def _check_sign(before: str, answer: str, after: str) -> None:
    """Asks where a dash may be punctuation, or a word may stand for a minus."""
    if re.search(r"\w$", before) and answer.startswith("+"):
        raise Unreadable(Phrase("reading.formula"))
    is_dash = re.search(r"[\w)] ?$", before) and re.match(r"- ", answer)
    is_hyphen = re.search(r"\w$", before) and answer.startswith("-")
    is_worded = words.NEGATIVE.search(f"{before} {after}") and not answer.startswith("-")
    if is_dash or is_hyphen or is_worded or "±" in before:
        magnitude = answer.lstrip("+- ")
        raise Unreadable(Phrase("reading.which_sign"), (magnitude, f"-{magnitude}"))


def _check_comma(text: str) -> None:
    if found := _THOUSANDS_OR_DECIMAL.search(text):
        options = tuple(_THOUSANDS_OR_DECIMAL.sub(plain, text) for plain in (r"\1.\2", r"\1\2"))
        raise Unreadable(Phrase("reading.which_comma", typed=found[0]), options)
