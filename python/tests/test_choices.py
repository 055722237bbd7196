"""Cuts within a gap, margins, sides, the closest two and steering, and advice that works when followed."""

import io
import itertools
import json
import pickle
import random
import re
from decimal import Decimal
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest
from instances import LATTICE, LEFT, POSET, RIGHT, ROUTES, as_sets, ends, random_graph, random_market

import kdiverse

EXAMPLES = Path(__file__).parents[2] / "examples"
# The only minimum cut costs 20. The others cost 21, 40 and 41.
UNIQUE = [("s", "a", 10), ("a", "t", 11), ("s", "b", 10), ("b", "t", 30)]


def town(**options):
    return kdiverse.min_cuts(EXAMPLES / "town-roads.csv", "Stadium", "Motorway", **options)


def document(result):
    out = io.StringIO()
    result.save(out, format="json")
    return json.loads(out.getvalue())


def named_in(advice):
    """The arguments that a piece of advice names, as a caller would type them."""
    return {name: json.loads(value) for name, value in re.findall(r'(\w+)=("[^"]*"|\d+)', advice)}


def test_within_gives_the_limit_the_excess_and_the_sides():
    result = kdiverse.min_cuts(UNIQUE, "s", "t").diverse(2, within="5%", sides=True, trade_off=True)
    assert (result.measure, result.value, result.optimal, result.limit) == ("overlap", 1, True, 21)
    found = [(cut.capacity, cut.above_minimum, set(cut.source_side)) for cut in result.solutions]
    assert found == [(20, 0, {"s"}), (21, 1, {"s", "a"})]
    corners = [(40, 2), (41, 1), (61, 0)]
    assert result.trade_off == [{"total_capacity": total, "overlap": shared} for total, shared in corners]
    assert document(result)["trade_off"] == result.trade_off


@pytest.mark.parametrize(
    ("gap", "limit"),
    [(0, 20), (0.99, 20), (1, 21), ("1", 21), (Decimal("2e1"), 40), ("104.9%", 40), (float("inf"), None)],
)
def test_a_gap_is_an_amount_or_a_percentage_and_rounds_down(gap, limit):
    listed = kdiverse.min_cuts(UNIQUE, "s", "t").take(9, within=gap)
    assert [cut.capacity for cut in listed.solutions] == [
        own for own in (20, 21, 40, 41) if own <= (limit or 41)
    ]
    assert (listed.limit, listed.has_more) == (limit, False)


def test_decimal_capacities_and_weights_keep_their_scales():
    edges = [(u, v, Decimal(capacity) / 100) for u, v, capacity in UNIQUE]
    result = kdiverse.min_cuts(edges, "s", "t", weight=[1, 1, 0.25, 1]).diverse(
        2, within=0.01, trade_off=True
    )
    assert (result.value, result.limit) == (Decimal("0.25"), Decimal("0.21"))
    assert result.trade_off[0] == {"total_capacity": Decimal("0.4"), "overlap": Decimal("1.25")}


def ball(graph, node, hops):
    return list(nx.single_source_shortest_path_length(graph.to_undirected(), node, hops))


@pytest.mark.filterwarnings("ignore:.*adds no node")
@pytest.mark.parametrize("vertices", [False, True])
def test_a_margin_is_the_same_as_naming_its_nodes(vertices):
    refused = 0
    for seed in range(40):
        draw = random.Random(seed)
        graph = nx.DiGraph(nx.convert_node_labels_to_integers(nx.grid_2d_graph(4, 7)))
        graph.remove_edges_from(draw.sample(list(graph.edges), 20))
        margin = draw.choice([1, 2, 4, 5, "10%", "30%", "60%"])
        if isinstance(margin, str):
            room = int(margin[:-1]) * len(graph) // 100
            hops = [
                max(own for own in range(28) if own == 0 or len(ball(graph, end, own)) <= room)
                for end in (0, 27)
            ]
        else:
            hops = [margin, margin]
        try:
            expected = kdiverse.min_cuts(
                graph, ball(graph, 0, hops[0]), ball(graph, 27, hops[1]), vertices=vertices
            )
        except kdiverse.Error:
            with pytest.raises(kdiverse.InputError, match="the largest") as caught:
                kdiverse.min_cuts(graph, 0, 27, margin=margin, vertices=vertices)
            largest = named_in(str(caught.value).split("help:")[1])["margin"]
            kdiverse.min_cuts(graph, 0, 27, margin=largest, vertices=vertices)
            with pytest.raises(kdiverse.InputError):
                more = f"{int(largest[:-1]) + 1}%" if isinstance(largest, str) else largest + 1
                kdiverse.min_cuts(graph, 0, 27, margin=more, vertices=vertices)
            refused += 1
            continue
        assert as_sets(kdiverse.min_cuts(graph, 0, 27, margin=margin, vertices=vertices)) == as_sets(expected)
    assert 5 < refused < 30


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.Graph])
def test_the_source_side_is_what_networkx_still_reaches(kind):
    for seed in range(15):
        graph = random_graph(seed, kind)
        for cut in kdiverse.min_cuts(graph, 0, 1).diverse(3, within=2, sides=True).solutions:
            assert set(cut.source_side) == nx.descendants(nx.restricted_view(graph, [], cut), 0) | {0}


def least_of(family, total):
    totals = {frozenset(solution): total(solution) for solution in family}
    return min(totals.values()), {solution for solution in totals if totals[solution] == min(totals.values())}


def test_steering_keeps_exactly_the_best_of_every_family():
    narrowed = 0
    for seed in range(12):
        draw, graph = random.Random(seed), random_graph(seed)
        markets = [kdiverse.stable_matchings(*random_market(own)) for own in (seed, seed + 100)]
        cuts = [kdiverse.min_cuts(own, 0, 1) for own in (graph, random_graph(seed + 100))]
        orders = [
            [kdiverse.poset(POSET | {"elements": POSET["elements"][::2]})] * 2,
            [kdiverse.lattice(LATTICE)] * 2,
        ]
        for family, other in [markets, cuts, *orders]:
            members = family.in_all() + family.in_some()
            plan = {*draw.choice(list(other)), members[0]}
            costs = {member: Decimal(draw.randint(-3, 3)) / 2 for member in members}
            if len(plan - {*members, *family.in_none()}) > len(plan) / 2:
                plan = {members[0]}
            for arguments, total in [
                ({"fewest": True}, len),
                ({"near": plan}, lambda solution, plan=plan: len(plan ^ set(solution))),
                ({"least": costs}, lambda solution, costs=costs: sum(map(costs.get, solution))),
                ({"least": costs.get}, lambda solution, costs=costs: sum(map(costs.get, solution))),
            ]:
                least, best = least_of(family, total)
                assert as_sets(family.restrict(**arguments)) == best
                assert family.diverse(2, **arguments).steering == [
                    {"by": next(iter(arguments)), "total": least}
                ]
                narrowed += len(best) < family.count()
            totals = {frozenset(solution): sum(map(costs.get, solution)) for solution in family}
            most = max(totals.values())
            assert as_sets(family.restrict(most=costs)) == {own for own in totals if totals[own] == most}
            assert family.diverse(2, most=costs).steering == [{"by": "most", "total": most}]
    assert narrowed > 60


def test_steering_follows_the_constraints_and_its_own_order():
    routes = kdiverse.min_cuts(ROUTES, "s", "t")
    assert ends(
        routes.restrict(forbid=[("s", "a")], near=[("s", "a"), ("s", "c")], least=[0, 2, 1, 5, 0])
    ) == {frozenset({("b", "t"), ("s", "c")})}
    assert ends(routes.restrict(least=[0, 2, 1, 5, 0]).restrict(near=[("s", "c")])) == {
        frozenset({("s", "a"), ("c", "t")})
    }
    with pytest.raises(kdiverse.InputError, match="give them first"):
        routes.restrict(fewest=True).restrict(force=[("s", "a")])


def test_a_field_is_found_in_every_form_of_graph(tmp_path):
    frame = pd.DataFrame(ROUTES, columns=["from", "to", "capacity"]).assign(length=[3, -1.5, 2, 7, 4])
    frame.to_csv(tmp_path / "routes.csv", index=False)
    graph = nx.from_pandas_edgelist(frame, "from", "to", True, nx.DiGraph)
    nx.write_graphml(graph, tmp_path / "routes.graphml")
    for form in frame, graph, tmp_path / "routes.csv", tmp_path / "routes.graphml":
        result = kdiverse.min_cuts(form, "s", "t").diverse(1, least="length")
        assert (set(result.solutions[0]), result.steering[0]["total"]) == (
            {("a", "b"), ("c", "t")},
            Decimal("2.5"),
        )
    nx.set_node_attributes(graph, {"a": 2, "b": 1, "c": 0}, "age")
    assert as_sets(kdiverse.min_cuts(graph, "s", "t", vertices=True).restrict(least="age")) == {
        frozenset("bc")
    }

    cuts = kdiverse.min_cuts(tmp_path / "routes.csv", "s", "t")
    frame[::-1].to_csv(tmp_path / "routes.csv", index=False)
    with pytest.raises(kdiverse.InputError, match="has changed"):
        cuts.restrict(least="length")


def test_most_names_itself_follows_least_and_is_stored(tmp_path):
    path, prices = tmp_path / "chain.csv", tmp_path / "prices.csv"
    path.write_text("from,to,toll,age\ns,a,1,5\na,b,1,7\nb,t,2,9\n")
    prices.write_text("from,to,price\ns,a,3\na,b,-1\nb,t,2\n")
    cuts = kdiverse.min_cuts(path, "s", "t", ignore=["toll", "age"])
    both = pickle.dumps(cuts.restrict(least="toll").restrict(most="age"))
    assert list(pickle.loads(both)) == [(("a", "b"),)]
    for table in "most_from", "least_from":
        result = cuts.diverse(1, most="price", **{table: prices})
        assert (result.solutions, result.steering) == ([(("s", "a"),)], [{"by": "most", "total": 3}])
        result.save_request(tmp_path / "asked.json")
        assert kdiverse.run(tmp_path / "asked.json").steering == result.steering
    for arguments, message in [
        ({"most": "agee"}, "in most="),
        ({"most": "cost", "most_from": prices}, "in most="),
        ({"most": [1]}, "most= has 1 values"),
        ({"most_from": prices}, "column in most="),
        ({"most": "age", "least": "toll"}, "call restrict for each"),
    ]:
        with pytest.raises(kdiverse.InputError, match=message):
            cuts.restrict(**arguments)


def test_a_markets_amounts_come_from_its_long_table_or_another():
    rows = [(agent, place, rank, 9 - rank) for agent in LEFT for rank, place in enumerate(LEFT[agent], 1)]
    long = pd.DataFrame(rows, columns=["student", "school", "rank", "km"])
    last_choices = {frozenset((agent, LEFT[agent][-1]) for agent in LEFT)}
    assert as_sets(kdiverse.stable_matchings(long, RIGHT).restrict(least="km")) == last_choices
    market = kdiverse.stable_matchings(LEFT, RIGHT)
    assert as_sets(market.restrict(least="km", least_from=long[["school", "km", "student"]])) == last_choices
    assert as_sets(market.restrict(least="right_rank")) == last_choices
    with pytest.warns(kdiverse.InputWarning, match="missing for 8 pairs"):
        market.restrict(least={("ana", "x"): 1})


def test_a_plan_may_be_a_result_a_file_a_frame_or_a_mapping(tmp_path):
    market = kdiverse.stable_matchings(LEFT, RIGHT)
    result = market.diverse(3)
    for ending in "json", "csv":
        result.save(tmp_path / f"plan.{ending}")
    for plan in result, result.to_frame(), tmp_path / "plan.json", tmp_path / "plan.csv":
        assert list(market.restrict(near=plan, near_solution=2)) == [result.solutions[1]]
        with pytest.warns(kdiverse.InputWarning, match="the first is taken"):
            assert list(market.restrict(near=plan)) == [result.solutions[0]]

    nearest = market.diverse(1, near={"ana": "y", "bo": ["z"], "cy": None, "di": "x"})
    assert [document(nearest)["solutions"][0][key] for key in ("dropped", "added")] == [
        ["di / x (not in the input)"],
        ["cy: x"],
    ]
    with pytest.raises(kdiverse.InputError, match="none of the plan's pairs"):
        market.restrict(near={"di": "x"})
    with pytest.raises(kdiverse.InputError, match="will not be overwritten"):
        market.diverse(1, near=tmp_path / "plan.csv", near_solution=1).save(tmp_path / "plan.csv")


def test_ties_can_be_broken_in_a_plans_favour():
    tied = {person: [list(range(6))] for person in "abcdef"}, {place: [list("abcdef")] for place in range(6)}
    market, plan = kdiverse.stable_matchings(*tied), dict(zip("abcdef", range(6), strict=True))
    by_lottery = market.diverse(1, near=plan)
    assert by_lottery.steering[0]["total"] > 0
    assert "prefer_plan=True" in by_lottery.advice
    kept = market.diverse(1, near=plan, prefer_plan=True)
    assert (dict(kept.solutions[0]), kept.steering[0]["total"], kept.advice) == (plan, 0, None)
    stored = pickle.loads(pickle.dumps(market.restrict(near=plan, prefer_plan=True)))
    assert [dict(matching) for matching in stored] == [plan]
    assert market.diverse(3, **named_in(market.diverse(3).advice)).distinct == 3


def test_amounts_cover_the_pairs_that_preferring_a_plan_brings_in():
    tied = {person: [list(range(6))] for person in "abcdef"}, {place: [list("abcdef")] for place in range(6)}
    market, plan = kdiverse.stable_matchings(*tied), dict(zip("abcdef", range(6), strict=True))
    for least in lambda pair: 1, "left_rank":
        kept = market.diverse(1, near=plan, prefer_plan=True, least=least)
        assert kept.steering == [{"by": "near", "total": 0}, {"by": "least", "total": 6}]
    with pytest.raises(kdiverse.InputError, match="cannot follow least="):
        market.restrict(least="left_rank").diverse(1, near=plan, prefer_plan=True)


def test_a_mapping_may_have_either_side_as_its_keys(tmp_path):
    market = kdiverse.stable_matchings(LEFT, RIGHT)
    for plan in market:
        turned = {right: [left] for left, right in dict(plan).items()}
        (tmp_path / "plan.json").write_text(json.dumps(turned))
        assert (
            list(market.restrict(near=turned)) == list(market.restrict(near=tmp_path / "plan.json")) == [plan]
        )


def test_plans_that_would_be_misread_are_refused_or_draw_a_warning(tmp_path):
    routes = kdiverse.min_cuts(ROUTES, "s", "t")
    for ending in "xlsx", "csv":
        routes.diverse(3).save(tmp_path / f"plan.{ending}")
    with pytest.raises(kdiverse.InputError, match="cannot be read as a plan"):
        routes.restrict(near=tmp_path / "plan.xlsx")
    with pytest.raises(kdiverse.InputError, match="this result has no vertices"):
        kdiverse.min_cuts(ROUTES, "s", "t", vertices=True).restrict(near=tmp_path / "plan.csv")
    with pytest.warns(kdiverse.InputWarning, match='"close" is not used, so every row counts'):
        routes.restrict(near=pd.DataFrame({"from": ["s", "a"], "to": ["a", "b"], "close": ["yes", "no"]}))
    repeated = pd.DataFrame({"solution": [1, 2], "from": "s", "to": "a"})
    assert (
        routes.diverse(1, near=repeated, near_solution=2).steering
        == routes.diverse(1, near=repeated[:1]).steering
    )

    lists = {agent: [1, 2, 3] for agent in (1, 2, 3)}
    numbered = pd.DataFrame({"row": [1, 2], "man": [1, 2], "woman": [1, 2]}).assign(row=[3, 3])
    assert kdiverse.stable_matchings(lists, lists).diverse(1, near=numbered).steering[0]["total"] == 1


def test_a_series_of_amounts_goes_by_its_index():
    frame = pd.DataFrame({"from": ["s", "a", "b"], "to": ["a", "b", "t"], "capacity": 1, "km": [5, 2, 9]})
    cuts = kdiverse.min_cuts(frame, "s", "t")
    for amounts in frame.km, frame.set_index(["from", "to"]).km.sort_values():
        assert list(cuts.restrict(least=amounts)) == [(("a", "b"),)]
    with pytest.warns(kdiverse.InputWarning, match="not by its index"):
        cuts.restrict(least=frame.km.sort_values())
    misspelt = pd.concat([frame, frame[:1].assign(to="aa")])
    with pytest.warns(kdiverse.Note, match='does not have 1 edge .* "s / aa"'):
        cuts.restrict(least="km", least_from=misspelt)


def test_forbidding_an_absent_edge_changes_nothing():
    cuts = kdiverse.min_cuts([("s", "a", 0), ("a", "t", 1), ("s", "t", 2)], "s", "t")
    assert cuts.diverse(1, max_share=1, forbid=[("s", "a")]).value == 2


def test_min_pushes_the_closest_two_apart():
    cuts = kdiverse.min_cuts(EXAMPLES / "water-mains.csv", "Reservoir", "Harbour")
    best = max(
        min(len(a ^ b) for a, b in itertools.combinations(three, 2))
        for three in itertools.combinations(as_sets(cuts), 3)
    )
    result = cuts.diverse(3, measure="min")
    assert (result.measure, result.value, result.min_distance, result.optimal) == ("min", best, best, True)


def test_advice_on_a_unique_cut_that_hugs_a_terminal_works():
    first = town().diverse(3)
    advised = named_in(first.advice)
    assert advised == {"within": "26%", "margin": "10%"}
    assert "The next lies 300 (8.6%) above the minimum" in first.advice
    assert "with distinct=True gives 3 different cuts" in first.advice
    assert town().diverse(3, within=advised["within"], distinct=True).distinct == 3
    assert named_in(town().diverse(3, fewest=True).advice) == advised
    for moved in (
        town(margin=advised["margin"]).diverse(3, sides=True),
        town().diverse(3, margin="10%", sides=True),
    ):
        assert len(moved.solutions[0].source_side) == 17
        assert "hugs" not in moved.advice


def test_advice_on_near_twins_works():
    # Every element comes in at one step of a chain and stays, so the best sum piles up at the two ends.
    steps = [(step, step + 1) for step in range(60)]
    elements = [{"name": step, "enters": step} for step in range(61)] + [{"name": "free", "enters": "free"}]
    family = kdiverse.poset({"order": steps, "nodes": [*range(61), "free"], "elements": elements})
    twins = family.diverse(4)
    assert (twins.distinct, twins.min_distance) == (4, 1)
    assert family.diverse(4, **named_in(twins.advice)).min_distance == 21


def test_advice_on_constraints_that_leave_no_minimum_cut_works():
    for constraints in {"force": [("High Bridge", "Guildhall")]}, {"forbid": [("Stadium", "Lido")]}:
        for ask in town().restrict, town().diverse:
            with pytest.raises(kdiverse.NoSolutionError, match="the cheapest cut that meets") as caught:
                ask(**constraints)
            found = town().diverse(1, **constraints, **named_in(str(caught.value)))
            assert f"capacity {found.solutions[0].capacity}," in str(caught.value)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"within": -1}, "is negative"),
        ({"within": "ten"}, "is not a number"),
        ({"within": True}, "is not a number"),
        ({"margin": "-5%"}, "the largest that works is margin=0"),
        ({"margin": 0.5}, "not a whole number"),
        ({"within": 1, "each_k": True}, "does not go with"),
        ({"within": 1, "fewest": True}, "does not go with"),
        ({"trade_off": True, "force": [("s", "a")]}, "does not go with"),
        ({"near_solution": 2}, "needs near="),
        ({"least": [1, 2]}, "not one for each of 4 edges"),
        ({"least": ["x", 2, 3, 4]}, "is not a finite number"),
        ({"near": 5}, "near= takes"),
    ],
)
def test_senseless_questions_are_refused(arguments, message):
    with pytest.raises(kdiverse.InputError, match=message):
        kdiverse.min_cuts(UNIQUE, "s", "t").diverse(2, **arguments)


@pytest.mark.parametrize("arguments", [{"within": 1}, {"margin": 1}, {"sides": True}, {"trade_off": True}])
def test_questions_about_cuts_are_refused_elsewhere(arguments):
    with pytest.raises(kdiverse.InputError, match="applies only to cuts"):
        kdiverse.stable_matchings(LEFT, RIGHT).diverse(2, **arguments)
