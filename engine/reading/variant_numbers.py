"""Reads a variant's number, or the record-book number or cipher that chooses one."""

import re

from engine.reading.spelling import tidy
from engine.reading.unreadable import MAX_LENGTH

_WORD = r"""(?: вар[иі]ант\w{0,2}? | вар | в | variant | var | v | номер | number | no | n | шифр
    | cipher | code | залік[^\W\d]* | зач[её]т[^\W\d]* | книжк[аи] | record | book
    | мій | мой | у\ мене | у\ меня | my | is )"""
_VARIANT = re.compile(
    rf"""(?:{_WORD}[-.:=\ ]*|\#\ ?){{0,5}}
    (?:[^\W\d]{{1,4}}-(?=\d\d[-/]?\d{{3}}))?  # A cipher may begin with its faculty's letters.
    (?P<digits>\d+(?:[-/]\d+|\ \d{{3,}})*)
    (?:-?(?:й|ий|ій|ый|ой|st|nd|rd|th))? (?:\ ?{_WORD})? [.!)\ ]*""",
    re.VERBOSE | re.IGNORECASE,
)
_MOST_DIGITS = 20


def read_variant_number(text: str) -> str | None:
    """The digits as typed, with their leading zeros: `вар. 07` is "07", `21-0457` is "210457"."""
    found = _VARIANT.fullmatch(tidy(text)) if len(text) <= MAX_LENGTH else None
    if found is None:
        return None
    digits = "".join(str(int(char)) for char in found["digits"] if char.isdecimal())
    is_range = len(digits) < min(5, len(found["digits"]))  # 7-8 or 1/2
    return None if is_range or len(digits) > _MOST_DIGITS else digits
