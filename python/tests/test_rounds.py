"""Assignments and supervisors: agreement with other libraries, and the forms that a round may take."""

import json
import pickle
import random
from collections import Counter
from decimal import Decimal
from itertools import product
from pathlib import Path

import algmatch
import numpy as np
import pandas as pd
import polars as pl
import pytest
from instances import LEFT, RIGHT, as_sets
from matching.games import StudentAllocation
from scipy.optimize import Bounds, LinearConstraint, linear_sum_assignment, milp

import kdiverse

EXAMPLES = Path(__file__).parents[2] / "examples"
SEEDS = range(40)
PEOPLE = {"ana": ["x", "y"], "bo": ["x", "y"], "cy": ["x", "z"]}


def test_the_best_total_score_is_that_of_scipy():
    for seed in SEEDS:
        draw = np.random.default_rng(seed)
        scores = draw.integers(-3, 9, (draw.integers(2, 40), draw.integers(2, 12)))
        seats = draw.integers(1, 5, scores.shape[1])
        columns = np.repeat(scores, seats, axis=1)
        chosen = linear_sum_assignment(columns, maximize=True)
        for found in kdiverse.assignments(scores, seats, scores=True).diverse(3).solutions:
            assert len(found) == len(chosen[0])
            assert found.total == sum(scores[pair] for pair in found) == columns[chosen].sum()


def best_by_program(lists, places, supervisors):
    """The most that can be placed and their least total rank, or None if the minimums cannot be met."""
    pairs = [(person, place, rank) for person, own in lists.items() for rank, place in enumerate(own, 1)]
    rows = [([own == person for own, _, _ in pairs], 0, 1) for person in lists]
    rows += [
        ([own == name for _, own, _ in pairs], p["minimum"], p["capacity"]) for name, p in places.items()
    ]
    rows += [
        ([places[own]["supervisor"] == name for _, own, _ in pairs], 0, seats)
        for name, seats in supervisors.items()
    ]
    limits = LinearConstraint(*(np.array(part, float) for part in zip(*rows, strict=True)))
    ranks = np.array([rank for *_, rank in pairs])
    found = milp(
        ranks - 1000, constraints=limits, integrality=1, bounds=Bounds(0, 1), options={"mip_rel_gap": 0}
    )
    return (round(found.x.sum()), round(found.x @ ranks)) if found.success else None


def test_the_size_and_the_total_rank_are_those_of_an_integer_program():
    outcomes = Counter()
    for seed in SEEDS:
        draw = random.Random(seed)
        places = {
            place: {
                "capacity": draw.randint(2, 6),
                "minimum": draw.choice([0, 0, 1, 2]),
                "supervisor": place % 4,
            }
            for place in range(10)
        }
        supervisors = {name: draw.randint(3, 12) for name in range(4)}
        lists = {
            f"p{person}": draw.sample(range(10), draw.randint(1, 4)) for person in range(draw.randint(8, 40))
        }
        expected = best_by_program(lists, places, supervisors)
        outcomes[expected and expected[0] == len(lists)] += 1
        if expected is None:
            with pytest.raises(kdiverse.NoSolutionError, match="minimums cannot be met"):
                kdiverse.assignments(lists, places, groups=supervisors)
            continue
        best = kdiverse.assignments(lists, places, groups=supervisors)
        assert {(len(found), found.total) for found in best.diverse(4).solutions} == {expected}
        assert sum(own["wanted"] - own["seats"] for own in best.shortages) == len(lists) - expected[0]
    assert min(outcomes[kind] for kind in (None, False, True)) >= 3, outcomes


def supervised(seed):
    """The five mappings of `matching`. Supervisors like those who like them least, which makes for choice."""
    draw = random.Random(seed)
    heads = {project: project % 4 + 1 for project in range(1, 9)}
    students = {student: draw.sample(list(heads), 8) for student in range(1, 9)}

    def dislike(head, student):
        return (
            min(at for at, project in enumerate(students[student]) if heads[project] == head) + draw.random()
        )

    supervisors = {
        head: sorted(students, key=lambda student: -dislike(head, student)) for head in range(1, 5)
    }
    return (
        students,
        supervisors,
        heads,
        {project: draw.randint(1, 2) for project in heads},
        dict.fromkeys(supervisors, 2),
    )


def test_the_extreme_allocations_are_those_of_matching():
    differing = 0
    for seed in SEEDS:
        expected = []
        for side in "student", "supervisor":
            matched = StudentAllocation.create_from_dictionaries(*supervised(seed)).solve(side)
            expected.append(
                {(student.name, project.name) for project, own in matched.items() for student in own}
            )
        assert list(map(set, kdiverse.supervised_matchings(*supervised(seed)).extremes())) == expected
        differing += expected[0] != expected[1]
    assert differing >= 10


def test_the_dictionary_and_the_text_of_algmatch_give_its_extremes(tmp_path):
    for seed in SEEDS:
        students, supervisors, heads, seats, loads = supervised(seed)
        whole = {
            "students": students,
            "projects": {name: {"capacity": seats[name], "lecturer": head} for name, head in heads.items()},
            "lecturers": {
                name: {"capacity": loads[name], "preferences": own} for name, own in supervisors.items()
            },
        }
        rows = [
            [len(students), len(heads), len(supervisors)],
            *([name, *own] for name, own in students.items()),
        ]
        rows += [[name, seats[name], head] for name, head in heads.items()]
        rows += [[name, loads[name], *own] for name, own in supervisors.items()]
        (path := tmp_path / "round.txt").write_text("\n".join(" ".join(map(str, row)) for row in rows))
        turned = dict(sorted(whole.items()))
        assert list(kdiverse.stable_matchings(turned)) == list(kdiverse.stable_matchings(whole))
        for given, peer in (whole, {"dictionary": whole}), (path, {"filename": str(path)}):
            extremes = kdiverse.stable_matchings(given).extremes()
            for side, found in zip(("students", "lecturers"), extremes, strict=True):
                matched = algmatch.SPAS(**peer, optimised_side=side).get_stable_matching()["student_sided"]
                assert {f"s{s}": f"p{p}" for s, p in found} == {s: p for s, p in matched.items() if p}


def test_files_frames_and_mappings_give_the_same_assignments():
    paths = [EXAMPLES / f"{name}.csv" for name in ("form", "topics", "supervisors")]
    form, topics, supervisors = frames = list(map(pd.read_csv, paths))
    mappings = [
        {row[1]: list(row[3:]) for row in form.itertuples(index=False)},
        {
            name: {"capacity": seats, "supervisor": head}
            for name, seats, head in topics.itertuples(index=False)
        },
        dict(supervisors.itertuples(index=False)),
    ]
    forms = [paths, frames, list(map(pl.read_csv, paths)), mappings, [paths[0], frames[1], mappings[2]]]
    found = [
        as_sets(kdiverse.assignments(people, places, groups=groups, ignore=["Grade", "Timestamp"]))
        for people, places, groups in forms
    ]
    assert len(found[0]) > 2 and found == [found[0]] * len(forms)


def test_people_places_and_supervisors_come_back_as_the_callers_objects():
    people = {(1, "a"): [7, 8.5], 2: [[7, 8.5]]}
    assert list(kdiverse.assignments(people)) == [(((1, "a"), 7), (2, 8.5))]
    assert list(kdiverse.assignments({1: {5: 0.5, 6: 0.25}}, scores=True)) == [((1, 5),)]
    assert list(kdiverse.assignments([[1, 0], [1]])) == [((0, 0), (1, 1))]
    frame = pd.DataFrame({"id": ["a", "b"], "choice 1": [30, 30], "choice 2": [40, 50]})
    assert as_sets(kdiverse.assignments(frame, 2)) == {frozenset({("a", 30), ("b", 30)})}
    places = {7: {"supervisor": 70}, 8.5: {"capacity": 1}}
    with pytest.warns(kdiverse.InputWarning, match="have no supervisor"):
        kdiverse.assignments(people, places, groups={70: 1})
    places[8.5]["supervisor"] = None
    rows = kdiverse.assignments(people, places, groups={70: 1}).diverse(1).to_frame()
    assert rows.columns.tolist() == ["solution", "left", "right", "left_rank", "supervisor"]
    assert rows["supervisor"][0] == 70 and pd.isna(rows["supervisor"][1])


def test_two_people_with_records_are_not_taken_for_two_sides():
    people = {"ana": {"preferences": ["x", "y"], "capacity": 2}, "bo": {"preferences": ["x"]}}
    assert as_sets(kdiverse.assignments(people, {"x": 2, "y": 1})) == as_sets(
        [[("ana", "x"), ("ana", "y"), ("bo", "x")]]
    )


def test_scores_are_exact():
    scores = {"ana": {"x": 0.1, "y": 0.3}, "bo": {"x": 0.0, "y": 0.2}}
    assert [found.total for found in kdiverse.assignments(scores, scores=True)] == [Decimal("0.3")] * 2


def test_each_goal_has_its_own_best():
    people = {"a": ["x", "y"], "b": ["y", "z"], "c": ["z", "w"], "d": ["x", "y", "z", "w"], "e": ["v"]}
    places = dict.fromkeys("vwxyz", 1)
    ranks = {
        goal: {tuple(sorted(people[person].index(place) + 1 for person, place in found)) for found in family}
        for goal in ("total", "worst", "top")
        for family in [kdiverse.assignments(people, places, goal=goal)]
    }
    assert ranks["top"] == {(1, 1, 1, 1, 4)} < ranks["total"]
    assert ranks["worst"] == {(1, 1, 2, 2, 2)} < ranks["total"]
    with pytest.raises(kdiverse.InputError, match="total"):
        kdiverse.assignments(people, places, goal="best")


def test_a_gap_allows_worse_totals():
    best = kdiverse.assignments(PEOPLE, {"x": 3, "y": 2, "z": 1})
    result = best.diverse(2, within=2)
    assert (best.count(), result.limit, result.value, result.optimal) == (1, 5, 6, True)
    assert sorted(found.total for found in best.take(99, within=1).solutions) == [3, 4, 4, 4]


def test_vetoes_and_unlisted_places():
    places = {"x": 1, "y": 0, "z": 2}
    short = kdiverse.assignments(PEOPLE, places)
    assert short.shortages == [
        {"people": ["ana", "bo"], "places": ["x", "y"], "supervisors": [], "wanted": 2, "seats": 1}
    ]
    assert "1 person must go unplaced" in short.diverse(2).advice
    found = kdiverse.assignments(PEOPLE, places, unlisted="last", veto={"bo": ["z"]})
    assert list(found) == [(("ana", "z"), ("bo", "x"), ("cy", "z"))]
    market = kdiverse.stable_matchings(LEFT, RIGHT, veto={"ana": ["x", "y"]})
    assert list(map(dict, market)) == [{"ana": "z", "bo": "y", "cy": "x"}, {"ana": "z", "bo": "x", "cy": "y"}]
    lone = kdiverse.stable_matchings({"ana": []}, {"x": []}, unlisted="last")
    assert list(lone) == [(("ana", "x"),)]


def test_a_priority_lets_the_best_choose_first():
    grades = {"ana": 1, "bo": 3, "cy": 2}
    places = dict.fromkeys("xyz", 1)
    assert list(kdiverse.stable_matchings(PEOPLE, capacities=places, priority=grades)) == [
        (("ana", "y"), ("bo", "x"), ("cy", "z"))
    ]
    frame = pd.DataFrame([[name, grades[name], *own] for name, own in PEOPLE.items()])
    frame.columns = ["name", "place", "choice 1", "choice 2"]
    assert list(kdiverse.stable_matchings(frame, capacities=places, priority_rank="place")) == [
        (("ana", "x"), ("bo", "y"), ("cy", "z"))
    ]


def test_best_for_gives_one_sides_extreme():
    market = kdiverse.stable_matchings(LEFT, RIGHT)
    for side, extreme in zip(("left", "right"), market.extremes(), strict=True):
        assert market.diverse(best_for=side).solutions == list(market.restrict(best_for=side)) == [extreme]


def test_largest_places_everyone_that_a_tie_break_can():
    market = kdiverse.stable_matchings(
        {"a": ["x", "y"], "b": ["x"]}, {"x": [["a", "b"]], "y": ["a"]}, ties="explore"
    )
    assert sorted(map(len, market.diverse(2).solutions)) == [1, 2]
    result = market.diverse(2, largest=True)
    assert (set(map(len, result.solutions)), result.size_bound) == ({2}, 2)
    assert pickle.loads(pickle.dumps(result)).size_bound == 2


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: kdiverse.stable_matchings(PEOPLE), "kdiverse.assignments"),
        (lambda: kdiverse.stable_matchings(EXAMPLES / "form.csv"), "kdiverse.assignments"),
        (lambda: kdiverse.stable_matchings(LEFT, RIGHT, priority="grade"), "capacities="),
        (lambda: kdiverse.stable_matchings(PEOPLE, priority={"ana": 1}), "bo"),
        (lambda: kdiverse.stable_matchings(PEOPLE, priority={"anna": 1}), "did you mean 'ana'"),
        (lambda: kdiverse.assignments(PEOPLE, {"x": 1, "y": 1}), '"z"'),
        (lambda: kdiverse.assignments(PEOPLE, {"x": -1}), "-1"),
        (lambda: kdiverse.assignments(PEOPLE, groups={"a": 1}), "whose each place is"),
        (lambda: kdiverse.assignments(PEOPLE, encoding="latin-1"), "only to files"),
        (lambda: kdiverse.assignments(PEOPLE).diverse(best_for="left"), "best_for"),
        (lambda: kdiverse.supervised_matchings(PEOPLE, {}, {"x": 1}, {}, {}), "'x' has no capacity"),
    ],
)
def test_a_misread_round_is_refused(call, words):
    with pytest.raises(kdiverse.InputError) as caught:
        call()
    assert words in str(caught.value) and "--" not in str(caught.value)


def test_a_result_is_never_saved_over_the_supervisors(tmp_path):
    (path := tmp_path / "heads.json").write_text(json.dumps({"a": 1}))
    result = kdiverse.assignments({"ana": ["x"]}, {"x": {"supervisor": "a"}}, groups=path).diverse(1)
    with pytest.raises(kdiverse.InputError):
        result.save(path)
    assert json.loads(path.read_text()) == {"a": 1}


@pytest.mark.parametrize(("ties", "padding"), [("lottery", 0), ("explore", 0), ("lottery", 1500)])
def test_unlisted_last_gives_matchings_that_are_stable_in_the_completed_lists(ties, padding):
    """Agents without seats make a market so large that not all its pairs are built."""
    added, idle = 0, {f"idle {number}": {"capacity": 0, "preferences": []} for number in range(padding)}
    for seed in range(60):
        draw = random.Random(seed)
        names = [list("abcde")[: draw.randint(2, 5)], list("wxyz")[: draw.randint(2, 4)]]
        left, right = (
            {own: draw.sample(names[1 - at], draw.randint(0, 2)) for own in names[at]} for at in (0, 1)
        )
        seats = {place: draw.randint(1, 2) for place in right}
        vetoes = {person: draw.sample(names[1], draw.randint(0, 1)) for person in left}

        def rank(agent, other, lists=left | right):
            return lists[agent].index(other) if other in lists[agent] else 8 if other else 9

        market = kdiverse.stable_matchings(
            left | idle, right | idle, seats, unlisted="last", veto=vetoes, ties=ties
        )
        for found in market.diverse(2).solutions:
            held = {place: [a for a, b in found if b == place] for place in right}
            assert all(len(held[place]) <= seats[place] for place in right)
            assert not any(place in vetoes[person] for person, place in found)
            for person, place in product(left, right):
                worst = max(rank(place, own) for own in (held[place] + [None] * 2)[: seats[place]])
                blocks = (
                    rank(person, place) < rank(person, dict(found).get(person))
                    and rank(place, person) < worst
                )
                assert not blocks or place in vetoes[person] or (person, place) in found
            added += any(b not in left[a] and a not in right[b] for a, b in found)
    assert added > 15


@pytest.mark.parametrize("padding", [0, 1500])
def test_unlisted_last_says_that_it_breaks_ties(padding):
    people = {"ana": ["x"], "bo": ["x"]} | {number: [] for number in range(padding)}
    places = dict.fromkeys(["x", "y", "z", *range(padding)], 1)
    grades = {person: -place for place, person in enumerate(people)}
    market = kdiverse.stable_matchings(people, capacities=places, priority=grades, unlisted="last", seed=4)
    assert "lottery (seed 4)" in market.diverse(1).assumptions[-1]
    for plan in {"ana": "x", "bo": "y"}, {"ana": "x", "bo": "z"}:
        if padding:
            with pytest.raises(kdiverse.LimitError):
                market.restrict(near=plan, prefer_plan=True)
        else:
            assert list(map(dict, market.restrict(near=plan, prefer_plan=True))) == [plan]


def test_a_workbook_gives_all_its_limits_or_asks_which_sheets_hold_them(tmp_path):
    sheets = {
        "Responses": pd.DataFrame({"Name": ["Ana", "Bo"], "Choice 1": "Ants", "Choice 2": "Bees"}),
        "Projects": pd.DataFrame({"Project": ["Ants", "Bees"], "Capacity": 2, "Supervisor": ["Kim", "Lee"]}),
        "Sheet3": pd.DataFrame({"Supervisor": ["Kim", "Lee"], "Capacity": [1, 2]}),
    }

    def saved(name, tables):
        with pd.ExcelWriter(tmp_path / name) as book:
            for title, table in tables.items():
                table.to_excel(book, sheet_name=title, index=False)
        return tmp_path / name

    path = saved("round.xlsx", sheets)
    crowded = saved("crowded.xlsx", sheets | {"Rooms": pd.DataFrame({"Room": ["A"], "Seats": [30]})})
    apart = kdiverse.assignments(sheets["Responses"], crowded, groups=crowded, sheet=["Projects", "Sheet3"])
    for best in kdiverse.assignments(path), kdiverse.assignments(crowded, sheet=list(sheets)), apart:
        assert [found.total for found in best] == [3, 3]
    with pytest.raises(kdiverse.InputError, match="which sheet holds the places"):
        kdiverse.assignments(crowded)
    with pytest.warns(kdiverse.InputWarning, match="Sheet3.* may hold the supervisors"):
        kdiverse.assignments(path, sheet=["Responses", "Projects"])


def test_a_notebook_numbers_solutions_as_the_frame_does():
    result = kdiverse.assignments({"Ana": ["Ants"], "Bo": ["Ants"]}).diverse(4)
    pairs = [list(own) for own in result.solutions]
    html = result._repr_html_()
    for own in {tuple(own) for own in pairs}:
        first, repeat = (number for number, other in enumerate(pairs, 1) if tuple(other) == own)
        assert f"<th>#{first} (also #{repeat})</th>" in html
    assert html.count("<th>#") == 2
    only = kdiverse.assignments({"Ana": ["Ants"]}).diverse(3)
    assert repr(only) == "<kdiverse.Result: the only solution>"
    assert "<th>#1</th></tr>" in only._repr_html_()


def test_one_solution_is_the_only_one_just_if_no_other_exists():
    only, rivals = {"Ana": ["Ants"]}, {"Ana": ["Ants"], "Bo": ["Ants"]}
    assert repr(kdiverse.assignments(only).diverse(1)) == "<kdiverse.Result: the only solution>"
    assert repr(kdiverse.assignments(rivals).diverse(1)) == "<kdiverse.Result: 1 solution>"
