"""Loads, periods, pins, plans, the lot, the draw and the reasons, against brute force and SciPy."""

import datetime
import hashlib
import io
import json
import pickle
import random
import subprocess
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import chain, combinations, islice, product
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import polars as pl
import pytest
from instances import LEFT, RIGHT, ROUTES, as_sets
from scipy.optimize import LinearConstraint, linear_sum_assignment, milp
from scipy.sparse import coo_array

import kdiverse

Lists = dict[Any, list[Any]]
Pairs = frozenset[tuple[Any, Any]]

SEEDS = range(25)
# Everyone has a first choice, and moving Ira to the loom displaces Oto.
CRAFTS = {"Ira": ["Kiln", "Loom"], "Oto": ["Loom", "Weld", "Kiln"], "Vik": ["Dye", "Kiln"]}


def small_round(seed: int, people: int) -> tuple[random.Random, Lists, dict[Any, int]]:
    """People are tuples and places are numbers, so that a name which came back as text would show."""
    draw = random.Random(seed)
    seats = {place: draw.randint(1, 2) for place in range(10, 14)}
    return draw, {("p", at): draw.sample(list(seats), draw.randint(1, 3)) for at in range(people)}, seats


def allowed(lists: Lists, seats: dict[Any, int], takes: int = 1) -> list[Pairs]:
    options = [
        [[(person, place) for place in some] for size in range(takes + 1) for some in combinations(own, size)]
        for person, own in lists.items()
    ]
    ways = (frozenset(chain(*way)) for way in product(*options))
    return [way for way in ways if not Counter(place for _, place in way) - Counter(seats)]


def least(ways: list[Pairs], *aims: Callable[[Pairs], Any]) -> set[Pairs]:
    """The most people placed, then the most pairs, and then the least of each aim."""
    keys = {way: (-len(dict(way)), -len(way), *(aim(way) for aim in aims)) for way in ways}
    best = min(keys.values())
    return {way for way in ways if keys[way] == best}


def total_rank(lists: Lists) -> Callable[[Pairs], int]:
    return lambda way: sum([*lists[person], place].index(place) + 1 for person, place in way)


def squares(side: int, counts: bool) -> Callable[[Pairs], int]:
    return lambda way: counts * sum(load**2 for load in Counter(pair[side] for pair in way).values())


def timetable(solution: kdiverse.Solution) -> set[tuple[Any, ...]]:
    return {(*pair, period) for pair, period in zip(solution, solution.periods or (), strict=True)}


def document(result: kdiverse.Result) -> Any:
    result.save(stream := io.StringIO(), format="json")
    return json.loads(stream.getvalue())


@pytest.mark.parametrize("even", [[], "people", "places", ["places", "people"]])
def test_several_places_each_with_minimums_and_even_loads(even: Any) -> None:
    for seed in SEEDS:
        draw, lists, seats = small_round(seed, 3)
        needs = {person: draw.choice([0, 0, 0, 2]) for person in lists}
        people = {person: {"preferences": own, "minimum": needs[person]} for person, own in lists.items()}
        ways = [way for way in allowed(lists, seats, 3) if not Counter(needs) - Counter(a for a, _ in way)]
        if not ways:
            with pytest.raises(kdiverse.NoSolutionError, match="'p', "):
                kdiverse.assignments(people, seats, takes=3, even=even)
            continue
        expected = least(ways, squares(0, "people" in even), total_rank(lists), squares(1, "places" in even))
        assert as_sets(kdiverse.assignments(people, seats, takes=3, even=even, seed=seed)) == expected


@pytest.mark.parametrize("form", [np.array, np.ndarray.tolist, coo_array, pd.DataFrame])
def test_optional_places_give_the_greatest_score_of_scipy(form: Callable[[Any], Any]) -> None:
    for seed in SEEDS:
        scores = np.random.default_rng(seed).integers(-9, 5, (9, 3))
        gains = np.repeat(scores.clip(0), 2, axis=1)
        best = kdiverse.assignments(form(scores), scores=True, seats=2, optional=True)
        assert next(iter(best)).total == gains[linear_sum_assignment(gains, maximize=True)].sum()


def test_the_same_places_in_each_period() -> None:
    for seed in SEEDS:
        _, lists, seats = small_round(seed, 4)
        best = kdiverse.assignments(lists, seats, periods=2)
        twice = {place: 2 * own for place, own in seats.items()}
        assert as_sets(best) == least(allowed(lists, twice, 2), total_rank(lists))
        result = best.diverse(3)
        assert (result.periods, result.best_is_proved, result.total_bound) == (("1", "2"), True, None)
        for rows in map(timetable, (*result.solutions, *best.extremes(), *best)):
            assert len({(person, period) for person, _, period in rows}) == len(rows)
            assert all(load <= seats[place] for (place, _), load in Counter(r[1:] for r in rows).items())


def timetables(lists: Lists, offers: dict[Any, dict[Any, int]]) -> Iterator[Pairs]:
    """A place or none for each person in each of the periods 8 and 9."""
    slots = list(product(lists, (8, 9)))
    options = ([None, *(own for own in lists[person] if period in offers[own])] for person, period in slots)
    for way in product(*options):
        rows = [(person, place, period) for (person, period), place in zip(slots, way, strict=True) if place]
        fits = all(load <= offers[own[0]][own[1]] for own, load in Counter(row[1:] for row in rows).items())
        if fits and len(pairs := frozenset(row[:2] for row in rows)) == len(rows):
            yield pairs


def test_offers_by_period_in_a_mapping_and_in_frames() -> None:
    for seed in SEEDS:
        draw, lists, seats = small_round(seed, 3)
        runs = [(8,), (9,), *draw.choices([(8,), (9,), (8, 9)], k=2)]
        offers = {place: dict.fromkeys(own, seats[place]) for place, own in zip(seats, runs, strict=True)}
        rows = [(place, *offer) for place, own in offers.items() for offer in own.items()]
        frame = pd.DataFrame(rows, columns=["place", "period", "capacity"])
        expected = least(list(timetables(lists, offers)), total_rank(lists))
        mapping = {place: {"periods": own} for place, own in offers.items()}
        for places in mapping, frame, pl.DataFrame(frame.to_dict("list")):
            result = kdiverse.assignments(lists, places).diverse(2)
            assert result.periods == (8, 9) and result.best_is_proved
            assert as_sets(result.solutions) <= expected
            seated = result.to_frame()[["left", "right", "period"]].itertuples(index=False)
            assert set(map(tuple, seated)) == set().union(*map(timetable, result.solutions))
            assert all(period in offers[place] for _, place, period in timetable(result.solutions[0]))


def test_lists_by_period_in_a_mapping_and_in_a_frame() -> None:
    days = {
        "Ira": {"Mon": ["Kiln", "Dye"], "Tue": ["Loom"]},
        "Oto": {"Mon": ["Kiln"], "Tue": ["Dye", "Loom"]},
    }
    rows = [(person, day, *own, None)[:4] for person, lists in days.items() for day, own in lists.items()]
    frame = pd.DataFrame(rows, columns=["name", "period", "choice 1", "choice 2"])
    expected = {("Ira", "Dye", "Mon"), ("Ira", "Loom", "Tue"), ("Oto", "Kiln", "Mon"), ("Oto", "Dye", "Tue")}
    for people in frame, {person: {"periods": own} for person, own in days.items()}:
        [found] = kdiverse.assignments(people)
        assert (timetable(found), found.total) == (expected, 5)


def test_scores_by_period_and_periods_that_are_dates() -> None:
    first, second = datetime.date(2030, 3, 1), datetime.date(2030, 3, 2)
    people = {"Ira": {"periods": {second: {7: 5}, first: {7: 1, 8: 2}}}, "Oto": {7: 1}}
    places = {7: {"periods": [first, second]}, 8: {"period": first}}
    for given in places, None:
        [found] = kdiverse.assignments(people, given, scores=True)
        assert (timetable(found), found.total) == (
            {("Ira", 8, first), ("Ira", 7, second), ("Oto", 7, first)},
            8,
        )


def test_a_place_may_have_a_minimum_in_one_period() -> None:
    places = {"Kiln": {"periods": {"am": 2, "pm": {"capacity": 2, "minimum": 2}}}, "Dye": 2}
    [found] = kdiverse.assignments({"Ira": ["Dye", "Kiln"], "Oto": ["Dye", "Kiln"]}, places, takes=1)
    assert timetable(found) == {("Ira", "Kiln", "pm"), ("Oto", "Kiln", "pm")}


def best_timetable(lists: Lists, offers: dict[Any, dict[Any, int]]) -> tuple[int, int]:
    """The most pairs and then their least total rank, by integer programming."""
    seats = [
        (person, place, period) for person, own in lists.items() for place in own for period in offers[place]
    ]
    limits = {(0, 1, *own[:2]): 1 for own in seats} | {(0, 2, own[0], own[2]): 1 for own in seats}
    limits |= {(1, 2, *own[1:]): offers[own[1]][own[2]] for own in seats}
    rows = [[(own[a], own[b]) == tuple(key) for own in seats] for a, b, *key in limits]
    ranks = np.array([lists[person].index(place) + 1 for person, place, _ in seats])
    fits = LinearConstraint(np.array(rows, float), ub=list(limits.values()))
    chosen = milp(ranks - ranks.sum(), constraints=fits, integrality=1, options={"mip_rel_gap": 0}).x.round()
    return int(chosen.sum()), int(chosen @ ranks)


def test_a_searched_timetable_is_best_or_has_bounds_that_hold() -> None:
    unproved = []
    for seed in range(4):
        draw = random.Random(seed)
        lists = {person: draw.sample(range(40), 5) for person in range(60)}
        offers = {place: {own: draw.randint(1, 4) for own in draw.sample(range(4), 2)} for place in range(40)}
        places = {place: {"periods": own} for place, own in offers.items()}
        family = kdiverse.assignments(lists, places)
        result, (size, total) = family.diverse(1), best_timetable(lists, offers)
        [found], written = result.solutions, document(result)
        bounds = result.size_bound, result.total_bound
        assert (result.best_is_proved, *bounds) == tuple(
            map(written.get, ("best_is_proved", "size_bound", "total_bound"))
        )
        if result.best_is_proved:
            assert (len(found), found.total, bounds) == (size, total, (None, None))
        else:
            assert len(found) <= size <= result.size_bound and result.total_bound <= total
            assert not result.optimal and not written["optimal"]
            unproved.append((family, lists, places))
    family, lists, places = unproved[0]
    longer = kdiverse.assignments(lists, places, effort=2).diverse(2)
    again = family.diverse(2, effort=2)
    assert document(again) == document(longer) and again._subject.settings["search"] == 2
    with pytest.raises(kdiverse.InputError, match="cannot know them all") as caught:
        family.in_all()
    assert "overview" not in str(caught.value)


def test_pins_and_plans_in_the_call_and_in_the_question() -> None:
    for seed in SEEDS:
        draw, lists, seats = small_round(seed, 5)
        plan, pin = {person: draw.choice(own) for person, own in lists.items()}, (("p", 0), 10)
        ways = [way for way in allowed(lists | {pin[0]: [10]}, seats) if pin in way]
        expected = least(ways, lambda way, plan=plan: len(plan.items() - way), total_rank(lists))
        given = {"pin": [pin], "keep": [*plan.items(), ("withdrawn", 10)]}
        best = kdiverse.assignments(lists, seats, **given)
        assert as_sets(best) == as_sets(kdiverse.assignments(lists, seats, pin=dict([pin]), keep=plan))
        assert as_sets(best) == as_sets(pickle.loads(pickle.dumps(best))) == expected
        assert kdiverse.assignments(lists, seats).diverse(2, **given).solutions == best.diverse(2).solutions


@pytest.mark.parametrize("periods", [None, 3])
def test_every_form_of_a_drawn_result_is_kept_whole(periods: int | None, tmp_path: Path) -> None:
    lists = {person: [list("wxyz")] for person in "abcd"}
    result = kdiverse.assignments(lists, periods=periods, seed=1).diverse(4, draw=True)
    assert result.drawn not in (None, 1)
    drawn, paths = (
        result.solutions[result.drawn - 1],
        [tmp_path / f"plan.{own}" for own in ("json", "csv", "xlsx")],
    )
    for path in paths:
        result.save(path)
    for plan in result, drawn, result.to_frame(), result.to_frame(by_person=True), *paths:
        [kept] = kdiverse.assignments(lists, periods=periods, keep=plan, seed=2)
        assert (kept, kept.periods) == (drawn, drawn.periods)
    for plan in result, paths[0]:
        assert (
            list(kdiverse.assignments(lists, periods=periods, keep=plan, keep_solution=1))
            == result.solutions[:1]
        )
    with pytest.raises(kdiverse.InputError, match="overwritten"):
        kdiverse.assignments(lists, periods=periods, keep=paths[0]).diverse(1).save(paths[0])


def test_a_frame_may_have_pins_and_minimums() -> None:
    rows = [
        ("Ira", 1, 0, "Weld", "Kiln", None),
        ("Oto", 2, 2, None, "Loom", "Dye"),
        ("Vik", 1, 0, None, "Dye", None),
    ]
    frame = pd.DataFrame(rows, columns=["name", "capacity", "minimum", "fixed", "choice 1", "choice 2"])
    best = kdiverse.assignments(
        frame, dict.fromkeys(["Kiln", "Loom", "Dye", "Weld"], 1), roles={"fixed": "pin"}
    )
    assert as_sets(best) == as_sets([[("Ira", "Weld"), ("Oto", "Loom"), ("Oto", "Dye")]])


def test_the_plan_is_inspected_and_its_columns_can_be_stated() -> None:
    plan = pd.DataFrame({"Kurs": ["Loom", "Weld"], "Kind": ["Ira", "Oto"]})
    reading = kdiverse.inspect(CRAFTS, problem="assign", keep=plan, pin={"Vik": "Kiln"}, seats=1, seed=4)
    assert reading.tables[-1].file == "the plan"
    [kept] = kdiverse.assignments(CRAFTS, keep=plan, **reading.arguments)
    assert dict(kept) == {"Ira": "Loom", "Oto": "Weld", "Vik": "Dye"}


def test_the_advice_on_forcing_a_pair_can_be_followed() -> None:
    best, asked = kdiverse.assignments(CRAFTS), {"force": [("Ira", "Loom")]}
    with pytest.raises(kdiverse.NoSolutionError, match=r'pin=\[\("Ira", "Loom"\)\]') as caught:
        best.diverse(1, **asked)
    assert "keep=PLAN" in str(caught.value) and "--" not in str(caught.value)
    [way] = [remedy.arguments for remedy in caught.value.remedies if "pin" in remedy.arguments]
    assert dict(best.diverse(1, **asked | way).solutions[0]) == {"Ira": "Loom", "Oto": "Weld", "Vik": "Dye"}


def test_the_answer_goes_by_names_and_the_seed_in_any_form_and_order(tmp_path: Path) -> None:
    answers = set()
    for seed in range(8):
        draw, found = random.Random(0), []
        lists = {person: draw.sample(range(100, 104), 2) for person in range(12)}
        for form in "mapping", "pandas", "polars", "path":
            rows = [(person, *own) for person, own in draw.sample(list(lists.items()), len(lists))]
            frame = pd.DataFrame(rows, columns=["name", "choice 1", "choice 2"])
            frame.to_csv(path := tmp_path / "people.csv", index=False)
            forms = {
                "mapping": {row[0]: row[1:] for row in rows},
                "pandas": frame,
                "polars": pl.read_csv(path),
            }
            result = kdiverse.assignments(forms.get(form, path), seats=2, seed=seed).diverse(3, draw=True)
            sets = tuple(frozenset((int(a), int(b)) for a, b in own) for own in result.solutions)
            found.append((sets, result.drawn, result.seed))
        assert found == [found[0]] * 4 and found[0][2] == seed
        answers.add(found[0][0])
    assert len(answers) > 4


def test_the_draw_can_be_checked_and_the_chances_are_counts() -> None:
    for seed in range(6):
        result = kdiverse.assignments({rival: ["x"] for rival in range(6)}, seats=2, seed=seed).diverse(
            3, draw=True
        )
        ticket = int(hashlib.sha256(f"{seed}:draw:3".encode()).hexdigest()[:16], 16)
        assert result.drawn == document(result)["drawn"] == ticket % 3 + 1
        assert result.chances == [(rival, "x", 1) for rival in range(6)]
    plain = kdiverse.assignments(CRAFTS).diverse(1)
    assert (plain.seed, plain.drawn, plain.chances, plain.why, plain.periods) == (0, None, None, None, None)


def test_why_says_what_each_choice_would_add() -> None:
    for seed in SEEDS:
        _, lists, seats = small_round(seed, 5)
        ways, total = least(allowed(lists, seats)), total_rank(lists)
        best, result = min(map(total, ways)), kdiverse.assignments(lists, seats).diverse(1, why=list(lists))
        for (person, own), told in zip(lists.items(), result.why, strict=True):
            extras = [
                min((total(way) - best for way in ways if (person, at) in way), default=None) for at in own
            ]
            assert told["person"] == person
            assert [(choice["place"], choice["extra_total"]) for choice in told["choices"]] == list(
                zip(own, extras, strict=True)
            )
            assert [choice["is_held"] for choice in told["choices"]] == [
                (person, at) in result.solutions[0] for at in own
            ]


def test_why_names_who_holds_a_place_in_a_matching() -> None:
    result = kdiverse.stable_matchings(LEFT, RIGHT).diverse(best_for="right", why="ana")
    [told] = result.why
    assert [(own["place"], own["is_held"]) for own in told["choices"]] == [
        ("x", False),
        ("y", False),
        ("z", True),
    ]
    assert result.why == document(result)["why"]
    assert "bo" in told["choices"][0]["reason"] and pickle.loads(pickle.dumps(result)).why == result.why


def test_a_listing_within_a_gap_is_in_order_of_total() -> None:
    for seed in SEEDS:
        _, lists, seats = small_round(seed, 4)
        ways, total, best = (
            least(allowed(lists, seats)),
            total_rank(lists),
            kdiverse.assignments(lists, seats),
        )
        totals, listed = sorted(map(total, ways)), list(best.ranked())
        assert ([found.total for found in listed], as_sets(listed)) == (totals, ways)
        assert best.take(6, within="inf").solutions == listed[:6]
        pair = listed[-1][0]
        limit = min(total(way) for way in ways if pair in way) + 1
        expected = {way for way in ways if pair in way and total(way) <= limit}
        assert as_sets(best.ranked(limit - totals[0], force=[pair])) == expected


def test_the_ranked_assignments_come_one_by_one() -> None:
    """There are 30! of them. The second best swap the first choices of two neighbours."""
    lists = {person: sorted(range(30), key=lambda place: abs(place - person)) for person in range(30)}
    assert [found.total for found in islice(kdiverse.assignments(lists).ranked(), 4)] == [30, 32, 33, 33]


def test_the_fields_and_the_frames_mirror_the_documents() -> None:
    people = {person: [["Kiln", "Loom", "Dye"], "Weld"] for person in ("Ira", "Oto", "Vik", "Zoe", "Una")}
    result = kdiverse.assignments(people, periods=2, seed=5).diverse(3, draw=True, why=["Oto", "Una"])
    written = document(result)
    assert (result.seed, result.drawn, result.why) == (written["seed"], written["drawn"], written["why"])
    assert list(map(list, result.chances)) == written["chances"]
    assert list(result.periods) == written["period_names"]
    assert [list(found.periods) for found in result.solutions] == [
        own["periods"] for own in written["solutions"]
    ]
    for name, frame in ("csv", result.to_frame()), ("people-csv", result.to_frame(by_person=True)):
        result.save(stream := io.StringIO(), format=name)
        tables = (pd.read_csv(io.StringIO(text)) for text in (frame.to_csv(index=False), stream.getvalue()))
        pd.testing.assert_frame_equal(*tables, atol=1e-4)


def test_the_frame_by_person_has_everyone_and_keeps_whole_numbers() -> None:
    large = 2**62 + 1
    result = kdiverse.assignments({(1, 1): [large], (1, 2): [large, 7], (1, 3): []}).diverse(3)
    addresses = pd.DataFrame({"name": [(1, 3), (1, 2), (1, 1)], "mail": ["c", "b", "a"]})
    frame = result.to_frame(addresses, by_person=True)
    rows = frame[["Person", "Place", "Rank", "mail"]].itertuples(index=False)
    assert [list(row) for row in rows] == [
        [(1, 1), large, 1, "a"],
        [(1, 2), 7, 2, "b"],
        [(1, 3), pd.NA, pd.NA, "c"],
    ]
    assert frame["Note"].dropna().to_dict() == {2: "unplaced"}
    matched = kdiverse.stable_matchings({"a": ["x"], "b": ["x"]}, {"x": ["b", "a"]}).diverse(1)
    assert matched.to_frame(by_person=True).set_index("Person")["Place"].dropna().to_dict() == {"b": "x"}


def test_a_saved_request_gives_the_same_bytes_here_and_on_the_command_line(tmp_path: Path) -> None:
    people, plan, request = (tmp_path / name for name in ("people.csv", "plan.csv", "request.json"))
    people.write_text("name,choice 1,choice 2,choice 3\n" + "".join(f"{own},x,y,z\n" for own in "abcde"))
    plan.write_text("name,place\nb,z\n")
    terms = {"takes": 1, "seats": 1, "periods": 2, "even": ["people", "places"], "seed": 9, "effort": 2}
    family = kdiverse.assignments(people, pin=[("a", "z")], **terms)
    result = family.diverse(4, draw=True, why=["c", "d"], pin={"e": "y"}, keep=plan)
    result.save_request(request)
    command = [sys.executable, "-m", "kdiverse", "run", str(request), "--format", "json"]
    assert document(result) == document(kdiverse.run(request)) == json.loads(subprocess.check_output(command))
    assert all({("a", "z"), ("b", "z"), ("e", "y")} <= set(found) for found in result.solutions)
    with pytest.raises(kdiverse.InputError, match="the plan"):
        family.diverse(1, keep=result).save_request(request)


def test_objects_without_a_lasting_name_draw_a_note() -> None:
    with pytest.warns(kdiverse.Note, match="differs from run to run"):
        kdiverse.assignments({object(): ["x"]}, {"x": 1})


def test_a_notebook_shows_the_periods_and_marks_the_drawn_solution() -> None:
    result = kdiverse.assignments({"Ira": {"periods": {"<am>": [["x", "y"]]}}}).diverse(
        2, draw=True, why="Ira"
    )
    page = result._repr_html_()
    assert (
        page.index("placed") < page.index("sum 2") < page.index("the lot (seed 0) decided")
        and "<am>" not in page
    )
    assert "x (&lt;am&gt;)" in page and f"#{result.drawn} (drawn)" in page


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: kdiverse.assignments(CRAFTS, even="rooms"), "people"),
        (lambda: kdiverse.assignments(CRAFTS, periods=0), "from 1 up"),
        (lambda: kdiverse.assignments(CRAFTS, optional=True), "scores=True"),
        (lambda: kdiverse.assignments([[1]], scores=True, optional=True, even="people"), 'even="people"'),
        (lambda: kdiverse.assignments(CRAFTS, even="places").diverse(within=1), 'even="places"'),
        (lambda: kdiverse.assignments(CRAFTS, pin=("Ira", "Kiln")), "square brackets"),
        (lambda: kdiverse.assignments(CRAFTS, pin=["Ira", "Kiln"]), "is not a pair"),
        (lambda: kdiverse.assignments(CRAFTS, pin={"Iraa": "Kiln"}), '"Ira"'),
        (lambda: kdiverse.assignments(CRAFTS, pin=pd.DataFrame([["Ira", "Kiln"]])), "itertuples"),
        (lambda: kdiverse.assignments(CRAFTS, keep=[]), "has no pairs"),
        (lambda: kdiverse.assignments({"Ira": {"periods": {1: {"x": 1}}}}), "'Ira' has a mapping"),
        (
            lambda: kdiverse.assignments({"Ira": {"periods": {1: ["x"]}}}, scores=True),
            "'Ira' must have a score",
        ),
        (lambda: kdiverse.assignments({"Ira": {"periods": {}, "preferences": []}}), "'Ira' has both"),
        (
            lambda: kdiverse.assignments({"Ira": {"periods": {"eve": ["x"]}}}, {"x": {"period": "am"}}),
            "'Ira': \"eve\"",
        ),
        (lambda: kdiverse.assignments({"Ira": ["x"]}, {"x": {"periods": {"am": {"room": 2}}}}), '"room"'),
        (
            lambda: kdiverse.min_cuts(ROUTES, "s", "t").diverse(1).to_frame(by_person=True),
            "only to assignments",
        ),
        (lambda: kdiverse.assignments(CRAFTS, keep=3), "a result, a frame or a path"),
        (lambda: kdiverse.assignments(CRAFTS, keep={"Kai": "Saw"}), "none of the plan"),
        (lambda: kdiverse.assignments(CRAFTS, keep_solution=2), "keep="),
        (lambda: kdiverse.assignments(CRAFTS).diverse(why="Iraa"), "did you mean 'Ira'"),
        (lambda: kdiverse.stable_matchings(LEFT, RIGHT).diverse(draw=True), "only to assignments"),
        (lambda: kdiverse.stable_matchings(LEFT, RIGHT).diverse(pin={"ana": "x"}), "only to assignments"),
        (lambda: kdiverse.min_cuts(ROUTES, "s", "t").diverse(why="a"), "only to assignments and stable"),
    ],
)
def test_a_wrong_argument_is_refused(call: Callable[[], Any], words: str) -> None:
    with pytest.raises(kdiverse.InputError) as caught:
        call()
    assert words in str(caught.value) and "--" not in str(caught.value)


def test_pins_that_clash_name_the_place() -> None:
    with pytest.raises(kdiverse.NoSolutionError, match="Kiln"):
        kdiverse.assignments(CRAFTS, pin={"Ira": "Kiln"}).diverse(1, pin={"Oto": "Kiln"})
