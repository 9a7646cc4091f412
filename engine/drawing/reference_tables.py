"""The booklet's coefficient tables, as pictures that a student can call up."""

from collections.abc import Sequence

from engine.drawing.figures import TableFigure
from engine.mechanics.tables import rows
from engine.phrases import Language

_Table = Sequence[dict[str, str]]
_Grid = list[list[str]]

_STRESSES = {"sigma": "σ", "tau": "τ"}
_STEEL_COLUMNS = {
    "endurance_sigma_MPa": "σ₋₁",
    "endurance_tau_MPa": "τ₋₁",
    "psi_sigma": "ψσ",
    "psi_tau": "ψτ",
}


def table_figure(name: str, language: Language) -> TableFigure:
    header, *body = _LAYOUTS[name](rows(name), language)
    mark = "." if language.code == "en" else ","
    return TableFigure(
        language.text(f"table.{name}.title"),
        tuple(header),
        tuple(tuple(cell.replace(".", mark) for cell in row) for row in body),
        language.text(f"table.{name}.note"),
    )


def _grid(table: _Table, titles: dict[str, str]) -> _Grid:
    return [list(titles.values()), *([row[column] for column in titles] for row in table)]


def _ultimate(language: Language) -> dict[str, str]:
    return {"ultimate_MPa": "σ" + language.text("subscript.ultimate")}


def _by_stress(table: _Table, group: str, language: Language) -> dict[str, str]:
    """Titles for the columns named `<thing>_sigma` and `<thing>_tau`."""
    parts = {column: column.rpartition("_") for column in table[0]}
    return {
        column: f"{language.text(f'{group}.{thing}')} {_STRESSES[stress]}"
        for column, (thing, _, stress) in parts.items()
        if stress in _STRESSES
    }


def _steels(table: _Table, language: Language) -> _Grid:
    return _grid(
        table, {"steel": language.text("table.steel")} | _ultimate(language) | _STEEL_COLUMNS
    )


def _concentration(table: _Table, language: Language) -> _Grid:
    return _grid(table, _ultimate(language) | _by_stress(table, "raiser", language))


def _sizes(table: _Table, language: Language) -> _Grid:
    ranges = [{**row, "range": f"{row['from_mm']}–{row['to_mm']}"} for row in table]
    titles = {"range": language.text("table.diameter")} | _by_stress(table, "table", language)
    return _grid(ranges, titles)


def _surfaces(table: _Table, language: Language) -> _Grid:
    finishes = {finish: language.text(f"finish.{finish}") for finish in list(table[0])[1:]}
    across = _grid(table, _ultimate(language) | finishes)
    return [list(row) for row in zip(*across, strict=True)]


_LAYOUTS = {
    "steels": _steels,
    "stress-concentration": _concentration,
    "size-factors": _sizes,
    "surface-factors": _surfaces,
}
