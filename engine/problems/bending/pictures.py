"""The pictures of a shaft on two bearings, whatever its wheels."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from engine.drawing.figures import Picture, ShaftSheet
from engine.drawing.panels import (
    Beam,
    Diagram,
    Lengths,
    Load,
    Note,
    Panel,
    Part,
    Piece,
    Role,
    Shaft,
)
from engine.phrases import Symbol
from engine.problems.bending import planes, strength
from engine.problems.bending.data import PLANES, BentShaft, Plane, Station
from engine.problems.bending.planes import Cut
from engine.problems.pictures import ROOMY_STATIONS, Pen, cut_segment, up_to_cut
from engine.problems.torsion import FAMILY
from engine.units import N_M, N, Unit
from engine.worksheet.formula import Formula, Number, Ref, Values

_CURVE_STEPS = 24
_SLIGHT_JUMP = 0.03


def bare_shaft(problem: BentShaft, wheels: Sequence[Part]) -> Shaft:
    stations = problem.stations
    bearings = [Part(at.number - 1, "bearing") for at in stations if at.is_bearing]
    return Shaft((*bearings, *wheels), station_names=tuple(at.letter for at in stations))


def wheel_stations(problem: BentShaft) -> list[Station]:
    """Where each wheel is, in the wheels' order."""
    return [station for station in problem.stations if station.wheel is not None]


def positions(problem: BentShaft) -> tuple[float, ...]:
    return tuple(station.at for station in problem.stations)


def span_lengths(problem: BentShaft, pen: Pen, unit: Unit) -> Lengths:
    return pen.lengths((right - left for left, right in pairwise(positions(problem))), unit)


@dataclass(frozen=True)
class BentPictures:
    """`shaft` gives the shaft with its wheels' moments. `loads` are the worksheet's own."""

    problem: BentShaft
    shaft: Callable[[], Shaft]
    loads: planes.Loads
    length_unit: Unit
    values: Values
    pen: Pen

    def after(self, stage: str) -> list[Picture]:
        if stage == "torques":
            return [self._picture(self.shaft(), self._lengths, self._torque())]
        if stage == "resultant":
            return self._under_shaft([*map(self._bending, PLANES), self._resultant()])
        if stage == "equivalent":
            return self._strength()
        return [self._picture(*self._plane(p)) for p in PLANES if planes.STAGES[p] == stage]

    def whole(self) -> list[Picture]:
        vertical, horizontal = map(self._plane, PLANES)
        if self._is_crowded:
            return [self._picture(*vertical), self._picture(*horizontal), *self._strength(True)]
        beam, _, moments = horizontal
        return [self._picture(*vertical, beam, moments), *self._strength()]

    def cut(self, step: str) -> Picture | None:
        if segment := cut_segment(step):
            torque = strength.segment_torque(*self._stations[segment - 1 : segment + 1])
            part = self.shaft().left_of(segment, self.pen.unknown_torque(segment, torque.symbol))
            stations = up_to_cut(positions(self.problem), segment)
            return ShaftSheet(stations, (part, self.pen.note("cut_torque")))
        for plane in PLANES:
            for station in self._stations:
                for section in planes.cuts(station, self.loads[plane]):
                    if section.bending(plane).name == step:
                        return self._bending_cut(plane, section)
        return None

    @cached_property
    def _stations(self) -> list[Station]:
        return self.problem.stations

    @property
    def _is_crowded(self) -> bool:
        return len(self._stations) > ROOMY_STATIONS

    @property
    def _lengths(self) -> Lengths:
        return span_lengths(self.problem, self.pen, self.length_unit)

    def _picture(self, *panels: Panel) -> ShaftSheet:
        return ShaftSheet(positions(self.problem), panels)

    def _under_shaft(self, diagrams: Sequence[Diagram]) -> list[Picture]:
        shown = diagrams[-1:] if self._is_crowded else diagrams
        return [self._picture(replace(self.shaft(), torques=()), *shown)]

    def _strength(self, complete: bool = False) -> list[Picture]:
        """The equivalent moment under its two sources, or after them if they do not fit."""
        critical = round(self.values[strength.CRITICAL.name]) - 1
        note = Note(self.pen.text("critical", at=self._stations[critical].letter), "alert")
        sources = [self._torque(), self._resultant()]
        head = [self.shaft()] if self._is_crowded else [self.shaft(), *sources]
        marked = replace(self._picture(*head, self._equivalent(), note), critical=critical)
        return [self._picture(self.shaft(), *sources), marked] if complete else [marked]

    def _plane(self, plane: Plane) -> tuple[Beam, Lengths, Diagram]:
        return self._beam(plane), self._lengths, self._bending(plane)

    def _beam(self, plane: Plane) -> Beam:
        bearings = [station for station in self._stations if station.is_bearing]
        loads = self.loads[plane]
        forces = [self._load(load.station, load.force, N) for load in loads]
        reactions = [self._load(at, planes.reaction(plane, at), N, "reaction") for at in bearings]
        # A couple that raises the moment to its right turns clockwise on the page.
        couples = [self._load(x.station, -x.couple, N_M, "couple") for x in loads if x.couple]
        return Beam(
            title=self.pen.text(f"plane_{plane}"),
            station_names=tuple(station.letter for station in self._stations),
            supports=tuple(station.number - 1 for station in bearings),
            forces=(*(force for force in forces if force.sense), *reactions),
            couples=tuple(couples),
        )

    def _load(self, station: Station, formula: Formula, unit: Unit, role: Role = "load") -> Load:
        symbol = next(formula.references()).symbol
        return self.pen.load(station.number - 1, symbol, formula.value(self.values), unit, role)

    def _bending_cut(self, plane: Plane, section: Cut) -> Picture:
        here = section.station
        # What acts at the station itself is on the part only if the cut is just beyond it.
        beyond = section.side == "right" or here.number == 1
        kept = self._stations[: here.number]
        places = [station.at for station in kept] + [here.at + 1e-6] * beyond
        end = len(places) - 1
        beam = self._beam(plane)
        forces = tuple(force for force in beam.forces if force.station < end)
        couples = [c for c in beam.couples if section.passes(self._stations[c.station])]
        unknown = Load(end, 1, self.pen.label(section.bending(plane).symbol, "?"), "unknown")
        names = tuple(station.letter for station in kept) + ("",) * beyond
        part = Beam(beam.title, names, (), forces, (*couples, unknown), cut=end)
        arms = [
            self.pen.length(index, end, here.at - kept[index].at, self.length_unit)
            for index in sorted({force.station for force in forces if force.sense}, reverse=True)
        ]
        return ShaftSheet(tuple(places), (part, Lengths(tuple(arms)), self.pen.note("cut_bending")))

    def _ends(
        self, ref: Callable[[Cut], Ref], loads: Sequence[planes.Load]
    ) -> list[tuple[float, float]]:
        """A moment at the two ends of each segment."""
        sides = [planes.cuts(station, loads) for station in self._stations]
        return [
            (self.values[ref(left[-1]).name], self.values[ref(right[0]).name])
            for left, right in pairwise(sides)
        ]

    def _in_plane(self, plane: Plane) -> list[tuple[float, float]]:
        return self._ends(lambda section: section.bending(plane), self.loads[plane])

    def _bending(self, plane: Plane) -> Diagram:
        symbol, family = Symbol("M", f"{{{plane}}}"), f"bending_{plane}"
        return self.pen.diagram("bending", symbol, N_M, self._in_plane(plane), family)

    def _torques(self) -> list[float]:
        return [self.values[strength.segment_torque(*e).name] for e in pairwise(self._stations)]

    def _torque(self) -> Diagram:
        return self.pen.torque_diagram(self._torques(), FAMILY)

    def _resultants(self) -> list[list[float]]:
        stated = self._ends(lambda section: section.resultant, [*self.loads["v"], *self.loads["h"]])
        return [
            _through(list(map(math.hypot, _straight(*v), _straight(*h))), *ends)
            for v, h, ends in zip(self._in_plane("v"), self._in_plane("h"), stated, strict=True)
        ]

    def _resultant(self) -> Diagram:
        symbol = Symbol("M", "{resultant}")
        return self.pen.diagram("resultant", symbol, N_M, self._resultants(), None)

    def _equivalent(self) -> Diagram:
        def joined(moment: float, torque: float) -> float:
            shaft, parts = self.problem, (Number(moment), Number(torque))
            return strength.equivalent_moment(shaft, shaft.theory, *parts).value({})

        curves = [
            [joined(moment, torque) for moment in moments]
            for moments, torque in zip(self._resultants(), self._torques(), strict=True)
        ]
        # A station's step is the larger of its two sides; the smaller is as computed.
        stated = [self.values[f"equivalent.{station.number}"] for station in self._stations]
        before = [0.0, *(curve[-1] for curve in curves)]
        after = [*(curve[0] for curve in curves), 0.0]

        def side(station: int, own: float, other: float) -> float:
            return stated[station] if own >= other * (1 - 1e-9) else own

        fitted = [
            _through(curve, side(i, curve[0], before[i]), side(i + 1, curve[-1], after[i + 1]))
            for i, curve in enumerate(curves)
        ]
        diagram = self.pen.diagram("equivalent", Symbol("M", "{equivalent}"), N_M, fitted, None)
        return replace(diagram, pieces=_without_slight_jumps(diagram.pieces), peak_marked=True)


def _without_slight_jumps(pieces: Sequence[Piece]) -> tuple[Piece, ...]:
    """Where a jump is too small to see, only its larger side keeps a label."""
    slight = _SLIGHT_JUMP * max(max(piece.ordinates) for piece in pieces)
    kept = list(pieces)
    for index, (left, right) in enumerate(pairwise(pieces)):
        jump = right.ordinates[0] - left.ordinates[-1]
        if 0 < jump < slight:
            kept[index] = replace(kept[index], end="")
        elif 0 < -jump < slight:
            kept[index + 1] = replace(right, start="")
    return tuple(kept)


def _straight(start: float, end: float) -> list[float]:
    return [start + (end - start) * step / _CURVE_STEPS for step in range(_CURVE_STEPS + 1)]


def _through(curve: Sequence[float], start: float, end: float) -> list[float]:
    """The curve, tilted to end at these values: a student's own may be rounded, or wrong."""
    tilt = _straight(start - curve[0], end - curve[-1])
    inner = [max(0.0, value + lift) for value, lift in zip(curve, tilt, strict=True)][1:-1]
    return [start, *inner, end]
