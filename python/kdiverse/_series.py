"""A pandas series beside something else. It goes by its index, as everywhere in pandas."""

from typing import Any

from ._arguments import is_series
from ._errors import InputWarning, refusal, warn
from ._wording import shown


def as_dict(given: Any, name: str) -> Any:
    """A series as a mapping from its index. Anything else stays as it is."""
    if not is_series(given):
        return given
    _refuse_repeats(given.index, f"the index of the series in {name}=", "keep one row for each label")
    return dict(given.items())


def aligned(series: Any, rows: Any, name: str) -> Any:
    """A series in the order of some rows. ``rows`` is their index, or None if they have none."""
    index, by_order = series.index, f"give {name}=series.tolist() if it is in the order of the rows"
    if rows is None:
        if index.dtype.kind in "iu" and not index.is_monotonic_increasing:
            way = {name: series.tolist()}
            warn(f"the series in {name}= goes by its order, not by its index; {by_order}", InputWarning, way)
        return series
    if index.equals(rows):
        return series
    _refuse_repeats(index, f"the index of the series in {name}=", by_order)
    _refuse_repeats(rows, f"the index of the rows beside {name}=", by_order)
    places = {label: place for place, label in enumerate(index)}
    order = [places.pop(label, None) for label in rows]
    if None in order or places:
        label, fault = (
            (rows.tolist()[order.index(None)], "lacks") if None in order else (next(iter(places)), "adds")
        )
        raise refusal(
            f"the index of the series in {name}= is not that of the rows: it {fault} {shown(label)}",
            f"select the same rows of both; or {by_order}",
        )
    return series.iloc[order]


def _refuse_repeats(index: Any, what: str, remedy: str) -> None:
    if index.has_duplicates:
        raise refusal(f"{what} repeats {shown(index[index.duplicated()].tolist()[0])}", remedy)
