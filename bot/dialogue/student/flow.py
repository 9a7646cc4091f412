"""Decides what an attempt needs next, and sends what its work has earned on the way."""

from bot.dialogue.screen import Screen
from bot.dialogue.student import rewards
from bot.dialogue.student.at_desk import AtDesk
from bot.dialogue.student.desk import Desk
from bot.dialogue.student.pasting import Pasting
from bot.dialogue.student.searching import next_in_search
from bot.dialogue.student.summary import Summary, finish
from bot.dialogue.student.working import Working
from bot.dialogue.turn import Turn


class Resuming(AtDesk, stored_as="resuming"):
    step: str | None = None

    def settle(self, turn: Turn) -> Screen:
        desk = self.desk(turn)
        if self.step:
            return Working(attempt=self.attempt, step=self.step)
        screen = self._next(desk)
        desk.save()
        return screen

    def _next(self, desk: Desk) -> Screen:
        rewards.send_new_diagrams(desk)
        open_steps = desk.open_steps
        if not (open_steps or desk.wrong_steps):
            return finish(desk)
        if desk.attempt.finished_at and not desk.wrong_steps:
            return Summary(attempt=self.attempt)
        desk.attempt.finished_at = None
        if desk.work.mode == "search":
            return next_in_search(desk)
        if desk.work.mode == "paste":
            return Pasting(attempt=self.attempt)
        if open_steps:
            return Working(attempt=self.attempt, step=open_steps[0].name)
        return Summary(attempt=self.attempt)
