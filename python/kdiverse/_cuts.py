"""Minimum cuts of a graph in any form."""

import os
from typing import Any, Literal

from . import _native
from ._amounts import MOST_PLACES, Number, for_file
from ._arguments import (
    Path,
    flag,
    in_order,
    is_a,
    is_array,
    is_collection,
    is_frame,
    is_path,
    path_text,
    refuse_unused,
    thread_count,
    whole,
)
from ._errors import refusal
from ._family import MinCuts, solved
from ._graph_arrays import from_sparse, from_table
from ._graph_input import Options, named, numbering
from ._graphs import Graph, from_igraph, from_networkx, from_tuples
from ._subjects import Edges, Vertices, read
from ._wording import shown


def min_cuts(
    graph: Any,
    source: Any = None,
    sink: Any = None,
    *,
    directed: bool | None = None,
    capacity: Any = None,
    unit: bool = False,
    default_capacity: Number | None = None,
    round: int | None = None,
    weight: Any = None,
    vertices: bool = False,
    vertex_cost: Any = None,
    columns: tuple[Any, Any] | None = None,
    input_format: str | None = None,
    nodes: Path | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
    header: bool | None = None,
    threads: int | None = None,
) -> MinCuts:
    """Finds all minimum cuts between sources and sinks, with one maximum flow.

    Args:
        graph: A NetworkX or igraph graph, a SciPy sparse matrix, a pandas frame, a NumPy array, edge
            tuples, or a path.
        source, sink: A node, or a list or set of nodes. With a file, each may be left to the file, or
            be the ``pathlib.Path`` of a file of names.
        directed: The default is what the graph says, else True.
        capacity: The name of a field, or a value for each edge. The default is the form's own values,
            else the field "capacity", else "weight", else 1 each. A float means its shortest decimal.
        unit: Give every edge capacity 1.
        default_capacity: For the edges that have none. In NetworkX graphs those are otherwise infinite.
        round: The most decimal places to keep in capacities, costs and weights.
        weight: How much each edge counts in the measure: the name of a field, or a value for each edge.
        vertices: Cut vertices in place of edges.
        vertex_cost: The name of a node attribute, or a mapping from nodes to costs. The default is 1.
        columns: The two columns of a table that hold the ends of each edge.
        input_format: A file's format; or "edgelist" or "matrix" for an array or a frame.
        nodes, sheet, encoding, delimiter, decimal, header: For files, as on the command line.
        threads: How many work on this family. The default is all cores; the answers are the same.

    Raises:
        InputError: The graph or an argument is wrong or ambiguous.
        NoSolutionError: Some path from a source to a sink cannot be cut.
        LimitError: An exact total passes 128 bits.
        FileError: A file cannot be read.
    """
    options = Options(
        directed=None if directed is None else flag("directed", directed),
        capacity=capacity,
        unit=flag("unit", unit),
        default_capacity=default_capacity,
        round=None if round is None else whole("round", round, 0, MOST_PLACES),
        weight=weight,
        vertices=flag("vertices", vertices),
        vertex_cost=vertex_cost,
    )
    if unit:
        refuse_unused("does not go with unit=True", capacity=capacity, default_capacity=default_capacity)
    if not vertices:
        refuse_unused("needs vertices=True", vertex_cost=vertex_cost)
    ends = None if columns is None else in_order(columns, "columns=")
    if ends is not None and len(ends) != 2:
        raise refusal(f"columns= takes two titles, not {shown(columns)}")
    file_options = {
        "nodes": nodes,
        "sheet": sheet,
        "encoding": encoding,
        "delimiter": delimiter,
        "decimal": decimal,
        "header": header,
    }
    kind, workers = Vertices if vertices else Edges, thread_count(threads)

    if is_path(graph):
        reading = _reading(options, file_options, ends) | {"input_format": input_format}
        made, files = read("graph", [graph], reading, workers)
        terminals = tuple(made.nodes(_references(given, encoding, files)) for given in (source, sink))
        return solved(
            MinCuts, kind(made, {"terminals": terminals, "vertices": options.vertices}, workers, files=files)
        )

    refuse_unused("applies only to files", **file_options)
    held = _in_memory(graph, input_format, ends, options.directed)
    settings = {"terminals": (_nodes(held, source), _nodes(held, sink)), "vertices": options.vertices}
    subject = kind(
        named(held, options), settings, workers, [held.nodes], edges=held.edges, edge_keys=held.edge_keys
    )
    return solved(MinCuts, subject)


def _in_memory(graph: Any, input_format: str | None, columns: Any, directed: bool | None) -> Graph:
    if is_array(graph) or is_frame(graph):
        return from_table(graph, input_format, columns, directed)
    refuse_unused("applies only to files, arrays and frames", input_format=input_format, columns=columns)
    if is_a(graph, "networkx", "Graph"):
        return from_networkx(graph)
    if is_a(graph, "igraph", "Graph"):
        return from_igraph(graph)
    if is_a(graph, "scipy.sparse", "spmatrix") or is_a(graph, "scipy.sparse", "sparray"):
        return from_sparse(graph, directed)
    if is_collection(graph):
        return from_tuples(graph)
    raise refusal(
        f"{shown(graph)} is not a graph",
        "give a NetworkX or igraph graph, a sparse matrix, a frame, an array, edge tuples or a path",
    )


def _nodes(graph: Graph, given: Any) -> list[int]:
    """Whatever is a node stands for itself. So does a tuple, since it may be a mistyped node."""
    if given is None:
        return []
    if isinstance(graph.nodes, range) and type(given) is int and given in graph.nodes:
        return [given]
    known = numbering(graph)
    is_one = known.get(given) is not None or isinstance(given, tuple) or not is_collection(given)
    if (
        is_one
        and isinstance(given, tuple)
        and given
        and known.get(given) is None
        and known.get(given[0]) is not None
    ):
        raise refusal(f"there is no node {shown(given)}", "give several terminals as a list")
    return [known.find(node) for node in ([given] if is_one else given)]


def _references(given: Any, encoding: str | None, files: list[str]) -> list[str]:
    """The names of terminals in a file's graph. A file of names joins ``files``."""
    if isinstance(given, os.PathLike):
        files.append(os.fsdecode(given))
        return _native.read_names(files[-1], {"encoding": encoding})
    names = [] if given is None else list(map(str, given if is_collection(given) else [given]))
    if given is not None and not names:
        raise refusal("a list of terminals is empty", "pass None for those that the file names")
    return names


def _reading(options: Options, file_options: dict[str, Any], columns: list[Any] | None) -> dict[str, Any]:
    """A file's fields and sheets go by name, or by number from 1."""
    reading = vars(options) | file_options
    for name in ("capacity", "weight", "vertex_cost", "sheet"):
        if is_collection(reading[name]):
            raise refusal(f"with a file, {name}= takes a name or a number, not {shown(reading[name])}")
        reading[name] = None if reading[name] is None else str(reading[name])
    if options.default_capacity is not None:
        reading["default_capacity"] = for_file(options.default_capacity, "default capacity", options.round)
    if reading["nodes"] is not None:
        reading["nodes"] = path_text("nodes=", reading["nodes"])
    return reading | {"columns": columns and tuple(map(str, columns))}
