"""Acting on an answer. The command line, asked the same, is the oracle."""

import json

import pytest
from answers import (
    DAY,
    LOOKS,
    answer,
    assert_usable,
    choose,
    conditions,
    dialog_of,
    offers,
    open_row,
    places_shown,
    request_in,
    solutions_on,
)
from driving import button, click, go, settle, try_sample
from playwright.sync_api import expect
from rounds_and_networks import school, tables, write_csv


def test_a_round_is_pinned_explained_and_kept(page, kdiverse, solutions, tmp_path):
    try_sample(page, "assign")
    click(page, "Person")
    dialog = open_row(page, "Dario")
    listed = {
        own["place"]
        for own in json.loads(kdiverse(*DAY, "--why=Dario", "--format=json"))["why"][0]["choices"]
    }
    unlisted = dialog.locator("option", has_text="not on their list")
    expect(unlisted).to_have_count(dialog.locator("option").count() - len(listed))
    other = unlisted.first.text_content().split(" (")[0]
    assert other not in listed
    expect(dialog.get_by_role("status")).to_be_empty()
    choose(dialog, other)
    expect(dialog.get_by_role("status")).to_contain_text(f"{other} is not on the list of Dario")
    choose(dialog, "Baking")
    click(page, "Pin Dario to Baking")
    assert places_shown(page) == dict(solutions(*DAY, "--pin", "Dario", "Baking")[0]["pairs"])
    expect(page.locator(".act:focus")).to_have_accessible_name("Pin or ask why: Dario")

    # He takes one place, so another pin replaces this one, and nothing may contradict it.
    dialog = open_row(page, "Dario")
    assert offers(dialog) == ["Ask why"]
    click(page, "Ask why")
    expect(page.locator(".why .box")).to_be_focused()
    expect(page.locator(".why h3")).to_be_in_viewport()
    page.locator(".why tr", has=page.get_by_role("cell", name="Climbing", exact=True)).locator(".act").click()
    assert offers(dialog) == ["Pin Dario to Climbing", "Ask why"]
    click(page, "Pin Dario to Climbing")
    asked = [*DAY, "--pin", "Dario", "Climbing", "--why", "Dario"]
    assert solutions_on(page, tmp_path) == solutions(*asked)

    click(page, "#2")
    expect(page.locator(".why h3")).to_contain_text("Why, in #2")
    plan = places_shown(page)
    click(page, "Keep this plan")
    expect(page.get_by_text("#2 is kept.")).to_be_visible()
    expect(conditions(page).last).to_contain_text("The plan you kept (for the next answer)")
    go(page, "Data")
    go(page, "Answer")
    assert places_shown(page) == plan
    assert page.locator(".panels [aria-sort]").text_content() == "Person"
    click(page, "By workshop")
    choose(open_row(page, "Ada"), "Baking")
    click(page, "Pin Ada to Baking")
    (tmp_path / "plan.json").write_text(kdiverse(*asked, "--format", "json"), encoding="utf-8")
    kept = ["--keep", tmp_path / "plan.json", "--keep-solution", 2]
    assert solutions_on(page, tmp_path) == solutions(*asked, "--pin", "Ada", "Baking", *kept)

    for left in (3, 2, 1, 0):
        conditions(page).last.get_by_role("button").click()
        expect(conditions(page)).to_have_count(left)
        settle(page)
    expect(page.locator(".adjusting")).to_be_focused()
    assert solutions_on(page, tmp_path) == solutions(*DAY)


def test_the_drawn_timetable_is_the_one_kept_and_pins_add_up(page, kdiverse, tmp_path):
    options = {"capacities": "workshops.csv", "periods": 2, "k": 4, "draw": True, "seed": 1}
    answer(page, request_in(tmp_path, "assign", ["activity-day.csv"], **options), *DAY[1::2])
    drawn = json.loads(
        kdiverse("assign", *DAY[1:], "--periods=2", "-k4", "--draw", "--seed=1", "--format=json")
    )
    assert drawn["drawn"] > 1
    expect(page.get_by_text("SHA-256")).to_have_js_property("open", False)
    click(page, "Keep this plan")
    click(page, "Solve again")
    assert solutions_on(page, tmp_path)[0]["pairs"] == drawn["solutions"][drawn["drawn"] - 1]["pairs"]
    for place in ("Baking", "Climbing"):
        choose(open_row(page, "Dario"), place)
        click(page, f"Pin Dario to {place}")
    pairs = solutions_on(page, tmp_path)[0]["pairs"]
    assert {place for person, place in pairs if person == "Dario"} == {"Baking", "Climbing"}
    dialog = open_row(page, "Dario")
    choose(dialog, "Radio")
    assert offers(dialog) == ["Ask why"]


def test_a_link_is_ruled_out_from_the_map_and_insisted_on_by_keyboard(open_page, solutions, tmp_path):
    page = open_page(**LOOKS["phone"])
    line = ["cut", "town-roads.csv", "-s", "Stadium", "-t", "Motorway", "--alternatives", "-k", 4]
    line += ["--nodes", "town-junctions.csv"]
    try_sample(page, "cut")
    assert button(page, "Keep this cut").count() == 0
    edge = solutions(*line)[0]["edges"][0]
    page.locator(".panels .link").first.click()
    button(page, "Must be in, or out").click()
    dialog_of(page)
    click(page, "Must not be in")
    line += ["--forbid", edge["from"], edge["to"]]
    assert page.locator(".drawing-card, tr[aria-current]").count() == 0

    click(page, "Regions")
    page.locator(".panels .box").first.focus()
    while page.locator(".roving:focus").count() == 0:
        page.keyboard.press("Tab")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("ArrowLeft")
    assert page.locator('.panels tbody button:not([tabindex="-1"])').count() == 1
    page.keyboard.press("Enter")
    dialog_of(page)
    edge = solutions(*line)[0]["edges"][1]
    click(page, "Must be in")
    assert solutions_on(page, tmp_path) == solutions(*line, "--force", edge["from"], edge["to"])
    assert_usable(page)


def test_one_of_two_parallel_links_is_named_by_its_index(page, solutions, tmp_path):
    rows = [["from", "to", "capacity"], ["s", "a", 1], ["s", "a", 2], ["a", "t", 3]]
    pipes = write_csv(tmp_path / "pipes.csv", rows)
    answer(page, request_in(tmp_path, "cut", ["pipes.csv"], source=["s"], sink=["t"], k=2), pipes)
    page.get_by_role("searchbox").fill("s a")
    open_row(page, "s ")
    click(page, "Must not be in")
    expect(conditions(page)).to_contain_text("the link with index 0")
    assert solutions_on(page, tmp_path) == solutions("cut", pipes, "-ss", "-tt", "-k2", "--forbid=index=0")


def test_a_link_goes_by_its_id_and_ruling_it_out_offers_the_next_weakest_cut(page, solutions, tmp_path):
    rows = [
        ["id", "from", "to", "capacity"],
        [7, "s", "a", 1],
        [8, "s", "a", 2],
        [9, "a", "b", 4],
        [5, "b", "t", 9],
    ]
    pipes = write_csv(tmp_path / "pipes.csv", rows)
    answer(page, request_in(tmp_path, "cut", ["pipes.csv"], source=["s"], sink=["t"], k=1), pipes)
    open_row(page, "s ")
    click(page, "Must not be in")
    expect(conditions(page)).to_contain_text("the link with id 7")
    expect(page.get_by_role("alert")).to_contain_text("A gap lets in")
    page.get_by_role("alert").locator(".primary").click()
    expect(page.locator(".panels .part")).to_contain_text("id 9")


@pytest.mark.parametrize("looks", LOOKS)
def test_names_stay_text_from_the_unplaced_to_the_conditions(open_page, solutions, tmp_path, looks):
    page = open_page(**LOOKS[looks])
    names = ["<b>Bo</b>", "=1+1", "__proto__", "-5", 'Li, "Al"']
    rows = [["Name", "Choice 1", "Choice 2", "Grade"], *([name, "Art", "Lab", 7] for name in names)]
    form = write_csv(tmp_path / "form.csv", rows)
    answer(page, request_in(tmp_path, "assign", ["form.csv"]), form)
    expect(page.locator(".report header > .remark", has_text="Grade")).to_be_visible()
    assert page.locator(".remark.advice").count() == page.locator(".report .advice").count() > 0
    left_out = page.locator(".given .name").first.text_content()
    dialog = open_row(page, left_out, ".given")
    choose(dialog, "Art")
    assert offers(dialog) == [f"Pin {left_out} to Art", "Forbid this pair", "Force this pair", "Ask why"]
    dialog.get_by_text("Give this place only if").click()
    assert_usable(page)
    click(page, "Force this pair")
    click(page, "Side by side")
    open_row(page, next(name for name in names if name != left_out))
    click(page, "Ask why")
    expect(conditions(page).first).to_contain_text(left_out)
    assert solutions_on(page, tmp_path) == solutions("assign", form, "--force", left_out, "Art")
    assert_usable(page)


@pytest.mark.parametrize(
    ("problem", "line", "name", "offer", "values"),
    [
        ("match", ["students.csv", "projects.csv", "--ties=explore"], "Aiko", "Forbid this pair", ["Drones"]),
        ("lattice", ["shifts.json"], "Mon", "Must not be in", ["early"]),
        (
            "poset",
            ["lab-needs.csv", "--nodes=lab-profits.csv", "--most=profit", "-k2"],
            "biobank",
            "Must not be in",
            [],
        ),
    ],
)
def test_a_search_result_is_ruled_out(page, solutions, tmp_path, problem, line, name, offer, values):
    try_sample(page, problem)
    if problem == "poset":
        expect(page.locator(".figures dt").first).to_have_text('Total of "profit"')
        assert "profit" in tables(page)["Elements"][0]
    page.get_by_role("searchbox").fill(name)
    assert not any(title.startswith("Pin") for title in offers(open_row(page, name)))
    click(page, offer)
    expect(page.get_by_role("searchbox")).to_have_value(name)
    assert solutions_on(page, tmp_path) == solutions(problem, *line, "--forbid", name, *values)


def test_a_long_list_is_built_as_it_scrolls_and_keeps_its_place(page, tmp_path):
    _, form = school(tmp_path, 5000, 120)
    answer(page, request_in(tmp_path, "assign", ["form.csv"], seats=50, k=1), form)
    assert len(tables(page)["By person"]) < 200
    box = page.locator(".panels .box").first
    box.scroll_into_view_if_needed()
    # Each gap that is filled moves the end.
    page.wait_for_function(
        "box => (box.scrollTop = box.scrollHeight, box.textContent.includes('P4999'))",
        arg=box.element_handle(),
    )
    dialog = open_row(page, "P4999")
    dialog.get_by_label("Search for another").fill("t11")
    page.keyboard.press("Enter")
    click(page, "Pin P4999 to T11")
    expect(page.locator("tr:has(.act:focus) td").first).to_have_text("T11")
    expect(page.locator(".act:focus")).to_be_in_viewport()
