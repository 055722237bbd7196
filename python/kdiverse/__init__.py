"""The k most diverse minimum s-t cuts, stable matchings and best assignments, proved optimal.

Build a family of solutions once, and ask it many times:

>>> cuts = min_cuts([("s", "a"), ("a", "b"), ("b", "t")], "s", "t")
>>> cuts.count()
3
>>> sorted(cuts.diverse(3).solutions)
[(('a', 'b'),), (('b', 't'),), (('s', 'a'),)]
"""

from . import _native, _stored  # noqa: F401 (importing it makes families and results picklable)
from ._assignments import assignments
from ._cuts import min_cuts
from ._errors import (
    Error,
    FileError,
    InputError,
    InputWarning,
    InternalError,
    LimitError,
    NoSolutionError,
    Note,
    Remedy,
)
from ._family import Assignments, Family, MinCuts
from ._inspection import Column, Doubt, Reading, TableReading, inspect
from ._matchings import stable_matchings, supervised_matchings
from ._orders import lattice, poset
from ._result import Result
from ._running import run
from ._values import Count, Solution

__version__: str = _native.VERSION

__all__ = [
    "Assignments",
    "Column",
    "Count",
    "Doubt",
    "Error",
    "Family",
    "FileError",
    "InputError",
    "InputWarning",
    "InternalError",
    "LimitError",
    "MinCuts",
    "NoSolutionError",
    "Note",
    "Reading",
    "Remedy",
    "Result",
    "Solution",
    "TableReading",
    "assignments",
    "inspect",
    "lattice",
    "min_cuts",
    "poset",
    "run",
    "stable_matchings",
    "supervised_matchings",
]

# Tracebacks and pickles then name the public place, and the private modules are free to move.
for _name in __all__:
    globals()[_name].__module__ = __name__
