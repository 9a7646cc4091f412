"""The three hints of any step, and its worked line, derived from its declaration."""

from engine.phrases import Language, Listing, Phrase, Wordable, equation
from engine.worksheet import printing
from engine.worksheet.formula import Values
from engine.worksheet.step import AnswerType, Step

HINTS = 3


def hint(step: Step, level: int, values: Values, language: Language) -> Wordable:
    """1: where to look. 2: the formula and why. 3: the formula with the student's numbers."""
    if level == 1:
        return step.text("where")
    is_computed = printing.is_computed(step, values)
    if level == 2:
        formula = [_line(step, printing.in_symbols(step, values, language))] if is_computed else []
        return Listing([*formula, step.text("why")], "\n")
    if is_computed:
        line = _line(step, printing.in_numbers(step, values, language))
        system = "millimetres" if printing.works_in_millimetres(step) else "si"
        return Listing([line, Phrase(f"hint.{system}")], "\n") if step.unit.key else line
    operands = printing.operand_values(step, values)
    if operands.items:
        return Phrase("hint.operands", values=operands)
    return step.text("last" if step.options else "why")


def worked(step: Step, values: Values, language: Language) -> Wordable:
    """The step from its formula to its result, in one line."""
    result = step.show(values[step.name])
    if not printing.is_computed(step, values):
        return Listing((step.symbol, result), ": " if step.options else " = ")
    numbers = printing.in_numbers(step, values, language)
    if step.answer_type is AnswerType.YES_NO:
        return Listing((f"{numbers}?", result), " ")
    links = [step.symbol.worded(language), printing.in_symbols(step, values, language), numbers]
    shown = result.worded(language)
    return Listing(
        [*(link for link in dict.fromkeys(links) if link != shown.split()[0]), shown], " = "
    )


def _line(step: Step, formula: str) -> Wordable:
    if step.answer_type is AnswerType.YES_NO:
        return Listing([f"{formula}?"])
    return equation(step.symbol, formula)
