"""Where a conversation stands: the JSON in a user's `dialogue` column."""

from typing import Any, Literal

from pydantic import BaseModel

StoredScreen = dict[str, Any]


class State(BaseModel):
    version: Literal[1] = 1
    screen: StoredScreen | None = None
    serial: int = 0
    """Counts the screens shown. A button carries it, so a stale or double tap is known."""
    is_replaceable: bool = False
    """Whether the last message holds nothing worth keeping once its button is pressed."""
    parked: StoredScreen | None = None
    """Half-entered data that a command interrupted."""
