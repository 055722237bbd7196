"""Every form of market gives one answer, in the caller's own objects."""

import json
import math
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from instances import LEFT, RIGHT, as_sets

import kdiverse

MATCHINGS = {frozenset(zip(LEFT, places, strict=True)) for places in ("xyz", "yzx", "zxy")}


def long(side, title="rank", sign=1):
    rows = [(agent, choice, sign * rank) for agent in side for rank, choice in enumerate(side[agent], 1)]
    return pd.DataFrame(rows, columns=["agent", "choice", title])


def scores(side):
    return long(side, "score", -1).pivot(index="agent", columns="choice", values="score")


def wide(side):
    return pd.DataFrame([[agent, *choices] for agent, choices in side.items()], columns=["name", *"123"])


FORMS = {
    "lists": (lambda side: side, {}),
    "tuples": (lambda side: {agent: tuple(choices) for agent, choices in side.items()}, {}),
    "series": (pd.Series, {}),
    "wide": (wide, {}),
    "indexed": (lambda side: wide(side).set_index("name"), {}),
    "shuffled columns": (lambda side: wide(side)[["name", "2", "3", "1"]], {}),
    "a column of lists": (lambda side: pd.DataFrame(side.items(), columns=["name", "preferences"]), {}),
    "long": (lambda side: long(side).sample(frac=1, random_state=1), {}),
    "long scores": (lambda side: long(side, "score", -1), {}),
    "score frames": (scores, {"scores": True}),
    "rank frames": (lambda side: -scores(side), {"layout": "ranks"}),
    "score mappings": (lambda side: scores(side).to_dict("index"), {"scores": True}),
}


@pytest.mark.parametrize("form", FORMS)
def test_forms(form):
    convert, options = FORMS[form]
    assert as_sets(kdiverse.stable_matchings(convert(LEFT), convert(RIGHT), **options)) == MATCHINGS


@pytest.mark.parametrize("form", FORMS)
def test_plain_lists_beside_each_form(form):
    convert, options = FORMS[form]
    assert as_sets(kdiverse.stable_matchings(LEFT, convert(RIGHT), **options)) == MATCHINGS
    assert as_sets(kdiverse.stable_matchings(convert(LEFT), RIGHT, **options)) == MATCHINGS


def test_the_names_show_which_way_round_a_lone_matrix_is():
    assert as_sets(kdiverse.stable_matchings(LEFT, scores(RIGHT).T, scores=True)) == MATCHINGS
    lists, cells = {0: [0, 1], 1: [0, 1]}, np.array([[2, 1], [3, 4]])
    with pytest.raises(kdiverse.InputError, match="score_rows"):
        kdiverse.stable_matchings(lists, cells, scores=True)
    for rows, pairs in ("own", {(0, 0), (1, 1)}), ("left", {(0, 1), (1, 0)}):
        market = kdiverse.stable_matchings(lists, cells, scores=True, score_rows=rows)
        assert as_sets(market) == {frozenset(pairs)}


@pytest.mark.parametrize("titles", [["choice 10", "choice 2"], ["Second choice", "1st choice"]])
def test_choices_go_by_the_numbers_in_their_titles(titles):
    frame = pd.DataFrame([["a", "w", "x"]], columns=["name", *titles])
    assert as_sets(kdiverse.stable_matchings(frame, {"w": ["a"], "x": ["a"]})) == {frozenset({("a", "x")})}


def test_a_grid_of_ranks_is_not_taken_for_ids():
    grid = pd.DataFrame({"name": ["a"], "Rank [1]": [2], "Rank [2]": [1]})
    with pytest.raises(kdiverse.InputError, match='layout="ranks"'):
        kdiverse.stable_matchings(grid, {1: ["a"], 2: ["a"]})


@pytest.mark.parametrize("kind", ["i8", "u1", "f4", "list"])
def test_score_arrays_number_the_agents(kind):
    left, right = ((scores(side) + 9).to_numpy() for side in (LEFT, RIGHT))
    convert = (lambda cells: cells.tolist()) if kind == "list" else (lambda cells: cells.astype(kind))
    expected = {frozenset((agent, (agent + shift) % 3) for agent in range(3)) for shift in range(3)}
    for rows, cells in ("own", right), ("left", right.T):
        market = kdiverse.stable_matchings(convert(left), convert(cells), scores=True, score_rows=rows)
        assert as_sets(market) == expected


def test_one_mapping_and_its_file(tmp_path):
    market, path = {"people": LEFT, "places": RIGHT}, tmp_path / "market.json"
    path.write_text(json.dumps(market))
    assert as_sets(kdiverse.stable_matchings(market)) == as_sets(kdiverse.stable_matchings(path)) == MATCHINGS
    assert list(kdiverse.stable_matchings(path, capacities={"x": 0, "y": 0})) == [(("ana", "z"),)]


@pytest.mark.parametrize(
    "capacities", [2, [2], {"h": 2}, {"h": 2.0}, {"right": 2}, {"right": {"h": 2}}, pd.Series({"h": 2})]
)
def test_capacities(capacities):
    market = kdiverse.stable_matchings({r: ["h"] for r in (1, 2, 3)}, {"h": [3, 1, 2]}, capacities)
    assert as_sets(market) == {frozenset([(3, "h"), (1, "h")])}


def test_capacities_on_both_sides():
    market = kdiverse.stable_matchings(LEFT, RIGHT, {"left": math.inf, "right": 3})
    assert as_sets(market) == {frozenset((agent, place) for agent in LEFT for place in RIGHT)}


def test_a_gap_in_scores_needs_a_meaning():
    left, right = np.array([[math.nan, 1.0]]), np.array([[1.0], [1.0]])
    with pytest.raises(kdiverse.InputError, match="unacceptable="):
        kdiverse.stable_matchings(left, right, scores=True)
    with pytest.warns(kdiverse.InputWarning):
        assert list(kdiverse.stable_matchings(left, right, scores=True, unacceptable=math.nan)) == [((0, 1),)]


def test_ties():
    tied = {"ana": [["x", "y"]], "bo": [["x", "y"]]}, {"x": [["ana", "bo"]], "y": [["ana", "bo"]]}
    with pytest.warns(kdiverse.Note, match="tie"):
        assert list(kdiverse.stable_matchings(*tied, ties="order")) == [(("ana", "x"), ("bo", "y"))]
    assert len({kdiverse.stable_matchings(*tied, seed=seed).extremes()[0] for seed in range(20)}) == 2
    assert kdiverse.stable_matchings(*tied, ties="explore").diverse(2).value == 4


def test_unknown_names_are_refused_or_skipped():
    left = LEFT | {"ana": ["X", "x", "y", "z"]}
    with pytest.raises(kdiverse.InputError, match="did you mean 'x'"):
        kdiverse.stable_matchings(left, RIGHT)
    with pytest.warns(kdiverse.InputWarning, match="'X'"):
        assert as_sets(kdiverse.stable_matchings(left, RIGHT, skip_unknown=True)) == MATCHINGS


def test_a_one_sided_listing_is_dropped_with_a_warning_at_the_callers_line():
    with pytest.warns(kdiverse.InputWarning, match="ana") as caught:
        assert list(kdiverse.stable_matchings({"ana": ["x"]}, {"x": []})) == [()]
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        ((LEFT,), {}, "two sides"),
        ((LEFT | {"ana": {"x", "y"}}, RIGHT), {}, "no order"),
        ((LEFT | {"ana": "xyz"}, RIGHT), {}, "must be a list"),
        ((LEFT, RIGHT, {"x": -1}), {}, "0 or more"),
        ((LEFT, RIGHT, {"w": 1}), {}, "neither side"),
        (({1: [1]}, {1: [1], 2: []}, {1: 2}), {}, "both sides"),
        ((LEFT, RIGHT), {"ties": "coin"}, "lottery"),
        ((np.eye(2, dtype=int), np.eye(2, dtype=int)), {}, "scores=True"),
        ((np.ones((2, 3)), np.ones((4, 2))), {"scores": True}, "same agents"),
    ],
)
def test_a_mistake_is_refused_with_its_remedy(arguments, options, message):
    with pytest.raises(kdiverse.InputError, match=message):
        kdiverse.stable_matchings(*arguments, **options)


@pytest.mark.parametrize("zero", [0, 0.0, "0", " 0.0", np.int8(0)])
@pytest.mark.parametrize("convert", [np.array, list, pd.DataFrame])
def test_an_unacceptable_value_may_be_text(zero, convert):
    left, right = convert([[0, 1]]), convert([[0], [1]])
    market = kdiverse.stable_matchings(left, right, {"left": 2}, scores=True, unacceptable=zero)
    assert list(market) == [((0, 1),)]


def test_the_gap_of_pandas_rules_a_pair_out_when_asked():
    left, right = {"a": {"x": pd.NA, "y": 1}}, {"x": {"a": None}, "y": {"a": 1}}
    for gap in pd.NA, math.nan, "":
        assert list(kdiverse.stable_matchings(left, right, scores=True, unacceptable=gap)) == [(("a", "y"),)]
    for other in None, 0:
        with pytest.raises(kdiverse.InputError, match="unacceptable="):
            kdiverse.stable_matchings(left, right, scores=True, unacceptable=other)


@pytest.mark.parametrize(("shape", "said"), [((2, 3), "the left side too"), ((3, 2), "its own side")])
def test_arrays_say_which_way_round_they_are_read(shape, said):
    with pytest.warns(kdiverse.Note, match=f"the left side, of 2, down its rows, and the second {said}"):
        kdiverse.stable_matchings(np.arange(6).reshape(2, 3), np.arange(6).reshape(shape), scores=True)


def test_keys_beside_preferences_are_read_or_refused():
    left = {1: ["h"], 2: ["h"]}
    market = kdiverse.stable_matchings(left, {"h": {"preferences": [2, 1], "vacancies": 2}})
    assert list(market) == [((1, "h"), (2, "h"))]
    right = {"h": {"preferences": [2, 1], "beds": 2}}
    with pytest.raises(kdiverse.InputError, match='ignore="beds"'):
        kdiverse.stable_matchings(left, right)
    assert list(kdiverse.stable_matchings(left, right, ignore="beds")) == [((2, "h"),)]


def test_skipping_every_name_is_refused_and_never_advised():
    for skip in False, True:
        with pytest.raises(kdiverse.InputError, match="belong together") as caught:
            kdiverse.stable_matchings({"a": ["1", "2"]}, {1: ["a"], 2: ["a"]}, skip_unknown=skip)
        assert "skip_unknown" not in str(caught.value)


def test_a_market_without_an_acceptable_pair_says_why():
    with pytest.warns(kdiverse.InputWarning, match="^no pair is acceptable.*no two list each other"):
        market = kdiverse.stable_matchings({"a": ["x"], "b": ["y"]}, {"x": ["b"], "y": ["a"]})
    assert "because no pair is acceptable" in str(market.diverse(1)).splitlines()[1]


def test_scores_keep_objects_apart_however_they_print():
    left = {None: {"list": Fraction(1, 3), "x ": Fraction(2, 7), "x": 0}}
    assert list(kdiverse.stable_matchings(left, {name: {None: 1} for name in left[None]}, scores=True)) == [
        ((None, "list"),)
    ]


def test_ranks_in_arrays_may_start_from_zero():
    ranks = np.array([[0, 1], [1, 0]])
    assert list(kdiverse.stable_matchings(ranks, ranks, layout="ranks")) == [((0, 0), (1, 1))]
