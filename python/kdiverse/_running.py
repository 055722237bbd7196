"""Answering a saved request."""

import json
import os
from inspect import signature
from typing import Any

from . import _native
from ._arguments import Path, path_text
from ._assignments import assignments, best_assignments
from ._cuts import cuts, min_cuts
from ._matchings import matchings, stable_matchings
from ._options import Options, checked
from ._orders import lattice, order, poset
from ._request import AMOUNT_TABLES, AMOUNTS, APART, File, file_of, native_file
from ._result import Result
from ._subjects import Names
from ._wording import SETTINGS, arguments_of

# Each problem's function, the arguments that take its inputs, and what builds its family from options.
_PROBLEMS: dict[str, tuple[Any, list[str], Any]] = {
    "cut": (min_cuts, ["graph"], cuts),
    "match": (stable_matchings, ["left", "right"], matchings),
    "assign": (assignments, ["people"], best_assignments),
    "poset": (poset, ["description"], lambda options: order("poset", options)),
    "lattice": (lattice, ["description"], lambda options: order("lattice", options)),
}


def run(path: Path, *, threads: int | None = None) -> Result:
    """Answers a request that ``--save-request`` or `Result.save_request` wrote, or work that the page saved.

    Args:
        path: The request. The paths in it are relative to its folder.
        threads: How many work on it. The default is all cores; the answer is the same.

    Raises:
        InputError: It is not a request, is of a later version, or has an input that is refused.
        FileError: A file cannot be read.
    """
    saved_in = file_of(path_text("the request", path))
    text, packed = _native.saved_request(native_file(saved_in))
    saved = json.loads(text)
    folder, given = os.path.dirname(os.path.realpath(saved_in)), saved["options"]

    def file(name: str) -> File:
        called = saved.get("names", {}).get(name, name)
        return (
            File(called, saved_in.path, packed[name]) if packed else File(called, os.path.join(folder, name))
        )

    function, parameters, build = _PROBLEMS[saved["problem"]]
    inputs = list(map(file, saved["inputs"]))
    pins = {option: list(map(Names, given.pop(option, ()))) for option in ("force", "forbid")}
    fixed = given.pop("pin", None)
    most, columns = given.pop("list", None), given.pop("columns", None)
    changes = [
        (option, [] if own is True else [str(own)], False)
        for option, value in given.items()
        for own in (value if isinstance(value, list) else [value])
    ]
    arguments = arguments_of(changes) | {"columns": columns, "pin": fixed, "threads": threads}
    for option in given:
        if SETTINGS[option][0] == "file":
            arguments[option.replace("-", "_")] = file(given[option])
    # These are numbers as a file writes them, which only the extension can judge.
    raw = {name: given.get(name.replace("_", "-")) for name in ("penalty", "default_capacity")}
    options = checked({name: value for name, value in arguments.items() if name not in raw})
    options.update({name: value for name, value in raw.items() if value is not None})
    options.update(zip(parameters, [inputs] if function is min_cuts else inputs, strict=False))

    if function is poset and not options.only(*AMOUNT_TABLES):
        # An element's further key is refused unless it is named. The question reads it again.
        options["ignore"] = [*(options["ignore"] or ()), *options.only(*AMOUNTS).values()]
    reading = {*signature(function).parameters, "roles", "header_row", "sources_file", "sinks_file"}
    family = build(Options(options.only(*reading, *APART)))
    question = {name: value for name, value in options.items() if name not in (*reading, "summary", "full")}
    result: Result = family._ask(Options(question | pins | {"list": most}))
    result._files.append(saved_in.path)
    return result
