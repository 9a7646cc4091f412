"""Alembic's entry point. `bot.storage.schema.migrate` passes the connection and commits."""

from alembic import context

context.configure(context.config.attributes["connection"])
context.run_migrations()
