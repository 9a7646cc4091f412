"""Benchmarks. Each module has `measure() -> list[Figure]` and measures its own baseline."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Figure:
    """A measured value. The target bounds `value / baseline`, or the value if there is none.

    So "five times faster" is a time with `at_most=1 / 5`. With no bound it is only reported.
    """

    name: str
    value: float
    unit: str
    baseline: float | None = None
    at_least: float | None = None
    at_most: float | None = None

    @property
    def score(self) -> float:
        return self.value if self.baseline is None else self.value / self.baseline

    @property
    def met(self) -> bool:
        high_enough = self.at_least is None or self.score >= self.at_least
        return high_enough and (self.at_most is None or self.score <= self.at_most)

    def __str__(self) -> str:
        line, unit = f"{self.name}: {self.value:.4g} {self.unit}", f" {self.unit}"
        if self.baseline is not None:
            line, unit = f"{line}, baseline {self.baseline:.4g}{unit}, ratio {self.score:.3g}", ""
        bounds = {"≥": self.at_least, "≤": self.at_most}
        target = " and ".join(f"{sign} {n:.3g}{unit}" for sign, n in bounds.items() if n)
        return f"{line} (target {target}: {'met' if self.met else 'MISSED'})" if target else line
