"""The inbox, the outbox and the ids of pictures that Telegram has already."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

INT64 = sa.BigInteger().with_variant(sa.Integer, "sqlite")


def upgrade() -> None:
    op.create_table(
        "inbox",
        sa.Column("id", INT64),
        sa.Column("bot_id", INT64, nullable=False),
        sa.Column("update_id", INT64, nullable=False),
        sa.Column("chat_id", INT64),
        sa.Column("payload", sa.Text),
        sa.Column("created_at", sa.DateTime, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_inbox"),
        sa.UniqueConstraint("update_id", "bot_id", name="uq_inbox_update_id_bot_id"),
    )
    waiting = sa.text("chat_id IS NOT NULL")
    op.create_index(
        "ix_inbox_waiting",
        "inbox",
        ["bot_id", "chat_id", "id"],
        sqlite_where=waiting,
        postgresql_where=waiting,
    )
    op.create_table(
        "outbox",
        sa.Column("id", INT64),
        sa.Column("bot_id", INT64, nullable=False),
        sa.Column("chat_id", INT64, nullable=False),
        sa.Column("payload", sa.Text, nullable=False),
        sa.Column("created_at", sa.DateTime, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_outbox"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_outbox_waiting", "outbox", ["bot_id", "chat_id", "id"])
    op.create_table(
        "file_ids",
        sa.Column("bot_id", INT64),
        sa.Column("digest", sa.Text),
        sa.Column("file_id", sa.Text, nullable=False),
        sa.Column("created_at", sa.DateTime, nullable=False),
        sa.PrimaryKeyConstraint("bot_id", "digest", name="pk_file_ids"),
    )
