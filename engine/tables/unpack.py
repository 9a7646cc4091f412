"""A program: a workbook on standard input, and its visible sheets as JSON on standard output.

Calamine lays a sheet out in full, up to 100 million cells, before its size can be asked, and aborts
the process when memory runs out. One stray cell is enough, so it runs here, apart from the bot.
Its arguments are the most cells, the farthest row or column, and the longest text to accept.
"""

import contextlib
import io
import json
import sys
from collections.abc import Iterator

from python_calamine import (
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

_MEMORY_BYTES = 300_000_000


def _limit_memory() -> None:
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):  # macOS may refuse.
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_BYTES, _MEMORY_BYTES))


def _cells(sheet: CalamineSheet, longest: int) -> Iterator[tuple[int, int, str, str]]:
    for row, values in enumerate(sheet.to_python(skip_empty_area=False)):
        for column, value in enumerate(values):
            if value == "":
                continue
            if isinstance(value, str | bool):
                if text := str(value).strip():
                    yield row, column, text[:longest], "text"
            elif isinstance(value, int | float):
                yield row, column, f"{value:.15g}", "number"
            else:
                yield row, column, str(value), "date"


def _unpack(content: bytes, max_cells: int, max_extent: int, longest: int) -> dict[str, object]:
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets = []
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet or about.visible != SheetVisibleEnum.Visible:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        if sheet.end and max(sheet.end) >= max_extent:
            return {"fault": "far_cell"}
        cells = list(_cells(sheet, longest))
        max_cells -= len(cells)
        if max_cells < 0:
            return {"fault": "too_many_cells"}
        sheets.append(
            {"name": about.name, "cells": cells, "merged": sheet.merged_cell_ranges or []}
        )
    return {"sheets": sheets}


if __name__ == "__main__":
    _limit_memory()
    try:
        result = _unpack(sys.stdin.buffer.read(), *map(int, sys.argv[1:]))
    except PasswordError:
        result = {"fault": "password"}
    json.dump(result, sys.stdout)
