"""The home screen: what is under way, and how to begin something new."""

from functools import partial

from bot.dialogue.screen import Key, Screen, View, lines, restore
from bot.dialogue.student.choosing import ChoosingSet
from bot.dialogue.student.desk import Desk
from bot.dialogue.student.flow import Resuming
from bot.dialogue.student.practice import ChoosingPractice
from bot.dialogue.student.tasks import MyTasks, task_key, task_line
from bot.dialogue.turn import Turn
from bot.storage.rosters import homework_of, is_in_a_class
from bot.storage.students import latest_attempts

_ON_A_PAGE = 5


class Home(Screen, stored_as="home"):
    page: int = 0

    def view(self, turn: Turn) -> View:
        start = self.page * _ON_A_PAGE
        attempts = latest_attempts(turn.session, turn.user.id, start + _ON_A_PAGE + 1)[start:]
        is_student = is_in_a_class(turn.session, turn.user.id)
        homework = homework_of(turn.session, turn.user.id) if is_student and not start else []
        due = [piece for piece in homework if not piece.finished_at][:_ON_A_PAGE]
        keys = [task_key(turn, piece) for piece in due]
        keys += [
            self._attempt_key(Desk(turn, attempt))
            for attempt in attempts[:_ON_A_PAGE]
            if all(piece.attempt_id != attempt.id for piece in due)
        ]
        if attempts[_ON_A_PAGE:]:
            keys.append(Key(turn.text("key.older"), Home(page=self.page + 1)))
        if turn.state.parked:
            keys.insert(0, Key(turn.text("key.unpark"), partial(self._unpark, turn)))
        beginning = [
            Key(turn.text("key.new"), ChoosingSet()),
            Key(turn.text("key.practice"), ChoosingPractice()),
        ]
        prompt = turn.html("home.go_on" if keys else "home.begin")
        if is_student:
            keys.append(Key(turn.text("task.key.all"), MyTasks()))
        text = lines(*(task_line(turn, piece) for piece in due), prompt)
        return View(text, [*([key] for key in keys), beginning])

    def _attempt_key(self, desk: Desk) -> Key:
        done = len(desk.steps) - len(desk.open_steps)
        state = "✅" if desk.attempt.finished_at else f"▶ {done}/{len(desk.steps)}"
        return Key(f"{state} {desk.short_title}", partial(self._reopen, desk), desk.attempt.id)

    def _reopen(self, desk: Desk) -> Screen:
        desk.turn.say("entry.titled", title=desk.title)
        return Resuming(attempt=desk.attempt.id)

    def _unpark(self, turn: Turn) -> Screen | None:
        parked, turn.state.parked = turn.state.parked, None
        return restore(parked) if parked else None
