"""Files named on the command line."""

from pathlib import Path

from engine.phrases import Phrase, Refusal


def read_file(path: Path, limit: int) -> bytes:
    """At most one byte more than `limit`, which is enough for the reader to refuse it."""
    try:
        with path.open("rb") as file:
            return file.read(limit + 1)
    except OSError:
        raise Refusal(Phrase("problem.no_file"), str(path)) from None


def write_file(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        raise Refusal(Phrase("problem.cannot_write", detail=error.strerror), str(path)) from None
