"""What else can be done with an open attempt: look at it, correct it, work it another way."""

from functools import partial
from typing import ClassVar

from bot.dialogue.screen import Key, Screen, View, in_rows, lines
from bot.dialogue.student import helping, rewards, wording
from bot.dialogue.student.at_desk import AtDesk, resume
from bot.dialogue.student.desk import Desk
from bot.dialogue.student.entering import CorrectingData
from bot.dialogue.student.starting import MODES
from bot.dialogue.student.withholding import withheld_until
from bot.dialogue.turn import Turn
from bot.storage.work import Mode


def menu_key(desk: Desk) -> Key:
    return Key(desk.turn.text("key.more"), Menu(attempt=desk.attempt.id))


def mode_key(desk: Desk, mode: Mode) -> Key:
    def switch() -> Screen:
        desk.work.mode = mode
        if desk.open_steps:
            desk.attempt.finished_at = None
        desk.save()
        return resume(desk.attempt.id)

    return Key(desk.turn.text(f"mode.{mode}"), switch)


class _Choice(AtDesk):
    is_fleeting: ClassVar[bool] = True

    def back(self, turn: Turn) -> Screen:
        return resume(self.attempt)

    def back_key(self, turn: Turn) -> Key:
        return Key(turn.text("key.back"), self.back(turn))


class Menu(_Choice, stored_as="menu"):
    def view(self, turn: Turn) -> View:
        desk = self.desk(turn)
        keys = [Key(turn.text("key.data"), partial(self._show_data, desk))]
        if rewards.solved_stages(desk):
            keys.append(Key(turn.text("key.diagrams"), partial(self._show_diagrams, desk)))
        if tables := tuple(dict.fromkeys(t for step in desk.steps for t in step.tables)):
            keys.append(Key(turn.text("key.tables"), partial(self._show_tables, desk, tables)))
        if desk.marker.answers:
            keys.append(Key(turn.text("key.correct_answer"), Revisiting(attempt=self.attempt)))
        correcting = CorrectingData.of(desk)
        if correcting.entries and (not desk.task or correcting.has_anything_to_change(turn)):
            keys.append(Key(turn.text("key.correct_data"), correcting))
        if desk.open_steps or desk.wrong_steps:
            keys += [mode_key(desk, mode) for mode in MODES if mode != desk.work.mode]
        rows = [[key] for key in (*keys, self.back_key(turn))]
        return View(turn.html("menu.prompt", title=desk.title), rows)

    def _show_data(self, desk: Desk) -> Screen:
        desk.turn.attach(rewards.scheme(desk), desk.title)
        data = wording.problem_data(desk.turn, desk.problem)
        desk.turn.notes.append(lines(data, wording.warnings(desk.turn, desk.problem)))
        return resume(self.attempt)

    def _show_diagrams(self, desk: Desk) -> Screen:
        if desk.attempt.finished_at and not (desk.open_steps and withheld_until(desk)):
            rewards.send_sheet(desk)
        else:
            rewards.send_diagrams(desk, rewards.solved_stages(desk))
        if not desk.turn.sent_first:
            desk.turn.say("menu.no_diagrams")
        return resume(self.attempt)

    def _show_tables(self, desk: Desk, tables: tuple[str, ...]) -> Screen:
        helping.send_tables(desk, tables)
        return resume(self.attempt)


class Revisiting(_Choice, stored_as="revisiting"):
    """Picks an earlier answer to correct: first its stage, then the step."""

    stage: str | None = None

    def view(self, turn: Turn) -> View:
        desk = self.desk(turn)
        answered = list(filter(desk.answer, desk.problem.sheet.steps.values()))
        if self.stage is None:
            stages = dict.fromkeys(step.stage for step in answered)
            keys = [Key(turn.text(f"stage.{stage}"), self.but(stage=stage)) for stage in stages]
        else:
            marks = [desk.marker.recall(step) for step in answered]
            keys = [
                Key(
                    turn.text(f"verdict.{mark.verdict}", answer=mark.statement),
                    resume(self.attempt, mark.step.name),
                )
                for mark in marks
                if mark.step.stage == self.stage
            ]
        return View(turn.html("menu.which_answer"), [*in_rows(keys), [self.back_key(turn)]])
