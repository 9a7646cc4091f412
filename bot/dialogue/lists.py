"""What the screens of classes share: long lists, confirmations and typed names."""

import unicodedata
from collections.abc import Callable, Sequence
from typing import TypeVar

from markupsafe import Markup

from bot.dialogue.screen import Key, Screen, View
from bot.dialogue.turn import Turn
from engine.phrases import Phrase, Refusal

_Item = TypeVar("_Item")

LONGEST_NAME = 60


class Paged(Screen):
    page: int = 0

    def on_page(
        self, turn: Turn, items: Sequence[_Item], size: int = 8
    ) -> tuple[Sequence[_Item], list[Key]]:
        """This page's items, and the keys to its neighbours."""
        last = max(len(items) - 1, 0) // size
        page = min(self.page, last)
        keys = [
            Key(turn.text(label, page=other + 1, pages=last + 1), self.but(page=other))
            for label, other in (("list.previous", page - 1), ("list.next", page + 1))
            if 0 <= other <= last
        ]
        return items[page * size : (page + 1) * size], keys


def are_you_sure(
    turn: Turn, question: Markup, label: str, action: Callable[[], Screen | None], otherwise: Screen
) -> View:
    return View(question, [[Key(turn.text(label), action)], [Key(turn.text("list.no"), otherwise)]])


def read_name(typed: str) -> str:
    """One line, without the invisible characters that could turn a list's text around."""
    words = ("".join(c for c in word if c.isprintable()) for word in typed[:1000].split())
    name = unicodedata.normalize("NFC", " ".join(filter(None, words)))
    if not 0 < len(name) <= LONGEST_NAME:
        raise Refusal(Phrase("list.bad_name", limit=LONGEST_NAME))
    return name
