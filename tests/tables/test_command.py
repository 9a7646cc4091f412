"""`shaft-tutor table`, and the built-in sets' tables and templates."""

import pytest

from bot.cli.main import main
from engine.courses import load_catalogue
from engine.phrases import LANGUAGES
from engine.tables.reader import read_table
from engine.tables.template import write_csv, write_template

TABLE = "Вариант;N, кВт;n, об/мин;l1, мм;l2, мм;l3, мм;Автор\n07;18,5;300;500;400;800;Іваненко\n"


def test_prints_the_table_in_the_sets_own_units(tmp_path, capsys):
    path = tmp_path / "table.csv"
    path.write_bytes(TABLE.encode("cp1251"))
    assert main(["table", "four-pulleys", str(path)]) == 0
    printed = capsys.readouterr()
    assert printed.out.splitlines() == [
        "variant,P1_kW,omega_rad_s,l1_m,l2_m,l3_m",
        "7,18.5,31.4159265359,0.5,0.4,0.8",
    ]
    assert "G1 (Автор)" in printed.err


@pytest.mark.parametrize(
    ("name", "text", "named"),
    [
        ("four-pulleys", TABLE.replace("300", "0"), "C2"),
        ("four-pulleys", TABLE.replace("400", "?"), "E2"),
        ("four-pulleys", None, "table.csv"),
        ("five-pulleys", TABLE, "four-pulleys"),
    ],
    ids=["unsolvable", "unreadable", "no file", "no set"],
)
def test_bad_input_is_one_line(tmp_path, capsys, name, text, named):
    path = tmp_path / "table.csv"
    if text:
        path.write_text(text, encoding="utf-8")
    assert main(["table", name, str(path), "--lang", "uk"]) == 2
    printed = capsys.readouterr()
    (line,) = printed.err.splitlines()
    assert named in line and not printed.out


@pytest.mark.parametrize("name", load_catalogue())
def test_every_sets_template_and_printed_table_read_back(name):
    course = load_catalogue()[name]
    files = [write_template(course.columns, course.variants, code) for code in LANGUAGES]
    for content in (*files, write_csv(course.columns, course.variants).encode()):
        table = read_table(content, "table", course.columns)
        assert [v.values for v in table.variants] == [v.values for v in course.variants]
        assert table.remarks == ()
