import io
import random
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from PIL import Image

from engine.drawing.figures import Bar, BarChart, HeatMap, HeatRow, Shade, TableFigure
from engine.drawing.lettering import glyph
from engine.drawing.render import lay_out, render_png, render_stack
from tests.support.legibility import assert_legible, labels

TONES = ("good", "fair", "poor", "bad", "empty")
NAMES = (
    "Шевченко Тарас",
    "$x^$ <b>",
    "😀🧑‍🎓漢",
    "Ж" * 5000,
    "a\nb\x00\u202e",
    "",
    " ",
    "é\u0301" * 40,
)


def heat_map(students, stages):
    dice = random.Random(students)
    rows = tuple(
        HeatRow(f"{number} {dice.choice(NAMES)}", tuple(dice.choices(TONES, k=stages)))
        for number in range(students)
    )
    legend = tuple(Shade(tone, "з першої спроби") for tone in TONES)
    return HeatMap("Група МТ-21", ("Вертикальна площина",) * stages, rows, legend)


def pixels(png):
    return Image.open(io.BytesIO(png))


@pytest.mark.parametrize(("students", "pages"), [(0, 1), (5, 1), (31, 2), (150, 5)])
def test_a_heat_map_shows_every_student_once_on_legible_pages(students, pages):
    whole = heat_map(students, stages=12)
    assert len(whole.pages()) == pages
    assert tuple(row for page in whole.pages() for row in page.rows) == whole.rows
    for page in whole.pages():
        assert_legible(page)


def test_a_bar_chart_keeps_one_scale_over_its_pages():
    bars = tuple(Bar(NAMES[n % len(NAMES)], n, f"{n} %") for n in range(24))
    first, second = BarChart("Помилки " * 20, bars).pages()
    assert first.full == second.full == 23
    assert_legible(first)
    assert_legible(second)


def test_a_bar_is_as_long_as_its_share():
    image = np.asarray(pixels(render_png(BarChart("", (Bar("", 1, "", "bad"),), full=4))))
    red = (image[..., 0] > 150) & (image[..., 1] < 60)
    assert red.any(axis=0).sum() == pytest.approx((720 - 24) / 4, abs=2)


def test_a_wide_table_continues_below_and_loses_no_cell():
    rows = tuple(tuple(f"{row},{column:02}" for column in range(11)) for row in range(10))
    table = TableFigure("Коефіцієнти", ("σв, МПа", *["галтель kσ"] * 10), rows, "Примітка")
    assert_legible(table)
    assert {cell for row in rows for cell in row} <= set(labels(table))


def test_markup_is_drawn_as_typed():
    assert "$x^$ <b>" in labels(BarChart("$x^$ <b>", ()))


@pytest.mark.parametrize("name", NAMES, ids=range(len(NAMES)))
def test_any_text_can_be_drawn(name):
    for picture in (
        BarChart(name, (Bar(name, 0, name),)),
        HeatMap(name, (name,), (HeatRow(name, ("good",)),), (Shade("good", name),)),
        TableFigure(name, (name, name), ((name, name),), name),
    ):
        assert_legible(picture)
        assert pixels(render_png(picture)).width == 720


def test_all_ink_of_a_label_lies_in_its_measured_box():
    picture = BarChart("Щука jumps, ґ(Ø)", ())
    (text,) = lay_out(picture).texts
    rows, columns = np.nonzero(np.asarray(pixels(render_png(picture)).convert("L")) < 128)
    inked = np.array([columns.min(), rows.min(), columns.max() + 1, rows.max() + 1]) / 2
    assert inked == pytest.approx(np.array(text.box), abs=1.5)


def test_a_photo_is_opaque_and_within_telegrams_size_even_if_nobody_split_it():
    image = pixels(render_png(heat_map(150, stages=4)))
    assert image.mode == "RGB" and image.getpixel((0, 0)) == (255, 255, 255)
    assert max(image.size) <= 1280


def test_a_stack_is_not_shrunk():
    image = pixels(render_stack([heat_map(30, stages=4)] * 3))
    assert image.width == 720 and image.height > 2 * 1280


def test_threads_draw_what_one_thread_draws():
    charts = [BarChart("".join(map(chr, range(n, n + 40))), ()) for n in range(0x100, 0x240, 40)]
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(render_png, charts))
    glyph.cache_clear()
    assert together == [render_png(chart) for chart in charts]
