"""Giving a problem's data and layout: for a new attempt, or to correct one under way."""

from functools import partial
from typing import Self

from markupsafe import Markup

from bot.dialogue.filling import Filling
from bot.dialogue.screen import Key, Screen, View
from bot.dialogue.student.at_desk import resume
from bot.dialogue.student.desk import Desk
from bot.dialogue.student.starting import confirmation, start_keys
from bot.dialogue.turn import Turn
from engine.courses import Course
from engine.problems.problem import Problem
from engine.tables.model import Variant


class Entering(Filling, stored_as="entering"):
    course: str
    tolerance: float
    variant: str | None = None
    scheme: str | None = None

    @classmethod
    def of(cls, course: Course, variant: Variant | None, origin: Screen) -> Self:
        """Without a variant, the student types their own data."""
        return cls(
            kind=course.kind.name,
            entries=course.entries(variant) if variant else dict(course.conventions),
            origin=origin.stored(),
            course=course.name,
            tolerance=course.tolerance,
            variant=variant.name if variant else None,
            scheme=variant.scheme if variant else None,
        )

    def heading(self, turn: Turn) -> Markup:
        if self.variant is None:
            return turn.html("entry.own")
        key = "entry.variant_on_scheme" if self.scheme else "entry.variant"
        return turn.html(key, variant=self.variant, scheme=self.scheme)

    def completed(self, turn: Turn, problem: Problem, change_keys: list[Key]) -> View:
        keys = start_keys(turn, partial(self.begin, turn, problem))
        return confirmation(turn, problem, [*keys, change_keys])

    def begin(self, turn: Turn, problem: Problem) -> Desk:
        desk = Desk.begin(
            turn, problem, course=self.course, variant=self.variant, tolerance=self.tolerance
        )
        desk.work.entries = self.entries
        return desk


class CorrectingData(Filling, stored_as="correcting_data"):
    attempt: int

    @classmethod
    def of(cls, desk: Desk) -> Self:
        return cls(
            kind=desk.problem.kind.name,
            entries=desk.work.entries or {},
            origin=resume(desk.attempt.id).stored(),
            data_confirmed=True,
            attempt=desk.attempt.id,
        )

    def heading(self, turn: Turn) -> Markup:
        return turn.html("entry.titled", title=Desk.open(turn, self.attempt).title)

    def completed(self, turn: Turn, problem: Problem, change_keys: list[Key]) -> View:
        apply = Key(turn.text("key.go_on_with_it"), partial(self._apply, turn, problem))
        return confirmation(turn, problem, [[apply], change_keys])

    def _apply(self, turn: Turn, problem: Problem) -> Screen:
        desk = Desk.open(turn, self.attempt)
        if problem.source != desk.problem.source:
            desk.change_problem(problem)
            desk.work.entries = self.entries
            desk.save()
            turn.say("entry.corrected")
        return resume(self.attempt)
