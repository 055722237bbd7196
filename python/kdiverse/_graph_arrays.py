"""Graphs from adjacency matrices, with no call for each edge."""

from collections.abc import Hashable, Sequence
from typing import Any

from ._arguments import is_a, is_array
from ._errors import refusal, warn
from ._frames import columns_of, index_of, is_untitled, labels_of, objects_in
from ._graphs import Graph
from ._matrices import entries
from ._plain import packed_array
from ._wording import shown

_SAME_NODES = "an adjacency matrix must have the same nodes for its rows and its columns"


def is_matrix(table: Any, input_format: str | None, has_columns: bool) -> bool:
    """Whether an array or a frame has a row and a column for each node, and not a row for each edge."""
    if is_a(table, "numpy.ma", "MaskedArray"):
        raise refusal("a masked array has gaps of no clear meaning", "fill them with array.filled(0)")
    if is_array(table) and table.ndim != (1 if table.dtype.names else 2):
        raise refusal(f"an array of shape {table.shape} is not a graph", "give a row for each edge")
    if input_format not in (None, "edgelist", "matrix"):
        raise refusal(f"{shown(input_format)} is not a form of array", 'choose from "edgelist" and "matrix"')
    if input_format is not None or has_columns:
        return input_format == "matrix"
    labels = labels_of(table)
    if not labels or len(labels) != len(table):
        return False
    is_square = set(table.index) == set(labels) if index_of(table) else is_untitled(labels)
    if is_square and is_untitled(labels) and len(labels) <= 3:
        raise refusal(
            f"a {len(labels)} by {len(labels)} table could be a list of edges or an adjacency matrix",
            'pass input_format="edgelist" or input_format="matrix"',
            *({"input_format": form} for form in ("edgelist", "matrix")),
        )
    return is_square


def _labelled_matrix(frame: Any) -> tuple[Sequence[Hashable], Any]:
    """The rows' names are in the first column or the index, or else they are the columns' in order."""
    import numpy

    labels, columns = labels_of(frame), columns_of(frame)
    labels = list(range(len(labels))) if is_untitled(labels) else labels
    nodes = frame.index.tolist() if index_of(frame) else labels
    if len(labels) == len(frame) + 1:
        nodes, columns, labels = objects_in(columns[0]), columns[1:], labels[1:]
    elif nodes == list(range(len(frame))) and set(map(str, nodes)) != set(map(str, labels)):
        nodes = labels
    # ``read_csv`` makes numbers of the rows' names, but not of the titles.
    by_text = dict(zip(map(str, labels), columns, strict=True))
    if not 0 < len(frame) == len(labels) == len(by_text) or by_text.keys() != set(map(str, nodes)):
        raise refusal(_SAME_NODES)
    return nodes, numpy.column_stack([numpy.asarray(by_text[str(node)]) for node in nodes])


def from_matrix(table: Any, directed: bool | None, counts_edges: bool) -> Graph:
    """With ``counts_edges``, no later step reads the cells as capacities."""
    import numpy

    if is_array(table) and table.shape != (len(table),) * 2:
        raise refusal(_SAME_NODES)
    nodes, matrix = (range(len(table)), numpy.asarray(table)) if is_array(table) else _labelled_matrix(table)
    if _ends_in_totals(matrix):
        warn(f"{shown(nodes[-1])} is read as a node, but its row and column are the totals of the others")
    # Comparing keeps None and NaN, which are then refused as capacities.
    tails, heads = (_edges_in(matrix) if counts_edges else matrix != 0).nonzero()
    return _from_entries(nodes, tails, heads, matrix[tails, heads], directed)


def _ends_in_totals(matrix: Any) -> bool:
    """As a pivot table with margins does. Their corner is a loop, which few networks have."""
    import numpy

    if len(matrix) < 3 or matrix.dtype.kind not in "iuf" or not matrix[-1, -1] > 0:
        return False

    def adds_up(rows: Any) -> bool:
        cells = numpy.nan_to_num(rows.astype(float), posinf=0, neginf=0)
        return bool(numpy.allclose(cells[:-1].sum(axis=0), cells[-1], atol=0))

    # The last column alone rules out most matrices, without a copy of them.
    return all(map(adds_up, (matrix[:, -1], matrix, matrix.T)))


def _edges_in(matrix: Any) -> Any:
    """A gap is no edge, as in a file."""
    try:
        numbers = matrix if matrix.dtype.kind in "biuf" else matrix.astype(float)
    except (TypeError, ValueError, OverflowError):
        raise refusal(
            "some cells of the matrix are not numbers, so it is not clear which are edges",
            "give a number or True for each edge, and 0 or False for none",
        ) from None
    return (numbers != 0) & (numbers == numbers)


def from_sparse(matrix: Any, directed: bool | None) -> Graph:
    if matrix.shape != (matrix.shape[0],) * 2:
        raise refusal(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    stored = entries(matrix)
    kept = stored.data != 0
    return _from_entries(
        range(matrix.shape[0]), stored.row[kept], stored.col[kept], stored.data[kept], directed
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
