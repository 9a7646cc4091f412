"""A drawing that raises, and a worker that stalls, dies or is orphaned."""

import psutil

from bot.locales import locale
from tests.support.fake_telegram_chat import wait_until


def worker_of(bot):
    (worker,) = psutil.Process(bot.process.pid).children()
    return worker


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_drawing_that_raises_leaves_the_text_and_the_buttons(api):
    student = api.chat(language="uk")
    student.say("/start")
    (reply,) = student.say("!undrawable")
    assert reply.text == f"{locale('uk').text('delivery.no_attachment')}\n\ncaption"
    assert reply.labels == ["Redraw", "Reword"]
    assert student.say("!pdf").documents["report.pdf"].startswith(b"%PDF")


def test_no_text_waits_for_a_drawing_and_a_dead_worker_is_replaced(api, bot):
    drawing, typing = api.chat(), api.chat()
    drawing.say("!picture starts the worker")
    worker = worker_of(bot)
    worker.suspend()
    drawing.say("!picture stalled", wait=False)
    assert typing.say("/start").labels
    assert len(drawing.received) == 1
    worker.kill()
    assert drawing.wait().photos
    assert worker_of(bot).pid != worker.pid


def test_the_worker_ends_with_a_killed_bot(api, bot):
    api.chat().say("!picture orphan")
    worker = worker_of(bot)
    bot.restart()
    wait_until(lambda: has_ended(worker), "the worker to end")
    assert api.chat().say("!picture orphan")[0].by_file_id
