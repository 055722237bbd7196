"""Graphs from files and from tables of edges, which the extension reads by one set of rules."""

import os
import re
import warnings
from functools import partial
from numbers import Real
from typing import Any

from . import _native
from ._amounts import for_file
from ._arguments import (
    in_order,
    is_a,
    is_array,
    is_collection,
    is_frame,
    is_listing,
    is_mapping,
    is_path,
    is_series,
    titles,
)
from ._errors import Error, refusal
from ._frames import Table, columns_of, index_of, is_untitled, labels_of, objects_in
from ._graph_input import Options, crs_name
from ._spelling import Spelling
from ._subjects import Subject, read
from ._wording import shown


def subject(
    kind: type[Subject],
    inputs: list[Any],
    terminals: tuple[Any, Any],
    options: Options,
    text_options: dict[str, Any],
    threads: int,
) -> Subject:
    """Each input is a path, a frame or an array. ``text_options`` has the other arguments about reading."""
    spelling, reading = Spelling(options.round), vars(options) | text_options
    if len(inputs) > 1 and (is_collection(options.capacity) or is_collection(options.weight)):
        raise refusal("with several tables, capacity= and weight= take the titles of columns")
    names = [None] if len(inputs) == 1 else [f"frame {place}" for place in range(len(inputs))]
    opened = [
        own if is_path(own) else _table(own, name, reading, spelling)
        for own, name in zip(inputs, names, strict=True)
    ]
    tables = [own for own in opened if isinstance(own, Table)]
    table = tables[0] if tables and len(inputs) == 1 else None
    reference = str if table is None else table.reference
    reading["crs"] = options.crs or _crs_of(inputs)
    reading |= _nodes(reading["nodes"], options.vertex_cost, spelling)
    reading["sheet"] = titles(reading["sheet"])
    for name in ("capacity", "weight"):
        if is_collection(reading[name]):
            raise refusal(f"with a file, {name}= takes a name or a number, not {shown(reading[name])}")
        reading[name] = None if reading[name] is None else reference(reading[name])
    reading["columns"] = reading["columns"] and tuple(map(reference, reading["columns"]))
    if options.default_capacity is not None:
        reading["default_capacity"] = for_file(options.default_capacity, "default capacity", options.round)

    read_from = [own.source() if isinstance(own, Table) else own for own in opened]
    try:
        is_tiny = table is not None and len(inputs[0]) < 1000
        made, files = read("graph", read_from, reading, 1 if is_tiny else threads)
    except Error as error:
        if table is not None:
            error.args = (
                re.sub(rf"^{table.name}, row (\d+)", lambda row: _edge(table, int(row[1])), str(error)),
            )
        raise
    if made.is_joined_by_place():
        terminals = (_places(terminals[0]), _places(terminals[1]))
    sources, sinks = (_references(given, spelling, reading, files) for given in terminals)
    nodes = made.nodes(sources + sinks)
    settings = {"terminals": (nodes[: len(sources)], nodes[len(sources) :]), "vertices": options.vertices}
    objects = (
        [tables[0].objects(made, 0, others=tables[1:])]
        if any(own.frame.name_columns() for own in tables)
        else None
    )
    again = [own if isinstance(own, _native.Frame) else os.path.abspath(own) for own in read_from]
    values_of = partial(_read_again, made, again, reading, threads)
    return kind(made, settings, threads, objects, files, values_of=values_of)


def _places(given: Any) -> Any:
    """A point or two numbers, or a list of those, as the names that such nodes have."""

    def name(place: Any) -> Any:
        two = place.coords[0][:2] if is_a(place, "shapely", "Point") else place
        is_place = isinstance(two, tuple) and len(two) == 2 and all(isinstance(own, Real) for own in two)
        return "{},{}".format(*map(float, two)) if is_place else place

    one = name(given)
    return list(map(name, one)) if is_listing(one) else one


def _crs_of(inputs: list[Any]) -> str | None:
    frames = [own for own in inputs if is_a(own, "geopandas", "GeoDataFrame")]
    names = {crs_name(getattr(frame, "crs", None)) for frame in frames} - {None}
    if len(names) > 1:
        raise refusal("the frames have different reference systems", "convert them to one with to_crs")
    return names.pop() if names else None


def _read_again(
    made: _native.Input, sources: list[Any], reading: dict[str, Any], threads: int, field: str
) -> Any:
    """A field that the first reading did not keep. That one has given its warnings."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        again = read("graph", sources, reading | {"keep": field}, threads)[0]
    before, now = made.plain(), again.plain()
    if any(before[key] != now[key] for key in ("names", "tails", "heads")):
        raise refusal("the input has changed since it was read", "call min_cuts again")
    return again.kept()


def _table(frame: Any, called: str | None, reading: dict[str, Any], spelling: Spelling) -> Table:
    """Values given for each edge become columns, whose titles take their place in ``reading``."""
    labels, columns = labels_of(frame), columns_of(frame)
    is_positional = bool(labels) and is_untitled(labels)
    has_names = not is_positional and any(
        name is not None for name in getattr(getattr(frame, "index", None), "names", ())
    )
    for name, level in index_of(frame) if has_names else []:
        if name is not None and name not in labels:
            labels, columns = [*labels, name], [*columns, level]
    for name, title in ("capacity", "the values given"), ("weight", "the weights given"):
        if is_collection(values := reading[name]):
            is_column = is_series(values) or (
                is_array(values) and values.ndim == 1 and not hasattr(values, "mask")
            )
            values = values if is_column else in_order(values, f"{name}=")
            if len(values) != len(frame):
                raise refusal(f"{name}= has {len(values)} values, not one for each of {len(frame)} edges")
            reading[name] = len(labels) if is_positional else title
            labels, columns = [*labels, reading[name]], [*columns, values]
    table = Table(called or ("the array" if is_array(frame) else "the frame"), labels, columns, spelling)
    table.restore_repeats(numbers_too=True)
    if is_positional:
        table.titles, reading["header"] = list(map(str, range(len(labels)))), True
    return table


def _edge(table: Table, row: int) -> str:
    """Where a fault lies, in the caller's terms."""
    columns = [table.columns[column] for column in table.frame.name_columns() if column is not None]
    ends = [
        objects_in(own.iloc[row : row + 1] if is_series(own) else own[row : row + 1])[0] for own in columns
    ]
    ends = [int(end) if isinstance(end, float) and end.is_integer() else end for end in ends]
    return f"edge {row}, {shown(tuple(ends))}" if ends else f"{table.name}, row {row}"


def _nodes(nodes: Any, costs: Any, spelling: Spelling) -> dict[str, Any]:
    """The table of nodes and its column of costs. Costs that are given outright make a table of their own."""
    if is_collection(costs):
        if nodes is not None:
            raise refusal(
                "beside nodes=, vertex_cost= takes the title of a column", "add the costs to that table"
            )
        pairs = list(costs.items() if is_mapping(costs) else enumerate(in_order(costs, "vertex_cost=")))
        if not pairs:
            return {"vertex_cost": None}
        columns = [[node for node, _ in pairs], [cost for _, cost in pairs]]
        return {
            "nodes": Table("vertex_cost", ["node", "cost"], columns, spelling).source(),
            "vertex_cost": "cost",
        }
    if is_frame(nodes):
        index = [
            (name or "id", level) for name, level in index_of(nodes) if name or level.dtype.kind not in "iu"
        ]
        labels, columns = (
            [name for name, _ in index] + labels_of(nodes),
            [level for _, level in index] + columns_of(nodes),
        )
        if (
            is_a(nodes, "geopandas", "GeoDataFrame")
            and "x" not in labels
            and set(nodes.geom_type) == {"Point"}
        ):
            labels, columns = [*labels, "x", "y"], [*columns, nodes.geometry.x, nodes.geometry.y]
        nodes = Table("the frame of nodes", labels, columns, spelling).source()
    elif nodes is not None and not is_path(nodes):
        raise refusal(f"nodes= must be a path or a frame, not {shown(nodes)}")
    return {
        "nodes": os.fsdecode(nodes) if is_path(nodes) else nodes,
        "vertex_cost": None if costs is None else str(costs),
    }


def _references(given: Any, spelling: Spelling, reading: dict[str, Any], files: list[str]) -> list[str]:
    """The names of terminals. A file of names joins ``files``."""
    if given is None:
        return []
    if spelling.knows(given) or not (is_collection(given) or isinstance(given, os.PathLike)):
        return [spelling.text(given)]
    if isinstance(given, os.PathLike):
        files.append(os.fsdecode(given))
        return _native.read_names(files[-1], {name: reading[name] for name in ("encoding", "ignore")})
    names = spelling.texts(
        list(given) if is_listing(given) or is_mapping(given) else in_order(given, "the terminals")
    )
    if not names:
        raise refusal("a list of terminals is empty", "pass None for those that the file names")
    return names
