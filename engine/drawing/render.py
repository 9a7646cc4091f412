"""Turns a picture's description into a PNG. Safe to call from several threads."""

from collections.abc import Iterable

from engine.drawing import charts, raster
from engine.drawing.canvas import Canvas, stacked
from engine.drawing.figures import BarChart, HeatMap, Picture, ShaftSheet, TableFigure
from engine.drawing.sheet import shaft_sheet

LONGEST_SIDE = 1280  # Telegram shrinks larger photos.
_SCALE = 2.0


def render_png(picture: Picture) -> bytes:
    canvas = lay_out(picture)
    return raster.png(canvas, min(_SCALE, LONGEST_SIDE / raster.page_height(canvas)))


def render_stack(pictures: Iterable[Picture]) -> bytes:
    """The pictures one under another, as tall as they come: for a file, not for a chat."""
    return raster.png(stacked(map(lay_out, pictures), gap=14), _SCALE)


def lay_out(picture: Picture) -> Canvas:
    match picture:
        case ShaftSheet():
            return shaft_sheet(picture)
        case BarChart():
            return charts.bar_chart(picture)
        case HeatMap():
            return charts.heat_map(picture)
        case TableFigure():
            return charts.table(picture)
