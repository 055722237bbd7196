"""Sides whose agents are numbered from 0: arrays, sparse matrices and nested lists."""

from typing import Any

from ._arguments import in_order, is_a, is_array, is_mapping, is_sparse, is_table
from ._errors import Note, refusal, warn
from ._options import Options, values_role
from ._wording import listed, shown

# Whether each side's matrix has those who give the scores down its rows.
_ORIENTATIONS = {"own": (True, True), "left": (True, False), "other": (False, False), "right": (False, True)}


def numbered(sides: list[Any], options: Options) -> list[Any]:
    """The sides, with nested lists as mappings, and with each matrix turned to have a row for each agent."""
    places = [place for place, side in enumerate(sides) if not is_table(side) and not is_mapping(side)]
    if not values_role(options):
        if any(map(is_sparse, sides)):
            ways = {"scores": True}, {"costs": True}, {"layout": "ranks"}
            raise refusal(
                "what does the sparse matrix hold?", 'pass scores=True, costs=True or layout="ranks"', *ways
            )
        return [_rows(side) if place in places else side for place, side in enumerate(sides)]
    sides = [_matrix(side) if place in places else side for place, side in enumerate(sides)]
    has_tables = any(map(is_table, sides))
    # Beside a table, the extension knows the other side's agents, and turns an array by them.
    places = [place for place in places if not (has_tables and is_array(sides[place]))]
    if not places:
        return sides
    is_alone = has_tables or len(sides) == 1
    way = options["score_rows"] or ("own" if is_alone else _orientation(sides))
    if way not in tuple(_ORIENTATIONS):
        raise refusal(f"{shown(way)} is not an orientation", f"choose from {listed(_ORIENTATIONS)}")
    if len(places) == 2 and not _fits(sides, way):
        raise _misfit(sides)
    for place in places:
        own = sides[place]
        if not _ORIENTATIONS[way][place]:
            own = list(zip(*own, strict=True)) if isinstance(own, list) else own.T
        sides[place] = dict(enumerate(dict(enumerate(row)) for row in own)) if isinstance(own, list) else own
    if not has_tables:
        options.pop("score_rows", None)
        options.update({"score_rows": "own"} if any(map(is_array, sides)) else {})
    return sides


def _rows(side: Any) -> dict[int, Any]:
    return dict(enumerate(in_order(row, "a row") for row in in_order(side, "a side that is not a mapping")))


def _matrix(given: Any) -> Any:
    if is_array(given) or is_sparse(given):
        if given.ndim != 2:
            raise refusal(f"a matrix must have two dimensions, not the shape {given.shape}")
        # A masked cell becomes None, which rules its pair out.
        is_plain = is_sparse(given) or (
            given.dtype.kind in "iuf" and not is_a(given, "numpy.ma", "MaskedArray")
        )
        return given if is_plain else given.tolist()
    rows = list(_rows(given).values())
    if len(set(map(len, rows))) != 1:
        raise refusal("a matrix must have rows, all of one length", "write None where a pair is ruled out")
    return rows


def _shape(matrix: Any) -> tuple[int, ...]:
    return (len(matrix), len(matrix[0])) if isinstance(matrix, list) else tuple(matrix.shape)


def _fits(sides: list[Any], way: str) -> bool:
    """Whether each matrix then has a column for each of the other side's agents."""
    turns = zip(sides, _ORIENTATIONS[way], strict=True)
    left, right = (
        (len(own),) if is_mapping(own) else _shape(own)[:: 1 if is_own else -1] for own, is_own in turns
    )
    return left[1:] in ((), right[:1]) and right[1:] in ((), left[:1])


def _misfit(sides: list[Any]) -> Exception:
    sizes = (f"{len(own)} agents" if is_mapping(own) else "{} by {}".format(*_shape(own)) for own in sides)
    return refusal(
        f"the two sides, {' and '.join(sizes)}, are not about the same agents",
        "give each side a row for each of its agents, and a column for each of the other's",
    )


def _orientation(sides: list[Any]) -> str:
    """The way round that the shapes allow."""
    is_lone = any(map(is_mapping, sides))
    ways = [way for way in ("own", "other" if is_lone else "left") if _fits(sides, way)]
    if not ways:
        raise _misfit(sides)
    if is_lone and ways[1:]:
        raise refusal(
            "it is not clear whose names run down the rows of the matrix",
            'pass score_rows="own" if each row holds the scores that an agent gives, or else "other"',
            *({"score_rows": way} for way in ways),
        )
    way, is_own = ways[0], ways[0] == "own"
    said = (
        f"each {'row' if is_own else 'column'} of the matrix holds what one agent thinks of the others"
        if is_lone
        else f"the first matrix is taken to have the left side, of {_shape(sides[0])[0]}, down its rows, and "
        f"the second {'its own side' if is_own else 'the left side too'}"
    )
    warn(f"{said}; score_rows= says otherwise", Note)
    return way


def entries(matrix: Any) -> Any:
    """What a sparse matrix stores, zeros included, row by row. Entries at one place add up, as in SciPy."""
    import numpy

    if matrix.format == "dia":
        # Converting this format drops its zeros, so the entries' positions are converted in their place.
        positions = numpy.arange(1, matrix.data.size + 1).reshape(matrix.data.shape)
        rows = type(matrix)((positions, matrix.offsets), shape=matrix.shape).tocsr()
        rows.data = matrix.data.ravel()[rows.data - 1]
    else:
        rows = matrix.tocsr(copy=True)
    rows.sum_duplicates()
    return rows.tocoo()


def long_columns(matrix: Any) -> list[Any]:
    """A sparse matrix as the agents, partners and values of a long table."""
    import numpy

    stored = entries(matrix)
    # A row with a blank partner names an agent who lists nobody.
    idle = numpy.setdiff1d(numpy.arange(matrix.shape[0]), stored.row)
    at, values = stored.row.searchsorted(idle), stored.data
    columns = (
        stored.row,
        stored.col.astype(float),
        values.astype("u1") if values.dtype.kind == "b" else values,
    )
    return [numpy.insert(own, at, gap) for own, gap in zip(columns, (idle, numpy.nan, 1), strict=True)]
