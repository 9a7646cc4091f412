import json
import subprocess
import sys

import pytest

from bot.cli.main import main
from tests.support.examples import EXAMPLES, NAMES, commented_lines

STEPPED = str(EXAMPLES / "stepped-shaft.toml")


def run(capsys, *arguments):
    code = main([str(argument) for argument in arguments])
    captured = capsys.readouterr()
    return code, captured.out, captured.err


@pytest.mark.parametrize("name", NAMES)
def test_solve_gives_the_examples_within_a_thousandth(capsys, name):
    _, out, _ = run(capsys, "solve", EXAMPLES / f"{name}.toml", "--json")
    steps = json.loads(out)["steps"]
    expected = json.loads((EXAMPLES / f"{name}.expected.json").read_text())
    assert {step: steps[step]["value"] for step in expected} == pytest.approx(expected, rel=1e-3)


def test_solve_names_si_units_and_warns_of_unbalanced_gears(capsys):
    solution = json.loads(run(capsys, "solve", EXAMPLES / "gear-shaft.toml", "--json")[1])
    units = {name: solution["steps"][name]["unit"] for name in ("d", "sigma_a", "bending.2")}
    assert units == {"d": "m", "sigma_a": "Pa", "bending.2": "N*m"}
    assert solution["steps"]["safe"]["value"] is True
    assert ["do not balance" in warning for warning in solution["warnings"]] == [True]


def test_solve_prints_each_formula_with_its_numbers(capsys):
    _, out, _ = run(capsys, "solve", STEPPED, "--lang", "uk")
    assert "ω = π·n/30 = π·300/30 = 31,42 рад/с" in out
    assert "Умова жорсткості не виконується" in out


def test_solve_writes_a_picture_and_a_pdf(capsys, tmp_path):
    run(capsys, "solve", STEPPED, "--png", tmp_path / "a.png", "--pdf", tmp_path / "a.pdf")
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("language", ["en", "uk", "ru"])
def test_all_the_booklets_printed_answers_get_their_verdicts(capsys, language):
    got, wanted = [], []
    for path in sorted(EXAMPLES.glob("*.answers.txt")):
        problem = EXAMPLES / path.name.replace(".answers.txt", ".toml")
        _, out, _ = run(capsys, "check", problem, path, "--json", "--lang", language)
        got += [(m["step"], m["verdict"], m["cause"] or "") for m in json.loads(out)["marks"]]
        wanted += [(step, verdict, cause) for step, _, verdict, cause in commented_lines(path.name)]
    assert len(wanted) == 112
    assert got == wanted


@pytest.mark.parametrize("step, typed, verdict, cause", commented_lines("typed-answers.txt"))
def test_ways_to_type_an_answer(capsys, tmp_path, step, typed, verdict, cause):
    (tmp_path / "answers.txt").write_text(f"{step} = {typed}", encoding="utf-8")
    code, out, _ = run(capsys, "check", STEPPED, tmp_path / "answers.txt", "--json")
    (mark,) = json.loads(out)["marks"]
    assert (code, mark["verdict"], mark["cause"] or "") == (0, verdict, cause)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_files_as_windows_saves_them_read_like_clean_ones(capsys, tmp_path, encoding):
    problem = (EXAMPLES / "stepped-shaft.toml").read_text().replace('"300 rpm"', "«300 об/хв»")
    (tmp_path / "p.toml").write_text(problem, encoding=encoding, newline="\r\n")
    (tmp_path / "a.txt").write_text("moment.1 = 891 Н·м\n\n", encoding=encoding, newline="\r\n")
    _, out, _ = run(capsys, "check", tmp_path / "p.toml", tmp_path / "a.txt", "--json")
    assert [mark["verdict"] for mark in json.loads(out)["marks"]] == ["correct"]


@pytest.mark.parametrize(
    "answers, named",
    [("omega = 31\ntorqe.1 = 5", "line 2: This problem has no step"), ("891", "line 1: A line")],
)
def test_a_bad_answers_file_exits_2_naming_the_line(capsys, tmp_path, answers, named):
    (tmp_path / "a.txt").write_text(answers)
    code, out, err = run(capsys, "check", STEPPED, tmp_path / "a.txt")
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert named in err


@pytest.mark.parametrize(
    "content, named",
    [
        (b'kind = "bar"\nfixed = ', "Line 2"),
        (b"# " + b"x" * 70_000, "larger than 64 kB"),
        (b"a = " + b"[" * 20_000, "not valid TOML"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00", "not a text file"),
        (b"", "kind: It must be one of"),
    ],
    ids=["syntax", "large", "nested", "binary", "empty"],
)
def test_a_bad_problem_file_exits_2_naming_the_cause(capsys, tmp_path, content, named):
    (tmp_path / "p.toml").write_bytes(content)
    code, _, err = run(capsys, "solve", tmp_path / "p.toml")
    assert (code, err.count("\n")) == (2, 1)
    assert named in err


def test_solve_and_check_start_without_the_bots_imports():
    answers = str(EXAMPLES / "stepped-shaft.answers.txt")
    script = (
        "import sys; from bot.cli.main import main;"
        f"main(['solve', {STEPPED!r}, '--json']); main(['check', {STEPPED!r}, {answers!r}]);"
        "heavy = {'telegram', 'matplotlib', 'sqlalchemy', 'aiohttp', 'numpy', 'typst'};"
        "print(sorted(heavy & sys.modules.keys()))"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    assert done.stdout.splitlines()[-1] == b"[]"
