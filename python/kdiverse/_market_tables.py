"""The sides of a market from matrices of scores or ranks, and from data frames."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

from ._arguments import in_order, is_a, is_array, is_blank, is_frame
from ._errors import Note, refusal, warn
from ._markets import Scale, Side
from ._plain import Numbering, packed_array
from ._wording import listed, shown

# Whether each side's matrix has those who give the scores down its rows.
_ORIENTATIONS = {"own": (True, True), "left": (True, False), "other": (False, False), "right": (False, True)}
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")


@dataclass
class _Matrix:
    rows: Sequence[Hashable]
    columns: Sequence[Hashable]
    # An array, or a list of lists.
    cells: Any

    def transposed(self) -> "_Matrix":
        cells = self.cells.T if is_array(self.cells) else list(zip(*self.cells, strict=True))
        return _Matrix(self.columns, self.rows, cells)


def from_matrices(given: Sequence[Any], scale: Scale, score_rows: str | None) -> list[Side]:
    """Each side's matrix has its own agents along one axis, and the other side's along the other."""
    written, fitting = list(map(_matrix, given)), []
    for name in [score_rows] if score_rows else ["own", "left"]:
        left, right = (
            matrix if is_own else matrix.transposed()
            for matrix, is_own in zip(written, _orientation(name), strict=True)
        )
        if set(left.rows) == set(right.columns) and set(left.columns) == set(right.rows):
            fitting.append((left, right))
    if not fitting:
        shapes = " and ".join(f"{len(matrix.rows)} by {len(matrix.columns)}" for matrix in written)
        raise refusal(
            f"the two matrices, {shapes}, are not about the same agents",
            "give each side a row for each of its agents, and a column for each of the other's",
        )
    if len(fitting) > 1:
        warn(
            'each matrix is taken to have its own side down its rows; score_rows="left" has the left in both',
            Note,
        )
    left, right = fitting[0]
    return [_ranked(left, right.rows, scale), _ranked(right, left.rows, scale)]


def from_matrix(given: Any, place: int, other: Side, scale: Scale, score_rows: str | None) -> Side:
    """The matrix of the left side (0) or the right (1), where the other side has another layout."""
    written = _matrix(given)
    ways = [_orientation(score_rows)[place]] if score_rows else [True, False]
    turned = [written if is_own else written.transposed() for is_own in ways]
    fitting = [matrix for matrix in turned if set(matrix.columns) == set(other.agents)]
    if not fitting:
        raise refusal("the matrix is not about the other side's agents", "give it a column for each of them")
    if len(fitting) > 1:
        raise refusal(
            "it is not clear whose names run down the rows of the matrix",
            'pass score_rows="own" if each row holds the scores that an agent gives, or else "other"',
        )
    return _ranked(fitting[0], other.agents, scale)


def _orientation(name: str) -> tuple[bool, bool]:
    if name not in tuple(_ORIENTATIONS):
        raise refusal(f"{shown(name)} is not an orientation", f"choose from {listed(_ORIENTATIONS)}")
    return _ORIENTATIONS[name]


def _matrix(given: Any) -> _Matrix:
    if is_frame(given):
        return _Matrix(given.index.tolist(), given.columns.tolist(), given.to_numpy())
    if is_array(given):
        import numpy

        if given.ndim != 2:
            raise refusal(f"a matrix must have two dimensions, not the shape {given.shape}")
        # A masked cell becomes None, which rules its pair out.
        cells = given.tolist() if is_a(given, "numpy.ma", "MaskedArray") else numpy.asarray(given)
        return _Matrix(range(given.shape[0]), range(given.shape[1]), cells)
    rows = [in_order(row, "a row of a matrix") for row in in_order(given, "a matrix")]
    if len(set(map(len, rows))) != 1:
        raise refusal("a matrix must have rows, all of one length", "write None where a pair is ruled out")
    return _Matrix(range(len(rows)), range(len(rows[0])), rows)


def _ranked(matrix: _Matrix, others: Sequence[Hashable], scale: Scale) -> Side:
    cells = matrix.cells
    if not is_array(cells) or cells.dtype.kind not in "iuf":
        rows = zip(matrix.rows, cells, strict=True)
        return Side(
            matrix.rows, [scale.tiers(agent, zip(matrix.columns, row, strict=True)) for agent, row in rows]
        )

    import numpy

    is_gap = cells != cells
    if is_gap.any() and not scale.is_ruled_out(float("nan")):
        row, column = numpy.argwhere(is_gap)[0]
        raise scale.unusable(matrix.rows[row], matrix.columns[column], float("nan"))
    # Both reverse the order and keep equal values in theirs; negating integers could overflow.
    keys = cells if scale.noun == "rank" else -cells if cells.dtype.kind == "f" else ~cells
    order = keys.argsort(axis=1, kind="stable")
    ordered = numpy.take_along_axis(cells, order, axis=1)
    kept = ordered == ordered if is_blank(scale.unacceptable) else ordered != scale.unacceptable
    tied = numpy.zeros(cells.shape, bool)
    tied[:, 1:] = ordered[:, 1:] == ordered[:, :-1]
    Numbering(matrix.columns, "column")
    partners = numpy.array(list(map(Numbering(others, "agent").find, matrix.columns)), "u4")
    starts = numpy.concatenate([[0], kept.sum(axis=1).cumsum()])
    linked = {
        "starts": packed_array(starts),
        "partners": packed_array(partners[order[kept]]),
        "tied": tied[kept].tobytes(),
    }
    return Side(matrix.rows, linked=linked)


def value_column(frame: Any) -> Any:
    """The title of the ranks or scores in a frame with a row for each agent and choice, if it has one."""
    return next((title for title in frame.columns if str(title).lower() in ("rank", "score")), None)


def from_long_frames(frames: Sequence[Any], scores: bool, unacceptable: Any) -> list[Side]:
    """The columns are the agent, the choice, and its rank or score."""
    tiers, first_titles = [], None
    for frame in frames:
        if not is_frame(frame) or frame.shape[1] != 3 or not frame.columns.is_unique:
            raise refusal(
                "in the long layout, each side is a frame of three columns: agent, choice, and rank or score"
            )
        value = value_column(frame) or frame.columns[2]
        titles = [title for title in frame.columns if title != value]
        if titles == first_titles:
            titles = _own_first(titles, frames)
        first_titles = first_titles or titles
        if scores and str(value).lower() == "rank":
            raise refusal(f"scores=True does not go with the column {shown(value)}")
        scale = Scale("score" if scores or str(value).lower() == "score" else "rank", unacceptable)
        rows: dict[Hashable, list[tuple[Any, Any]]] = {}
        for agent, choice, number in zip(*(frame[title].tolist() for title in (*titles, value)), strict=True):
            if is_blank(agent) or is_blank(choice):
                raise refusal(
                    f"a row lacks its {shown(titles[0])} or its {shown(titles[1])}", "drop it, or fill it in"
                )
            rows.setdefault(agent, []).append((choice, number))
        tiers.append({agent: scale.tiers(agent, values) for agent, values in rows.items()})
    return [Side(list(side), list(side.values())) for side in tiers]


def _own_first(titles: list[Any], frames: Sequence[Any]) -> list[Any]:
    """Both frames have these titles: either roles, such as agent and choice, or the names of the sides."""
    left_agents = set(frames[0][titles[0]])
    overlaps = [len(left_agents & set(frames[1][title])) for title in titles]
    if str(titles[1]).lower() in ("choice", "partner", "preference") or not overlaps[0]:
        return titles
    if not overlaps[1]:
        return titles[::-1]
    raise refusal(
        f"both frames have the columns {listed(titles)}, so it is not clear whose lists the second holds",
        'title the columns "agent" and "choice" in each',
    )


def from_wide_frame(frame: Any) -> Side:
    """A row for each agent, perhaps a column of capacities, and a column for each choice."""
    if frame.index.name is not None or frame.index.dtype.kind not in "iu":
        agents = frame.index.tolist()
    elif frame.shape[1] and isinstance(frame.columns[0], str):
        agents, frame = frame.iloc[:, 0].tolist(), frame.iloc[:, 1:]
    else:
        raise refusal(
            "it is not clear where this frame has its agents",
            'make them a named index, as with frame.rename_axis("agent"); or pass scores=True for scores',
        )
    if any(map(is_blank, agents)):
        raise refusal("a row has no agent", "drop it, or fill it in")
    is_seats = [str(title).lower() in ("capacity", "seats", "quota") for title in frame.columns]
    seats = frame.iloc[:, is_seats.index(True)].tolist() if any(is_seats) else []
    choices = frame.loc[:, [not flag for flag in is_seats]]
    rows = choices.to_numpy(dtype=object)[:, _best_first(choices.columns.tolist())].tolist()
    if choices.shape[1] == 1:
        # A lone column holds whole lists, where one of several holds ties.
        rows = [list(cell) if type(cell) is list or is_array(cell) else [cell] for (cell,) in rows]
    return Side(agents, rows, dict(enumerate(seats)))


def _best_first(titles: Sequence[Any]) -> list[int]:
    """The columns by the numbers in their titles, if all have one."""
    numbers = []
    for title in map(str, titles):
        if re.search(r"\brank\b.*\[.+\]$", title, re.IGNORECASE):
            raise refusal(
                f"the column {shown(title)} seems to hold ranks",
                'title each column with a partner alone, index the rows by agent, and pass layout="ranks"',
            )
        words = re.findall(r"[a-z]+|[0-9]{1,9}", title.lower())
        found = [_ORDINALS.index(word) + 1 for word in words if word in _ORDINALS]
        numbers.append(found or [int(word) for word in words if word.isdigit()])
    columns = list(range(len(titles)))
    return sorted(columns, key=numbers.__getitem__) if all(numbers) else columns
