"""No text is missing in any language."""

import ast
import re
import tomllib
from collections import Counter
from pathlib import Path
from string import Formatter

import pytest

import bot
import engine
from bot.locales import flatten, language_for, locale
from bot.messages import COMMANDS
from engine.phrases import LANGUAGES

PLURAL_FORM = re.compile(r"\.(one|few|many|other)$")
SOURCES = [path for package in (bot, engine) for path in Path(package.__path__[0]).rglob("*.py")]


def placeholders(code):
    """By key; a plural's forms count as one text."""
    found = {}
    for key, text in locale(code).catalogue.items():
        names = {name for _, name, _, _ in Formatter().parse(text) if name}
        found.setdefault(PLURAL_FORM.sub("", key), set()).update(names)
    return found


@pytest.mark.parametrize("code", ["uk", "ru"])
def test_each_language_has_the_same_texts_with_the_same_parameters(code):
    assert placeholders(code) == placeholders("en")


@pytest.mark.parametrize("code", LANGUAGES)
def test_no_key_is_in_two_files(code):
    files = (Path(bot.__path__[0]) / "locales" / code).glob("*.toml")
    keys = Counter(key for f in files for key, _ in flatten(tomllib.loads(f.read_text("utf-8"))))
    assert [key for key, count in keys.items() if count > 1] == []


@pytest.mark.parametrize("code, foreign", [("uk", "[ыэъё]"), ("ru", "[іїєґ]")])
def test_no_text_is_in_the_neighbouring_language(code, foreign):
    assert [key for key, text in locale(code).catalogue.items() if re.search(foreign, text)] == []


@pytest.mark.parametrize("code", LANGUAGES)
def test_bold_is_closed_on_its_own_line(code):
    """A long message is split between lines."""
    lines = [line for text in locale(code).catalogue.values() for line in text.split("\n")]
    assert [line for line in lines if line.count("**") % 2] == []


def first_arguments(*functions):
    for path in SOURCES:
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            match node:
                case ast.Call(ast.Name(name) | ast.Attribute(attr=name), [ast.Constant(first), *_]):
                    if name in functions:
                        yield first


def test_every_key_that_the_code_spells_out_exists():
    used = first_arguments("Phrase", "say", "html", "text", "Gone")
    keys = {key for key in used if re.fullmatch(r"\w+(\.[\w-]+)+", key)}
    assert len(keys) > 200
    assert keys - placeholders("en").keys() == set()


def test_every_cause_and_command_has_its_texts():
    causes = {"sign", "power_of_ten", *first_arguments("Mistake")}
    wanted = {f"cause.{cause}.{part}" for cause in causes for part in ("name", "text")}
    wanted |= {f"command.{command}" for command in COMMANDS}
    assert wanted - placeholders("en").keys() == set()


def test_parameters_are_escaped_and_templates_too():
    html = locale("en").html("entry.line", label="<b>&", value="θ < 1")
    assert html == "&lt;b&gt;&amp;: <b>θ &lt; 1</b>"
    assert "&lt;" in locale("en").html("finding.unsafe", d=1, safety=1, limit=2)


@pytest.mark.parametrize(
    "tag, language", [("uk", "uk"), ("ru-RU", "ru"), ("en-US", "en"), ("de", "en"), (None, "en")]
)
def test_the_language_follows_the_clients_tag(tag, language):
    assert language_for(tag) == language
