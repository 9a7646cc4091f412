"""The webhook, alone and in front of two replicas."""

import json
from concurrent.futures import ThreadPoolExecutor

from tests.support.fake_telegram_chat import wait_until
from tests.support.process import http
from tests.support.process_students import Cohort, begin_problem


def start_replicas(telegram, start_bot, database_url, count, **settings):
    settings |= {"webhook_url": "https://tutor.example/telegram", "warm": True}
    replicas = [start_bot(database_url, **settings) for _ in range(count)]
    telegram.replicas = [replica.url for replica in replicas]
    wait_until(lambda: telegram.webhook, "the webhook")
    return replicas


def leads(replica):
    return b"shaft_tutor_leading 1.0" in http(f"{replica.url}/metrics")[1]


def test_one_of_two_replicas_is_killed(telegram, start_bot, postgres_url):
    replicas = start_replicas(telegram, start_bot, postgres_url, 2)
    survivor, victim = sorted(replicas, key=leads)
    assert (leads(survivor), leads(victim), telegram.calls["setWebhook"]) == (False, True, 1)
    cohort = Cohort(telegram, size=6)

    def kill_in_a_burst():
        before = cohort.replies()
        cohort.answer(times=10)
        wait_until(lambda: cohort.replies() > before + 5, "replies")
        victim.kill()
        cohort.check(survivor, interruptions=1)

    kill_in_a_burst()
    victim.start()
    telegram.replicas = [survivor.url, victim.url]
    assert (leads(survivor), leads(victim)) == (True, False)
    kill_in_a_burst()  # This time as the follower.


def test_the_send_limit_holds_over_both_replicas(telegram, start_bot, postgres_url):
    telegram.sends_per_second = 10
    replicas = start_replicas(telegram, start_bot, postgres_url, 2, sends_per_second=10)
    students = [telegram.chat() for _ in range(21)]
    for student in students:
        student.say("/start", wait=False)
    times = sorted(student.wait()[0].at for student in students)
    assert times[-1] - times[0] >= 2
    for replica in replicas:
        assert b'updates_total{outcome="answered"}' in http(f"{replica.url}/metrics")[1]


def test_the_webhook_takes_an_update_once_and_only_with_the_secret(
    telegram, start_bot, database_url
):
    count = 1 if database_url.startswith("sqlite") else 2
    bot, *_ = start_replicas(telegram, start_bot, database_url, count)
    student = telegram.chat()
    begin_problem(student)
    seen = len(student.received)

    def deliver(url, update_id, text, secret=telegram.webhook["secret_token"]):
        update = {"update_id": update_id, "message": student.message(text=text)}
        headers = {"X-Telegram-Bot-Api-Secret-Token": secret} if secret else {}
        return http(f"{url}/telegram", json.dumps(update).encode(), headers)[0]

    assert [deliver(bot.url, 1, "1111", secret) for secret in (None, "wrong", "é")] == [403] * 3
    with ThreadPoolExecutor(4) as pool:
        statuses = set(pool.map(lambda url: deliver(url, 2, "2222"), telegram.replicas * 2))
    bot.wait_until_idle()
    assert statuses == {deliver(bot.url, 2, "2222")} == {200}
    bot.wait_until_idle()
    assert bot.query("SELECT typed FROM answers") == [("2222",)]
    assert len(student.received) == seen + 1
