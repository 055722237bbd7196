"""Stable matchings of a market in any form."""

from collections.abc import Mapping
from typing import Any, Literal

from . import _native
from ._amounts import Number
from ._arguments import is_array, is_frame, is_mapping, is_path, refuse_unused, thread_count, whole
from ._errors import refusal, warn
from ._family import Family, solved
from ._market_arrays import from_matrices, from_matrix
from ._market_tables import form_options, from_files, from_form, from_parts, market_options
from ._markets import (
    Scale,
    Side,
    from_lists,
    has_other_keys,
    holds_lists,
    plain_side,
    set_capacities,
)
from ._plain import Numbering
from ._rounds import is_whole_round, read_round, with_fields
from ._subjects import Pairs
from ._wording import listed, shown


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
    scores: bool = False,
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
            tie), a matrix of scores, a pandas or polars frame, or a path. A frame is read by the same
            rules as a file. Or the whole market as ``left``: a path, or a mapping with a key for each
            side, as algmatch takes. With ``groups`` or a priority there is no ``right``.
        capacities: A mapping from agents of either side; a number or a list for the right side;
            ``{"left": ..., "right": ...}`` with any of those; or a frame or a path. The default is 1 each.
            Where there is no ``right``, these are the places, as for `assignments`.
        ties: Break ties by one seeded draw, as written, or differently in each matching.
        seed: The seed of the draw or the search.
        groups: The supervisors, each with a capacity and, unless there is a priority, a list of people: a
            frame, a path, or a mapping to ``{"capacity": ..., "preferences": [...]}`` or to capacities.
        priority, priority_rank: Every place ranks the people by this column, highest or lowest first.
            If the people are a mapping, it may be a mapping from them to their values.
        veto: A column of names that are ruled out, or a list of such columns; or likewise a mapping.
        unlisted: "last" makes whoever is neither listed nor vetoed acceptable, tied last.
        scores: The sides hold scores, and higher is better. Equal scores are ties.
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
    settings, workers = {"ties": ties, "seed": whole("seed", seed, 0, 2**64 - 1)}, thread_count(threads)
    if priority is not None and priority_rank is not None:
        _native.refuse_clashes(["--priority", "--priority-rank"])
    left, fields = with_fields(left, priority=priority, priority_rank=priority_rank, veto=veto)
    file_options = {"input_format": input_format, "encoding": encoding, "delimiter": delimiter}
    table_options = {"decimal": decimal, "header": header}
    reading = file_options | table_options | fields | {"score_rows": score_rows, "unlisted": unlisted}
    reading |= market_options(layout, scores, unacceptable, skip_unknown, ignore, sheet)
    reading |= form_options(show, split_by, keep_last)
    if split_by is not None and (right is not None or not (is_path(left) or is_frame(left))):
        raise refusal("split_by= makes two sides of one frame or file", "pass only that, or leave it out")
    is_one_sided = any(own is not None for own in (groups, priority, priority_rank))
    if is_one_sided and right is not None:
        raise refusal(
            "with groups= or a priority, the places have no lists of their own", "give them as capacities="
        )
    if is_one_sided or (right is None and is_whole_round(left) and "capacities" not in left):
        return solved(Family, read_round(Pairs, [left, capacities, groups], settings, reading, workers))
    tables = [side for side in (left, right) if is_path(side) or is_frame(side)]
    if is_path(left) and (right is None or is_path(right)):
        made, files = from_files([left] if right is None else [left, right], capacities, reading, workers)
        return solved(Family, Pairs(made, settings, workers, files=files, sources=tables, reading=reading))
    if is_frame(left) and right is None:
        made, files, agents = from_form(left, capacities, reading, workers)
        return solved(Family, Pairs(made, settings, workers, agents, files, sources=tables, reading=reading))

    names, given, own_capacities = (
        _whole_market(left) if right is None else (["left", "right"], [left, right], None)
    )
    all_seats = [seats for seats in (own_capacities, capacities) if seats is not None]
    if not any(map(is_path, given + all_seats)):
        refuse_unused("applies only to files", sheet=sheet, **file_options)
    has_terms = any(own is not None for own in (veto, unlisted, show)) or any(map(has_other_keys, given))
    if has_terms or any(is_frame(part) or is_path(part) for part in given + all_seats):
        made, files, agents = from_parts(names, given, all_seats, reading, workers)
        return solved(Family, Pairs(made, settings, workers, agents, files, sources=tables, reading=reading))

    refuse_unused("applies only to files and frames", keep_last=keep_last or None, **table_options)
    sides = _sides(given, layout, scores, score_rows, unacceptable)
    numberings = [Numbering(side.agents, noun) for side, noun in zip(sides, Pairs.part_nouns, strict=True)]
    for seats in all_seats:
        set_capacities(seats, sides, numberings, names, skip_unknown)
    plain: dict[str, Any] = {"kind": "market"}
    for place, key in enumerate(("left", "right")):
        plain[key] = plain_side(sides[place], numberings[1 - place], names[place], skip_unknown)
    return solved(Family, Pairs(_native.Input(plain), settings, workers, [side.agents for side in sides]))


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
    names = dict.fromkeys(name for values in fields.values() for name, _ in values.items())
    for title, values in fields.items():
        if missing := [name for name in names if name not in values]:
            raise refusal(f"the {noun} {shown(missing[0])} has no {title}")
    return {name: {title: values[name] for title, values in fields.items()} for name in names}


def _whole_market(market: Any) -> tuple[list[str], list[Any], Any]:
    """The titles, the sides and the capacities. The first key is the left side."""
    keys = [key for key in market if key != "capacities"] if isinstance(market, Mapping) else []
    if len(keys) != 2 or not all(isinstance(market[key], Mapping) for key in keys):
        raise refusal(
            f"a market has two sides, but this has the keys {listed(keys)}"
            if keys
            else "the right side is missing",
            "pass the two sides, or one mapping with a key for each side and perhaps 'capacities'."
            " If only one side has preferences, use kdiverse.assignments, or pass priority=",
        )
    return list(map(str, keys)), [market[key] for key in keys], market.get("capacities")


def _sides(
    given: list[Any], layout: str | None, scores: bool, score_rows: str | None, unacceptable: Any
) -> list[Side]:
    if layout not in (None, "wide", "ranks"):
        raise refusal(
            f"{shown(layout)} is not a layout of mappings or arrays", 'choose from "wide" and "ranks"'
        )
    if scores and layout is not None:
        raise refusal(f"scores=True does not go with layout={shown(layout)}")
    if not scores and layout != "ranks":
        refuse_unused("applies only to scores and ranks", unacceptable=unacceptable, score_rows=score_rows)
        if layout is None and any(is_array(side) and side.ndim == 2 for side in given):
            raise refusal(
                "this table could hold scores, ranks or lists of partners",
                'pass scores=True, layout="ranks" or layout="wide"',
            )
        return [from_lists(side, None) for side in given]

    scale = Scale("score" if scores else "rank", unacceptable)
    if not any(map(is_mapping, given)):
        return from_matrices(given, scale, score_rows)
    if all(map(is_mapping, given)):
        refuse_unused("applies only to matrices of scores or ranks", score_rows=score_rows)
    if all(map(holds_lists, given)):
        warn(f"neither side holds {scale.noun}s, so each list is read as best first")
    mapped = {
        place: from_lists(side, None if holds_lists(side) else scale)
        for place, side in enumerate(given)
        if is_mapping(side)
    }
    return [
        mapped[place] if place in mapped else from_matrix(side, place, mapped[1 - place], scale, score_rows)
        for place, side in enumerate(given)
    ]
