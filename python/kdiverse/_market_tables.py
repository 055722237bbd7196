"""Markets of which some part is a file or a frame. The extension reads those by one set of rules."""

import json
from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager
from numbers import Real
from typing import Any

from . import _native
from ._amounts import for_file
from ._arguments import (
    flag,
    in_order,
    is_array,
    is_collection,
    is_frame,
    is_mapping,
    is_path,
    path_text,
    titles,
)
from ._errors import Error, refusal
from ._frames import Column, Table, columns_of, index_of, is_untitled, labels_of, objects_in
from ._markets import Side, ruled_out_text, seats_of, set_capacities
from ._plain import Numbering
from ._spelling import Spelling
from ._subjects import Pairs, read

_NAMES = ("the left side", "the right side")


@contextmanager
def without_lines(*documents: str) -> Iterator[None]:
    """The line of a document that the caller never saw would only puzzle."""
    try:
        yield
    except Error as error:
        if error.file in documents:
            error.args = (str(error).replace(f"{error.file}:1:", f"{error.file}:", 1),)
            error.file = error.line = None
        raise


def market_options(
    layout: str | None, scores: bool, unacceptable: Any, skip_unknown: bool, ignore: Any, sheet: Any
) -> dict[str, Any]:
    """These arguments as the extension takes them."""
    sheets = [] if sheet is None else in_order(sheet, "sheet=") if is_collection(sheet) else [sheet]
    return {
        "layout": layout,
        "scores": flag("scores", scores),
        "unacceptable": ruled_out_text(unacceptable),
        "skip_unknown": flag("skip_unknown", skip_unknown),
        "ignore": titles(ignore),
        "sheets": list(map(str, sheets)),
    }


def form_options(show: Any, split_by: Any, keep_last: bool) -> dict[str, Any]:
    """The same for those about a table's columns and rows."""
    field = None if split_by is None else str(split_by)
    return {"show": titles(show), "split_by": field, "keep_last": flag("keep_last", keep_last)}


def from_form(
    form: Any, capacities: Any, reading: dict[str, Any], threads: int
) -> tuple[_native.Input, list[str], list[Sequence[Hashable]]]:
    """As `from_parts`, for one frame that holds both sides."""
    spelling = Spelling(agents=possible_agents(form))
    table = table_of("the form", form, None, [], False, "long", spelling)
    is_listed = is_frame(capacities) or is_path(capacities)
    seats = _capacities_table(capacities, spelling) if is_listed else None
    made, files = read("market", [table.source()], reading | {"capacities": seats}, threads)
    objects = [table.objects(made, own) for own in (0, 1)]
    if capacities is not None and not is_listed:
        made = with_capacities(made, objects, [capacities], reading["skip_unknown"])
    return made, files, objects


def from_files(
    paths: list[Any], capacities: Any, reading: dict[str, Any], threads: int
) -> tuple[_native.Input, list[str]]:
    """A mapping of capacities is read as JSON, so that its names match the files' in the same way."""

    def spelled(seats: Any) -> Any:
        if is_mapping(seats):
            return {str(name): spelled(value) for name, value in seats.items()}
        return for_file(seats, "capacity")

    if is_mapping(capacities):
        capacities = "capacities", json.dumps(spelled(capacities)).encode()
    elif capacities is not None:
        capacities = _capacities_table(capacities, Spelling())
    return read("market", paths, reading | {"capacities": capacities}, threads)


def from_parts(
    names: list[str], sides: list[Any], capacities: list[Any], reading: dict[str, Any], threads: int
) -> tuple[_native.Input, list[str], list[Sequence[Hashable]]]:
    """The input, its files and each side's agents. A side is a frame, a path, a mapping or an array."""
    has_values = reading["scores"] or reading["layout"] == "ranks"
    sides = [
        side if is_frame(side) or is_path(side) or is_mapping(side) else by_number(side, has_values)
        for side in sides
    ]
    agents = list(map(possible_agents, sides))
    spelling = Spelling(agents=agents[0] + agents[1])
    tables = [
        table_of(
            _NAMES[own], sides[own], sides[1 - own], agents[1 - own], has_values, reading["layout"], spelling
        )
        if is_frame(sides[own]) or is_array(sides[own])
        else None
        for own in (0, 1)
    ]
    if all(map(is_mapping, sides)):
        sources: list[Any] = [spelling.document("the market", dict(zip(names, sides, strict=True)))]
    else:
        sources = [
            table.source() if table else side if is_path(side) else spelling.document(name, side)
            for name, side, table in zip(_NAMES, sides, tables, strict=True)
        ]
    listed = [seats for seats in capacities if is_frame(seats) or is_path(seats)]
    with without_lines(*_NAMES, "the market"):
        seats = _capacities_table(listed[-1], spelling) if listed else None
        made, files = read("market", sources, reading | {"capacities": seats}, threads)
    objects = [
        table.objects(made, own)
        if table
        else made.objects(own, spelling.texts(agents[own]), agents[own], False)
        for own, table in enumerate(tables)
    ]
    given = [seats for seats in capacities if not (is_frame(seats) or is_path(seats))]
    return with_capacities(made, objects, given, reading["skip_unknown"]) if given else made, files, objects


def by_number(side: Any, has_values: bool) -> Any:
    """A side whose agents are 0, 1, ...: an array of values stays one, and the rest become mappings."""
    if has_values and is_array(side) and side.ndim == 2 and not hasattr(side, "mask"):
        return side
    rows = [in_order(row, "a row") for row in in_order(side, "a side that is not a mapping")]
    return {agent: dict(enumerate(row)) if has_values else row for agent, row in enumerate(rows)}


def possible_agents(side: Any) -> list[Any]:
    """A mapping's keys, or a frame's index and first column."""
    if is_mapping(side):
        return list(side.keys())
    if not is_frame(side) or not side.shape[1]:
        return []
    index = [level for name, level in index_of(side) if name is not None or level.dtype.kind not in "iu"]
    if index:
        return objects_in(index[0]) if len(index) == 1 else side.index.tolist()
    return objects_in(side.iloc[:, 0] if index_of(side) else side.to_series(0))


def table_of(
    name: str,
    frame: Any,
    other: Any,
    others: list[Any],
    has_values: bool,
    layout: str | None,
    spelling: Spelling,
) -> Table:
    frame = _with_titles_as_rows(frame)
    labels, columns, index = labels_of(frame), columns_of(frame), index_of(frame)
    is_positional = bool(labels) and is_untitled(labels)
    has_telling_index = any(own is not None or level.dtype.kind not in "iu" for own, level in index)
    if len(index) > 1 and None in frame.index.names:
        index = [(None, frame.index.tolist())]
    elif has_telling_index or not labels:
        pass
    elif has_values and not _starts_with_names(labels, columns[0], other, others):
        # Nothing but their numbers names the rows.
        labels = list(range(len(labels))) if is_positional else labels
        index = index or [(None, range(len(frame)))]
    elif is_positional and layout != "long" and index and columns[0].dtype.kind in "iuf":
        raise refusal(
            "it is not clear where this frame has its agents",
            'make them a named index, as with frame.rename_axis("agent"); or pass scores=True for scores',
        )
    else:
        index, labels = [], [None] * len(labels) if is_positional else labels
    table = Table(name, [own for own, _ in index] + labels, [level for _, level in index] + columns, spelling)
    table.restore_repeats(numbers_too=False)
    return table


def _with_titles_as_rows(frame: Any) -> Any:
    """A Qualtrics export that was loaded with ``header=[0, 1]``, as it is without that."""
    titles = getattr(frame, "columns", None)
    if titles is None or getattr(titles, "nlevels", 1) == 1 or "ResponseId" not in titles.get_level_values(0):
        return frame
    codes, *others = (titles.get_level_values(level).tolist() for level in range(titles.nlevels))
    return type(frame)(others + frame.to_numpy(object).tolist(), columns=codes)


def _starts_with_names(labels: list[Any], column: Column, other: Any, others: list[Any]) -> bool:
    """Whether a matrix's first column names its rows, as after ``read_csv``, and is not about a partner.

    ``other`` is the other side, and ``others`` what could be its agents.
    """
    if is_untitled(labels) or not isinstance(labels[0], str):
        return False
    values = objects_in(column)
    if not all(isinstance(value, Real) for value in values) or labels[0] in ("", "Unnamed: 0"):
        return True
    if labels[0] in map(str, others):
        return False
    are_ids = len(set(values)) == len(values) and all(value % 1 == 0 for value in values)
    # Two matrices with the same titles have the same ids down their rows, but not the same scores.
    is_twin = is_frame(other) and labels_of(other) == labels
    return are_ids and (not is_twin or set(others) == set(values))


def _capacities_table(capacities: Any, spelling: Spelling) -> Any:
    if not is_frame(capacities):
        return path_text("capacities for a market in files, unless a mapping or a frame,", capacities)
    return table_of("the capacities", capacities, None, [], False, "long", spelling).source()


def with_capacities(
    made: _native.Input, agents: list[Sequence[Hashable]], given: list[Any], skip_unknown: bool
) -> _native.Input:
    sides = [Side(own) for own in agents]
    numberings = [Numbering(own, noun) for own, noun in zip(agents, Pairs.part_nouns, strict=True)]
    for seats in given:
        set_capacities(seats, sides, numberings, made.titles(), skip_unknown)
    return made.with_capacities(
        [
            {place: seats_of(side.agents[place], seats) for place, seats in side.capacities.items()}
            for side in sides
        ]
    )
