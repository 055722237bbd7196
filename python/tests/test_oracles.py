"""Agreement with other libraries, and with brute force, on seeded instances."""

from itertools import combinations, combinations_with_replacement

import algmatch
import igraph
import networkx as nx
import pytest
from instances import as_sets, random_graph, random_market
from matching.games import HospitalResident, StableMarriage

import kdiverse

SEEDS = range(40)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_cuts_have_the_capacity_that_networkx_finds_and_separate_the_terminals(kind):
    for seed in SEEDS:
        graph = random_graph(seed, kind, most=4)
        merged = nx.DiGraph() if graph.is_directed() else nx.Graph()
        for u, v, capacity in graph.edges(data="capacity"):
            merged.add_edge(u, v, capacity=capacity + merged.get_edge_data(u, v, {}).get("capacity", 0))
        cuts = kdiverse.min_cuts(graph, 0, 1)
        assert cuts.capacity == nx.minimum_cut_value(merged, 0, 1)
        for cut in cuts.diverse(4).solutions:
            assert cut == tuple(list(graph.edges)[index] for index in cut.indices)
            assert sum(graph.edges[edge]["capacity"] for edge in cut) == cut.capacity == cuts.capacity
            assert not nx.has_path(nx.restricted_view(graph, [], cut), 0, 1)


def test_vertex_cuts_have_the_size_that_networkx_finds():
    for seed in SEEDS:
        graph = random_graph(seed, nx.Graph)
        cuts = kdiverse.min_cuts(graph, 0, 1, vertices=True)
        assert cuts.capacity == nx.node_connectivity(graph, 0, 1)
        assert all(not nx.has_path(nx.restricted_view(graph, cut, []), 0, 1) for cut in cuts)


def test_the_set_of_all_minimum_cuts_is_that_of_igraph():
    counts = []
    for seed in SEEDS:
        edges = list(random_graph(seed, nx.MultiDiGraph).edges(data="capacity"))
        graph = igraph.Graph([edge[:2] for edge in edges], directed=True)
        graph.es["capacity"] = [edge[2] for edge in edges]
        expected = as_sets(cut.cut for cut in graph.all_st_mincuts(0, 1, "capacity"))
        cuts = kdiverse.min_cuts(graph, 0, 1)
        assert as_sets(cut.indices for cut in cuts) == expected
        assert cuts.count() == len(list(cuts)) == len(expected)
        counts.append(len(expected))
    assert sum(count > 2 for count in counts) >= 10


def pairs_of(matched):
    return {
        (resident.name, hospital.name) for hospital, residents in matched.items() for resident in residents
    }


def test_the_extreme_matchings_are_those_of_matching():
    differing = 0
    for seed in SEEDS:
        market = random_market(seed)
        expected = [
            pairs_of(HospitalResident.create_from_dictionaries(*market).solve(side))
            for side in ("resident", "hospital")
        ]
        assert list(map(set, kdiverse.stable_matchings(*market).extremes())) == expected
        differing += expected[0] != expected[1]
    assert differing >= 10


def test_the_extreme_marriages_are_those_of_matching():
    for seed in SEEDS:
        left, right, _ = random_market(seed, 7, 7)
        for side, found in zip(
            ("suitor", "reviewer"), kdiverse.stable_matchings(left, right).extremes(), strict=True
        ):
            matched = StableMarriage.create_from_dictionaries(left, right).solve(side)
            assert dict(found) == {suitor.name: reviewer.name for suitor, reviewer in matched.items()}


def test_the_dictionary_of_algmatch_gives_its_extremes():
    for seed in SEEDS:
        left, right, seats = random_market(seed)
        market = {
            "residents": {int(name[1:]): [int(h[1:]) for h in choices] for name, choices in left.items()},
            "hospitals": {
                int(name[1:]): {"capacity": seats[name], "preferences": [int(r[1:]) for r in choices]}
                for name, choices in right.items()
            },
        }
        for side, found in zip(market, kdiverse.stable_matchings(market).extremes(), strict=True):
            matched = algmatch.HR(dictionary=market, optimised_side=side).get_stable_matching()[
                "resident_sided"
            ]
            assert {f"r{r}": f"h{h}" for r, h in found} == {r: h for r, h in matched.items() if h}


MEASURES = {
    "sum": lambda sets: sum(len(a ^ b) for a, b in combinations(sets, 2)),
    "cov": lambda sets: len(frozenset().union(*sets)),
}


@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize("solver", ["auto", "min-cost-flow", "max-flow"])
def test_the_value_is_the_best_of_all_triples(measure, solver):
    for seed in range(10):
        for family in (
            kdiverse.min_cuts(random_graph(seed), 0, 1),
            kdiverse.stable_matchings(*random_market(seed, 8, 4)),
        ):
            best = max(map(MEASURES[measure], combinations_with_replacement(as_sets(family), 3)))
            result = family.diverse(3, measure=measure, solver=solver)
            assert (result.value, result.bound, result.optimal) == (best, best, True)
            assert MEASURES[measure](list(map(frozenset, result.solutions))) == best
