"""Random taps and texts over every screen: no crash, no dead end, no Telegram limit broken.

The long walk runs the dialogue in this process, which is several times quicker. A short one goes
through the real program and the fake Bot API; WALK_STEPS=20000 makes that one long too.
"""

import json
import os

from bot.dialogue.screen import SCREENS
from tests.support.conversation import World
from tests.support.walking import LANGUAGES, Walk, Walker, walkers


class OverHttp(Walker):
    text, buttons, screen = "", (), None

    def __init__(self, chat, bot):
        super().__init__(chat)
        self.bot = bot
        self.say, self.upload = self._noting(chat.say), self._noting(chat.upload)
        self.press, self.edit = self._noting(chat.press), self._noting(lambda: chat.edit("x"))

    def buttons_of(self, message):
        return [button for row in message.buttons for button in row]

    def _noting(self, action):
        def act(*arguments):
            replies = action(*arguments)
            self.text, self.buttons = replies.text, self.buttons_of(replies[-1])
            query = "SELECT CAST(dialogue AS TEXT) FROM users WHERE id = :id"
            rows = self.bot.query(query, id=self.person.id)
            self.screen = json.loads(rows[0][0])["screen"]["screen"] if rows else None

        return act


def test_twenty_thousand_steps_reach_every_screen(sqlite_url):
    walk = Walk(walkers(World(sqlite_url)), seed=1)
    walk.run(20_000)
    # "resuming" only decides where to go, and is never shown.
    assert SCREENS.keys() - walk.screens.keys() == {"resuming"}


def test_the_same_walk_through_the_real_program(telegram, start_bot, database_url):
    bot = start_bot(database_url, warm=True)
    people = [OverHttp(telegram.chat(language=language), bot) for language in LANGUAGES]
    walk = Walk(people, seed=2)
    walk.run(int(os.environ.get("WALK_STEPS", "150")))
    assert len(walk.screens) > 8
    assert "ERROR" not in bot.log
