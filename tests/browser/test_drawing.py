"""The network drawn node by node: what it shows, and moving about in it."""

import json
import math
import re
from itertools import combinations, pairwise

import pytest
from conftest import EXAMPLES
from networks import Lattice, key, reached, select, write_rows

expect = pytest.importorskip("playwright.sync_api").expect

WATER = ["cut", "water-mains.csv", "-s", "Reservoir", "-t", "Harbour", "-k", 4]
TOWN = ["cut", "town-roads.csv", "-s", "Stadium", "-t", "Motorway", "--nodes", "town-junctions.csv"]
MARKUP = '</script><img src=x onerror="1">'
MAP, CARD = ".screen .drawing-map", ".drawing-card"


def strokes(page, kind, within=MAP):
    """The lines of one kind, each as its points in the picture. A dot has one."""
    paths = page.locator(f'{within} path[class="stroke {kind}"]')
    text = paths.get_attribute("d") if paths.count() else ""
    lines = text.replace("h.01", "").split("M")[1:]
    return [[tuple(map(float, point.split())) for point in line.split("L")] for line in lines]


def texts(page, selector):
    return page.locator(f"{MAP} {selector} text").all_text_contents()


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def on_screen(page, point):
    page.locator(MAP).scroll_into_view_if_needed()
    box = page.locator(MAP).bounding_box()
    return box["x"] + point[0], box["y"] + point[1]


def size(page):
    box = page.locator(MAP).bounding_box()
    return box["width"], box["height"]


def is_inside(page, points):
    width, height = size(page)
    return all(0 <= x <= width and 0 <= y <= height for x, y in points)


def press(page, width, point):
    (page.touchscreen.tap if width < 500 else page.mouse.click)(*point)


def touch(page, *steps):
    """Each step has the place of each finger."""
    session = page.context.new_cdp_session(page)
    for number, fingers in enumerate([*steps, []]):
        kind = "touchStart" if number == 0 else "touchMove" if fingers else "touchEnd"
        points = [{"x": x, "y": y, "id": finger} for finger, (x, y) in enumerate(fingers)]
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})


def after(page, act):
    """Does something that moves the view, and gives the first cut edge's ends before and after."""
    path = page.locator(f"{MAP} .edge.cut")
    before, old = strokes(page, "edge cut")[0], path.get_attribute("d")
    act()
    expect(path).not_to_have_attribute("d", old)
    expect(page.locator(f"{MAP} .strokes")).to_have_css("transform", "matrix(1, 0, 0, 1, 0, 0)")
    return before, strokes(page, "edge cut")[0]


def growth(before, now):
    return math.dist(now[0], now[-1]) / math.dist(before[0], before[-1])


def names_at(page, places, kind):
    """The nodes at the points of each stroke. The whole map must be in view, with `s` due west of `t`."""
    corner = on_screen(page, (0, 0))
    source, sink = (middle(page.locator(f"{MAP} .terminal.{end} rect")) for end in ("source", "sink"))
    scale = (sink[0] - source[0]) / (places["t"][0] - places["s"][0])

    def name(point):
        x = places["s"][0] + (point[0] + corner[0] - source[0]) / scale
        y = places["s"][1] - (point[1] + corner[1] - source[1]) / scale
        (found,) = [own for own, at in places.items() if math.dist(at, (x, y)) < 1]
        return found

    return {" ".join(map(name, line)) for line in strokes(page, kind)}


@pytest.fixture
def water(report):
    return report(*WATER, "--nodes", "water-nodes.csv")


@pytest.mark.parametrize("options", [["--within", "10%"], ["--vertices"], ["--margin", 2, "--within", "9%"]])
def test_each_cut_and_its_sides_are_those_of_the_json(report, solutions, tmp_path, options):
    lattice = Lattice(tmp_path, 9, 5)
    line = [*lattice.placed, "-k", 4, "--distinct", *options]
    page, cuts = report(*line), solutions(*line)
    kind = "vertex" if "--vertices" in options else "edge"
    members = [
        {*cut.get("vertices", ()), *(f"{e['from']} {e['to']}" for e in cut.get("edges", ()))} for cut in cuts
    ]
    for number, (cut, own) in enumerate(zip(cuts, members, strict=True), 1):
        select(page, number)
        near = reached(lattice.edges, ["s"], cut)
        assert names_at(page, lattice.places, f"{kind} cut") == own
        assert names_at(page, lattice.places, f"{kind} other") == set().union(*members) - own
        assert names_at(page, lattice.places, "node reached") == near - {"s"}
        assert names_at(page, lattice.places, "node lost") == set(lattice.places) - near - own - {"t"}


def test_badges_list_the_cuts_that_hold_an_edge(report, solutions):
    line = [*TOWN, "--alternatives", "-k", 4]
    page, holders = report(*line), {}
    for number, cut in enumerate(solutions(*line), 1):
        for edge in cut["edges"]:
            holders.setdefault(edge["index"], []).append(number)
    assert [1, 2, 4] in holders.values()
    page.get_by_role("button", name="Fit the selected cut").click()
    assert sorted(texts(page, ".badge.cut")) == sorted(
        ",".join(map(str, own)) for own in holders.values() if 1 in own
    )


def test_nodes_in_a_margin_show_their_side_and_the_true_minimum_is_marked(report, kdiverse, tmp_path):
    lattice = Lattice(tmp_path, 9, 5)
    line = [*lattice.placed, "--margin", 3]
    page, answer = report(*line), json.loads(kdiverse(*line, "--format", "json"))
    for end, side, columns in [("source", "reached", range(3)), ("sink", "lost", range(6, 9))]:
        margin = {f"n{x}_{y}" for x in columns for y in range(5)}
        assert names_at(page, lattice.places, f"margin {end}") == margin
        assert names_at(page, lattice.places, f"node {side}") >= margin
    assert names_at(page, lattice.places, "minimum") == {
        f"{e['from']} {e['to']}" for e in answer["true_minimum"]
    }


def test_the_wheel_zooms_at_the_pointer(water):
    page = water
    page.mouse.move(*on_screen(page, strokes(page, "edge cut")[0][0]))
    before, now = after(page, lambda: page.mouse.wheel(0, -400))
    assert growth(before, now) > 1.1
    assert now[0] == pytest.approx(before[0], abs=2)


def test_the_wheel_scrolls_the_page_past_a_map_that_was_not_pointed_at(water):
    page = water
    page.get_by_role("button", name="Zoom in").click()
    x, y = on_screen(page, (150, 100))
    page.mouse.move(x, y)
    top = page.evaluate("scrollBy(0, 20), scrollY")
    page.mouse.move(x + 1, y + 1)
    before = strokes(page, "edge cut")
    page.mouse.wheel(0, 50)
    page.wait_for_function("top => scrollY > top", arg=top)
    assert strokes(page, "edge cut") == before
    page.mouse.move(x + 60, y)
    assert growth(*after(page, lambda: page.mouse.wheel(0, -400))) > 1.1


def test_a_double_click_zooms_at_the_pointer(water):
    page = water
    point = on_screen(page, strokes(page, "edge cut")[0][0])
    before, now = after(page, lambda: page.mouse.dblclick(*point))
    assert growth(before, now) == pytest.approx(2, abs=0.05)
    assert now[0] == pytest.approx(before[0], abs=2)


def test_it_follows_a_finger_or_a_drag(water, width):
    page = water
    x, y = on_screen(page, (150, 150))

    def drag():
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x + 60, y + 40, steps=2)
        page.mouse.up()

    swipe = [[(x, y)], [(x + 30, y + 20)], [(x + 60, y + 40)]]
    before, now = after(page, drag if width > 500 else lambda: touch(page, *swipe))
    assert now[0] == pytest.approx((before[0][0] + 60, before[0][1] + 40), abs=1)
    assert page.locator(CARD).count() == 0
    assert size(page)[1] < 0.7 * page.viewport_size["height"]


@pytest.mark.parametrize("width", [390])
def test_a_pinch_zooms_between_the_fingers(water):
    page = water
    x, y = on_screen(page, strokes(page, "edge cut")[0][0])
    before, now = after(page, lambda: touch(page, *[[(x, y - gap), (x, y + gap)] for gap in (20, 40, 60)]))
    assert growth(before, now) == pytest.approx(3, abs=0.1)
    assert now[0] == pytest.approx(before[0], abs=3)


def test_keys_and_buttons_move_the_view(water):
    page = water
    home = strokes(page, "edge cut")[0]

    def pressed(name):
        return after(page, lambda: page.locator(MAP).press(name))

    def entered(name):
        return after(page, lambda: page.get_by_role("button", name=name).press("Enter"))

    assert growth(*pressed("+")) == pytest.approx(1.6, abs=0.05)
    for name, (dx, dy) in {"Left": (60, 0), "Right": (-60, 0), "Up": (0, 60), "Down": (0, -60)}.items():
        before, now = pressed(f"Arrow{name}")
        assert now[0] == pytest.approx((before[0][0] + dx, before[0][1] + dy), abs=0.2)
    assert growth(*entered("Zoom in")) == pytest.approx(1.6, abs=0.05)
    assert growth(*pressed("-")) == pytest.approx(1 / 1.6, abs=0.05)
    assert pressed("0")[1] == home
    assert growth(*entered("Fit the selected cut")) > 1
    assert growth(*entered("Zoom out")) < 1
    pressed("+")
    assert entered("Fit everything")[1] == home


def test_text_keeps_its_size_and_a_gesture_redraws_no_line(report, tmp_path):
    page = report(*Lattice(tmp_path, 100, 59).placed)
    heights = (
        "all => all.map(text => Math.round(12 * Math.hypot(text.getScreenCTM().a, text.getScreenCTM().b)))"
    )
    x, y = on_screen(page, (150, 150))
    lines = strokes(page, "edge lost")
    assert page.locator(f"{MAP} *").count() < 1500
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 30, y)
    expect(page.locator(f"{MAP} .strokes")).to_have_css("transform", "matrix(1, 0, 0, 1, 30, 0)")
    assert strokes(page, "edge lost") == lines
    page.mouse.up()
    for _ in range(3):
        assert set(page.eval_on_selector_all(f"{MAP} text", heights)) == {12}
        expect(page.locator(f"{MAP} text").first).to_have_css("font-size", "12px")
        page.get_by_role("button", name="Zoom in").click()


def test_a_row_leads_to_its_edge_which_nothing_hides(report, solutions, tmp_path):
    line = Lattice(tmp_path, 60, 20).placed
    page, edge = report(*line), solutions(*line)[0]["edges"][7]
    label = f"{edge['from']} – {edge['to']}"
    page.locator("table").get_by_role("button", name=label, exact=True).click()
    expect(page.locator(f"{CARD} strong")).to_have_text(label)
    expect(page.locator(MAP)).to_be_in_viewport(ratio=0.99)
    ((start, end),) = strokes(page, "picked")
    assert math.dist(start, end) > 100
    assert is_inside(page, [start, end])
    (left, right), (top, bottom) = map(sorted, zip(on_screen(page, start), on_screen(page, end), strict=True))
    for cover in page.locator(f"{MAP} :is(.badge, .name, .signpost), {CARD}").all():
        box = cover.bounding_box()
        assert (
            box["x"] > right
            or box["x"] + box["width"] < left
            or box["y"] > bottom
            or box["y"] + box["height"] < top
        )


def test_an_edge_leads_to_its_row(report, solutions, width):
    page, cuts = report(*WATER), solutions(*WATER)
    (x1, y1), (x2, y2) = max(strokes(page, "edge cut"), key=lambda line: math.dist(*line))
    aside = 5 / math.hypot(x2 - x1, y2 - y1)
    press(
        page, width, on_screen(page, ((x1 + x2) / 2 + aside * (y2 - y1), (y1 + y2) / 2 - aside * (x2 - x1)))
    )
    label = page.inner_text(f"{CARD} strong")
    (edge,) = [own for own in cuts[0]["edges"] if label == f"{own['from']} – {own['to']}"]
    assert strokes(page, "picked") == [[(x1, y1), (x2, y2)]]
    capacity = (EXAMPLES / "water-mains.csv").read_text().splitlines()[1 + edge["index"]].split(",")[2]
    expect(page.locator(CARD)).to_contain_text(f"Capacity: {capacity}")
    holders = [f"#{number}" for number, cut in enumerate(cuts, 1) if edge in cut["edges"]]
    assert page.locator(f"{CARD} .cut-list button").all_text_contents() == holders
    page.get_by_role("button", name="Show its row").click()
    expect(page.locator("tr[aria-current]")).to_contain_text(label)
    expect(page.locator("tr[aria-current]")).to_be_in_viewport()


def test_an_edge_that_no_cut_holds_says_so_but_not_a_node(water, width):
    page = water
    press(page, width, on_screen(page, max(strokes(page, "node lost"))[0]))
    expect(page.locator(CARD)).to_contain_text(re.compile(r"Cut off from the source after cut #1\. $"))
    page.locator(CARD).get_by_role("button", name="Close").click()
    (x1, y1), (x2, y2) = max(strokes(page, "edge lost"), key=lambda line: math.dist(*line))
    press(page, width, on_screen(page, ((x1 + x2) / 2, (y1 + y2) / 2)))
    expect(page.locator(CARD)).to_contain_text(re.compile(".+ – .+In none of these cuts"))
    page.locator(MAP).press("Escape")
    expect(page.locator(CARD)).to_have_count(0)


def test_the_keyboard_visits_each_edge_in_the_order_of_the_table(report, solutions, tmp_path):
    line = Lattice(tmp_path, 9, 5).placed
    page, edges = report(*line), solutions(*line)[0]["edges"]
    for _ in range(2):
        page.locator("thead").get_by_role("button", name="Edge").click()
    labels = page.locator("tbody tr button").all_text_contents()
    assert labels == sorted((f"{edge['from']} – {edge['to']}" for edge in edges), reverse=True)
    for row, label in enumerate(labels, 1):
        page.get_by_role("button", name="Next edge of #1").press("Enter")
        expect(page.locator(f"{CARD} strong")).to_have_text(label)
        expect(page.locator(f"{CARD} .counter")).to_have_text(f"Edge {row} of {len(edges)}")
    page.get_by_role("button", name="First edge of #1").press("Enter")
    expect(page.locator(f"{CARD} strong")).to_have_text(labels[0])


def test_the_choice_of_picture_lasts_through_reload_and_back_and_onto_paper(water):
    page = water
    page.get_by_role("button", name="Regions").click()
    page.reload()
    expect(page.locator(".screen .drawing-regions")).to_be_visible()
    page.emulate_media(media="print")
    expect(page.locator(".paper .drawing-regions")).to_be_visible()
    page.emulate_media(media="screen")
    page.go_back()
    expect(page.locator(MAP)).to_be_visible()


def test_the_keys_marks_keep_clear_of_their_words(water):
    page = water
    page.get_by_role("button", name="Next edge").click()
    entry = page.locator(".drawing-key li", has_text="Picked")
    right = entry.locator("path").evaluate(
        """path => path.getScreenCTM().e
            + (path.getBBox().width + parseFloat(getComputedStyle(path).strokeWidth)) / 2"""
    )
    assert right + 4 < entry.locator("span").bounding_box()["x"]


def test_a_badge_selects_its_cut(report, width):
    page = report(*WATER)
    on_screen(page, (0, 0))
    press(page, width, middle(page.locator(f"{MAP} .badge.other", has_text=re.compile("^3$")).first))
    expect(page.locator("nav [aria-pressed=true]")).to_have_text("#3")


def test_choosing_a_cut_brings_it_into_view(report, solutions, tmp_path):
    line = [*Lattice(tmp_path, 60, 8).placed, "--within", "10%", "-k", 3]
    page = report(*line)
    for number, cut in enumerate(solutions(*line), 1):
        page.get_by_role("button", name="Next edge").click()
        select(page, number % 3 + 1)
        select(page, number)
        lines = strokes(page, "edge cut")
        assert len(lines) == len(cut["edges"])
        assert is_inside(page, [point for own in lines for point in own])


def test_parallel_edges_are_drawn_apart(report, tmp_path):
    rows = [("s", "a", 1), ("s", "a", 1), ("a", "s", 1), ("a", "t", 5), ("a", "t", 5)]
    page = report(
        "cut", write_rows(tmp_path / "g.csv", "from,to,capacity", rows), "--undirected", "-s", "s", "-t", "t"
    )
    for kind, count in [("edge cut", 3), ("edge lost", 2)]:
        middles = [line[len(line) // 2] for line in strokes(page, kind)]
        assert len(middles) == count
        assert all(math.dist(a, b) > 18 for a, b in combinations(middles, 2))
    assert texts(page, ".badge") == ["1"] * 3


@pytest.mark.parametrize(
    ("titles", "options", "squeeze"),
    [
        ("id,x,y", [], 1),
        ("id,lon,lat", [], 0.5),
        ("id,x,y", ["--crs", "EPSG:4326"], 0.5),
        ("id,x,y", ["--crs", "EPSG:4258"], 0.5),
        ("id,lon,lat", ["--crs", "EPSG:3857"], 1),
    ],
)
def test_coordinates_are_degrees_only_where_the_input_says_so(report, tmp_path, titles, options, squeeze):
    nodes = write_rows(tmp_path / "nodes.csv", titles, [("s", 8.25, 59.75), ("t", 8.75, 60.25)])
    page = report(
        "cut",
        write_rows(tmp_path / "g.csv", "from,to", ["st"]),
        "-s",
        "s",
        "-t",
        "t",
        "--nodes",
        nodes,
        *options,
    )
    (((x1, y1), (x2, y2)),) = strokes(page, "edge cut")
    assert (x2 - x1) / (y1 - y2) == pytest.approx(squeeze, abs=0.01)


def test_coordinates_in_an_edge_table_make_a_map(report, tmp_path):
    roads = write_rows(tmp_path / "roads.csv", "u,v,u_lat,u_lon,v_lat,v_lon", [("s", "t", 59, 8, 61, 10)])
    page = report("cut", roads, "-s", "s", "-t", "t")
    expect(page.locator(".drawing-caption")).to_have_text("Drawn on the input's coordinates.")
    (((x1, y1), (x2, y2)),) = strokes(page, "edge cut")
    assert (x2 - x1) / (y1 - y2) == pytest.approx(0.5, abs=0.01)


def test_nodes_without_coordinates_lie_between_their_neighbours(report, tmp_path):
    edges = write_rows(tmp_path / "path.csv", "from,to", ["sa", "ab", "bc", "cd", "dt"])
    places = [("s", 900, 0), ("a", 700, 0), ("c", 300, 200), ("d", 200, 0), ("t", 0, 0)]
    page = report(
        "cut",
        edges,
        "-s",
        "s",
        "-t",
        "t",
        "-k",
        1,
        "--nodes",
        write_rows(tmp_path / "n.csv", "id,x,y", places),
    )
    d, c, b, a = sorted(dot for (dot,) in strokes(page, "node reached") + strokes(page, "node lost"))
    assert c[1] < b[1] < a[1] == d[1]
    expect(page.locator(".drawing-caption")).to_contain_text("Nodes without any (1)")


def test_a_layout_runs_from_the_source_to_the_sink_without_folds(report, width):
    page = report(*WATER)
    source, sink = (middle(page.locator(f"{MAP} .terminal.{end}")) for end in ("source", "sink"))
    along = 0 if width > 500 else 1
    assert sink[along] - source[along] > 0.7 * size(page)[along]
    dots = [dot for (dot,) in strokes(page, "node reached") + strokes(page, "node lost")]
    assert min(math.dist(a, b) for a, b in combinations(dots, 2)) > 20


def test_the_map_follows_the_models_lines_and_names_them(report):
    page = report("cut", "village.inp", "-s", "Works", "-t", "School", "--force", "P1", "--force", "P2")
    assert sorted(texts(page, ".name.of-cut")) == ["P1", "P2"]
    assert "P7" in texts(page, ".name.of-edge")
    points = max(strokes(page, "edge cut"), key=len)
    scale = (points[-1][0] - points[0][0]) / 300
    offsets = [value for x, y in points for value in ((x - points[0][0]) / scale, (points[0][1] - y) / scale)]
    assert offsets == pytest.approx([0, 0, 60, 170, 180, 240, 300, 220], abs=1)


def test_a_large_map_has_the_nodes_near_its_cuts(report, tmp_path):
    count = 7000
    rows = [(a, b, 1 if a == 3500 else 2) for a, b in pairwise(range(count))]
    nodes = write_rows(tmp_path / "nodes.csv", "id,x,y", [(own, own, own % 2) for own in range(count)])
    edges = write_rows(tmp_path / "long.csv", "from,to,capacity", rows)
    page = report("cut", edges, "-s", 0, "-t", count - 1, "--nodes", nodes)
    expect(page.locator(".drawing-caption")).to_contain_text(
        "The 6,000 nodes around the cuts and terminals, of 7,000"
    )
    assert {"3500", "3501"} <= set(texts(page, ".name"))
    assert [text[:6] for text in sorted(texts(page, ".signpost"))] == ["← Sour", "→ Sink"]


def test_the_key_explains_the_marks_in_view_and_no_others(report, tmp_path):
    common = {"Cut #1", "The cuts that hold the edge", "Source", "Sink", "Cut off from the source"}
    sided = common | {"Only in other cuts", "Still reached from the source"}
    leader = {"Leads from a label to its place"}

    def others(page):
        assert (leader <= key(page)) == (page.locator(f"{MAP} .leader").count() > 0)
        return key(page) - leader

    assert others(report(*WATER)) == sided
    margins = {"Within the source's margin", "Within the sink's margin", "The true minimum"}
    assert others(report(*TOWN, "--margin", 1, "--within", "10%")) == sided | margins
    rows = [("s", "a", 1, "High Street"), ("a", "t", 2, ""), ("t", "s", 2, "")]
    page = report("cut", write_rows(tmp_path / "g.csv", "from,to,capacity,name", rows), "-s", "s", "-t", "t")
    assert others(page) == common | {"One way", "An edge's name", "Leads back, and needs no cutting"}


def test_an_empty_cut_and_several_terminals(report, tmp_path):
    edges = write_rows(tmp_path / "g.csv", "from,to", ["ra", "sa", "bt", "bu"])
    page = report("cut", edges, "-s", "r", "-s", "s", "-t", "t", "-t", "u")
    expect(page.locator(".drawing-caption")).to_contain_text("The cut is empty")
    assert sorted(texts(page, ".terminal")) == list("SSTT")
    assert key(page) == {
        "Source",
        "Sink",
        "Still reached from the source",
        "Cut off from the source",
        "One way",
    }


def test_an_empty_cut_says_that_no_path_exists_and_what_would_give_one(report, tmp_path):
    edges = write_rows(tmp_path / "g.csv", "from,to", ["sa", "ta"])
    header = report("cut", edges, "-s", "s", "-t", "t").locator(".screen header")
    expect(header).to_contain_text('No path leads from "s" to "t"')
    expect(header).to_contain_text(
        "There is a path if edges can be crossed both ways, which --undirected allows."
    )
    expect(header).not_to_contain_text("Only 1")


def test_names_stay_text(report, tmp_path):
    edges = [
        {"from": "s", "to": "<i>", "name": MARKUP, "capacity": 1},
        {"from": "<i>", "to": "t", "capacity": 2},
    ]
    (tmp_path / "g.json").write_text(json.dumps(edges))
    page = report("cut", tmp_path / "g.json", "-s", "s", "-t", "t")
    assert "<i>" in texts(page, ".name")
    page.get_by_role("button", name="Next edge").click()
    expect(page.locator(f"{CARD} strong")).to_have_text(f"s → <i> [{MARKUP}]")
    assert page.locator("img, i").count() == 0


def test_paper_has_the_whole_selected_cut_and_its_key_at_once(report, solutions, tmp_path):
    line = [*Lattice(tmp_path, 60, 8).placed, "--within", "10%", "-k", 3]
    page = report(*line)
    select(page, 2)
    page.get_by_role("button", name="Next edge").click()
    still = page.evaluate(
        "dispatchEvent(new Event('beforeprint')), document.querySelector('.paper .drawing').outerHTML"
    )
    page.set_content(still)
    lines = strokes(page, "edge cut", ".drawing-map")
    assert len(lines) == len(solutions(*line)[1]["edges"])
    assert all(0 < x < 700 and 0 < y < 520 and math.dist(*own) > 15 for own in lines for x, y in own)
    assert "Cut #2" in key(page)
    assert page.locator("button").count() == 0
