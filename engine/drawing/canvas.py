"""A list of shapes and measured labels, in the pixels of a 360 px phone with y running down."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from engine.drawing.lettering import Line, wrapped

WIDTH = 360.0
TALLEST = 640.0
MARGIN = 6.0

INK = "#1b1f24"
GREY = "#59626c"
FAINT = "#b9c0c8"
METAL = "#e3e7eb"
WHITE = "#ffffff"
BLUE = "#14539a"
GREEN = "#14703a"
RED = "#c0222a"

Point = tuple[float, float]


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def overlaps(self, other: "Box", gap: float = 0.0) -> bool:
        return (
            self.left < other.right + gap
            and other.left < self.right + gap
            and self.top < other.bottom
            and other.top < self.bottom
        )

    def corners(self) -> list[Point]:
        left, top, right, bottom = self
        return [(left, top), (right, top), (right, bottom), (left, bottom)]


@dataclass(frozen=True, slots=True)
class Shape:
    """Polylines that share a style; closed, if they have a `fill`."""

    paths: Sequence[Sequence[Point]]
    stroke: str | None
    width: float
    fill: str | None = None
    dashed: bool = False
    shift: float = 0.0


@dataclass(frozen=True, slots=True)
class Text:
    """A line of text by its top left corner. An `upright` one reads from the bottom up."""

    line: Line
    box: Box
    upright: bool = False


@dataclass(slots=True)
class Canvas:
    """`guides` lie under everything, and break where they would cross a label."""

    shapes: list[Shape] = field(default_factory=list)
    guides: list[Shape] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    top: float = 0.0
    bottom: float = 0.0

    def lines(
        self,
        paths: Sequence[Sequence[Point]],
        colour: str = INK,
        width: float = 1.0,
        *,
        dashed: bool = False,
    ) -> None:
        self._add(Shape(paths, colour, width, dashed=dashed))

    def polygon(
        self, points: Sequence[Point], fill: str, stroke: str | None = INK, width: float = 1.0
    ) -> None:
        self._add(Shape([points], stroke, width, fill))

    def arrow(self, path: Sequence[Point], colour: str, width: float = 1.6) -> None:
        """A line or a curve with a head at its last point."""
        tip, length = path[-1], 4 + 2.4 * width
        body = list(path[:-1])
        while len(body) > 1 and math.dist(body[-1], tip) < length:
            body.pop()
        reach = math.dist(body[-1], tip)
        dx, dy = ((tip[axis] - body[-1][axis]) * length / reach for axis in (0, 1))
        x, y = tip[0] - dx, tip[1] - dy
        self.lines([[*body, (x, y)]], colour, width)
        wings = [(x - 0.42 * dy, y + 0.42 * dx), (x + 0.42 * dy, y - 0.42 * dx)]
        self.polygon([tip, *wings], colour, None)

    def write(self, line: Line, x: float, top: float, align: float = 0.5) -> None:
        """Writes with the fraction `align` of the line to the left of `x`."""
        left = x - align * line.width
        self.put(Text(line, Box(left, top, left + line.width, top + line.height)))

    def put(self, text: Text) -> None:
        if text.line.text:
            self.texts.append(text)
            self.top = min(self.top, text.box.top)
            self.bottom = max(self.bottom, text.box.bottom)

    def is_free(self, box: Box, gap: float = 3.0) -> bool:
        return not any(box.overlaps(text.box, gap) for text in self.texts)

    def append(self, other: "Canvas", gap: float) -> float:
        """Adds another canvas under this one, and returns where its y = 0 has come to lie."""
        shift = self.bottom + gap - other.top
        self.shapes += [replace(shape, shift=shape.shift + shift) for shape in other.shapes]
        self.guides += [replace(shape, shift=shape.shift + shift) for shape in other.guides]
        for text in other.texts:
            left, top, right, bottom = text.box
            self.put(Text(text.line, Box(left, top + shift, right, bottom + shift), text.upright))
        self.bottom = other.bottom + shift
        return shift

    def _add(self, shape: Shape) -> None:
        heights = [y for path in shape.paths for _, y in path]
        if heights:
            self.shapes.append(shape)
            self.top = min(self.top, min(heights))
            self.bottom = max(self.bottom, max(heights))


def stacked(parts: Iterable[Canvas], gap: float) -> Canvas:
    canvas = Canvas()
    for part in parts:
        if part.shapes or part.texts:
            canvas.append(part, gap)
    return canvas


def paragraph(
    text: str, size: float = 11, colour: str = GREY, *, bold: bool = False, most: int = 4
) -> Canvas:
    canvas = Canvas()
    lines = wrapped(text, size, colour, WIDTH - 2 * MARGIN, most=most, bold=bold)
    for row, line in enumerate(lines):
        canvas.write(line, MARGIN, row * (size + 3), align=0)
    return canvas


def heading(text: str) -> Canvas:
    return paragraph(text, 13, INK, bold=True, most=2)


def arc(
    centre: Point, radius: float, start: float = 0, end: float = 360, squeeze: float = 1.0
) -> list[Point]:
    """Points from `start` to `end` degrees, anticlockwise on the page; narrower by `squeeze`."""
    count = max(2, round(abs(end - start) / 10))
    angles = (math.radians(start + (end - start) * step / count) for step in range(count + 1))
    x, y = centre
    return [(x + squeeze * radius * math.cos(a), y - radius * math.sin(a)) for a in angles]


def on_page(left: float, width: float) -> float:
    """The nearest left edge that keeps something of this width inside the picture."""
    return max(2.0, min(left, WIDTH - 2.0 - width))
