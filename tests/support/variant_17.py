"""Variant 17 of the four-pulley set with its pulleys in the order 2, 1, 3, 4, worked by hand.

P₁ = 18 kW and ω = 48 rad/s give M₁ = 375 N·m; [τ] = 30 MPa, G = 80 GPa, l = 0.5, 0.5, 0.8 m.
"""

LAYOUT = ("pulley 2", "1 driver", "pulley 3")
MOMENTS = "375; 187.5; 112.5; 75"
TORQUES = "-187.5; 187.5; 75"
DIAMETERS = "31.7; 31.7; 23.4; 32; 32; 25"
INERTIAS = "103000; 103000; 38300"
ANGLES = "-0.0114; 0.0114; 0.0196; -0.0114; 0; 0.0196"
TWIST_RATES = "-0.0228; 0.0228; 0.0244"
STAGES = (MOMENTS, TORQUES, DIAMETERS, INERTIAS, ANGLES, TWIST_RATES)


def confirm(student):
    return student.say("/new").tap("four pulleys").say("17").tap("Matches", *LAYOUT)


def begin(student, mode="step by step"):
    return confirm(student).tap(mode)
