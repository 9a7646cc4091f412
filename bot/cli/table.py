"""`shaft-tutor table`: shows a teacher's variant table as the bot understands it."""

import argparse
import sys
from pathlib import Path
from typing import Any

from bot.locales import locale
from engine.phrases import LANGUAGES, Phrase, Refusal


def add_parser(commands: Any) -> None:
    parser = commands.add_parser("table", help="check a variant table and print it as understood")
    parser.add_argument("set", metavar="SET", help="a problem set, such as four-pulleys")
    parser.add_argument("file", type=Path, metavar="FILE", help="CSV, XLSX, XLS or ODS")
    parser.add_argument("--lang", choices=LANGUAGES, default="en", help="language of the remarks")
    parser.set_defaults(run=_run)


def _run(arguments: argparse.Namespace) -> None:
    from bot.settings import load_settings
    from engine.courses import load_catalogue
    from engine.tables.grid import MAX_BYTES
    from engine.tables.reader import read_table
    from engine.tables.template import write_csv

    courses = load_catalogue(load_settings().courses)
    if arguments.set not in courses:
        raise Refusal(Phrase("tables.unknown_set", name=arguments.set, sets=", ".join(courses)))
    course = courses[arguments.set]
    try:
        with arguments.file.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except OSError:
        raise Refusal(Phrase("problem.no_file"), str(arguments.file)) from None
    table = read_table(content, arguments.file.name, course.columns)
    for remark in (*table.remarks, *course.check_table(table)):
        print(remark.worded(locale(arguments.lang)), file=sys.stderr)
    # As bytes, so that the file is UTF-8 whatever the terminal's encoding.
    sys.stdout.buffer.write(write_csv(course.columns, table.variants).encode())
