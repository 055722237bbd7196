"""Solutions beside each other."""

import csv
from itertools import permutations

from rounds_and_networks import (
    PLACEMENTS,
    SUPERVISED,
    labels,
    press,
    rivals,
    school,
    tables,
    wide_cut,
    write_json,
)


def test_side_by_side_starts_with_every_row(report, solutions, tmp_path):
    line = wide_cut(tmp_path)
    page, cuts = report(*line), [set(labels(cut)) for cut in solutions(*line)]
    press(page, "Side by side")
    rows = [row for row in tables(page)["Side by side"] if row["Capacity"]]
    for number, cut in enumerate(cuts, 1):
        assert {row["Edge"] for row in rows if row[f"#{number}"] in ("●", "◆")} == cut
    page.get_by_label("Only rows that differ").check()
    rows = [row for row in tables(page)["Side by side"] if row["Capacity"]]
    assert {row["Edge"] for row in rows} == set.union(*cuts) - set.intersection(*cuts)
    assert "Hidden, since they are the same in all 3: 36" in page.inner_text(".panels")


def test_side_by_side_marks_what_differs(report, solutions):
    page, matchings = report(*PLACEMENTS), [dict(each["pairs"]) for each in solutions(*PLACEMENTS)]
    press(page, "Side by side")
    rows = {name: places for name, *places in map(dict.values, tables(page)["Side by side"])}
    changes = 0
    for name in set().union(*matchings):
        expected = [matching.get(name, "unmatched") for matching in matchings]
        assert [place.split()[0] for place in rows[name]] == expected
        changes += sum(place != expected[0] for place in expected)
    assert page.locator(".panels td.changed").count() == changes > 0


def test_side_by_side_has_each_persons_supervisor(report):
    page = report(*SUPERVISED)
    press(page, "Side by side")
    (jun,) = [row for row in tables(page)["Side by side"] if row["Person"] == "Jun"]
    assert jun["#1"] == "Tides (2nd · Dr Reyes)"


def test_any_two_are_compared_in_people(report, solutions, tmp_path):
    line = [*school(tmp_path, 100, 12), "--seats", 9]
    page, found = report(*line), [dict(own["pairs"]) for own in solutions(*line)]
    lists = {name: choices for name, *choices in csv.reader(line[1].read_text().splitlines())}
    press(page, "Compare two")
    for (a, one), (b, other) in permutations(enumerate(found, 1), 2):
        page.get_by_label("From", exact=True).select_option(f"#{a}")
        page.get_by_label("To", exact=True).select_option(f"#{b}")
        places = {name: [own.get(name, "unplaced") for own in (one, other)] for name in one | other}
        moves = {name: both for name, both in places.items() if both[0] != both[1]}
        rows = tables(page)[f"From #{a} to #{b}"]
        assert {row["Person"]: [row[f"In #{n}"].split()[0] for n in (a, b)] for row in rows} == moves
        ranks = [
            [lists[name].index(place) if place in lists[name] else 9 for place in moves[name]]
            for name in moves
        ]
        better, worse = sum(new < old for old, new in ranks), sum(new > old for old, new in ranks)
        told = f"{len(moves)} of 100 people move."
        told += f" By their own lists, #{b} is better for {better} and worse for {worse}."
        assert page.inner_text(".panels [role=status]") == told


def test_a_change_of_period_alone_is_told_apart(report, solutions, tmp_path):
    line = [*school(tmp_path, 60, 8, choices=5), "--periods", 3, "--seats", 9]
    page, (one, other, _) = report(*line), solutions(*line)
    seats = [
        {(*pair, when) for pair, when in zip(own["pairs"], own["periods"], strict=True)}
        for own in (one, other)
    ]
    movers = {person for person, _ in {seat[:2] for seat in seats[0]} ^ {seat[:2] for seat in seats[1]}}
    changed = {seat[0] for seat in seats[0] ^ seats[1]}
    press(page, "Compare two")
    told = f"{len(changed)} of 60 people move: {len(movers)} to another place, "
    told += f"and {len(changed - movers)} only to other periods."
    assert page.inner_text(".panels [role=status]").startswith(told)
    assert {row["Person"] for row in tables(page)["From #1 to #2"]} == changed


def test_two_cuts_are_compared_by_what_each_has_alone(report, solutions, tmp_path):
    line = wide_cut(tmp_path)
    page, cuts = report(*line), [set(labels(cut)) for cut in solutions(*line)]
    press(page, "Compare two")
    page.get_by_label("To", exact=True).select_option("#3")
    shown = [row["Edge"] for row in tables(page)["From #1 to #3"]]
    assert [set(shown[:9]), set(shown[9:])] == [cuts[0] - cuts[2], cuts[2] - cuts[0]]
    told = "#3 drops 9 edges of #1, adds 9 and keeps 36. Capacity is 1,057.5 in #1 and 1,057.5 in #3."
    assert page.inner_text(".panels [role=status]") == told


IS_SEEN = """element => {
    const { left, top, width, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(left + width / 2, top + height / 2));
}"""


def test_names_and_heads_stay_in_view_and_a_chosen_solution_comes_into_it(report, tmp_path):
    page = report("match", write_json(tmp_path / "many.json", rivals(60)), "--list", 50)
    press(page, "Side by side")
    page.evaluate("scrollTo(0, 1e6)")
    page.get_by_role("combobox", name="Solution").select_option("#40")
    box = page.locator(".panels .box")
    head = box.get_by_role("columnheader", name="#40")
    assert head.evaluate(IS_SEEN)
    box.evaluate("box => (box.scrollIntoView(), box.scrollTop = 1e6)")
    assert box.evaluate("box => box.scrollLeft > 0 && box.scrollTop > 0")
    assert head.evaluate(IS_SEEN) and box.get_by_role("rowheader").last.evaluate(IS_SEEN)


def test_heads_stay_in_view_as_the_page_scrolls_a_short_list(report, tmp_path):
    page = report(*wide_cut(tmp_path))
    last = page.locator(".panels .part th").last
    last.evaluate("row => row.scrollIntoView({ block: 'center' })")
    assert page.locator(".panels .box").evaluate("box => box.scrollHeight === box.clientHeight")
    head = page.get_by_role("columnheader", name="Edge").element_handle()
    page.wait_for_function(IS_SEEN, arg=head)
    assert last.evaluate(IS_SEEN)


def test_the_keyboard_selects_a_solution(report):
    page = report(*PLACEMENTS)
    page.get_by_role("button", name="#1", exact=True).focus()
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    assert page.inner_text("nav [aria-pressed=true]") == "#2"
