"""Best assignments, for rounds in which only the people have preferences."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal, TypeAlias

from ._amounts import Number
from ._errors import Note, warn
from ._family import Assignments, solved
from ._market_input import market
from ._options import Options, checked
from ._plans import amended
from ._subjects import Placings

Side: TypeAlias = Literal["people", "places"]


def assignments(
    people: Any,
    capacities: Any = None,
    *,
    groups: Any = None,
    goal: Literal["total", "worst", "top"] = "total",
    takes: int | None = None,
    seats: int | None = None,
    periods: int | None = None,
    even: Side | Iterable[Side] | None = None,
    optional: bool = False,
    pin: Any = None,
    keep: Any = None,
    keep_solution: int | None = None,
    seed: int = 0,
    effort: int = 1,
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
            dense or sparse matrix with a row for each, a pandas or polars frame, or a path. A person may
            also map to a record, with "preferences" or else "periods" (a list or scores for each), and
            perhaps "capacity" and "minimum".
        capacities: The places: a frame or a path; or a mapping from each to its capacity, or to a mapping
            with "capacity", "minimum", "supervisor" and "periods" (their names, or a mapping to the limits
            in each); or a list for the places 0, 1, ... Otherwise they are those that the people name,
            with this number of seats each, or one.
        groups: The supervisors' capacities, as a mapping, a frame or a path.
        goal: The least total rank or cost, or greatest total score; or the best worst rank and then that
            total; or the most first choices, then the most second choices, and so on.
        takes, seats: The capacity of each person, or of each place, that has none of its own.
        periods: Each place runs in each of so many periods, named "1", "2" and so on. A person has at most
            one place in each, and no place twice.
        even: Make the loads of the "people" as even as can be, before the goal; or those of the "places",
            after it. A list may have both.
        optional: With scores or costs: nobody has to be placed, so only the total counts.
        pin: Pairs that are fixed, listed or not: a list of them, or a mapping from people to places.
        keep: An announced plan, of which as few pairs are broken as possible: a result, a solution, pairs
            as for ``pin``, a frame or a path.
        keep_solution: Which solution of a result or a file that is, from 1. The default is the drawn one,
            or else the first.
        seed: The lot that settles every tie. It goes by the text of each name, never by their order.
        effort: Multiplies the work allowed to the search for a timetable, where one is needed.
        veto, unlisted, roles, header_row, scores, costs, values, round, score_rows, unacceptable, layout,
            skip_unknown, ignore, show, split_by, keep_last, input_format, sheet, encoding, delimiter,
            decimal, header, threads: As for `stable_matchings`.

    Raises:
        InputError: The round or an argument is wrong or ambiguous.
        NoSolutionError: The minimums or the pins cannot be met. It names the people or the places.
        FileError: A file cannot be read.
    """
    return best_assignments(checked(locals()))


def best_assignments(options: Options) -> Assignments:
    aims = {"goal": options["goal"] or "total", "lot": options["seed"] or 0} | options.only(
        "even", "optional"
    )
    if (options["effort"] or 1) > 1:
        aims["search"] = options["effort"]
    subject = market("assign", Placings, aims, options)
    _note_nameless(subject.tables or ())
    return solved(Assignments, amended(subject, options))


def _note_nameless(tables: Iterable[Iterable[object]]) -> None:
    kinds = {kind for table in tables for kind in set(map(type, table))}
    printing = {
        own for own in kinds for base in own.__mro__[:-1] if {"__str__", "__repr__"} & vars(base).keys()
    }
    if nameless := kinds - printing:
        warn(
            f"a {min(own.__name__ for own in nameless)} prints as its address, so the lot differs from run to"
            " run; give its class a __str__",
            Note,
        )
