"""From speed and power to the moment on a wheel: the first steps of most problems."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from engine.phrases import Amount, Symbol
from engine.units import KW, PS, RAD_S, RPM, W
from engine.worksheet.formula import PI, Formula, Given, Number, Ref, either
from engine.worksheet.sheet import Worksheet
from engine.worksheet.step import Mistake

OMEGA = Ref("omega", Symbol("ω"), RAD_S)

# 7.03·N/n in kN·m rests on 736 W.
_HORSEPOWER = either(Number(PS.factor), 736, 735)


def is_rotational(speed: Amount) -> bool:
    """Whether the speed counts turns, so that ω has to be found from it."""
    return speed.unit.factor != RAD_S.factor


def is_horsepower(power: Amount) -> bool:
    return math.isclose(power.unit.factor, PS.factor, rel_tol=1e-6)


def speed_symbol(speed: Amount) -> Symbol:
    return Symbol("n") if is_rotational(speed) else OMEGA.symbol


def watts(power: Amount, label: str = "") -> Formula:
    if is_horsepower(power):
        return _HORSEPOWER * Given(Symbol("P", label), power.value / PS.factor)
    return Given(Symbol("P", label), power.value, W)


@dataclass(frozen=True)
class Drive:
    speed: Amount
    in_horsepower: bool

    @property
    def _rpm(self) -> Formula:
        return Given(Symbol("n"), self.speed.value / RPM.factor)

    def add_omega(self, sheet: Worksheet) -> None:
        if is_rotational(self.speed):
            sheet.add(OMEGA, PI * self._rpm / 30, mistakes=self._omega_mistakes)
        else:
            sheet.add(OMEGA, Given(OMEGA.symbol, self.speed.value, RAD_S), asked=False)

    def moment(self, power: Formula) -> Formula:
        return either(power / OMEGA, 9.55 * power / self._rpm)

    def moment_mistakes(self, power: Formula) -> Iterator[Mistake]:
        if is_rotational(self.speed):
            for cause, omega, _ in self._omega_mistakes():
                yield Mistake(cause, power / omega)
        else:
            yield Mistake("rad_s_as_rpm", 9.55 * power / OMEGA)
        if self.in_horsepower:
            yield Mistake("kilowatt_constant", self.moment(power) * KW.factor / PS.factor)
        else:
            too_small = self.moment(power) * _HORSEPOWER / KW.factor
            yield Mistake("horsepower_constant", too_small, erratum="horsepower")

    def _omega_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("rpm_as_rad_s", self._rpm)
        yield Mistake("missing_two_pi", either(self._rpm / 60, PI * self._rpm / 60))
        yield Mistake("missing_sixty", 2 * PI * self._rpm)
