"""Rounds in which the right side is places without lists. The extension reads every form of them."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

from . import _native
from ._arguments import (
    in_order,
    is_array,
    is_collection,
    is_frame,
    is_mapping,
    is_path,
    path_text,
    refuse_unused,
    titles,
)
from ._errors import refusal
from ._frames import Table
from ._market_tables import by_number, possible_agents, table_of, with_capacities, without_lines
from ._spelling import Spelling, is_hashable
from ._subjects import Pairs, Placings, read
from ._wording import shown, suggestion

_NAMES = ("the people", "the places", "the supervisors")
_WHOLE = "the round"


def is_whole_round(given: Any) -> bool:
    """Whether it has a key for each of people, places and perhaps supervisors, as algmatch takes."""
    if not isinstance(given, Mapping) or len(given) not in (2, 3):
        return False
    parts = list(given.values())
    return (
        all(isinstance(part, Mapping) and part and "preferences" not in part for part in parts)
        and any(all(map(is_collection, part.values())) for part in parts)
        and any(not any(map(_has_list, part.values())) for part in parts)
    )


def _has_list(place: Any) -> bool:
    return "preferences" in place if isinstance(place, Mapping) else is_collection(place)


def with_fields(people: Any, **fields: Any) -> tuple[Any, dict[str, Any]]:
    """The people, with each field that is given as a mapping added to them; and the fields' titles."""
    named: dict[str, Any] = {}
    for title, values in fields.items():
        if is_mapping(values):
            people, values = _with_field(people, title, dict(values.items())), title
        elif title != "veto" and is_collection(values):
            raise refusal(f"{title}= takes a column's title or a mapping from people, not {shown(values)}")
        named[title] = titles(values) if title == "veto" or values is None else str(values)
    return people, named


def _with_field(people: Any, title: str, values: dict[Any, Any]) -> dict[Any, Any]:
    if not is_mapping(people) or is_whole_round(people):
        raise refusal(f"{title}= can be a mapping only if the people are one", "give the title of a column")
    records = {
        person: dict(own) if is_mapping(own) and "preferences" in own else {"preferences": own}
        for person, own in people.items()
    }
    for person, value in values.items():
        if person not in records:
            raise refusal(
                f"{shown(person)} in {title}= is not one of the people", suggestion(person, records)
            )
        records[person][title] = sorted(value, key=repr) if isinstance(value, set | frozenset) else value
    return records


def read_round(
    kind: type[Pairs], given: list[Any], settings: dict[str, Any], reading: dict[str, Any], threads: int
) -> Pairs:
    """``given`` is the people, the places and the supervisors. The last two may be None."""
    people, places, groups = given
    if not any(map(is_path, given)):
        file_options = {key: reading[key] for key in ("input_format", "encoding", "delimiter")}
        refuse_unused("applies only to files", sheet=reading["sheets"] or None, **file_options)
    has_values = reading["scores"] or reading["layout"] == "ranks"
    seats_each = None
    if not _is_part(people):
        people = by_number(people, has_values)
    if places is not None and not _is_part(places):
        if is_collection(places):
            places = dict(enumerate(in_order(places, "capacities")))
        else:
            places, seats_each = None, places
    if groups is not None and not _is_part(groups):
        raise refusal(f"groups= must be a mapping, a frame or a path, not {shown(groups)}")
    given = [people, places, groups]
    # The extension tells a whole round's parts apart, so any of their keys may name anyone.
    parts = given
    if is_whole_round(people):
        everyone = dict.fromkeys(name for part in people.values() for name in part)
        parts = [everyone, everyone, everyone if len(people) == 3 else groups]
    agents = [possible_agents(part) for part in parts]
    spelling = Spelling(agents=[agent for own in agents for agent in own])
    shapes = [(agents[1], has_values, reading["layout"]), ([], False, "long"), (agents[0], False, "long")]
    tables = [
        table_of(name, part, None, *shape, spelling) if is_frame(part) or is_array(part) else None
        for name, part, shape in zip(_NAMES, given, shapes, strict=True)
    ]
    names = (_NAMES[0] if parts is given else _WHOLE, *_NAMES[1:])
    sources = [_source(*own, spelling) for own in zip(names, given, tables, strict=True)]
    options = reading | {"capacities": sources[1], "groups": sources[2]}
    with without_lines(*names):
        made, files = read("round" if kind is Placings else "market", sources[:1], options, threads)
    objects = None
    if seats_each is not None or not all(part is None or is_path(part) for part in given):
        objects = [
            _objects(made, own, parts, tables, spelling) for own in range(2 + bool(made.supervisors()))
        ]
        if seats_each is not None:
            made = with_capacities(made, objects[:2], [seats_each], False)
    costs = [people] if is_path(people) or is_frame(people) else []
    return kind(made, settings, threads, objects, files, sources=costs, reading=reading)


def _is_part(given: Any) -> bool:
    return is_path(given) or is_frame(given) or is_mapping(given)


def _source(name: str, part: Any, table: Table | None, spelling: Spelling) -> Any:
    if part is None:
        return None
    return (
        table.source() if table else path_text(name, part) if is_path(part) else spelling.document(name, part)
    )


def _objects(
    made: _native.Input, own: int, parts: list[Any], tables: list[Table | None], spelling: Spelling
) -> Sequence[Hashable]:
    """Places and supervisors that have no part of their own are those that the part before mentions."""
    is_mentioned = own > 0 and parts[own] is None
    part, table = parts[own - is_mentioned], tables[own - is_mentioned]
    if table:
        return table.objects(made, own, is_mentioned)
    known = _mentions(part, are_keys=own == 1) if is_mentioned else possible_agents(part)
    return made.objects(own, spelling.texts(known), known, False)


def _mentions(part: Any, are_keys: bool) -> list[Any]:
    """Whatever could be a name within a mapping's values. In a mapping of scores the names ``are_keys``."""
    found: dict[Any, None] = {}
    level = [value for _, value in part.items()] if is_mapping(part) else []
    # A record, its list, a tie in that and a name in the tie.
    for _ in range(4):
        below: list[Any] = []
        for value in level:
            if is_mapping(value):
                found |= dict.fromkeys(value.keys() if are_keys else ())
                below += [own for key, own in value.items() if key == "preferences" or not are_keys]
            elif is_collection(value):
                below += value.tolist() if is_array(value) else value
            if is_hashable(value):
                found[value] = None
        level = below
    return list(found)
