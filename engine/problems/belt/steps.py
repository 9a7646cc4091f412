"""The worksheet of a belt-driven shaft, in the order of the booklet's nine parts."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from typing import Literal

from engine.phrases import Amount, Phrase, Symbol
from engine.problems import torsion
from engine.problems.belt.data import Belt
from engine.problems.bending import planes, strength
from engine.problems.bending.data import PLANES, Plane
from engine.problems.bending.planes import Load
from engine.problems.drive import Drive, is_horsepower, speed_symbol, watts
from engine.units import DEG, MPA, N_M, M, N
from engine.worksheet.formula import Formula, Given, Number, Ref, Trig, either, signed
from engine.worksheet.sheet import Conclusion, Datum, Worksheet
from engine.worksheet.step import Mistake

_PROJECTIONS: dict[Plane, Literal["sin", "cos"]] = {"v": "sin", "h": "cos"}


def worksheet(problem: Belt) -> Worksheet:
    sheet = Worksheet()
    pulleys = [_Pulley(problem, index) for index in range(len(problem.pulleys))]
    by_name = sorted(pulleys, key=lambda pulley: (len(pulley.name), pulley.name))
    stations = problem.stations
    placed = [(at, pulleys[at.wheel]) for at in stations if at.wheel is not None]

    sheet.begin("moments")
    drive = Drive(problem.speed, is_horsepower(problem.power))
    drive.add_omega(sheet)
    driver = next(pulley for pulley in pulleys if pulley.data.driver)
    for pulley in by_name:
        pulley.add_moment(sheet, drive, driver)

    sheet.begin("torques")
    torques = torsion.Torques(sheet)
    for start, end in pairwise(stations):
        left = [pulley.external_moment for at, pulley in placed if at.at <= start.at]
        right = [pulley.external_moment for at, pulley in placed if at.at > start.at]
        ref, label = strength.segment_torque(start, end), strength.segment_label(start, end)
        torques.add(ref, label, left, right, asked=bool(left and right))

    sheet.begin("belt_forces")
    for pulley in by_name:
        pulley.add_slack(sheet)
    for pulley in by_name:
        pulley.add_pull(sheet)

    sheet.begin("components")
    for plane in PLANES:
        for pulley in by_name:
            pulley.add_component(sheet, plane)

    loads = {p: [Load(at, pulley.force(p)) for at, pulley in placed] for p in PLANES}
    for plane in PLANES:
        planes.add_plane(sheet, plane, stations, loads[plane])
    planes.add_resultants(sheet, stations, loads)
    sections = strength.add_critical_section(sheet, problem, loads)

    sheet.begin("diameter")
    allowable = Given(Symbol("[σ]"), problem.allowable_stress, MPA)
    strength.add_diameter(sheet, problem, sections, allowable)

    sheet.data = partial(_data, problem)
    sheet.conclude = lambda values: Conclusion(tuple(strength.findings(problem, values)))
    return sheet


class _Pulley:
    """A pulley's steps, from its moment to the two components of its pull."""

    def __init__(self, problem: Belt, index: int) -> None:
        self.problem = problem
        self.data = problem.pulleys[index]
        self.share = problem.shares[index]
        self.name = problem.names[index]
        self.number = index + 1
        self.moment = Ref(f"moment.{self.number}", Symbol("M", self.name), N_M)
        self.slack = Ref(f"slack.{self.number}", Symbol("S", self.name), N)
        self.pull = Ref(f"pull.{self.number}", Symbol("F", self.name), N)

    @property
    def external_moment(self) -> Formula:
        return signed(self.data.sign, self.moment)

    def force(self, plane: Plane) -> Ref:
        return Ref(f"force_{plane}.{self.number}", Symbol("F", f"{self.name}{{{plane}}}"), N)

    def add_moment(self, sheet: Worksheet, drive: Drive, driver: "_Pulley") -> None:
        power = watts(self.problem.power)
        formula = drive.moment(power)
        if self is not driver:
            share = Given(Symbol("k", self.name), self.share)
            power = share * power
            formula = either(drive.moment(power), share * driver.moment)

        def mistakes() -> Iterator[Mistake]:
            yield from drive.moment_mistakes(power)
            if self is not driver:
                yield Mistake("unshared_power", driver.moment)

        sheet.add(self.moment, formula, at=self.name, mistakes=mistakes)

    def add_slack(self, sheet: Worksheet) -> None:
        ratio = self.problem.tension_ratio
        diameter = Given(Symbol("D", self.name), self.data.diameter, M)
        formula = 2 * self.moment / (diameter if ratio == 2 else (Number(ratio) - 1) * diameter)
        sheet.add(
            self.slack,
            formula,
            at=self.name,
            details={"ratio": Amount(ratio)},
            mistakes=lambda: [Mistake("radius_for_diameter", formula / 2)],
        )

    def add_pull(self, sheet: Worksheet) -> None:
        ratio = self.problem.tension_ratio
        one_branch = either(Number(ratio), 1, ratio - 1)
        sheet.add(
            self.pull,
            (ratio + 1) * self.slack,
            at=self.name,
            details={"ratio": Amount(ratio)},
            mistakes=lambda: [Mistake("pull_factor", one_branch * self.slack)],
        )

    def add_component(self, sheet: Worksheet, plane: Plane) -> None:
        angle = Given(Symbol("α", self.name), self.data.angle, DEG)
        formula = self.pull * Trig(_PROJECTIONS[plane], angle)

        def mistakes() -> Iterator[Mistake]:
            other = Trig(_PROJECTIONS["h" if plane == "v" else "v"], angle)
            yield Mistake("sin_cos_swapped", torsion.either_sign(self.pull * other))
            degrees = abs(self.data.angle / DEG.factor) % 180
            for typed in {self.data.angle / DEG.factor, min(degrees, 180 - degrees)}:
                in_radians = Trig(_PROJECTIONS[plane], Given(angle.symbol, typed))
                yield Mistake("calculator_in_radians", torsion.either_sign(self.pull * in_radians))

        sheet.add(
            self.force(plane),
            formula,
            at=self.name,
            details={"angle": Amount(self.data.angle, DEG)},
            family=f"force_{plane}",
            mistakes=mistakes,
            asked="unless zero",
        )


def _data(problem: Belt) -> Iterator[Datum]:
    yield Datum(Phrase("datum.power"), problem.power, Symbol("P"))
    yield Datum(Phrase("datum.speed"), problem.speed, speed_symbol(problem.speed))
    for name, pulley, share in zip(problem.names, problem.pulleys, problem.shares, strict=True):
        label = Phrase("datum.driver" if pulley.driver else "datum.driven", name=name)
        value = Phrase(
            "datum.belt_pulley",
            diameter=Amount(pulley.diameter, M),
            angle=Amount(pulley.angle, DEG),
            share=Amount(share),
        )
        yield Datum(label, value)
    yield Datum(Phrase("datum.tension_ratio"), Amount(problem.tension_ratio))
    allowable = Amount(problem.allowable_stress, MPA)
    yield Datum(Phrase("datum.allowable_stress"), allowable, Symbol("[σ]"))
    yield from strength.layout_data(problem, M)
