"""Students of the running bot, for tests and benchmarks that need answers to be marked."""

import itertools
import re

from bot.locales import locale
from tests.support.fake_telegram_chat import wait_until
from tests.support.process import ROOT

PROBLEM = (ROOT / "tests/examples/four-pulleys.toml").read_bytes()


def begin_problem(chat, problem=PROBLEM):
    """Takes the chat to the problem's first question."""
    chat.upload("problem.toml", problem)
    return chat.tap(locale(chat.user["language_code"]).text("start.steps"))


class Cohort:
    """Students who send numbered wrong answers, which the bot quotes in its replies."""

    def __init__(self, telegram, size):
        self.chats = [telegram.chat() for _ in range(size)]
        for chat in self.chats:
            begin_problem(chat)
        self._telegram, self._sent = telegram, []
        self._seen = {chat.id: len(chat.received) for chat in self.chats}

    def answer(self, times):
        for _ in range(times):
            self._sent.append(number := str(7001 + len(self._sent)))
            for chat in self.chats:
                chat.say(number, wait=False)

    def replies(self):
        return sum(len(chat.received) - self._seen[chat.id] for chat in self.chats)

    def check(self, bot, interruptions):
        """Each answer counts once and has its reply, in order; an interruption may repeat one."""
        wait_until(lambda: not self._telegram.pending, "every update to be confirmed")
        bot.wait_until_idle()
        for chat in self.chats:
            counted = bot.query(
                "SELECT typed FROM answers JOIN attempts ON attempts.id = attempt_id"
                " WHERE user_id = :user ORDER BY answers.id",
                user=chat.id,
            )
            assert [typed for (typed,) in counted] == self._sent
            replies = chat.received[self._seen[chat.id] :]
            quoted = [re.findall(r"\b7\d{3}\b", reply.text)[:1] for reply in replies]
            assert [run for run, _ in itertools.groupby(quoted)] == [[n] for n in self._sent]
            assert len(replies) <= len(self._sent) + interruptions
