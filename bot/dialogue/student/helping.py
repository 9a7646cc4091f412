"""Help with one step: three hints, the tables it needs, and at last the answer itself."""

from bot.dialogue.student.desk import Desk
from bot.dialogue.student.withholding import require_not_withheld
from engine.drawing.reference_tables import table_figure
from engine.marking.answers import Verdict
from engine.marking.hints import HINTS, hint, worked
from engine.worksheet.step import Step


def give_hint(desk: Desk, step: Step, level: int) -> None:
    if level == HINTS:
        require_not_withheld(desk, "step")
    turn, problem = desk.turn, desk.problem
    values = desk.values_without(step)
    effort = desk.effort(step)
    if not effort.solved:
        effort.hints = max(effort.hints, level)
    turn.say("work.hint", level=level, total=HINTS, text=hint(step, level, values, turn.words))
    if level > 1:
        _remind_of_signs(desk, step)
    elif cut := problem.kind.pictures.cut(problem.data, values, step.name, turn.words):
        turn.attach(cut)


def show_answer(desk: Desk, step: Step) -> None:
    require_not_withheld(desk, "step")
    turn = desk.turn
    effort = desk.effort(step)
    effort.shown = effort.shown or not effort.solved
    turn.say("work.shown", line=worked(step, desk.values_without(step), turn.words))
    _remind_of_signs(desk, step)
    if desk.marker.reveal(step).verdict is Verdict.CARRIED:
        turn.say("work.shown_on_your_values")


def send_tables(desk: Desk, tables: tuple[str, ...]) -> None:
    for table in tables:
        desk.turn.attach(table_figure(table, desk.turn.words))


def _remind_of_signs(desk: Desk, step: Step) -> None:
    """Formulas are written in the worksheet's signs, which this student may have reversed."""
    steps, flipped = desk.problem.sheet.steps, desk.marker.flipped
    if step.family in flipped:
        desk.turn.say("work.reverse_result")
    elif any(steps[ref.name].family in flipped for ref in step.formula.references()):
        desk.turn.say("work.my_signs")
