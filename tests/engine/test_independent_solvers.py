"""Random shafts against PyNiteFEA, and rectangles against sectionproperties."""

import math
from random import Random

import pytest
from pytest import approx

from engine.mechanics import rectangles
from engine.problems.problem import solve
from tests.support.frames import bent_frame, twisted_frame
from tests.support.random_shafts import random_shaft, si
from tests.support.students.bending import stations

CASE = "Combo 1"


def shafts(kind, count):
    return (random_shaft(kind, Random(seed)) for seed in range(count))


def assert_twisted_alike(steps, frame, count):
    for i in range(1, count + 1):
        assert steps[f"torque.{i}"] == approx(-frame.members[str(i)].torque(0), abs=1e-6)
        assert steps[f"angle.{i}"] == approx(frame.nodes[str(i)].RX[CASE], abs=1e-10)


def test_transmissions():
    for file in shafts("transmission", 25):
        steps, count = solve(file).sheet.exact, len(file["lengths"])
        pulleys = file["pulleys"]
        whole = sum(si(pulley.get("power", 0)) for pulley in pulleys)
        powers = [
            whole if p.get("driver") else -si(p.get("power", whole * p.get("share", 0)))
            for p in pulleys
        ]
        sections = [
            (8e10, math.pi / 32 * steps[f"d.{i + 1}"] ** 4 * (1 - file["bore_ratio"] ** 4))
            for i in range(count)
        ]
        torques = [power / si(file["speed"]) for power in powers]
        frame = twisted_frame([*map(si, file["lengths"])], sections, torques, walls=[0])
        assert_twisted_alike(steps, frame, count)


def torsion_constant(segment):
    if "d" in segment:
        return math.pi / 32 * (si(segment["d"]) ** 4 - si(segment.get("bore", 0)) ** 4)
    b, h = sorted((si(segment["b"]), si(segment["h"])))
    return rectangles.beta(h / b) * h * b**3


def test_bars():
    for file in shafts("bar", 40):
        steps, segments = solve(file).sheet.exact, file["segments"]
        sections = [(si(s.get("shear_modulus", "80 GPa")), torsion_constant(s)) for s in segments]
        walls = {"A": 0, "B": len(segments)}
        walls.pop({"left": "B", "right": "A"}.get(file["fixed"]), None)
        lengths = [si(segment["length"]) for segment in segments]
        frame = twisted_frame(lengths, sections, [*map(si, file["torques"])], walls.values())
        assert_twisted_alike(steps, frame, len(segments))
        assert steps.get("angle.0", 0) == approx(frame.nodes["0"].RX[CASE], abs=1e-10)
        for wall, node in walls.items():
            reaction = -frame.nodes[str(node)].RxnMX[CASE]
            assert steps[f"reaction.{wall}"] == approx(reaction, abs=1e-6)


@pytest.mark.parametrize("kind", ["belt", "gear"])
def test_bent_shafts(kind):
    for file in shafts(kind, 40):
        sheet = solve(file).sheet
        frame, bearings = bent_frame(file)
        found, equivalents = {}, []
        for name, node in bearings.items():
            found[f"reaction_v.{name}"] = node.RxnFY[CASE]
            found[f"reaction_h.{name}"] = node.RxnFZ[CASE]
        for k in range(1, len(stations(file))):
            member = frame.members[str(k)]
            torque = found[f"torque.{k}"] = -member.torque(0)
            for cut, x in ((f"{k}.right", 0), (f"{k + 1}.left", member.L())):
                v = found[f"bending_v.{cut}"] = -member.moment("Mz", x)
                h = found[f"bending_h.{cut}"] = -member.moment("My", x)
                m = found[f"bending.{cut}"] = math.hypot(v, h)
                ratio = file.get("strength_ratio", 1)
                joined = math.hypot(m, torque * (0.75**0.5 if file["theory"] == "IV" else 1))
                equivalents.append((1 - ratio) / 2 * m + (1 + ratio) / 2 * joined)
        found["equivalent_max"] = max(equivalents)
        ours = {name: sheet.exact[sheet.find(name).name] for name in found}
        assert ours == approx(found, rel=1e-5, abs=1e-2)


@pytest.mark.parametrize("b, h", [(30, 30), (30, 51), (100, 16)])
def test_rectangles(b, h):
    from sectionproperties.analysis import Section
    from sectionproperties.pre.library import rectangular_section

    section = Section(rectangular_section(b=b, d=h).create_mesh(b * h / 120))
    section.calculate_geometric_properties()
    section.calculate_warping_properties()
    peak = section.calculate_stress(mzz=1).get_stress()[0]["sig_zxy_mzz"].max()
    segments = [{"length": "1 m", "b": f"{b} mm", "h": f"{h} mm"}]
    file = {"kind": "bar", "fixed": "left", "shear_modulus": "80 GPa", "segments": segments}
    steps = solve(file | {"torques": ["0 N*m", "1 N*m"]}).sheet.exact
    assert steps["inertia.1"] * 1e12 == approx(section.get_j(), rel=2e-3)
    assert steps["modulus.1"] * 1e9 == approx(1 / peak, rel=1.5e-2)
