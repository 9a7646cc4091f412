"""Paints a canvas with matplotlib's Agg renderer. Figures, axes and text layout are not needed."""

import io
import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from PIL import Image

from engine.drawing.canvas import MARGIN, WHITE, WIDTH, Box, Canvas, Shape, Text
from engine.drawing.lettering import glyph

_POINTS_PER_INCH = 72  # At this resolution a line's width in points is its width in pixels.


def png(canvas: Canvas, scale: float) -> bytes:
    size = round(WIDTH * scale), math.floor(page_height(canvas) * scale)
    renderer = RendererAgg(*size, _POINTS_PER_INCH)  # type: ignore[no-untyped-call]
    np.asarray(renderer.buffer_rgba()).fill(255)  # type: ignore[no-untyped-call]

    def paint(path: Path, style: Shape) -> None:
        pen = renderer.new_gc()
        pen.set_linewidth(style.width * scale if style.stroke else 0)
        pen.set_foreground(style.stroke or WHITE)
        pen.set_snap(None if style.paths else False)
        if style.dashed:
            pen.set_dashes(0, [4 * scale, 2.5 * scale])
        flip = np.array([[scale, 0, 0], [0, -scale, size[1] - scale * style.shift], [0, 0, 1]])
        fill = to_rgba(style.fill) if style.fill else None
        renderer.draw_path(pen, path, Affine2D(flip), fill)  # type: ignore[no-untyped-call]

    clearings = Shape([_clearing(text.box) for text in canvas.texts], None, 0, WHITE)
    for shape in (*canvas.guides, clearings, *canvas.shapes):
        if shape.paths:
            paint(_path(shape), shape)
    by_colour = defaultdict(list)
    for text in canvas.texts:
        by_colour[text.line.colour].append(text)
    for colour, texts in by_colour.items():
        paint(_outlines(texts), Shape((), None, 0, colour))

    pixels = renderer.buffer_rgba()  # type: ignore[no-untyped-call]
    image = Image.frombytes("RGB", size, pixels, "raw", "RGBX")
    file = io.BytesIO()
    image.save(file, "png", compress_level=1)
    return file.getvalue()


def page_height(canvas: Canvas) -> float:
    # Telegram refuses a photo that is over 20 times as wide as it is high.
    return max(canvas.bottom + MARGIN, WIDTH / 10)


def _clearing(box: Box) -> list[tuple[float, float]]:
    return Box(box.left - 1, box.top - 1.5, box.right + 1, box.bottom + 1).corners()


def _path(shape: Shape) -> Path:
    vertices: list[tuple[float, float]] = []
    codes = []
    for points in shape.paths:
        vertices += points
        codes += [Path.MOVETO] + [Path.LINETO] * (len(points) - 1)
        if shape.fill:
            vertices.append(points[0])
            codes.append(Path.CLOSEPOLY)
    return Path(np.array(vertices), np.array(codes))


def _outlines(texts: Sequence[Text]) -> Path:
    """All the texts' letters as one path."""
    vertices, codes = [], []
    for text in texts:
        along = 0.0
        for run in text.line.runs:
            across = text.line.ascent + run.drop
            for letter in run.text:
                shape = glyph(letter, run.bold)
                points = shape.vertices * run.size
                if text.upright:
                    origin = (text.box.left + across, text.box.bottom - along)
                    points = points[:, ::-1] * (1, -1)
                else:
                    origin = (text.box.left + along, text.box.top + across)
                vertices.append(points + origin)
                codes.append(shape.codes)
                along += shape.advance * run.size
    return Path(np.concatenate(vertices), np.concatenate(codes))
