"""A report as a description: worded blocks in reading order, cheap to make and to store.

It holds no markup. The template reads it as data, so any text in it stays text.
"""

from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field

from engine.drawing.figures import Picture

_Leaf = Literal["letters", "words", "function", "sign"]
_Arrangement = Literal["row", "whole", "fraction", "root", "power", "subscript", "brackets", "bars"]
Form = _Leaf | _Arrangement


@dataclass(frozen=True, slots=True)
class Math:
    """A node of a printed formula: a leaf with `text`, or an arrangement of `parts`."""

    form: Form
    text: str = ""
    parts: tuple["Math", ...] = ()


@dataclass(frozen=True, slots=True)
class Heading:
    text: str
    kind: Literal["heading"] = "heading"


@dataclass(frozen=True, slots=True)
class Paragraph:
    text: str
    style: Literal["plain", "warning"] = "plain"
    kind: Literal["paragraph"] = "paragraph"


@dataclass(frozen=True, slots=True)
class DataRow:
    name: str
    symbol: Math | None
    value: str


@dataclass(frozen=True, slots=True)
class Data:
    """The problem's statement."""

    rows: tuple[DataRow, ...]
    kind: Literal["data"] = "data"


@dataclass(frozen=True, slots=True)
class Working:
    """One step: what is found, and how. The line may break after any outer sign."""

    title: str
    math: Math
    kind: Literal["working"] = "working"


@dataclass(frozen=True, slots=True)
class Figures:
    pictures: tuple[Picture, ...]
    kind: Literal["figures"] = "figures"


Block = Annotated[Heading | Paragraph | Data | Working | Figures, Field(discriminator="kind")]


@dataclass(frozen=True, slots=True)
class Report:
    title: str
    language: str
    blocks: tuple[Block, ...]
