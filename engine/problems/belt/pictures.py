"""The pictures of a belt-driven shaft."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from engine.drawing.figures import Picture, ShaftSheet
from engine.drawing.panels import EndView, EndViews, Label, Load, Part, Shaft
from engine.phrases import Amount, Language, Listing, Symbol, Wordable
from engine.problems.belt.data import Belt
from engine.problems.bending import planes
from engine.problems.bending.data import PLANES
from engine.problems.bending.pictures import (
    BentPictures,
    bare_shaft,
    positions,
    span_lengths,
    wheel_stations,
)
from engine.problems.pictures import Pen
from engine.units import DEG, N_M, M, N
from engine.worksheet.formula import Ref, Values


def scheme(problem: Belt, language: Language) -> Picture:
    pen = Pen(language)
    powers, views = [], []
    for index, (at, pulley) in enumerate(
        zip(wheel_stations(problem), problem.pulleys, strict=True)
    ):
        name = problem.names[index]
        if pulley.driver:
            powers.append(pen.label(Symbol("P"), problem.power))
        else:
            share: Wordable = Listing((Amount(problem.shares[index]), "P"), "·")
            powers.append(Label(share.worded(language)))
        labels = (
            Label(pen.text("pulley", at=at.letter, name=name)),
            pen.label(Symbol("D"), Amount(pulley.diameter, M)),
            pen.label(Symbol("α"), Amount(pulley.angle, DEG)),
        )
        views.append(EndView(labels, pull=pulley.angle))
    driver = next(n for n, p in zip(problem.names, problem.pulleys, strict=True) if p.driver)
    panels = (
        _shaft(problem, powers),
        span_lengths(problem, pen, M),
        EndViews(pen.text("belt_views", driver=driver), tuple(views)),
    )
    return ShaftSheet(positions(problem), panels)


def diagrams(
    problem: Belt,
    values: Values,
    stage: str,
    language: Language,
    flipped: frozenset[str] = frozenset(),
) -> list[Picture]:
    return _pictures(problem, values, Pen(language, flipped)).after(stage)


def sheet(
    problem: Belt, values: Values, language: Language, flipped: frozenset[str] = frozenset()
) -> list[Picture]:
    return _pictures(problem, values, Pen(language, flipped)).whole()


def cut(problem: Belt, values: Values, step: str, language: Language) -> Picture | None:
    return _pictures(problem, values, Pen(language)).cut(step)


def _pictures(problem: Belt, values: Values, pen: Pen) -> BentPictures:
    placed = list(enumerate(zip(wheel_stations(problem), problem.names, strict=True), 1))
    loads = {
        plane: [
            planes.Load(at, Ref(f"force_{plane}.{number}", Symbol("F", f"{name}{{{plane}}}"), N))
            for number, (at, name) in placed
        ]
        for plane in PLANES
    }
    return BentPictures(
        problem, partial(_loaded_shaft, problem, values, pen), loads, M, values, pen
    )


def _loaded_shaft(problem: Belt, values: Values, pen: Pen) -> Shaft:
    moments = [
        pen.label(Symbol("M", name), Amount(abs(values[f"moment.{number}"]), N_M))
        for number, name in enumerate(problem.names, 1)
    ]
    return _shaft(problem, moments)


def _shaft(problem: Belt, labels: Sequence[Label]) -> Shaft:
    stations = [at.number - 1 for at in wheel_stations(problem)]
    placed = list(zip(stations, problem.pulleys, labels, strict=True))
    wheels = [Part(station, "pulley", pulley.diameter) for station, pulley, _ in placed]
    torques = tuple(
        Load(station, pulley.sign, label, "driver" if pulley.driver else "load")
        for station, pulley, label in placed
    )
    return replace(bare_shaft(problem, wheels), torques=torques)
