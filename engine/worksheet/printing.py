"""A formula as one line of text, in symbols or with its numbers put in."""

from engine.phrases import Amount, Language, Listing, equation, format_number
from engine.units import DEG, MM, MM3, MM4, MPA, N_MM, ONE, Dimension, Unit, si_unit
from engine.worksheet.decisions import AtMost, Chosen
from engine.worksheet.formula import (
    Either,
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
from engine.worksheet.step import Step

_MILLIMETRE_SYSTEM = {unit.dimension: unit for unit in (MM, MM3, MM4, MPA, N_MM, ONE)}
_POWERS = {2: "²", 3: "³", 4: "⁴"}
_ROOTS = {2: "√", 3: "∛", 4: "∜"}
_SUM, _PRODUCT, _ATOM = range(3)


def main_route(formula: Formula, values: Values) -> Formula:
    """Looks through the nodes that only choose a route."""
    while isinstance(formula, Either | Chosen):
        formula = formula.operand if isinstance(formula, Either) else formula.option(values)
    return formula


def is_computed(step: Step, values: Values) -> bool:
    """Whether the step has a formula to print, rather than being looked up, decided or given."""
    printable = Sum | Product | Quotient | Negated | Magnitude | Root | Extreme | Ref | AtMost
    return isinstance(main_route(step.formula, values), printable)


def working_number(value: float, dimension: Dimension, result: Unit) -> float:
    """A value in the system of units (SI, or N, mm and MPa) that gives `result` directly."""
    if result not in _MILLIMETRE_SYSTEM.values():
        return value
    if dimension is Dimension.TWIST_RATE:
        return value * MM.factor
    return value / _MILLIMETRE_SYSTEM.get(dimension, si_unit(dimension)).factor


def works_in_millimetres(step: Step) -> bool:
    return step.unit in _MILLIMETRE_SYSTEM.values() and step.unit is not ONE


def operands(formula: Formula) -> list[Ref | Given]:
    """The quantities on the main route, each once."""
    if isinstance(formula, Ref | Given):
        return [formula]
    found = {leaf.symbol: leaf for part in formula.parts for leaf in operands(part)}
    return list(found.values())


def operand_values(step: Step, values: Values) -> Listing:
    leaves = operands(main_route(step.formula, values))
    return Listing([equation(x.symbol, Amount(x.value(values), x.unit)) for x in leaves])


def in_symbols(step: Step, values: Values, language: Language) -> str:
    return _Printer(step, values, language, with_numbers=False).text(step.formula)


def in_numbers(step: Step, values: Values, language: Language) -> str:
    return _Printer(step, values, language, with_numbers=True).text(step.formula)


class _Printer:
    def __init__(self, step: Step, values: Values, language: Language, with_numbers: bool) -> None:
        self.unit = step.unit
        self.values = values
        self.language = language
        self.with_numbers = with_numbers

    def text(self, formula: Formula, binding: int = _SUM, leading: bool = True) -> str:
        """Bracketed if it binds more loosely than `binding`, or has a minus that does not lead."""
        text, tightness = self._bare(main_route(formula, self.values))
        if tightness < binding or (text.startswith("−") and not leading):
            return f"({text})"
        return text

    def _bare(self, formula: Formula) -> tuple[str, int]:
        match formula:
            case Number(number, name):
                return name or format_number(number, self.language.code), _ATOM
            case Ref() | Given():
                text = self._quantity(formula)
                return text, _PRODUCT if "·" in text else _ATOM
            case Trig(function, angle):
                name = self.language.text(f"function.{function}")
                shown = Amount(angle.number, DEG) if self.with_numbers else angle.symbol
                return f"{name}({shown.worded(self.language)})", _ATOM
            case Sum((first, *others)):
                return self.text(first) + "".join(map(self._further_term, others)), _SUM
            case Negated(operand):
                return "−" + self.text(operand, _PRODUCT, leading=False), _PRODUCT
            case Product(left, right):
                return f"{self.text(left, _PRODUCT)}·{self.text(right, _PRODUCT, False)}", _PRODUCT
            case Quotient(left, right):
                return f"{self.text(left, _PRODUCT)}/{self.text(right, _ATOM, False)}", _PRODUCT
            case Power(base, exponent):
                return self.text(base, _ATOM, leading=False) + _POWERS[exponent], _ATOM
            case Root(radicand, degree):
                return f"{_ROOTS[degree]}({self.text(radicand)})", _ATOM
            case Magnitude(operand):
                return f"|{self.text(operand)}|", _ATOM
            case Extreme(terms, function):
                return f"{function}({'; '.join(map(self.text, terms))})", _ATOM
            case AtMost(left, right):
                return f"{self._compared(left)} ≤ {self._compared(right)}", _SUM
        raise TypeError(f"{type(formula).__name__} has no printed form")

    def _further_term(self, term: Formula) -> str:
        if isinstance(term, Negated):
            return " − " + self.text(term.operand, _PRODUCT, leading=False)
        return " + " + self.text(term, leading=False)

    def _quantity(self, quantity: Ref | Given) -> str:
        if not self.with_numbers:
            return quantity.symbol.worded(self.language)
        number = working_number(quantity.value(self.values), quantity.unit.dimension, self.unit)
        return format_number(number, self.language.code)

    def _compared(self, side: Formula) -> str:
        if self.with_numbers and isinstance(side, Ref | Given):
            return Amount(side.value(self.values), side.unit).worded(self.language)
        return self.text(side)
