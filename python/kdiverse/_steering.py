"""A plan to stay near, or amounts to keep low, in the plain form that questions and pickles hold."""

import dataclasses
from collections.abc import Mapping
from typing import Any

from . import _native
from ._amounts import spelled
from ._arguments import in_order, is_blank, is_collection, is_series, is_table, refuse_unused
from ._errors import InputWarning, Note, refusal, warn
from ._frames import source_of
from ._options import Options
from ._plain import unpacked
from ._plans import members_of
from ._request import request_of
from ._series import aligned, as_dict
from ._subjects import Edges, Pairs, Subject
from ._wording import shown

Steer = tuple[Any, ...]


def steering(subject: Subject, constraints: dict[str, Any], options: Options) -> tuple[Subject, list[Steer]]:
    """The subject to ask, and the steps in the order in which they apply after ``constraints``."""
    near, least, best_for = options["near"], options["least"], options["best_for"]
    if options["prefer_plan"] and any(step[0] == "least" for step in constraints.get("steering", ())):
        raise refusal("prefer_plan=True cannot follow least=", "give it first, or in the same call")
    steps: list[Steer] = []
    if near is None:
        refuse_unused("needs near= in the same call", **options.only("near_solution", "prefer_plan"))
    else:
        keys, lost = _plan(subject, near, options["near_solution"])
        steps.append(("near", keys, lost))
        # Amounts are kept only for what some solution holds, so the ties must be broken anew first.
        if options["prefer_plan"]:
            subject = dataclasses.replace(subject, settings=subject.settings | {"prefer_plan": keys})
    if not isinstance(least, str):
        refuse_unused("needs the title of its column in least=", least_from=options["least_from"])
    if least is not None:
        name = least if isinstance(least, str) else "the values given"
        steps.append(("least", name, *_costs(subject, name, least, options["least_from"])))
    return subject, steps + [("fewest",)] * ("fewest" in options) + [("best-for", best_for)] * (
        best_for is not None
    )


def _apart(subject: Subject, table: Any) -> _native.Request:
    if not is_table(table):
        raise refusal(f"least_from= must be a path or a frame, not {shown(table)}")
    return subject.request.apart(source_of("the frame", table)).native()


def _plan(subject: Subject, near: Any, number: int | None) -> tuple[list[int], list[str]]:
    """The keys of a plan's members, and the labels of those that the problem does not have."""
    if is_table(near):
        return subject.problem.read_plan(_apart(subject, near), number)
    members = members_of(subject, "near", near, number)
    if isinstance(near, Mapping):
        members = _facing(subject, members)
    found = subject.locate(members)
    lost = [
        " / ".join(subject.names_of(member)) for member, keys in zip(members, found, strict=True) if not keys
    ]
    return subject.problem.review_plan(([key for keys in found for key in keys], lost))


def _facing(subject: Subject, pairs: list[Any]) -> list[Any]:
    """A mapping's keys are of the left side, unless more pairs are known the other way round."""
    ways = [pairs, [pair[::-1] for pair in pairs]]
    straight, turned = (sum(map(bool, subject.locate(way))) for way in ways)
    if straight and turned:
        side = "right" if turned > straight else "left"
        warn(f'the keys in near= could be of either side, and are taken as "{side}"', Note)
    return ways[turned > straight]


def _costs(subject: Subject, name: str, least: Any, table: Any) -> tuple[list[int], list[str]]:
    """The keys of the members that some solution holds and that have an amount, and those amounts."""
    problem = subject.problem
    if table is not None:
        return problem.read_costs(least, _apart(subject, table), True)
    if isinstance(least, str) and subject.values_of is None:
        return problem.read_costs(least, subject.request.main().native(), False)

    in_all, in_some = problem.survey(request_of({"k": 1}), {"pins": []}).overview()[:2]
    keys = unpacked(in_all + in_some, "Q")
    if is_series(least):
        least = _of_series(subject, least)
    if isinstance(least, Mapping):
        amounts = _by_key(subject, least)
        values = [amounts.get(key) for key in keys]
    elif callable(least):
        values = list(map(least, subject.members(in_all + in_some)))
    else:
        every = (
            subject.values_of(least)
            if isinstance(least, str) and subject.values_of
            else _one_each(subject, least)
        )
        values = [every[key] for key in keys]
    known = [(key, value) for key, value in zip(keys, values, strict=True) if not is_blank(value)]
    # A field may hold numbers as text, as OSMnx writes them.
    texts = [value if isinstance(value, str) else spelled(value, "amount") for _, value in known]
    return problem.review_costs(name, ([key for key, _ in known], texts))


def _of_series(subject: Subject, series: Any) -> Any:
    """Its index has the members themselves, or else the rows of a table of edges."""
    index, rows = series.index, subject.rows
    is_by_row = index.nlevels == 1 and (rows is not None or index.dtype.kind in "iu")
    if not isinstance(subject, Edges) or not (is_by_row or (rows is not None and index.equals(rows))):
        return as_dict(series, "least")
    ordered = aligned(series, rows, "least")
    if ordered is not series:
        way = "to have it go by its order and not by its index, give least=series.tolist()"
        warn(
            f"the series in least= is put in the order of the frame; {way}",
            InputWarning,
            {"least": series.tolist()},
        )
    return ordered


def _by_key(subject: Subject, amounts: Mapping[Any, Any]) -> dict[int, Any]:
    found = subject.locate(list(amounts))
    if amounts and not any(found):
        raise refusal(f"the input has none of the members in least=, such as {shown(next(iter(amounts)))}")
    if unknown := [member for member, keys in zip(amounts, found, strict=True) if not keys]:
        warn(
            f"the input does not have {len(unknown)} of the members in least=, such as {shown(unknown[0])}",
            Note,
        )
    return {key: value for keys, value in zip(found, amounts.values(), strict=True) for key in keys}


def _one_each(subject: Subject, values: Any) -> list[Any]:
    if isinstance(subject, Pairs) or not is_collection(values):
        raise refusal(
            f"least= cannot take {shown(values)}",
            "give a field's name, a mapping from members, or a function of one",
        )
    values, count = in_order(values, "least="), subject.problem.element_count()
    if isinstance(subject, Edges) and 0 < count != len(values):
        # A row of the input may make several edges.
        rows = subject.input.records(range(count))[0]
        if len(values) == rows[-1] + 1:
            return [values[row] for row in rows]
    if len(values) != count:
        raise refusal(f"least= has {len(values)} values, not one for each of {count} {subject.kind}")
    return list(values)
