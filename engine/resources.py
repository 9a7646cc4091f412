"""Finds the data folders, which lie beside the code in a checkout and inside it in a wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent

CONFIG = _ROOT / "config"
MIGRATIONS = _ROOT / "migrations"
