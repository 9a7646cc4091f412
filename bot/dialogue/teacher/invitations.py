"""Invitation links. Each comes as a message of its own, to be forwarded."""

import secrets

from bot.dialogue.notices import notice
from bot.dialogue.turn import Turn
from bot.storage.classes import Classroom
from engine.phrases import Phrase


def invite_students(turn: Turn, classroom: Classroom) -> None:
    classroom.student_token = classroom.student_token or _new_token()
    _send(turn, "class.invitation", classroom.name, classroom.student_token)


def invite_colleague(turn: Turn, classroom: Classroom) -> None:
    classroom.colleague_token = classroom.colleague_token or _new_token()
    _send(turn, "colleague.invitation", classroom.name, classroom.colleague_token)


def _send(turn: Turn, key: str, name: str, token: str) -> None:
    text = Phrase(key, name=name, link=turn.site.invite_url + token)
    turn.sent_first.append(notice(turn.user, text))


def _new_token() -> str:
    return secrets.token_hex(12)
