"""The last look at a problem before work begins: its drawing, and the three ways to work it."""

from collections.abc import Callable
from functools import partial

from bot.dialogue.screen import Key, Screen, View, lines
from bot.dialogue.student import wording
from bot.dialogue.student.at_desk import resume
from bot.dialogue.student.desk import Desk
from bot.dialogue.turn import Turn
from bot.storage.work import Mode
from engine.problems.problem import Problem

MODES: tuple[Mode, ...] = ("steps", "search", "paste")


def start_keys(turn: Turn, begin: Callable[[], Desk]) -> list[list[Key]]:
    def start(mode: Mode) -> Screen:
        desk = begin()
        desk.work.mode = mode
        desk.save()
        return resume(desk.attempt.id)

    return [[Key(turn.text(f"start.{mode}"), partial(start, mode))] for mode in MODES]


def confirmation(turn: Turn, problem: Problem, keys: list[list[Key]], *opening: str) -> View:
    text = lines(*opening, wording.warnings(turn, problem), turn.html("entry.confirm"))
    return View(text, keys, problem.kind.pictures.scheme(problem.data, turn.words))
