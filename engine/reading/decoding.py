"""Turns a saved text file into text, whichever editor or spreadsheet saved it."""

import codecs
import re

from engine.phrases import Phrase, Refusal

# UTF-32 comes first, since its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
# In order of likelihood, which settles a tie.
_CODE_PAGES = ("cp1251", "cp1252", "koi8-u", "cp866", "mac-cyrillic")
_SAMPLE_BYTES = 20_000
# Up to this share of a file, control characters are strays in a text; beyond it, it is binary.
_STRAY_SHARE = 0.02

_LINE_END = re.compile(r"\r{1,2}\n|[\r\x85\u2028\u2029]")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
# A few letters in a code page may happen to be valid UTF-8: `рад` in cp866 is one Samaritan sign.
_ACCIDENTAL = re.compile(r"[\x00-\x7f]*(?:[\u0800-\u08ff][\x00-\x7f]*)+")
_LETTER_SCORES = (
    dict.fromkeys("оаеинтрсвм", 2) | dict.fromkeys("лкдпуі", 1) | dict.fromkeys("йхжшюцщэфъ", -1)
)
_SIGNS = frozenset("°·×²³№–—«»±Øø\xa0’")
_UNITS = re.compile(r"(?<!\w)(?:к?Н|[мс]?м|[МГ]Па|кВт)(?![^\W\dм])")


def decode_text(content: bytes) -> str:
    """The text, with `\\n` for every kind of line end; a `Refusal` if it is not text."""
    text = _decoded(content)
    if text is None:
        raise Refusal(Phrase("reading.not_text"))
    text = _LINE_END.sub("\n", text.rstrip("\x00\x1a").replace("\ufeff", ""))
    if controls := _CONTROL.findall(text):
        if len(controls) > _STRAY_SHARE * len(text):
            raise Refusal(Phrase("reading.not_text"))
        raise _damaged(text, controls[0])
    return text


def _damaged(text: str, character: str) -> Refusal:
    line = text.count("\n", 0, text.index(character)) + 1
    return Refusal(Phrase("reading.damaged_line", line=line))


def _decoded(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return _attempt(content, encoding)
    unpadded = content.rstrip(b"\x00")
    if unpadded.count(0) + unpadded.count(4) > _STRAY_SHARE * len(unpadded):
        # Without a mark, the right width and byte order give Latin, Greek and Cyrillic.
        texts = [text for encoding in _WIDE if (text := _attempt(content, encoding))]
        return next((text for text in texts if _is_alphabetic(text)), None)
    text = _attempt(content, "utf-8")
    if text is not None and not _ACCIDENTAL.fullmatch(text):
        return text
    if text is None:
        _check_not_damaged(content.decode("utf-8", "replace"))
    telling = b"\n".join(line for line in content.splitlines() if not line.isascii())
    sample = telling[:_SAMPLE_BYTES]
    best = max(_CODE_PAGES, key=lambda page: _plausibility(sample.decode(page, "replace")))
    return _attempt(content, best)


def _check_not_damaged(text: str) -> None:
    """UTF-8 with a stray byte must not be read as a code page, which would garble all of it."""
    if len(re.findall(r"[\x80-\u04ff]", text)) > 2 * text.count("\ufffd"):
        raise _damaged(text, "\ufffd")


def _attempt(content: bytes, encoding: str) -> str | None:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        return None


def _is_alphabetic(text: str) -> bool:
    sample = text[:_SAMPLE_BYTES].rstrip("\x00")
    return 10 * sum("\t" <= char < "\u0500" for char in sample) >= 8 * len(sample)


def _plausibility(text: str) -> int:
    """Higher for text that looks written: a wrong code page gives rare letters in odd case."""
    score = 3 * len(_UNITS.findall(text))
    score += sum(1 if char in _SIGNS else -3 for char in re.findall(r"[^\w\x00-\x7f]|[²³Øø]", text))
    for word in re.findall(r"[^\W\d_²³Øø]+", text):
        cyrillic = sum("\u0400" <= char <= "\u04ff" for char in word)
        if cyrillic == len(word):
            score += sum(_LETTER_SCORES.get(char, 0) for char in word.lower())
            score += 2 * word[1:].islower()
            score -= 3 * len(re.findall(r"[а-яіїєґ][А-ЯІЇЄҐ](?!т)|[^А-яІіЇїЄєҐґЁё]", word))
        elif cyrillic:
            score -= 2 * cyrillic
        else:
            accented = sum(not char.isascii() for char in word)
            score -= accented if 2 * accented > len(word) else 0
    return score
