"""The baseline: python-telegram-bot's own echo, with no database. Run by `answers`."""

import os

from telegram.ext import Application, MessageHandler, filters


async def echo(update, _):
    await update.message.reply_text(update.message.text)


if __name__ == "__main__":
    builder = Application.builder().token(os.environ["SHAFT_TUTOR_TOKEN"])
    builder.base_url(os.environ["SHAFT_TUTOR_API_URL"] + "/bot")
    application = builder.concurrent_updates(4).build()  # No slower than 1 or 16 at a time.
    application.add_handler(MessageHandler(filters.TEXT, echo))
    application.run_polling(allowed_updates=["message"])
