"""Giving a problem: by variant, by hand and as a file."""

import json

import pytest

from bot.storage.students import Attempt
from tests.support import variant_17
from tests.support.examples import EXAMPLES


def stored_problem(student):
    with student.world.session() as session:
        return json.loads(session.query(Attempt).order_by(Attempt.id.desc()).first().problem)


def four_pulleys(student):
    return student.say("/new").tap("four pulleys")


@pytest.mark.parametrize("typed", ["7", "07", "№7", "вар. 7", "variant 7"])
def test_ways_to_give_a_variant(student, typed):
    assert "Variant 07, scheme VII" in four_pulleys(student).say(typed).text
    assert "32 kW" in student.text


def test_an_unknown_variant_is_asked_for_again(student):
    assert "from 00 to 46" in four_pulleys(student).say("47").text
    assert "Variant 46" in student.say("46").text


@pytest.mark.parametrize("variant, length", [("10", "l₃"), ("30", "l₂"), ("42", "l₁")])
def test_a_zero_length_is_asked_for(student, variant, length):
    assert f"gives {length} as zero" in four_pulleys(student).say(variant).text
    assert "greater than zero" in student.say("0").text
    assert f"{length}: 0.35 m" in student.say("0,35").text


def test_a_changed_value_keeps_its_unit_and_is_used(student):
    four_pulleys(student).say("17").tap("Change a value", "Speed").say("36")
    assert "Speed: 36 rad/s" in student.text
    student.tap("Matches", *variant_17.LAYOUT, "step by step").say("500")
    assert "✅ M₁ = 500 N·m" in student.text


def test_back_undoes_one_tap_at_a_time(student):
    four_pulleys(student).say("17").tap("Matches", "pulley 4", "pulley 3").say("/back")
    assert student.text.endswith("So far: pulley 4")
    assert "Is this what your sheet says?" in student.say("/back", "/back").text
    assert "Type your variant number" in student.say("/back").text


def test_the_layout_can_be_redone_at_the_drawing(student):
    variant_17.confirm(student).tap("Change layout", "pulley 4", "pulley 3", "pulley 2")
    assert len(student.pictures) == 1
    student.tap("step by step")
    assert [pulley["name"] for pulley in stored_problem(student)["pulleys"]] == list("4321")


def own_two_pulleys(student):
    return four_pulleys(student).tap("own data", "2").say("28 л.с.").tap("from the balance")


def test_own_data_value_by_value(student):
    own_two_pulleys(student).say("300")
    assert student.labels[:2] == ["300 rpm", "300 rad/s"]
    student.tap("300 rpm").say("30 cm", "70", "80 GPa", "1")
    student.tap("Matches", "1 driver", "step by step").say("31.4; 656; 656")
    assert student.text.count("✅") == 3


def test_a_wrong_dimension_is_refused_with_the_reason(student):
    assert "a unit of stress" in own_two_pulleys(student).say("300 MPa").text
    assert "Type the shaft’s speed" in student.text


def test_an_implausible_value_is_asked_about_once(student):
    own_two_pulleys(student).say("300 rpm", "500")
    assert "500 m is unusual" in student.text
    student.tap("Yes, it is so").say("70", "80000").tap("not given")
    assert "l₁: 500 m" in student.text
    assert "unusual" not in student.text + student.tap("Matches", "1 driver").text


def test_powers_that_do_not_balance_can_be_corrected(student):
    four_pulleys(student).say("17").tap("Change a value", "Pulley 2").say("12 kW")
    student.tap("Matches", *variant_17.LAYOUT)
    assert "receives 18 kW and gives off 21 kW" in student.text
    student.tap("Change a value", "Pulley 2").say("9")
    assert "Is this your shaft?" in student.text


def test_a_bar_of_ones_own_with_a_bore_too_wide(student):
    student.say("/new").tap("built-in bar", "own data", "1").say("2").tap("ring").say("40", "45")
    student.tap("none").say("-300", "80000", "60").tap("not given", "Matches", "left end")
    assert "the bore, 45 mm, must be narrower than the bar, 40 mm" in student.text
    student.tap("Change a value", "Bore I").say("20").tap("step by step").say("300")
    assert "✅ MA = 300 N·m" in student.text
    assert "✅" in student.tap("anticlockwise").text


def test_a_gear_shaft_of_ones_own(student):
    """The booklet's example, but with the tangential forces balanced."""
    student.say("/new").tap("Gear shaft", "own data").say("200", "60", "130", "50", "40", "150")
    student.tap("45", "800 MPa", "fillet", "keyway", "That is all", "fine-turned").say("80", "25")
    student.tap("Matches", "bearing", "gear 1", "gear 2", "spur", "bottom", "away")
    student.tap("the larger", "2", "left", "top", "step by step")
    student.say("6667; 2427; 3077; 498,5; 991,3; 64,43")
    assert student.text.count("✅") == 6
    student.tap("up", "down")
    assert "❌" in student.tap("towards you").text
    assert "✅" in student.tap("away from you").text


def test_a_belts_pull_is_given_by_its_quadrant(student):
    student.say("/new").tap("belt shaft", "2", "Matches", "driver", "bearing", "pulley 2")
    student.tap("pulley 3", "a =", "b =", "c =").say("900 mm").tap("away", "↙", "↘", "step by step")
    problem = stored_problem(student)
    assert [pulley["angle"] for pulley in problem["pulleys"]] == ["180 deg", "200 deg", "340 deg"]
    assert problem["bearings"] == ["1.2 m", "4.5 m"]


def test_an_overhung_gear_is_measured_outwards_from_its_bearing(student):
    student.say("/new").tap("Gear shaft", "1", "Matches", "gear 2", "bearing", "gear 1")
    student.tap("spur", "top", "away", "spur", "top", "step by step")
    problem = stored_problem(student)
    assert problem["bearings"] == ["0.04 m", "0.22 m"]
    assert [(gear["name"], gear["at"]) for gear in problem["gears"]] == [
        ("2", "0 m"),
        ("1", "0.17 m"),
    ]


def test_half_entered_data_survive_other_commands(student):
    own_two_pulleys(student).say("/language").say("/start").tap("Go on entering")
    assert "Type the shaft’s speed" in student.text


def test_a_problem_file_is_shown_with_its_warnings(student):
    student.upload("mine.toml", (EXAMPLES / "gear-shaft.toml").read_bytes())
    assert "do not balance the torque" in student.text
    assert len(student.pictures) == 1
    assert "✅ Ft₁" in student.tap("step by step").say("6667").text


def test_a_bad_problem_file_is_refused_and_the_work_stays(student):
    content = (EXAMPLES / "stepped-shaft.toml").read_bytes().replace(b"300 rpm", b"0 rpm")
    variant_17.begin(student).upload("mine.toml", content)
    assert "speed: It must be greater than zero" in student.text
    assert "✅" in student.say("375").text


def test_a_pulleys_name_stays_text(student):
    content = (EXAMPLES / "stepped-shaft.toml").read_bytes().replace(b'"1"', b'"<b>{v}&"')
    student.upload("mine.toml", content)
    assert "Pulley <b>(v)&" in student.text


def test_data_corrected_midway_keep_the_answers_that_still_hold(student):
    variant_17.begin(student).say(variant_17.MOMENTS, variant_17.TORQUES, variant_17.DIAMETERS)
    student.tap("More", "Correct the data", "Change a value", "[τ]").say("60").tap("Yes, go on")
    assert "Find d_req₁" in student.text
    assert "✅" in student.say("25.2").text


def test_answers_follow_their_pulleys_when_the_layout_is_corrected(student):
    variant_17.begin(student).say(variant_17.MOMENTS).tap("More", "Correct the data")
    student.tap("Change layout", "pulley 2", "1 driver", "pulley 4", "Yes, go on")
    assert "Find T₁" in student.text


def test_work_on_ones_own_value_survives_a_change_that_does_not_touch_it(student):
    variant_17.begin(student).say(variant_17.MOMENTS, "-187.5; 217.5; 105").tap("Go on with my")
    student.say("31.7; 33.3; 26.1; 32; 35; 28")
    student.tap("More", "Correct the data", "Change a value", "l₃").say("0.9").tap("Yes, go on")
    assert "Find Ip₁" in student.text


def test_the_variants_data_stay_in_the_chat_and_the_form_is_edited_in_place(student):
    four_pulleys(student).say("17")
    replaced = [student.tap(label).turn[-1].replaces_tapped for label in ("Matches", "pulley 2")]
    assert replaced == [False, True]
