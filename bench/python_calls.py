"""A Python user's whole call, from objects in memory to ten solutions as objects."""

import sys
import time
import warnings
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

import instances
import networkx as nx
from matching.games import HospitalResident
from numpy.random import RandomState

import kdiverse

Outcome = TypeVar("Outcome")


def median(call: Callable[[], Outcome]) -> tuple[float, Outcome]:
    times = []
    for _ in range(3):
        start = time.perf_counter()
        outcome = call()
        times.append(time.perf_counter() - start)
    return sorted(times)[1], outcome


def ten(family: kdiverse.Family) -> tuple[Any, list[kdiverse.Solution]]:
    return family, family.diverse(10).solutions


def cut_times(name: str, seed: int) -> tuple[str, float, float]:
    arcs, graph = instances.FAMILIES[name](100_000, RandomState(seed)), nx.DiGraph()
    for tail, head, capacity in zip(*(column.tolist() for column in arcs), strict=True):
        graph.add_edge(tail, head, capacity=capacity + graph.get_edge_data(tail, head, {}).get("capacity", 0))
    ours, (cuts, _) = median(lambda: ten(kdiverse.min_cuts(graph, 0, 1)))
    theirs, (capacity, _) = median(lambda: nx.minimum_cut(graph, 0, 1))
    if cuts.capacity != capacity:
        sys.exit(f"{name}: kdiverse finds the capacity {cuts.capacity}, but NetworkX {capacity}")
    return f"{name}, {graph.number_of_edges():,} edges", ours, theirs


def matching_times(seed: int) -> tuple[str, float, float]:
    market = instances.schools(2000, RandomState(seed))
    residents = {f"r{r}": [f"h{h}" for h in ranked] for r, ranked in enumerate(market.left)}
    hospitals = {f"h{h}": [f"r{r}" for r in ranked] for h, ranked in enumerate(market.right)}
    given = residents, hospitals, dict(zip(hospitals, market.right_seats or (), strict=True))
    # `matching` copies its players recursively.
    sys.setrecursionlimit(100_000)
    ours, (family, _) = median(lambda: ten(kdiverse.stable_matchings(*given)))
    theirs, matched = median(lambda: HospitalResident.create_from_dictionaries(*given).solve())
    if set(family.extremes()[0]) != {(r.name, h.name) for h, placed in matched.items() for r in placed}:
        sys.exit("kdiverse and matching disagree on the residents' best matching")
    return "schools, 2,000 residents", ours, theirs


def rows(seed: int) -> Iterator[Sequence[object]]:
    warnings.simplefilter("ignore", kdiverse.Note)
    yield "Instance", "kdiverse, ten", "Peer", "Peer, one", "Speed-up"
    for name in "streets", "image", "weave", "hubs", "schools":
        label, ours, theirs = matching_times(seed) if name == "schools" else cut_times(name, seed)
        peer = "`matching`" if name == "schools" else "`networkx.minimum_cut`"
        yield label, f"{ours:.3f} s", peer, f"{theirs:.2f} s", f"{theirs / ours:.0f}x"
