"""Finds the first wrong step behind a wrong result, asking for as few values as it can.

Plain bisection would trust that a right value clears all that it rests on, but a rounded size
or a maximum can hide an error. So each suspect step is tried with a range of slips, and a slip
stays in play while it would explain the wrong value and leave the right ones right.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from engine.marking.answers import Answer, Verdict
from engine.marking.knowledge import HandWork
from engine.marking.marker import Marker
from engine.worksheet import spread as spreads
from engine.worksheet.sheet import Worksheet
from engine.worksheet.step import AnswerType, Step

_FACTORS = (0.1, 0.5, 0.7, 0.85, 0.94, 1.06, 1.15, 1.4, 2, 10)
_SIGNED_FACTORS = (*_FACTORS, -1)
# A slip explains a miss if it causes at least this part of it: the tried slips are few.
_ENOUGH = 0.3


@dataclass(frozen=True)
class _Slip:
    step: str
    misses: dict[str, float]
    """The steps that it visibly spoils, each with its relative error."""


def first_wrong(marker: Marker) -> Answer | None:
    """The earliest answer that is wrong and is not explained by an earlier one."""
    answers = (marker.answers.get(name) for name in marker.sheet.steps)
    return next((answer for answer in answers if answer and not answer.is_right), None)


def next_probe(marker: Marker, wrong: Answer) -> Step | None:
    """The value to ask for next; None when the mistake lies in the step `wrong` itself."""
    sheet = marker.sheet
    right = {name for name, answer in marker.answers.items() if answer.verdict is Verdict.CORRECT}
    miss = _miss(abs(wrong.figure.value), abs(sheet.exact[wrong.step]))
    slips = [
        slip
        for name in sheet.ancestors(wrong.step) - marker.answers.keys()
        if sheet.steps[name].asked
        for slip in _slips(sheet, name, marker.tolerance)
        if slip.misses.get(wrong.step, -1) >= _ENOUGH * min(miss, 1)
        and right.isdisjoint(slip.misses)
    ]

    def cost(step: Step) -> tuple[int, int, bool]:
        if_wrong = len({slip.step for slip in slips if step.name in slip.misses})
        if_right = 1 + len({slip.step for slip in slips if step.name not in slip.misses})
        return (
            max(if_wrong, if_right),
            if_wrong + if_right,
            step.answer_type is not AnswerType.NUMBER,
        )

    spoilt = {name for slip in slips for name in slip.misses} & sheet.ancestors(wrong.step)
    probes = [step for step in sheet.asked if step.name in spoilt - marker.answers.keys()]
    return min(probes, key=cost, default=None)


def _miss(value: float, exact: float) -> float:
    return abs(value - exact) / max(abs(value), abs(exact)) if value != exact else 0.0


@lru_cache(maxsize=1024)
def _slips(sheet: Worksheet, name: str, tolerance: float) -> list[_Slip]:
    slips = []
    for value in _wrong_values(sheet.steps[name], sheet.exact[name]):
        values = sheet.evaluate({name: value})
        misses = {
            spoilt: _miss(found, sheet.exact[spoilt])
            for spoilt, found in values.items()
            if found != sheet.exact[spoilt]
            and not spreads.reaches(_unaided(sheet).spread(spoilt), found, relative=tolerance)
        }
        slips.append(_Slip(name, misses | {name: 1.0}))
    return slips


@lru_cache(maxsize=32)
def _unaided(sheet: Worksheet) -> HandWork:
    return HandWork(sheet, (), {})


def _wrong_values(step: Step, exact: float) -> Iterator[float]:
    if step.options:
        return (option for option in step.options if option != exact)
    return ((exact or 1.0) * factor for factor in (_SIGNED_FACTORS if step.family else _FACTORS))
