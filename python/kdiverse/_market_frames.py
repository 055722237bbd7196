"""Frames and arrays as a market's tables. The one question here is whether the index is a column."""

from numbers import Real
from typing import Any

from ._arguments import is_frame, is_mapping
from ._errors import refusal
from ._frames import Column, Table, columns_of, index_of, is_untitled, labels_of, objects_in
from ._options import TABLES, Options, values_role
from ._spelling import Spelling

_NAME_THE_INDEX = 'make them a named index, as with frame.rename_axis("agent")'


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
    name: str, frame: Any, spelling: Spelling, options: Options | None = None, other: Any = None
) -> Table:
    """Only a side has ``options``. ``other`` is then the other side, or the places."""
    frame = _with_titles_as_rows(frame)
    labels, columns, index = labels_of(frame), columns_of(frame), index_of(frame)
    is_positional = bool(labels) and is_untitled(labels)
    has_telling_index = any(own is not None or level.dtype.kind not in "iu" for own, level in index)
    if len(index) > 1 and None in frame.index.names:
        index = [(None, frame.index.tolist())]
    elif has_telling_index or not labels:
        pass
    elif options and _has_numbered_rows(name, labels, columns[0], options, other):
        labels = list(range(len(labels))) if is_positional else labels
        index = index or [(None, range(len(frame)))]
    elif (
        is_positional
        and index
        and columns[0].dtype.kind in "iuf"
        and options
        and options["layout"] != "long"
        and not options["roles"]
    ):
        raise refusal(
            "it is not clear where this frame has its agents",
            f"{_NAME_THE_INDEX}; or pass scores=True for scores",
            {"scores": True},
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


def _has_numbered_rows(name: str, labels: list[Any], first: Column, options: Options, other: Any) -> bool:
    """Whether it is a matrix whose rows have nothing but their numbers for names."""
    titles = set(map(str, labels))
    roles, numbers = set(), []
    for target, role in options["roles"] or ():
        own = target.removeprefix(f"{name}:")
        if own in titles:
            roles.add(role)
        # A bare number is about the first table.
        elif own.replace("-", "", 1).isdecimal() and (own != target or name != TABLES["right"]):
            roles.add(role)
            numbers.append(int(own.rpartition("-")[2] or 0))
    if max(numbers, default=0) > len(labels):
        # As `inspect` states it, with the index as the first column.
        return True
    has_values = values_role(options) or roles & {"rank", "score", "cost"}
    if "name" in roles or not has_values or _starts_with_names(labels, first, options, other):
        return False
    if numbers:
        raise refusal(
            f"no column of {name} holds names, so it is not clear whether roles= counts its index as one",
            f"give roles= the columns' titles; or if the rows' numbers are their names, {_NAME_THE_INDEX}",
        )
    return True


def _starts_with_names(labels: list[Any], column: Column, options: Options, other: Any) -> bool:
    """Whether a matrix's first column names its rows, as after ``read_csv``, and is not about a partner."""
    if is_untitled(labels) or not isinstance(labels[0], str):
        return False
    values, others, words = objects_in(column), possible_agents(other), dict(options["values"] or ())
    if all(isinstance(value, str) and value in words for value in values):
        return False
    if not all(isinstance(value, Real) for value in values) or labels[0] in ("", "Unnamed: 0"):
        return True
    if labels[0] in map(str, others):
        return False
    are_ids = len(set(values)) == len(values) and all(value % 1 == 0 for value in values)
    # Two matrices with the same titles have the same ids down their rows, but not the same scores.
    is_twin = is_frame(other) and labels_of(other) == labels
    return are_ids and (not is_twin or set(others) == set(values))
