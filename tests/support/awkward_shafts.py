"""Problems to draw: the booklets' examples, and seeded random ones that favour awkward layouts."""

import random
from pathlib import Path

from engine.problems.problem import solve, solve_file

EXAMPLES = Path(__file__).parents[1] / "examples"
KINDS = ("transmission", "bar", "belt", "gear")


def example(name):
    return solve_file((EXAMPLES / f"{name}.toml").read_bytes())


def awkward(kind, seed, count=None):
    dice = random.Random(f"{kind} {seed}")
    build = {"transmission": _transmission, "bar": _bar, "belt": _belt, "gear": _gear}[kind]
    return solve({"kind": kind, **build(dice, count or dice.choice([2, 3, 4, 5, 6, 8, 12]))})


def _length(dice):
    return dice.choice([0.005, 0.125, 0.35, 0.8, 1.1, 4])


def _places(dice, count):
    """Two bearings and the wheels, in any order; a wheel may sit on a bearing."""
    places = [0.0]
    for _ in range(count + 1):
        places.append(round(places[-1] + _length(dice), 3))
    dice.shuffle(places)
    bearings, wheels = places[:2], places[2:]
    if dice.random() < 0.25:
        wheels[0] = bearings[0]
    return [f"{at} m" for at in bearings], [f"{at} m" for at in wheels]


def _transmission(dice, count):
    pulleys = [{"power": f"{dice.choice([0, 0.35, 7.5, 28, 140])} kW"} for _ in range(count - 2)]
    pulleys += [{"power": "12.5 kW"}, {"driver": True}]
    dice.shuffle(pulleys)
    if dice.random() < 0.2:
        pulleys[0]["name"] = "Двигун $x$ 😀"
    return {
        "speed": f"{dice.choice([45, 300, 1450])} rpm",
        "allowable_shear": "30 MPa",
        "allowable_twist": "1 deg/m",
        "shear_modulus": "80 GPa",
        "rounding": dice.choice(["none", "even"]),
        "bore_ratio": dice.choice([0, 0, 0.7]),
        "lengths": [f"{_length(dice)} m" for _ in range(count - 1)],
        "pulleys": pulleys,
    }


def _bar(dice, count):
    sections = [
        {"d": "61.8 mm"},
        {"d": "20 mm"},
        {"d": "120 mm", "bore": "95.5 mm"},
        {"b": "34 mm", "h": "34 mm"},
        {"b": "12.5 mm", "h": "100 mm"},
    ]
    torques = [dice.choice([0, 0, 15, -260, 410, -1850]) for _ in range(count + 1)]
    torques[1] = 240
    return {
        "fixed": dice.choice(["left", "right", "both"]),
        "shear_modulus": "80 GPa",
        "allowable_shear": "60 MPa",
        "segments": [
            {"length": f"{_length(dice)} m", **dice.choice(sections)} for _ in range(count)
        ],
        "torques": [f"{torque} N*m" for torque in torques],
    }


def _belt(dice, count):
    bearings, places = _places(dice, count)
    angles = dice.choice([[0, 180], [10, 90, 135, 180, 225, 300, -30]])
    pulleys = [
        {
            "at": at,
            "diameter": f"{dice.choice([0.2, 0.355, 1.1])} m",
            "angle": f"{dice.choice(angles)} deg",
            **({"share": 1 / (count - 1)} if index else {"driver": True}),
        }
        for index, at in enumerate(places)
    ]
    return {
        "power": "14 kW",
        "speed": f"{dice.choice([100, 900])} rpm",
        "allowable_stress": "70 MPa",
        "theory": dice.choice(["III", "IV", "Mohr"]),
        "strength_ratio": 0.4,
        "bearings": bearings,
        "pulleys": pulleys,
    }


def _gear(dice, _):
    bearings, places = _places(dice, 2)
    gears = []
    for at in places:
        axial = dice.choice(["left", "right"])
        types = [
            {"type": "spur"},
            {"type": "helical", "helix_angle": "12 deg", "axial": axial},
            {"type": "bevel", "cone_angle": "63.435 deg", "axial": axial},
        ]
        mesh = dice.choice(["top", "bottom", "front", "back"])
        diameter = f"{dice.choice([50, 140])} mm"
        gears.append({"at": at, "diameter": diameter, "mesh": mesh, **dice.choice(types)})
    on_top = gears[0]["mesh"] in ("top", "bottom")
    gears[0]["tangential"] = dice.choice(["front", "back"] if on_top else ["up", "down"])
    return {"torque": "240 N*m", "allowable_stress": "80 MPa", "bearings": bearings, "gears": gears}
