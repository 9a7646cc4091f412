"""An operator's own course, and the three rules that pick a variant."""

import re
from pathlib import Path

import pytest

from bot.locales import locale
from engine.courses import load_catalogue
from engine.phrases import Refusal
from tests.support.conversation import World

DOCS = Path(__file__).parents[2] / "docs" / "extending.md"
DOCUMENTED = re.search(r"```toml\n(.*?)```", DOCS.read_text("utf-8"), re.DOTALL)[1]
TABLE = "variant,P1_kW,n_rpm,a_m\n" + "".join(f"{n},{n}0,{n}00,0.{n}\n" for n in range(1, 11))


def write_course(folder, course=DOCUMENTED, table=TABLE):
    (folder / "three-pulleys.toml").write_text(course, encoding="utf-8")
    (folder / "three-pulleys.csv").write_text(table, encoding="utf-8")
    return folder


def test_the_documented_course_works_in_the_chat(tmp_path, sqlite_url):
    student = World(sqlite_url, courses=write_course(tmp_path)).person()
    assert "record book" in student.say("/new").tap("Three pulleys").text
    assert "at least 2 digits" in student.say("7").text
    student.say("21-0413").tap("Matches", "driver", "pulley 2", "step by step")
    assert student.say("31.4; 955; 573; 382").text.count("✅") == 4


@pytest.mark.parametrize("typed, row", [("190407", 7), ("190410", 10), ("190400", 10), ("99", 9)])
def test_the_last_digits_of_a_record_book_count_round_the_table(tmp_path, typed, row):
    course = load_catalogue(write_course(tmp_path))["three-pulleys"]
    assert course.pick(typed).values["load.1"] == f"{row}0 kW"


def test_a_cipher_picks_a_row_for_each_column(tmp_path):
    cipher = 'rule = "cipher"\ndigits = 3\npositions = { "load.1" = 3, "length.1" = 1 }'
    write_course(tmp_path, DOCUMENTED.replace('rule = "last_digits"\ndigits = 2', cipher))
    variant = load_catalogue(tmp_path)["three-pulleys"].pick("99 407")
    assert variant.values == {"load.1": "70 kW", "speed": "1000 rpm", "length.1": "0.4 m"}


@pytest.mark.parametrize(
    "change, named",
    [
        ({"course": DOCUMENTED.replace("title", "titel")}, "three-pulleys.toml: titel"),
        ({"course": DOCUMENTED.replace('"transmission"', '"beam"')}, "three-pulleys.toml: kind"),
        ({"table": TABLE.replace("3,30,300", "3,30,0")}, "Variant 3, column n (cell C4)"),
    ],
)
def test_a_faulty_course_is_refused_with_the_place(tmp_path, change, named):
    with pytest.raises(Refusal) as refused:
        load_catalogue(write_course(tmp_path, **change))
    assert named in refused.value.worded(locale("en"))
