from random import Random

import pytest

from bot.cli.main import main
from engine.courses import load_catalogue
from engine.courses.comparing import heading_of
from engine.courses.key import key_rows
from engine.courses.setup import Setup
from tests.support import school

# Variant 17 on the layout 2, 1, 3, 4, worked by hand.
BY_HAND = {"M₁, N·m": 375, "T₁, N·m": -187.5, "T₃, N·m": 75, "d₃, mm": 25, "φ₃, rad": 0.0196}


@pytest.fixture
def key(tmp_path, capsys):
    def run(*arguments):
        out = tmp_path / "key.xlsx"
        code, said = main(["key", *arguments, "--out", str(out)]), capsys.readouterr().err
        return (None if code else school.by_name(school.sheets(out.read_bytes())["Variants"])), said

    return run


def assert_is_variant_17(row):
    assert {column: row[column] for column in BY_HAND} == pytest.approx(BY_HAND, rel=0.003)


def test_without_a_layout_no_scheme_is_invented(key):
    rows, said = key("four-pulleys")
    assert len(rows) == 47 and rows["17"]["M₂, N·m"] == 187.5
    assert not any(column.startswith(("T", "d", "φ")) for column in rows["17"])
    assert "I, II, III, IV, V, VI" in said and "--layout" in said and "order=" in said


def test_layouts_by_scheme_from_arguments_and_a_file(key, tmp_path):
    (tmp_path / "layouts.txt").write_text("# Figure 2\nvii: order = 1, 2, 3, 4\n")
    layouts = ("--layout", "I: order=2,1,3,4", "--layout", str(tmp_path / "layouts.txt"))
    rows, said = key("four-pulleys", *layouts)
    assert_is_variant_17(rows["17"])
    assert rows["00"]["T₁, N·m"] is None and ": II, III, IV, V, VI, VIII" in said
    misprinted = rows["10"]  # Its l₃ is zero.
    assert misprinted["T₁, N·m"] == 4000 and misprinted["φ₂, rad"]
    assert misprinted["φ₃, rad"] is None and "zero" in misprinted["Remarks"]


def test_a_teachers_table_with_one_layout_for_all(key, tmp_path):
    (tmp_path / "t.csv").write_text("variant;P, kW;ω, rad/s;l1, m;l2, m;l3, m\n5;18;48;0,5;0,5;0,8")
    rows, said = key(
        "four-pulleys", "--table", str(tmp_path / "t.csv"), "--layout", "order=2,1,3,4"
    )
    assert_is_variant_17(rows["5"])
    assert said == ""


@pytest.mark.parametrize(
    "name, layout, named",
    [
        ("four-pulleys", "XI: order=1,2,3,4", "no such scheme"),
        ("four-pulleys", "order=1,2,3", "1,2,3,4"),
        ("four-pulleys", "order=1,2,3,4; speed=5 rad/s", "no field “speed”"),
        ("belt-shaft", "order=bearing,1,2,3,bearing", "span.1"),
        ("four-pulleys", "nowhere.txt", "nowhere.txt"),
    ],
)
def test_a_bad_layout_is_named(key, name, layout, named):
    rows, said = key(name, "--layout", layout)
    assert rows is None and named in said and said.count("\n") == 1


@pytest.mark.parametrize("name", load_catalogue())
def test_what_is_given_without_a_layout_holds_on_any(name):
    course, random = load_catalogue()[name], Random(7)
    for row in key_rows(Setup.of(course), course.variants[:4]):
        assert row.results
        entries = course.with_some_layout(course.sample_entries(row.variant), random)
        sheet = course.problem(entries).sheet
        values = {heading_of(step): sheet.exact[step.name] for step in sheet.steps.values()}
        assert len(values) == len(sheet.steps)
        assert all(values[key] == pytest.approx(value) for key, (_, value) in row.results.items())


def test_the_key_in_the_chat_has_the_pinned_layout_and_each_students_problem(
    teacher, student, homework
):
    school.begin(student)
    book = school.sheets(teacher.tap("Answer key").files[0].content)
    assert_is_variant_17(school.by_name(book["Variants"])["17"])
    assert_is_variant_17(school.by_name(book["Students"])["Ann"])
