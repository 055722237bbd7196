"""A market or a round on its way to the extension, and the caller's objects behind its names."""

import re
from collections.abc import Hashable, Sequence
from typing import Any

from . import _native
from ._arguments import is_array, is_frame, is_mapping, is_path, is_sparse, is_table, refuse_unused
from ._by_period import columns_by_period, is_by_period
from ._errors import Error
from ._frames import Table, source_of
from ._market_frames import possible_agents, table_of
from ._market_parts import Parts, is_whole_round, parts_of
from ._markets import has_other_keys, linked, with_capacities
from ._matrices import long_columns
from ._options import TABLES, Options, values_role
from ._request import Request
from ._spelling import Spelling, as_names, is_hashable
from ._subjects import PERIODS, Pairs
from ._wording import shown

# What only the extension's readers can do. Without these, two sides in memory are linked directly.
_TERMS = ("veto", "unlisted", "show", "roles", "values", "round")


def market(problem: str, kind: type[Pairs], settings: dict[str, Any], options: Options) -> Pairs:
    parts, threads = parts_of(problem, options), options["threads"] or 0
    is_held = all(is_array(own) or (is_mapping(own) and not has_other_keys(own)) for own in parts.sides)
    if is_held and parts.sides[1:] and parts.places is None and not options.only(*_TERMS):
        unused = options.only("keep_last", "decimal", "header", "header_row")
        refuse_unused("applies only to files and frames", **unused)
        made, agents = linked(parts.titles, parts.sides, parts.seats, options)
        return kind(made, settings, threads, agents)
    sources = MarketSources(problem, parts, options)
    request = sources.request()
    made, objects = sources.read(request), None
    named = (*parts.sides, parts.places, parts.groups) if made.is_one_sided() else parts.sides
    if parts.seats or not all(part is None or is_path(part) for part in named):
        objects = [sources.objects(made, table) for table in range(2 + bool(made.supervisors()))]
        if made.periods():
            objects = [*objects, []][:PERIODS] + [sources.periods(made)]
        if parts.seats:
            made = with_capacities(made, objects[:2], parts.seats, options["skip_unknown"])
            request.lacks = "capacities"
    return kind(made, settings, threads, objects, request.paths, request=request)


class MarketSources:
    """The parts as paths, tables and documents, by the names of their arguments."""

    def __init__(self, problem: str, parts: Parts, options: Options) -> None:
        self._problem, self._options, self._titles = problem, options, parts.titles
        self._first = "people" if problem == "assign" else "left"
        given = dict(zip((self._first, "right"), parts.sides, strict=False))
        given |= {"capacities": parts.places, "groups": parts.groups}
        self._parts = {key: part for key, part in given.items() if part is not None}
        self._agents = {key: possible_agents(part) for key, part in self._parts.items()}
        if len(parts.sides) == 1 and is_whole_round(parts.sides[0]):
            # The extension tells its parts apart, so any of their keys may name anyone.
            everyone = [agent for part in parts.sides[0].values() for agent in part]
            self._agents = dict.fromkeys(("right", "capacities", "groups"), everyone) | self._agents
            self._agents[self._first] = everyone
        agents = [agent for own in self._agents.values() for agent in own]
        self._spelling = Spelling(options["round"], agents, values_role(options) is not None)
        others = {self._first: given.get("right", parts.places), "right": parts.sides[0]}
        self._tables = {
            key: self._table(TABLES[key], part, others.get(key), key in others)
            for key, part in self._parts.items()
            if is_frame(part) or is_array(part) or is_sparse(part)
        }
        if is_by_period(people := self._parts.get("people")):
            self._tables["people"] = self._table_by_period(people)

    def request(self) -> Request:
        parts = self._parts | {key: table.source() for key, table in self._tables.items()}
        if is_mapping(parts.get("left")) and is_mapping(parts.get("right")):
            both = dict(zip(self._titles, (parts["left"], parts.pop("right")), strict=True))
            parts["left"] = self._spelling.document("the market", both)
        parts |= {
            key: self._spelling.document(TABLES[key], own) for key, own in parts.items() if is_mapping(own)
        }
        files = {key: parts.pop(key, None) for key in ("capacities", "groups")}
        # Pins and plans are added once the names are known. A plan's table is here to be inspected.
        plan = self._options["keep"]
        later = (
            {"keep": source_of(TABLES["keep"], plan)}
            if is_table(plan)
            else dict.fromkeys(("keep", "keep_solution"))
        )
        return Request(self._problem, list(parts.values()), self._options | files | later | {"pin": None})

    def read(self, request: Request) -> _native.Input:
        try:
            return request.read()
        except Error as error:
            # The caller never saw the rows that were made of a mapping, but knows whose they are.
            row = re.match(rf"{TABLES['people']}, row (\d+)", str(error))
            if row and is_by_period(self._parts.get("people")):
                person = shown(self._tables["people"].columns[0][int(row[1])])
                error.args = (f"{TABLES['people']}, {person}{str(error)[row.end() :]}",)
                error.file = error.line = None
            raise

    def objects(self, made: _native.Input, table: int) -> Sequence[Hashable]:
        """After reading: those of the left side (0), the right or the places (1), or the supervisors (2)."""
        keys = [self._first, "right" if "right" in self._agents else self._first]
        keys = [self._first, "capacities", "groups"] if made.is_one_sided() else keys
        # Those that have no part of their own are those that the part before mentions.
        is_mentioned = keys[table] not in self._agents
        key = keys[table - is_mentioned]
        if key in self._tables:
            return self._tables[key].objects(made, table, is_mentioned)
        known = self._agents.get(key, [])
        if is_mentioned and table == 1:
            known = self._spelling.mentioned()
        elif is_mentioned:
            known = self._in_records(key)
        return as_names(made.objects(table, self._spelling.texts(known), known, False))

    def periods(self, made: _native.Input) -> Sequence[Hashable]:
        """Likewise. Those that ``periods=`` numbers are text, whatever else the input has numbered."""
        names = made.periods()
        if names == [str(number + 1) for number in range(self._options["periods"] or 0)]:
            return names
        if tables := list(self._tables.values()):
            return tables[0].objects(made, PERIODS, True, tables[1:])
        known = self._spelling.mentioned() + self._in_records("capacities")
        return as_names(made.objects(PERIODS, self._spelling.texts(known), known, False))

    def _in_records(self, key: str) -> list[Any]:
        """The values in the records of a mapping, such as its places' supervisors."""
        records = filter(is_mapping, self._parts[key].values()) if is_mapping(self._parts.get(key)) else ()
        return [own for record in records for _, own in record.items() if is_hashable(own)]

    def _table_by_period(self, people: Any) -> Table:
        values = values_role(self._options)
        roles = {own: own for own in ("name", "period", "place", values)} | {"preferences": "choice"}
        return self._stated(TABLES["people"], columns_by_period(people, values), roles)

    def _stated(self, name: str, columns: dict[Any, Any], roles: dict[Any, Any]) -> Table:
        """A table that is made here, so that the roles of some of its columns are no guess."""
        stated = [(f"{name}:{at}", roles[title]) for at, title in enumerate(columns, 1) if title in roles]
        self._options["roles"] = [*(self._options["roles"] or ()), *stated]
        return Table(name, list(columns), list(columns.values()), self._spelling)

    def _table(self, name: str, part: Any, other: Any, is_side: bool) -> Table:
        options = self._options
        if not is_sparse(part):
            return table_of(name, part, self._spelling, options if is_side else None, other)
        roles = ["name", "place", values_role(options)]
        return self._stated(
            name, dict(zip(roles, long_columns(part), strict=True)), {own: own for own in roles}
        )
