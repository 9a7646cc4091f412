"""What every picture must satisfy to be read on a phone."""

from itertools import combinations

from engine.drawing.canvas import TALLEST, WIDTH
from engine.drawing.raster import page_height
from engine.drawing.render import lay_out


def labels(picture):
    return [text.line.text for text in lay_out(picture).texts]


def assert_legible(picture):
    canvas = lay_out(picture)
    height = page_height(canvas)
    assert height <= TALLEST, "it would be shrunk to fit a photo"
    for text in canvas.texts:
        left, top, right, bottom = text.box
        assert 0 <= left < right <= WIDTH and 0 <= top < bottom <= height, text.line.text
        assert min(run.size for run in text.line.runs) >= 10
    for a, b in combinations(canvas.texts, 2):
        assert not a.box.overlaps(b.box), (a.line.text, b.line.text)
    xs = [x for shape in canvas.shapes for path in shape.paths for x, _ in path]
    assert all(0 <= x <= WIDTH for x in xs)
