"""What the pictures of every kind share: worded loads, lengths and diagrams."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from engine.drawing.figures import Picture, ShaftSheet
from engine.drawing.panels import Diagram, Label, Length, Lengths, Load, Note, Panel, Piece, Role
from engine.phrases import Amount, Language, Symbol, Wordable, format_number
from engine.units import N_M, Unit

# With more stations than this, labels turn upright and a picture holds fewer panels.
ROOMY_STATIONS = 6

_GIVEN_DIGITS = 5


@dataclass(frozen=True)
class Pen:
    """Words panels in one language, and in the student's sign conventions."""

    language: Language
    flipped: frozenset[str] = frozenset()

    def text(self, key: str, /, **params: object) -> str:
        return self.language.text(f"picture.{key}", **params)

    def note(self, key: str, /, **params: object) -> Note:
        return Note(self.text(key, **params))

    def label(self, symbol: Symbol, value: Wordable | str = "") -> Label:
        text = value if isinstance(value, str) else value.worded(self.language)
        return Label(text, symbol.base, symbol.subscript(self.language), symbol.at)

    def load(
        self, station: int, symbol: Symbol, value: float, unit: Unit, role: Role = "load"
    ) -> Load:
        """The arrow shows the sign, and the label the magnitude."""
        label = self.label(symbol, Amount(abs(value), unit))
        return Load(station, (value > 0) - (value < 0), label, role)

    def lengths(self, spans: Iterable[float], unit: Unit) -> Lengths:
        return Lengths(tuple(self.length(i, i + 1, span, unit) for i, span in enumerate(spans)))

    def length(self, start: int, end: int, value: float, unit: Unit) -> Length:
        return Length(start, end, Amount(value, unit, _GIVEN_DIGITS).worded(self.language))

    def diagram(
        self,
        name: str,
        symbol: Symbol,
        unit: Unit,
        segments: Iterable[Sequence[float]],
        family: str | None,
    ) -> Diagram:
        """Each segment is its evenly spaced values in SI. Without a family they are magnitudes."""
        sign = -1 if family in self.flipped else 1
        pieces = []
        for segment in segments:
            shown = tuple(sign * value / unit.factor + 0.0 for value in segment)
            start, end = (format_number(shown[index], self.language.code) for index in (0, -1))
            pieces.append(Piece(shown, start, end))
        label = unit.label(self.language.code)
        return Diagram(self.text(name), self.label(symbol), label, tuple(pieces), bool(family))

    def torque_diagram(self, torques: Iterable[float], family: str) -> Diagram:
        return self.diagram("torque", Symbol("T"), N_M, levels(torques), family)

    def unknown_torque(self, station: int, symbol: Symbol) -> Load:
        """A positive torque on the cut face of a left part opposes the positive moments."""
        return Load(station, -1, self.label(symbol, "?"), "unknown")


def levels(values: Iterable[float]) -> list[tuple[float, float]]:
    return [(value, value) for value in values]


def sheets(
    stations: Sequence[float], head: Sequence[Panel], diagrams: Sequence[Diagram]
) -> list[Picture]:
    """The diagrams under `head`: on one picture, or on one each where the shaft is crowded."""
    groups = [diagrams] if len(stations) <= ROOMY_STATIONS else [[each] for each in diagrams]
    return [ShaftSheet(tuple(stations), (*head, *group)) for group in groups]


def cut_segment(step: str) -> int | None:
    """The number of the segment whose torque this step asks for, if it is such a step."""
    group, _, number = step.partition(".")
    return int(number) if group == "torque" else None


def up_to_cut(stations: Sequence[float], segment: int) -> tuple[float, ...]:
    """The stations to the left of a cut through the middle of that segment, and the cut."""
    return (*stations[:segment], (stations[segment - 1] + stations[segment]) / 2)
