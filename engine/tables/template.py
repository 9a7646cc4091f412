"""Writes variants out: as a workbook for a teacher to fill in, or as plain CSV."""

import csv
import io
from collections.abc import Sequence

from engine.reading import read_quantity
from engine.tables.model import Column, Variant

_COLUMN_WIDTH = 13
# Part of the file's format, like the symbols: the reader knows these words.
_NAME_HEADERS = {
    "uk": ("Варіант", "Схема"),
    "ru": ("Вариант", "Схема"),
    "en": ("Variant", "Scheme"),
}


def write_template(columns: Sequence[Column], variants: Sequence[Variant], language: str) -> bytes:
    """An XLSX file with the booklets' kind of header, which `read_table` reads back."""
    import xlsxwriter  # Slow to load, and needed only here.

    has_schemes = any(variant.scheme for variant in variants)
    labels = _NAME_HEADERS[language][: 1 + has_schemes]
    headers = [", ".join(filter(None, (c.label, c.unit.label(language)))) for c in columns]
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet()
        bold = workbook.add_format({"bold": True, "bottom": 1, "align": "center"})
        # As text, 07 keeps its zero, and 1.5 does not become the first of May.
        as_typed = workbook.add_format({"num_format": "@", "align": "center"})
        sheet.set_column(0, len(labels) + len(headers) - 1, _COLUMN_WIDTH, as_typed)
        sheet.freeze_panes(1, 1)
        for place, header in enumerate([*labels, *headers]):
            sheet.write_string(0, place, header, bold)
        for row, variant in enumerate(variants, 1):
            for place, text in enumerate((variant.name, variant.scheme or "")[: len(labels)]):
                sheet.write_string(row, place, text)
            for place, column in enumerate(columns, len(labels)):
                if column.field in variant.values:
                    sheet.write_number(row, place, _in_unit(variant, column))
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    return file.getvalue()


def write_csv(columns: Sequence[Column], variants: Sequence[Variant]) -> str:
    """The variants in the columns' own units, the same however their file was saved.

    A spreadsheet drops the zero of `07`, so it is dropped here too.
    """
    has_schemes = any(variant.scheme for variant in variants)
    columns = [c for c in columns if any(c.field in variant.values for variant in variants)]
    file = io.StringIO()
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow([*("variant", "scheme")[: 1 + has_schemes], *(c.header for c in columns)])
    for variant in variants:
        scheme = variant.scheme or ""
        as_text = f"'{scheme}" if scheme.startswith(("=", "+", "-", "@")) else scheme
        numbers = [
            f"{_in_unit(variant, column):.12g}" if column.field in variant.values else ""
            for column in columns
        ]
        writer.writerow([*(int(variant.name), as_text)[: 1 + has_schemes], *numbers])
    return file.getvalue()


def _in_unit(variant: Variant, column: Column) -> float:
    value = read_quantity(variant.values[column.field], column.unit.dimension)
    return float(f"{value / column.unit.factor:.12g}")
