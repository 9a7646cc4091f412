"""Messages that a person did not ask for. Their buttons are commands, which never go stale."""

from collections.abc import Mapping

from bot.dialogue.moments import Moment
from bot.locales import locale
from bot.messages import Button, Reply
from bot.storage.classes import Assignment
from bot.storage.students import User
from engine.phrases import Phrase, Wordable


def notice(user: User, text: Phrase, commands: Mapping[str, str] | None = None) -> Reply:
    """`commands` has each button's command under its label's key."""
    words = locale(user.language)
    buttons = tuple((Button(words.text(key), data),) for key, data in (commands or {}).items())
    return Reply(user.id, str(words.html(text.key, **text.params)), buttons)


def about_assignment(user: User, assignment: Assignment, key: str, **more: str) -> Reply:
    text = Phrase(
        key,
        title=assignment.title,
        name=assignment.classroom.name,
        deadline=deadline_of(assignment),
    )
    commands = {"open": f"/task {assignment.id}", **more}
    return notice(user, text, {f"task.key.{label}": data for label, data in commands.items()})


def deadline_of(assignment: Assignment) -> Wordable:
    if assignment.deadline is None:
        return Phrase("deadline.none")
    return Moment(assignment.deadline, assignment.classroom.time_zone)
