"""Stable matchings of a market in any form."""

import json
from collections.abc import Mapping
from typing import Any, Literal

from . import _native
from ._amounts import Number, for_file
from ._arguments import (
    flag,
    in_order,
    is_array,
    is_blank,
    is_collection,
    is_frame,
    is_path,
    is_series,
    path_text,
    refuse_unused,
    thread_count,
    whole,
)
from ._errors import refusal
from ._family import Family, solved
from ._market_tables import from_long_frames, from_matrices, from_matrix, from_wide_frame, value_column
from ._markets import Scale, Side, from_lists, holds_lists, plain_side, set_capacities
from ._plain import Numbering
from ._subjects import Pairs, read
from ._wording import listed, shown


def stable_matchings(
    left: Any,
    right: Any = None,
    capacities: Any = None,
    *,
    ties: Literal["lottery", "order", "explore"] = "lottery",
    seed: int = 0,
    scores: bool = False,
    score_rows: Literal["own", "other", "left", "right"] | None = None,
    unacceptable: Number | str | None = None,
    layout: Literal["sm", "hr", "wide", "long", "ranks"] | None = None,
    skip_unknown: bool = False,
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
            tie), a matrix of scores, a data frame or a path. Or the whole market as ``left``: a path,
            or a mapping with a key for each side, as algmatch takes.
        capacities: A mapping from agents of either side; a number or a list for the right side;
            ``{"left": ..., "right": ...}`` with any of those; or a path. The default is 1 each.
        ties: Break ties by one seeded draw, as written, or differently in each matching (a heuristic).
        seed: The seed of the draw or the search.
        scores: The sides hold scores, and higher is better. Equal scores are ties.
        score_rows: Whose agents run down the rows of two matrices, if their shapes do not show it.
        unacceptable: The score or rank that rules a pair out. It may be NaN.
        layout: "wide" for rows of choices, "long" for a row for each agent and choice, "ranks" for a
            matrix in which lower is better; "sm" or "hr" for Glasgow text.
        skip_unknown: Drop names that belong to nobody, with a warning.
        input_format, sheet, encoding, delimiter, decimal, header: For files, as on the command line.
        threads: How many work on this family. The default is all cores; the answers are the same.

    Raises:
        InputError: The market or an argument is wrong or ambiguous.
        FileError: A file cannot be read.
    """
    settings, workers = {"ties": ties, "seed": whole("seed", seed, 0, 2**64 - 1)}, thread_count(threads)
    scores, skip_unknown = flag("scores", scores), flag("skip_unknown", skip_unknown)
    file_options = {
        "input_format": input_format,
        "encoding": encoding,
        "delimiter": delimiter,
        "decimal": decimal,
        "header": header,
    }
    if is_path(left):
        sheets = [] if sheet is None else in_order(sheet, "sheet=") if is_collection(sheet) else [sheet]
        is_text = isinstance(unacceptable, str)
        options = file_options | {
            "sheets": list(map(str, sheets)),
            "layout": layout,
            "scores": scores,
            "score_rows": score_rows,
            "skip_unknown": skip_unknown,
            "unacceptable": unacceptable
            if is_text
            else None
            if is_blank(unacceptable)
            else for_file(unacceptable, "value"),
            "capacities": None if capacities is None else _capacities_file(capacities),
        }
        made, files = read("market", [left] if right is None else [left, right], options, workers)
        return solved(Family, Pairs(made, settings, workers, files=files))

    refuse_unused("applies only to files", sheet=sheet, **file_options)
    titles, given, own_capacities = (
        _whole_market(left) if right is None else (["left", "right"], [left, right], None)
    )
    sides = _sides(given, layout, scores, score_rows, unacceptable)
    numberings = [Numbering(side.agents, noun) for side, noun in zip(sides, Pairs.part_nouns, strict=True)]
    for seats in (own_capacities, capacities):
        if is_path(seats):
            raise refusal("a file of capacities goes only with a market in files", "give a mapping")
        if seats is not None:
            set_capacities(seats, sides, numberings, titles, skip_unknown)
    plain: dict[str, Any] = {"kind": "market"}
    for place, key in enumerate(("left", "right")):
        plain[key] = plain_side(sides[place], numberings[1 - place], titles[place], skip_unknown)
    return solved(Family, Pairs(_native.Input(plain), settings, workers, [side.agents for side in sides]))


def _whole_market(market: Any) -> tuple[list[str], list[Any], Any]:
    """The titles, the sides and the capacities. The first key is the left side."""
    keys = [key for key in market if key != "capacities"] if isinstance(market, Mapping) else []
    if len(keys) != 2 or not all(isinstance(market[key], Mapping) for key in keys):
        raise refusal(
            f"a market has two sides, but this has the keys {listed(keys)}"
            if keys
            else "the right side is missing",
            "pass the two sides, or one mapping with a key for each side and perhaps 'capacities'",
        )
    return list(map(str, keys)), [market[key] for key in keys], market.get("capacities")


def _sides(
    given: list[Any], layout: str | None, scores: bool, score_rows: str | None, unacceptable: Any
) -> list[Side]:
    if layout not in (None, "wide", "long", "ranks"):
        raise refusal(
            f"{shown(layout)} is not a layout of data in memory", 'choose from "wide", "long" and "ranks"'
        )
    if scores and layout in ("wide", "ranks"):
        raise refusal(f"scores=True does not go with layout={shown(layout)}")
    is_long = layout == "long" or (
        layout is None and any(is_frame(side) and value_column(side) for side in given)
    )
    scale = Scale("score" if scores else "rank", unacceptable) if scores or layout == "ranks" else None
    if (scale or is_long) and holds_lists(given[0]) != holds_lists(given[1]):
        place = int(holds_lists(given[0]))
        lists, table = from_lists(given[1 - place], None), given[place]
        if scale and not is_long and not (isinstance(table, Mapping) or is_series(table)):
            valued = from_matrix(table, place, lists, scale, score_rows)
        else:
            refuse_unused("applies only to matrices of scores or ranks", score_rows=score_rows)
            valued = (
                from_long_frames([table], scores, unacceptable)[0] if is_long else from_lists(table, scale)
            )
        return [lists, valued] if place else [valued, lists]
    if scale and not is_long and not any(isinstance(side, Mapping) or is_series(side) for side in given):
        return from_matrices(given, scale, score_rows)
    refuse_unused("applies only to matrices of scores or ranks", score_rows=score_rows)
    if is_long:
        return from_long_frames(given, scores, unacceptable)
    if scale is None:
        refuse_unused("applies only to scores and ranks", unacceptable=unacceptable)

    sides = [
        from_wide_frame(side) if is_frame(side) and not scale else from_lists(side, scale) for side in given
    ]
    for side, other in zip(given, reversed(sides), strict=True):
        is_matrix = (
            side.ndim == 2 if is_array(side) else is_frame(side) and set(other.agents) <= set(side.columns)
        )
        if is_matrix and layout is None:
            raise refusal(
                "this table could hold scores, ranks or lists of partners",
                'pass scores=True, layout="ranks" or layout="wide"',
            )
    return sides


def _capacities_file(capacities: Any) -> str | tuple[str, bytes]:
    """Beside files a mapping is read as JSON, so that its names match theirs in the same way."""
    if not (isinstance(capacities, Mapping) or is_series(capacities)):
        return path_text("capacities for a market in files, unless a mapping,", capacities)

    def spelled(seats: Any) -> Any:
        if isinstance(seats, Mapping) or is_series(seats):
            return {str(name): spelled(value) for name, value in seats.items()}
        return for_file(seats, "capacity")

    return "capacities", json.dumps(spelled(capacities)).encode()
