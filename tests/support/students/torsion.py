"""Torsion as the booklets work it: transmission shafts and built-in bars."""

import math

from tests.support.random_shafts import si
from tests.support.students.paper import add, between, term_slips

_DEGREES = 180 / math.pi
_YOUNGS_MODULUS = 2e11
# Saint-Venant's coefficients as strength-of-materials textbooks print them.
_RATIOS = (1, 1.5, 2, 3, 4, 6, 8, 10)
_ALPHA = list(zip(_RATIOS, (0.208, 0.231, 0.246, 0.267, 0.282, 0.299, 0.307, 0.313), strict=True))
_BETA = list(zip(_RATIOS, (0.141, 0.196, 0.229, 0.263, 0.281, 0.299, 0.307, 0.313), strict=True))


class Drive:
    """Writes ω, and then the moment of any power."""

    def __init__(self, paper, speed, power):
        self.paper = paper
        self.rpm = float(speed.split()[0]) if speed.endswith("rpm") else None
        self.in_horsepower = power.endswith("PS")
        self.omega = si(speed)
        if self.rpm:
            slips = {"rpm_as_rad_s": self.rpm, "missing_two_pi": self.rpm / 60}
            self.omega = paper.write("omega", paper.pi * self.rpm / 30, "rad/s", **slips)

    def moment(self, step, watts, **mistakes):
        shortcuts = self.paper.habits.shortcuts
        if self.in_horsepower and shortcuts:
            watts *= 736 / si("1 PS")
        by_constant = self.rpm and shortcuts and self.paper.habits.by_sum
        moment = 9.55 * watts / self.rpm if by_constant else watts / self.omega
        if self.rpm:
            mistakes |= {"rpm_as_rad_s": watts / self.rpm, "missing_two_pi": watts * 60 / self.rpm}
        if self.in_horsepower:
            mistakes["kilowatt_constant"] = moment * 1000 / 736
        elif self.rpm:
            mistakes["horsepower_constant"] = 7.03 * watts / self.rpm
        return self.paper.write(step, moment, "N*m", **mistakes)

    def moments(self, pulleys, whole):
        """The signed moments from the left. `whole` is the driver's power."""
        driver = next(i for i, pulley in enumerate(pulleys, 1) if pulley.get("driver"))
        driving = self.moment(f"moment.{driver}", whole)
        moments = {driver: driving}
        taken = sum(si(pulley.get("share", 0)) for pulley in pulleys)
        for i, pulley in enumerate(pulleys, 1):
            if i == driver:
                continue
            step, share = f"moment.{i}", si(pulley.get("share", 1 - taken))
            if "power" not in pulley and self.paper.habits.cautious:
                moments[i] = -self.paper.write(step, share * driving, "N*m", unshared_power=driving)
            else:
                watts = si(pulley["power"]) if "power" in pulley else share * whole
                moments[i] = -self.moment(step, watts, unshared_power=driving)
        return [moments[i] for i in sorted(moments)]


def torque(paper, step, left, right, walls=(False, False)):
    """From the moments on one side of the cut. `walls` says which sides end in a reaction."""
    from_right = paper.from_right(left, right)
    terms = [-moment for moment in reversed(right)] if from_right else left
    mistakes = {}
    if len(terms) > 1:
        added = math.copysign(sum(map(abs, terms)), terms[0])
        mistakes = {"pulley_moment_only": terms[-1], "added_magnitudes": added}
        mistakes |= term_slips(terms)
        if walls[from_right]:
            mistakes["reaction_ignored"] = add(*terms[1:])
    return paper.write(step, add(*terms), "N*m", "torque", **mistakes)


def required_diameter(paper, step, moment, stress, factor, **mistakes):
    """From W = factor·d³."""
    cube = moment / (factor * stress)
    other = factor / 2 if factor == paper.polar_factor else factor * 2
    mistakes |= {
        "square_root": math.sqrt(cube * 1e9) / 1000,
        "wrong_modulus": math.cbrt(moment / (other * stress)),
        "radius_for_diameter": math.cbrt(cube) / 2,
    }
    return paper.write(step, math.cbrt(cube), "mm", **mistakes)


def transmission(paper, file):
    pulleys = file["pulleys"]
    powers = [pulley["power"] for pulley in pulleys if "power" in pulley]
    driver = next(pulley for pulley in pulleys if pulley.get("driver"))
    whole = si(driver["power"]) if "power" in driver else sum(map(si, powers))
    moments = Drive(paper, file["speed"], powers[0]).moments(pulleys, whole)
    numbers = range(1, len(pulleys))
    torques = [torque(paper, f"torque.{i}", moments[:i], moments[i:]) for i in numbers]
    if file.get("uniform"):
        i = max(numbers, key=lambda i: abs(torques[i - 1]))
        inertias = [_sized_inertia(paper, file, i, abs(torques[i - 1]))] * len(torques)
    else:
        inertias = [_sized_inertia(paper, file, i, abs(torques[i - 1])) for i in numbers]
    lengths = [si(length) for length in file["lengths"]]
    spans = [(length, si(file["shear_modulus"])) for length in lengths]
    twists = _twists(paper, torques, inertias, spans)
    _angles(paper, twists, numbers)
    _stiffness(paper, file, torques, inertias, spans, twists)


def _sized_inertia(paper, file, i, moment):
    bore, stress = si(file.get("bore_ratio", 0)), si(file["allowable_shear"])
    hollow, both = 1 - bore**4, file.get("size_for") == "both"
    slips = {"bore_ignored": math.cbrt(moment / (paper.polar_factor * stress))} if bore else {}
    step = f"d_strength.{i}" if both else f"d_required.{i}"
    required = required_diameter(paper, step, moment, stress * hollow, paper.polar_factor, **slips)
    if both:
        rigidity = paper.inertia_factor * hollow * si(file["shear_modulus"])
        stiff = (moment / (rigidity * si(file["allowable_twist"]))) ** 0.25
        stiff = paper.write(f"d_stiffness.{i}", stiff, "mm", degrees_radians=stiff / _DEGREES**0.25)
        required = paper.write(f"d_required.{i}", max(required, stiff), "mm")
    d = paper.size(f"d.{i}", required, file)
    inertia = paper.inertia_factor * d**4 * hollow
    return paper.write(
        f"inertia.{i}",
        inertia,
        "mm4",
        axial_inertia=inertia / 2,
        unrounded_diameter=inertia * (required / d) ** 4,
        bore_ignored=inertia / hollow,
    )


def _twists(paper, torques, inertias, spans):
    twists = []
    for i, (moment, inertia, (length, g)) in enumerate(zip(torques, inertias, spans, strict=True)):
        twist = moment * length / (g * inertia)
        slips = {"degrees_radians": twist * _DEGREES, "youngs_modulus": twist * g / _YOUNGS_MODULUS}
        slips["length_omitted"] = twist / length
        twists.append(paper.write(f"twist.{i + 1}", twist, "rad", "torque", **slips))
    return twists


def _angles(paper, twists, sections):
    angle = 0.0
    for section, twist in zip(sections, twists, strict=False):
        value = add(angle, twist)
        slips = {"not_cumulative": twist, "degrees_radians": value * _DEGREES}
        angle = paper.write(f"angle.{section}", value, "rad", "torque", **slips)


def _stiffness(paper, file, torques, inertias, spans, twists):
    rates = []
    for i, (length, g) in enumerate(spans):
        rate = twists[i] / length if paper.habits.by_sum else torques[i] / (g * inertias[i])
        slips = {"degrees_radians": rate * _DEGREES, "twist_for_rate": twists[i]}
        rates.append(paper.write(f"twist_rate.{i + 1}", rate, "rad/m", "torque", **slips))
    if "allowable_twist" in file:
        worst = paper.write("twist_rate_max", max(map(abs, rates)), "rad/m")
        paper.write("stiff_enough", worst <= si(file["allowable_twist"]), "flag")


def bar(paper, file):
    segments, applied = file["segments"], [si(moment) for moment in file["torques"]]
    spans = [
        (si(s["length"]), si(s.get("shear_modulus") or file["shear_modulus"])) for s in segments
    ]
    sections, known = [], {}
    for i, segment in enumerate(segments, 1):
        sizes = tuple(si(segment.get(key, 0)) for key in ("d", "bore", "b", "h"))
        if sizes not in known:
            known[sizes] = _section(paper, i, *sizes)
        sections.append(known[sizes])
    moduli, inertias = zip(*sections, strict=True)
    walls = (file["fixed"] != "right", file["fixed"] != "left")
    at_a, at_b = _reactions(paper, walls, applied, inertias, spans)
    torques = []
    for i in range(1, len(applied)):
        left, right = at_a + [m for m in applied[:i] if m], [m for m in applied[i:] if m] + at_b
        torques.append(torque(paper, f"torque.{i}", left, right, walls))
    stresses = [
        paper.write(f"stress.{i}", moment / modulus, "MPa", "torque")
        for i, (moment, modulus) in enumerate(zip(torques, moduli, strict=True), 1)
    ]
    twists = _twists(paper, torques, inertias, spans)
    if walls[0]:
        _angles(paper, twists, range(1, len(applied) - walls[1]))
    else:
        _angles(paper, [-twist for twist in reversed(twists)], reversed(range(len(twists))))
    if "allowable_shear" in file:
        worst = paper.write("stress_max", max(map(abs, stresses)), "MPa")
        paper.write("strong_enough", worst <= si(file["allowable_shear"]), "flag")
    if "allowable_twist" in file:
        _stiffness(paper, file, torques, inertias, spans, twists)


def _reactions(paper, walls, applied, inertias, spans):
    """The reaction of each wall, in a list that is empty where there is no wall."""
    if all(walls):
        yields = [length / (g * j) for j, (length, g) in zip(inertias, spans, strict=True)]
        twist = add(*(sum(applied[: i + 1]) * give for i, give in enumerate(yields)))
        a = paper.write("reaction.A", -twist / sum(yields), "N*m", "reaction")
        return [a], [paper.write("reaction.B", -add(a, *applied), "N*m", "reaction")]
    reaction = [paper.write(f"reaction.{'AB'[walls[1]]}", -add(*applied), "N*m", "reaction")]
    return (reaction, []) if walls[0] else ([], reaction)


def _section(paper, i, d, bore, b, h):
    if d:
        modulus = paper.polar_factor * (d**4 - bore**4) / d
        inertia = paper.inertia_factor * (d**4 - bore**4)
        of_modulus = {
            "wrong_modulus": modulus / 2,
            "ring_cubes": paper.polar_factor * (d**3 - bore**3),
            "bore_ignored": paper.polar_factor * d**3,
        }
        of_inertia = {"axial_inertia": inertia / 2, "bore_ignored": paper.inertia_factor * d**4}
    else:
        b, h = sorted((b, h))
        alpha, beta = between(_ALPHA, h / b), between(_BETA, h / b)
        modulus, inertia = alpha * h * b**2, beta * h * b**3
        of_modulus = {"coefficients_swapped": beta * h * b**2, "sides_swapped": alpha * b * h**2}
        of_inertia = {"coefficients_swapped": alpha * h * b**3, "sides_swapped": beta * b * h**3}
    return (
        paper.write(f"modulus.{i}", modulus, "mm3", **of_modulus),
        paper.write(f"inertia.{i}", inertia, "mm4", **of_inertia),
    )
