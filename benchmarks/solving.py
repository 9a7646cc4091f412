"""Solving the gear booklet's shaft, against PyNiteFEA on the same shaft.

Ours reads the parsed file and finds every step, fatigue included. PyNiteFEA only builds and
solves the frame, and gives reactions and moments: once by `analyze_linear()` as it comes, and once
with a dense solver and no stability check, which is the fastest that it can be made.
"""

import time
from collections.abc import Callable
from functools import partial
from statistics import median

from benchmarks import Figure
from engine.problems.problem import solve
from engine.reading import read_number
from tests.support.examples import example_file
from tests.support.frames import bent_frame

_ROUNDS = 20
_IN_A_RUN = 20


def measure() -> list[Figure]:
    file = example_file("gear-shaft")

    def by_frame(lean: bool) -> object:
        frame, bearings = bent_frame(file, lean)
        reactions = [(node.RxnFY, node.RxnFZ) for node in bearings.values()]
        return reactions, [frame.members[name].f() for name in "123"]

    def by_worksheet() -> object:
        read_number.cache_clear()
        return solve(file)

    # In turns, so that a busy machine slows all alike; in runs, so that each pays for its own
    # garbage and cache misses, and not for those of the one before.
    works = (by_worksheet, partial(by_frame, False), partial(by_frame, True))
    rounds = [[_timed(work) for work in works] for _ in range(_ROUNDS)]
    ours, plain, tuned = map(median, zip(*rounds, strict=True))
    return [
        Figure("a gear shaft solved", ours, "ms", plain, at_most=1 / 3),
        Figure("the same, against PyNiteFEA tuned", ours, "ms", tuned),
    ]


def _timed(work: Callable[[], object]) -> float:
    start = time.thread_time()
    for _ in range(_IN_A_RUN):
        work()
    return (time.thread_time() - start) * 1000 / _IN_A_RUN
