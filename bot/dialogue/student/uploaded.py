"""A problem that came as a file."""

from typing import ClassVar, Self

from bot.dialogue.screen import Key, Screen, View
from bot.dialogue.student import wording
from bot.dialogue.student.choosing import ChoosingSet
from bot.dialogue.student.desk import Desk
from bot.dialogue.student.starting import confirmation, start_keys
from bot.dialogue.turn import Turn
from engine.phrases import Phrase, Refusal
from engine.problems.problem import solve_file, solve_stored


class UploadedProblem(Screen, stored_as="uploaded"):
    is_fleeting: ClassVar[bool] = False

    source: str

    @classmethod
    def read(cls, turn: Turn, interrupted: Screen, content: bytes) -> Self:
        try:
            problem = solve_file(content)
        except Refusal as refusal:
            raise Refusal(Phrase("entry.bad_file", reason=refusal)) from None
        interrupted.park(turn)
        return cls(source=problem.source)

    def view(self, turn: Turn) -> View:
        problem = solve_stored(self.source)
        doubts = [turn.html("chat.refused", reason=doubt) for doubt in problem.doubts]
        keys = start_keys(turn, lambda: Desk.begin(turn, problem))
        keys.append([Key(turn.text("key.other_problem"), ChoosingSet())])
        return confirmation(turn, problem, keys, wording.problem_data(turn, problem), *doubts)
