"""The one reminder that a student gets of an assignment's deadline."""

from collections.abc import Iterator
from datetime import datetime
from zoneinfo import ZoneInfo

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.dialogue.site import Site
from bot.locales import locale
from bot.messages import Button, Reply
from bot.storage.classes import Assignment, Student, Task
from bot.storage.students import Attempt, User


def due_reminders(session: Session, site: Site, now: datetime) -> list[Reply]:
    """Marks them as sent, in the transaction that queues them."""
    reminders: list[Reply] = []
    for assignment in session.scalars(select(Assignment).where(Assignment.remind_at <= now)).all():
        assignment.remind_at = None
        deadline = assignment.deadline
        if deadline and now < deadline and not assignment.classroom.is_archived:
            assignment.is_reminded = True
            reminders += _reminders(session, assignment, deadline)
    return reminders


def _reminders(session: Session, assignment: Assignment, deadline: datetime) -> Iterator[Reply]:
    finished = (
        select(Task.user_id)
        .join(Attempt, Attempt.id == Task.attempt_id)
        .where(Task.assignment_id == assignment.id, Attempt.finished_at.is_not(None))
    )
    waiting = (
        select(User.id, User.language)
        .join(Student)
        .where(Student.class_id == assignment.class_id, Student.wants_reminders)
        .where(User.id.not_in(finished))
    )
    when = f"{deadline.astimezone(ZoneInfo(assignment.classroom.time_zone)):%d.%m.%Y %H:%M}"
    for user_id, language in session.execute(waiting):
        words = locale(language)
        buttons = (
            (Button(words.text("task.key.open"), f"/task {assignment.id}"),),
            (Button(words.text("task.key.reminders_off"), "/reminders off"),),
        )
        text = words.html("task.reminder", title=assignment.title, deadline=when)
        yield Reply(user_id, str(text), buttons)
