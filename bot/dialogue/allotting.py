"""Gives students their variants, where they do not choose them."""

from collections import Counter
from itertools import count
from random import Random

from bot.dialogue.turn import Turn
from bot.storage.classes import Assignment, Task
from bot.storage.database import lock
from bot.storage.rosters import allotted_in
from bot.storage.tasks import Allotted, read_setup


def hold_variants(turn: Turn, assignment_id: int) -> None:
    """Until this turn is committed, no other chat's can allot a variant of the assignment."""
    lock(turn.session.connection(), f"variants of {assignment_id}")


def next_variant(turn: Turn, assignment: Assignment) -> Allotted:
    """New numbers, or the table's least used variant for one whom the teacher has given none."""
    hold_variants(turn, assignment.id)
    setup, others = read_setup(assignment.setup), allotted_in(turn.session, assignment.id).values()
    used = Counter(other.variant.name for other in others)
    if assignment.allotment == "given":
        return Allotted(variant=min(setup.variants, key=lambda variant: used[variant.name]))
    name = next(f"G{number}" for number in count(1) if f"G{number}" not in used)
    random = Random(f"{assignment.id}:{turn.user.id}:{turn.now}")
    variant = setup.generate(name, random, [(other.variant, other.signature) for other in others])
    return Allotted(variant=variant, signature=setup.course.signature(variant))


def allot(turn: Turn, assignment: Assignment, user_id: int, allotted: Allotted) -> Task:
    hold_variants(turn, assignment.id)
    task = Task(assignment_id=assignment.id, user_id=user_id, allotted=allotted.model_dump_json())
    return turn.session.merge(task)
