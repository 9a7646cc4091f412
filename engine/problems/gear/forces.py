"""The forces in a gear's mesh, which way they point, and the loads they put on the shaft."""

from collections.abc import Callable, Iterator
from typing import Literal

from engine.phrases import Phrase, Symbol
from engine.problems.bending.data import Plane, Station
from engine.problems.bending.planes import Load
from engine.problems.gear.data import AXES, TOWARDS_AXIS, GearShaft, Heading, tangents
from engine.units import DEG, MM, N_M, N
from engine.worksheet.formula import Formula, Given, Number, Ref, Trig, either, signed
from engine.worksheet.sheet import Worksheet
from engine.worksheet.step import Mistake

# The number under which each direction is stored as an answer.
_NUMBERS: dict[Heading, int] = {"up": 1, "down": 2, "front": 3, "back": 4}

Function = Literal["sin", "cos", "tan"]
Calculator = Callable[[Function, Given], Formula]


def _in_radians(function: Function, angle: Given) -> Formula:
    return abs(Trig(function, Given(angle.symbol, angle.number / DEG.factor)))


def _sin_for_cos(function: Function, angle: Given) -> Formula:
    swapped: dict[Function, Function] = {"sin": "cos", "cos": "sin", "tan": "tan"}
    return Trig(swapped[function], angle)


def _sin_for_tan(function: Function, angle: Given) -> Formula:
    return Trig("sin" if function == "tan" else function, angle)


class MeshForces:
    def __init__(self, problem: GearShaft, index: int) -> None:
        self.gear = problem.gears[index]
        self.heading = problem.tangentials[index]
        self.name = problem.names[index]
        self.number = index + 1
        self.diameter = Given(Symbol("d", self.name), self.gear.diameter, MM)
        self.tangential = Ref(f"tangential.{self.number}", Symbol("F", f"t{self.name}"), N)
        self.radial = Ref(f"radial.{self.number}", Symbol("F", f"r{self.name}"), N)
        self.axial = Ref(f"axial.{self.number}", Symbol("F", f"a{self.name}"), N)
        self.couple = Ref(f"axial_moment.{self.number}", Symbol("M", f"a{self.name}"), N_M)

    def add_magnitudes(self, sheet: Worksheet, torque: Formula) -> None:
        tangential = 2 * torque / self.diameter
        self._add_with_arm(sheet, self.tangential, tangential)
        self._add_with_angles(sheet, self.radial, self._radial)
        self._add_with_angles(sheet, self.axial, self._axial)
        self._add_with_arm(sheet, self.couple, self.axial * self.diameter / 2)

    def add_directions(self, sheet: Worksheet) -> None:
        self._add_direction(sheet, self.radial, TOWARDS_AXIS[self.gear.mesh], tuple(_NUMBERS))
        if not self.gear.tangential:
            choices = sorted(tangents(self.gear.mesh), key=_NUMBERS.__getitem__)
            self._add_direction(sheet, self.tangential, self.heading, tuple(choices))

    def load(self, plane: Plane, station: Station) -> Load:
        radial_plane, inwards = AXES[TOWARDS_AXIS[self.gear.mesh]]
        if plane != radial_plane:
            return Load(station, signed(AXES[self.heading][1], self.tangential))
        # The axial force acts at the mesh point, which lies opposite to where the radial points.
        lever = -inwards if self.gear.axial == "right" else inwards
        couple = signed(lever, self.couple) if self.gear.axial else None
        return Load(station, signed(inwards, self.radial), couple)

    def _radial(self, trig: Calculator) -> Formula:
        spur = self._separating(trig)
        if self.gear.helix_angle:
            return spur / trig("cos", self._angle("β", self.gear.helix_angle))
        if self.gear.cone_angle:
            return spur * trig("cos", self._angle("δ", self.gear.cone_angle))
        return spur

    def _axial(self, trig: Calculator) -> Formula:
        if self.gear.helix_angle:
            return self.tangential * trig("tan", self._angle("β", self.gear.helix_angle))
        if self.gear.cone_angle:
            return self._separating(trig) * trig("sin", self._angle("δ", self.gear.cone_angle))
        return Number(0.0)

    def _separating(self, trig: Calculator) -> Formula:
        return self.tangential * trig("tan", Given(Symbol("α"), self.gear.pressure_angle, DEG))

    def _angle(self, letter: str, angle: float) -> Given:
        return Given(Symbol(letter, self.name), angle, DEG)

    def _add_with_arm(self, sheet: Worksheet, ref: Ref, formula: Formula) -> None:
        sheet.add(
            ref,
            formula,
            at=self.name,
            mistakes=lambda: [Mistake("radius_for_diameter", formula * either(Number(0.5), 2))],
            asked="unless zero",
        )

    def _add_with_angles(
        self, sheet: Worksheet, ref: Ref, force: Callable[[Calculator], Formula]
    ) -> None:
        def mistakes() -> Iterator[Mistake]:
            yield Mistake("sin_cos_swapped", force(_sin_for_cos))
            yield Mistake("calculator_in_radians", force(_in_radians))
            yield Mistake("sine_for_tangent", force(_sin_for_tan))

        formula = force(Trig)
        sheet.add(
            ref,
            formula,
            at=self.name,
            details={"why": Phrase(f"gear.{self.gear.type}_forces")},
            mistakes=mistakes,
            asked="unless zero",
        )

    def _add_direction(
        self, sheet: Worksheet, force: Ref, heading: Heading, choices: tuple[Heading, ...]
    ) -> None:
        group, _, number = force.name.partition(".")
        sheet.add(
            Ref(f"{group}_direction.{number}", force.symbol),
            Number(_NUMBERS[heading]),
            at=self.name,
            details={"mesh": Phrase(f"mesh.{self.gear.mesh}")},
            options={_NUMBERS[choice]: Phrase(f"option.{choice}") for choice in choices},
        )
