"""A result's members beside the caller's own rows."""

from typing import Any

from ._arguments import is_a, is_frame
from ._errors import refusal
from ._spelling import Spelling
from ._subjects import Edges, Subject
from ._wording import shown


def joined(members: Any, given: Any, subject: Subject) -> Any:
    import pandas

    frames = [given] if is_frame(given) else given
    if not isinstance(frames, list | tuple) or not frames or not all(map(is_frame, frames)):
        raise refusal(f"join= takes a frame or a list of frames, not {shown(given)}")
    frames = list(map(_with_index_as_columns, frames))
    if isinstance(subject, Edges):
        edges = pandas.concat(frames, ignore_index=True)
        return _beside(members, edges.iloc[_edge_rows(members, edges)])
    # Each frame describes one kind of name, the people before the places.
    open_columns = [title for title in members.columns[1:3] if title in _NAMING] + ["supervisor"]
    for frame in frames:
        members = _beside(members, frame.iloc[_named_rows(members, frame, open_columns)])
    return members


_NAMING = ("vertex", "left", "right", "element", "order")


def _with_index_as_columns(frame: Any) -> Any:
    import pandas

    if is_a(frame, "polars", "DataFrame"):
        return pandas.DataFrame(frame.to_dict(as_series=False))
    index = frame.index
    is_plain = index.names == [None] and index.equals(pandas.RangeIndex(len(frame)))
    if is_plain or all(name in frame.columns for name in index.names):
        return frame
    return (frame.rename_axis("row") if index.names == [None] else frame).reset_index(allow_duplicates=True)


def _texts(values: Any) -> list[str]:
    return [text.strip() for text in Spelling().texts(list(values))]


def _edge_rows(members: Any, edges: Any) -> list[int]:
    """A frame that was sorted or filtered since would give each edge another's row."""
    rows: list[int] = members["index"].tolist()
    remedy = "give the frame of edges as it was read, with all its rows in order"
    if rows and max(rows) >= len(edges):
        raise refusal(
            f"the frame to join has {len(edges)} rows, but an edge has the index {max(rows)}", remedy
        )
    own = [set(_texts(row)) for row in edges.iloc[rows].itertuples(index=False)]
    ends = zip(_texts(members["from"]), _texts(members["to"]), strict=True)
    for row, cells, two in zip(rows, own, ends, strict=True):
        # Lines that were joined by their coordinates name no ends.
        if not cells.issuperset(two) and not all("," in end and end[-1].isdigit() for end in two):
            raise refusal(f"row {row} of the frame to join is not the edge {shown(two)}", remedy)
    return rows


def _named_rows(members: Any, frame: Any, open_columns: list[str]) -> list[int]:
    """Each member's row, by the first column that has every name of one kind just once."""
    columns = [_texts(column) for _, column in frame.items()]
    for title in [own for own in open_columns if own in members.columns]:
        names = _texts(members[title])
        for cells in columns:
            rows = {cell: row for row, cell in enumerate(cells)}
            if len(rows) == len(cells) and all(name in rows for name in names):
                open_columns.remove(title)
                return [rows[name] for name in names]
    raise refusal(
        "no column of the frame to join has each of the members' names, with a row for each name",
        "give a frame with one row for each node, person or place",
    )


def _beside(members: Any, rows: Any) -> Any:
    """A title that is taken gets "input_" before it, unless its column only repeats that one."""
    import pandas

    rows = rows.reset_index(drop=True)
    taken = [title for title in members.columns if title in rows.columns]
    repeats = [title for title in taken if _texts(rows[title]) == _texts(members[title])]
    rows = rows.drop(columns=repeats).rename(columns={title: f"input_{title}" for title in taken})
    both = pandas.concat([members, rows], axis=1)
    geometry = (
        getattr(rows, "active_geometry_name", None) if is_a(rows, "geopandas", "GeoDataFrame") else None
    )
    return both.set_geometry(geometry) if geometry in rows.columns else both
