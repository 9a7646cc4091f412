"""The torsional modulus and inertia of round, ring and rectangular sections."""

from collections.abc import Iterator
from dataclasses import dataclass

from engine.mechanics import rectangles
from engine.phrases import Amount, Symbol
from engine.problems import sizing, torsion
from engine.problems.bar.data import Segment
from engine.units import MM
from engine.worksheet.formula import PI, Formula, Given, Number, either
from engine.worksheet.step import Mistake


@dataclass(frozen=True)
class Circle:
    """A round section, solid or with a bore."""

    outer: Given
    bore: Given | None

    subscript = "p"

    @property
    def details(self) -> dict[str, object]:
        return {}

    @property
    def _fourth_power(self) -> Formula:
        return self.outer**4 - self.bore**4 if self.bore else self.outer**4

    @property
    def _cube(self) -> Formula:
        return self._fourth_power / self.outer if self.bore else self.outer**3

    @property
    def modulus(self) -> Formula:
        if not self.bore:
            return _polar_modulus(self._cube)
        return either(PI * self._fourth_power / (16 * self.outer), 0.2 * self._cube)

    @property
    def inertia(self) -> Formula:
        return torsion.polar_inertia(self._fourth_power)

    def modulus_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("wrong_modulus", self.modulus / 2)
        yield Mistake("radius_for_diameter", self.modulus * either(Number(1 / 8), 8))
        if self.bore:
            cubes = _polar_modulus(self.outer**3 - self.bore**3)
            yield Mistake("ring_cubes", cubes, erratum="ring_modulus")
            yield Mistake("bore_ignored", _polar_modulus(self.outer**3))

    def inertia_mistakes(self) -> Iterator[Mistake]:
        yield from torsion.round_inertia_mistakes(self._fourth_power)
        if self.bore:
            yield Mistake("bore_ignored", torsion.polar_inertia(self.outer**4))


@dataclass(frozen=True)
class Rectangle:
    short: Given
    long: Given

    subscript = "{torsion}"

    @property
    def _ratio(self) -> float:
        return self.long.number / self.short.number

    @property
    def details(self) -> dict[str, object]:
        return {"ratio": Amount(self._ratio, digits=3)}

    @property
    def _alpha(self) -> Formula:
        by_table = rectangles.from_printed_table(rectangles.alpha, self._ratio)
        return either(Given(Symbol("α"), rectangles.alpha(self._ratio)), *by_table)

    @property
    def _beta(self) -> Formula:
        by_table = rectangles.from_printed_table(rectangles.beta, self._ratio)
        return either(Given(Symbol("β"), rectangles.beta(self._ratio)), *by_table)

    @property
    def modulus(self) -> Formula:
        return self._alpha * self.long * self.short**2

    @property
    def inertia(self) -> Formula:
        return self._beta * self.long * self.short**3

    def modulus_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("coefficients_swapped", self._beta * self.long * self.short**2)
        yield Mistake("sides_swapped", self._alpha * self.short * self.long**2)
        yield Mistake("bending_formula", self.long * self.short**2 / 6)

    def inertia_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("coefficients_swapped", self._alpha * self.long * self.short**3)
        yield Mistake("sides_swapped", self._beta * self.short * self.long**3)
        yield Mistake("bending_formula", self.long * self.short**3 / 12)
        polar = self.long * self.short * (self.long**2 + self.short**2) / 12
        yield Mistake("polar_rectangle", polar)


def section(segment: Segment) -> Circle | Rectangle:
    if segment.shape == "rectangle":
        short, long = sorted((segment.b, segment.h))
        return Rectangle(Given(Symbol("b"), short, MM), Given(Symbol("h"), long, MM))
    if segment.shape == "ring":
        return Circle(Given(Symbol("D"), segment.d, MM), Given(Symbol("d"), segment.bore, MM))
    return Circle(Given(Symbol("d"), segment.d, MM), None)


def _polar_modulus(cube: Formula) -> Formula:
    return sizing.section_modulus(cube, sizing.POLAR)
