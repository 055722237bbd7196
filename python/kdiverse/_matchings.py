"""Stable matchings of a market in any form."""

from collections.abc import Mapping
from typing import Any, Literal

from ._amounts import Number
from ._arguments import is_mapping
from ._errors import refusal
from ._family import Family, solved
from ._market_input import market
from ._options import Options, checked
from ._series import as_dict
from ._subjects import Pairs
from ._wording import shown


def stable_matchings(
    left: Any,
    right: Any = None,
    capacities: Any = None,
    *,
    ties: Literal["lottery", "order", "explore"] = "lottery",
    seed: int = 0,
    groups: Any = None,
    priority: Any = None,
    priority_rank: Any = None,
    veto: Any = None,
    unlisted: Literal["last"] | None = None,
    roles: Any = None,
    header_row: int | Mapping[Any, int] | None = None,
    scores: bool = False,
    costs: bool = False,
    values: Mapping[Any, Number | None] | None = None,
    round: int | None = None,
    score_rows: Literal["own", "other", "left", "right"] | None = None,
    unacceptable: Number | str | None = None,
    layout: Literal["sm", "hr", "hrlq", "wide", "long", "ranks"] | None = None,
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
) -> Family:
    """Finds all stable matchings. A pair is acceptable when each lists the other.

    Args:
        left, right: Each side, as a mapping from agents to their lists (best first; a nested list is a
            tie), a dense or sparse matrix of scores, a pandas or polars frame, or a path. A frame is read
            by the same rules as a file. Or the whole market as ``left``: a path, or a mapping with a key
            for each side, as algmatch takes. With ``groups`` or a priority there is no ``right``.
        capacities: A mapping from agents of either side; a number or a list for the right side;
            ``{"left": ..., "right": ...}`` with any of those; or a frame or a path. The default is 1 each.
            Where there is no ``right``, these are the places, as for `assignments`.
        ties: Break ties by one seeded draw, as written, or differently in each matching.
        seed: The seed of the draw or the search.
        groups: The supervisors, each with a capacity and, unless there is a priority, a list of people: a
            frame, a path, or a mapping to ``{"capacity": ..., "preferences": [...]}`` or to capacities.
        priority, priority_rank: Every place ranks the people by this column, highest or lowest first.
            If the people are a mapping, it may be a mapping from them to their values; if a frame, a series.
        veto: A column of names that are ruled out, or a list of such columns; or likewise a mapping.
        unlisted: "last" makes whoever is neither listed nor vetoed acceptable, tied last.
        roles, header_row: As for `min_cuts`, with roles such as "name", "choice", "score" and "capacity".
        scores, costs: The sides hold numbers, of which higher is better, or lower. Equal ones are ties.
        values: The number that each word among those stands for, or None if it rules the pair out.
        round: The most decimal places to keep in them.
        score_rows: Whose agents run down the rows of two matrices, if their shapes do not show it.
        unacceptable: The score or rank that rules a pair out. It may be NaN.
        layout: "wide" for rows of choices, "long" for a row for each agent and choice, "ranks" for a
            matrix in which lower is better; "sm", "hr" or "hrlq" for Glasgow text.
        skip_unknown: Drop names that belong to nobody, with a warning.
        ignore: A column or key, or a list of them, to leave out without a warning.
        show: A column or key of either side or of the capacities, or a list of them, to carry into results.
        split_by: ``left`` is one frame or file that both sides filled in, and this column says which each
            row is on. The first row's is the left side, unless "FIELD=VALUE" names it.
        keep_last: Of someone's several rows in a frame or file, only the last that was sent counts.
        decimal, header: For files and frames, as on the command line.
        input_format, sheet, encoding, delimiter: For files, likewise.
        threads: How many work on this family. The default is all cores; the answers are the same.

    Raises:
        InputError: The market or an argument is wrong or ambiguous.
        FileError: A file cannot be read.
    """
    return matchings(checked(locals()))


def matchings(options: Options) -> Family:
    settings = {"ties": options["ties"] or "lottery", "seed": options["seed"] or 0}
    return solved(Family, market("match", Pairs, settings, options))


def supervised_matchings(
    students: Mapping[Any, Any],
    supervisors: Mapping[Any, Any],
    project_supervisors: Mapping[Any, Any],
    project_capacities: Mapping[Any, int],
    supervisor_capacities: Mapping[Any, int],
    **options: Any,
) -> Family:
    """Finds all stable allocations of students to projects, from the five mappings that `matching` takes.

    Args:
        students: Each student's list of projects.
        supervisors: Each supervisor's list of students.
        project_supervisors: Each project's supervisor.
        project_capacities, supervisor_capacities: How many students each can take.
        options: As for `stable_matchings`.
    """
    places = _records("project", supervisor=project_supervisors, capacity=project_capacities)
    groups = _records("supervisor", preferences=supervisors, capacity=supervisor_capacities)
    return stable_matchings(students, capacities=places, groups=groups, **options)


def _records(noun: str, **fields: Mapping[Any, Any]) -> dict[Any, dict[str, Any]]:
    """Mappings with the same keys, as one mapping to records."""
    for title, values in fields.items():
        if not is_mapping(values):
            raise refusal(f"each {noun}'s {title} must come in a mapping, not {shown(values)}")
        fields[title] = as_dict(values, f"{noun}_{title}")
    names = dict.fromkeys(name for values in fields.values() for name in values)
    for title, values in fields.items():
        if missing := [name for name in names if name not in values]:
            raise refusal(f"the {noun} {shown(missing[0])} has no {title}")
    return {name: {title: values[name] for title, values in fields.items()} for name in names}
