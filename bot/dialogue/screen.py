"""A screen: one state of the dialogue, with what it shows and how it answers.

A screen's fields are all that is stored of it. Its buttons are not stored: a tap builds the view
again and looks the button up in it. So only what is on offer to this person at this moment can
be pressed, and the rights that a view checks are checked at every tap.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Self
from zlib import crc32

from markupsafe import Markup
from pydantic import BaseModel, ConfigDict

from bot.dialogue.state import StoredScreen
from bot.dialogue.turn import Turn
from engine.drawing.figures import Picture
from engine.phrases import Phrase, Refusal

# A phone shows about this many characters across a row of buttons.
_ROW_WIDTH = 36
_MOST_IN_A_ROW = 6

SCREENS: dict[str, type["Screen"]] = {}


class Gone(Refusal):
    """What the screen was about no longer exists, or is not this person's to see."""

    def __init__(self, reason: str = "chat.gone") -> None:
        super().__init__(Phrase(reason))


@dataclass(frozen=True)
class Key:
    """A button. It leads to a screen, or runs an action that returns one (None: stay)."""

    label: str
    action: "Screen | Callable[[], Screen | None]"
    about: object = ""
    """Tells apart actions that may share a label, such as two students of one name."""

    @property
    def id(self) -> str:
        target = self.action.stored() if isinstance(self.action, Screen) else self.about
        return f"{crc32(f'{self.label}|{target}'.encode()):x}"

    def press(self) -> "Screen | None":
        return self.action if isinstance(self.action, Screen) else self.action()


@dataclass(frozen=True)
class View:
    text: Markup
    keys: Sequence[Sequence[Key]] = ()
    picture: Picture | None = None
    stays: bool = False
    """Its message is worth keeping, though the screen's are fleeting."""


class Screen(BaseModel):
    """Subclasses give the `stored_as` name that they keep for ever; it is in people's data."""

    model_config = ConfigDict(frozen=True, defer_build=True)

    stored_name: ClassVar[str]
    is_fleeting: ClassVar[bool] = True
    """A menu or a question of a form: a tap on it may overwrite its message."""

    def __init_subclass__(cls, stored_as: str = "", **kwargs: Any) -> None:
        super().__init_subclass__(**kwargs)
        if stored_as:
            cls.stored_name = stored_as
            SCREENS[stored_as] = cls

    def settle(self, turn: Turn) -> "Screen":
        """Called on arrival. A screen that only decides where to go returns that place."""
        return self

    def view(self, turn: Turn) -> View:
        raise NotImplementedError

    def on_text(self, turn: Turn, text: str) -> "Screen | None":
        turn.say("chat.use_buttons")
        return None

    def on_file(self, turn: Turn, filename: str, content: bytes) -> "Screen | None":
        """None leaves the file to be read as a problem."""
        return None

    def hint(self, turn: Turn) -> "Screen | None":
        turn.say("chat.no_hint")
        return None

    def back(self, turn: Turn) -> "Screen | None":
        """None leads home."""
        return None

    def park(self, turn: Turn) -> None:
        """Called when the screen is left unfinished, so that it can keep what was entered."""

    def but(self, **changes: object) -> Self:
        return self.model_copy(update=changes)

    def stored(self) -> StoredScreen:
        return {"screen": self.stored_name, **self.model_dump(mode="json", exclude_defaults=True)}


def restore(stored: StoredScreen) -> Screen:
    return SCREENS[stored["screen"]].model_validate(stored)


class Aside(Screen):
    """A short question that returns to the screen it interrupted."""

    origin: StoredScreen

    @classmethod
    def over(cls, screen: Screen) -> Self:
        return cls(origin=screen.origin if isinstance(screen, Aside) else screen.stored())

    def back(self, turn: Turn) -> Screen:
        return restore(self.origin)

    def park(self, turn: Turn) -> None:
        restore(self.origin).park(turn)


def in_rows(keys: Iterable[Key]) -> list[list[Key]]:
    """Rows of equal length, as many in each as the longest label allows."""
    keys = list(keys)
    longest = max((len(key.label) for key in keys), default=1)
    most = max(1, min(_ROW_WIDTH // (longest + 1), _MOST_IN_A_ROW))
    across = -(-len(keys) // -(-len(keys) // most)) if keys else 1
    return [keys[start : start + across] for start in range(0, len(keys), across)]


def lines(*parts: str | None) -> Markup:
    """Joins the parts that are there; plain strings among them are escaped."""
    return Markup("\n").join(part for part in parts if part)
