"""A plan in any form that ``near=`` and ``keep=`` take, and the pairs that ``pin=`` fixes in a round."""

import dataclasses
from collections.abc import Mapping
from typing import Any

from ._arguments import is_blank, is_collection, is_table, refuse_unused
from ._errors import refusal, warn
from ._frames import Table, source_of
from ._options import TABLES, Options
from ._result import Result
from ._series import as_dict
from ._spelling import Spelling
from ._subjects import Pairs, Subject
from ._wording import shown


def members_of(subject: Subject, name: str, plan: Any, number: int | None) -> list[Any]:
    """Of a plan that is no table. ``name`` is its argument, and ``number`` chooses from a result."""
    plan = _solution(name, plan, number)
    if not is_collection(plan):
        raise refusal(f"{name}= takes a solution, a result, a frame or a path, not {shown(plan)}")
    if not isinstance(plan, Mapping):
        return list(plan)
    if not isinstance(subject, Pairs):
        raise refusal(f"{name}= takes a mapping only for a matching or a lattice", "give a list of members")
    return _pairs(plan.items())


def amended(subject: Subject, options: Options) -> Subject:
    """The same round with further pins, and with any plan to keep in place of the one that it had."""
    made, request, files = subject.input, subject.request, subject.files
    plan, number = options["keep"], options["keep_solution"]
    if pins := [subject.texts_of(pair) for pair in _pairs(map(subject.parts, options["pin"] or ()))]:
        made = made.with_pins(pins)
        request = request.changed({"pin": (request.options["pin"] or []) + pins})
    if plan is None:
        refuse_unused("needs keep= in the same call", keep_solution=number)
    else:
        if is_table(plan):
            source = source_of(TABLES["keep"], plan)
        else:
            source, number = _table(subject, _solution("keep", as_dict(plan, "keep"), number)).source(), None
        apart, request = request.apart(source), request.changed({"keep": source, "keep_solution": number})
        made, files = apart.native().kept_in(made, number), files + apart.paths
    return dataclasses.replace(subject, input=made, request=request, files=files)


def _solution(name: str, plan: Any, number: int | None) -> Any:
    if not isinstance(plan, Result):
        refuse_unused("applies only to results and files", **{f"{name}_solution": number})
        return plan
    number = number or plan.drawn
    if number is None and plan.distinct > 1:
        warn(
            f"this result holds {plan.distinct} solutions, and the first is taken as the plan;"
            f" {name}_solution=N chooses one"
        )
    if (number or 1) > len(plan.solutions):
        raise refusal(
            f"there is no solution {number} in this result", f"the last has the number {len(plan.solutions)}"
        )
    return plan.solutions[(number or 1) - 1]


def _pairs(entries: Any) -> list[tuple[Any, Any]]:
    """As `matching` and `algmatch` give them, a key may have a list of partners, or none."""
    return [
        (key, partner)
        for key, value in entries
        for partner in (value if isinstance(value, list | set) else [value])
        if not is_blank(partner)
    ]


def _table(subject: Subject, plan: Any) -> Table:
    """The pairs as the CSV output has them, so that the reader of plans judges them."""
    pairs = list(map(subject.texts_of, members_of(subject, "keep", plan, None)))
    if not pairs:
        raise refusal("the plan in keep= has no pairs", "leave it out", {"keep": None})
    columns = {title: [pair[side] for pair in pairs] for side, title in enumerate(("left", "right"))}
    if periods := getattr(plan, "periods", None):
        columns["period"] = list(periods)
    return Table(TABLES["keep"], list(columns), list(columns.values()), Spelling())
