"""Reads the coefficient tables in `config/tables`, and reads between their rows."""

import csv
from collections.abc import Sequence
from functools import cache
from itertools import pairwise

from engine.resources import CONFIG

Points = Sequence[tuple[float, float]]


@cache
def rows(table: str) -> tuple[dict[str, str], ...]:
    with (CONFIG / "tables" / f"{table}.csv").open(encoding="utf-8", newline="") as file:
        return tuple(csv.DictReader(file))


def interpolate(points: Points, x: float) -> float:
    """Linear between points in ascending order; beyond them, the edge's value."""
    if x <= points[0][0]:
        return points[0][1]
    for (x0, y0), (x1, y1) in pairwise(points):
        if x < x1:
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return points[-1][1]


def nearest(points: Points, x: float) -> list[float]:
    """The nearest row's value; both rows' when `x` lies midway."""
    distance = min(abs(at - x) for at, _ in points)
    return [y for at, y in points if abs(at - x) <= distance * (1 + 1e-9)]
