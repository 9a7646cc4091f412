"""Simulated students. Their arithmetic is plain floats, and shares no code with the engine."""

from tests.support.students import bending, torsion
from tests.support.students.paper import Paper

_SOLVERS = {
    "transmission": torsion.transmission,
    "bar": torsion.bar,
    "belt": bending.belt,
    "gear": bending.gear,
}


def work(file, habits, faults=None):
    """The lines of a solution by step. `faults` are wrong values that the student goes on from."""
    paper = Paper(habits, faults or {})
    _SOLVERS[file["kind"]](paper, file)
    return paper.lines
