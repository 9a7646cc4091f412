"""Practice: a fresh problem of any kind, or a drill of the weakest skill."""

from functools import partial
from random import Random

from markupsafe import Markup

from bot.dialogue.screen import Key, Screen, View
from bot.dialogue.student import rewards, wording
from bot.dialogue.student.at_desk import resume
from bot.dialogue.student.desk import Desk
from bot.dialogue.student.progress import skills
from bot.dialogue.student.working import Working
from bot.dialogue.turn import Turn
from engine.courses import Course
from engine.courses.generating import practice_problem
from engine.phrases import Listing, Phrase, Refusal
from engine.problems.problem import Problem
from engine.worksheet.step import Step

_STREAK = 3
_FIRST_SKILL = "torques"
# Each set's stages depend a little on the layout, so every set gets a few draws.
_ROUNDS = 3


class ChoosingPractice(Screen, stored_as="choosing_practice"):
    def view(self, turn: Turn) -> View:
        stage = next((skill.stage for skill in skills(turn)), _FIRST_SKILL)
        label = turn.text("key.drill", skill=turn.text(f"stage.{stage}"))
        keys = [Key(label, partial(_drill, turn, stage, 0))]
        keys += [
            Key(course.worded(turn.words), partial(self._whole_problem, turn, course), name)
            for name, course in turn.site.catalogue().items()
        ]
        return View(turn.html("practice.prompt"), [[key] for key in keys])

    def _whole_problem(self, turn: Turn, course: Course) -> Screen:
        problem = practice_problem(course, _random(turn))
        desk = Desk.begin(turn, problem, course=course.name, tolerance=course.tolerance)
        _present(desk)
        return resume(desk.attempt.id)


class Drilling(Working, stored_as="drilling"):
    streak: int

    def heading(self, desk: Desk) -> Markup:
        skill = desk.turn.text(f"stage.{self.asked(desk).stage}")
        dots = "●" * self.streak + "○" * (_STREAK - self.streak)
        return desk.turn.html("practice.heading", dots=dots, skill=skill)

    def batch(self, desk: Desk) -> list[Step]:
        return [self.asked(desk)]

    def may_carry(self, desk: Desk) -> bool:
        return False

    def back(self, turn: Turn) -> Screen:
        return ChoosingPractice()

    def navigation(self, desk: Desk) -> list[Key]:
        return [Key(desk.turn.text("key.stop"), ChoosingPractice())]

    def onward(self, desk: Desk) -> Screen:
        desk.save()
        step = self.asked(desk)
        streak = self.streak + 1 if desk.effort(step).is_unaided else 0
        if streak == _STREAK:
            desk.turn.say("practice.mastered")
            return ChoosingPractice()
        if left := list(filter(desk.is_open, _drilled(desk.problem, step.stage))):
            return Drilling(attempt=self.attempt, step=left[0].name, streak=streak)
        return _drill(desk.turn, step.stage, streak)


def _drill(turn: Turn, stage: str, streak: int) -> Screen:
    random = _random(turn)
    courses = list(turn.site.catalogue().values())
    for course in random.sample(courses, len(courses)) * _ROUNDS:
        problem = practice_problem(course, random)
        if steps := _drilled(problem, stage):
            desk = Desk.begin(turn, problem, course=course.name, is_drill=True)
            _present(desk)
            _tell_what_is_known(desk, stage)
            return Drilling(attempt=desk.attempt.id, step=steps[0].name, streak=streak)
    raise Refusal(Phrase("practice.no_drill"))


def _drilled(problem: Problem, stage: str) -> list[Step]:
    """A choice can be guessed, so it proves no skill."""
    return [step for step in problem.sheet.asked if step.stage == stage and not step.options]


def _present(desk: Desk) -> None:
    desk.work.is_practice = True
    desk.turn.attach(rewards.scheme(desk))
    desk.turn.notes.append(wording.problem_data(desk.turn, desk.problem))


def _tell_what_is_known(desk: Desk, stage: str) -> None:
    """Gives the results of earlier stages that the drilled steps need."""
    sheet, drilled = desk.problem.sheet, _drilled(desk.problem, stage)
    needed = {ref.name for step in drilled for ref in step.formula.references()}
    known = [step for step in sheet.steps.values() if step.name in needed and step not in drilled]
    for step in known:
        desk.marker.reveal(step)
    desk.save()
    if known:
        values = Listing([desk.marker.recall(step).statement for step in known])
        desk.turn.say("practice.known", values=values)


def _random(turn: Turn) -> Random:
    """Seeded by the turn, so that a turn that is done again gives the same problem."""
    return Random(f"{turn.user.id}:{turn.state.serial}")
