"""The worksheet of a gear shaft: forces, the shaft's end, bending, the diameter, fatigue."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise

from engine.phrases import Amount, Listing, Phrase, Symbol, Wordable, equation
from engine.problems import sizing, torsion
from engine.problems.bending import planes, strength
from engine.problems.bending.data import PLANES
from engine.problems.drive import Drive, is_horsepower, speed_symbol, watts
from engine.problems.gear import fatigue
from engine.problems.gear.data import GearShaft
from engine.problems.gear.forces import MeshForces
from engine.units import DEG, MM, MPA, N_M
from engine.worksheet.formula import ZERO, Formula, Given, Ref, Values, signed
from engine.worksheet.sheet import Conclusion, Datum, Worksheet

MOMENT = Ref("moment", Symbol("T"), N_M)
ALLOWABLE = Ref("allowable_stress", Symbol("[σ]"), MPA)
D_END_REQUIRED = Ref("d_end_required", Symbol("d", "{end_required}"), MM)
D_END = Ref("d_end", Symbol("d", "{end}"), MM)


def worksheet(problem: GearShaft) -> Worksheet:
    sheet = Worksheet()
    stations = problem.stations
    gears = [MeshForces(problem, index) for index in range(len(problem.gears))]
    placed = [(at, gears[at.wheel]) for at in stations if at.wheel is not None]

    sheet.begin("gear_forces")
    torque = _add_torque(sheet, problem)
    for gear in gears:
        gear.add_magnitudes(sheet, torque)
    for gear in gears:
        gear.add_directions(sheet)
    if sum(problem.senses):
        sheet.warnings.append(Phrase("warning.unbalanced_gears"))

    if problem.allowable_shear:
        sheet.begin("shaft_end")
        sized_by = (torque, Given(Symbol("[τ]"), problem.allowable_shear, MPA), sizing.POLAR)
        mistakes = partial(sizing.diameter_mistakes, *sized_by)
        sheet.add(D_END_REQUIRED, sizing.required_diameter(*sized_by), mistakes=mistakes)
        sizing.add_size(sheet, D_END, D_END_REQUIRED, problem, topic="d_end")

    loads = {plane: [gear.load(plane, at) for at, gear in placed] for plane in PLANES}
    for plane in PLANES:
        planes.add_plane(sheet, plane, stations, loads[plane])
    planes.add_resultants(sheet, stations, loads)

    sheet.begin("torques")
    for start, end in pairwise(stations):
        between = placed[0][0].at <= start.at < placed[1][0].at
        sheet.add(
            strength.segment_torque(start, end),
            signed(problem.senses[0], torque) if between else ZERO,
            topic="torque_between_gears",
            at=strength.segment_label(start, end),
            family=torsion.FAMILY,
            asked=between,
        )
    sections = strength.add_critical_section(sheet, problem, loads)

    sheet.begin("diameter")
    strength.add_diameter(sheet, problem, sections, _add_allowable_stress(sheet, problem))
    if problem.fatigue:
        fatigue.add_check(sheet, problem.fatigue, sections)
    if problem.allowable_shear:
        sheet.finals.append(D_END_REQUIRED.name)

    sheet.data = partial(_data, problem)
    sheet.conclude = partial(_conclude, problem)
    return sheet


def _add_torque(sheet: Worksheet, problem: GearShaft) -> Formula:
    if not (problem.power and problem.speed):
        return Given(MOMENT.symbol, problem.torque or 0.0, N_M)
    drive, power = Drive(problem.speed, is_horsepower(problem.power)), watts(problem.power)
    drive.add_omega(sheet)
    mistakes = partial(drive.moment_mistakes, power)
    return sheet.add(MOMENT, drive.moment(power), topic="shaft_moment", mistakes=mistakes)


def _add_allowable_stress(sheet: Worksheet, problem: GearShaft) -> Formula:
    if problem.fatigue and not problem.allowable_stress:
        return sheet.add(ALLOWABLE, fatigue.ultimate(problem.fatigue) / 10)
    return Given(ALLOWABLE.symbol, problem.allowable_stress or 0.0, MPA)


def _data(problem: GearShaft) -> Iterator[Datum]:
    if problem.power and problem.speed:
        yield Datum(Phrase("datum.power"), problem.power, Symbol("P"))
        yield Datum(Phrase("datum.speed"), problem.speed, speed_symbol(problem.speed))
    else:
        yield Datum(Phrase("datum.torque"), Amount(problem.torque or 0, N_M), MOMENT.symbol)
    for name, gear in zip(problem.names, problem.gears, strict=True):
        angles = {"α": gear.pressure_angle, "β": gear.helix_angle, "δ": gear.cone_angle}
        facts: list[Wordable] = [
            Phrase(f"gear.{gear.type}"),
            equation("d", Amount(gear.diameter, MM)),
            *(equation(letter, Amount(angle, DEG)) for letter, angle in angles.items() if angle),
            Phrase("datum.mesh", mesh=Phrase(f"mesh.{gear.mesh}")),
        ]
        for force, heading in (("Ft", gear.tangential), ("Fa", gear.axial)):
            if heading:
                facts.append(Listing((force, Phrase(f"option.{heading}")), " "))
        yield Datum(Phrase("datum.gear", name=name), Listing(facts))
    if problem.allowable_stress:
        allowable = Amount(problem.allowable_stress, MPA)
        yield Datum(Phrase("datum.allowable_stress"), allowable, ALLOWABLE.symbol)
    yield from torsion.material_data(None, problem.allowable_shear, None)
    yield from strength.layout_data(problem, MM)
    if problem.fatigue:
        yield from fatigue.data(problem.fatigue)


def _conclude(problem: GearShaft, values: Values) -> Conclusion:
    findings = strength.findings(problem, values)
    if problem.allowable_shear:
        findings.insert(0, Phrase("finding.shaft_end", d=Amount(values[D_END.name], MM)))
    if not problem.fatigue:
        return Conclusion(tuple(findings))
    checked = fatigue.conclude(problem.fatigue, problem.rounding, values)
    return Conclusion((*findings, *checked.findings), checked.follow_up)
