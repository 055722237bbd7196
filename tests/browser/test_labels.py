"""The map's labels: none may pass for another edge's, and those on paper lead to the list."""

import math
import random
from itertools import pairwise

import pytest
from networks import key, select, write_rows

expect = pytest.importorskip("playwright.sync_api").expect

# In the picture's own pixels: each label's box, and its leader from the point that it means.
READ = """map => [...map.querySelectorAll(".tags > g")].map(tag => {
    const [face, leader] = [tag.lastElementChild, tag.querySelector(".leader path")];
    const { e, f } = tag.transform.baseVal.consolidate().matrix;
    const { width, height } = face.getBBox();
    const start = leader?.getPointAtLength(0);
    return {
        kinds: [...face.classList], text: face.textContent, centre: [e, f], size: [width, height],
        leader: leader && { start: [e + start.x, f + start.y], length: leader.getTotalLength() },
    };
})"""


def samples(start, end):
    return [[a + (b - a) * step / 60 for a, b in zip(start, end, strict=True)] for step in range(61)]


def gap(line, centre, size=(0, 0)):
    return min(
        math.hypot(
            *(
                max(abs(at - middle) - extent / 2, 0)
                for at, middle, extent in zip(point, centre, size, strict=True)
            )
        )
        for point in line
    )


class Mains:
    """Crooked mains from `s` to `t`, so close together that their pipes' names compete for room."""

    def __init__(self, folder, count, seed):
        lot = random.Random(seed)
        self.places, self.pipes = {"s": (0, 0), "t": (1000, 0)}, []
        for main in range(count):
            nodes = [f"JUNCTION-{main}-{step}" for step in range(9)]
            x, y = lot.uniform(300, 600), 45 * (main - count / 2)
            self.places |= {name: (x + 14 * at, y + lot.uniform(-12, 12)) for at, name in enumerate(nodes)}
            for tail, head in pairwise(["s", *nodes, "t"]):
                self.pipes.append((tail, head, 9 if {tail, head} & {"s", "t"} else 1, f"P-{len(self.pipes)}"))
        edges = write_rows(folder / "pipes.csv", "from,to,capacity,id", self.pipes)
        nodes = write_rows(folder / "nodes.csv", "id,x,y", [(name, *at) for name, at in self.places.items()])
        self.line = ["cut", edges, "--undirected", "-s", "s", "-t", "t", "--nodes", nodes, "-k", 3]

    def drawn(self, picture, cut):
        """Each pipe as points in the picture, whose scale is found from the extent of the selected cut."""
        text = picture.locator(".edge.cut").get_attribute("d")
        shown = [tuple(map(float, point.split())) for point in text.replace("L", "M").split("M")[1:]]
        given = [self.places[edge[end]] for edge in cut["edges"] for end in ("from", "to")]
        (xs, ys), (us, vs) = zip(*shown, strict=True), zip(*given, strict=True)
        scale = (max(ys) - min(ys)) / (max(vs) - min(vs))

        def place(node):
            u, v = self.places[node]
            return min(xs) + scale * (u - min(us)), max(ys) - scale * (v - min(vs))

        return {name: samples(place(tail), place(head)) for tail, head, _, name in self.pipes}


def assert_means(label, own, rivals):
    nearest = min(gap(line, label["centre"], label["size"]) for line in rivals)
    assert nearest > 0, label
    if label["leader"]:
        assert gap(own, label["leader"]["start"]) < 1, label
        assert label["leader"]["length"] > 12, label
    else:
        assert gap(own, label["centre"], label["size"]) < nearest, label


@pytest.mark.parametrize("seed", [1, 2])
def test_a_name_is_nearest_its_own_edge_or_has_a_leader_to_it(report, solutions, tmp_path, seed):
    mains = Mains(tmp_path, 10, seed)
    page, cuts = report(*mains.line), solutions(*mains.line)
    picture, held = (
        page.locator(".screen .drawing-map"),
        {edge["id"] for cut in cuts for edge in cut["edges"]},
    )
    for number, cut in enumerate(cuts, 1):
        select(page, number)
        lines = mains.drawn(picture, cut)
        names = [label for label in picture.evaluate(READ) if "of-cut" in label["kinds"]]
        assert len(names) >= 3
        for label in names:
            assert_means(label, lines[label["text"]], [lines[name] for name in held - {label["text"]}])


@pytest.mark.parametrize("width", [1280])
def test_paper_has_the_selected_cut_alone_with_the_numbers_of_its_rows(report, solutions, tmp_path):
    mains = Mains(tmp_path, 21, 3)
    page, cut = report(*mains.line), solutions(*mains.line)[1]
    select(page, 2)
    page.emulate_media(media="print")
    picture = page.locator(".paper .drawing-map")
    lines, rows = mains.drawn(picture, cut), [edge["id"] for edge in cut["edges"]]
    badges = [label for label in picture.evaluate(READ) if "badge" in label["kinds"]]
    assert sorted(int(badge["text"]) for badge in badges) == list(range(1, 22))
    for badge in badges:
        own = rows[int(badge["text"]) - 1]
        expect(page.locator(".paper tbody tr").nth(int(badge["text"]) - 1)).to_contain_text(f"[{own}]")
        assert_means(badge, lines[own], [lines[name] for name in rows if name != own])
    assert picture.locator(".other, .minimum").count() == 0
    assert "The edge's row in the list" in key(page.locator(".paper"))


def test_places_are_named_before_ids_and_an_id_is_no_nodes_number(report, tmp_path):
    towns = ["Dresden", "Berlin", *(f"Town {own}" for own in range(80))]
    rows = [(a, b, 1 if a == "Dresden" else 2, 500 + at) for at, (a, b) in enumerate(pairwise(towns))]
    places = [("Dresden", -9, -9), *((name, at % 9, at // 9) for at, name in enumerate(towns[1:]))]
    edges = write_rows(tmp_path / "g.csv", "from,to,capacity,id", rows)
    nodes = write_rows(tmp_path / "n.csv", "id,x,y", places)
    page = report("cut", edges, "-s", "Dresden", "-t", towns[-1], "--nodes", nodes)
    page.get_by_role("button", name="Fit everything").click()
    expect(page.locator(".screen .drawing-map .name.of-edge")).to_have_text(["id 500"])
    assert {"Dresden", "Berlin"} <= set(page.locator(".screen .drawing-map .name").all_text_contents())


@pytest.mark.parametrize("width", [1280])
def test_an_id_that_only_repeats_the_ends_is_left_out(report, tmp_path):
    ids = ["29 100268", "100268->29", "29-100268-b", "29100268"]
    edges = write_rows(tmp_path / "g.csv", "from,to,id", [(29, 100268, own) for own in ids])
    page = report("cut", edges, "-s", 29, "-t", 100268)
    ends = "29 → 100268"
    labels = [ends, ends, f"{ends} [29-100268-b]", f"{ends} [id 29100268]"]
    expect(page.locator("tbody tr button")).to_have_text(labels)
