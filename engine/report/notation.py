"""A step's formula as printed mathematics: in symbols, then with its numbers, then the result."""

from collections.abc import Iterable

from engine.phrases import Language, Symbol, split_number
from engine.report.document import Form, Math
from engine.units import DEG, ONE, Unit
from engine.worksheet.decisions import AtMost
from engine.worksheet.formula import (
    Extreme,
    Formula,
    Given,
    Magnitude,
    Negated,
    Number,
    Power,
    Product,
    Quotient,
    Ref,
    Root,
    Sum,
    Trig,
    Values,
)
from engine.worksheet.printing import is_computed, main_route, working_number
from engine.worksheet.step import Step

Row = list[Math]

_SUM, _PRODUCT, _ATOM = range(3)
# A line breaks neither in a fraction nor in tall brackets, so they hold at most this many digits.
_LONGEST_UNBROKEN = 66
_EXTRA_LENGTH = {"sign": 1.3, "brackets": 2, "bars": 1.5, "root": 2}

_EQUALS, _PLUS, _MINUS, _TIMES = (Math("sign", sign) for sign in "=+−⋅")


def working(step: Step, values: Values, language: Language) -> Math:
    formula = main_route(step.formula, values)
    if isinstance(formula, AtMost):
        return _row(_comparison(formula, values, language))
    links = [[notation(step.symbol, language)]]
    if is_computed(step, values):
        links.append(_Printer(values, language, None).row(formula))
        numbers = _Printer(values, language, step.unit).row(formula)
        if numbers != _number(values[step.name] / step.unit.factor, language):
            links.append(numbers)
    links.append(_amount(values[step.name], step.unit, language))
    return _row(_joined(links, _EQUALS))


def all_zero(steps: Iterable[Step], language: Language) -> Math:
    links = [[notation(step.symbol, language)] for step in steps]
    return _row(_joined([*links, [Math("words", "0")]], _EQUALS))


def notation(symbol: Symbol, language: Language) -> Math:
    letters = Math("letters", symbol.base)
    if symbol.sub:
        subscript = Math("words", symbol.subscript(language).replace("-", "−"))
        letters = Math("subscript", parts=(letters, subscript))
    return _row([letters, Math("words", f"({symbol.at})")]) if symbol.at else letters


def _comparison(condition: AtMost, values: Values, language: Language) -> Row:
    """The result and then its limit, in the limit's unit, with the sign that is true."""
    sides = [main_route(side, values) for side in (condition.left, condition.right)]
    unit = next((side.unit for side in sides if isinstance(side, Given)), ONE)
    in_symbols = _Printer(values, language, None)
    stated = [
        [*in_symbols.row(side), _EQUALS, *_amount(side.value(values), unit, language)]
        for side in sides
    ]
    holds = condition.value(values)
    if isinstance(sides[0], Given):
        return _joined(reversed(stated), Math("sign", "≥" if holds else "<"))
    return _joined(stated, Math("sign", "≤" if holds else ">"))


class _Printer:
    """Prints symbols, or numbers in the system of units that gives a result in `result`."""

    def __init__(self, values: Values, language: Language, result: Unit | None) -> None:
        self.values = values
        self.language = language
        self.result = result

    def row(self, formula: Formula, binding: int = _SUM, leading: bool = True) -> Row:
        """Bracketed if it binds more loosely than `binding`, or has a minus that does not lead."""
        row, tightness = self._bare(main_route(formula, self.values))
        if tightness < binding or (row[0] == _MINUS and not leading):
            return _bracketed(row)
        return row

    def _bare(self, formula: Formula) -> tuple[Row, int]:
        match formula:
            case Number(_, name) if name:
                return [Math("letters", name)], _ATOM
            case Ref() | Given() if self.result is None:
                return [notation(formula.symbol, self.language)], _ATOM
            case Number() | Ref() | Given():
                digits = _number(self._working_value(formula), self.language)
                return digits, _PRODUCT if _TIMES in digits else _ATOM
            case Trig(function, angle):
                named = Math("function", self.language.text(f"function.{function}"))
                if self.result is None:
                    return [named, *self.row(angle)], _PRODUCT
                degrees = _amount(angle.number, DEG, self.language)
                return [named, *(_bracketed(degrees) if angle.number < 0 else degrees)], _PRODUCT
            case Sum((first, *others)):
                return self.row(first) + [n for term in others for n in self._further(term)], _SUM
            case Negated(operand):
                return [_MINUS, *self.row(operand, _PRODUCT, leading=False)], _PRODUCT
            case Product(left, right):
                second = self.row(right, _PRODUCT, leading=False)
                return [*self.row(left, _PRODUCT), _TIMES, *second], _PRODUCT
            case Quotient(left, right):
                divisor = main_route(right, self.values)
                if isinstance(divisor, Quotient):  # Three storeys would not show which bar leads.
                    left, right = divisor.right * left, divisor.left
                return _fraction(self.row(left), self.row(right)), _PRODUCT
            case Power(base, exponent):
                raised = self.row(base, _ATOM, leading=False)
                return [_node("power", raised, [Math("words", str(exponent))])], _ATOM
            case Root(radicand, degree):
                index = [[Math("words", str(degree))]] if degree > 2 else []
                return [_node("root", self.row(radicand), *index)], _ATOM
            case Magnitude(operand):
                return [_node("bars", self.row(operand))], _ATOM
            case Extreme(terms, function):
                listed = _joined(map(self.row, terms), Math("sign", ";"))
                return [Math("function", function), *_bracketed(listed)], _ATOM
        raise TypeError(f"{type(formula).__name__} has no printed form")

    def _further(self, term: Formula) -> Row:
        if isinstance(term, Negated):
            return [_MINUS, *self.row(term.operand, _PRODUCT, leading=False)]
        return [_PLUS, *self.row(term, leading=False)]

    def _working_value(self, leaf: Number | Ref | Given) -> float:
        if isinstance(leaf, Number) or self.result is None:
            return leaf.value(self.values)
        return working_number(leaf.value(self.values), leaf.unit.dimension, self.result)


def _number(value: float, language: Language) -> Row:
    mantissa, exponent = split_number(abs(value), language.code)
    row = [_MINUS] * (value < 0) + [Math("words", mantissa)]
    if exponent:
        power = Math("words", str(exponent).replace("-", "−"))
        row += [_TIMES, Math("power", parts=(Math("words", "10"), power))]
    return row


def _amount(value: float, unit: Unit, language: Language) -> Row:
    """One node, so that a result is never broken across lines."""
    label = unit.label(language.code)
    words = [Math("words", label if unit is DEG else f"\u00a0{label}")] if label else []
    return [_node("whole", [*_number(value / unit.factor, language), *words])]


def _fraction(above: Row, below: Row) -> Row:
    if max(_length(above), _length(below)) <= _LONGEST_UNBROKEN:
        return [_node("fraction", above, below)]
    divisor = below if len(below) == 1 else _bracketed(below)
    return [*_bracketed(above), Math("sign", "/"), *divisor]


def _bracketed(row: Row) -> Row:
    if _length(row) <= _LONGEST_UNBROKEN:
        return [_node("brackets", row)]
    return [Math("sign", "("), *row, Math("sign", ")")]


def _length(row: Iterable[Math]) -> float:
    """Roughly how many digits wide it is printed."""
    length = 0.0
    for node in row:
        if node.form == "fraction":
            length += max(_length([part]) for part in node.parts) + 1
        else:
            length += len(node.text) + _length(node.parts) + _EXTRA_LENGTH.get(node.form, 0)
    return length


def _joined(rows: Iterable[Row], sign: Math) -> Row:
    return [node for row in rows for node in (sign, *row)][1:]


def _node(form: Form, *rows: Row) -> Math:
    return Math(form, parts=tuple(map(_row, rows)))


def _row(row: Row) -> Math:
    return row[0] if len(row) == 1 else Math("row", parts=tuple(row))
