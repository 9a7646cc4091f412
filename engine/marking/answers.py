"""A student's answer to one step, as it is kept."""

from dataclasses import dataclass
from enum import StrEnum


class Verdict(StrEnum):
    CORRECT = "correct"
    CARRIED = "carried"
    WRONG = "wrong"
    UNCLEAR = "unclear"


@dataclass(frozen=True, slots=True)
class Figure:
    """A number as it was stated, in SI and in the student's own sign convention."""

    value: float
    digits: int | None = None
    """Significant digits typed; None for a value that was computed, chosen or shown."""
    last_place: float = 0.0

    @property
    def slack(self) -> float:
        """How far from the truth its rounding may put it. One digit earns no such allowance."""
        return self.last_place / 2 if self.digits and self.digits > 1 else 0.0


@dataclass(frozen=True, slots=True)
class Answer:
    step: str
    figure: Figure
    verdict: Verdict
    cause: str | None = None
    erratum: str = ""
    sign: int = 0
    """The convention that it shows: 1 the worksheet's, −1 the opposite, 0 neither."""
    carries: bool = True
    """False for an absurd value, which later steps are not marked on."""
    granted: bool = False
    """A teacher accepted it, so it is never marked again."""

    @property
    def is_right(self) -> bool:
        return self.verdict is not Verdict.WRONG
