"""The network drawn as the regions into which its cuts divide it."""

import re
from collections import Counter
from itertools import combinations, pairwise

import pytest
from networks import Lattice, key, reached, select, write_rows

expect = pytest.importorskip("playwright.sync_api").expect

PICTURE, CARD = ".screen .drawing-regions", ".drawing-card"
READ = """all => all.map(tile => ({
    kinds: [...tile.classList],
    lines: [...tile.querySelectorAll("text")].map(text => text.textContent),
    ...tile.querySelector(".face").getBoundingClientRect().toJSON(),
}))"""


def tiles(page, *kinds):
    return page.eval_on_selector_all(".".join([f"{PICTURE} .tile", *kinds]), READ)


def count(tile):
    """A tile with a single node or edge may have its name in place of a number."""
    found = re.search(r"([\d,]+) (nodes|edges|vertices)", " / ".join(tile["lines"]))
    return int(found[1].replace(",", "")) if found else 1


def capacity(tile):
    return float(tile["lines"][-1].split()[-1].replace(",", ""))


def assert_readable(page, width):
    every = tiles(page)
    assert len(every) <= 32
    assert all(tile["left"] >= 0 and tile["right"] <= width for tile in every)
    for a, b in combinations(every, 2):
        assert (
            a["right"] < b["left"]
            or b["right"] < a["left"]
            or a["bottom"] < b["top"]
            or b["bottom"] < a["top"]
        )
    for upper, lower in pairwise(filter(None, [tiles(page, kind) for kind in ("reached", "cut", "lost")])):
        assert max(tile["bottom"] for tile in upper) < min(tile["top"] for tile in lower)
    assert page.eval_on_selector(f"{PICTURE} text", "text => text.getScreenCTM().a") == pytest.approx(
        1, abs=0.01
    )


@pytest.mark.parametrize(
    "options", [["--within", "8%"], ["--alternatives"], ["--vertices"], ["--within", "8%", "--margin", "10%"]]
)
def test_regions_and_bundles_are_those_of_the_json(report, solutions, tmp_path, width, options):
    lattice = Lattice(tmp_path, 14, 30)
    line = [*lattice.unplaced, "-k", 4, "--distinct", *options]
    page, cuts = report(*line), solutions(*line)
    nears = [reached(lattice.edges, ["s"], cut) for cut in cuts]
    removed = [cut.get("vertices", []) for cut in cuts]

    def sides(node):
        return tuple(
            "reached" if node in near else "cut" if node in own else "lost"
            for near, own in zip(nears, removed, strict=True)
        )

    regions = Counter(map(sides, lattice.places))
    assert len(regions) > 4
    for at, cut in enumerate(cuts):
        select(page, at + 1)
        assert_readable(page, width)
        for side in ("reached", "lost"):
            sizes = Counter(size for own, size in regions.items() if own[at] == side)
            merged = tiles(page, side, "merged")
            apart = Counter(count(tile) for tile in tiles(page, side) if tile not in merged)
            assert apart <= sizes
            assert sum(map(count, merged)) == sum((sizes - apart).elements())
        assert count(tiles(page, "reached")[0]) == regions[("reached",) * len(cuts)]
        assert count(tiles(page, "lost")[-1]) == regions[("lost",) * len(cuts)]
        assert sum(map(count, tiles(page, "cut"))) == len(cut.get("edges", removed[at]))
        assert sum(map(capacity, tiles(page, "cut"))) == cut["capacity"]


@pytest.fixture
def chain(tmp_path):
    """Three groups of nodes in a row, with two edges between one and the next."""
    rows = [
        (f"{group}0", f"{group}{own}", 9)
        for group, size in [("a", 90), ("b", 7), ("c", 60)]
        for own in range(1, size)
    ]
    rows += [("a1", "b1", 0.1), ("a2", "b2", 0.2), ("b3", "c1", 0.15), ("b4", "c2", 0.15)]
    return [
        "cut",
        write_rows(tmp_path / "g.csv", "from,to,capacity", rows),
        "--undirected",
        "-s",
        "a0",
        "-t",
        "c0",
        "-k",
        2,
    ]


def test_each_region_says_what_it_is(report, chain):
    page = report(*chain)
    assert [tile["lines"] for tile in tiles(page, "region")] == [
        ["90 nodes", "with the source, a0"],
        ["7 nodes", "cut off by #1"],
        ["60 nodes", "with the sink, c0"],
    ]
    expect(page.locator(f"{PICTURE} .zone-title")).to_have_text("Cut #1: 2 edges, capacity 0.3")
    assert key(page) == {
        "Edges of cut #1, and their total capacity",
        "Edges that are only in other cuts, likewise",
        "Still reached from the source",
        "Cut off from the source",
    }
    page.get_by_role("button", name="7 nodes").click()
    expect(page.locator(CARD)).to_contain_text("Cut off from the source after cut #1. Among them: b0 · b1")
    select(page, 2)
    assert tiles(page, "reached")[1]["lines"] == ["7 nodes", "#1 would cut it off"]


def test_a_lone_node_is_not_taken_for_a_size_and_a_margin_has_one_count(report, tmp_path):
    edges = write_rows(tmp_path / "g.csv", "from,to", pairwise(range(1902, 1909)))
    page = report("cut", edges, "-s", 1902, "-t", 1908, "--margin", 2)
    page.get_by_role("button", name="Regions").click()
    source, between, _ = (tile["lines"] for tile in tiles(page, "region"))
    assert between[0] == "Node 1905"
    assert source[-1] == "a margin of 3 nodes"
    expect(page.locator(".screen header")).to_contain_text("2 hops (3 nodes) at the source")


def test_no_wire_strikes_through_the_title_of_the_band(report, chain):
    page = report(*chain)
    title, plate = (page.locator(f"{PICTURE} .zone-{own}").bounding_box() for own in ("title", "plate"))
    for start, extent in [("x", "width"), ("y", "height")]:
        assert plate[start] <= title[start] < title[start] + title[extent] <= plate[start] + plate[extent]
    assert page.locator(f"{PICTURE} .zone-plate ~ .wire").count() == 0


@pytest.mark.parametrize("width", [1280])
def test_a_cut_past_the_bound_on_work_says_what_it_lacks(report, tmp_path):
    # Each edge of a path is a cut and makes a region, and 3,162 of each reach the bound.
    length = 3200
    edges = write_rows(tmp_path / "g.csv", "from,to", pairwise(range(length + 1)))
    nodes = write_rows(tmp_path / "n.csv", "id,x,y", [(own, own, own % 2) for own in range(length + 1)])
    page = report("cut", edges, "-s", 0, "-t", length, "--nodes", nodes, "--list", length, "--full")
    select(page, length)
    expect(page.locator(".drawing-caption")).to_contain_text("too large to show the sides of so many cuts")
    assert "The rest of the network" in key(page)
    assert "Cut off from the source" not in key(page)
    page.get_by_role("button", name="Regions").click()
    expect(page.locator(".drawing-caption")).to_contain_text("has regions for its first 3,162 cuts only")
    select(page, 3162)
    assert sum(map(count, tiles(page, "region"))) == length + 1


def test_a_bundle_leads_to_its_rows_and_a_row_to_its_bundle(report, chain):
    page = report(*chain)
    page.locator(f"{PICTURE} .bundle.other").press("Enter")
    expect(page.locator(f"{CARD} li")).to_have_text(["b3 – c1 0.15", "b4 – c2 0.15"])
    page.locator(f"{CARD} li button").last.click()
    expect(page.locator("tr[aria-current]")).to_contain_text("b4 – c2")
    expect(page.locator("tr[aria-current]")).to_be_in_viewport()
    page.locator("table").get_by_role("button", name="a2 – b2").click()
    expect(page.locator(f"{CARD} strong")).to_have_text("a2 – b2")
    expect(page.locator(f"{PICTURE} .bundle.cut .halo")).to_be_in_viewport()


def test_vertices_of_a_cut_may_be_neighbours(report, solutions, tmp_path, width):
    ladder = [*pairwise("sabt"), *pairwise("scdt"), "ac", "bd"]
    edges = write_rows(tmp_path / "g.csv", "from,to", ladder)
    line = ["cut", edges, "--undirected", "--vertices", "-s", "s", "-t", "t", "--list", 9]
    page = report(*line)
    page.get_by_role("button", name="Regions").click()
    for number, cut in enumerate(solutions(*line), 1):
        select(page, number)
        assert_readable(page, width)
        assert {tile["lines"][0] for tile in tiles(page, "cut")} == set(cut["vertices"])


def test_any_of_two_thousand_cuts_has_its_regions(report, solutions, tmp_path, width):
    paths = [["s", *(f"p{path}_{step}" for step in range(40)), "t"] for path in range(4)]
    edges = [edge for path in paths for edge in pairwise(path)]
    line = ["cut", write_rows(tmp_path / "g.csv", "from,to", edges), "-s", "s", "-t", "t", "--list", 2000]
    page, cuts = report(*line), solutions(*line)
    for number in (1, 777, 2000):
        select(page, number)
        assert_readable(page, width)
        assert sum(map(count, tiles(page, "reached"))) == len(
            reached(edges, ["s"], cuts[number - 1], is_directed=True)
        )
        assert sum(map(count, tiles(page, "cut"))) == 4


def test_a_cut_of_thousands_of_edges_that_a_map_has_no_room_for(report, tmp_path):
    middles = [f"m{own}" for own in range(7000)]
    edges = write_rows(
        tmp_path / "g.csv", "from,to,capacity", [e for m in middles for e in [("s", m, 1), (m, "t", 2)]]
    )
    places = [("s", -20, 0), ("t", 120, 0), *((name, at % 100, at // 100) for at, name in enumerate(middles))]
    page = report(
        "cut", edges, "-s", "s", "-t", "t", "--nodes", write_rows(tmp_path / "n.csv", "id,x,y", places)
    )
    expect(page.locator(".drawing-caption")).to_contain_text("of the 7,000 cut edges fit")
    page.get_by_role("searchbox").fill("m6999")
    page.locator("table").get_by_role("button", name="s → m6999").click()
    expect(page.locator(f"{PICTURE} .bundle.cut[aria-expanded=true]")).to_contain_text("7,000 edges")
    page.get_by_role("button", name="Map", exact=True).click()
    expect(page.locator(".drawing-map")).to_be_visible()


def test_an_empty_cut_and_several_terminals(report, tmp_path, width):
    edges = write_rows(tmp_path / "g.csv", "from,to", [*pairwise(range(100)), *pairwise(range(100, 250))])
    page = report("cut", edges, "-s", 0, "-s", 5, "-t", 249)
    assert [tile["lines"] for tile in tiles(page)] == [
        ["100 nodes", "with 2 sources"],
        ["150 nodes", "with the sink, 249"],
    ]
    expect(page.locator(f"{PICTURE} .zone-title")).to_contain_text("empty")
    assert_readable(page, width)


def test_paper_has_the_regions_at_once(report, chain):
    page = report(*chain)
    select(page, 2)
    still = page.evaluate(
        "dispatchEvent(new Event('beforeprint')), document.querySelector('.paper .drawing').outerHTML"
    )
    assert "Cut #2 leaves 97 nodes with the source, and cuts off 60" in still
    assert "Edges of cut #2" in still
    assert "button" not in still
