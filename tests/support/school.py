"""Classes for tests: set up through the chat, with homework that is worked out by hand."""

import io
import math
import re

import openpyxl

from tests.support import variant_17


def token_in(text):
    return re.search(r"start=(\w+)", text)[1]


def new_class(teacher, name="KT-35"):
    """Returns the invitation's token."""
    teacher.say("/teacher")
    if teacher.screen == "classes":
        teacher.tap("New class")
    return token_in(teacher.say(name).text)


def draft(teacher, course="four pulleys"):
    return teacher.say("/teacher").tap("👥", "New assignment", course)


def card(teacher):
    return teacher.say("/teacher").tap("👥", "📌")


def pin(teacher, group="I", layout=variant_17.LAYOUT):
    return teacher.tap("Layouts", group, *layout, "Pin it", "Back")


def join(person, token, name=None):
    return person.say(f"/start {token}", name or f"Student {person.id}")


def begin(student, variant="17", mode="step by step"):
    return student.say("/start").tap("📌").say(variant).tap("Matches", mode)


def sheets(content):
    """Each sheet's rows, as an independent reader sees them."""
    workbook = openpyxl.load_workbook(io.BytesIO(content))
    assert not [c for sheet in workbook for row in sheet for c in row if c.data_type == "f"]
    return {sheet.title: list(sheet.values) for sheet in workbook}


def by_name(rows):
    """By the first cell; each row is by its header's first line."""
    header = [title.partition("\n")[0] for title in rows[0]]
    return {row[0]: dict(zip(header, row, strict=True)) for row in rows[1:]}


def four_pulleys(kilowatts, rpm, lengths):
    """The stages' answers with the driver leftmost, [τ] = 30 MPa and G = 80 GPa."""
    omega = math.pi * rpm / 30
    moment = 1000 * kilowatts / omega
    torques = [moment, 0.5 * moment, 0.2 * moment]
    required = [1000 * (16 * torque / (math.pi * 30e6)) ** (1 / 3) for torque in torques]
    sizes = [
        next(d for d in range(200) if d >= least and d % 10 in (0, 2, 5, 8)) for least in required
    ]
    inertias = [math.pi * d**4 / 32 for d in sizes]
    rates = [t / (80e9 * inertia * 1e-12) for t, inertia in zip(torques, inertias, strict=True)]
    twists = [rate * length for rate, length in zip(rates, lengths, strict=True)]
    stages = [
        [omega, *(share * moment for share in (1, 0.5, 0.3, 0.2))],
        torques,
        [*required, *sizes],
        inertias,
        [*twists, *(sum(twists[:end]) for end in (1, 2, 3))],
        rates,
    ]
    return [[f"{value:.5g}" for value in stage] for stage in stages]
