"""Messages for Python users: arguments in place of flags, and their objects kept short."""

import difflib
import re
import reprlib
from collections.abc import Iterable
from itertools import islice
from keyword import iskeyword
from typing import Any

from . import _native

_PHRASES = {
    "--overview shows": "in_all(), in_some() and in_none() show",
    "--sheet LEFT --sheet RIGHT": "sheet=[LEFT, RIGHT]",
    "--columns FROM,TO": "columns=(FROM, TO)",
    "--input-format csv --columns 1,3": 'input_format="csv", columns=(1, 3)',
    "--header yes": "header=True",
    "--header no": "header=False",
    "--undirected": "directed=False",
    "--no-spread": "spread=False",
    "--list": "listing",
    "--count": "counting",
    "--force": "force",
    "--forbid": "forbid",
    "kdiverse assign": "kdiverse.assignments",
    "kdiverse match": "kdiverse.stable_matchings",
    "--format json names": "the family's shortages name",
    "-s NODE": "source=NODE",
    "-t NODE": "sink=NODE",
}
_SWITCHES = {flag for flag, values in _native.flags() if values is None}
# Each flag that takes a value, with the words that are a value when they follow it.
_VALUED = {
    "capacity": {"capacity", "length", "value"},
    "weight": {"value"},
    "delimiter": {"tab", "comma", "semicolon", "space"},
    "input-format": {"matrix"},
}
for _flag, _values in _native.flags():
    if _values is not None:
        _VALUED.setdefault(_flag, set()).update(_values)
# Users' text is in quotes or on a "found" line, and is matched only to be left alone.
_TOKENS = re.compile(
    r'"[^"\n]*"|\n  found: .*|(?<![\w/-])(?:(?P<phrase>'
    + "|".join(phrase.replace(" ", r"\s") for phrase in _PHRASES)
    + r")|--(?P<flag>[a-z]+(?:-[a-z]+)*)"
    + r"(?:(?P<gap>\s)(?P<next>\d+(?:\.\d+)?%?(?!\w)|\w+|\"[^\"\n]*\"))?)(?![\w-])"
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
    name, rest = flag.replace("-", "_") + "_" * iskeyword(flag), (found["gap"] or "") + following
    if flag in _SWITCHES:
        return f"{name}=True{rest}"
    if flag not in _VALUED:
        return found[0]
    if following in _VALUED[flag] or following.endswith("%"):
        return f'{name}="{following}"'
    is_value = following[:1].isdigit() or following.isupper() or following.startswith('"')
    return f"{name}={following}" if is_value else f"{name}={rest}"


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
