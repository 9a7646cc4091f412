"""Problem sets: a kind, its conventions and a table of variants, read from course files."""

from engine.courses.course import Course
from engine.courses.files import load_catalogue

__all__ = ["Course", "load_catalogue"]
