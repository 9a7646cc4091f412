"""A student's record: how often each skill was right at the first try, without help."""

from collections import Counter
from typing import NamedTuple

from bot.dialogue.screen import lines
from bot.dialogue.student.desk import Desk
from bot.dialogue.turn import Turn
from bot.storage.students import latest_attempts
from bot.storage.work import Work
from engine.drawing.figures import Bar, BarChart, Tone

# The record is of recent work, so that an old weakness that has been drilled away fades.
_ATTEMPTS_IN_RECORD = 100
_ATTEMPTS_LISTED = 5


class Skill(NamedTuple):
    """A skill is a stage of the worksheets: finding torques is one, in any kind of problem."""

    stage: str
    unaided: int
    tried: int

    @property
    def rate(self) -> float:
        return self.unaided / self.tried


def skills(turn: Turn) -> list[Skill]:
    """The weakest first."""
    tried: Counter[str] = Counter()
    unaided: Counter[str] = Counter()
    for attempt in latest_attempts(
        turn.session, turn.user.id, _ATTEMPTS_IN_RECORD, with_drills=True
    ):
        for effort in Work.model_validate_json(attempt.work).efforts.values():
            tried[effort.stage] += effort.is_tried
            unaided[effort.stage] += effort.is_unaided
    record = [Skill(stage, unaided[stage], count) for stage, count in tried.items() if count]
    return sorted(record, key=lambda skill: (skill.rate, -skill.tried))


def tone_of_rate(rate: float) -> Tone:
    return "good" if rate >= 0.8 else "fair" if rate >= 0.5 else "bad"


def tell_progress(turn: Turn) -> None:
    record = skills(turn)
    if not record:
        turn.say("progress.nothing_yet")
        return
    bars = tuple(
        Bar(turn.text(f"stage.{s.stage}"), s.rate, f"{s.unaided}/{s.tried}", tone_of_rate(s.rate))
        for s in record
    )
    for page in BarChart(turn.text("progress.title"), bars, full=1).pages():
        turn.attach(page)
    desks = [Desk(turn, a) for a in latest_attempts(turn.session, turn.user.id, _ATTEMPTS_LISTED)]
    weakest = turn.html("progress.weakest", skill=turn.text(f"stage.{record[0].stage}"))
    turn.notes.append(lines(*map(_standing, desks), weakest if record[0].rate < 1 else None))


def _standing(desk: Desk) -> str:
    if desk.attempt.finished_at:
        return desk.turn.html("progress.finished", title=desk.title)
    done, total = len(desk.steps) - len(desk.open_steps), len(desk.steps)
    return desk.turn.html("progress.under_way", title=desk.title, done=done, total=total)
