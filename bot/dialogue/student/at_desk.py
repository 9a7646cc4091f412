"""What the screens of an open attempt share."""

from typing import ClassVar

from bot.dialogue.screen import Gone, Screen, restore
from bot.dialogue.student.desk import Desk
from bot.dialogue.turn import Turn
from engine.worksheet.step import Step


def resume(attempt_id: int, step: str | None = None) -> Screen:
    """Leads to that step, or to whatever the attempt needs next.

    `flow.Resuming` decides, and imports every screen that it may choose. They all lead back to
    it, so they reach it by its stored name.
    """
    return restore({"screen": "resuming", "attempt": attempt_id, "step": step})


class AtDesk(Screen):
    is_fleeting: ClassVar[bool] = False

    attempt: int

    def desk(self, turn: Turn) -> Desk:
        return Desk.open(turn, self.attempt)

    def known_step(self, desk: Desk, name: str) -> Step:
        if name not in desk.problem.sheet.steps:
            raise Gone
        return desk.problem.sheet.steps[name]

    def onward(self, desk: Desk) -> Screen:
        """The work is saved on arrival, once it is known what it has earned."""
        return resume(self.attempt)
