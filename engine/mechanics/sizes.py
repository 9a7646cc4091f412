"""Series of sizes that a required diameter is rounded up to. Sizes are in metres."""

from bisect import bisect_left
from functools import cache
from typing import Literal

from engine.mechanics.tables import rows

Rounding = Literal["even", "whole", "0258", "05", "Ra5", "Ra10", "Ra20", "Ra40", "none"]

LARGEST_SIZE = 1.0

_LAST_DIGITS = {"even": "02468", "whole": "0123456789", "0258": "0258", "05": "05"}
# A requirement that is a size to float precision must not be pushed to the next one.
_SLACK = 1 - 1e-9


class BeyondSeries(ArithmeticError):
    """No size is large enough."""


@cache
def series(rule: str) -> tuple[float, ...]:
    """Each series of ГОСТ 6636-69 holds the coarser ones, and the table names the coarsest."""
    if rule in _LAST_DIGITS:
        return tuple(mm / 1000 for mm in range(1, 1001) if str(mm)[-1] in _LAST_DIGITS[rule])
    finest = int(rule.removeprefix("Ra"))
    return tuple(
        float(row["mm"]) / 1000
        for row in rows("normal-sizes")
        if int(row["series"].removeprefix("Ra")) <= finest
    )


def position(rule: str, required: float) -> int:
    """The index of the smallest sufficient size; the series' length if there is none."""
    return bisect_left(series(rule), required * _SLACK)


def round_up(rule: str, required: float) -> float:
    if required * _SLACK > LARGEST_SIZE:
        raise BeyondSeries
    return series(rule)[position(rule, required)]


def next_size(rule: str, size: float) -> float:
    """The next size above; where nothing is rounded, the next whole millimetre."""
    return round_up("whole" if rule == "none" else rule, size * (1 + 1e-6))
