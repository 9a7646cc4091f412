"""Classes, the people in them, their assignments, and what ties an attempt to one."""

from datetime import datetime
from typing import Any

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column, relationship

from bot.storage.base import Base
from bot.storage.students import Attempt, User

# Ids stand in buttons and screens, so an old one must never come to mean another row.
_IDS_ARE_NOT_REUSED = {"sqlite_autoincrement": True}


class Classroom(Base):
    __tablename__ = "classes"
    __table_args__ = _IDS_ARE_NOT_REUSED

    id: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str]
    time_zone: Mapped[str]
    student_token: Mapped[str | None] = mapped_column(unique=True)
    colleague_token: Mapped[str | None] = mapped_column(unique=True)
    """Good for one person."""
    is_archived: Mapped[bool] = mapped_column(default=False)
    created_at: Mapped[datetime]


class Teacher(Base):
    __tablename__ = "teachers"

    class_id: Mapped[int] = mapped_column(
        ForeignKey(Classroom.id, ondelete="CASCADE"), primary_key=True
    )
    user_id: Mapped[int] = mapped_column(
        ForeignKey(User.id, ondelete="CASCADE"), primary_key=True, index=True
    )
    name: Mapped[str]
    joined_at: Mapped[datetime]
    """A teacher can remove only those who came later, so the founder cannot be ousted."""


class Student(Base):
    __tablename__ = "students"

    class_id: Mapped[int] = mapped_column(
        ForeignKey(Classroom.id, ondelete="CASCADE"), primary_key=True
    )
    user_id: Mapped[int] = mapped_column(
        ForeignKey(User.id, ondelete="CASCADE"), primary_key=True, index=True
    )
    name: Mapped[str]
    wants_reminders: Mapped[bool] = mapped_column(default=True)
    joined_at: Mapped[datetime]


class Assignment(Base):
    __tablename__ = "assignments"
    __table_args__ = _IDS_ARE_NOT_REUSED

    id: Mapped[int] = mapped_column(primary_key=True)
    class_id: Mapped[int] = mapped_column(ForeignKey(Classroom.id, ondelete="CASCADE"), index=True)
    title: Mapped[str]
    kind: Mapped[str]
    allotment: Mapped[str]
    """Who decides a student's variant: `chosen`, `given` or `generated`."""
    setup: Mapped[str] = mapped_column(deferred=True)
    """An `engine.courses.setup.Setup`, as JSON."""
    signatures: Mapped[dict[str, Any]] = mapped_column(deferred=True)
    """Those of every variant, by which its data are known again."""
    withholds: Mapped[bool] = mapped_column(default=False)
    deadline: Mapped[datetime | None]
    remind_at: Mapped[datetime | None] = mapped_column(index=True)
    is_reminded: Mapped[bool] = mapped_column(default=False)
    published_at: Mapped[datetime | None]
    """Students see nothing of a draft."""

    classroom: Mapped[Classroom] = relationship(lazy="joined", innerjoin=True)


class Task(Base):
    """One student's share of an assignment. Only an attempt named here is seen by teachers."""

    __tablename__ = "tasks"

    assignment_id: Mapped[int] = mapped_column(
        ForeignKey(Assignment.id, ondelete="CASCADE"), primary_key=True
    )
    user_id: Mapped[int] = mapped_column(
        ForeignKey(User.id, ondelete="CASCADE"), primary_key=True, index=True
    )
    variant: Mapped[dict[str, Any]]
    """An `engine.courses.setup.StoredVariant`."""
    attempt_id: Mapped[int | None] = mapped_column(
        ForeignKey(Attempt.id, ondelete="SET NULL"), unique=True
    )


class Appeal(Base):
    """A student's "I think my answer is right"."""

    __tablename__ = "appeals"
    __table_args__ = _IDS_ARE_NOT_REUSED

    id: Mapped[int] = mapped_column(primary_key=True)
    attempt_id: Mapped[int] = mapped_column(ForeignKey(Attempt.id, ondelete="CASCADE"), index=True)
    step: Mapped[str]
    typed: Mapped[str]
    claim: Mapped[str]
    """A `bot.storage.work.Claim`, as JSON."""
    is_accepted: Mapped[bool | None]
    """None until a teacher decides."""
    made_at: Mapped[datetime]
