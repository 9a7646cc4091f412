"""Solving the gear booklet's shaft, against PyNiteFEA on the same shaft.

Ours reads the parsed file and finds every step, fatigue included. PyNiteFEA only builds and
solves the frame, densely and without stability checks, and gives reactions and moments.
"""

import time
from collections.abc import Callable
from statistics import median

from benchmarks import Figure
from engine.problems.problem import solve
from tests.support.examples import example_file
from tests.support.frames import bent_frame

_ROUNDS = 200


def measure() -> list[Figure]:
    file = example_file("gear-shaft")

    def by_frame() -> object:
        frame, bearings = bent_frame(file)
        reactions = [(node.RxnFY, node.RxnFZ) for node in bearings.values()]
        return reactions, [frame.members[name].f() for name in "123"]

    # In turns, so that a busy machine slows both alike.
    rounds = [(_timed(lambda: solve(file)), _timed(by_frame)) for _ in range(_ROUNDS)]
    ours, theirs = map(median, zip(*rounds, strict=True))
    return [Figure("a gear shaft solved", ours, "ms", theirs, at_most=1 / 3)]


def _timed(work: Callable[[], object]) -> float:
    start = time.thread_time()
    work()
    return (time.thread_time() - start) * 1000
