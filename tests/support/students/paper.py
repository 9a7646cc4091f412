"""A student's habits, the lines that they write, and how they type them."""

import csv
import math
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from tests.support.random_shafts import si

TABLES = Path(__file__).parents[3] / "config" / "tables"
FAMILIES = ("torque", "reaction", "force_v", "force_h", "bending_v", "bending_h")

_DEGREE = math.pi / 180
# The first spelling of each is the question's own unit, which may be left off.
_SPELLINGS = {
    "": [("", 1)],
    "rad/s": [("рад/с", 1), ("rad/s", 1), ("с⁻¹", 1)],
    "N*m": [("Н·м", 1), ("Нм", 1), ("N*m", 1), ("кН·м", 1e3), ("kNm", 1e3), ("Н·мм", 1e-3)],
    "N": [("Н", 1), ("N", 1), ("кН", 1e3), ("kN", 1e3)],
    "mm": [("мм", 1e-3), ("mm", 1e-3), ("см", 1e-2), ("м", 1)],
    "mm3": [("мм³", 1e-9), ("mm^3", 1e-9), ("см3", 1e-6), ("м^3", 1)],
    "mm4": [("мм⁴", 1e-12), ("мм4", 1e-12), ("cm^4", 1e-8), ("м^4", 1)],
    "MPa": [("МПа", 1e6), ("MPa", 1e6), ("Н/мм²", 1e6), ("кН/см2", 1e7), ("Па", 1)],
    "rad": [("рад", 1), ("rad", 1), ("°", _DEGREE), ("град", _DEGREE)],
    "rad/m": [("рад/м", 1), ("rad/m", 1), ("град/м", _DEGREE), ("°/м", _DEGREE)],
}


@dataclass(frozen=True)
class Habits:
    digits: int = 4
    shortcuts: bool = False
    """π = 3.14, 0.1·d⁴, 0.2·d³, 0.1·d³, 9.55, 736 W, tan 20° = 0.36, a table's nearest row."""
    keeps_digits: bool = False
    """Goes on from the calculator's value, not from the one written down."""
    cuts_from: str = "left"
    """The end that torques and bending moments are found from: left, right or the nearer."""
    by_sum: bool = False
    """Finds the second reaction from the sum of forces."""
    cautious: bool = False
    """Takes no overstress, and joins a station's larger moment with its larger torque."""
    flipped: frozenset = frozenset()

    @classmethod
    def drawn(cls, random):
        def toss():
            return random.random() < 0.5

        flipped = frozenset(family for family in FAMILIES if random.random() < 0.3)
        end = random.choice(["left", "right", "nearer"])
        return cls(
            random.choice([3, 4]), toss(), random.random() < 0.25, end, toss(), toss(), flipped
        )


@dataclass(frozen=True)
class Line:
    step: str
    value: float
    """In SI and the standard signs, before it is rounded."""
    unit: str
    """A key of the spellings, or `size`, `flag` or `choice`."""
    family: str | None
    mistakes: dict
    """What each known mistake would have given here, by cause."""

    @property
    def is_number(self):
        return self.unit in _SPELLINGS


class Paper:
    def __init__(self, habits, faults):
        self.habits = habits
        self.faults = faults
        self.lines = {}
        self.pi = 3.14 if habits.shortcuts else math.pi
        self.inertia_factor = 0.1 if habits.shortcuts else math.pi / 32
        self.polar_factor = 0.2 if habits.shortcuts else math.pi / 16
        self.axial_factor = self.polar_factor / 2

    def write(self, step, value, unit="", family=None, **mistakes):
        """Writes a line down, and returns the value that the work goes on from."""
        line = self.lines[step] = Line(step, self.faults.get(step, value), unit, family, mistakes)
        is_rounded = line.is_number and not self.habits.keeps_digits
        return rounded(line.value, self.habits.digits) if is_rounded else line.value

    def trig(self, function, angle):
        value = round(function(angle), 12)
        if self.habits.shortcuts and function is math.tan and math.isclose(angle, 20 * _DEGREE):
            return 0.36
        return value if self.habits.keeps_digits else rounded(value, self.habits.digits)

    def from_right(self, left, right):
        """Whether to work from the right, given the loads on either side of a cut."""
        if not (left and right):
            return not right
        nearer = len(right) < len(left)
        return {"left": False, "right": True, "nearer": nearer}[self.habits.cuts_from]

    def size(self, step, required, file):
        rule = file.get("rounding", "none")
        if rule == "none":
            return required
        sizes, allowed = _series(rule), 1 + si(file.get("overstress", 0))
        lenient = next(d for d in sizes if (required / d) ** 3 <= allowed + 1e-9)
        strict = next(d for d in sizes if required <= d + 1e-12)
        mistakes = {"rounded_down": sizes[sizes.index(lenient) - 1]}
        if (whole := math.ceil(required * 1000) / 1000) not in sizes:
            mistakes["not_in_series"] = whole
        return self.write(step, strict if self.habits.cautious else lenient, "size", **mistakes)


def rounded(value, digits):
    return float(f"{value:.{digits - 1}e}")


def add(*terms):
    """A sum in which terms that cancel leave a true zero."""
    total = math.fsum(terms)
    return total if abs(total) > 1e-9 * max(map(abs, terms), default=0) else 0.0


def term_slips(terms):
    """A sum with its last term reversed, or left out."""
    if len(terms) < 2:
        return {}
    return {"term_sign": add(*terms[:-1], -terms[-1]), "load_omitted": add(*terms[:-1])}


def between(points, x):
    """Reads a table of (x, y) linearly, and its edge beyond it."""
    below = max((p for p in points if p[0] <= x), default=points[0])
    above = min((p for p in points if p[0] >= x), default=points[-1])
    if below == above:
        return below[1]
    return below[1] + (above[1] - below[1]) * (x - below[0]) / (above[0] - below[0])


@cache
def table(name):
    with (TABLES / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


@cache
def _series(rule):
    if rule.startswith("Ra"):
        rows = [row for row in table("normal-sizes") if int(row["series"][2:]) <= int(rule[2:])]
        return [float(row["mm"]) / 1000 for row in rows]
    endings = {"even": "02468", "whole": "0123456789"}.get(rule, rule)
    return [mm / 1000 for mm in range(1, 1001) if str(mm % 10) in endings]


def typed(line, value, habits, random, *, may_be_bare=True):
    """The text of a value for this line, and the SI number that the text says."""
    if line.unit == "flag":
        return random.choice(["так", "yes", "да"] if value else ["ні", "no", "нет"]), value
    if line.unit == "choice":
        return str(value), value
    spellings = _SPELLINGS["mm" if line.unit == "size" else line.unit]
    label, factor = random.choice(spellings)
    if may_be_bare and random.random() < 0.3:
        label, factor = "", spellings[0][1]
    digits = 6 if line.unit == "size" else habits.digits
    number = rounded(value / factor, digits)
    own = -number + 0.0 if line.family in habits.flipped else number
    if own and not 1e-3 <= abs(own) < 1e5:
        mantissa, power = f"{own:.{digits - 1}e}".split("e")
        text = mantissa + random.choice(["e{}", "·10^{}", "*10^({})", " × 10^{}"]).format(
            int(power)
        )
    else:
        text = f"{own:g}"
    text = text.replace(".", random.choice(".,")).replace("-", random.choice("--−–"))
    return f"{text}{random.choice(['', ' ', ' '])}{label}".strip(), number * factor


def in_full(line, habits):
    """The line's value with its trailing zeros, for when one digit was too few."""
    label, factor = _SPELLINGS[line.unit][0]
    value = -line.value if line.family in habits.flipped else line.value
    return f"{value / factor:.{habits.digits - 1}e} {label}"
