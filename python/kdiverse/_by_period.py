"""A mapping whose people have a list for each period, as the table that says the same."""

from collections.abc import Iterator, Mapping
from typing import Any, TypeAlias

from ._arguments import is_mapping
from ._errors import refusal
from ._wording import shown

Row: TypeAlias = dict[Any, Any]


def has_periods(record: Any) -> bool:
    return isinstance(record, Mapping) and isinstance(record.get("periods"), Mapping)


def is_by_period(people: Any) -> bool:
    return isinstance(people, Mapping) and any(map(has_periods, people.values()))


def columns_by_period(people: Mapping[Any, Any], values: str | None) -> dict[Any, list[Any]]:
    """A row for each person and period; or with ``values``, the role of their numbers, for each place too."""
    rows = [own for person in people.items() for row in _rows(*person) for own in _listed(row, values)]
    titles = dict.fromkeys(title for row in rows for title in row)
    return {title: [row.get(title) for row in rows] for title in titles}


def _rows(name: Any, given: Any) -> Iterator[Row]:
    """A row without a period holds for all of them."""
    is_record = has_periods(given) or (isinstance(given, Mapping) and "preferences" in given)
    record = dict(given) if is_record else {"preferences": given}
    if "periods" in record and "preferences" in record:
        raise refusal(f'{shown(name)} has both "preferences" and "periods"', "keep one of the two keys")
    lists = record.pop("periods", None) or {None: record.pop("preferences", None)}
    return ({"name": name, "period": period, "preferences": own} | record for period, own in lists.items())


def _listed(row: Row, values: str | None) -> list[Row]:
    name, choices = row["name"], row["preferences"]
    if not values and is_mapping(choices):
        remedy = 'give a list; or pass scores=True, costs=True or layout="ranks"'
        raise refusal(f"{shown(name)} has a mapping in place of a list: {shown(choices)}", remedy)
    if not values:
        return [row]
    if choices is not None and not is_mapping(choices):
        raise refusal(f"{shown(name)} must have a {values} for each place, not {shown(choices)}")
    del row["preferences"]
    numbers = [] if choices is None else list(choices.items())
    return [row | {"place": place, values: own} for place, own in numbers or [(None, None)]]
