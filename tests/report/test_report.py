import io
import re
from dataclasses import replace

import pytest
import typst
from PIL import Image, ImageOps
from pydantic import TypeAdapter

from bot.locales import locale
from engine.report import pdf
from engine.report.document import Figures, Heading, Math, Paragraph, Report, Working
from engine.report.notation import working
from engine.report.solution import solution_report
from tests.support.awkward_shafts import KINDS, awkward, example

_SPELLING = {
    "fraction": "{{{}}}/{{{}}}",
    "power": "{}^{}",
    "subscript": "{}_{}",
    "brackets": "({})",
    "bars": "|{}|",
}


def spelled(node):
    parts = [spelled(part) for part in node.parts]
    if node.form == "root":
        return f"root{''.join(parts[1:])}({parts[0]})"
    if node.form in _SPELLING:
        return _SPELLING[node.form].format(*parts)
    return node.text.replace("\u00a0", " ") + "".join(parts)


def line(name, step, language="en"):
    sheet = example(name).sheet
    return spelled(working(sheet.steps[step], sheet.exact, locale(language)))


def report(problem, language="en"):
    return solution_report(problem, problem.sheet.exact, locale(language))


def test_a_step_goes_from_symbols_through_numbers_to_its_result():
    assert line("four-pulleys", "torque.2") == "T_2=−M_4−M_3=−80−120=−200 N·m"
    assert line("four-pulleys", "d_required.1", "uk").endswith(
        "=root3({16⋅|T_1|}/{π⋅[τ]})=root3({16⋅|−80000|}/{π⋅30})=23,86 мм"
    )


def test_a_negative_number_is_bracketed_before_it_is_squared():
    assert "root((−52.5)^2+181.2^2)=188.6 N·m" in line("gear-shaft", "bending.2")


def test_a_failed_check_is_printed_with_the_sign_that_is_true():
    assert line("stepped-shaft", "stiff_enough") == "θ_max=2.239 °/m>[θ]=1 °/m"
    assert line("gear-shaft", "safe") == "S=2.179≥[S]=1.5"


@pytest.mark.parametrize("kind", KINDS)
def test_every_asked_step_is_in_the_report_and_it_survives_the_outbox(kind):
    problem = awkward(kind, 2)
    written = report(problem)
    printed = [block.math for block in written.blocks if isinstance(block, Working)]
    for step in problem.sheet.asked:
        assert step.options or working(step, problem.sheet.exact, locale("en")) in printed
    adapter = TypeAdapter(Report)
    assert adapter.validate_json(adapter.dump_json(written)) == written


@pytest.mark.parametrize(
    ("name", "language"),
    [("stepped-shaft", "uk"), ("fixed-bar", "ru"), ("belt-shaft", "en"), ("gear-shaft", "uk")],
)
def test_the_examples_are_typeset_on_a4_with_their_pictures(name, language):
    written = report(example(name), language)
    document = pdf.render_pdf(written)
    pictures = sum(len(block.pictures) for block in written.blocks if isinstance(block, Figures))
    assert len(re.findall(rb"/Subtype\s*/Image", document)) == pictures >= 4
    assert re.search(rb"/MediaBox\s*\[0 0 595\.\d+ 841\.\d+\]", document)


@pytest.mark.parametrize("kind", ["transmission", "bar", "belt"])
def test_the_longest_formulas_stay_out_of_the_margin(kind, tmp_path):
    problems = (awkward(kind, seed, count=12) for seed in range(20))
    written = report(next(p for p in problems if getattr(p.data, "fixed", "both") == "both"), "uk")
    formulas = [block for block in written.blocks if isinstance(block, Working)]
    longest = sorted(formulas, key=lambda block: len(spelled(block.math)))[-25:]
    main = pdf.write_project(replace(written, blocks=tuple(longest)), tmp_path)
    pages = typst.compile(main, font_paths=pdf.fonts(), format="png", ppi=25.4)
    for page in pages if isinstance(pages, list) else [pages]:
        ink = ImageOps.invert(Image.open(io.BytesIO(page)).convert("L"))
        assert ink.getbbox()[2] <= 191  # A pixel is a millimetre.


def test_typst_markup_in_any_text_is_not_run():
    hostile = '#panic("x") $ ] */ \\ " 😀'
    math = Math("row", parts=tuple(Math(form, hostile) for form in ("letters", "words")))
    blocks = (Heading(hostile), Paragraph(hostile), Working(hostile, math))
    assert pdf.render_pdf(Report(hostile, "en", blocks)).startswith(b"%PDF")
