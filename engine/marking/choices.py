"""Reads an answer that is a choice, when it is typed rather than tapped."""

import re

from engine.phrases import Listing, Phrase
from engine.reading import Unreadable, read_yes_no
from engine.worksheet.step import AnswerType, Step

# By the option's catalogue key.
_WORDS = {
    "option.up": r"↑|\bup|[ув]гору|вверх|догори",
    "option.down": r"↓|\bdown|[ув]низ|донизу",
    "option.front": r"⊙|\bfront|toward|до нас|к нам|на нас|[ув]пер[её]д",
    "option.back": r"⊗|\bback|\baway|від нас|от нас|назад",
    "option.anticlockwise": r"↺|anti.?clockwise|counter.?clockwise|\bccw\b|\bпроти",
    "option.clockwise": r"↻|(?<!anti[- ])(?<!counter[- ])\bclockwise|\bcw\b|\bза год|\bпо час",
}
_NEGATION = re.compile(r"\b(not|не)\b")
_LATIN_TWINS = str.maketrans("АВСДЕНК", "ABCDEHK")


def read_choice(step: Step, typed: str) -> int:
    if step.answer_type is AnswerType.YES_NO:
        return int(read_yes_no(typed))
    by_number = {str(number): number for number in step.options}
    if (as_printed := typed.strip().replace("−", "-").removeprefix("+")) in by_number:
        return by_number[as_printed]
    named = [number for number, option in step.options.items() if _names(typed, number, option)]
    if len(named) != 1 or _NEGATION.search(typed.casefold()):
        raise Unreadable(Phrase("mark.choose", options=Listing(list(step.options.values()), ", ")))
    return named[0]


def _names(typed: str, number: int, option: object) -> bool:
    if not isinstance(option, Phrase):
        return False
    if "at" in option.params:
        last_word = re.findall(r"\w+", typed.upper().translate(_LATIN_TWINS))[-1:]
        return last_word in ([option.params["at"]], [str(number)])
    return re.search(_WORDS.get(option.key, "$^"), typed.casefold()) is not None
