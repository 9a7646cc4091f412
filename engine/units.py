"""The units in which values are asked for and shown. Inside the engine every value is SI."""

import math
from dataclasses import dataclass
from enum import StrEnum


class Dimension(StrEnum):
    NONE = "none"
    LENGTH = "length"
    FORCE = "force"
    MOMENT = "moment"
    STRESS = "stress"
    POWER = "power"
    SPEED = "speed"
    ANGLE = "angle"
    TWIST_RATE = "twist_rate"
    MODULUS = "modulus"
    INERTIA = "inertia"


@dataclass(frozen=True, slots=True)
class Unit:
    """A unit, with its size in SI. `key` is its spelling in files."""

    key: str
    dimension: Dimension
    factor: float
    en: str
    uk: str
    ru: str = ""

    def label(self, language: str) -> str:
        return {"uk": self.uk, "ru": self.ru or self.uk}.get(language, self.en)


ONE = Unit("", Dimension.NONE, 1, "", "")
PERCENT = Unit("%", Dimension.NONE, 0.01, "%", "%")
M = Unit("m", Dimension.LENGTH, 1, "m", "м")
CM = Unit("cm", Dimension.LENGTH, 1e-2, "cm", "см")
MM = Unit("mm", Dimension.LENGTH, 1e-3, "mm", "мм")
N = Unit("N", Dimension.FORCE, 1, "N", "Н")
KN = Unit("kN", Dimension.FORCE, 1e3, "kN", "кН")
N_M = Unit("N*m", Dimension.MOMENT, 1, "N·m", "Н·м")
KN_M = Unit("kN*m", Dimension.MOMENT, 1e3, "kN·m", "кН·м")
N_MM = Unit("N*mm", Dimension.MOMENT, 1e-3, "N·mm", "Н·мм")
PA = Unit("Pa", Dimension.STRESS, 1, "Pa", "Па")
MPA = Unit("MPa", Dimension.STRESS, 1e6, "MPa", "МПа")
GPA = Unit("GPa", Dimension.STRESS, 1e9, "GPa", "ГПа")
KN_CM2 = Unit("kN/cm^2", Dimension.STRESS, 1e7, "kN/cm²", "кН/см²")
W = Unit("W", Dimension.POWER, 1, "W", "Вт")
KW = Unit("kW", Dimension.POWER, 1e3, "kW", "кВт")
PS = Unit("PS", Dimension.POWER, 735.49875, "PS", "к.с.", "л.с.")
RAD_S = Unit("rad/s", Dimension.SPEED, 1, "rad/s", "рад/с")
RPM = Unit("rpm", Dimension.SPEED, math.pi / 30, "rpm", "об/хв", "об/мин")
RAD = Unit("rad", Dimension.ANGLE, 1, "rad", "рад")
DEG = Unit("deg", Dimension.ANGLE, math.pi / 180, "°", "°")
RAD_M = Unit("rad/m", Dimension.TWIST_RATE, 1, "rad/m", "рад/м")
DEG_M = Unit("deg/m", Dimension.TWIST_RATE, math.pi / 180, "°/m", "град/м")
M3 = Unit("m^3", Dimension.MODULUS, 1, "m³", "м³")
CM3 = Unit("cm^3", Dimension.MODULUS, 1e-6, "cm³", "см³")
MM3 = Unit("mm^3", Dimension.MODULUS, 1e-9, "mm³", "мм³")
M4 = Unit("m^4", Dimension.INERTIA, 1, "m⁴", "м⁴")
CM4 = Unit("cm^4", Dimension.INERTIA, 1e-8, "cm⁴", "см⁴")
MM4 = Unit("mm^4", Dimension.INERTIA, 1e-12, "mm⁴", "мм⁴")

# The units that people use without naming them; the SI unit comes first.
USUAL: dict[Dimension, tuple[Unit, ...]] = {
    Dimension.NONE: (ONE,),
    Dimension.LENGTH: (M, CM, MM),
    Dimension.FORCE: (N, KN),
    Dimension.MOMENT: (N_M, KN_M, N_MM),
    Dimension.STRESS: (PA, MPA, GPA, KN_CM2),
    Dimension.POWER: (W, KW, PS),
    Dimension.SPEED: (RAD_S, RPM),
    Dimension.ANGLE: (RAD, DEG),
    Dimension.TWIST_RATE: (RAD_M, DEG_M),
    Dimension.MODULUS: (M3, CM3, MM3),
    Dimension.INERTIA: (M4, CM4, MM4),
}


def si_unit(dimension: Dimension) -> Unit:
    return USUAL[dimension][0]
