"""The ends of a network, picked by search, on the map, by a column and from a file."""

import json

import pytest
from answers import LOOKS, assert_usable, solutions_on
from driving import button, click, go, settle
from playwright.sync_api import expect
from questions import ask_about, box, chips, control, enter, give_file, pick, tick, unfold

LEFT, MIDDLE, RIGHT = "<b>Été</b>", "__proto__", "-5"


@pytest.fixture
def row_of_three(tmp_path):
    """Three junctions from left to right, joined by pipes of which one is closed."""
    links, nodes = tmp_path / "pipes.csv", tmp_path / "junctions.csv"
    pipes = [f"{LEFT},{MIDDLE},4,steel", f"{MIDDLE},{RIGHT},3,steel", f"{LEFT},{RIGHT},1,lead"]
    links.write_text("\n".join(["from,to,capacity,material", *pipes]), encoding="utf-8")
    places = [f"{LEFT},1000,500,plant", f"{MIDDLE},2000,500,valve", f"{RIGHT},3000,500,town"]
    nodes.write_text("\n".join(["id,x,y,kind", *places]), encoding="utf-8")
    return links, nodes


def point_at(page, share):
    """Clicks the map, a share of the way from its first junction to its last."""
    picture = page.get_by_role("application")
    size = picture.bounding_box()
    picture.click(position={"x": 36 + share * (size["width"] - 72), "y": size["height"] / 2})
    settle(page)


@pytest.mark.parametrize("looks", LOOKS)
def test_the_ends_are_asked_for_and_picked_on_the_map(open_page, row_of_three, solutions, tmp_path, looks):
    page = open_page(**LOOKS[looks])
    ask_about(page, "cut", *row_of_three)
    go(page, "Data")
    go(page, "Answer")
    expect(box(page, "From")).to_be_focused()
    expect(page.get_by_text("Choose “From” and “To” first.")).to_be_visible()
    point_at(page, 0)
    point_at(page, 0.5)
    expect(chips(page, "source")).to_have_text([LEFT])
    expect(chips(page, "sink")).to_have_text([MIDDLE])
    point_at(page, 1)
    assert_usable(page)
    click(page, "To here")
    expect(chips(page, "sink")).to_have_text([RIGHT])

    # The keys pick the junction in the middle.
    page.keyboard.press("+")
    page.keyboard.press("Enter")
    click(page, "Also from here")
    expect(chips(page, "source")).to_have_text([LEFT, MIDDLE])
    click(page, f"Remove {MIDDLE} from “From”")
    expect(box(page, "From")).to_be_focused()

    tick(page, "Nearly the weakest")
    enter(page, "Allowed gap", "50%")
    click(page, "Find cuts")
    asked = ["--nodes", row_of_three[1], "-s", LEFT, "-t", RIGHT, "--within", "50%"]
    assert solutions_on(page, tmp_path) == solutions("cut", row_of_three[0], *asked)


def test_ends_and_links_are_picked_by_a_column_or_from_a_file(page, row_of_three, solutions, tmp_path):
    ask_about(page, "cut", *row_of_three)
    unfold(page, "Pick by a column")
    enter(page, "To", "towns")
    expect(chips(page, "sinks-where")).to_have_text(["kind is town"])
    click(page, "Undo")
    pick(page, "From every junction where", "kind")
    enter(page, "From every junction where: value", "plant")
    expect(page.locator("select:open")).to_have_count(0)
    expect(chips(page, "sources-where")).to_have_text(["kind is plant"])
    expect(control(page, "source")).to_contain_text(f"Picked by a column: {LEFT}")
    (tmp_path / "towns.txt").write_text(RIGHT)
    give_file(page, "sinks-file", tmp_path / "towns.txt")
    unfold(page, "Require or rule out")
    enter(page, "Must include", "proto -5")
    unfold(page, "Which links count")
    pick(page, "Without links where", "material")
    box(page, "Without links where: value").fill("lead")
    click(page, "Find cuts")
    asked = ["-s", LEFT, "-t", RIGHT, "--except", "material=lead", "--force", MIDDLE, RIGHT]
    assert solutions_on(page, tmp_path) == solutions(
        "cut", row_of_three[0], "--nodes", row_of_three[1], *asked
    )


def test_a_files_own_ends_are_shown_and_any_of_many_names_is_found(page, solutions, tmp_path):
    count, path = 20_000, tmp_path / "chain.max"
    arcs = [f"a {node} {node + 1} {count - node}" for node in range(1, count)]
    path.write_text("\n".join([f"p max {count} {count - 1}", "n 1 s", f"n {count} t", *arcs, ""]))
    ask_about(page, "cut", path)
    expect(control(page, "sink")).to_contain_text("Named in your data: 20000")
    expect(page.get_by_text("too many junctions for a sketch")).to_be_visible()
    box(page, "To").fill("nowhere")
    click(page, "Find cuts")
    expect(box(page, "To")).to_have_accessible_description("Nothing in your data is called so.")
    box(page, "To").fill("123")
    expect(page.get_by_role("listbox").get_by_role("option")).to_have_count(50)
    expect(page.get_by_role("listbox").get_by_role("option").first).to_have_text("123")
    button(page, "Find cuts").click()
    settle(page)
    assert solutions_on(page, tmp_path) == solutions("cut", path, "-t", 123)


def test_doubts_stay_in_sight_and_junctions_are_found_by_their_roads(page, solutions, tmp_path):
    path = tmp_path / "roads.geojson"
    roads = [("Otley Rd", 900, [[1, 50], [2, 50]]), ("Mill Lane", 400, [[2, 50], [3, 51]])]
    features = [
        {
            "type": "Feature",
            "properties": {"name": name, "cap_vph": flow},
            "geometry": {"type": "LineString", "coordinates": line},
        }
        for name, flow, line in roads
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    ask_about(page, "cut", path)
    expect(page.locator(".asking")).not_to_contain_text("can stay as it is")
    click(page, "Read “cap_vph” as “Capacity”")
    enter(page, "From", "Kirkstall")
    expect(box(page, "From")).to_have_accessible_description("Nothing in your data is called so.")
    box(page, "From").fill("otley")
    assert_usable(page)
    enter(page, "From", "otley")
    expect(chips(page, "source")).to_have_text(["Otley Rd (1,50)"])
    enter(page, "To", "3.1,51")
    click(page, "Find cuts")
    asked = ["cut", path, "--capacity", "cap_vph", "-s", "1,50", "-t", "3,51"]
    assert solutions_on(page, tmp_path) == solutions(*asked)

    go(page, "Question")
    unfold(page, "Require or rule out")
    enter(page, "Must not include", "mill")
    click(page, "Find cuts")
    expect(page.get_by_role("alert")).to_contain_text("meets the condition “Must not include: 2,50 – 3,51”")
    expect(button(page, "Allow cuts up to 125% above the weakest")).to_be_visible()
