"""The commands. Each works on every screen."""

from collections.abc import Callable
from functools import partial

from bot.dialogue.screen import Aside, Key, Screen, View
from bot.dialogue.student.choosing import ChoosingSet
from bot.dialogue.student.home import Home
from bot.dialogue.student.practice import ChoosingPractice
from bot.dialogue.student.progress import tell_progress
from bot.dialogue.turn import Turn
from bot.locales import locale
from engine.phrases import LANGUAGES

Command = Callable[[Turn, Screen, str], Screen | None]


class ChoosingLanguage(Aside, stored_as="language"):
    def view(self, turn: Turn) -> View:
        def choose(code: str) -> Screen:
            turn.user.language, turn.user.language_is_chosen = code, True
            return self.back(turn)

        keys = [
            Key(locale(code).text("language.name"), partial(choose, code)) for code in LANGUAGES
        ]
        return View(turn.html("language.prompt"), [keys])


def run_command(turn: Turn, screen: Screen, text: str) -> Screen | None:
    word, _, argument = text.partition(" ")
    name = word.removeprefix("/").partition("@")[0].lower()
    if name not in _COMMANDS:
        turn.say("chat.unknown_command")
        return None
    following = _COMMANDS[name](turn, screen, argument.strip())
    if following and not isinstance(following, Aside) and type(following) is not type(screen):
        screen.park(turn)
    return following


def _start(turn: Turn, screen: Screen, argument: str) -> Screen:
    turn.say("chat.welcome")
    return Home()


def _cancel(turn: Turn, screen: Screen, argument: str) -> Screen:
    turn.say("chat.cancelled")
    return screen.back(turn) if isinstance(screen, Aside) else Home()


_COMMANDS: dict[str, Command] = {
    "start": _start,
    "new": lambda turn, screen, argument: ChoosingSet(),
    "hint": lambda turn, screen, argument: screen.hint(turn),
    "back": lambda turn, screen, argument: screen.back(turn) or Home(),
    "progress": lambda turn, screen, argument: tell_progress(turn),
    "practice": lambda turn, screen, argument: ChoosingPractice(),
    "cancel": _cancel,
    "language": lambda turn, screen, argument: ChoosingLanguage.over(screen),
    "help": lambda turn, screen, argument: turn.say("chat.help"),
}
