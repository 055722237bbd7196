"""A solution and a count: built-in values with a little more to say."""

from typing import Any

from ._amounts import Exact


class Solution(tuple[Any, ...]):
    """One solution: a tuple of the caller's edges, vertices, pairs, elements or choices."""

    capacity: Exact | None = None
    """The total capacity or cost, for a cut."""
    above_minimum: Exact | None = None
    """How far a cut in a result lies above the minimum capacity."""
    total: Exact | None = None
    """For an assignment: its total rank, or its total score or cost if there are those."""
    total_cost: Exact | None = None
    """The same, where the people's numbers are costs."""
    periods: tuple[Any, ...] | None = None
    """For an assignment in periods: the name of each pair's."""
    source_side: tuple[Any, ...] | None = None
    """With ``sides=True``: the nodes that the sources still reach."""
    indices: tuple[int, ...] | None = None
    """The position of each edge, vertex or element in the input. Pairs and choices have none."""
    labels: tuple[Any, ...] | None = None
    """For a cut whose nodes have labels beside their ids: each edge's two labels, or each vertex's."""
    ids: tuple[str | None, ...] | None = None
    """For a cut whose edges have ids of their own: each one's."""
    names: tuple[str | None, ...] | None = None
    """Likewise their names."""


class Count(int):
    """A number of solutions."""

    exact: bool = True
    """False if the work ran out, so that there are at least this many."""


def counted(data: bytes, is_exact: bool) -> Count:
    count = Count.from_bytes(data, "little")
    count.exact = is_exact
    return count
