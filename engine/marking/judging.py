"""The verdict on one figure, given the student's earlier answers."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from engine.marking.answers import Answer, Figure, Verdict
from engine.marking.diagnosis import diagnose
from engine.marking.knowledge import HandWork, LiteralWork, conventions, working_values
from engine.worksheet import spread as spreads
from engine.worksheet.sheet import Worksheet
from engine.worksheet.spread import Spread
from engine.worksheet.step import AnswerType, Step

_EXACT = 1e-6
# A value further than this factor from the truth is no slip that work could go on from.
_ABSURD = 1e7


class Judge:
    def __init__(
        self, sheet: Worksheet, step: Step, earlier: Sequence[Answer], tolerance: float
    ) -> None:
        self.sheet = sheet
        self.step = step
        self.earlier = earlier
        self.is_number = step.answer_type is AnswerType.NUMBER
        self.tolerance = tolerance if self.is_number else _EXACT
        self.conventions = conventions(sheet, earlier)
        fixed = self.conventions.get(step.family) if step.family else 1
        self.signs = (fixed,) if fixed else (1, -1)
        self._reachable: dict[tuple[Verdict, int, bool], Spread] = {}

    def judge(self, figure: Figure) -> Answer:
        if right := self.accept(figure):
            return right
        cause, erratum = diagnose(self.step, figure, self._own_work(), self._sign_is_all(figure))
        carries = self._can_carry(figure.value)
        return Answer(self.step.name, figure, Verdict.WRONG, cause, erratum, carries=carries)

    def accept(self, figure: Figure) -> Answer | None:
        """The figure as a correct or a carried answer, if it is either."""
        for verdict in (Verdict.CORRECT, Verdict.CARRIED):
            signs = [sign for sign in self.signs if self._matches(figure, verdict, sign)]
            if signs:
                shown = signs[0] if len(signs) == 1 and figure.value else 0
                carries = verdict is Verdict.CORRECT or figure.value != 0
                return Answer(self.step.name, figure, verdict, sign=shown, carries=carries)
        return None

    def lacks_a_digit(self, figure: Figure) -> bool:
        """Whether the figure is right as far as its one digit goes."""
        has_one_digit = self.is_number and figure.digits == 1 and figure.value != 0
        return has_one_digit and self.accept(replace(figure, digits=2)) is not None

    def _matches(self, figure: Figure, verdict: Verdict, sign: int) -> bool:
        exact = self.sheet.exact[self.step.name]
        literally = self.is_number and (exact == 0 or figure.value == 0)
        slack = figure.slack if self.is_number and figure.value else 0.0

        def reached(spread: Spread) -> bool:
            value = sign * figure.value
            return spreads.reaches(spread, value, absolute=slack, relative=self.tolerance)

        if verdict is Verdict.CORRECT and reached(spreads.point(exact)):
            return True
        key = (verdict, sign, literally)
        if key not in self._reachable:
            self._reachable[key] = self._reach(*key)
        return reached(self._reachable[key])

    def _reach(self, verdict: Verdict, sign: int, literally: bool) -> Spread:
        """What follows from the accepted answers alone or, to be carried, from all of them."""
        answers = self._accepted if verdict is Verdict.CORRECT else self.earlier
        if verdict is Verdict.CARRIED and len(answers) == len(self._accepted):
            return ()
        work = (LiteralWork if literally else HandWork)(self.sheet, answers, self._assuming(sign))
        return self.step.formula.spread(work)

    @cached_property
    def _accepted(self) -> list[Answer]:
        return [answer for answer in self.earlier if answer.verdict is Verdict.CORRECT]

    def _assuming(self, sign: int) -> dict[str, int]:
        family = self.step.family
        return {**self.conventions, family: sign} if family else self.conventions

    def _own_work(self) -> dict[int, HandWork]:
        return {
            sign: HandWork(self.sheet, self.earlier, self._assuming(sign)) for sign in self.signs
        }

    def _sign_is_all(self, figure: Figure) -> bool:
        is_signed = self.step.answer_type in (AnswerType.NUMBER, AnswerType.SIZE)
        return is_signed and self.accept(replace(figure, value=-figure.value)) is not None

    def _can_carry(self, value: float) -> bool:
        if self.step.options:
            return True
        scale = abs(self.sheet.exact[self.step.name]) or 1.0
        if not 1 / _ABSURD < abs(value) / scale < _ABSURD or (value < 0 and not self.step.family):
            return False
        own = working_values(self.sheet, self.earlier)
        stated = {answer.step: own[answer.step] for answer in self.earlier if answer.carries}
        return self.sheet.can_be_finished({**stated, self.step.name: value * self.signs[0]})
