"""Every table of the dialogue. Importing this registers them on `Base.metadata`."""

from bot.storage.students import AnswerRow, Attempt, User

__all__ = ["AnswerRow", "Attempt", "User"]
