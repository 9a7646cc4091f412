"""Floods, and the send limit."""

from bot.locales import locale
from tests.support.fake_telegram_chat import wait_until
from tests.support.process_saboteur import SABOTEUR

SLOW_DOWN = locale("en").text("delivery.slow_down")


def test_a_flood_is_slowed_with_one_notice_while_others_are_served(telegram, start_bot):
    telegram.sends_per_second = 30
    flooder, others = telegram.chat(), [telegram.chat() for _ in range(40)]
    for number in range(500):
        flooder.say(f"!text {number}", wait=False)
    for other in others:
        other.say("/start", wait=False)
    bot = start_bot(command=SABOTEUR, sends_per_second=30)

    for other in others:
        assert other.wait().labels
    wait_until(lambda: len(flooder.received) >= 5, "the flooder's replies")
    first = flooder.received[:5]
    assert [message.text for message in first] == [SLOW_DOWN, "0", "1", "2", "3"]
    assert first[4].at - first[0].at > 1  # A burst of three, then one a second.
    ((unanswered,),) = bot.query("SELECT count(*) FROM inbox WHERE chat_id = :c", c=flooder.id)
    assert unanswered > 450  # They wait their turn; none is dropped.


def test_with_pacing_off_a_backlog_is_simply_answered(api):
    student = api.chat()
    for number in range(150):
        student.say(f"!text {number}", wait=False)
    assert [message.text for message in student.wait(150)] == [str(n) for n in range(150)]
