"""What the map of a network shows."""

import json
import math
from itertools import combinations, pairwise

import pytest
from maps import CARD, MAP, WATER, middle, on_screen, size, strokes, texts
from networks import Lattice, key, reached, select, write_rows

expect = pytest.importorskip("playwright.sync_api").expect

TOWN = ["cut", "town-roads.csv", "-s", "Stadium", "-t", "Motorway", "--nodes", "town-junctions.csv"]
MARKUP = '</script><img src=x onerror="1">'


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


def test_the_keys_marks_keep_clear_of_their_words(water):
    page = water
    page.get_by_role("button", name="Next edge").click()
    entry = page.locator(".drawing-key li", has_text="Picked")
    right = entry.locator("path").evaluate(
        """path => path.getScreenCTM().e
            + (path.getBBox().width + parseFloat(getComputedStyle(path).strokeWidth)) / 2"""
    )
    assert right + 4 < entry.locator("span").bounding_box()["x"]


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
