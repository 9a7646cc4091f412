"""The end of a problem: the sheet and the conclusion, or which steps to redo and in what order."""

from collections import Counter
from functools import partial

from bot.dialogue.screen import Key, Screen, View, lines
from bot.dialogue.student import rewards, wording
from bot.dialogue.student.at_desk import AtDesk, resume
from bot.dialogue.student.choosing import ChoosingSet
from bot.dialogue.student.desk import Desk
from bot.dialogue.student.menu import menu_key
from bot.dialogue.student.withholding import require_not_withheld
from bot.dialogue.turn import Turn
from bot.messages import Pdf
from bot.storage.classes import Assignment
from bot.storage.work import Outcome
from engine.marking.answers import Verdict
from engine.phrases import Listing, Phrase
from engine.report.solution import solution_report
from engine.worksheet.sheet import FollowUp
from engine.worksheet.step import AnswerType


def finish(desk: Desk) -> Screen:
    if not desk.attempt.finished_at:
        desk.attempt.finished_at = desk.turn.now
        rewards.send_sheet(desk)
    if desk.task and not desk.task.finished_at:
        desk.task.finished_at = desk.turn.now
        assignment = desk.turn.session.get_one(Assignment, desk.task.assignment_id)
        is_late = assignment.deadline and desk.turn.now > assignment.deadline
        desk.turn.say("task.handed_in_late" if is_late else "task.handed_in")
    desk.save()
    return Summary(attempt=desk.attempt.id)


def finish_early_keys(desk: Desk) -> list[Key]:
    """Right final results are enough for one who has worked on paper, but not for a teacher."""
    finals = [desk.problem.sheet.steps[name] for name in desk.problem.sheet.finals]
    if desk.wrong_steps or not desk.is_right(finals[0]) or desk.task:
        return []
    return [Key(desk.turn.text("key.finish"), partial(_finish_early, desk))]


def _finish_early(desk: Desk) -> Screen:
    require_not_withheld(desk, "sheet")
    return finish(desk)


class Summary(AtDesk, stored_as="summary"):
    def view(self, turn: Turn) -> View:
        desk = self.desk(turn)
        return self._to_redo(desk) if desk.wrong_steps else self._finished(desk)

    def back(self, turn: Turn) -> Screen | None:
        desk = self.desk(turn)
        answered = list(filter(desk.answer, desk.steps))
        return resume(self.attempt, answered[-1].name) if answered else None

    def _to_redo(self, desk: Desk) -> View:
        turn, first = desk.turn, desk.wrong_steps[0]
        carried = desk.steps_marked(Verdict.CARRIED)
        text = lines(
            turn.html("summary.to_redo", symbols=wording.symbols(desk.wrong_steps, " → ")),
            turn.html("summary.then", symbols=wording.symbols(carried, " → ")) if carried else None,
        )
        redo = Key(turn.text("key.redo", symbol=first.symbol), resume(self.attempt, first.name))
        return View(text, [[redo], [menu_key(desk)]])

    def _finished(self, desk: Desk) -> View:
        turn = desk.turn
        conclusion = desk.problem.sheet.conclude(desk.marker.values)
        counts = Counter(desk.work.outcome(step.name) for step in desk.steps)
        tally = [Phrase(f"outcome.{o}", number=counts[o]) for o in Outcome if counts[o]]
        text = lines(
            turn.html("summary.finished", title=desk.title),
            *(finding.worded(turn.words) for finding in conclusion.findings),
            wording.warnings(turn, desk.problem),
            turn.html("summary.tally", tally=Listing(tally)),
        )
        keys = [
            [Key(turn.text("key.pdf"), partial(self._send_pdf, desk))],
            [Key(turn.text("key.new"), ChoosingSet()), menu_key(desk)],
        ]
        if follow_up := conclusion.follow_up:
            offer = follow_up.offer.worded(turn.words)
            keys.insert(0, [Key(offer, partial(self._follow_up, desk, follow_up))])
        return View(text, keys)

    def _send_pdf(self, desk: Desk) -> None:
        require_not_withheld(desk, "pdf")
        turn, sheet, own = desk.turn, desk.problem.sheet, desk.marker.values
        sizes = (s.name for s in sheet.steps.values() if s.answer_type is AnswerType.SIZE)
        differs = any(abs(own[name] - sheet.exact[name]) > 1e-6 for name in sizes)
        report = solution_report(desk.problem, sheet.exact, turn.words)
        caption = turn.text("summary.pdf_other_sizes") if differs else desk.title
        turn.attach(Pdf(turn.text("summary.pdf_name"), report), caption)

    def _follow_up(self, desk: Desk, follow_up: FollowUp) -> Screen:
        """A new attempt, so that the finished one stands as it is."""
        before = desk.attempt
        sequel = Desk.begin(
            desk.turn,
            desk.problem.followed_up(follow_up),
            course=before.course,
            variant=before.variant,
            tolerance=before.tolerance,
        )
        sequel.inherit(desk.marker, follow_up.renamed)
        sequel.work.is_practice = desk.work.is_practice
        sequel.work.drawn = rewards.solved_stages(sequel)
        sequel.save()
        desk.turn.say("summary.following_up", offer=follow_up.offer)
        return resume(sequel.attempt.id)
