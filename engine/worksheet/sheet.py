"""The worksheet: steps in the order of working, with their exact values."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import takewhile
from typing import Any, Literal, NamedTuple

from engine.phrases import Phrase, Symbol, Wordable
from engine.worksheet.formula import Formula, Ref, Values
from engine.worksheet.step import YES_NO, AnswerType, Mistake, Step


class Datum(NamedTuple):
    """A line of the problem's statement."""

    label: Phrase
    value: Wordable
    symbol: Symbol | None = None


@dataclass(frozen=True)
class FollowUp:
    """What to do when a check fails: the same problem, with some keys of its file changed."""

    offer: Phrase
    changes: Mapping[str, Any]
    renamed: Mapping[str, str] = field(default_factory=dict)
    """Steps that are the same work under another name, old name to new."""


@dataclass(frozen=True)
class Conclusion:
    findings: tuple[Phrase, ...]
    follow_up: FollowUp | None = None


class Worksheet:
    """A kind of problem fills it in, stage by stage; after that it is only read."""

    def __init__(self) -> None:
        self.steps: dict[str, Step] = {}
        self.exact: dict[str, float] = {}
        self.data: Callable[[], Iterable[Datum]] = tuple
        self.warnings: list[Phrase] = []
        self.finals: list[str] = []
        """The unrounded results that a finished solution ends with, the most telling first."""
        self.conclude: Callable[[Values], Conclusion] = lambda values: Conclusion(())
        self._stage = ""
        self._routes: dict[str, Mapping[frozenset[str], Formula]] = {}
        self._ancestors: dict[str, frozenset[str]] = {}

    def begin(self, stage: str) -> None:
        self._stage = stage

    def add(
        self,
        ref: Ref,
        formula: Formula,
        *,
        topic: str = "",
        at: str = "",
        details: Mapping[str, object] | None = None,
        family: str | None = None,
        mistakes: Callable[[], Iterable[Mistake]] = tuple,
        asked: bool | Literal["unless zero"] = True,
        answer_type: AnswerType = AnswerType.NUMBER,
        options: Mapping[int, Wordable] | None = None,
        tables: tuple[str, ...] = (),
    ) -> Ref:
        """Adds a step whose main route needs only earlier ones. See `Step` for the arguments."""
        if options:
            answer_type = AnswerType.CHOICE
        elif answer_type is AnswerType.YES_NO:
            options = YES_NO
        value = self.exact[ref.name] = formula.value(self.exact)
        self.steps[ref.name] = Step(
            ref,
            formula,
            self._stage,
            topic or ref.name.partition(".")[0],
            at,
            details or {},
            family,
            mistakes,
            value != 0 if asked == "unless zero" else asked,
            answer_type,
            options or {},
            tables,
        )
        return ref

    def is_zero(self, formula: Formula) -> bool:
        return formula.value(self.exact) == 0

    @cached_property
    def asked(self) -> list[Step]:
        return [step for step in self.steps.values() if step.asked]

    @cached_property
    def stages(self) -> list[str]:
        """The stages that ask for something."""
        return list(dict.fromkeys(step.stage for step in self.asked))

    def find(self, name: str) -> Step | None:
        """The step of this name. Where a value does not jump, both its sides are that value."""
        return self.steps.get(name) or self.steps.get(
            name.removesuffix(".left").removesuffix(".right")
        )

    def work_out(self, step: Step, values: Values) -> float:
        """The step from these values; where they lead nowhere, as with a zero divisor, its own."""
        try:
            return step.formula.value(values)
        except ArithmeticError:
            return self.exact[step.name]

    def evaluate(self, stated: Values) -> dict[str, float]:
        """Every step's value when the stated ones are taken as they are."""
        values = dict(self.exact)
        for name, step in self.steps.items():
            if name in stated:
                values[name] = stated[name]
            elif not self.ancestors(name).isdisjoint(stated):
                values[name] = self.work_out(step, values)
        return values

    def routes(self, name: str) -> Mapping[frozenset[str], Formula]:
        """The ways to work a step from earlier ones, by the steps needed; the main one first."""
        if name not in self._routes:
            earlier = set(takewhile(lambda other: other != name, self.steps))
            routes: dict[frozenset[str], Formula] = {}
            for route in self.steps[name].formula.routes:
                if (needs := frozenset(ref.name for ref in route.references())) <= earlier:
                    routes.setdefault(needs, route)
            self._routes[name] = routes
        return self._routes[name]

    def may_use(self, name: str, other: str) -> bool:
        """Whether a step may be found directly from another, earlier or later."""
        routes = self.steps[name].formula.routes
        return any(ref.name == other for route in routes for ref in route.references())

    def ancestors(self, name: str) -> frozenset[str]:
        """All the earlier steps that this one may rest on, by any route."""
        if name not in self._ancestors:
            needs = frozenset().union(*self.routes(name))
            self._ancestors[name] = needs.union(*map(self.ancestors, needs))
        return self._ancestors[name]
