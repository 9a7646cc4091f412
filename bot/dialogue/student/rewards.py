"""The pictures that work earns: a stage's diagrams once it is solved, the sheet at the end."""

from bot.dialogue.student.desk import Desk
from engine.drawing.figures import Picture
from engine.marking.answers import Verdict


def solved_stages(desk: Desk) -> dict[str, bool]:
    """The stages before the first open step, and whether all values up to there are true."""
    solved: dict[str, bool] = {}
    is_true = True
    for step in desk.steps:
        if desk.is_open(step):
            solved.pop(step.stage, None)
            break
        answer = desk.answer(step)
        is_true = is_true and answer is not None and answer.verdict is Verdict.CORRECT
        solved[step.stage] = is_true
    return solved


def send_new_diagrams(desk: Desk) -> None:
    """A diagram drawn from wrong values is drawn again once they are corrected."""
    drawn = desk.work.drawn
    new = {
        stage: is_true
        for stage, is_true in solved_stages(desk).items()
        if stage not in drawn or (is_true and not drawn[stage])
    }
    drawn.update(new)
    # After a whole solution in one message, the sheet that follows holds them all.
    if len(new) == 1 or desk.open_steps or desk.wrong_steps:
        send_diagrams(desk, new)


def send_diagrams(desk: Desk, stages: dict[str, bool]) -> None:
    turn, problem, marker = desk.turn, desk.problem, desk.marker
    for stage, is_true in stages.items():
        name = turn.text(f"stage.{stage}")
        caption = name if is_true else turn.text("work.from_your_values", name=name)
        draw = problem.kind.pictures.diagrams
        for picture in draw(problem.data, marker.values, stage, turn.words, marker.flipped):
            turn.attach(picture, caption)


def send_sheet(desk: Desk) -> None:
    problem, marker = desk.problem, desk.marker
    draw = problem.kind.pictures.sheet
    for picture in draw(problem.data, marker.values, desk.turn.words, marker.flipped):
        desk.turn.attach(picture, desk.title)


def scheme(desk: Desk) -> Picture:
    return desk.problem.kind.pictures.scheme(desk.problem.data, desk.turn.words)
