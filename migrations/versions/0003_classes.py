"""Classes, their people, assignments and appeals."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"

INT64 = sa.BigInteger().with_variant(sa.Integer, "sqlite")


def _refers(table: str, column: str, to: str, ondelete: str = "CASCADE") -> sa.ForeignKeyConstraint:
    name = f"fk_{table}_{column}"
    return sa.ForeignKeyConstraint([column], [f"{to}.id"], name=name, ondelete=ondelete)


def upgrade() -> None:
    op.create_table(
        "classes",
        sa.Column("id", INT64),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("time_zone", sa.Text, nullable=False),
        sa.Column("student_token", sa.Text),
        sa.Column("colleague_token", sa.Text),
        sa.Column("is_archived", sa.Boolean, nullable=False),
        sa.Column("created_at", sa.DateTime, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_classes"),
        sa.UniqueConstraint("student_token", name="uq_classes_student_token"),
        sa.UniqueConstraint("colleague_token", name="uq_classes_colleague_token"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "teachers",
        sa.Column("class_id", INT64),
        sa.Column("user_id", INT64),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("rank", INT64, nullable=False),
        sa.PrimaryKeyConstraint("class_id", "user_id", name="pk_teachers"),
        _refers("teachers", "class_id", "classes"),
        _refers("teachers", "user_id", "users"),
    )
    op.create_table(
        "students",
        sa.Column("class_id", INT64),
        sa.Column("user_id", INT64),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("wants_reminders", sa.Boolean, nullable=False),
        sa.Column("joined_at", sa.DateTime, nullable=False),
        sa.PrimaryKeyConstraint("class_id", "user_id", name="pk_students"),
        _refers("students", "class_id", "classes"),
        _refers("students", "user_id", "users"),
    )
    op.create_table(
        "assignments",
        sa.Column("id", INT64),
        sa.Column("class_id", INT64, nullable=False),
        sa.Column("title", sa.Text, nullable=False),
        sa.Column("kind", sa.Text, nullable=False),
        sa.Column("allotment", sa.Text, nullable=False),
        sa.Column("setup", sa.Text, nullable=False),
        sa.Column("signatures", sa.Text),
        sa.Column("withholds", sa.Boolean, nullable=False),
        sa.Column("deadline", sa.DateTime),
        sa.Column("remind_at", sa.DateTime),
        sa.Column("is_reminded", sa.Boolean, nullable=False),
        sa.Column("published_at", sa.DateTime),
        sa.PrimaryKeyConstraint("id", name="pk_assignments"),
        _refers("assignments", "class_id", "classes"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "tasks",
        sa.Column("assignment_id", INT64),
        sa.Column("user_id", INT64),
        sa.Column("allotted", sa.Text, nullable=False),
        sa.Column("attempt_id", INT64),
        sa.Column("outline", sa.Text),
        sa.Column("finished_at", sa.DateTime),
        sa.PrimaryKeyConstraint("assignment_id", "user_id", name="pk_tasks"),
        sa.UniqueConstraint("attempt_id", name="uq_tasks_attempt_id"),
        _refers("tasks", "assignment_id", "assignments"),
        _refers("tasks", "user_id", "users"),
        _refers("tasks", "attempt_id", "attempts", "SET NULL"),
    )
    op.create_table(
        "appeals",
        sa.Column("id", INT64),
        sa.Column("attempt_id", INT64, nullable=False),
        sa.Column("answer_id", INT64, nullable=False),
        sa.Column("claim", sa.Text, nullable=False),
        sa.Column("is_accepted", sa.Boolean),
        sa.Column("made_at", sa.DateTime, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_appeals"),
        sa.UniqueConstraint("answer_id", name="uq_appeals_answer_id"),
        _refers("appeals", "attempt_id", "attempts"),
        _refers("appeals", "answer_id", "answers"),
        sqlite_autoincrement=True,
    )
    for table, column in (
        ("teachers", "user_id"),
        ("students", "user_id"),
        ("assignments", "class_id"),
        ("assignments", "remind_at"),
        ("tasks", "user_id"),
        ("appeals", "attempt_id"),
    ):
        op.create_index(f"ix_{table}_{column}", table, [column])
