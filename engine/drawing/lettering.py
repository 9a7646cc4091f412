"""Text as outlines. Each character is loaded once, so measuring a label is a sum.

Nothing here reads markup, which is why `$x$` or `<b>` in a name is drawn as typed.
"""

import unicodedata
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from pathlib import Path
from threading import Lock

import matplotlib
import numpy as np
from matplotlib.ft2font import FT2Font, LoadFlags
from numpy.typing import NDArray

from engine.drawing.panels import Label

FONT_FOLDER = Path(matplotlib.get_data_path(), "fonts", "ttf")

_LOADED_SIZE = 100
_SUBSCRIPT_SIZE = 10.0
_LONGEST_TEXT = 600
_LONGEST_SUBSCRIPT = 44.0
_SUBSCRIPT_DROP = 0.24
_FONT_LOCK = Lock()  # A font holds the glyph that it loaded last, and threads share the font.


@dataclass(frozen=True, slots=True)
class Glyph:
    """An outline one unit high, with y running down from the baseline."""

    vertices: NDArray[np.float64]
    codes: NDArray[np.uint8]
    advance: float


@dataclass(frozen=True, slots=True)
class Run:
    text: str
    size: float
    bold: bool = False
    drop: float = 0.0

    @property
    def width(self) -> float:
        return self.size * sum(glyph(letter, self.bold).advance for letter in self.text)


@dataclass(frozen=True, slots=True)
class Line:
    runs: tuple[Run, ...]
    colour: str

    @property
    def width(self) -> float:
        return sum(run.width for run in self.runs)

    @property
    def ascent(self) -> float:
        return max(0.8 * run.size for run in self.runs)

    @property
    def height(self) -> float:
        return self.ascent + max(run.drop + 0.2 * run.size for run in self.runs)

    @property
    def text(self) -> str:
        return "".join(run.text for run in self.runs)

    def then(self, other: "Line", gap: str = "") -> "Line":
        return Line((*self.runs, replace(self.runs[0], text=gap), *other.runs), self.colour)

    def shortened(self, width: float) -> "Line":
        """The line, ending in an ellipsis if it is wider than `width`."""
        if self.width <= width:
            return self
        runs = []
        for run in self.runs:
            if run.width + run.size > width:
                kept = _fitting(run, width - run.size)
                runs.append(replace(run, text=run.text[:kept].rstrip() + "…"))
                break
            runs.append(run)
            width -= run.width
        return Line(tuple(runs), self.colour)


def line(label: str | Label, size: float, colour: str, *, bold: bool = False) -> Line:
    if isinstance(label, str):
        return Line((Run(_printable(label), size, bold),), colour)
    if not label.symbol:
        return line(label.text, size, colour, bold=bold)
    runs = [Run(_printable(label.symbol), size, bold)]
    if label.sub:
        sub = Run(_printable(label.sub), _SUBSCRIPT_SIZE, bold, _SUBSCRIPT_DROP * size)
        runs += Line((sub,), colour).shortened(_LONGEST_SUBSCRIPT).runs
    if label.at:
        runs.append(Run(f"({_printable(label.at)})", size, bold))
    if label.text:
        runs.append(Run(" = " + _printable(label.text), size, bold))
    return Line(tuple(runs), colour)


def wrapped(
    text: str, size: float, colour: str, width: float, *, most: int, bold: bool = False
) -> list[Line]:
    """At most `most` lines, broken between words where there are any."""
    rest = _printable(text).strip()
    lines: list[Line] = []
    while len(lines) < most - 1 and (kept := _fitting(Run(rest, size, bold), width)) < len(rest):
        space = rest.rfind(" ", 0, kept + 1)
        end = space if space > 0 else max(kept, 1)
        lines.append(line(rest[:end], size, colour, bold=bold))
        rest = rest[end:].lstrip()
    return [*lines, line(rest, size, colour, bold=bold).shortened(width)]


@lru_cache(maxsize=4096)
def glyph(letter: str, bold: bool) -> Glyph:
    with _FONT_LOCK:
        font = _font(bold)
        code = ord(letter) if font.get_char_index(ord(letter)) else ord("□")
        advance = font.load_char(code, LoadFlags.NO_HINTING).linearHoriAdvance / 65536
        vertices, codes = font.get_path()
    outline = vertices.reshape(-1, 2) * (1, -1) / _LOADED_SIZE
    return Glyph(outline, codes.astype(np.uint8), advance / _LOADED_SIZE)


@cache
def _font(bold: bool) -> FT2Font:
    name = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
    font = FT2Font(str(FONT_FOLDER / name))
    font.set_size(_LOADED_SIZE, 72)
    return font


def _fitting(run: Run, width: float) -> int:
    """How many of the run's characters fit in `width`."""
    for count, letter in enumerate(run.text):
        width -= run.size * glyph(letter, run.bold).advance
        if width < -1e-6:
            return count
    return len(run.text)


def _printable(text: str) -> str:
    """The text on one line, without the invisible and combining marks that have no box."""
    if text.isascii() and text.isprintable():
        return text[:_LONGEST_TEXT]
    return "".join(
        " " if letter.isspace() else letter
        for letter in unicodedata.normalize("NFC", text[:_LONGEST_TEXT])
        if letter.isspace() or unicodedata.category(letter)[0] not in "CM"
    )
