"""Gives students their variants, where they do not choose them."""

from collections import Counter
from itertools import count
from random import Random

from bot.dialogue.turn import Turn
from bot.storage.classes import Assignment, Task
from bot.storage.database import lock
from bot.storage.rosters import allotted_in
from bot.storage.tasks import Allotted, read_setup


def next_variant(turn: Turn, assignment: Assignment) -> Allotted:
    """New numbers, or the table's least used variant for one whom the teacher has given none."""
    # Until this turn is committed, a classmate's on another connection must not pick the same.
    lock(turn.session.connection(), f"variants of {assignment.id}")
    setup, others = read_setup(assignment.setup), allotted_in(turn.session, assignment.id).values()
    used = Counter(other.variant.name for other in others)
    if assignment.allotment == "given":
        return Allotted(variant=min(setup.variants, key=lambda variant: used[variant.name]))
    name = next(f"G{number}" for number in count(1) if f"G{number}" not in used)
    random = Random(f"{assignment.id}:{turn.user.id}:{turn.now}")
    variant = setup.generate(name, random, [other.signature for other in others])
    return Allotted(variant=variant, signature=setup.course.signature(variant))


def allot(turn: Turn, assignment: Assignment, user_id: int, allotted: Allotted) -> Task:
    task = Task(assignment_id=assignment.id, user_id=user_id, allotted=allotted.model_dump_json())
    return turn.session.merge(task)
