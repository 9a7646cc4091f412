"""What the dialogue needs to know about the installation that it runs in."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from engine.courses import Course, load_catalogue


@dataclass(frozen=True)
class Site:
    invite_url: str
    """An invitation is this, followed by its token."""
    teachers: frozenset[int] = frozenset()
    """Who may teach; anyone, if it is empty."""
    courses: Path | None = None

    def catalogue(self) -> Mapping[str, Course]:
        return load_catalogue(self.courses)

    def may_teach(self, user_id: int) -> bool:
        return not self.teachers or user_id in self.teachers
