"""The arguments of a market or a round, sorted into its sides, its places and its supervisors."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ._arguments import (
    in_order,
    is_array,
    is_collection,
    is_mapping,
    is_path,
    is_series,
    is_sparse,
    is_table,
    refuse_unused,
    titles,
)
from ._by_period import has_periods, is_by_period
from ._errors import refusal, warn
from ._frames import index_of
from ._matrices import numbered
from ._options import Options, values_role
from ._series import aligned, as_dict
from ._wording import listed, shown, suggestion


@dataclass
class Parts:
    """Each is a path, a frame, a mapping, or a matrix with a row for each agent."""

    titles: list[str]
    # There is one if it holds the whole market, or if the places have no lists.
    sides: list[Any]
    # The capacities that the extension reads; and those that are set afterwards, by the agents' objects.
    places: Any
    seats: list[Any]
    groups: Any


def parts_of(problem: str, options: Options) -> Parts:
    names = "people" if problem == "assign" else "left", "right", "capacities", "groups"
    left, right, capacities, groups = (as_dict(options[name], name) for name in names)
    left, has_terms = _with_fields(left, options), bool(options.only("groups", "priority", "priority_rank"))
    if has_terms and right is not None:
        message = "with groups= or a priority, the places have no lists of their own"
        raise refusal(message, "give them as capacities=")
    if "split_by" in options and (right is not None or not is_table(left)):
        raise refusal("split_by= makes two sides of one frame or file", "pass only that, or leave it out")
    if groups is not None and not (is_table(groups) or is_mapping(groups)):
        raise refusal(f"groups= must be a mapping, a frame or a path, not {shown(groups)}")
    is_whole = right is None and is_whole_round(left) and "capacities" not in left
    is_round = problem == "assign" or has_terms or is_whole
    if is_round and is_collection(capacities) and not (is_table(capacities) or is_mapping(capacities)):
        capacities = dict(enumerate(in_order(capacities, "capacities")))

    names_of_sides, sides, seats = ["left", "right"], [left] if right is None else [left, right], [capacities]
    if not is_round and not any(map(is_table, sides)):
        if right is None:
            names_of_sides, sides, seats = _whole_market(left, capacities)
        _check_held(sides, options)
    sides = numbered(sides, options)
    goes_by_text = all(map(is_path, sides)) or (len(sides) == 1 and "split_by" not in options)
    read = [own for own in seats if is_table(own) or ((is_round or goes_by_text) and is_mapping(own))]
    seats = [own for own in seats if own is not None and not any(own is other for other in read)]
    if is_round and not read and is_sparse(left):
        # A column without an entry is a place too.
        read = [dict.fromkeys(range(sides[0].shape[1]), options.get("seats", 1))]
    if not any(map(is_path, (*sides, *read, groups))):
        unused = options.only("sheet", "input_format", "encoding", "delimiter")
        refuse_unused("applies only to files", **unused)
    return Parts(names_of_sides, sides, read[-1] if read else None, seats, groups)


def is_whole_round(given: Any) -> bool:
    """Whether it has a key for each of people, places and perhaps supervisors, as algmatch takes."""
    if not isinstance(given, Mapping) or is_sparse(given) or len(given) not in (2, 3):
        return False
    parts = list(given.values())
    return (
        not is_by_period(given)
        and all(isinstance(part, Mapping) and part and "preferences" not in part for part in parts)
        and any(all(map(is_collection, part.values())) for part in parts)
        and any(not any(map(_has_list, part.values())) for part in parts)
    )


def _has_list(place: Any) -> bool:
    return "preferences" in place if isinstance(place, Mapping) else is_collection(place)


def _whole_market(market: Any, capacities: Any) -> tuple[list[str], list[Any], list[Any]]:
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
    seats = [as_dict(market.get("capacities"), "capacities"), capacities]
    return list(map(str, keys)), [market[key] for key in keys], seats


def _check_held(sides: list[Any], options: Options) -> None:
    """Two sides without titles must fit what the options say that they hold."""
    layout, noun = options["layout"], values_role(options)
    if layout not in (None, "wide", "ranks"):
        raise refusal(
            f"{shown(layout)} is not a layout of mappings or arrays", 'choose from "wide" and "ranks"'
        )
    if noun is None:
        refuse_unused("applies only to scores and ranks", **options.only("unacceptable", "score_rows"))
        if layout is None and any(is_array(side) and side.ndim == 2 for side in sides):
            raise refusal(
                "this table could hold scores, ranks or lists of partners",
                'pass scores=True, layout="ranks" or layout="wide"',
                *({"scores": True}, {"layout": "ranks"}, {"layout": "wide"}),
            )
    elif layout is not None and noun != "rank":
        raise refusal(f"{noun}s=True does not go with layout={shown(layout)}")
    elif all(map(is_mapping, sides)):
        refuse_unused("applies only to matrices of scores or ranks", score_rows=options["score_rows"])
        if all(isinstance(own, list | tuple) for side in sides for own in side.values()):
            warn(f"neither side holds {noun}s, so each list is read as best first")


def _with_fields(people: Any, options: Options) -> Any:
    """The people, with the priority and the vetoes added if those are given as values, not titles."""
    for title in "priority", "priority_rank", "veto":
        values = options[title]
        if is_series(values) and index_of(people):
            people, values = people.assign(**{title: aligned(values, people.index, title).array}), title
        elif is_mapping(values):
            people, values = _with_field(people, title, as_dict(values, title)), title
        elif title != "veto" and is_collection(values):
            raise refusal(f"{title}= takes a column's title or a mapping from people, not {shown(values)}")
        if values is not None:
            options[title] = titles(values) if title == "veto" else str(values)
    return people


def _with_field(people: Any, title: str, values: Mapping[Any, Any]) -> dict[Any, Any]:
    if not is_mapping(people) or is_whole_round(people):
        raise refusal(f"{title}= can be a mapping only if the people are one", "give the title of a column")
    records = {
        person: dict(own)
        if has_periods(own) or (is_mapping(own) and "preferences" in own)
        else {"preferences": own}
        for person, own in people.items()
    }
    for person, value in values.items():
        if person not in records:
            raise refusal(
                f"{shown(person)} in {title}= is not one of the people", suggestion(person, records)
            )
        records[person][title] = sorted(value, key=repr) if isinstance(value, set | frozenset) else value
    return records
