"""Reactions and bending moments in one plane, and the resultant of the two planes."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial

from engine.phrases import Phrase, Symbol
from engine.problems.bending.data import PLANES, Plane, Station
from engine.problems.torsion import term_mistakes
from engine.units import N_M, M, N
from engine.worksheet.decisions import Direction
from engine.worksheet.formula import (
    Formula,
    Given,
    IfStated,
    Later,
    Negated,
    Ref,
    Root,
    either,
    largest,
    signed,
    total,
)
from engine.worksheet.sheet import Worksheet
from engine.worksheet.step import Mistake

DIRECTIONS: Mapping[Plane, Mapping[int, Phrase]] = {
    "v": {1: Phrase("option.up"), -1: Phrase("option.down")},
    "h": {1: Phrase("option.front"), -1: Phrase("option.back")},
}
STAGES: Mapping[Plane, str] = {"v": "vertical", "h": "horizontal"}


@dataclass(frozen=True)
class Load:
    """What acts at a station in one plane. The couple is the jump in the bending moment."""

    station: Station
    force: Formula
    couple: Formula | None = None


Loads = Mapping[Plane, Sequence[Load]]


@dataclass(frozen=True)
class Cut:
    """A section at a station, or just to one `side` of it where the moment jumps."""

    station: Station
    side: str = ""

    def ref(self, group: str, subscript: str) -> Ref:
        return _moment_at(group, subscript, self.station.number, self.station.letter, self.side)

    def bending(self, plane: Plane) -> Ref:
        return self.ref(f"bending_{plane}", f"{{{plane}}}")

    @property
    def resultant(self) -> Ref:
        return self.ref("bending", "{resultant}")

    @property
    def place(self) -> Phrase:
        return Phrase(f"section.{self.side or 'at'}", at=self.station.letter)

    def passes(self, station: Station) -> bool:
        """Whether a couple at that station lies to the left of the cut."""
        return station.at < self.station.at or (station == self.station and self.side == "right")


@cache
def _moment_at(group: str, subscript: str, number: int, letter: str, side: str) -> Ref:
    name = f"{group}.{number}" + (f".{side}" if side else "")
    mark = {"left": "−", "right": "+"}.get(side, "")
    return Ref(name, Symbol("M", subscript, letter + mark), N_M)


def cuts(station: Station, loads: Sequence[Load]) -> list[Cut]:
    jumps = any(load.couple and load.station == station for load in loads)
    return [Cut(station, "left"), Cut(station, "right")] if jumps else [Cut(station)]


def reaction(plane: Plane, bearing: Station) -> Ref:
    symbol = Symbol("R", f"{bearing.letter}{{{plane}}}")
    return Ref(f"reaction_{plane}.{bearing.letter}", symbol, N)


def add_plane(
    sheet: Worksheet, plane: Plane, stations: Sequence[Station], loads: Sequence[Load]
) -> None:
    sheet.begin(STAGES[plane])
    a, b = (station for station in stations if station.is_bearing)
    _add_reaction(sheet, plane, a, b, loads, stations)
    _add_reaction(sheet, plane, b, a, loads, stations)
    for bearing in (a, b):
        force = reaction(plane, bearing)
        if not sheet.is_zero(force):
            sheet.add(
                Ref(f"direction_{plane}.{bearing.letter}", force.symbol),
                Direction(force),
                topic="reaction_direction",
                at=bearing.letter,
                details=_plane_in_words(plane),
                options=DIRECTIONS[plane],
            )
    supports = [Load(bearing, reaction(plane, bearing)) for bearing in (a, b)]
    everything = sorted([*loads, *supports], key=lambda load: load.station.at)
    along = [cut for station in stations for cut in cuts(station, loads)]
    for last, cut in zip([None, *along], along, strict=False):
        _add_bending(sheet, plane, cut, last, everything, stations)


def add_resultants(sheet: Worksheet, stations: Sequence[Station], loads: Loads) -> None:
    sheet.begin("resultant")
    for station in stations:
        for cut in cuts(station, [*loads["v"], *loads["h"]]):
            _add_resultant(sheet, cut, stations, loads)


def largest_in_planes(stations: Sequence[Station], loads: Loads) -> Formula:
    """Each plane's largest moment, joined as if they acted in one section."""
    largest_moments = (
        largest(abs(cut.bending(plane)) for at in stations for cut in cuts(at, loads[plane]))
        for plane in PLANES
    )
    return Root(total(moment**2 for moment in largest_moments))


@cache
def _plane_in_words(plane: Plane) -> Mapping[str, object]:
    return {"plane": Phrase(f"plane.{plane}"), "positive": Phrase(f"plane.positive_{plane}")}


def _arm(a: Station, b: Station) -> Formula:
    left, right = (a, b) if a.at < b.at else (b, a)
    return Given(Symbol("l", left.letter + right.letter), right.at - left.at, M)


def _moment(force: Formula, arm: Formula) -> Formula:
    """Keeps a force's minus in front of the whole term, where a hand would write it."""
    return -(force.operand * arm) if isinstance(force, Negated) else force * arm


def _wrong_arms(
    terms: Sequence[Formula], levers: Sequence[Load], pivot: Station, stations: Sequence[Station]
) -> Iterator[Formula]:
    """The sum with one force's arm cut short at a neighbour, or measured from the left end."""
    for index, load in enumerate(levers):
        number = load.station.number
        towards = stations[number if number < pivot.number else number - 2]
        true_arm = _arm(load.station, pivot)
        for start, end in {(load.station, towards), (stations[0], load.station)}:
            if start != end and {start, end} != {load.station, pivot}:
                slipped = terms[index] * _arm(start, end) / true_arm
                yield total([*terms[:index], slipped, *terms[index + 1 :]])


def _add_reaction(
    sheet: Worksheet,
    plane: Plane,
    bearing: Station,
    pivot: Station,
    loads: Sequence[Load],
    stations: Sequence[Station],
) -> None:
    """From the moments about the other bearing, `pivot`."""
    side = 1 if bearing.at > pivot.at else -1
    levers = [load for load in loads if load.station != pivot]
    of_forces = [
        signed(side * (pivot.at - load.station.at), _moment(load.force, _arm(load.station, pivot)))
        for load in levers
    ]
    terms = of_forces + [signed(side, load.couple) for load in loads if load.couple]
    span = _arm(bearing, pivot)
    other = reaction(plane, pivot)
    forces = [load.force for load in loads]
    formula = either(total(terms) / span, IfStated(-total([*forces, other]), other))

    def mistakes() -> Iterator[Mistake]:
        if len(terms) > len(of_forces):
            yield Mistake("couple_ignored", total(of_forces) / span)
        yield Mistake("lever_arm", -total(forces) - total(terms) / span)
        for moments in _wrong_arms(terms, levers, pivot, stations):
            yield Mistake("lever_arm", moments / span)
        for cause, moments, _ in term_mistakes(terms):
            yield Mistake(cause, moments / span)

    sheet.add(
        reaction(plane, bearing),
        formula,
        topic="bearing_reaction",
        at=bearing.letter,
        details={**_plane_in_words(plane), "pivot": pivot.letter},
        family=f"reaction_{plane}",
        mistakes=mistakes,
        asked=not all(sheet.is_zero(term) for term in [*forces, *terms]),
    )


def _add_bending(
    sheet: Worksheet,
    plane: Plane,
    cut: Cut,
    last: Cut | None,
    loads: Sequence[Load],
    stations: Sequence[Station],
) -> None:
    here = cut.station

    def one_side(sign: int) -> tuple[list[Load], list[Formula], list[Formula]]:
        """The forces to the left (1) or right (−1) of the cut, their moments, and the couples."""
        levers = [load for load in loads if sign * (here.at - load.station.at) > 0]
        couples = [
            signed(sign, load.couple)
            for load in loads
            if load.couple and cut.passes(load.station) == (sign > 0)
        ]
        return levers, [_moment(x.force, _arm(x.station, here)) for x in levers], couples

    def from_side(sign: int) -> Formula:
        _, of_forces, couples = one_side(sign)
        return total(of_forces + couples)

    routes = [from_side(1), Later(partial(from_side, -1))]
    if last and last.station.number > 1:
        routes.insert(1, Later(partial(_from_last, plane, cut, last, loads)))

    def mistakes() -> Iterator[Mistake]:
        for levers, of_forces, couples in map(one_side, (1, -1)):
            if couples:
                yield Mistake("couple_ignored", total(of_forces))
            for moments in _wrong_arms(of_forces + couples, levers, here, stations):
                yield Mistake("lever_arm", moments)
            yield from term_mistakes(of_forces + couples)

    sheet.add(
        cut.bending(plane),
        either(*routes),
        topic="bending_in_plane",
        at=here.letter,
        details={**_plane_in_words(plane), "place": cut.place},
        family=f"bending_{plane}",
        mistakes=mistakes,
        asked="unless zero",
    )


def _from_last(plane: Plane, cut: Cut, last: Cut, loads: Sequence[Load]) -> Formula:
    """The moment at the last cut, plus the shear force times the span, or plus the couple."""
    if last.station == cut.station:
        change = total(load.couple for load in loads if load.couple and load.station == cut.station)
    else:
        shear = total(load.force for load in loads if load.station.at <= last.station.at)
        change = shear * _arm(last.station, cut.station)
    return IfStated(last.bending(plane) + change, last.bending(plane))


def _add_resultant(sheet: Worksheet, cut: Cut, stations: Sequence[Station], loads: Loads) -> None:
    vertical, horizontal = (
        (cut if cut in cuts(cut.station, loads[plane]) else Cut(cut.station)).bending(plane)
        for plane in PLANES
    )
    formula = Root(vertical**2 + horizontal**2)

    def mistakes() -> Iterator[Mistake]:
        added = either(abs(vertical) + abs(horizontal), abs(vertical + horizontal))
        yield Mistake("added_planes", added)
        yield Mistake("maxima_combined", largest_in_planes(stations, loads))

    sheet.add(
        cut.resultant,
        formula,
        at=cut.station.letter,
        details={"place": cut.place},
        mistakes=mistakes,
        asked="unless zero",
    )
