"""People, their attempts and their answers."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

INT64 = sa.BigInteger().with_variant(sa.Integer, "sqlite")


def upgrade() -> None:
    op.create_table(
        "users",
        sa.Column("id", INT64, autoincrement=False),
        sa.Column("language", sa.Text, nullable=False),
        sa.Column("language_is_chosen", sa.Boolean, nullable=False),
        sa.Column("dialogue", sa.JSON, nullable=False),
        sa.Column("created_at", sa.DateTime, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_users"),
    )
    op.create_table(
        "attempts",
        sa.Column("id", INT64),
        sa.Column("user_id", INT64, nullable=False),
        sa.Column("course", sa.Text),
        sa.Column("variant", sa.Text),
        sa.Column("is_drill", sa.Boolean, nullable=False),
        sa.Column("problem", sa.Text, nullable=False),
        sa.Column("tolerance", sa.Double, nullable=False),
        sa.Column("work", sa.Text, nullable=False),
        sa.Column("started_at", sa.DateTime, nullable=False),
        sa.Column("touched_at", sa.DateTime, nullable=False),
        sa.Column("finished_at", sa.DateTime),
        sa.PrimaryKeyConstraint("id", name="pk_attempts"),
        sa.ForeignKeyConstraint(
            ["user_id"], ["users.id"], name="fk_attempts_user_id", ondelete="CASCADE"
        ),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_attempts_user_id", "attempts", ["user_id"])
    op.create_table(
        "answers",
        sa.Column("id", INT64),
        sa.Column("attempt_id", INT64, nullable=False),
        sa.Column("step", sa.Text, nullable=False),
        sa.Column("typed", sa.Text, nullable=False),
        sa.Column("verdict", sa.Text, nullable=False),
        sa.Column("cause", sa.Text),
        sa.Column("given_at", sa.DateTime, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_answers"),
        sa.ForeignKeyConstraint(
            ["attempt_id"], ["attempts.id"], name="fk_answers_attempt_id", ondelete="CASCADE"
        ),
    )
    op.create_index("ix_answers_attempt_id", "answers", ["attempt_id"])
