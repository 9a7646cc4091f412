"""The worksheet of a built-in bar: reactions, torques, sections, stresses, angles, checks."""

from collections.abc import Iterator, Sequence
from functools import partial

from engine.phrases import Amount, Phrase, Symbol
from engine.problems import torsion
from engine.problems.bar.data import Bar
from engine.problems.bar.sections import section
from engine.problems.torsion import Span
from engine.units import DEG, MM, MM3, MPA, N_M, RAD, M
from engine.worksheet.decisions import AtMost, Direction
from engine.worksheet.formula import (
    ZERO,
    Formula,
    Given,
    IfStated,
    Ref,
    Values,
    either,
    signed,
    total,
)
from engine.worksheet.sheet import Conclusion, Datum, Worksheet
from engine.worksheet.step import AnswerType, Mistake

REACTION_A = Ref("reaction.A", Symbol("M", "A"), N_M)
REACTION_B = Ref("reaction.B", Symbol("M", "B"), N_M)
STRESS_MAX = Ref("stress_max", Symbol("τ", "max"), MPA)
STRONG_ENOUGH = Ref("strong_enough", Symbol("τmax ≤ [τ]"))

_SENSES = {1: Phrase("option.anticlockwise"), -1: Phrase("option.clockwise")}


def worksheet(problem: Bar) -> Worksheet:
    sheet = Worksheet()
    spans = [
        Span(n, s.length, s.shear_modulus or problem.shear_modulus or 0, section(s).subscript)
        for n, s in enumerate(problem.segments, 1)
    ]
    # Between two walls the reactions depend on the sections.
    if problem.fixed == "both":
        _add_sections(sheet, problem, spans)
    _add_reactions(sheet, problem, spans)
    _add_torques(sheet, problem, spans)
    if problem.fixed != "both":
        _add_sections(sheet, problem, spans)

    sheet.begin("stresses")
    for span in spans:
        _add_stress(sheet, span)

    sheet.begin("angles")
    for span in spans:
        torsion.add_twist(sheet, span)
    _add_angles(sheet, problem, spans)

    sheet.begin("checks")
    if problem.allowable_shear:
        torsion.add_largest(sheet, STRESS_MAX, [_stress(span) for span in spans])
        condition = AtMost(STRESS_MAX, Given(Symbol("[τ]"), problem.allowable_shear, MPA))
        sheet.add(STRONG_ENOUGH, condition, answer_type=AnswerType.YES_NO)
    if problem.allowable_twist:
        for span in spans:
            torsion.add_twist_rate(sheet, span)
        torsion.add_stiffness_check(sheet, spans, problem.allowable_twist)
        sheet.finals.append(torsion.TWIST_RATE_MAX.name)
    sheet.finals.extend(_stress(span).name for span in spans)

    sheet.data = partial(_data, problem, spans)
    for index in (0,) * problem.fixed_left + (-1,) * problem.fixed_right:
        if problem.torques[index]:
            torque = Amount(abs(problem.torques[index]), N_M)
            sheet.warnings.append(Phrase("warning.torque_at_wall", torque=torque))
    sheet.conclude = partial(_conclude, problem, spans)
    return sheet


def applied_symbols(problem: Bar) -> dict[int, Symbol]:
    """M₁, M₂, … for the torques that are not zero, by their index from the left end."""
    loaded = (index for index, torque in enumerate(problem.torques) if torque)
    return {index: Symbol("M", str(number)) for number, index in enumerate(loaded, 1)}


def _applied(problem: Bar, start: int = 0, end: int | None = None) -> list[Formula]:
    """The signed torques from index `start` up to, but without, `end`."""
    return [
        signed(problem.torques[index], Given(symbol, abs(problem.torques[index]), N_M))
        for index, symbol in applied_symbols(problem).items()
        if start <= index and (end is None or index < end)
    ]


def _modulus(span: Span) -> Ref:
    symbol = Symbol("W", f"{span.inertia_subscript}{span.number}")
    return Ref(f"modulus.{span.number}", symbol, MM3)


def _stress(span: Span) -> Ref:
    return Ref(f"stress.{span.number}", Symbol("τ", str(span.number)), MPA)


def _add_sections(sheet: Worksheet, problem: Bar, spans: Sequence[Span]) -> None:
    sheet.begin("sections")
    first_alike: dict[tuple[float, ...], Span] = {}
    for span, segment in zip(spans, problem.segments, strict=True):
        shape = section(segment)
        first = first_alike.setdefault((segment.d, segment.bore, segment.b, segment.h), span)
        add = partial(sheet.add, at=span.label, details=shape.details, asked=first is span)
        modulus, inertia = shape.modulus, shape.inertia
        if first is not span:
            modulus, inertia = either(_modulus(first), modulus), either(first.inertia, inertia)
        topic = segment.shape
        add(_modulus(span), modulus, topic=f"modulus_{topic}", mistakes=shape.modulus_mistakes)
        add(span.inertia, inertia, topic=f"inertia_{topic}", mistakes=shape.inertia_mistakes)


def _add_reactions(sheet: Worksheet, problem: Bar, spans: Sequence[Span]) -> None:
    sheet.begin("reactions")
    opposed = [-torque for torque in _applied(problem)]
    if problem.fixed == "both":
        _add_redundant_reaction(sheet, problem, spans)
        opposed.append(-REACTION_A)
    reaction = REACTION_A if problem.fixed == "left" else REACTION_B

    def mistakes() -> Iterator[Mistake]:
        yield Mistake("added_magnitudes", torsion.either_sign(total(map(abs, opposed))))
        yield from torsion.term_mistakes(opposed)

    formula = total(opposed)
    if problem.fixed == "both":
        beyond = [total(_applied(problem, start=span.number)) for span in spans]
        formula = either(formula, _compatible(beyond, spans))
    sheet.add(reaction, formula, at=reaction.symbol.sub, family="reaction", mistakes=mistakes)
    for ref in (REACTION_A, REACTION_B):
        if ref.name in sheet.steps and not sheet.is_zero(ref):
            sense = Ref(f"sense.{ref.symbol.sub}", ref.symbol)
            sheet.add(sense, Direction(ref), at=ref.symbol.sub, options=_SENSES)


def _add_redundant_reaction(sheet: Worksheet, problem: Bar, spans: Sequence[Span]) -> None:
    before = [total(_applied(problem, end=span.number)) for span in spans]
    by_balance = IfStated(-total([*_applied(problem), REACTION_B]), REACTION_B)

    def mistakes() -> Iterator[Mistake]:
        by_length = total(torque * span.l for torque, span in zip(before, spans, strict=True))
        yield Mistake("stiffness_ignored", -by_length / total(span.l for span in spans))
        yield Mistake("reaction_ignored", -total(_applied(problem)))

    sheet.add(
        REACTION_A,
        either(_compatible(before, spans), by_balance),
        topic="reaction_redundant",
        at="A",
        family="reaction",
        mistakes=mistakes,
    )


def _compatible(torques: Sequence[Formula], spans: Sequence[Span]) -> Formula:
    """The reaction at a wall that undoes the twist which these segment torques would give."""
    one_material = len({span.shear_modulus for span in spans}) == 1
    rigidities = [span.inertia if one_material else span.g * span.inertia for span in spans]
    parts = list(zip(torques, spans, rigidities, strict=True))
    twist = total(t * span.l / rigidity for t, span, rigidity in parts if t is not ZERO)
    return -twist / total(span.l / rigidity for _, span, rigidity in parts)


def _add_torques(sheet: Worksheet, problem: Bar, spans: Sequence[Span]) -> None:
    sheet.begin("torques")
    torques = torsion.Torques(sheet, reactions=(REACTION_A, REACTION_B))
    for span in spans:
        left = [REACTION_A] * problem.fixed_left + _applied(problem, end=span.number)
        right = _applied(problem, start=span.number) + [REACTION_B] * problem.fixed_right
        torques.add(span.torque, span.label, left, right)


def _add_stress(sheet: Worksheet, span: Span) -> None:
    formula = span.torque / _modulus(span)
    sheet.add(
        _stress(span),
        formula,
        at=span.label,
        family=torsion.FAMILY,
        mistakes=lambda: [Mistake("wrong_modulus", 2 * formula)],
    )


def _add_angles(sheet: Worksheet, problem: Bar, spans: Sequence[Span]) -> None:
    if problem.fixed == "right":
        sheet.add(torsion.angle(len(spans)), ZERO, topic="angle_at_wall", asked=False)
        for index in reversed(range(len(spans))):
            _add_angle_from_right(sheet, spans[index:])
        sheet.finals.append(torsion.angle(0).name)
        return
    for index, span in enumerate(spans):
        to_wall = spans[index + 1 :] if problem.fixed == "both" else None
        torsion.add_angle(sheet, span, spans[:index], to_wall)
    # The last angle between two walls is zero whatever the work, so it tells nothing.
    sheet.finals.append(torsion.angle(len(spans) - problem.fixed_right).name)


def _add_angle_from_right(sheet: Worksheet, to_wall: Sequence[Span]) -> None:
    """The angle at the left end of the first of these spans."""
    span = to_wall[0]
    formula = -span.twist
    if len(to_wall) > 1:
        formula = either(torsion.angle(span.number) + formula, -total(s.twist for s in to_wall))

    def mistakes() -> Iterator[Mistake]:
        yield from torsion.degree_mistakes(formula)
        yield Mistake("not_cumulative", -span.twist)

    # Adding the twists up from the wall is as common as subtracting them, so these angles
    # keep a sign convention of their own.
    sheet.add(
        torsion.angle(span.number - 1),
        formula,
        topic="angle_from_right",
        at=span.label,
        family="angle",
        mistakes=mistakes,
    )


def _data(problem: Bar, spans: Sequence[Span]) -> Iterator[Datum]:
    yield Datum(Phrase("datum.fixed"), Phrase(f"fixed.{problem.fixed}"))
    for span, segment in zip(spans, problem.segments, strict=True):
        sizes = {name: Amount(getattr(segment, name), MM, 5) for name in ("d", "bore", "b", "h")}
        shape = Phrase(f"datum.{segment.shape}", length=Amount(segment.length, M), **sizes)
        label = Phrase("datum.segment", at=span.label)
        yield Datum(label, shape)
        if segment.shear_modulus:
            yield Datum(label, Amount(segment.shear_modulus, MPA), Symbol("G"))
    for index, symbol in applied_symbols(problem).items():
        torque = problem.torques[index]
        label = Phrase("datum.applied_torque", sense=_SENSES[1 if torque > 0 else -1])
        yield Datum(label, Amount(abs(torque), N_M), symbol)
    yield from torsion.material_data(
        problem.shear_modulus, problem.allowable_shear, problem.allowable_twist
    )


def _conclude(problem: Bar, spans: Sequence[Span], values: Values) -> Conclusion:
    worst = max(spans, key=lambda span: abs(values[_stress(span).name]))
    stress = Amount(abs(values[_stress(worst).name]), MPA, 3)
    turned = max((values.get(torsion.angle(k).name, 0.0) for k in range(len(spans) + 1)), key=abs)
    findings = [
        Phrase("finding.largest_stress", stress=stress, at=worst.label),
        Phrase(
            "finding.largest_angle", radians=Amount(turned, RAD, 3), degrees=Amount(turned, DEG, 3)
        ),
    ]
    if problem.allowable_shear:
        verdict = "finding.strong" if values[STRONG_ENOUGH.name] else "finding.not_strong"
        findings.append(Phrase(verdict, stress=stress, limit=Amount(problem.allowable_shear, MPA)))
    if problem.allowable_twist:
        findings.append(torsion.stiffness_finding(values, problem.allowable_twist))
    return Conclusion(tuple(findings))
