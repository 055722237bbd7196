"""Seeded benchmark instances. In a graph, node 0 is the source and node 1 the sink."""

import json
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple, TextIO

import numpy as np
from numpy.random import RandomState
from numpy.typing import NDArray

Integers = NDArray[np.int64]


class Graph(NamedTuple):
    tails: Integers
    heads: Integers
    capacities: Integers

    @property
    def node_count(self) -> int:
        return int(max(self.tails.max(), self.heads.max())) + 1


class Market(NamedTuple):
    left: Sequence[Integers]
    right: Sequence[Integers]
    right_seats: list[int] | None = None
    left_seats: int = 1


def joined(*parts: tuple[Integers | int, Integers | int, Integers | int]) -> Graph:
    """Lots of (tails, heads, capacities), in which a single number stands for all."""
    lots = [np.broadcast_arrays(*map(np.atleast_1d, part)) for part in parts]
    return Graph(*(np.concatenate(column) for column in zip(*lots, strict=True)))


def grid(rows: int, columns: int) -> tuple[Integers, Integers, Integers]:
    ids = 2 + np.arange(rows * columns).reshape(rows, columns)
    return ids, np.r_[ids[:, :-1].ravel(), ids[:-1].ravel()], np.r_[ids[:, 1:].ravel(), ids[1:].ravel()]


def weave(size: int, rng: RandomState) -> Graph:
    """Crossing routes of mixed lengths: every forward arc lies in a minimum cut."""
    layers = 60
    width = max(4, size // (layers * 2))
    routes = width * 6
    stride = rng.choice([1, 2, 4, 12, 30], routes, p=[0.1, 0.2, 0.3, 0.25, 0.15])
    layer, lane = np.full(routes, -1), rng.randint(width, size=routes)
    at, steps = np.zeros(routes, int), []
    while len(at):
        layer = layer + rng.geometric(1 / stride)
        lane = (lane + rng.randint(-8, 9, len(at))) % width
        going = layer < layers
        to = np.where(going, 2 + lane * layers + layer, 1)
        steps.append((at, to, 1))
        at, layer, lane, stride = to[going], layer[going], lane[going], stride[going]
    back = size // 5
    layer, lane = rng.randint(3, layers, back), rng.randint(width, size=back)
    beside = (lane + rng.randint(-8, 9, back)) % width
    return joined(
        *steps, (2 + lane * layers + layer, 2 + beside * layers + layer - rng.randint(1, 4, back), 1)
    )


def streets(size: int, rng: RandomState) -> Graph:
    """A two-way street grid with 30% of its blocks closed, cut from west to east."""
    side = int((size / 2.8) ** 0.5)
    ids, u, v = grid(side, side)
    kept = rng.rand(len(u)) < 0.7
    return joined((u[kept], v[kept], 1), (v[kept], u[kept], 1), (0, ids[:, 0], 4), (ids[:, -1], 1, 4))


def roads(size: int, rng: RandomState) -> Graph:
    """A two-way grid of four classes of road, whose capacities seldom tie, cut from west to east."""
    side = int((size / 3.4) ** 0.5)
    ids, u, v = grid(side, side)
    kept = rng.rand(len(u)) < 0.85
    u, v = u[kept], v[kept]
    capacity = rng.choice([600, 1000, 1800, 3600], len(u)) + rng.randint(200, size=len(u))
    return joined((u, v, capacity), (v, u, capacity), (0, ids[:, 0], 20_000), (ids[:, -1], 1, 20_000))


def image(size: int, rng: RandomState) -> Graph:
    """Segmentation of a noisy picture, with small integer weights and many ties."""
    side = int((size / 5) ** 0.5)
    ids, u, v = grid(side, side)
    y, x = np.mgrid[:side, :side]
    signal = np.sin(x / 23) * np.cos(y / 31) + np.sin((x + y) / 57)
    pull = np.rint(signal + 3 * rng.randn(side, side)).astype(int).ravel()
    fore, back = pull > 0, pull < 0
    return joined(
        (u, v, 2), (v, u, 2), (0, ids.ravel()[fore], pull[fore]), (ids.ravel()[back], 1, -pull[back])
    )


def hubs(size: int, rng: RandomState) -> Graph:
    """A scale-free graph (Chung and Lu's model), cut between its two largest hubs."""
    nodes = size // 5
    weights = np.arange(1, nodes + 1) ** -0.6
    names = np.r_[0, 1, 2 + rng.permutation(nodes - 2)]
    u, v = names[rng.choice(nodes, (2, size // 2), p=weights / weights.sum())]
    return joined((u, v, 1), (v, u, 1))


def strip(size: int, rng: RandomState) -> Graph:
    """A two-way grid, 8 wide and very long, with random capacities."""
    ids, u, v = grid(size // 30, 8)
    capacities = rng.randint(1, 100, len(u))
    return joined((u, v, capacities), (v, u, capacities), (0, ids[0], 1000), (ids[-1], 1, 1000))


def ladders(size: int, _: RandomState) -> Graph:
    """After Cherkassky and Goldberg's AK networks: every unit needs a path of another length."""
    rungs = size // 6
    upper, lower, folded = np.split(2 + np.arange(4 * rungs + 4), [rungs + 1, 2 * rungs + 2])
    return joined(
        (upper[:-1], upper[1:], rungs + 1 - np.arange(rungs)),
        (upper, lower[0], 1),
        (lower[:-1], lower[1:], rungs + 1),
        (upper[-1], lower[-1], 1),
        (folded[:-1], folded[1:], rungs),
        (folded[:rungs], folded[::-1][:rungs], 1),
        (0, np.r_[upper[0], folded[0]], size),
        (np.r_[lower[-1], folded[-1]], 1, size),
    )


def uniform(size: int, rng: RandomState) -> Market:
    """Complete, uniformly random lists."""
    return Market(*([rng.permutation(size) for _ in range(size)] for _ in range(2)))


def rivals(size: int, rng: RandomState) -> Market:
    """Irving and Leather's opposed lists (the size a power of two), lightly shuffled."""
    ranks = np.arange(size)

    def jostled(ranked: Integers) -> Integers:
        return ranked[np.argsort(ranks + 1.5 * (rng.rand(size) < 0.002), kind="stable")]

    left = [jostled(agent ^ ranks) for agent in range(size)]
    return Market(left, [jostled((agent ^ ranks)[::-1]) for agent in range(size)])


def schools(size: int, rng: RandomState, left_seats: int = 1) -> Market:
    """Students list 12 nearby schools, and schools favour those who rank them low."""
    count = max(40, size // 100)
    home = rng.randint(count, size=size)
    choices = (home[:, None] + np.argsort(rng.rand(size, 30))[:, :12]) % count
    priority = (np.arange(12) + 2 * rng.randn(size, 12)).ravel()
    order = np.lexsort((-priority, choices.ravel()))
    ends = np.cumsum(np.bincount(choices.ravel(), minlength=count))
    seats = np.bincount(choices[:, :left_seats].ravel(), minlength=count).tolist()
    return Market(list(choices), np.split(order // 12, ends[:-1]), seats, left_seats)


def courses(size: int, rng: RandomState) -> Market:
    """As schools, but many-to-many: each student takes three."""
    return schools(size, rng, left_seats=3)


FAMILIES: dict[str, Callable[[int, RandomState], Graph | Market]] = {
    family.__name__: family
    for family in (weave, streets, roads, image, hubs, strip, ladders, uniform, rivals, schools, courses)
}
ENDINGS = {"uniform": "sm", "rivals": "sm", "schools": "hr", "courses": "json"}


def shuffled(graph: Graph, rng: RandomState) -> Graph:
    """The same graph with its inner nodes renamed, and its arcs reordered, at random."""
    names, order = np.r_[0, 1, 2 + rng.permutation(graph.node_count - 2)], rng.permutation(len(graph.tails))
    return Graph(names[graph.tails[order]], names[graph.heads[order]], graph.capacities[order])


def write_graph(graph: Graph, named: bool, out: TextIO) -> None:
    header = f"p max {graph.node_count} {len(graph.tails)}\nn 1 s\nn 2 t\n"
    out.write("from,to,capacity\n" if named else header)
    row = ("stop-{},stop-{},{}\n" if named else "a {} {} {}\n").format
    for start in range(0, len(graph.tails), 1_000_000):
        tails, heads, capacities = (column[start : start + 1_000_000] for column in graph)
        out.writelines(map(row, (tails + 1).tolist(), (heads + 1).tolist(), capacities.tolist()))


def write_market(market: Market, out: TextIO) -> None:
    left, right = ([(ranked + 1).tolist() for ranked in side] for side in (market.left, market.right))
    if market.left_seats > 1 and market.right_seats:
        seats = {"left": [market.left_seats] * len(left), "right": market.right_seats}
        capacities = {side: dict(enumerate(counts, 1)) for side, counts in seats.items()}
        json.dump(
            {"left": dict(enumerate(left, 1)), "right": dict(enumerate(right, 1)), "capacities": capacities},
            out,
        )
        return
    if market.right_seats:
        right = [[seats, *ranked] for seats, ranked in zip(market.right_seats, right, strict=True)]
    print(len(left), len(right), file=out)
    for side in (left, right):
        out.writelines(f"{agent} {' '.join(map(str, ranked))}\n" for agent, ranked in enumerate(side, 1))


def instance(folder: Path, name: str, seed: int) -> Path:
    """The file for `FAMILY-SIZE`, perhaps with `-shuffled` or `-named`, which is written once."""
    family, size, *form = name.split("-")
    path = folder / f"{name}-{seed}.{'csv' if 'named' in form else ENDINGS.get(family, 'max')}"
    if not path.exists():
        rng, draft = RandomState(seed), path.with_suffix(".draft")
        made = FAMILIES[family](int(size), rng)
        with draft.open("w") as out:
            if isinstance(made, Graph):
                write_graph(shuffled(made, rng) if "shuffled" in form else made, "named" in form, out)
            else:
                write_market(made, out)
        draft.rename(path)
    return path
