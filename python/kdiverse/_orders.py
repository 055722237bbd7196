"""Posets and lattices, from a file or from a mapping of the same shape."""

from collections.abc import Hashable, Mapping
from itertools import chain
from typing import Any

from . import _native
from ._amounts import amounts
from ._arguments import Path, in_order, refuse_unused
from ._errors import Note, refusal, warn
from ._family import Family, solved
from ._options import Options, checked
from ._plain import Numbering, texts
from ._request import Request
from ._subjects import KINDS
from ._wording import listed, shown


def poset(
    description: Mapping[str, Any] | Path, *, encoding: str | None = None, threads: int | None = None
) -> Family:
    """The solutions of any poset or ring family with a reduction map.

    Args:
        description: A path, or ``{"order": [(a, b), ...], "elements": [{"name": x, "enters": a,
            "leaves": b}, ...]}``. The pair ``(a, b)`` means that b needs a. An element is in an ideal's
            solution when the ideal holds ``enters`` (absent: always) but not ``leaves`` (absent: never
            leaves), and may have a ``weight``. ``"sets"``, whose unions and intersections are the
            ideals, may replace ``"order"``. With a list of ``"nodes"``, any other node is an error.
        encoding: That of the file.
        threads: How many work on this family. The default is all cores.

    Raises:
        InputError: It is not of that shape, or an element's ``leaves`` does not need its ``enters``.
    """
    return order("poset", checked(locals()))


def lattice(
    description: Mapping[str, Any] | Path, *, encoding: str | None = None, threads: int | None = None
) -> Family:
    """The closure of some solutions under taking the lower, or the higher, choice in every order.

    Args:
        description: A path, or ``{"orders": {name: [lowest, ..., highest], ...}, "solutions":
            [{name: value, ...}, ...]}``.
        encoding: That of the file.
        threads: How many work on this family. The default is all cores.

    Raises:
        InputError: It is not of that shape, or a solution does not choose one value of every order.
    """
    return order("lattice", checked(locals()))


def order(problem: str, options: Options) -> Family:
    description, kind, threads = options["description"], KINDS[problem], options["threads"] or 0
    if not isinstance(description, Mapping):
        request = Request(problem, [description], options)
        return solved(Family, kind(request.read(), {}, threads, files=request.paths, request=request))
    refuse_unused("applies only to files", encoding=options["encoding"])
    plain, tables = (_plain_poset if problem == "poset" else _plain_lattice)(description)
    return solved(Family, kind(_native.Input({"kind": problem, **plain}), {}, threads, tables))


def _fields(value: Any, what: str, required: list[str], optional: list[str]) -> list[Any]:
    known = required + optional
    if not isinstance(value, Mapping) or not set(required) <= value.keys() <= set(known):
        found = f"the keys {listed(value)}" if isinstance(value, Mapping) else shown(value)
        perhaps = f", and perhaps {listed(optional)}" if optional else ""
        raise refusal(f"{what} is a mapping with {listed(required)}{perhaps}; this has {found}")
    return [value.get(key) for key in known]


def _plain_poset(description: Mapping[str, Any]) -> tuple[dict[str, Any], list[Any]]:
    elements, declared, needs, sets = _fields(
        description, "a poset", ["elements"], ["nodes", "order", "sets"]
    )
    pairs = [] if needs is None else [in_order(pair, "a pair of nodes") for pair in _items(needs, "order")]
    if any(len(pair) != 2 for pair in pairs):
        raise refusal("each entry of the order must be two nodes", "write (a, b) to say that b needs a")
    if sets is not None:
        sets = [_items(nodes, "a set") for nodes in _items(sets, "sets")]
        if needs is not None or not sets:
            raise refusal("'sets' must hold a set, and cannot stand beside 'order'")
    rows = [
        _fields(element, "an element", ["name"], ["enters", "leaves", "weight"])
        for element in in_order(elements, "elements")
    ]
    names, weights = Numbering([row[0] for row in rows], "element"), [row[3] for row in rows]
    if declared is None:
        declared = _mentioned(
            list(chain(*pairs, *sets or ())), [node for row in rows for node in row[1:3] if node is not None]
        )
    nodes = Numbering(_items(declared, "nodes"), "node")
    plain = {
        "nodes": texts(nodes.objects),
        "order": [tuple(map(nodes.find, pair)) for pair in pairs],
        "sets": sets and [list(map(nodes.find, members)) for members in sets],
        "elements": texts(names.objects),
        "spans": [tuple(None if node is None else nodes.find(node) for node in row[1:3]) for row in rows],
    }
    if any(weight is not None for weight in weights):
        plain["weights"] = amounts(
            weights, "weight", lambda index: f"element {shown(rows[index][0])}", default=1
        )
    return plain, [list(names.objects)]


def _items(values: Any, what: str) -> list[Any]:
    """A set is sorted, since its own order changes from run to run."""
    return sorted(values, key=repr) if isinstance(values, set | frozenset) else in_order(values, what)


def _mentioned(ordered: list[Any], spanned: list[Any]) -> list[Hashable]:
    try:
        first, nodes = dict.fromkeys(ordered), list(dict.fromkeys(ordered + spanned))
    except TypeError as error:
        raise refusal(f"each node must be hashable: {error}") from None
    if 0 < len(first) < len(nodes):
        loose = listed(nodes[len(first) :])
        warn(
            f"only elements name these nodes: {loose}; list all in 'nodes' to have typos refused",
            Note,
        )
    return nodes


def _plain_lattice(description: Mapping[str, Any]) -> tuple[dict[str, Any], list[Any]]:
    orders, solutions = _fields(description, "a lattice", ["orders", "solutions"], [])
    solutions = in_order(solutions, "solutions")
    if not isinstance(orders, Mapping) or not orders or not solutions:
        raise refusal("a lattice needs a mapping of at least one order, and at least one solution")
    values = {
        name: Numbering(in_order(own, f"the order {shown(name)}"), "value") for name, own in orders.items()
    }
    for solution in solutions:
        if not isinstance(solution, Mapping) or solution.keys() != values.keys():
            raise refusal(
                f"the solution {shown(solution)} does not map every order, and only those, to a value"
            )
    tables = [list(values), *(own.objects for own in values.values())]
    plain = {
        "orders": texts(tables[0]),
        "values": list(map(texts, tables[1:])),
        "solutions": [[own.find(solution[name]) for name, own in values.items()] for solution in solutions],
    }
    return plain, tables
