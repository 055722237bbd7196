"""A series goes by its index, a cell like a list is a list, and a sparse matrix holds only what it stores."""

from collections import deque
from decimal import Decimal

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import scipy.sparse
from instances import as_sets
from scipy.sparse.csgraph import min_weight_full_bipartite_matching

import kdiverse

EDGES = pd.DataFrame({"from": ["s", "a", "s"], "to": ["a", "t", "t"]})
CAPACITIES = pd.Series([1, 5, 7])


@pytest.mark.parametrize("labels", [[0, 1, 2], [30, 10, 20], list("xyz"), [(1, "a"), (1, "b"), (2, "a")]])
def test_capacities_and_weights_go_by_their_index(labels):
    index = pd.Index(labels)
    frame, values = EDGES.set_axis(index), CAPACITIES.set_axis(index)
    for edges, series in (frame.sort_values("from"), values), (frame, values[::-1]):
        assert kdiverse.min_cuts(edges, "s", "t", capacity=series).capacity == 8
        assert kdiverse.min_cuts(edges, "s", "t", weight=series).diverse(2).value == 1 + 5


@pytest.mark.parametrize(
    ("rows", "labels", "message"),
    [
        ([0, 1, 2], [0, 1, 5], "it lacks 2"),
        ([0, 1, 2], [0, 1, 2, 3], "it adds 3"),
        (list("xyz"), [0, 1, 2], "it lacks 'x'"),
        ([0, 1, 2], [0, 1, 1], "series in capacity= repeats 1"),
        ([0, 0, 1], [0, 1, 2], "rows beside capacity= repeats 0"),
    ],
)
def test_indexes_that_differ_or_repeat_are_refused(rows, labels, message):
    with pytest.raises(kdiverse.InputError, match=message):
        kdiverse.min_cuts(EDGES.set_axis(rows), "s", "t", capacity=pd.Series(1, labels))


def test_a_frames_own_column_fits_it_even_if_its_index_repeats():
    frame = EDGES.set_axis([0, 0, 1])
    assert kdiverse.min_cuts(frame, "s", "t", capacity=CAPACITIES.set_axis(frame.index)).capacity == 8


def test_beside_a_graph_a_series_goes_by_the_edges_ends():
    pairs = pd.Series({("t", "s"): 7, ("a", "t"): 5, ("s", "a"): 1})
    assert kdiverse.min_cuts(nx.Graph(EDGES.values.tolist()), "s", "t", capacity=pairs).capacity == 8
    graph = nx.MultiDiGraph([("s", "a"), ("s", "a"), ("a", "t")])
    keyed = pd.Series({("a", "t", 0): 9, ("s", "a", 1): 2, ("s", "a", 0): 1})
    assert kdiverse.min_cuts(graph, "s", "t", capacity=keyed).capacity == 3


def test_beside_rows_without_an_index_a_shuffled_series_draws_a_warning():
    with pytest.warns(kdiverse.InputWarning, match="by its order, not by its index"):
        assert kdiverse.min_cuts(EDGES.values.tolist(), "s", "t", capacity=CAPACITIES[::-1]).capacity == 6


def test_amounts_to_keep_low_go_by_their_index():
    frame = pd.DataFrame({"from": ["s", "a", "b"], "to": ["a", "b", "t"]}, index=["P1", "P2", "P3"])
    with pytest.warns(kdiverse.InputWarning, match="put in the order of the frame"):
        cuts = kdiverse.min_cuts(frame, "s", "t").restrict(least=pd.Series({"P2": 2, "P1": 5, "P3": 9}))
    assert list(cuts) == [(("a", "b"),)]


def test_costs_of_nodes_go_by_their_index():
    chain, nodes = [("s", "a"), ("a", "b"), ("b", "t")], pd.DataFrame({"node": list("sabt")})
    costs = pd.Series([9, 3, 2, 9])[::-1]
    cuts = kdiverse.min_cuts(pd.DataFrame(chain), "s", "t", vertices=True, nodes=nodes, vertex_cost=costs)
    assert list(cuts) == [("b",)]
    for graph in chain, pd.DataFrame(chain):
        with pytest.raises(kdiverse.InputError, match="vertex_cost= repeats 'a'"):
            kdiverse.min_cuts(graph, "s", "t", vertices=True, vertex_cost=pd.Series([1, 2, 3], list("aab")))


def test_priorities_and_vetoes_go_by_their_index():
    people = pd.DataFrame({"name": ["ana", "bo"], "choice 1": "x", "choice 2": "y"})
    places, expected = {"x": 1, "y": 1}, {frozenset({("ana", "y"), ("bo", "x")})}
    for options in {"priority": pd.Series([1, 2])[::-1]}, {"priority_rank": pd.Series([2, 1])[::-1]}:
        assert as_sets(kdiverse.stable_matchings(people, capacities=places, **options)) == expected
    assert as_sets(kdiverse.assignments(people, places, veto=pd.Series(["x", None])[::-1])) == expected
    with pytest.raises(kdiverse.InputError, match="capacities= repeats 'x'"):
        kdiverse.assignments(people, pd.Series([1, 2, 1], list("xxy")))


LISTS = {
    "tuple": tuple,
    "deque": deque,
    "iterator": iter,
    "keys": lambda own: dict.fromkeys(own).keys(),
    "NumPy": np.array,
    "extension array": pd.array,
    "categorical": pd.Categorical,
    "index": pd.Index,
    "series": lambda own: pd.Series(own, index=range(7, 7 + len(own))),
    "polars": pl.Series,
}


def column_of(cells):
    column = np.empty(len(cells), object)
    for place, cell in enumerate(cells):
        column[place] = cell
    return column


@pytest.mark.parametrize("kind", LISTS)
@pytest.mark.parametrize("places", [("x, y", "z"), (30, 40)])
def test_whatever_is_like_a_list_is_one(kind, places):
    def cells():
        return column_of([LISTS[kind](list(places)), LISTS[kind](list(places[:1]))])

    for people in (
        pd.DataFrame({"name": ["ana", "bo"], "preferences": cells()}),
        pd.Series(cells(), ["ana", "bo"]),
        dict(zip(["ana", "bo"], cells(), strict=True)),
    ):
        assert list(kdiverse.assignments(people)) == [(("ana", places[1]), ("bo", places[0]))]


@pytest.mark.parametrize("kind", ["str", "string", "category", object])
def test_lists_from_grouping(kind):
    rows = {"name": ["ana", "ana", "bo"], "place": ["x", "y", "x"]}
    grouped = pd.DataFrame(rows).astype({"place": kind}).groupby("name")["place"].unique()
    from_polars = pl.DataFrame(rows).group_by("name", maintain_order=True).agg("place")
    for people in grouped, grouped.reset_index(), grouped.to_frame(), from_polars:
        assert list(kdiverse.assignments(people)) == [(("ana", "y"), ("bo", "x"))]
        assert list(kdiverse.stable_matchings(people, {"x": ["bo", "ana"], "y": ["ana"]})) == [
            (("ana", "y"), ("bo", "x"))
        ]


def test_a_set_in_a_cell_is_a_tie():
    for titles in ["preferences"], ["choice 1", "choice 2"]:
        people = pd.DataFrame([["ana", {"x", "y"}, "z"][: 1 + len(titles)]], columns=["name", *titles])
        assert as_sets(kdiverse.assignments(people)) == {frozenset({("ana", place)}) for place in "xy"}


def test_a_cell_without_a_sound_reading_is_refused_unless_it_is_unused():
    people = pd.DataFrame({"name": ["ana"], "choice 1": [{"x": 1, "y": 2}]})
    for given in people, {"ana": [{"x": 1}]}:
        with pytest.raises(kdiverse.InputError, match="a dict cannot be a name"):
            kdiverse.assignments(given)
    assert list(kdiverse.assignments(people.set_axis(["name", "extra"], axis=1).assign(choice="x"))) == [
        (("ana", "x"),)
    ]
    with pytest.raises(kdiverse.InputError, match="a list cannot be a name"):
        kdiverse.min_cuts(pd.DataFrame({"from": ["s", "s"], "to": [["a", "t"], "t"]}), "s", "t")


@pytest.mark.parametrize("family", ["array", "matrix"])
@pytest.mark.parametrize("form", ["coo", "csr", "csc", "lil", "dok", "dia", "bsr"])
def test_a_sparse_matrix_rules_out_what_it_does_not_store(form, family):
    # Filled with zeros, the other diagonal would be best. Nobody lists the last place, and one lists nothing.
    stored = getattr(scipy.sparse, f"coo_{family}")(([-1, -2.5], ([0, 1], [1, 2])), shape=(3, 4))
    matrix = stored.tobsr((1, 1)) if form == "bsr" else stored.asformat(form)
    if form == "dia":
        matrix = type(matrix)(([[9, -1, -2.5, 0]], [1]), shape=(3, 4))
    pairs = ((0, 1), (1, 2), (2, 3)) if form == "dia" else ((0, 1), (1, 2))
    [best] = kdiverse.assignments(matrix, scores=True)
    assert (best, best.total) == (pairs, Decimal("-3.5"))
    assert list(kdiverse.stable_matchings(matrix, matrix, scores=True)) == [pairs]


def test_a_stored_zero_is_a_score_and_entries_at_one_place_add_up():
    matrix = scipy.sparse.coo_array(([0, 2, 2, 3], ([0, 1, 1, 1], [0, 1, 1, 2])), shape=(2, 3))
    assert [(best, best.total) for best in kdiverse.assignments(matrix, scores=True)] == [
        (((0, 0), (1, 1)), 4)
    ]
    [cheapest] = kdiverse.assignments(matrix, costs=True)
    assert (cheapest, cheapest.total_cost) == (((0, 0), (1, 2)), 3)
    assert matrix.nnz == 4
    with pytest.raises(kdiverse.InputError, match="scores=True"):
        kdiverse.assignments(matrix)


def test_sparse_sides_give_the_matchings_of_their_mappings():
    draw = np.random.default_rng(1)
    for _ in range(10):
        is_stored = draw.random((5, 6)) < 0.6
        cells = [draw.permutation(30).reshape(5, 6) + 1 for _ in range(2)]
        left, right = (scipy.sparse.csr_array(own * is_stored) for own in cells)
        mappings = [
            {agent: {other: own for other, own in enumerate(row) if own} for agent, row in enumerate(rows)}
            for rows in (left.toarray().tolist(), right.T.toarray().tolist())
        ]
        for way in "scores", "costs":
            expected = as_sets(kdiverse.stable_matchings(*mappings, **{way: True}))
            for sides in (left, right), (left, right.T), (mappings[0], right), (left, mappings[1]):
                assert as_sets(kdiverse.stable_matchings(*sides, **{way: True})) == expected


def test_a_sparse_matrix_too_large_to_fill_has_the_least_cost_of_scipy():
    size, draw = 30_000, np.random.default_rng(2)
    rows = np.arange(size).repeat(2)
    columns = np.column_stack([np.arange(size), draw.permutation(size)]).ravel()
    matrix = scipy.sparse.csr_array((draw.integers(1, 50, 2 * size), (rows, columns)))
    best = kdiverse.assignments(matrix, costs=True).diverse(1).solutions[0]
    assert best.total_cost == matrix[min_weight_full_bipartite_matching(matrix)].sum()
