"""Best assignments, for rounds in which only the people have preferences."""

from collections.abc import Mapping
from typing import Any, Literal

from ._amounts import Number
from ._family import Assignments, solved
from ._market_input import market
from ._options import Options, checked
from ._subjects import Placings


def assignments(
    people: Any,
    capacities: Any = None,
    *,
    groups: Any = None,
    goal: Literal["total", "worst", "top"] = "total",
    veto: Any = None,
    unlisted: Literal["last"] | None = None,
    roles: Any = None,
    header_row: int | Mapping[Any, int] | None = None,
    scores: bool = False,
    costs: bool = False,
    values: Mapping[Any, Number | None] | None = None,
    round: int | None = None,
    score_rows: Literal["own", "other"] | None = None,
    unacceptable: Number | str | None = None,
    layout: Literal["wide", "long", "ranks"] | None = None,
    skip_unknown: bool = False,
    ignore: Any = None,
    show: Any = None,
    split_by: str | None = None,
    keep_last: bool = False,
    input_format: str | None = None,
    sheet: str | int | list[str | int] | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
    header: bool | None = None,
    threads: int | None = None,
) -> Assignments:
    """Finds all best assignments: those that keep every limit, place the most people and then meet the goal.

    >>> best = assignments({"ana": ["ants", "bees"], "bo": ["ants", "bees"]}, {"ants": 1, "bees": 1})
    >>> sorted(best)
    [(('ana', 'ants'), ('bo', 'bees')), (('ana', 'bees'), ('bo', 'ants'))]

    Args:
        people: A mapping from people to their lists (best first; a nested list is a tie) or scores, a
            dense or sparse matrix with a row for each, a pandas or polars frame, or a path.
        capacities: The places: a frame or a path; or a mapping from each to its capacity, or to a mapping
            with "capacity", "minimum" and "supervisor"; or a list for the places 0, 1, ... Otherwise they
            are those that the people name, with this number of seats each, or one.
        groups: The supervisors' capacities, as a mapping, a frame or a path.
        goal: The least total rank or cost, or greatest total score; or the best worst rank and then that
            total; or the most first choices, then the most second choices, and so on.
        veto, unlisted, roles, header_row, scores, costs, values, round, score_rows, unacceptable, layout,
            skip_unknown, ignore, show, split_by, keep_last, input_format, sheet, encoding, delimiter,
            decimal, header, threads: As for `stable_matchings`.

    Raises:
        InputError: The round or an argument is wrong or ambiguous.
        NoSolutionError: The minimums cannot be met. It names the places.
        FileError: A file cannot be read.
    """
    return best_assignments(checked(locals()))


def best_assignments(options: Options) -> Assignments:
    return solved(Assignments, market("assign", Placings, {"goal": options["goal"] or "total"}, options))
