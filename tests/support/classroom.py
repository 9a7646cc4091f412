"""Simulated students hand in their work line by line, and the marks are counted."""

import math
from collections import Counter, defaultdict
from random import Random

from engine.marking.marker import Marker
from engine.problems.problem import solve
from tests.support.random_shafts import KINDS, random_shaft
from tests.support.students import work
from tests.support.students.paper import Habits, in_full, typed

FLAT_TOLERANCES = (0.01, 0.05)
# A mistake is distinguishable if no other explanation comes this near to its value.
_APART = 0.03
# A sign or a power of ten can go wrong on any line, and would swamp the other causes.
_SHARE_OF_PLAIN = 0.1


class Tally:
    """For each measure, how often it was tried and how often it held."""

    def __init__(self):
        self.tried, self.held = Counter(), Counter()
        self.cases = defaultdict(list)

    def count(self, measure, holds, case=None):
        self.tried[measure] += 1
        self.held[measure] += bool(holds)
        if case:
            self.cases[measure, bool(holds)].append(case)

    def percent(self, measure):
        return 100 * self.held[measure] / self.tried[measure]


def slipped(value, random):
    """Off by 5 % to a factor of two, either way, log-uniformly."""
    ends = random.choice([(1.05, 2), (0.5, 0.95)])
    return value * math.exp(random.uniform(*map(math.log, ends)))


def distinguishable(line, true_value, is_sign_fixed, random):
    """The line's known mistakes that nothing else explains, as {cause: value}."""
    if not line.is_number:
        rivals = (line.value, true_value)
        return {cause: value for cause, value in line.mistakes.items() if value not in rivals}
    known = dict(line.mistakes)
    if line.value:
        known |= {
            "sign": -line.value,
            "power_of_ten": line.value * 10 ** random.choice([-3, -1, 1, 3]),
        }

    def is_near(a, b):
        a, b = (a, b) if is_sign_fixed else (abs(a), abs(b))
        return math.isclose(a, b, rel_tol=_APART)

    def rivals(cause):
        tens = [line.value * 10**n for n in range(-6, 7) if cause != "power_of_ten"]
        return [line.value, true_value, *tens, *(v for c, v in known.items() if c != cause)]

    return {
        cause: value
        for cause, value in known.items()
        if value and not any(is_near(value, rival) for rival in rivals(cause))
    }


def simulate(students, seed=0):
    tally = Tally()
    for number in range(seed, seed + students):
        random = Random(number)
        _hand_in(random_shaft(KINDS[number % len(KINDS)], random), random, tally, number)
    return tally


def give(marker, line, habits, random):
    """Types the line with its unit, and again in full when it is found to lack a digit."""
    step = marker.sheet.steps[line.step]
    mark = marker.mark(step, typed(line, line.value, habits, random, may_be_bare=False)[0], "uk")
    return mark.answer or marker.mark(step, in_full(line, habits), "uk").answer


def _fault(lines, random):
    """A slip or a known mistake, of a size that a student would go on from."""
    line = random.choice([line for line in lines.values() if line.is_number and line.value])
    known = distinguishable(line, line.value, False, random).values()
    sane = [value for value in known if 0.1 <= abs(value / line.value) <= 10]
    return {line.step: random.choice([slipped(line.value, random), *sane])}


def _hand_in(file, random, tally, number):
    sheet, habits = solve(file).sheet, Habits.drawn(random)
    faults = _fault(work(file, habits), random) if random.random() < 0.4 else {}
    left_out = random.choice([0, 0, 0.3, 0.6])
    marker, signed = Marker(sheet), set()
    for line in work(file, habits, faults).values():
        if line.step.startswith("safety_") and line.step not in sheet.steps:
            continue  # The student's critical section has a stress that the true one lacks.
        step = sheet.steps[line.step]
        if line.step in faults:
            give(marker, line, habits, random)
            continue
        if random.random() < left_out:
            continue
        exact = sheet.exact[line.step]
        if line.is_number and line.value:
            text, value = typed(line, slipped(line.value, random), habits, random)
            mark = marker.consider(step, text, "uk")
            case = (number, line.step, text, mark.cause)
            tally.count("slips caught", mark.verdict == "wrong", case)
            tally.count("slips given a cause", mark.cause, case)
            for flat in FLAT_TOLERANCES:
                tally.count(("slips caught", flat), abs(value - exact) > flat * abs(exact))
        is_sign_fixed = not line.family or _family(line) in signed
        for cause, value in distinguishable(line, exact, is_sign_fixed, random).items():
            if cause not in line.mistakes and random.random() > _SHARE_OF_PLAIN:
                continue
            text, _ = typed(line, value, habits, random, may_be_bare=False)
            named = marker.consider(step, text, "uk").cause
            tally.count("mistakes named", named == cause, (number, line.step, text, cause, named))
            tally.count("mistakes misnamed", named not in (cause, None))
            tally.count(("mistakes named", cause), named == cause)
        text, value = typed(line, line.value, habits, random)
        mark = marker.mark(step, text, "uk")
        accepted = ("correct", "carried") if faults else ("correct",)
        tally.count("right rejected", mark.verdict not in accepted, (number, line.step, text))
        for flat in FLAT_TOLERANCES:
            allowed = flat * abs(exact) if line.is_number else 1e-9
            tally.count(("right rejected", flat), abs(value - exact) > allowed)
        if line.value:
            signed.add(_family(line))


def _family(line):
    """A sign can be wrong only once another value of the same quantity has been given."""
    return line.step.partition(".")[0]
