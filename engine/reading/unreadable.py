"""The reader's refusal, and the length past which nothing is read."""

from engine.phrases import Phrase, Refusal

MAX_LENGTH = 200


class Unreadable(Refusal):
    """Text that gives no value. If it is ambiguous, `options` are its unambiguous spellings."""

    def __init__(self, reason: Phrase, options: tuple[str, ...] = ()) -> None:
        super().__init__(reason)
        self.options = options


def check_length(text: str) -> None:
    if len(text) > MAX_LENGTH:
        raise Unreadable(Phrase("reading.too_long", limit=MAX_LENGTH))
