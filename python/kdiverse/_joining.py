"""A result's members beside the caller's own rows."""

import re
import struct
from typing import Any

from ._arguments import is_a, is_frame
from ._errors import refusal
from ._spelling import Spelling
from ._subjects import Edges, Subject
from ._wording import shown

_NAMING = ("vertex", "left", "right", "supervisor", "element", "order")
_PERSON = ("Person",)
_NAME_TITLES = ("id", "name", "node", "node_id", "osmid")


def joined(members: Any, given: Any, subject: Subject, by_person: bool) -> Any:
    import pandas

    frames = [given] if is_frame(given) else given
    if not isinstance(frames, list | tuple) or not frames or not all(map(is_frame, frames)):
        raise refusal(f"join= takes a frame or a list of frames, not {shown(given)}")
    frames = list(map(_with_index_as_columns, frames))
    if isinstance(subject, Edges):
        edges = pandas.concat(frames, ignore_index=True)
        return _beside(members, edges.iloc[_edge_rows(members, edges, subject.input.is_joined_by_place())])
    # Each column of names, with the titles that say that a frame is about those.
    kinds = {
        title: {title.lower()} for title in members.columns if title in (_PERSON if by_person else _NAMING)
    }
    for side, title in zip(
        ("left", "right"), subject.input.titles() if "left" in kinds else (), strict=False
    ):
        kinds[side].add(title.lower())
    for frame in frames:
        members = _beside(members, frame.iloc[_named_rows(members, frame, kinds)])
    return members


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


def _edge_rows(members: Any, edges: Any, is_joined_by_place: bool) -> list[int]:
    """A frame that was sorted or filtered since would give each edge another's row."""
    rows: list[int] = members["index"].tolist()
    remedy = "give the frame of edges as it was read, with all its rows in order"
    if rows and max(rows) >= len(edges):
        raise refusal(
            f"the frame to join has {len(edges)} rows, but an edge has the index {max(rows)}", remedy
        )
    ends = zip(_texts(members["from"]), _texts(members["to"]), strict=True)
    for row, cells, two in zip(rows, edges.iloc[rows].itertuples(index=False), ends, strict=True):
        if not (_has_places(cells, two) if is_joined_by_place else set(_texts(cells)).issuperset(two)):
            raise refusal(f"row {row} of the frame to join is not the edge {shown(two)}", remedy)
    return rows


def _has_places(cells: Any, places: tuple[str, str]) -> bool:
    """Whether a row has the coordinates of both places, as a geometry, numbers, text or hex digits."""
    text = " ".join(str(getattr(cell, "__geo_interface__", cell)) for cell in cells)
    numbers = set(map(float, re.findall(r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?", text)))
    wanted = (float(number) for place in places for number in place.split(","))
    return all(own in numbers or struct.pack("<d", own).hex() in text.lower() for own in wanted)


def _named_rows(members: Any, frame: Any, kinds: dict[str, set[str]]) -> list[int]:
    """Each member's row, by a column that has every name of one kind just once. That kind is then used up.

    Numbered people fit any column of such numbers, so where columns disagree, their titles must decide.
    """
    fits = []
    for title, column in frame.items():
        rows = {cell: row for row, cell in enumerate(_texts(column))}
        for kind in kinds if len(rows) == len(frame) else ():
            found = [rows.get(name, -1) for name in _texts(members[kind])]
            if -1 not in found:
                fits.append((kind, title, found))
    fits = (
        [fit for fit in fits if str(fit[1]).lower() in kinds[fit[0]]]
        or [fit for fit in fits if str(fit[1]).lower() in _NAME_TITLES]
        or fits
    )
    if not fits:
        raise refusal(
            "no column of the frame to join has each of the members' names, with a row for each name",
            "give a frame with one row for each node, person or place",
        )
    kind, title, found = fits[0]
    if other := next((fit for fit in fits if fit[2] != found), None):
        raise refusal(
            f"the frame could join by {shown(title)} as {kind}, or by {shown(other[1])} as {other[0]}",
            f"rename the right column, as in frame.rename(columns={{{shown(title)}: {shown(kind)}}})",
        )
    del kinds[kind]
    return found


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
