"""A teacher gives each student a variant."""

from functools import partial
from itertools import cycle

from sqlalchemy import select

from bot.dialogue.allotting import allot, hold_variants
from bot.dialogue.screen import Key, Screen, View
from bot.dialogue.teacher.rights import AtAssignment, taught_student
from bot.dialogue.turn import Turn
from bot.storage.classes import Task
from bot.storage.rosters import allotted_in, students_of
from bot.storage.tasks import Allotted
from engine.courses.rules import VariantRule
from engine.phrases import Phrase, Refusal


class Giving(AtAssignment, stored_as="giving"):
    student: int | None = None

    def settle(self, turn: Turn) -> Screen:
        return self if self.opened(turn).allotment == "given" else super().back(turn)

    def view(self, turn: Turn) -> View:
        class_id = self.opened(turn).class_id
        if self.student is not None:
            name = taught_student(turn, class_id, self.student).name
            return View(turn.html("giving.ask", name=name), [self.back_row(turn)])
        everyone = students_of(turn.session, class_id)
        students, turning = self.on_page(turn, everyone, 10)
        given = {u: a.variant.name for u, a in allotted_in(turn.session, self.assignment).items()}
        keys = [
            [Key(f"{given.get(s.user_id, '—')} · {s.name}", self.but(student=s.user_id))]
            for s in students
        ]
        deal = [Key(turn.text("giving.key.deal"), partial(self._deal, turn))] if everyone else []
        prompt = turn.html("giving.list" if everyone else "giving.nobody")
        return View(prompt, [deal, *keys, turning, self.back_row(turn)])

    def on_text(self, turn: Turn, text: str) -> Screen | None:
        assignment = self.opened(turn)
        if self.student is None or assignment.allotment != "given":
            return super().on_text(turn, text)
        student = taught_student(turn, assignment.class_id, self.student)
        if student.user_id in self._begun(turn):
            raise Refusal(Phrase("giving.has_begun", name=student.name))
        variant = VariantRule().pick(self.setup(turn).variants, text)
        allot(turn, assignment, student.user_id, Allotted(variant=variant))
        return self.back(turn)

    def back(self, turn: Turn) -> Screen:
        return super().back(turn) if self.student is None else self.but(student=None)

    def _deal(self, turn: Turn) -> None:
        """The first in the register gets variant 1, even where the table begins with 00."""
        assignment, begun = self.opened(turn), self._begun(turn)
        variants = sorted(self.setup(turn).variants, key=lambda v: not v.name.strip("0"))
        students = students_of(turn.session, assignment.class_id)
        for student, variant in zip(students, cycle(variants)):
            if student.user_id not in begun:
                allot(turn, assignment, student.user_id, Allotted(variant=variant))

    def _begun(self, turn: Turn) -> set[int]:
        hold_variants(turn, self.assignment)
        tasks = select(Task).where(Task.assignment_id == self.assignment)
        return {task.user_id for task in turn.session.scalars(tasks) if task.attempt_id}
