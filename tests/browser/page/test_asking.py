"""The question of each job: its controls, what they rule out, and the answer that they lead to."""

import json

import pytest
from answers import DAY, LOOKS, assert_usable, solutions_on, taken
from driving import EXAMPLES, JOBS, ROOT, button, click, drop, go, settle, try_sample
from playwright.sync_api import expect
from questions import ask_about, box, chips, control, enter, give_file, pick, tick, unfold

PLAN = EXAMPLES / "activity-day-announced.csv"
# The Data step sets these in its own ways, and the control of least-from serves for both totals.
WITHOUT_CONTROL = {
    "column",
    "header-row",
    "sheet",
    "values",
    "seats",
    "capacities",
    "groups",
    "nodes",
    "most-from",
}
REFUSED = {
    "assign": {"solver", "solver=auto", "solver=min-cost-flow", "solver=max-flow", "measure=abs"},
    "cut": {"measure=abs"},
    # Its sample has the lists of both sides.
    "match": {"priority", "priority-rank"},
    "poset": {"measure=abs"},
}
OFFERED = """() => [...document.querySelectorAll("[data-options]")].flatMap((control) => {
    const names = control.dataset.options.split(" ");
    if (names.includes(control.querySelector("label, span").textContent)) return [];
    const values = [...control.querySelectorAll("option, [type=checkbox]")].map(({ value }) => value);
    return [...names, ...values.map((value) => `${names[0]}=${value}`)];
})"""


def options_of(problem):
    """Each option of the engine, and each of its choices as `option=choice`."""
    schema = json.loads((ROOT / "docs/request.schema.json").read_text(encoding="utf-8"))
    [own] = [own for own in schema["allOf"] if own["if"]["properties"]["problem"]["const"] == problem]
    options = own["then"]["properties"]["options"]["properties"]
    choices = {name: kind.get("items", kind).get("enum", []) for name, kind in options.items()}
    return {*options, *(f"{name}={choice}" for name in options for choice in choices[name])}


def reveal(page, problem):
    """Sets what other options need, and pauses wherever more controls have come into being."""
    if problem == "assign":
        unfold(page, "More about reading")
        pick(page, "What the numbers mean", "Costs: lower is better")
    yield
    go(page, "Question")
    page.evaluate("for (const fold of document.querySelectorAll('details')) fold.open = true")
    yield
    if problem == "cut":
        for kind in ["Nearly the weakest", "Cuts that share little", "The weakest"]:
            tick(page, kind)
            yield
        pick(page, "What is cut", "Cut junctions")
    if problem == "match":
        pick(page, "When choices are tied", "Break ties as written")
    if problem == "assign":
        give_file(page, "keep", PLAN)
    give_file(page, "near", PLAN)
    pick(page, "Column to add up", "Another column…")
    enter(page, "Another column", "price")
    yield


def test_every_option_and_choice_has_words_and_a_control(page):
    for problem in JOBS:
        try_sample(page, problem)
        go(page, "Data")
        offered = {own for _ in reveal(page, problem) for own in page.evaluate(OFFERED)}
        assert options_of(problem) - offered - WITHOUT_CONTROL == REFUSED.get(problem, set()), problem
        assert "--" not in page.locator(".app").inner_text()
        page.once("dialog", lambda dialog: dialog.accept())
        click(page, "Start again")


@pytest.mark.parametrize("looks", LOOKS)
def test_a_round_is_drawn_with_pins_and_typed_numbers(open_page, kdiverse, tmp_path, looks):
    page = open_page(**LOOKS[looks])
    try_sample(page, "assign")
    go(page, "Question")
    unfold(page, "More variety")
    pick(page, "What counts as best", "The most first choices")
    expect(box(page, "Allowed gap")).to_have_accessible_description("Not with “The most first choices”.")
    click(page, "Undo")
    enter(page, "Periods", "two")
    click(page, "Place the people")
    expect(box(page, "Periods")).to_be_focused()
    expect(box(page, "Periods")).to_have_accessible_description("Type a whole number, 1 or more.")
    expect(button(page, "Undo")).to_be_disabled()
    enter(page, "Periods", "2")
    expect(box(page, "Places for each person")).to_have_attribute("placeholder", "2")

    seed = box(page, "Seed of the lot")
    tick(page, "Draw one by lot")
    first = seed.input_value()
    click(page, "New seed")
    assert first.isdigit() and seed.input_value() not in ("", first)
    enter(page, "Seed of the lot", str(2**64))
    expect(page.get_by_role("alert")).to_have_text("The most is 18,446,744,073,709,551,615.")
    seed.press("Escape")
    click(page, "Undo")
    expect(seed).to_have_value(first)
    enter(page, "Seed of the lot", str(2**64 - 1))

    unfold(page, "Pins and late changes")
    enter(page, "Pinned pairs", "dar")
    click(page, "Place the people")
    expect(box(page, "Pinned pairs: place")).to_be_focused()
    page.keyboard.type("cli")
    assert_usable(page)
    page.get_by_role("option", name="Climbing").click()
    expect(chips(page, "pin")).to_have_text(["Dario – Climbing"])
    expect(page.locator("summary", has_text="Pins")).to_contain_text("1 set")
    unfold(page, "More in the answer")
    enter(page, "Ask why", "hamid")

    box(page, "How many solutions").fill("4")
    solve = button(page, "Place the people")
    solve.tap() if looks == "phone" else solve.click()
    settle(page)
    asked = ["--periods", 2, "--draw", "--seed", 2**64 - 1, "--pin", "Dario", "Climbing", "--why", "Hamid"]
    expected = json.loads(kdiverse(*DAY, *asked, "-k", 4, "--format", "json"))
    answer = json.loads(taken(page, "JSON", tmp_path).read_bytes())
    assert all(answer[key] == expected[key] for key in ["k", "seed", "drawn", "solutions", "why"])


def test_options_that_clash_cannot_be_chosen_together(page, solutions, tmp_path):
    try_sample(page, "match")
    go(page, "Question")
    favoured = box(page, "Who is favoured")
    expect(favoured).to_be_disabled()
    expect(favoured).to_have_accessible_description("Not with “Try many tie-breaks”.")
    tick(page, "Match as many as possible")
    pick(page, "When choices are tied", "Break ties by lot")
    expect(control(page, "largest")).to_have_count(0)
    seed = box(page, "Seed of the lot").input_value()
    favoured.select_option("right")
    expect(page.get_by_role("option", name="Try many tie-breaks")).to_be_disabled()
    expect(control(page, "ties")).to_contain_text("not with “Who is favoured”")

    unfold(page, "More variety")
    enter(page, "How many matchings", "2")
    enter(page, "Just list up to", "5")
    expect(box(page, "How many matchings")).to_have_value("")
    unfold(page, "Prefer some solutions")
    give_file(page, "near", PLAN)
    tick(page, "Break ties in the plan’s favour")
    click(page, "Remove: Plan to stay near")
    assert_usable(page)
    click(page, "Find matchings")
    asked = ["--seed", seed, "--best-for", "right", "--list", 5]
    assert solutions_on(page, tmp_path) == solutions("match", "students.csv", "projects.csv", *asked)


def test_a_clash_in_a_saved_request_is_told_without_the_theory(page, tmp_path):
    inputs, options = ["students.csv", "projects.csv"], {"ties": "explore", "count": True}
    request = tmp_path / "request.json"
    request.write_text(json.dumps({"version": 1, "problem": "match", "inputs": inputs, "options": options}))
    drop(page, request, *inputs)
    expect(page.get_by_role("alert")).to_contain_text("does not go with “Count all solutions”.")


def test_a_priority_is_picked_from_the_columns(page, solutions, tmp_path):
    try_sample(page, "match")
    go(page, "Data")
    drop(page, "form.csv")
    go(page, "Question")
    expect(page.locator(".remark.error")).to_contain_text("choose “Priority” (Question step)")
    seed = box(page, "Seed of the lot").input_value()
    assert seed.isdigit()
    pick(page, "Priority", "Grade")
    pick(page, "Priority: which way", "Priority (lowest first)")
    click(page, "Find matchings")
    asked = ["--priority-rank", "Grade", "--seed", seed]
    assert solutions_on(page, tmp_path) == solutions("match", "form.csv", *asked)


def test_a_column_is_not_taken_for_a_placeholder(page, tmp_path):
    (tmp_path / "links.csv").write_text("from,to,KEY\na,b,closed\nb,c,open\n")
    ask_about(page, "cut", tmp_path / "links.csv")
    expect(button(page, "Leave out “KEY”")).to_be_visible()
    expect(page.locator(".remark.doubt")).to_contain_text("“Only links where KEY is …” (Question step")


def test_things_and_plans_are_required_and_ruled_out(page, solutions, tmp_path):
    try_sample(page, "poset")
    go(page, "Question")
    expect(page.locator(".ask").first).to_contain_text("Column to add up")
    pick(page, "Column to add up", "None")
    expect(page.locator(".asking .remark.doubt")).to_contain_text("profit")
    click(page, "Undo")
    pick(page, "Column to add up: which way", "Least total")
    enter(page, "Must include", "biob")
    click(page, "Find choices")
    asked = ["--nodes", "lab-profits.csv", "--least", "profit", "--force", "biobank", "-k", 2]
    assert solutions_on(page, tmp_path) == solutions("poset", "lab-needs.csv", *asked)

    page.once("dialog", lambda dialog: dialog.accept())
    click(page, "Start again")
    try_sample(page, "lattice")
    go(page, "Question")
    enter(page, "Must not include", "Wed")
    enter(page, "Must not include: value", "night")
    click(page, "Find plans")
    assert solutions_on(page, tmp_path) == solutions("lattice", "shifts.json", "--forbid", "Wed", "night")


def test_advice_and_its_button_speak_of_controls(page, solutions, tmp_path):
    ask_about(page, "cut", "town-roads.csv")
    enter(page, "From", "stad")
    enter(page, "To", "motor")
    click(page, "Find cuts")
    expect(page.locator(".app")).to_contain_text("“Margin around the ends: 10%” looks further out.")
    page.get_by_text("of advice").click()
    click(page, "Use a margin of 10%")
    asked = ["cut", "town-roads.csv", "-s", "Stadium", "-t", "Motorway", "--margin", "10%"]
    assert solutions_on(page, tmp_path) == solutions(*asked)
    go(page, "Question")
    expect(box(page, "Margin around the ends")).to_have_value("10%")
