"""Keeps an assignment's answers back until its deadline, however its data were entered.

It is asked only when help is, so an ordinary answer pays nothing for it.
"""

from typing import Literal

from sqlalchemy import select

from bot.dialogue.notices import deadline_of
from bot.dialogue.student.desk import Desk
from bot.storage.classes import Assignment, Classroom, Student
from bot.storage.rosters import IS_SET, allotted_in
from bot.storage.tasks import Signatures
from engine.phrases import Phrase, Refusal, Wordable
from engine.problems.problem import same_signature


def require_not_withheld(desk: Desk, what: Literal["step", "sheet", "pdf"]) -> None:
    if deadline := withheld_until(desk):
        raise Refusal(Phrase(f"withheld.{what}", deadline=deadline))


def withheld_until(desk: Desk) -> Wordable | None:
    if desk.work.is_practice:
        return None
    turn, own = desk.turn, desk.problem.data.signature
    withholding = (
        select(Assignment, Assignment.signatures)
        .join(Classroom)
        .join(Student)
        .where(Student.user_id == turn.user.id, IS_SET, Assignment.withholds)
        .where(Assignment.kind == desk.problem.kind.name, Assignment.deadline > turn.now)
        .order_by(Assignment.deadline.desc())
    )
    for assignment, stored in turn.session.execute(withholding).all():
        in_table = Signatures.model_validate_json(stored).values if stored else []
        allotted = [each.signature for each in allotted_in(turn.session, assignment.id).values()]
        is_its_own = desk.task and desk.task.assignment_id == assignment.id
        if is_its_own or any(same_signature(own, other) for other in (*in_table, *allotted)):
            return deadline_of(assignment)
    return None
