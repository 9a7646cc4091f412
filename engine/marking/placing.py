"""Decides which step each value of a message answers, when a batch of steps was asked."""

import re
from collections.abc import Sequence
from dataclasses import replace

from engine.marking.answers import Verdict
from engine.marking.marker import Marker
from engine.marking.pasting import Line, read_lines
from engine.phrases import Language, Listing, Phrase, Refusal
from engine.worksheet.step import Step

_PLAIN_NUMBER = re.compile(r"[-−–+]?\d+(?:[.,]\d+)?")


def place(marker: Marker, text: str, batch: Sequence[Step], language: Language) -> list[Line]:
    """A value goes to the step that it names, unless that is done; the others go in order."""
    lines = read_lines(marker.sheet, text, language) or [Line(text, text, ())]
    if len(lines) == 1 and batch[0] in lines[0].steps:
        return [replace(lines[0], steps=batch[:1])]
    if len(lines) == 1 and _is_several(marker, text, batch, language):
        lines = [Line(word, word, ()) for word in text.split()]
    done = {name for name, a in marker.answers.items() if a.verdict is Verdict.CORRECT}
    done.discard(batch[0].name)
    named = [replace(line, steps=[s for s in line.steps if s.name not in done]) for line in lines]
    free = [step for step in batch if all(list(line.steps) != [step] for line in named)]
    if sum(not line.steps for line in named) > len(free):
        raise Refusal(Phrase("mark.too_many_values", symbols=Listing([s.symbol for s in batch])))
    return [line if line.steps else replace(line, steps=[free.pop(0)]) for line in named]


def _is_several(marker: Marker, text: str, batch: Sequence[Step], language: Language) -> bool:
    """`375 187,5` and `-80 -120` read as one number too. They are two if only that is right."""
    words = text.split()
    if not (1 < len(words) <= len(batch) and all(map(_PLAIN_NUMBER.fullmatch, words))):
        return False
    whole, first = (marker.consider(batch[0], t, language.code).answer for t in (text, words[0]))
    return bool(first and first.is_right and not (whole and whole.is_right))
