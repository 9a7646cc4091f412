"""The JSON in the columns of assignments, tasks and appeals."""

from functools import lru_cache
from typing import Literal, NamedTuple, Self

from pydantic import BaseModel

from bot.storage.work import Effort
from engine.courses.comparing import heading_of
from engine.courses.setup import Setup
from engine.marking.answers import Figure
from engine.tables.model import Variant
from engine.worksheet.sheet import Worksheet


class Signatures(BaseModel):
    """Those of a table's variants, by which their data are known again."""

    version: Literal[1] = 1
    values: list[tuple[float, ...]]


class Allotted(BaseModel):
    version: Literal[1] = 1
    variant: Variant
    signature: tuple[float, ...] = ()


class Place(NamedTuple):
    stage: str
    heading: str


class Outline(BaseModel):
    """The steps that an attempt asks for. With it, statistics need not solve every problem."""

    version: Literal[1] = 1
    steps: dict[str, Place]

    @classmethod
    def of(cls, sheet: Worksheet) -> Self:
        return cls(steps={step.name: Place(step.stage, heading_of(step)) for step in sheet.asked})


class Claim(BaseModel):
    version: Literal[1] = 1
    figure: Figure
    effort: Effort
    """What the step would have taken, had this answer been marked right."""


@lru_cache(maxsize=32)
def read_setup(stored: str) -> Setup:
    return Setup.model_validate_json(stored)
