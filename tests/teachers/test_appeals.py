from datetime import timedelta

import pytest

from tests.support import school, variant_17


@pytest.fixture
def appealed(student, homework):
    school.begin(student).say("3750").tap("I think my answer")


def ann(teacher):
    book = teacher.say("/stats").tap("XLSX").files[0].content
    return school.by_name(school.sheets(book)["Gradebook"])["Ann"]


def test_the_teacher_gets_all_that_is_needed_to_judge(teacher, student, appealed):
    assert all(part in teacher.received[-1].html for part in ("Ann", "3750", "18000/48 = 375"))
    assert "48 rad/s" in teacher.tap("Look").text and teacher.pictures
    count = len(teacher.received)
    assert "already" in student.tap("I think my answer").text and len(teacher.received) == count


def test_accepting_undoes_the_miss_and_what_followed_and_only_once(teacher, student, appealed):
    student.say("38", "/hint")
    teacher.tap("Look", "Accept")
    assert "has accepted" in student.received[-1].html
    count = len(student.received)
    assert "is accepted" in teacher.say("/appeal 1").text and len(student.received) == count
    assert (ann(teacher)["First try"], ann(teacher)["Wrong"]) == (1, 0)
    assert "3750" not in teacher.tap("Mistakes").text
    assert "Find M₂" in student.tap("Open").text


def test_declining_changes_no_mark(teacher, student, appealed):
    teacher.tap("Look", "Decline")
    assert "has not accepted" in student.received[-1].html and ann(teacher)["Wrong"] == 1


def test_a_right_answer_given_meanwhile_stands(teacher, student, appealed):
    student.say(variant_17.MOMENTS, variant_17.TORQUES)
    teacher.tap("Look", "Accept")
    assert ann(teacher)["First try"] == 7


def test_waiting_for_the_teacher_is_not_lateness(world, teacher, student, homework):
    school.begin(student).say(*variant_17.STAGES[:-1], "-0.0228; 0.0228; 0.03")
    student.tap("I think my answer")
    world.now += timedelta(days=30)
    teacher.tap("Look", "Accept")
    assert (ann(teacher)["Status"], ann(teacher)["Score"]) == ("finished", 100)
    assert "🏁" in student.tap("Open").text and "late" not in student.text
