"""The booklets' worked examples."""

import re
import tomllib
from pathlib import Path

from engine.marking.marker import Marker
from engine.problems.problem import solve

EXAMPLES = Path(__file__).parent.parent / "examples"
NAMES = sorted(path.stem for path in EXAMPLES.glob("*.toml"))


def example_file(name, **changes):
    """The example's problem file, with some keys changed; None removes a key."""
    file = tomllib.loads((EXAMPLES / f"{name}.toml").read_text(encoding="utf-8")) | changes
    return {key: value for key, value in file.items() if value is not None}


def example(name, **changes):
    return solve(example_file(name, **changes))


def commented_lines(filename):
    """Each answer as (step, typed, verdict, cause), the last two from the line's comment."""
    text = (EXAMPLES / filename).read_text(encoding="utf-8")
    return re.findall(r"(?m)^(\S+) = (.*?)\s+# (\w+)(?: ([a-z_]+))?", text)


def marks(problem, *lines, language="uk"):
    """Marks lines of `step = typed` in order, and gives "verdict" or "verdict cause" for each."""
    marker = Marker(problem.sheet)
    results = []
    for line in lines:
        name, _, typed = line.partition(" = ")
        mark = marker.mark(problem.sheet.steps[name], typed, language)
        results.append(f"{mark.verdict} {mark.cause or ''}".strip())
    return results
