"""Typesets a report with Typst, using only the fonts that come with it and with matplotlib."""

from functools import cache
from pathlib import Path

import typst
from pydantic import TypeAdapter

from engine.drawing.lettering import FONT_FOLDER
from engine.drawing.render import render_stack
from engine.report.document import Figures, Report

_TEMPLATE = Path(__file__).with_name("template.typ")
_JSON = TypeAdapter(Report)


def render_pdf(report: Report) -> bytes:
    files = {"main.typ": _TEMPLATE.read_bytes(), "report.json": _JSON.dump_json(report)}
    for number, block in enumerate(report.blocks):
        if isinstance(block, Figures):
            for index, picture in enumerate(block.pictures):
                files[f"{number}-{index}.png"] = render_stack([picture])
    # The library takes a project as a dict of files, though its stubs do not say so.
    pdf: bytes = typst.compile(files, font_paths=_fonts())  # type: ignore[call-overload]
    return pdf


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False, font_paths=[str(FONT_FOLDER)])
