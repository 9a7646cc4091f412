"""Impossible problems are refused with their field and reason; unlikely ones are doubted."""

import pytest

from bot.locales import locale
from engine.phrases import LANGUAGES, Refusal
from engine.problems.problem import solve
from tests.support.examples import NAMES, example, example_file


def changed(name, path, value):
    """The example with one value set; lists count from 1, and None removes a key."""
    file = part = example_file(name)
    *parents, last = (int(key) - 1 if key.isdecimal() else key for key in path.split("."))
    for key in parents:
        part = part[key]
    if value is None:
        del part[last]
    else:
        part[last] = value
    return file


@pytest.mark.parametrize(
    "name, path, value, field, reason",
    [
        ("stepped-shaft", "speed", "0 rpm", "speed", "must_be_positive"),
        ("stepped-shaft", "speed", None, "speed", "missing"),
        ("stepped-shaft", "speed", "300 kW", "speed", "wrong_dimension"),
        ("stepped-shaft", "speed", 300, "speed", "no_unit"),
        ("stepped-shaft", "sped", "300 rpm", "sped", "unknown_key"),
        ("stepped-shaft", "rounding", "Ra80", "rounding", "not_one_of"),
        ("stepped-shaft", "bore_ratio", 1, "bore_ratio", "must_be_below"),
        ("stepped-shaft", "lengths.2", "-1 m", "lengths.2", "must_be_positive"),
        ("stepped-shaft", "lengths.2", None, "lengths", "count_of_lengths"),
        ("stepped-shaft", "pulleys.2.power", "80 kW", "pulleys", "unbalanced"),
        ("stepped-shaft", "pulleys.1.power", None, "pulleys", "several_from_balance"),
        ("stepped-shaft", "pulleys.1.torque", "5 N*m", "pulleys.1", "several_loads"),
        ("stepped-shaft", "pulleys.2.driver", False, "pulleys", "driver_and_driven"),
        ("stepped-shaft", "pulleys", [{"power": "1 kW"}] * 13, "pulleys", "too_long"),
        ("stepped-shaft", "allowable_shear", "70 Pa", "d", "too_thick"),
        ("fixed-bar", "segments.4.bore", "70 mm", "segments.4.bore", "wide_bore"),
        ("fixed-bar", "segments.2.h", None, "segments.2", "no_section"),
        ("fixed-bar", "torques.1", None, "torques", "count_of_torques"),
        ("fixed-bar", "torques", ["5 N*m"] + ["0 N*m"] * 4, "torques", "no_load"),
        ("belt-shaft", "bearings.2", "110 cm", "bearings", "bearings_together"),
        ("belt-shaft", "pulleys.2.share", 0.7, "pulleys", "unbalanced"),
        ("belt-shaft", "pulleys.2.at", "0 m", "pulleys", "wheels_together"),
        ("belt-shaft", "tension_ratio", 1, "tension_ratio", "must_be_above"),
        ("belt-shaft", "theory", "Mohr", "strength_ratio", "missing"),
        ("gear-shaft", "fatigue.steel", "12X18H10T", "fatigue.steel", "unknown_steel"),
        ("gear-shaft", "fatigue.raisers.2", "hole", "fatigue.raisers.2", "not_one_of"),
        ("gear-shaft", "gears.1.tangential", "up", "gears.1.tangential", "not_tangential"),
        ("gear-shaft", "gears.2.cone_angle", None, "gears.2.cone_angle", "missing"),
        ("gear-shaft", "gears.2.diameter", "0 mm", "gears.2.diameter", "must_be_positive"),
        ("gear-shaft", "torque", None, "torque", "torque_or_power"),
    ],
)
def test_refusals(name, path, value, field, reason):
    with pytest.raises(Refusal) as caught:
        solve(changed(name, path, value))
    assert (caught.value.field, caught.value.reason.key.partition(".")[2]) == (field, reason)
    assert all(caught.value.worded(locale(code)).startswith(field) for code in LANGUAGES)


@pytest.mark.parametrize("path, value", [("shear_modulus", "80 MPa"), ("lengths.1", "500 m")])
def test_an_implausible_value_is_doubted_once(path, value):
    (doubt,) = solve(changed("stepped-shaft", path, value)).doubts
    assert value in doubt.worded(locale("en"))


def test_the_booklets_data_are_not_doubted():
    assert [example(name).doubts for name in NAMES] == [()] * 6
