"""Marks lines that name their own steps, in the booklets' notation and in any order."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from engine.marking.answers import Verdict
from engine.marking.marker import Marker
from engine.marking.marks import Mark
from engine.marking.notation import steps_named
from engine.phrases import Language, Phrase, Refusal
from engine.reading import split_values
from engine.worksheet.sheet import Worksheet
from engine.worksheet.step import AnswerType, Step

MOST_LINES = 150

_ASSIGNMENT = re.compile(r"(.*?)\s*(?::=|[=≈≥:]|>=)\s*(.+)", re.DOTALL)
_SPACED = re.compile(r"(.*?\S)\s+([-−–+]?\s*[\d.,].*)", re.DOTALL)
_LETTER = re.compile(r"(.*\S)\s+(\w)\.?")
_SYMBOL = re.compile(r"[^\W\d][\w()]*")
_SENTENCE = re.compile(
    r"(?i)(.*?\S)\s+((?:не |does not |is )?(?:викон|выполн|not|hold|fail|met).*)"
)


@dataclass(frozen=True)
class Line:
    text: str
    value: str
    steps: Sequence[Step]
    """The steps that its symbol may stand for; none if it has no symbol that we know."""


def read_lines(sheet: Worksheet, text: str, language: Language) -> list[Line]:
    pieces = split_values(text)
    if len(pieces) > MOST_LINES:
        raise Refusal(Phrase("mark.too_many_lines", limit=MOST_LINES))
    return [line for piece in pieces for line in _chained(sheet, piece, language)]


def _chained(sheet: Worksheet, text: str, language: Language) -> list[Line]:
    """`M2 = M3 = 318` answers two steps; `T1 = M1 = 80` only explains the one."""
    lines = [_read_line(sheet, text, language)]
    while lines[-1].steps and len(lines) < len(sheet.steps):
        last, following = lines[-1], _read_line(sheet, lines[-1].value, language)
        is_alike = {step.group for step in following.steps} & {step.group for step in last.steps}
        if not is_alike or any(set(following.steps) & set(line.steps) for line in lines):
            break
        if not _SYMBOL.fullmatch(re.split("[=≈]", last.value)[0].strip()):
            break
        lines.append(replace(following, text=text))
    return lines


def _read_line(sheet: Worksheet, text: str, language: Language) -> Line:
    for form in (_ASSIGNMENT, _SPACED, _SENTENCE, _LETTER):
        parts = form.fullmatch(text.strip().strip("$"))
        if parts and (steps := steps_named(sheet, parts[1], language)):
            return Line(text, parts[2], steps)
    return Line(text, text, ())


def mark_lines(marker: Marker, lines: Sequence[Line], language: str) -> list[tuple[Line, Mark]]:
    """Marks and keeps the lines that name a step, in the order of the worksheet."""
    position = {name: index for index, name in enumerate(marker.sheet.steps)}
    named = [line for line in lines if line.steps]
    # Of lines that may mean one step, the one that can mean nothing else takes it.
    named.sort(key=lambda line: (position[line.steps[0].name], len(line.steps)))
    marked: list[tuple[Line, Mark]] = []
    for line in named:
        taken = {mark.step.name for _, mark in marked if mark.answer}
        marks = [marker.consider(step, line.value, language) for step in line.steps]
        mark = max(marks, key=lambda mark: _likelihood(marker, mark, taken))
        if mark.answer:
            marker.keep(mark.answer)
        marked.append((line, mark))
    marked.sort(key=lambda pair: position[pair[1].step.name])
    return [(line, _as_it_stands(marker, mark)) for line, mark in marked]


def _likelihood(marker: Marker, mark: Mark, taken: Collection[str]) -> tuple[float, ...]:
    """How likely it is that an ambiguous symbol meant this step."""
    step, answer = mark.step, mark.answer
    if answer is None:
        # Right in another unit is likelier than wrong; unreadable for this step is not.
        return (0.5 if mark.rewordings else -1,)
    value, exact = abs(answer.figure.value), abs(marker.sheet.exact[step.name])
    is_whole_size = step.answer_type is AnswerType.SIZE and round(value * 1000, 6) % 1 == 0
    return (
        answer.is_right,
        step.name not in taken,
        step.asked,
        is_whole_size,
        answer.cause is not None,
        answer.verdict is Verdict.CORRECT,
        answer.is_right and step.name in marker.sheet.finals,
        min(value, exact) / max(value, exact) if value != exact else 1.0,
    )


def _as_it_stands(marker: Marker, mark: Mark) -> Mark:
    """A later line may have turned out to be the earlier step, and changed this one's verdict."""
    kept = marker.answers.get(mark.step.name)
    is_this_one = kept and mark.answer and kept.figure == mark.answer.figure
    return replace(mark, answer=kept) if is_this_one else mark
