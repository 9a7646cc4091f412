"""Pictures as descriptions: plain numbers and worded strings, cheap to make, store and hash."""

from dataclasses import dataclass, replace
from typing import Annotated, Literal, TypeVar

from pydantic import Field

from engine.drawing.panels import Panel

Tone = Literal["neutral", "good", "fair", "poor", "bad", "empty"]

ROWS_PER_HEAT_MAP = 30
BARS_PER_CHART = 12

_Item = TypeVar("_Item")


@dataclass(frozen=True, slots=True)
class Bar:
    label: str
    value: float
    text: str
    tone: Tone = "neutral"


@dataclass(frozen=True, slots=True)
class BarChart:
    """Horizontal bars. `full` is the value of a whole bar; by default, the largest one's."""

    title: str
    bars: tuple[Bar, ...]
    full: float | None = None
    kind: Literal["bars"] = "bars"

    def pages(self) -> list["BarChart"]:
        """The chart in parts that each read on a phone, all to one scale."""
        full = self.full or max((bar.value for bar in self.bars), default=None)
        return [
            replace(self, title=title, bars=bars, full=full)
            for title, bars in _pages(self.title, self.bars, BARS_PER_CHART)
        ]


@dataclass(frozen=True, slots=True)
class Shade:
    """One entry of a heat map's legend."""

    tone: Tone
    label: str


@dataclass(frozen=True, slots=True)
class HeatRow:
    label: str
    cells: tuple[Tone, ...]


@dataclass(frozen=True, slots=True)
class HeatMap:
    """Students down, stages across. The columns are numbered, and named under the map."""

    title: str
    columns: tuple[str, ...]
    rows: tuple[HeatRow, ...]
    legend: tuple[Shade, ...]
    kind: Literal["heat_map"] = "heat_map"

    def pages(self) -> list["HeatMap"]:
        """The map in parts that each read on a phone."""
        return [
            replace(self, title=title, rows=rows)
            for title, rows in _pages(self.title, self.rows, ROWS_PER_HEAT_MAP)
        ]


@dataclass(frozen=True, slots=True)
class TableFigure:
    """A small reference table. Columns that do not fit continue below, beside the first again."""

    title: str
    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    note: str = ""
    kind: Literal["table"] = "table"


@dataclass(frozen=True, slots=True)
class ShaftSheet:
    """Panels one under another, aligned on `stations`: rising positions along the shaft.

    `critical` is the index of the station to mark as the critical section.
    """

    stations: tuple[float, ...]
    panels: tuple[Panel, ...]
    critical: int | None = None
    kind: Literal["shaft"] = "shaft"


Picture = Annotated[ShaftSheet | BarChart | HeatMap | TableFigure, Field(discriminator="kind")]


def _pages(title: str, items: tuple[_Item, ...], most: int) -> list[tuple[str, tuple[_Item, ...]]]:
    """Pages of even length, with their numbers in the title if there are several."""
    count = -(-len(items) // most)
    if count <= 1:
        return [(title, items)]
    borders = [len(items) * page // count for page in range(count + 1)]
    return [
        (f"{title} ({page + 1}/{count})", items[borders[page] : borders[page + 1]])
        for page in range(count)
    ]
