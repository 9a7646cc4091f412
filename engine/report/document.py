"""A report as a description: worded blocks in reading order, cheap to make and to store."""

from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field

from engine.drawing.figures import Picture


@dataclass(frozen=True, slots=True)
class Heading:
    text: str
    kind: Literal["heading"] = "heading"


@dataclass(frozen=True, slots=True)
class Paragraph:
    text: str
    kind: Literal["paragraph"] = "paragraph"


@dataclass(frozen=True, slots=True)
class Equation:
    """One line of working in Typst's math notation, as `engine.report.notation` writes it."""

    math: str
    kind: Literal["equation"] = "equation"


@dataclass(frozen=True, slots=True)
class Figures:
    pictures: tuple[Picture, ...]
    kind: Literal["figures"] = "figures"


Block = Annotated[Heading | Paragraph | Equation | Figures, Field(discriminator="kind")]


@dataclass(frozen=True, slots=True)
class Report:
    title: str
    language: str
    blocks: tuple[Block, ...]
