"""A row of labels, each over or under its own place on the shaft, that never overlap."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import reduce

from engine.drawing.canvas import WIDTH, Box, Canvas, Text, on_page
from engine.drawing.lettering import Line, line
from engine.drawing.panels import Label

# The labels that belong to one place, each with its colour.
Tag = Sequence[tuple[Label, str]]

_SIZE = 11.5
_WIDEST = 150.0
_TALLEST_UPRIGHT = 240.0


def tag_row(canvas: Canvas, tags: Mapping[float, Tag], y: float, *, above: bool) -> None:
    """Writes each tag at its x, above or below `y`, in the widest form for which there is room."""
    places = sorted(x for x, tag in tags.items() if any(_worded(label) for label, _ in tag))
    # Whole labels hold spaces of their own, so they need more between them.
    for form, gap in ((_whole, 12), (_two_lines, 7), (_word_a_line, 5)):
        blocks = [_lines(tags[x], form) for x in places]
        widths = [max(text.width for text in block) for block in blocks]
        centres = _spread(places, widths, gap)
        if centres is not None:
            for centre, block in zip(centres, blocks, strict=True):
                top = y - sum(text.height + 1 for text in block) if above else y
                for text in block:
                    canvas.write(text, centre, top)
                    top += text.height + 1
            return
    for x in places:
        joined = reduce(lambda a, b: a.then(b, ", "), _lines(tags[x], _whole))
        text = joined.shortened(_TALLEST_UPRIGHT)
        left, top = on_page(x - text.height / 2, text.height), y - text.width if above else y
        canvas.put(Text(text, Box(left, top, left + text.height, top + text.width), upright=True))


def _worded(label: Label) -> bool:
    return bool(label.symbol or label.text)


def _lines(tag: Tag, form: Callable[[Label], list[Label]]) -> list[Line]:
    return [
        line(part, _SIZE, colour).shortened(_WIDEST)
        for label, colour in tag
        for part in form(label)
        if _worded(part)
    ]


def _whole(label: Label) -> list[Label]:
    return [label]


def _two_lines(label: Label) -> list[Label]:
    return [replace(label, text=""), Label(label.text)]


def _word_a_line(label: Label) -> list[Label]:
    return [replace(label, text=""), *map(Label, label.text.rsplit(" ", 1))]


def _spread(places: Sequence[float], widths: Sequence[float], gap: float) -> list[float] | None:
    """Centres that keep the labels apart, each still plainly at its place; None if none do."""
    lefts = [on_page(x - width / 2, width) for x, width in zip(places, widths, strict=True)]
    for _ in range(8 * len(lefts)):
        crowded = False
        for index in range(len(lefts) - 1):
            overlap = lefts[index] + widths[index] + gap - lefts[index + 1]
            if overlap > 0.5:
                crowded = True
                lefts[index] = on_page(lefts[index] - overlap / 2, widths[index])
                lefts[index + 1] = on_page(lefts[index + 1] + overlap / 2, widths[index + 1])
        if not crowded:
            break
    else:
        return None if lefts else []
    neighbours = [-WIDTH, *places, 2 * WIDTH]
    for index, (left, width) in enumerate(zip(lefts, widths, strict=True)):
        before, place, after = neighbours[index : index + 3]
        at_its_place = left + 0.12 * width <= place <= left + 0.88 * width
        if not (at_its_place and before < left and left + width < after):
            return None
    return [left + width / 2 for left, width in zip(lefts, widths, strict=True)]
