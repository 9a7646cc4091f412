"""One step of a worksheet: all that is known about it, declared in one place."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from engine.phrases import Amount, Phrase, Symbol, Wordable
from engine.units import Unit
from engine.worksheet.formula import Formula, Ref

YES_NO: Mapping[int, Wordable] = {1: Phrase("option.holds"), 0: Phrase("option.fails")}


class AnswerType(Enum):
    NUMBER = auto()
    SIZE = auto()
    """A standard size, which must be exact."""
    CHOICE = auto()
    YES_NO = auto()


class Mistake(NamedTuple):
    """A known way to go wrong. `erratum` names a booklet that makes this very mistake."""

    cause: str
    formula: Formula
    erratum: str = ""


@dataclass(slots=True, eq=False)
class Step:
    """A value that the student finds.

    Its texts are `step.<topic>.title`, `.where` and `.why` in the catalogues, worded with
    `details` and `at`, the label of the segment, wheel or section.
    """

    ref: Ref
    formula: Formula
    stage: str
    topic: str
    at: str = ""
    details: Mapping[str, object] = field(default_factory=dict)
    family: str | None = None
    """The steps of a family share one sign convention. A step without one is never negative."""
    mistakes: Callable[[], Iterable[Mistake]] = tuple
    """Lazy, because only a wrong answer needs them."""
    asked: bool = True
    """False for what is given, repeated or plainly zero: marked if stated, but never asked."""
    answer_type: AnswerType = AnswerType.NUMBER
    options: Mapping[int, Wordable] = field(default_factory=dict)
    tables: tuple[str, ...] = ()
    """The reference tables that the student needs here."""

    @property
    def name(self) -> str:
        return self.ref.name

    @property
    def symbol(self) -> Symbol:
        return self.ref.symbol

    @property
    def unit(self) -> Unit:
        return self.ref.unit

    @property
    def group(self) -> str:
        """The name without its place: `torque` for `torque.2`."""
        return self.name.partition(".")[0]

    @property
    def title(self) -> Phrase:
        return self.text("title")

    def text(self, part: str) -> Phrase:
        return Phrase(f"step.{self.topic}.{part}", at=self.at, **self.details)

    def show(self, value: float) -> Wordable:
        return self.options[round(value)] if self.options else Amount(value, self.unit)
