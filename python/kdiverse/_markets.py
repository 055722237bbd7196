"""Two sides' preferences among a caller's own objects, linked by what those are, not by how they print."""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from itertools import accumulate, chain, islice
from numbers import Real
from typing import Any

from . import _native
from ._arguments import in_order, is_array, is_blank, is_bool, is_collection, is_mapping
from ._errors import refusal, warn
from ._options import Options, values_role
from ._plain import Numbering, packed, texts
from ._scale import Scale
from ._series import as_dict
from ._subjects import Pairs
from ._wording import listed, shown, suggestion

_UNLIMITED = 2**32 - 1
_SAME_NAMES = "check that the sides belong together, and name each agent by the same object"
_RECORD_KEYS = {"preferences", "capacity"}


def linked(
    titles: list[str], sides: list[Any], seats: list[Any], options: Options
) -> tuple[_native.Input, list[Sequence[Hashable]]]:
    """The market and each side's agents. ``seats`` has each argument or key that gives capacities."""
    noun, skip_unknown = values_role(options), "skip_unknown" in options
    scale = Scale(noun, options["unacceptable"]) if noun else None
    agents: list[Sequence[Hashable]] = [range(len(side)) if is_array(side) else list(side) for side in sides]
    known = _numberings(agents)
    given = _capacities(seats, known, titles, skip_unknown)
    plain: dict[str, Any] = {"kind": "market"}
    for place, (key, side) in enumerate(zip(("left", "right"), sides, strict=True)):
        capacities = [1] * len(side)
        if scale and is_array(side):
            plain[key] = scale.lists(side, known[1 - place])
        else:
            lists = list(side.values())
            for position, (agent, value) in enumerate(side.items()):
                if type(value) is not list:
                    lists[position], capacities[position] = _list_and_capacity(agent, value, scale)
            plain[key] = _linked(agents[place], lists, known[1 - place], skip_unknown)
        for position, own in given[place].items():
            capacities[position] = own
        plain[key] |= {
            "title": titles[place],
            "names": texts(agents[place]),
            "capacities": packed(capacities),
        }
    return _native.Input(plain), agents


def with_capacities(
    made: _native.Input, agents: list[Sequence[Hashable]], seats: list[Any], skip_unknown: bool
) -> _native.Input:
    """The same capacities, for a market that the extension has read."""
    return made.with_capacities(_capacities(seats, _numberings(agents), made.titles(), skip_unknown))


def _numberings(agents: list[Sequence[Hashable]]) -> list[Numbering]:
    return list(map(Numbering, agents, Pairs.part_nouns))


def _list_and_capacity(agent: Hashable, value: Any, scale: Scale | None) -> tuple[list[Any], int]:
    record = value if isinstance(value, Mapping) and is_record(value) else {"preferences": value}
    value = record["preferences"]
    if scale and is_mapping(value):
        value = scale.tiers(agent, value)
    elif isinstance(value, Mapping):
        message = f"{shown(agent)} has a mapping in place of a list: {shown(value)}"
        if not all(isinstance(own, Real | Decimal) or is_blank(own) for own in value.values()):
            raise refusal(message, 'give a list, or put it under the key "preferences"')
        remedy = 'pass scores=True if higher is better, or layout="ranks" if lower is'
        raise refusal(message, remedy, {"scores": True}, {"layout": "ranks"})
    choices = [] if is_blank(value) else in_order(value, f"the preferences of {shown(agent)}")
    return choices, _seats(agent, record.get("capacity", 1))


def is_record(value: Mapping[Any, Any]) -> bool:
    """Whether it is an agent in the style of algmatch."""
    return "preferences" in value and value.keys() <= _RECORD_KEYS


def has_other_keys(side: Any) -> bool:
    """Whether an agent has keys beside its preferences that only the reader of documents can judge."""
    if not isinstance(side, Mapping) or set(map(type, side.values())) <= {list, tuple}:
        return False
    return any(
        isinstance(own, Mapping) and "preferences" in own and not is_record(own) for own in side.values()
    )


def _linked(
    agents: Sequence[Hashable], lists: list[Any], others: Numbering, skip_unknown: bool
) -> dict[str, bytes]:
    try:
        partners = list(map(others.positions.__getitem__, chain.from_iterable(lists)))
    except (KeyError, TypeError):
        return _linked_with_ties(agents, lists, others, skip_unknown)
    starts = accumulate(map(len, lists), initial=0)
    return {"starts": packed(starts), "partners": packed(partners), "tied": bytes(len(partners))}


def _linked_with_ties(
    agents: Sequence[Hashable], lists: list[Any], others: Numbering, skip_unknown: bool
) -> dict[str, bytes]:
    starts, tied, skipped = [0], bytearray(), {}
    partners: list[int] = []
    for agent, entries in zip(agents, lists, strict=True):
        for entry in entries:
            first = len(partners)
            for name in _tier(entry, others):
                if (partner := others.get(name)) is not None:
                    tied.append(len(partners) > first)
                    partners.append(partner)
                elif is_blank(name):
                    # pandas pads short lists.
                    continue
                elif skip_unknown and isinstance(name, Hashable):
                    skipped[shown(name)] = name
                else:
                    raise _unknown(lists, agent, name, others)
        starts.append(len(partners))
    if skipped and not partners:
        raise refusal(f"no name in these lists is a {others.noun}: {listed(skipped.values())}", _SAME_NAMES)
    if skipped:
        warn(f"skipped names that belong to nobody: {listed(skipped.values())}")
    return {"starts": packed(starts), "partners": packed(partners), "tied": bytes(tied)}


def _unknown(lists: list[Any], agent: Hashable, name: Any, others: Numbering) -> Exception:
    """Skipping is sound only for the odd stray name."""
    entries = islice(chain.from_iterable(lists), 10_000)
    are_known = [others.get(own) is not None for entry in entries for own in _tier(entry, others)]
    message = f"{shown(agent)} lists {shown(name)}, who is not a {others.noun}"
    guess = suggestion(name, others.objects)
    if 2 * sum(are_known) < len(are_known):
        return refusal(message, f"{guess} Most are unknown: {_SAME_NAMES}")
    return refusal(
        message, f"{guess} To leave such names out, pass skip_unknown=True", {"skip_unknown": True}
    )


def _tier(entry: Any, others: Numbering) -> Iterable[Any]:
    if type(entry) is list:
        return entry
    if others.get(entry) is not None or not is_collection(entry) or isinstance(entry, Mapping):
        return [entry]
    if isinstance(entry, set | frozenset):
        # A set's own order changes from run to run.
        return sorted(entry, key=lambda name: others.get(name) or 0)
    # Where agents are tuples, an unknown tuple is a mistyped agent and not a tie.
    is_tie = not isinstance(entry, tuple) or any(others.get(name) is not None for name in entry)
    return in_order(entry, "a tie") if is_tie else [entry]


def _seats(agent: Hashable, seats: Any) -> int:
    is_number = isinstance(seats, Real | Decimal) and not is_bool(seats) and seats == seats
    if not is_number or seats < 0 or (seats != math.inf and seats != int(seats)):
        raise refusal(
            f"the capacity of {shown(agent)} is {shown(seats)}",
            "give a whole number that is 0 or more, or inf",
        )
    return int(min(seats, _UNLIMITED))


def _capacities(
    seats: list[Any], known: list[Numbering], titles: Sequence[str], skip_unknown: bool
) -> list[dict[int, int]]:
    """By side and position. Each of ``seats`` is for one side, or maps each side's title to its own."""
    places = {"left": 0, "right": 1, titles[0]: 0, titles[1]: 1}
    parts: list[tuple[int, Any]] = []
    for given in seats:
        if not isinstance(given, Mapping):
            parts.append((1, given))
        elif all(
            key in places and (is_collection(value) or all(side.get(key) is None for side in known))
            for key, value in given.items()
        ):
            parts += [(places[key], as_dict(value, "capacities")) for key, value in given.items()]
        else:
            parts += enumerate(_split(given, known, skip_unknown))
    found: list[dict[int, int]] = [{}, {}]
    for place, given in parts:
        side, count = known[place], len(known[place].objects)
        if not is_mapping(given):
            values = in_order(given, "capacities") if is_collection(given) else [given] * count
            if len(values) != count:
                raise refusal(f"there are {len(values)} capacities for {count} {side.noun}s")
            given = dict(zip(side.objects, values, strict=True))
        if unknown := [name for name in given if skip_unknown and side.get(name) is None]:
            warn(f"skipped the capacities of names that belong to nobody: {listed(unknown)}")
        found[place] |= {
            side.find(name): _seats(name, own) for name, own in given.items() if name not in unknown
        }
    return found


def _split(
    given: Mapping[Any, Any], numberings: list[Numbering], skip_unknown: bool
) -> list[Mapping[Any, Any]]:
    """Capacities for exactly the right side are its own, as in `matching`, whatever the left is called."""
    left, right = (known.positions for known in numberings)
    if given.keys() == right.keys():
        return [{}, given]
    for name in given:
        if name in left and name in right:
            raise refusal(
                f"{shown(name)} has a capacity, but is a name on both sides",
                'write capacities={"right": {...}}, or likewise for "left"',
            )
        if name not in left and name not in right and not skip_unknown:
            raise refusal(
                f"{shown(name)} has a capacity, but is on neither side", suggestion(name, chain(right, left))
            )
    return [
        {name: seats for name, seats in given.items() if (name in left) == is_left}
        for is_left in (True, False)
    ]
