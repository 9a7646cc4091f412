"""Seeded problem files of every kind, and a plain reader of their quantities."""

import math

KINDS = ("transmission", "bar", "belt", "gear")
ROUNDINGS = ("even", "whole", "0258", "05", "Ra20", "Ra40")
RAISERS = ("fillet", "keyway", "bearing_fit", "press_fit", "sliding_fit")
TANGENTS = {
    "top": ("front", "back"),
    "bottom": ("front", "back"),
    "front": ("up", "down"),
    "back": ("up", "down"),
}
UNITS = {
    "": 1, "%": 0.01, "m": 1, "cm": 0.01, "mm": 1e-3, "N*m": 1, "kN*m": 1e3, "MPa": 1e6,
    "GPa": 1e9, "W": 1, "kW": 1e3, "PS": 735.49875, "rad/s": 1, "rpm": math.pi / 30, "rad": 1,
    "deg": math.pi / 180, "rad/m": 1, "deg/m": math.pi / 180,
}  # fmt: skip


def si(quantity):
    number, _, unit = str(quantity).partition(" ")
    return float(number) * UNITS[unit]


def random_shaft(kind, random):
    return {"kind": kind, **_MAKERS[kind](random)}


def _speed(random):
    return random.choice(
        [f"{random.randrange(100, 1500, 10)} rpm", f"{random.randint(12, 90)} rad/s"]
    )


def _shares(random, count):
    cuts = [0, *sorted(random.sample(range(1, 20), count - 1)), 20]
    return [(cuts[i + 1] - cuts[i]) / 20 for i in range(count)]


def _sizing(random):
    return {"rounding": random.choice(ROUNDINGS), "overstress": random.choice([0, 0, 0.05])}


def _transmission(random):
    driven = random.choice([1, 2, 3, 3, 3, 4, 5])
    unit = random.choice(["kW", "kW", "PS"])
    if random.random() < 0.5:
        pulleys = [{"power": f"{random.randint(4, 40)} {unit}"} for _ in range(driven)]
        driver = {"driver": True}
    else:
        pulleys = [{"share": share} for share in _shares(random, driven)]
        driver = {"driver": True, "power": f"{random.randint(10, 70)} {unit}"}
    pulleys.insert(random.randint(0, driven), driver)
    return {
        "speed": _speed(random),
        "allowable_shear": f"{random.randrange(25, 90, 5)} MPa",
        "allowable_twist": f"{random.choice([0.4, 0.5, 1, 1.5, 2])} deg/m",
        "shear_modulus": "80000 MPa",
        "size_for": random.choice(["strength", "strength", "both"]),
        "bore_ratio": random.choice([0, 0, 0.6, 0.8]),
        "uniform": random.random() < 0.2,
        "lengths": [f"{random.randint(1, 12) / 10} m" for _ in range(driven)],
        "pulleys": pulleys,
        **_sizing(random),
    }


def _segment(random):
    d = random.randint(30, 70)
    section = random.choice(
        [
            {"d": f"{d} mm"},
            {"d": f"{d} mm", "bore": f"{round(d * random.uniform(0.5, 0.8))} mm"},
            {"b": f"{d} mm", "h": f"{round(d * random.choice([0.5, 1, 1.3, 1.5, 2, 3]))} mm"},
        ]
    )
    material = {"shear_modulus": "40 GPa"} if random.random() < 0.15 else {}
    return {"length": f"{random.randint(2, 20) / 10} m", **section, **material}


def _bar(random):
    count, fixed = random.randint(2, 5), random.choice(["left", "right", "both"])
    torques = [random.choice([-1, 1]) * random.randrange(100, 900, 10) for _ in range(count + 1)]
    torques[0] *= fixed == "right"
    torques[-1] *= fixed == "left"
    return {
        "fixed": fixed,
        "shear_modulus": "80000 MPa",
        "allowable_shear": "40 MPa",
        "allowable_twist": "1 deg/m",
        "segments": [_segment(random) for _ in range(count)],
        "torques": [f"{torque} N*m" for torque in torques],
    }


def _layout(random, wheels, pitch):
    """The keys that bent shafts share, and the wheels' places, in any order with the bearings."""
    places = [f"{pitch * at} mm" for at in sorted(random.sample(range(30), wheels + 2))]
    bearings = sorted(random.sample(places, 2), key=si)
    theory = random.choice([{"theory": "III"}, {"theory": "IV"}] * 2 + [{"theory": "Mohr"}])
    if theory["theory"] == "Mohr":
        theory["strength_ratio"] = random.choice([0.25, 0.5, 0.8])
    shared = {"bearings": bearings, **theory, **_sizing(random)}
    return shared, [place for place in places if place not in bearings]


def _belt(random):
    driven = random.choice([1, 2, 2, 3])
    shared, places = _layout(random, driven + 1, 100)
    loads = [{"share": share} for share in _shares(random, driven)]
    loads.insert(random.randint(0, driven), {"driver": True})
    return {
        "power": f"{random.randint(8, 35)} {random.choice(['kW', 'kW', 'PS'])}",
        "speed": _speed(random),
        "allowable_stress": f"{random.randrange(40, 95, 5)} MPa",
        "tension_ratio": random.choice([2, 2, 2, 2.5, 3]),
        "pulleys": [
            {
                "at": at,
                "diameter": f"{random.randint(2, 13) / 10} m",
                "angle": f"{random.randrange(0, 360, 5)} deg",
                **load,
            }
            for at, load in zip(places, loads, strict=True)
        ],
        **shared,
    }


def _gear(random, at):
    axial = random.choice(["left", "right"])
    teeth = random.choice(
        [
            {"type": "spur"},
            {"type": "helical", "helix_angle": f"{random.randint(8, 30)} deg", "axial": axial},
            {"type": "bevel", "cone_angle": f"{random.randint(15, 75)} deg", "axial": axial},
        ]
    )
    diameter = f"{random.randrange(50, 250, 5)} mm"
    return {"at": at, "diameter": diameter, "mesh": random.choice(list(TANGENTS)), **teeth}


def _gear_shaft(random):
    shared, places = _layout(random, 2, 10)
    gears = [_gear(random, at) for at in places]
    gears[0]["tangential"] = random.choice(TANGENTS[gears[0]["mesh"]])
    by_power = {"power": f"{random.randint(5, 30)} kW", "speed": _speed(random)}
    steel, ultimate = random.choice(
        [("20", 400), ("45", 560), ("45", 800), ("45", 870), ("40X", 730), ("40XH", 920)]
    )
    return {
        **random.choice([{"torque": f"{random.randrange(100, 600, 10)} N*m"}, by_power]),
        "allowable_shear": "25 MPa",
        "gears": gears,
        "fatigue": {
            "steel": steel,
            "ultimate": f"{ultimate} MPa",
            "raisers": random.sample(RAISERS, random.randint(1, 3)),
            "finish": random.choice(["ground", "fine_turned", "rough_turned", "unmachined"]),
            "reversing": random.random() < 0.25,
        },
        **shared,
    }


_MAKERS = {"transmission": _transmission, "bar": _bar, "belt": _belt, "gear": _gear_shaft}
