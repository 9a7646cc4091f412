"""The catalogues: a folder a language, a TOML file a subject, one namespace of dotted keys.

Texts are plain, with `{name}` for a parameter and `**bold**` as their only markup. A table of
CLDR forms (`one`, `few`, `many`, `other`) is chosen from by the parameter `count`.
"""

import re
import tomllib
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from markupsafe import Markup, escape

from engine.phrases import LANGUAGES, format_number

_BOLD = re.compile(r"\*\*(.+?)\*\*", re.DOTALL)


class Locale:
    def __init__(self, code: str) -> None:
        self.code = code
        self.catalogue: dict[str, str] = {}
        for path in sorted((Path(__file__).parent / code).glob("*.toml")):
            self.catalogue.update(flatten(tomllib.loads(path.read_text(encoding="utf-8"))))

    def text(self, key: str, /, **params: object) -> str:
        """Plain text, for buttons, pictures, files and the terminal."""
        template = _plain(self._template(key, params))
        return template.format_map({name: self.word(value) for name, value in params.items()})

    def html(self, key: str, /, **params: object) -> Markup:
        """Telegram HTML. Every parameter is escaped, unless it is `Markup` already."""
        escaped = {name: escape(self.word(value)) for name, value in params.items()}
        return Markup(_marked_up(self._template(key, params)).format_map(escaped))

    def word(self, value: object) -> str:
        if isinstance(value, str):
            return value
        if isinstance(value, float):
            return format_number(value, self.code)
        worded = getattr(value, "worded", None)
        return str(worded(self) if worded else value)

    def _template(self, key: str, params: Mapping[str, object]) -> str:
        count = params.get("count")
        if key in self.catalogue or not isinstance(count, int):
            return self.catalogue[key]
        import babel  # Slow to load, and `solve --json` needs no plurals.

        form = babel.Locale(self.code).plural_form(count)
        return self.catalogue.get(f"{key}.{form}") or self.catalogue[f"{key}.other"]


@cache
def _plain(template: str) -> str:
    return _BOLD.sub(r"\1", template)


@cache
def _marked_up(template: str) -> str:
    return _BOLD.sub(r"<b>\1</b>", str(escape(template)))


def flatten(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for name, value in table.items():
        if isinstance(value, dict):
            yield from flatten(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value


@cache
def locale(code: str) -> Locale:
    return Locale(code)


def language_for(telegram_code: str | None) -> str:
    """Our language for a client's IETF tag, which may be absent or regional (`en-US`)."""
    primary = (telegram_code or "").lower().replace("_", "-").partition("-")[0]
    return primary if primary in LANGUAGES else "en"
