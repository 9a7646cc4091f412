"""1,000 students just under Telegram's send limit, with and without pictures.

Each student answers once in a round, spaced so that 29 messages a second go out. In the first
round every answer is wrong and gets a text. In the second, one in eight completes a stage and earns
a diagram that no one has had. Memory is the peak of the bot's and its worker's resident sets.
"""

import statistics
import tempfile
import time

import psutil

from benchmarks import Figure, homework
from tests.support.fake_telegram import FakeTelegram
from tests.support.process import BotProcess

STUDENTS = 1000
PICTURE_EVERY = 8
LIMIT = 30
_MESSAGE_SECONDS = 1 / (LIMIT - 1)


def measure() -> list[Figure]:
    with tempfile.TemporaryDirectory() as folder, FakeTelegram() as telegram:
        url = f"sqlite:///{folder}/tutor.sqlite3"
        with BotProcess(telegram, url) as bot:
            turns = [_prepare(telegram.chat(), number) for number in range(STUDENTS)]
            bot.stop()
        telegram.sends_per_second = LIMIT
        with BotProcess(telegram, url, sends_per_second=LIMIT) as bot:
            telegram.chat().say("/start")
            plain, _ = _round(bot, [(chat, homework.wrong(text), False) for chat, text, _ in turns])
            pictured, memory = _round(bot, turns)
        assert not telegram.violations
    return [
        Figure("p95 of text replies", 1000 * pictured, "ms", 1000 * plain, at_most=2),
        Figure("Memory in all", memory / 1e6, "MB", at_most=300),
    ]


def _prepare(chat, number):
    """The student's next right answer, and whether it earns a picture."""
    if number % PICTURE_EVERY:
        return chat, homework.begin(chat)[0], False
    right = homework.begin(chat, extra_watts=100 * (number // PICTURE_EVERY))
    for answer in right[:-1]:
        chat.say(answer)
    return chat, right[-1], True


def _round(bot, turns):
    """The 95th percentile of the latency of turns without a picture, and the peak memory."""
    process = psutil.Process(bot.process.pid)
    sent, memory, due = [], 0, time.monotonic()
    for number, (chat, text, earns_picture) in enumerate(turns):
        time.sleep(max(0, due - time.monotonic()))
        sent.append(time.monotonic())
        chat.say(text, wait=False)
        due += _MESSAGE_SECONDS * (2 if earns_picture else 1)
        if number % 25 == 0:
            time.sleep(_MESSAGE_SECONDS / 2)  # Between two turns, so as to disturb neither.
            memory = max(memory, sum(p.memory_info().rss for p in (process, *process.children())))
    latencies = []
    for (chat, _, earns_picture), sent_at in zip(turns, sent, strict=True):
        replies = chat.wait()
        assert len(replies.photos) == earns_picture and len(replies) == 1 + earns_picture
        assert not any(reply.by_file_id for reply in replies)
        if not earns_picture:
            latencies.append(replies[0].at - sent_at)
    return statistics.quantiles(latencies, n=20)[-1], memory
