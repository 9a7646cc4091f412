"""Working a problem step by step: a value at a time, or a stage in one message."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import takewhile

from markupsafe import Markup

from bot.dialogue.screen import Key, Screen, View, in_rows, lines
from bot.dialogue.student import helping, wording
from bot.dialogue.student.appealing import appeal_keys
from bot.dialogue.student.at_desk import AtDesk
from bot.dialogue.student.desk import Desk
from bot.dialogue.student.menu import menu_key
from bot.dialogue.turn import Turn
from engine.marking.hints import HINTS
from engine.marking.marks import Mark
from engine.marking.pasting import mark_lines
from engine.marking.placing import place
from engine.reading import Unreadable, read_yes_no
from engine.worksheet.step import Step


def _is_yes(text: str) -> bool:
    try:
        return read_yes_no(text)
    except Unreadable:
        return False


class Working(AtDesk, stored_as="working"):
    step: str
    hints: int = 0
    """How many hints this visit to the step has shown."""
    rewordings: tuple[str, ...] = ()
    """What the last, unclear answer may have meant."""

    def view(self, turn: Turn) -> View:
        desk = self.desk(turn)
        step = self.asked(desk)
        batch = self.batch(desk)
        earlier = desk.answer(step)
        text = lines(
            self.heading(desk),
            wording.question(turn, step),
            turn.html("work.or_all", symbols=wording.symbols(batch)) if batch[1:] else None,
            self._previous_answer(desk) if earlier and not desk.is_open(step) else None,
        )
        return View(text, [*self._answer_keys(desk), *self._help_keys(desk)])

    def asked(self, desk: Desk) -> Step:
        return self.known_step(desk, self.step)

    def heading(self, desk: Desk) -> Markup:
        return wording.stage_heading(desk.turn, desk.problem.sheet, self.asked(desk).stage)

    def batch(self, desk: Desk) -> list[Step]:
        """The step, and the open ones of its stage that may be typed in the same message."""
        step = self.asked(desk)
        if step.options or step not in desk.steps or desk.work.mode == "search":
            return [step]
        later = desk.steps[desk.steps.index(step) + 1 :]
        numbers = takewhile(lambda other: other.stage == step.stage and not other.options, later)
        return [step, *filter(desk.is_open, numbers)]

    def on_text(self, turn: Turn, text: str) -> Screen:
        desk = self.desk(turn)
        was_right = list(filter(desk.is_right, desk.steps))
        if len(self.rewordings) == 1 and _is_yes(text):
            text = self.rewordings[0]
        answered = place(desk.marker, text, self.batch(desk), turn.words)
        marked = mark_lines(desk.marker, answered, turn.user.language)
        for line, mark in marked:
            desk.record(mark, line.text)
        return self._after(desk, [mark for _, mark in marked], was_right)

    def hint(self, turn: Turn) -> Screen:
        desk = self.desk(turn)
        level = min(self.hints + 1, HINTS)
        helping.give_hint(desk, self.asked(desk), level)
        desk.save()
        return self.but(hints=level)

    def back(self, turn: Turn) -> Screen | None:
        desk = self.desk(turn)
        before = takewhile(lambda step: step.name != self.step, desk.steps)
        answered = [step for step in before if desk.answer(step)]
        return self.at(answered[-1]) if answered else None

    def at(self, step: Step) -> Screen:
        return self.but(step=step.name, hints=0, rewordings=())

    def _after(self, desk: Desk, marks: Sequence[Mark], was_right: Sequence[Step]) -> Screen:
        desk.turn.notes.append(wording.verdicts(desk.turn, marks))
        self._tell_spoilt(desk, [step for step in was_right if all(m.step != step for m in marks)])
        step = self.asked(desk)
        own = next((mark for mark in marks if mark.step is step), None)
        if own is None or own.answer is None or not own.answer.is_right:
            desk.save()
            return self.but(rewordings=own.rewordings if own else ())
        return self.onward(desk)

    def _tell_spoilt(self, desk: Desk, was_right: Sequence[Step]) -> None:
        spoilt = [step for step in was_right if not desk.is_right(step)]
        if spoilt and desk.work.mode != "search":
            desk.turn.say("work.spoilt", symbols=wording.symbols(spoilt, ", "))

    def _previous_answer(self, desk: Desk) -> Markup:
        step = self.asked(desk)
        mark = desk.marker.recall(step)
        verdict = desk.turn.html(f"verdict.{mark.verdict}", answer=mark.statement)
        return desk.turn.html("work.previous_answer", verdict=verdict)

    def _choose(self, desk: Desk, option: int) -> Screen:
        step, was_right = self.asked(desk), list(filter(desk.is_right, desk.steps))
        mark = desk.marker.choose(step, option)
        desk.record(mark, step.options[option].worded(desk.turn.words))
        return self._after(desk, [mark], was_right)

    def _show(self, desk: Desk) -> Screen:
        was_right = list(filter(desk.is_right, desk.steps))
        helping.show_answer(desk, self.asked(desk))
        self._tell_spoilt(desk, was_right)
        return self.onward(desk)

    def _go_on(self, desk: Desk) -> Screen:
        desk.work.kept.append(self.step)
        desk.turn.say("work.going_on", symbol=self.asked(desk).symbol)
        return self.onward(desk)

    def _answer_keys(self, desk: Desk) -> Iterator[list[Key]]:
        turn, step = desk.turn, self.asked(desk)
        yield from in_rows(
            Key(option.worded(turn.words), partial(self._choose, desk, number))
            for number, option in step.options.items()
        )
        yield from in_rows(Key(text, partial(self.on_text, turn, text)) for text in self.rewordings)
        answer = desk.answer(step)
        if answer and not desk.is_open(step):
            yield [Key(turn.text("key.leave_it"), partial(self.onward, desk))]
        elif answer and answer.carries and not step.options and self.may_carry(desk):
            yield [Key(turn.text("key.go_on"), partial(self._go_on, desk))]
        yield appeal_keys(desk, step)

    def may_carry(self, desk: Desk) -> bool:
        return desk.work.mode != "search"

    def _help_keys(self, desk: Desk) -> Iterator[list[Key]]:
        turn, step = desk.turn, self.asked(desk)
        hint = [Key(turn.text("key.hint"), partial(self.hint, turn))] if self.hints < HINTS else []
        yield [*hint, Key(turn.text("key.show"), partial(self._show, desk))]
        if step.tables:
            yield [Key(turn.text("key.table"), partial(helping.send_tables, desk, step.tables))]
        yield self.navigation(desk)

    def navigation(self, desk: Desk) -> list[Key]:
        previous = self.back(desk.turn)
        back = [Key(desk.turn.text("key.back"), previous)] if previous else []
        return [*back, menu_key(desk)]
