"""Bar charts, heat maps and tables."""

from collections.abc import Sequence

from engine.drawing.canvas import (
    BLUE,
    FAINT,
    GREY,
    INK,
    MARGIN,
    METAL,
    WHITE,
    WIDTH,
    Box,
    Canvas,
    arc,
    heading,
    paragraph,
    stacked,
)
from engine.drawing.figures import Bar, BarChart, HeatMap, TableFigure, Tone
from engine.drawing.lettering import Line, line, wrapped

_ROOM = WIDTH - 2 * MARGIN
_FILLS: dict[Tone, str] = {
    "neutral": BLUE,
    "good": "#2e9358",
    "fair": "#f3d45c",
    "poor": "#ec9540",
    "bad": "#b3232c",
    "empty": METAL,
}


def bar_chart(chart: BarChart) -> Canvas:
    full = chart.full or max((bar.value for bar in chart.bars), default=0) or 1
    return stacked([heading(chart.title), *(_bar(bar, full) for bar in chart.bars)], gap=8)


def _bar(bar: Bar, full: float) -> Canvas:
    canvas = Canvas()
    value = line(bar.text, 12, INK, bold=True).shortened(_ROOM / 2)
    lines = wrapped(bar.label, 12, INK, _ROOM - value.width - 10, most=2)
    for row, text in enumerate(reversed(lines)):
        canvas.write(text, MARGIN, -14 - 14 * row, align=0)
    canvas.write(value, WIDTH - MARGIN, -14, align=1)
    canvas.polygon(Box(MARGIN, 0, WIDTH - MARGIN, 10).corners(), METAL, None)
    if bar.value > 0:
        end = MARGIN + max(2, _ROOM * min(1, bar.value / full))
        canvas.polygon(Box(MARGIN, 0, end, 10).corners(), _FILLS[bar.tone], None)
    return canvas


def heat_map(chart: HeatMap) -> Canvas:
    columns = [
        (None, line(f"{number} {name}", 11, INK)) for number, name in enumerate(chart.columns, 1)
    ]
    shades = [(shade.tone, line(shade.label, 11, INK)) for shade in chart.legend]
    return stacked([heading(chart.title), _cells(chart), _key(shades), _key(columns)], gap=7)


def _cells(chart: HeatMap) -> Canvas:
    canvas = Canvas()
    count = max(len(chart.columns), 1)
    names = [line(row.label, 11, INK) for row in chart.rows]
    widest = max((name.width for name in names), default=0)
    name_width = min(widest, 150, max(_ROOM - 6 - 16 * count, 60))
    left = MARGIN + name_width + 6
    width = (WIDTH - MARGIN - left) / count
    height = max(14, min(24, 380 // max(len(names), 1)))
    for column in range(len(chart.columns)):
        canvas.write(line(str(column + 1), 10, GREY, bold=True), left + (column + 0.5) * width, -12)
    for index, (name, row) in enumerate(zip(names, chart.rows, strict=True)):
        top = index * height
        canvas.write(name.shortened(name_width), left - 6, top + (height - 12) / 2, align=1)
        for column, tone in enumerate(row.cells):
            x = left + column * width
            _swatch(canvas, Box(x, top, x + width - 1.5, top + height - 1.5), tone)
    return canvas


def _swatch(canvas: Canvas, box: Box, tone: Tone) -> None:
    """A coloured cell. Its mark tells the tones apart for those who cannot tell red from green."""
    canvas.polygon(box.corners(), _FILLS[tone], None)
    x, y = (box.left + box.right) / 2, (box.top + box.bottom) / 2
    if tone == "good":
        canvas.lines([[(x - 3.5, y), (x - 1, y + 2.5), (x + 3.5, y - 3)]], WHITE, 1.3)
    elif tone == "bad":
        cross = [[(x - 3, y - 3), (x + 3, y + 3)], [(x - 3, y + 3), (x + 3, y - 3)]]
        canvas.lines(cross, WHITE, 1.3)
    elif tone == "poor":
        canvas.polygon(arc((x, y), 1.8), INK, None)


def _key(entries: Sequence[tuple[Tone | None, Line]]) -> Canvas:
    """Entries that flow like words, each after its swatch if it has one."""
    canvas = Canvas()
    x, y = MARGIN, 0.0
    for tone, label in entries:
        indent = 17 if tone else 0
        text = label.shortened(_ROOM - indent)
        if x > MARGIN and x + indent + text.width > WIDTH - MARGIN:
            x, y = MARGIN, y + 14
        if tone:
            _swatch(canvas, Box(x, y - 0.5, x + 13, y + 11.5), tone)
        canvas.write(text, x + indent, y, align=0)
        x += indent + text.width + 12
    return canvas


def table(figure: TableFigure) -> Canvas:
    rows = [figure.header, *figure.rows]
    count = max(map(len, rows))
    columns = [[row[index] if index < len(row) else "" for row in rows] for index in range(count)]
    blocks: list[list[list[str]]] = []
    for column in columns[1:]:
        if blocks and sum(map(_least_width, [*blocks[-1], column])) <= _ROOM:
            blocks[-1].append(column)
        else:
            blocks.append([columns[0], column])
    grids = [_grid(block) for block in blocks or [columns] if block]
    return stacked([heading(figure.title), *grids, paragraph(figure.note)], gap=8)


def _least_width(column: Sequence[str]) -> float:
    """The width at which the header breaks only between words, and most cells do not break."""
    pieces = [*column[0].split(), *column[1:]]
    return min(max((line(piece, 11, INK).width for piece in pieces), default=0) + 6, _ROOM / 2.5)


def _grid(columns: Sequence[Sequence[str]]) -> Canvas:
    canvas = Canvas()
    least = [_least_width(column) for column in columns]
    widths = [width + (_ROOM - sum(least)) / len(least) for width in least]
    top = 0.0
    for index, row in enumerate(zip(*columns, strict=True)):
        cells = [
            wrapped(cell, 11, INK if index else BLUE, width - 5, most=4)
            for cell, width in zip(row, widths, strict=True)
        ]
        height = 13 * max(map(len, cells)) + 6
        if index % 2 == 0:
            band = Box(MARGIN, top, WIDTH - MARGIN, top + height)
            canvas.polygon(band.corners(), "#f2f4f6" if index else "#dfeaf7", None)
        left = MARGIN
        for lines, width in zip(cells, widths, strict=True):
            for number, text in enumerate(lines):
                y = top + (height - 13 * len(lines)) / 2 + 13 * number + 1
                canvas.write(text, left + width / 2, y)
            left += width
        top += height
    borders = [MARGIN + sum(widths[:index]) for index in range(1, len(widths))]
    rules = [[(x, 0), (x, top)] for x in borders]
    canvas.lines([*rules, [(MARGIN, top), (WIDTH - MARGIN, top)]], FAINT, 0.5)
    return canvas
