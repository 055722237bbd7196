"""Messages for Python users: arguments in place of flags, and their objects kept short."""

import difflib
import re
import reprlib
from collections.abc import Iterable
from itertools import islice
from typing import Any

_PHRASES = {
    "--overview shows": "in_all(), in_some() and in_none() show",
    "--sheet LEFT --sheet RIGHT": "sheet=[LEFT, RIGHT]",
    "--columns FROM,TO": "columns=(FROM, TO)",
    "--header yes": "header=True",
    "--header no": "header=False",
    "--undirected": "directed=False",
    "--no-spread": "spread=False",
    "--list": "listing",
    "--count": "counting",
    "--force": "force",
    "--forbid": "forbid",
    "-s NODE": "source=NODE",
    "-t NODE": "sink=NODE",
}
_SWITCHES = "directed distinct each-k full overview scores skip-unknown summary unit vertices"
# Each flag that takes a value, with the words that are a value when they follow it.
_VALUED = {
    "capacity": "length value",
    "weight": "value",
    "decimal": "comma point",
    "delimiter": "tab comma semicolon space",
    "format": "text json csv html xlsx",
    "input-format": "csv tsv edgelist xlsx dimacs gml graphml json metis mtx tntp glasgow yaml",
    "layout": "sm hr wide long ranks",
    "measure": "sum cov abs",
    "score-rows": "own other left right",
    "solver": "auto",
    "ties": "lottery order explore",
} | dict.fromkeys(
    [
        "capacities",
        "columns",
        "default-capacity",
        "effort",
        "encoding",
        "fairest",
        "header",
        "max-share",
        "nodes",
        "penalty",
        "round",
        "seed",
        "sheet",
        "threads",
        "unacceptable",
        "vertex-cost",
    ],
    "",
)
# Users' text is in quotes or on a "found" line, and is matched only to be left alone.
_TOKENS = re.compile(
    r'"[^"\n]*"|\n  found: .*|(?<![\w/-])(?:(?P<phrase>'
    + "|".join(phrase.replace(" ", r"\s") for phrase in _PHRASES)
    + r")|--(?P<flag>[a-z]+(?:-[a-z]+)*)(?:(?P<gap>\s)(?P<next>\w+))?)(?![\w-])"
)
_MOST_COMPARED = 20_000

_brief = reprlib.Repr()
_brief.maxstring = _brief.maxother = 80


def as_arguments(text: str) -> str:
    """Rewords the command line's flags as the arguments that stand for them."""
    return _TOKENS.sub(_argument, text)


def _argument(found: re.Match[str]) -> str:
    if found["phrase"]:
        return _PHRASES[" ".join(found["phrase"].split())]
    flag, following = found["flag"] or "", found["next"] or ""
    name, rest = flag.replace("-", "_"), (found["gap"] or "") + following
    if flag in _SWITCHES.split():
        return f"{name}=True{rest}"
    if flag not in _VALUED:
        return found[0]
    if following in _VALUED[flag].split():
        return f'{name}="{following}"'
    return f"{name}={following}" if following.isdigit() or following.isupper() else f"{name}={rest}"


def shown(value: object) -> str:
    """A caller's object in a message."""
    return _brief.repr(value)


def listed(values: Iterable[object]) -> str:
    """The first few of a caller's objects."""
    first = [shown(value) for value in islice(values, 9)]
    return ", ".join(first[:8]) + (" and more" if len(first) > 8 else "") or "none"


def suggestion(wanted: object, known: Iterable[Any]) -> str:
    """A remedy: the closest of the known objects, or else some of them."""
    by_text = {str(value).lower(): value for value in islice(known, _MOST_COMPARED)}
    close = difflib.get_close_matches(str(wanted).lower()[:100], by_text, n=1, cutoff=0.7)
    return (
        f"did you mean {shown(by_text[close[0]])}?" if close else f"choose from {listed(by_text.values())}."
    )
