"""What a student's earlier answers say about the numbers in their arithmetic."""

from collections.abc import Iterable, Mapping

from engine.marking.answers import Answer, Figure
from engine.worksheet import spread as spreads
from engine.worksheet.sheet import Worksheet
from engine.worksheet.spread import Spread
from engine.worksheet.step import AnswerType

Conventions = Mapping[str, int]


def conventions(sheet: Worksheet, answers: Iterable[Answer]) -> dict[str, int]:
    """Each family's sign, as fixed by the first answer that shows one."""
    fixed: dict[str, int] = {}
    for answer in answers:
        if answer.sign and (family := sheet.steps[answer.step].family):
            fixed.setdefault(family, answer.sign)
    return fixed


def stands_for(figure: Figure) -> Spread:
    """Every number that the figure may be a rounding of."""
    if figure.digits is None:
        return spreads.hand_rounded(spreads.point(figure.value))
    if figure.digits == 1:
        # It was taken as it is, so 0.04 m does not stand for 35 mm.
        return spreads.point(figure.value)
    # The zeros of 3080 or 205000 may only hold the place, once three digits are given.
    place, digits = figure.last_place, figure.digits
    while digits > 3 and round(figure.value / place) % 10 == 0:
        place, digits = place * 10, digits - 1
    return ((figure.value - place / 2, figure.value + place / 2),)


class HandWork:
    """A stated step is its stated value; one left out is whatever hand work makes of it."""

    def __init__(self, sheet: Worksheet, answers: Iterable[Answer], signs: Conventions) -> None:
        self.sheet = sheet
        self.stated = {answer.step: answer.figure for answer in answers if answer.carries}
        self.signs = signs
        self._spreads: dict[str, Spread] = {}

    def is_stated(self, step: str) -> bool:
        return step in self.stated

    def spread(self, step: str) -> Spread:
        if step not in self._spreads:
            self._spreads[step] = (
                self._signed(step) if step in self.stated else self._left_out(step)
            )
        return self._spreads[step]

    def _signed(self, name: str) -> Spread:
        family, stated = self.sheet.steps[name].family, self._stated(name)
        if family is None or family in self.signs:
            return spreads.scaled(stated, self.signs.get(family or "", 1))
        return spreads.union(stated + spreads.scaled(stated, -1))

    def _stated(self, name: str) -> Spread:
        is_number = self.sheet.steps[name].answer_type is AnswerType.NUMBER
        figure = self.stated[name]
        return stands_for(figure) if is_number else spreads.point(figure.value)

    def _left_out(self, name: str) -> Spread:
        step = self.sheet.steps[name]
        reachable = step.formula.spread(self)
        is_number = step.answer_type is AnswerType.NUMBER
        return spreads.hand_rounded(reachable) if is_number else reachable


class LiteralWork(HandWork):
    """Every value exactly as stated. Zero is judged on this, as no rounding comes near zero."""

    def _stated(self, name: str) -> Spread:
        return spreads.point(self.stated[name].value)

    def _left_out(self, name: str) -> Spread:
        stated = {
            step: figure.value * self.signs.get(self.sheet.steps[step].family or "", 1)
            for step, figure in self.stated.items()
        }
        return spreads.point(self.sheet.evaluate(stated)[name])


def working_values(sheet: Worksheet, answers: Iterable[Answer]) -> dict[str, float]:
    """Every step's value on the student's own path, in the worksheet's signs.

    A stated value that is only a rounding of what precedes it is taken unrounded, so that
    what we show never suffers from the student's rounding.
    """
    answers = list(answers)
    signs = conventions(sheet, answers)
    stated = {answer.step: answer for answer in answers if answer.carries}
    values: dict[str, float] = {}
    for name, step in sheet.steps.items():
        values[name] = sheet.work_out(step, values)
        if answer := stated.get(name):
            own = answer.figure.value * signs.get(step.family or "", 1)
            if not answer.is_right or abs(own - values[name]) > answer.figure.slack:
                values[name] = own
    return values
