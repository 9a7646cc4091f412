"""The gear booklet's fatigue check."""

import math

from tests.support.random_shafts import si
from tests.support.students.paper import between, table


def check_fatigue(paper, check, moment, torque, d):
    ultimate, pulsates = si(check["ultimate"]) / 1e6, not check.get("reversing")
    steel = [row for row in table("steels") if row["steel"] == check["steel"]]

    def read(rows, column):
        points = [(float(row["ultimate_MPa"]), float(row[column])) for row in rows]
        if paper.habits.shortcuts:
            return min(points, key=lambda point: abs(point[0] - ultimate))[1]
        return between(points, ultimate)

    sigma, tau = moment / (paper.axial_factor * d**3), torque / (paper.polar_factor * d**3)
    sigma = paper.write("sigma_a", sigma, "MPa", wrong_modulus=sigma / 2)
    tau = paper.write("tau_max", tau, "MPa", wrong_modulus=tau * 2)
    tau = paper.write("tau_a", tau / 2 if pulsates else tau, "MPa", full_amplitude=tau)
    surface = paper.write("surface", read(table("surface-factors"), check["finish"]))
    sizes = table("size-factors")
    size_row = next((row for row in sizes if d * 1000 <= float(row["to_mm"]) + 1e-6), sizes[-1])

    factors = []
    for stress, amplitude in (("sigma", sigma), ("tau", tau)):
        endurance = read(steel, f"endurance_{stress}_MPa") * 1e6
        endurance = paper.write(f"endurance_{stress}", endurance, "MPa")
        raisers = [read(table("stress-concentration"), f"{r}_{stress}") for r in check["raisers"]]
        slips = {"smallest_raiser": min(raisers), "raisers_multiplied": math.prod(raisers)}
        k = paper.write(f"k_{stress}", max(raisers), **slips)
        size = paper.write(f"size_{stress}", float(size_row[f"{steel[0]['class']}_{stress}"]))
        if not amplitude:
            continue
        mean = read(steel, "psi_tau") * amplitude if stress == "tau" and pulsates else 0
        safety = endurance / (mean + amplitude * k / (size * surface))
        slips = {"size_factor_inverted": endurance / (mean + amplitude * k * size / surface)}
        factors.append(paper.write(f"safety_{stress}", safety, **slips))
    safety = paper.write(
        "safety", math.prod(factors) / math.hypot(*factors) if factors[1:] else factors[0]
    )
    paper.write("safe", safety >= si(check.get("required", 1.5)), "flag")
