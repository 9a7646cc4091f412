"""The pictures of a gear shaft."""

import math
from dataclasses import replace
from functools import partial

from engine.drawing.figures import Picture, ShaftSheet
from engine.drawing.panels import AxialForce, EndView, EndViews, Label, Part, Shaft
from engine.phrases import Amount, Language, Symbol
from engine.problems.bending.data import PLANES, Station
from engine.problems.bending.pictures import (
    BentPictures,
    bare_shaft,
    positions,
    span_lengths,
    wheel_stations,
)
from engine.problems.gear.data import Gear, GearShaft, Heading, Mesh
from engine.problems.gear.forces import MeshForces
from engine.problems.gear.steps import MOMENT
from engine.problems.pictures import Pen
from engine.units import DEG, MM, N_M
from engine.worksheet.formula import Values

# Seen from the left end, from the front towards up.
_ANGLES: dict[Mesh | Heading, float] = {
    "front": 0.0,
    "top": math.pi / 2,
    "up": math.pi / 2,
    "back": math.pi,
    "bottom": -math.pi / 2,
    "down": -math.pi / 2,
}


def scheme(problem: GearShaft, language: Language) -> Picture:
    pen = Pen(language)
    placed = _placed(problem)
    axial_forces = tuple(
        AxialForce(
            at.number - 1,
            sense=1 if forces.gear.axial == "right" else -1,
            level=round(math.sin(_ANGLES[forces.gear.mesh])),
            label=pen.label(forces.axial.symbol),
        )
        for at, forces in placed
        if forces.gear.axial
    )
    panels = (
        replace(_shaft(problem), axial_forces=axial_forces),
        span_lengths(problem, pen, MM),
        EndViews(pen.text("gear_views"), tuple(_end_view(*each, pen) for each in placed)),
    )
    return ShaftSheet(positions(problem), panels)


def diagrams(
    problem: GearShaft,
    values: Values,
    stage: str,
    language: Language,
    flipped: frozenset[str] = frozenset(),
) -> list[Picture]:
    return _pictures(problem, values, Pen(language, flipped)).after(stage)


def sheet(
    problem: GearShaft, values: Values, language: Language, flipped: frozenset[str] = frozenset()
) -> list[Picture]:
    return _pictures(problem, values, Pen(language, flipped)).whole()


def cut(problem: GearShaft, values: Values, step: str, language: Language) -> Picture | None:
    return _pictures(problem, values, Pen(language)).cut(step)


def _placed(problem: GearShaft) -> list[tuple[Station, MeshForces]]:
    return [(at, MeshForces(problem, index)) for index, at in enumerate(wheel_stations(problem))]


def _shaft(problem: GearShaft) -> Shaft:
    placed = zip(wheel_stations(problem), problem.gears, strict=True)
    wheels = [Part(at.number - 1, gear.type, gear.diameter, _apex(gear)) for at, gear in placed]
    return bare_shaft(problem, wheels)


def _apex(gear: Gear) -> int:
    """The axial force pushes a bevel gear away from the apex of its cone."""
    if gear.type != "bevel":
        return 0
    return 1 if gear.axial == "left" else -1


def _end_view(at: Station, forces: MeshForces, pen: Pen) -> EndView:
    gear = forces.gear
    angles = {"β": gear.helix_angle, "δ": gear.cone_angle}
    labels = (
        Label(pen.text("gear", at=at.letter, name=forces.name)),
        Label(pen.text(gear.type)),
        pen.label(Symbol("d"), Amount(gear.diameter, MM)),
        *(pen.label(Symbol(name), Amount(angle, DEG)) for name, angle in angles.items() if angle),
    )
    force = _ANGLES[gear.tangential] if gear.tangential else None
    return EndView(labels, None, _ANGLES[gear.mesh], force, pen.label(Symbol("F", "t")))


def _pictures(problem: GearShaft, values: Values, pen: Pen) -> BentPictures:
    loads = {plane: [forces.load(plane, at) for at, forces in _placed(problem)] for plane in PLANES}
    shaft = partial(_loaded_shaft, problem, values, pen)
    return BentPictures(problem, shaft, loads, MM, values, pen)


def _loaded_shaft(problem: GearShaft, values: Values, pen: Pen) -> Shaft:
    # The worksheet takes the torque off at the second gear, even if the forces do not balance.
    moment = problem.senses[0] * (problem.torque or values[MOMENT.name])
    torques = tuple(
        pen.load(at.number - 1, MOMENT.symbol, signed, N_M)
        for at, signed in zip(wheel_stations(problem), (moment, -moment), strict=True)
    )
    return replace(_shaft(problem), torques=torques)
