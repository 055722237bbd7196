"""A market or a round in any form, on its way to the extension, which reads all by one set of rules."""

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
    is_series,
    is_sparse,
    is_table,
    refuse_unused,
    titles,
)
from ._errors import refusal, warn
from ._frames import Table, index_of
from ._market_frames import possible_agents, table_of
from ._markets import has_other_keys, linked, with_capacities
from ._matrices import long_columns, numbered
from ._options import TABLES, Options, values_role
from ._request import Request
from ._series import aligned, as_dict
from ._spelling import Spelling, as_names, is_hashable
from ._subjects import Pairs
from ._wording import listed, shown, suggestion

# What only the extension's readers can do. Without these, two sides in memory are linked directly.
_TERMS = ("veto", "unlisted", "show", "roles", "values", "round")


class Market:
    """Its parts go by the names of their arguments. The people of a round are its left side."""

    def __init__(self, problem: str, options: Options) -> None:
        self._problem, self._options = problem, options
        self._first = "people" if problem == "assign" else "left"
        left, right, capacities, groups = (
            as_dict(options[key], key) for key in (self._first, "right", "capacities", "groups")
        )
        left = _with_fields(left, options)
        has_terms = any(options[key] is not None for key in ("groups", "priority", "priority_rank"))
        if has_terms and right is not None:
            raise refusal(
                "with groups= or a priority, the places have no lists of their own",
                "give them as capacities=",
            )
        if options["split_by"] is not None and (right is not None or not is_table(left)):
            raise refusal("split_by= makes two sides of one frame or file", "pass only that, or leave it out")
        if groups is not None and not (is_table(groups) or is_mapping(groups)):
            raise refusal(f"groups= must be a mapping, a frame or a path, not {shown(groups)}")
        is_whole = right is None and _is_whole_round(left) and "capacities" not in left
        self._is_round = problem == "assign" or has_terms or is_whole
        self._titles, sides, seats = (
            ["left", "right"],
            [left] if right is None else [left, right],
            [capacities],
        )
        if right is None and not self._is_round and not is_table(left):
            self._titles, sides, seats = _whole_market(left, capacities)
        if not self._is_round and not any(map(is_table, sides)):
            _check_held(sides, options)
        self._sides = numbered(sides, options)
        self._seats = [own for own in seats if own is not None]
        self._groups = groups
        self._places = self._take_places()
        if not any(map(is_path, (*self._sides, self._places, groups))):
            refuse_unused(
                "applies only to files", **options.only("sheet", "input_format", "encoding", "delimiter")
            )

    def subject(self, kind: type[Pairs], settings: dict[str, Any]) -> Pairs:
        options, sides = self._options, self._sides
        is_held = all(is_array(side) or (is_mapping(side) and not has_other_keys(side)) for side in sides)
        if is_held and not self._is_round and self._places is None and not options.only(*_TERMS):
            unused = options.only("keep_last", "decimal", "header", "header_row")
            refuse_unused("applies only to files and frames", **unused)
            made, agents = linked(self._titles, sides, self._seats, options)
            return kind(made, settings, options["threads"] or 0, agents)
        request = self.request()
        made = request.read()
        parts = (*sides, self._places, self._groups) if made.is_one_sided() else sides
        objects = None
        if self._seats or not all(part is None or is_path(part) for part in parts):
            objects = [self._objects(made, table) for table in range(2 + bool(made.supervisors()))]
            if self._seats:
                made = with_capacities(made, objects[:2], self._seats, options["skip_unknown"])
                request.lacks = "capacities"
        return kind(made, settings, options["threads"] or 0, objects, request.paths, request=request)

    def request(self) -> Request:
        options, sides = self._options, self._sides
        parts = dict(zip((self._first, "right"), sides, strict=False))
        parts |= {"capacities": self._places, "groups": self._groups}
        # The extension tells a whole round's parts apart, so any of their keys may name anyone.
        is_whole = len(sides) == 1 and _is_whole_round(sides[0])
        owners = sides[0].values() if is_whole else ()
        self._agents = {key: possible_agents(part) for key, part in parts.items()}
        self._everyone = (
            [agent for own in (*owners, *self._agents.values()) for agent in own] if is_whole else None
        )
        agents = self._everyone or [agent for own in self._agents.values() for agent in own]
        self._spelling = Spelling(options["round"], agents, values_role(options) is not None)
        others = {self._first: parts.get("right", self._places), "right": sides[0]}
        self._tables = {
            key: self._table(key, part, others.get(key), key in others)
            for key, part in parts.items()
            if is_frame(part) or is_array(part) or is_sparse(part)
        }
        if len(sides) == 2 and all(map(is_mapping, sides)):
            del parts["right"]
            parts[self._first] = dict(zip(self._titles, sides, strict=True))
        sources = {key: self._source(key, part) for key, part in parts.items() if part is not None}
        files = {key: sources.pop(key, None) for key in ("capacities", "groups")}
        return Request(self._problem, list(sources.values()), options | files)

    def _take_places(self) -> Any:
        """The capacities that the extension reads. The rest are set afterwards, by the agents' objects."""
        seats, sides = self._seats, self._sides
        if (
            self._is_round
            and seats
            and is_collection(seats[0])
            and not (is_table(seats[0]) or is_mapping(seats[0]))
        ):
            seats[0] = dict(enumerate(in_order(seats[0], "capacities")))
        go_by_text = all(map(is_path, sides)) or (len(sides) == 1 and self._options["split_by"] is None)
        for place in reversed(range(len(seats))):
            if is_table(seats[place]) or ((self._is_round or go_by_text) and is_mapping(seats[place])):
                return seats.pop(place)
        # A column without an entry is a place too.
        return dict.fromkeys(range(sides[0].shape[1]), 1) if self._is_round and is_sparse(sides[0]) else None

    def _table(self, key: str, part: Any, other: Any, is_side: bool) -> Table:
        name, options = TABLES[key], self._options
        if not is_sparse(part):
            return table_of(name, part, self._spelling, options if is_side else None, other)
        roles = ["name", "place", values_role(options)]
        stated = [(f"{name}:{number}", role) for number, role in enumerate(roles, 1)]
        options["roles"] = [*(options["roles"] or ()), *stated]
        return Table(name, roles, long_columns(part), self._spelling)

    def _source(self, key: str, part: Any) -> Any:
        if key in self._tables:
            return self._tables[key].source()
        is_both = key == "left" and len(self._sides) == 2 and all(map(is_mapping, self._sides))
        return (
            part if is_path(part) else self._spelling.document("the market" if is_both else TABLES[key], part)
        )

    def _objects(self, made: _native.Input, table: int) -> Sequence[Hashable]:
        """The caller's objects for the left side (0), the right or the places (1), or the supervisors."""
        if made.is_one_sided():
            keys = [self._first, "capacities", "groups"]
            # Those that have no part of their own are those that the part before mentions.
            is_mentioned = [self._sides[0], self._places, self._groups][table] is None
        else:
            keys, is_mentioned = [self._first, "right" if self._sides[1:] else self._first], False
        key = keys[table - is_mentioned]
        if key in self._tables:
            return self._tables[key].objects(made, table, is_mentioned)
        if self._everyone or not is_mentioned:
            known = self._everyone or self._agents[key]
        elif table == 1:
            known = list(self._spelling.mentioned.values())
        else:
            records = self._places.values() if is_mapping(self._places) else ()
            known = [
                own
                for record in records
                if is_mapping(record)
                for _, own in record.items()
                if is_hashable(own)
            ]
        return as_names(made.objects(table, self._spelling.texts(known), known, False))


def _is_whole_round(given: Any) -> bool:
    """Whether it has a key for each of people, places and perhaps supervisors, as algmatch takes."""
    if not isinstance(given, Mapping) or is_sparse(given) or len(given) not in (2, 3):
        return False
    parts = list(given.values())
    return (
        all(isinstance(part, Mapping) and part and "preferences" not in part for part in parts)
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
    if not is_mapping(people) or _is_whole_round(people):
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
