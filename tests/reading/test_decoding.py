import pytest

from engine.phrases import Refusal
from engine.reading import decode_text

UKRAINIAN = "# Мої відповіді\nmoment.1 = 891 Н·м\nstiff_enough = ні\n"
RUSSIAN = "Номер строки;N, кВт;n, об/мин\n1;10;100\n"
CYRILLIC = ("cp1251", "koi8-u", "cp866", "mac-cyrillic")
UNICODE = (
    "utf-8",
    "utf-8-sig",
    "utf-16",
    "utf-16-le",
    "utf-16-be",
    "utf-32",
    "utf-32-le",
    "utf-32-be",
)


@pytest.mark.parametrize("encoding", [*UNICODE, "cp1251", "koi8-u"])
def test_any_encoding_and_line_end(encoding):
    for newline in ("\n", "\r\n", "\r", "\r\r\n"):
        assert decode_text(UKRAINIAN.replace("\n", newline).encode(encoding)) == UKRAINIAN


@pytest.mark.parametrize("encoding", [*CYRILLIC, "utf-16-le"])
@pytest.mark.parametrize(
    "text",
    [
        RUSSIAN,
        RUSSIAN.upper(),
        "d = 42 мм",
        "M = 891 Нм",
        "t = 2 МПа",
        "P, кВт",
        "safe = да",
        "a = 1 рад",
    ],
)
def test_code_pages_are_told_apart(text, encoding):
    assert decode_text(text.encode(encoding)) == text


@pytest.mark.parametrize("text", ["T = 891 N·m, a = 1.6°", "d = Ø42, W = 3 cm³ × 2", "Größe; café"])
def test_western_signs(text):
    assert decode_text(text.encode("cp1252")) == text


@pytest.mark.parametrize(
    "content", [b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", bytes(range(256)), b"\xff\xfea"]
)
def test_binary_is_refused(content):
    with pytest.raises(Refusal):
        decode_text(content)


@pytest.mark.parametrize("stray", [b"\xb0", b"\x00", b"\x1b"])
def test_a_stray_byte_is_named_and_does_not_garble_the_rest(stray):
    with pytest.raises(Refusal) as refusal:
        decode_text(UKRAINIAN.encode() + b"angle.1 = 2" + stray + b"\n")
    assert refusal.value.reason.params == {"line": 4}
