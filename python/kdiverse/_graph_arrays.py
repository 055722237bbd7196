"""Graphs from NumPy arrays, SciPy matrices and pandas frames, with no call for each edge."""

from collections.abc import Hashable, Sequence
from typing import Any

from ._arguments import is_a, is_frame
from ._errors import refusal
from ._graphs import Graph, from_ends
from ._plain import packed_array
from ._wording import listed, shown, suggestion

_END_TITLES = [
    ("source", "target"),
    ("from", "to"),
    ("tail", "head"),
    ("src", "dst"),
    ("origin", "destination"),
    ("node1", "node2"),
    ("u", "v"),
]


def from_table(table: Any, input_format: str | None, columns: Any, directed: bool | None) -> Graph:
    """An array or a frame, with either a row for each edge or a row and a column for each node."""
    if is_a(table, "numpy.ma", "MaskedArray"):
        raise refusal("a masked array has gaps of no clear meaning", "fill them with array.filled(0)")
    if not is_frame(table) and table.dtype.names and table.ndim == 1:
        return _from_columns({name: table[name] for name in table.dtype.names}, columns)
    if table.ndim != 2:
        raise refusal(f"an array of shape {table.shape} is not a graph", "give a row for each edge")
    if input_format not in (None, "edgelist", "matrix"):
        raise refusal(f"{shown(input_format)} is not a form of array", 'choose from "edgelist" and "matrix"')

    import numpy

    height, width = table.shape
    is_titled = is_frame(table) and list(table.columns) != list(range(width))
    is_square = height == width and (not is_frame(table) or set(table.index) == set(table.columns))
    if input_format is None and columns is None and is_square and not is_titled and width <= 3:
        raise refusal(
            f"a {height} by {width} table could be a list of edges or an adjacency matrix",
            'pass input_format="edgelist" or input_format="matrix"',
        )
    if input_format == "matrix" or (input_format is None and columns is None and is_square):
        if not is_square:
            raise refusal("an adjacency matrix must have the same nodes for its rows and its columns")
        nodes = table.index.tolist() if is_frame(table) else range(height)
        matrix = numpy.asarray(table[nodes] if is_frame(table) else table)
        # Comparing keeps None and NaN, which are then refused as capacities.
        tails, heads = (matrix != 0).nonzero()
        return _from_entries(nodes, tails, heads, matrix[tails, heads], directed)
    if not is_frame(table):
        return _from_columns(dict(enumerate(numpy.asarray(table).T)), columns)
    if not table.columns.is_unique:
        raise refusal("two columns have the same title", "rename one")
    return _from_columns({title: _column(table[title]) for title in table.columns}, columns)


def from_sparse(matrix: Any, directed: bool | None) -> Graph:
    """Entries at one place add up, as everywhere in SciPy."""
    if matrix.shape != (matrix.shape[0],) * 2:
        raise refusal(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    rows = matrix.tocsr()
    if not rows.has_canonical_format:
        rows = rows.copy()
        rows.sum_duplicates()
    entries = rows.tocoo()
    kept = entries.data != 0
    return _from_entries(
        range(matrix.shape[0]), entries.row[kept], entries.col[kept], entries.data[kept], directed
    )


def _from_entries(
    nodes: Sequence[Hashable], tails: Any, heads: Any, values: Any, directed: bool | None
) -> Graph:
    """The entries come row by row. Undirected, an entry and its mirror image are one edge."""
    above, below = tails < heads, tails > heads
    if directed is False and above.any() and below.any():
        order = heads[below].argsort(kind="stable")
        mirrored = zip((tails, heads, values), (heads, tails, values), strict=True)
        if above.sum() != below.sum() or any((a[above] != b[below][order]).any() for a, b in mirrored):
            raise refusal(
                "the matrix of an undirected graph must be symmetric or triangular, with no NaN",
                "leave out directed=False, or make it symmetric",
            )
        tails, heads, values = tails[~below], heads[~below], values[~below]
    values = values.astype("u1") if values.dtype.kind == "b" else values
    return Graph(nodes, packed_array(tails), packed_array(heads), values=values, values_origin="the matrix")


def _column(series: Any) -> Any:
    """Keeps the width of floats, and keeps whole numbers whole beside pandas' own missing value."""
    if series.hasnans and series.dtype.kind != "f":
        return series.to_numpy(dtype=object)
    return series.to_numpy()


def _from_columns(table: dict[Any, Any], columns: Any) -> Graph:
    is_untitled = list(table) == list(range(len(table)))
    ends = list(columns) if columns is not None else _end_titles(list(table), is_untitled)
    for title in ends:
        if title not in table:
            raise refusal(f"there is no column {shown(title)}", suggestion(title, table))
    tails, heads = (table[title] for title in ends)
    is_numeric = tails.dtype == heads.dtype and tails.dtype.kind in "iuf" and len(tails) > 0
    graph = _from_numbers(tails, heads) if is_numeric else from_ends(_objects(tails), _objects(heads))
    others = {title: values for title, values in table.items() if title not in ends}
    lowered = {title.lower(): values for title, values in others.items() if isinstance(title, str)}
    graph.field, graph.field_names = lambda name: others.get(name, lowered.get(name)), others.keys
    if is_untitled and len(others) == 1:
        graph.values, graph.values_origin = next(iter(others.values())), "the third column"
    return graph


def _end_titles(titles: list[Any], is_untitled: bool) -> list[Any]:
    lowered = {str(title).lower(): title for title in titles}
    for pair in _END_TITLES:
        if lowered.keys() >= set(pair):
            return [lowered[title] for title in pair]
    if len(titles) == 2 or (is_untitled and len(titles) == 3):
        return titles[:2]
    raise refusal(
        f"it is not clear which columns hold the ends of the edges: {listed(titles)}",
        "pass columns=(FROM, TO)",
    )


def _objects(column: Any) -> list[Any]:
    # Dates would become bare numbers in ``tolist``.
    return list(column if column.dtype.kind in "mM" else column.tolist())


def _from_numbers(tails: Any, heads: Any) -> Graph:
    import numpy

    ends = numpy.concatenate([tails, heads])
    if ends.dtype.kind == "f":
        # An array with fractional capacities holds its nodes as floats too.
        is_sound = (ends == numpy.trunc(ends)) & (abs(ends) < 2 ** (numpy.finfo(ends.dtype).nmant + 1))
        if not is_sound.all():
            raise refusal(
                f"the node {ends[~is_sound][0]} is not a whole number that a float holds exactly",
                "check which columns hold the ends, or give them as integers",
            )
        ends = ends.astype("i8")
    if ends.min() >= 0 and int(ends.max()) < 4 * len(ends):
        is_used = numpy.zeros(int(ends.max()) + 1, bool)
        is_used[ends] = True
        nodes = range(len(is_used)) if is_used.all() else is_used.nonzero()[0].tolist()
        positions = (is_used.cumsum() - 1)[ends]
    else:
        unique, positions = numpy.unique(ends, return_inverse=True)
        nodes = unique.tolist()
    return Graph(nodes, packed_array(positions[: len(tails)]), packed_array(positions[len(tails) :]))
