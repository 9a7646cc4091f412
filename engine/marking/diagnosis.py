"""Names the mistake behind a wrong figure, but only when no other would give it too."""

import math
from collections.abc import Iterator, Mapping

from engine.marking.answers import Figure
from engine.worksheet import spread as spreads
from engine.worksheet.formula import Knowledge
from engine.worksheet.spread import Spread
from engine.worksheet.step import AnswerType, Step

# Tighter than marking: a near miss must be forgiven, but it is no evidence of a mistake.
_FIT = 0.002
_EXACT = 1e-6

# These describe many particular mistakes loosely, so they give way to any that fits.
_BROAD = {"term_sign", "load_omitted"}

Diagnosis = tuple[str | None, str]
"""The cause, and the booklet's erratum if the mistake is its own."""


def diagnose(
    step: Step, figure: Figure, work_by_sign: Mapping[int, Knowledge], sign_is_all: bool
) -> Diagnosis:
    if sign_is_all:
        return "sign", ""
    fitting: dict[str, str] = {}
    for sign, work in work_by_sign.items():
        for cause, erratum, spread in _suspects(step, figure, work):
            if _fits(step, figure, spreads.scaled(spread, sign)):
                fitting[cause] = erratum
    causes = list(fitting.keys() - _BROAD or fitting)
    return (causes[0], fitting[causes[0]]) if len(causes) == 1 else (None, "")


def _suspects(step: Step, figure: Figure, work: Knowledge) -> Iterator[tuple[str, str, Spread]]:
    for mistake in step.mistakes():
        yield mistake.cause, mistake.erratum, mistake.formula.spread(work)
    if step.options or not figure.value:
        return
    for low, high in step.formula.spread(work):
        # A range that spans orders of magnitude, as after cancellation, would fit anything.
        if low * high > 0 and 0.8 < low / high < 1.25:
            power = round(math.log10(abs(figure.value / low)))
            if power:
                yield "power_of_ten", "", spreads.scaled(((low, high),), 10.0**power)


def _fits(step: Step, figure: Figure, spread: Spread) -> bool:
    if not figure.value:
        return (0.0, 0.0) in spread
    if step.answer_type is not AnswerType.NUMBER:
        return spreads.reaches(spread, figure.value, relative=_EXACT)
    return spreads.reaches(spread, figure.value, absolute=figure.slack, relative=_FIT)
