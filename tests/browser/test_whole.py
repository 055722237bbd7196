"""A solution's own view. What it should show is taken from the same run's JSON or CSV."""

import csv
import re
from collections import Counter

from rounds_and_networks import (
    SUPERVISED,
    labels,
    press,
    rivals,
    school,
    tables,
    wide_cut,
    write_csv,
    write_json,
)


def test_a_cut_has_all_its_edges_and_their_total(report, solutions, tmp_path):
    line = wide_cut(tmp_path)
    page = report(*line)
    for number, cut in enumerate(solutions(*line), 1):
        press(page, f"#{number}")
        rows = tables(page)["Edges"]
        assert [row["Edge"] for row in rows] == labels(cut)
        assert sum(float(row["Capacity"]) for row in rows) == cut["capacity"]
        assert page.locator(".total tr > *").all_text_contents()[:2] == [
            "Total: 45 edges",
            str(cut["capacity"]),
        ]


def test_numbers_are_those_of_json_even_with_repeats(report, solutions, tmp_path):
    path = write_csv(tmp_path / "path.csv", [["from", "to"], "sa", "ab", "bt"])
    line = ["cut", path, "-s", "s", "-t", "t", "-k", 5, "--undirected"]
    page, cuts = report(*line), [labels(cut) for cut in solutions(*line)]
    firsts = sorted({cuts.index(cut) + 1 for cut in cuts})
    assert firsts != list(range(1, len(firsts) + 1))
    assert page.locator("nav .strip button").all_text_contents() == [f"#{number}" for number in firsts]
    for number in firsts:
        press(page, f"#{number}")
        assert [row["Edge"] for row in tables(page)["Edges"]] == cuts[number - 1]
        assert (f"the same as #{number}" in page.inner_text(".repeats")) == (cuts.count(cuts[number - 1]) > 1)


def test_a_round_by_person_by_place_and_by_supervisor(report, kdiverse):
    line = [*SUPERVISED, "--show", "Grade"]
    page, rows = report(*line), csv.DictReader(kdiverse(*line, "--format", "csv").splitlines())
    keys = ["left", "Grade", "right", "supervisor", "left_rank"]
    expected = [[row[key] for key in keys] for row in rows if row["solution"] == "2"]
    press(page, "#2")
    assert [list(row.values()) for row in tables(page)["By person"]] == expected
    for way, at in [("By topic", 2), ("By supervisor", 3)]:
        press(page, way)
        shown = {(row["Person"], name) for name, rows in tables(page, ".rosters").items() for row in rows}
        assert shown == {(row[0], row[at]) for row in expected}
    loads = {row["Supervisor"]: int(row["Load"]) for row in tables(page)["Supervisors"]}
    assert loads == Counter(row[3] for row in expected)


def test_periods_go_across_by_person_and_each_has_its_rosters(report, solutions, tmp_path):
    line = [*school(tmp_path, 60, 8, choices=5), "--periods", 3, "--seats", 9]
    page, second = report(*line), solutions(*line)[1]
    expected = {(*pair, period) for pair, period in zip(second["pairs"], second["periods"], strict=True)}
    press(page, "#2")
    page.get_by_label("Show ranks").uncheck()
    shown = {(row["Person"], row[f"Period {n}"], n) for row in tables(page)["By person"] for n in "123"}
    assert {seat for seat in shown if seat[1] != "no place"} == expected
    press(page, "By place")
    rosters = tables(page, ".rosters")
    assert {
        (row["Person"], *name.split(" · period ")) for name in rosters for row in rosters[name]
    } == expected


def test_columns_sort_and_ranks_can_be_hidden(report, tmp_path):
    page = report(*school(tmp_path, 120, 14, choices=12), "--seats", 9)
    head = page.get_by_role("table", name="By person").get_by_role
    head("button", name="Place").click()
    places = [int(row["Place"][1:]) for row in tables(page)["By person"]]
    assert places == sorted(places) and places[-1] > 9
    for _ in range(2):
        head("button", name="Rank").click()
    ranks = [int(row["Rank"]) for row in tables(page)["By person"]]
    assert ranks == sorted(ranks, reverse=True) and ranks[0] > 1
    page.get_by_label("Show ranks").uncheck()
    assert list(tables(page)["By person"][0]) == ["Person", "Place"]


def test_scores_stand_beside_each_person(report, tmp_path):
    scores = write_csv(tmp_path / "scores.csv", [["person", "Ants", "Bees"], ["Ana", 7.5, 2], ["Bo", 3, 4]])
    rows = tables(report("assign", scores, "--scores"))["By person"]
    assert [row["Score"] for row in rows] == ["7.5", "4"]


def test_a_place_that_was_not_listed_is_called_unlisted(report, tmp_path):
    form = write_csv(tmp_path / "form.csv", [["Name", "Choice 1"], ["Ana", "Ants"], ["Bo", "Ants"]])
    places = write_csv(tmp_path / "places.csv", [["Place", "Capacity"], ["Ants", 1], ["Bees", 1]])
    market = {
        "pupils": {"Ana": ["Ants"], "Bo": ["Ants"]},
        "clubs": {"Ants": [["Ana", "Bo"]], "Bees": ["Ana", "Bo"]},
    }
    matched = ["match", write_json(tmp_path / "market.json", market), "--ties", "explore"]
    for line in [["assign", form, "--capacities", places], matched]:
        page = report(*line, "--unlisted", "last")
        rows = next(iter(tables(page).values()))
        assert {list(row.values())[1]: row["Rank"] for row in rows} == {"Ants": "1", "Bees": "unlisted"}
        press(page, "Side by side")
        assert "Bees (unlisted)" in page.inner_text(".panels") and "2nd" not in page.inner_text(
            ".panels table"
        )


def test_everyone_who_is_unplaced_is_listed_with_a_reason(report, solutions, tmp_path):
    people = {f"P{i}": [f"T{i % 12}"] if i < 70 else [] for i in range(72)}
    form = write_csv(
        tmp_path / "form.csv", [["Name", "Choice 1"], *([name, *own] for name, own in people.items())]
    )
    clubs = {f"T{i}": [name for name in people if people[name] == [f"T{i}"]] for i in range(12)}
    market = write_json(tmp_path / "market.json", {"pupils": people, "clubs": clubs})
    for line in [["assign", form, "--seats", 1], ["match", market]]:
        page, placed = report(*line), dict(solutions(*line)[0]["pairs"])
        unplaced = next(iter(tables(page, ".given").values()))
        reasons = {next(iter(row.values())): row["Reason"] for row in unplaced}
        assert set(reasons) == set(people) - set(placed) and len(reasons) == 60
        assert all(
            re.search(people[name][0] if people[name] else "listed no", reasons[name]) for name in reasons
        )
        assert not re.search(r"and \d+ more|json", page.inner_text("body"), re.IGNORECASE)


def test_the_lists_that_go_with_a_cut_are_whole(report, solutions, tmp_path):
    line = [*wide_cut(tmp_path), "--sides"]
    page = report(*line)
    press(page, "#2")
    assert page.locator(".given li").all_text_contents() == solutions(*line)[1]["source_side"]


def test_fifty_thousand_people_scroll_to_the_last(report, tmp_path):
    page = report("match", write_json(tmp_path / "large.json", rivals(25_000)), "-k", 2)
    assert page.locator(".panels tr").count() < 3000
    page.locator(".panels .box").first.evaluate("box => (box.scrollIntoView(), box.scrollTo(0, 1e9))")
    page.locator(".panels tbody th").get_by_text("p49999").wait_for()
    assert page.locator(".panels tr").count() < 3000


def test_any_of_a_thousand_solutions_can_be_selected(report, solutions, tmp_path):
    line = ["match", write_json(tmp_path / "many.json", rivals(12)), "--list", 1000]
    page = report(*line)
    page.get_by_role("combobox", name="Solution").select_option("#1000")
    shown = {row["Person"]: row["Site"] for row in tables(page)["By person"]}
    assert shown == dict(solutions(*line)[-1]["pairs"])


def test_a_page_that_holds_a_sample_says_so(report, tmp_path):
    line = ["match", write_json(tmp_path / "many.json", rivals(12)), "--list", 2100]
    assert "2000 of the 2100" in report(*line).inner_text("main > .advice")
    assert report(*line, "--full").locator("nav option").count() == 2100


def test_an_index_is_shown_only_to_tell_parallel_edges_apart(report, tmp_path):
    for edges, indices in [(["st"], [None]), (["st", "st"], ["0", "1"])]:
        page = report(
            "cut", write_csv(tmp_path / "edges.csv", [["from", "to"], *edges]), "-s", "s", "-t", "t"
        )
        assert [row.get("Index") for row in tables(page)["Edges"]] == indices


def test_two_columns_of_one_title_sort_apart(report, tmp_path):
    rows = [["Name", "Rank", "Choice 1", "Choice 2"], ["Ana", "a", "X", "Y"], ["Bo", "b", "X", ""]]
    form = write_csv(tmp_path / "form.csv", rows)
    page = report("assign", form, "--seats", 1, "--column", "Rank=ignore", "--show", "Rank")
    page.get_by_role("button", name="Rank", exact=True).last.click()
    assert [row["Person"] for row in tables(page)["By person"]] == ["Bo", "Ana"]
