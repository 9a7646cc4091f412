"""The problem that the students of `answers` and `crowd` work: four pulleys at 100 rad/s."""

from tests.support.process_students import PROBLEM, begin_problem


def begin(chat, extra_watts=0):
    """Starts the problem, and returns the right moments and torques in the order asked.

    Students with different `extra_watts` earn different pictures, which no cache can serve.
    """
    first = 80 + extra_watts // 100
    begin_problem(chat, PROBLEM.replace(b'"8 kW"', f'"{8000 + extra_watts} W"'.encode()))
    return [str(value) for value in (first + 220, 100, 120, first, -first, -first - 120, 100)]


def wrong(answer):
    return str(int(answer) * 3 + 7)
