"""Typesets a report with Typst, using only the fonts that come with it and with matplotlib."""

import shutil
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import typst
from pydantic import TypeAdapter

from engine.drawing.lettering import FONT_FOLDER
from engine.drawing.render import render_stack
from engine.report.document import Figures, Report

_TEMPLATE = Path(__file__).with_name("template.typ")
_JSON = TypeAdapter(Report)


def render_pdf(report: Report) -> bytes:
    with TemporaryDirectory() as folder:
        return typst.compile(write_project(report, Path(folder)), font_paths=fonts())


def write_project(report: Report, folder: Path) -> Path:
    """Writes the template beside the files that it reads, and returns its path."""
    (folder / "report.json").write_bytes(_JSON.dump_json(report))
    for number, block in enumerate(report.blocks):
        if isinstance(block, Figures):
            for index, picture in enumerate(block.pictures):
                (folder / f"{number}-{index}.png").write_bytes(render_stack([picture]))
    return Path(shutil.copy(_TEMPLATE, folder))


@cache
def fonts() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False, font_paths=[str(FONT_FOLDER)])
