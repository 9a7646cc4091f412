"""Yes and no, lists of answers, and variant numbers."""

import pytest

from engine.reading import Unreadable, read_variant_number, read_yes_no, split_values

YES = "так|Да.|yes|TRUE|+|👍|условие выполняется|holds|так, виконується|stiff enough|не порушено"
NO = (
    "ні|нет|No!|false|не|не виконується|невиконується|fails|жорсткість не забезпечена"
    "|it doesn’t hold|Умова жорсткості не виконується.|недостаточна|нет, так как 2,41 > 1"
    "|not safe|unsafe|не так"
)
NEITHER = "|не знаю|I don't know|no idea|891|так чи ні|да нет|yes, it fails|может быть да|not sure"


@pytest.mark.parametrize(("texts", "answer"), [(YES, True), (NO, False)], ids=["yes", "no"])
def test_yes_and_no(texts, answer):
    assert [text for text in texts.split("|") if read_yes_no(text) is not answer] == []


@pytest.mark.parametrize("text", NEITHER.split("|"))
def test_doubt_is_neither(text):
    with pytest.raises(Unreadable):
        read_yes_no(text)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("375; 187,5;\n112,5\r\n75;", ["375", "187,5", "112,5", "75"]),
        ("375 187,5 112,5 75", ["375", "187,5", "112,5", "75"]),
        ("375, 187.5, 112.5", ["375", "187.5", "112.5"]),
        ("25, 35, 28", ["25", "35", "28"]),
        ("25 35", ["25", "35"]),
        ("100 340 80 −330", ["100", "340", "80", "−330"]),
        ("25 мм 35 мм", ["25 мм", "35 мм"]),
        ("25 мм, 35 мм", ["25 мм", "35 мм"]),
        ("3,9·10⁴ 15·10⁴", ["3,9·10⁴", "15·10⁴"]),
        ("M1=375, M2=187,5", ["M1=375", "M2=187,5"]),
        ("M1=375,M2=187,5", ["M1=375", "M2=187,5"]),
        ("M1 = 375 Нм M2 = 187,5 Нм", ["M1 = 375 Нм", "M2 = 187,5 Нм"]),
        ("М1 = 375 M2 = 187,5", ["М1 = 375", "M2 = 187,5"]),
        (
            "M1 = 18/48 =\n= 375\nM2 =\n9\nM3 =\nM4 = 7",
            ["M1 = 18/48 = = 375", "M2 = 9", "M3 =", "M4 = 7"],
        ),
        (" \n", []),
    ],
)
def test_splits(text, values):
    assert split_values(text) == values


@pytest.mark.parametrize(
    "text",
    [
        "2 674",
        "891 268 Н·мм",
        "2 674 1 337,5",
        "-80 -120",
        "80 + 120 - 300",
        "891 или 656",
        "891, 3",
        "31,4 1/c",
        "8,91 10^2",
        "0° 38'",
        "М1 891",
        "T = 2 M1 = 750",
        "891, мабуть",
        "ділянка 2, 891 Нм",
        r"891\;Нм",
    ],
)
def test_leaves_whole_what_may_be_one_value(text):
    assert split_values(text) == [text]


@pytest.mark.parametrize(
    ("texts", "digits"),
    [
        ("7|№7|№ 7|вар. 7|вар7|в-7|variant 7|#7|7-й|7 варіант|７| 7.|мой вариант: 7|No. 7", "7"),
        ("07|Варіант №07", "07"),
        ("21-0457|шифр 210457|21/0457|21 0457|ПМ-21-0457", "210457"),
        ("|сім|7,5|-7|7 8|7-8|7 кВт|вариант|" + "1" * 30, None),
    ],
)
def test_variant_numbers(texts, digits):
    assert [text for text in texts.split("|") if read_variant_number(text) != digits] == []
