"""`shaft-tutor backup` and `restore`. One after the other, they move a database."""

import argparse
from pathlib import Path
from typing import Any

from bot.locales import locale


def add_parser(commands: Any) -> None:
    for name, purpose, run in (
        ("backup", "copy the database to a new SQLite file; the bot may be running", _backup),
        ("restore", "fill an empty database, SQLite or PostgreSQL, from a backup", _restore),
    ):
        parser = commands.add_parser(name, help=purpose)
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.set_defaults(run=run)


def _backup(arguments: argparse.Namespace) -> None:
    from bot.settings import load_settings
    from bot.storage.backup import back_up

    back_up(load_settings().database_url, arguments.file)
    print(locale("en").text("backup.saved", file=str(arguments.file)))


def _restore(arguments: argparse.Namespace) -> None:
    from bot.settings import load_settings
    from bot.storage.backup import restore

    print(
        locale("en").text(
            "backup.restored", rows=restore(arguments.file, load_settings().database_url)
        )
    )
