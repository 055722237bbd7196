"""The report as a reader meets it. What it should show is taken from the same run's JSON."""

import json
import random
import re
from collections import Counter

import pytest

WATER = ["cut", "water-mains.csv", "-s", "Reservoir", "-t", "Harbour"]
PLACEMENTS = ["match", "placements.json"]
TIED = ["match", "students.csv", "projects.csv"]
MARKUP = '</script><img src=x onerror="document.title=1"><!-- {{data}} &amp; \\'


@pytest.fixture
def solutions(kdiverse):
    return lambda *line: json.loads(kdiverse(*line, "--format", "json"))["solutions"]


def cells(page, rows):
    read = "rows => rows.map(row => [...row.cells].map(cell => cell.textContent))"
    return page.eval_on_selector_all(rows, read)


def compared(page):
    return cells(page, "#comparison .rows tr")


def sections(page):
    return set(page.eval_on_selector_all("section:visible", "all => all.map(each => each.id)"))


def write_json(path, content):
    path.write_text(json.dumps(content), encoding="utf-8")
    return path


def write_edges(path, edges):
    path.write_text("from,to\n" + "".join(f"{a},{b}\n" for a, b in edges))
    return path


def rivals(count):
    """A market of `count` separate squares, each with two stable matchings."""
    people = {f"p{i}": [f"s{i}", f"s{i ^ 1}"] for i in range(2 * count)}
    sites = {f"s{i}": [f"p{i ^ 1}", f"p{i}"] for i in range(2 * count)}
    return {"people": people, "sites": sites}


def test_leads_with_the_answer(report):
    page = report(*WATER, "-k", 4)
    assert page.inner_text("h1") == "4 most diverse minimum cuts"
    assert "Proved optimal" in page.inner_text(".verdict")
    assert "no 4 minimum cuts have a greater total difference" in page.inner_text(".lead")
    assert page.locator(".figures dd").all_inner_texts()[:3] == ["4", "46", "90"]


def test_a_heuristic_answer_is_not_called_optimal(report, tmp_path):
    draw, names = random.Random(0), list(map(str, range(40)))

    def tied_lists():
        orders = {name: draw.sample(names, len(names)) for name in names}
        return {name: [own[at : at + 4] for at in range(0, 40, 4)] for name, own in orders.items()}

    (tmp_path / "tied.json").write_text(json.dumps({"left": tied_lists(), "right": tied_lists()}))
    page = report("match", tmp_path / "tied.json", "--ties", "explore", "-k", 12)
    assert page.inner_text(".verdict") == "Not proved optimal"
    assert "better ones may exist" in page.inner_text(".lead")


def test_a_unique_answer_names_the_way_forward(report):
    page = report(*TIED)
    assert page.inner_text("h1") == "The only stable matching for this tie-break"
    assert "--ties explore" in page.inner_text("header .advice")


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (
            ["cut", "water-mains.csv", "-s", "Waterworks", "-t", "Harbour", "--vertices"],
            "network comparison distances curve",
        ),
        ([*WATER, "-k", 5, "--max-share", 1], "network comparison distances curve"),
        ([*WATER, "-k", 20, "--distinct"], "network comparison distances curve"),
        ([*WATER, "-k", 1], "network comparison curve"),
        ([*WATER, "--penalty", "0,1,4", "--count"], "network comparison distances curve"),
        ([*WATER, "--list", 100], "network comparison distances"),
        ([*WATER, "--summary", "--overview"], "curve overview"),
        (["cut", "water-mains.csv", "-s", "Harbour", "-t", "Farm", "--directed"], "network comparison"),
        ([*PLACEMENTS, "--overview", "--each-k"], "comparison ranks distances curve overview"),
        ([*TIED, "--ties", "explore"], "comparison ranks distances"),
        (TIED, "comparison ranks"),
        (["poset", "rollout.json", "--measure", "cov"], "comparison distances curve"),
        (["lattice", "shifts.json", "--measure", "abs"], "comparison distances curve"),
    ],
    ids=lambda value: " ".join(map(str, value)) if isinstance(value, list) else "",
)
def test_each_kind_of_answer_has_its_sections(report, line, expected):
    page = report(*line)
    assert sections(page) == set(expected.split())
    assert not re.search("NaN|undefined|null|Infinity", page.inner_html("main"))


def test_clicking_a_cut_highlights_it(report, solutions):
    line = [*WATER, "-k", 4, "--nodes", "water-nodes.csv"]
    page = report(*line)
    for number, cut in enumerate(solutions(*line), 1):
        page.get_by_role("button", name=f"#{number}").click()
        assert page.locator(".map .edge.cut").count() == len(cut["edges"])
        ticked = {row[0] for row in compared(page) if row[1 + number] == "●"}
        assert ticked == {f"{edge['from']} – {edge['to']}" for edge in cut["edges"]}
        reached = {*page.locator(".map circle.reached").all_text_contents(), "Reservoir"}
        assert all((edge["from"] in reached) != (edge["to"] in reached) for edge in cut["edges"])


def test_the_drawing_and_the_keyboard_select_too(report):
    page = report(*WATER, "-k", 4)
    page.locator('.map [data-cut="2"]').last.click()
    assert page.inner_text("nav [aria-pressed=true]") == "#3"
    page.get_by_role("button", name="#1").focus()
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    assert page.inner_text("nav [aria-pressed=true]") == "#2"


def test_nodes_lie_on_their_coordinates_and_others_between(report, tmp_path):
    edges = write_edges(tmp_path / "path.csv", ["sa", "ab", "bc", "cd", "dt"])
    nodes = tmp_path / "nodes.csv"
    nodes.write_text("id,x,y\ns,900,0\na,700,0\nc,300,200\nd,200,0\nt,0,0\n")
    page = report("cut", edges, "-s", "s", "-t", "t", "--nodes", nodes)
    read = "all => all.map(node => [node.textContent, node.cx.baseVal.value, node.cy.baseVal.value])"
    places = page.eval_on_selector_all(".map circle.node", read)
    assert [name for name, x, _ in sorted(places, key=lambda place: place[1])] == list("dcba")
    assert min(places, key=lambda place: place[2])[0] == "c"


def test_a_large_network_is_reduced_to_its_cuts(report, tmp_path):
    # Doubled edges lead to and from a thin stretch in the middle.
    thick = [(i, i + 1) for i in range(2000) if not 1000 <= i < 1004]
    edges = write_edges(tmp_path / "long.csv", thick + [(i, i + 1) for i in range(2000)])
    page = report("cut", edges, "-s", 0, "-t", 2000, "-k", 4)
    assert "of 2,001" in page.inner_text("#network .aside")
    assert page.locator(".map .node").count() < 100
    assert page.locator(".map .box").count() == 2
    assert page.locator(".map .badge").count() == 4


def test_the_table_marks_what_differs(report, solutions):
    page, matchings = report(*PLACEMENTS), [dict(each["pairs"]) for each in solutions(*PLACEMENTS)]
    changes = 0
    for name, *places in compared(page):
        expected = [matching.get(name, "unmatched") for matching in matchings]
        assert [place.split()[0] for place in places] == expected
        changes += sum(place != expected[0] for place in expected)
    assert page.locator("#comparison .changed").count() == changes > 0


def test_search_finds_people_and_places(report):
    page = report(*PLACEMENTS)
    page.get_by_role("searchbox").fill("chloe")
    assert [row[0] for row in compared(page)] == ["Chloé"]
    page.get_by_role("searchbox").fill("nobody")
    assert page.inner_text("#comparison [role=status]") == "No rows (12 in all)"
    page.get_by_role("searchbox").fill("Keiko")
    page.get_by_label("Rows:").select_option("sites")
    assert [row[0] for row in compared(page)] == ["Clinic"]


def test_the_heat_map_has_every_distance(report, solutions):
    pairs = [set(map(tuple, each["pairs"])) for each in solutions(*PLACEMENTS)]
    shown = [row[1:] for row in cells(report(*PLACEMENTS), ".heat tbody tr")]
    assert shown == [[str(len(a ^ b) or "–") for b in pairs] for a in pairs]


def test_the_rank_distributions_agree_with_the_rows(report, kdiverse):
    page = report(*PLACEMENTS)
    rows = [row.split(",") for row in kdiverse(*PLACEMENTS, "--format", "csv").splitlines()[1:]]
    for side in (1, 2):
        table = cells(page, f"#ranks .pair > :nth-child({side}) tbody tr")[:-1]
        shown = {(str(n), row[0]): int(row[n]) for row in table for n in (1, 2, 3)}
        assert +Counter(shown) == Counter((row[0], row[2 + side]) for row in rows)


def test_the_curve_has_the_best_value_for_each_k(report, kdiverse):
    each_k = json.loads(kdiverse(*WATER, "-k", 8, "--each-k", "--format", "json"))["each_k"]
    shown = cells(report(*WATER, "-k", 4), "#curve tbody tr")
    assert shown == [[str(k), str(value)] for k, value in enumerate(each_k, 1)]


def test_a_name_that_looks_like_markup_stays_text(report, tmp_path):
    market = {MARKUP: {MARKUP: ["<b>", "y"], "q": ["y", "<b>"]}}
    market["sites"] = {"<b>": ["q", MARKUP], "y": [MARKUP, "q"]}
    page = report("match", write_json(tmp_path / "market.json", market), "--overview")
    assert compared(page)[0][0] == MARKUP
    assert page.locator("img, b").count() == 0

    graph = [{"source": MARKUP, "target": "<i>"}, {"source": "<i>", "target": "t"}]
    page = report("cut", write_json(tmp_path / "graph.json", graph), "-s", MARKUP, "-t", "t")
    assert MARKUP in page.inner_text(".lead")
    assert "<i>" in page.locator(".map text").all_text_contents()
    assert page.locator("img, i").count() == 0
    assert page.title() == "3 most diverse minimum cuts"


def test_fifty_thousand_agents_are_paged_and_searchable(report, tmp_path):
    page = report("match", write_json(tmp_path / "large.json", rivals(25_000)), "-k", 2)
    assert page.locator(".figures dd").all_inner_texts()[:2] == ["2", "100,000"]
    assert page.inner_text("#comparison [role=status]") == "Rows 1–30 of 50,000"
    page.get_by_role("button", name="Next rows").click()
    assert compared(page)[0][0] == "p30"
    page.get_by_role("searchbox").fill("p49999")
    assert [row[0] for row in compared(page)] == ["p49999"]


def test_any_of_a_thousand_solutions_can_be_selected(report, solutions, tmp_path):
    line = ["match", write_json(tmp_path / "many.json", rivals(12)), "--list", 1000]
    page = report(*line)
    page.get_by_role("combobox", name="Solution").select_option("#1000")
    assert {row[0]: row[-1].split()[0] for row in compared(page)} == dict(solutions(*line)[-1]["pairs"])
    assert page.locator("#distances canvas").is_visible()


def test_a_page_that_holds_a_sample_says_so(report, tmp_path):
    line = ["match", write_json(tmp_path / "many.json", rivals(12)), "--list", 2100]
    assert "2,000 of the 2,100" in report(*line).inner_text("#comparison .advice")
    assert report(*line, "--full").locator("nav option").count() == 2100


def test_print_has_every_row_and_no_controls(report, tmp_path):
    page = report("match", write_json(tmp_path / "market.json", rivals(50)))
    count = "document.querySelectorAll('.rows tr').length"
    page.evaluate(f"addEventListener('beforeprint', () => window.printed = {count})")
    assert page.pdf().startswith(b"%PDF")
    assert page.evaluate("window.printed") == 100
    page.emulate_media(media="print")
    assert page.locator("button:visible, input:visible").count() == 0


TOWN = [
    "cut",
    "town-roads.csv",
    "-s",
    "Stadium",
    "-t",
    "Motorway",
    "--nodes",
    "town-junctions.csv",
    "--margin",
    1,
]


def test_cuts_within_a_gap_show_their_margin_sides_and_trade_off(report):
    page = report(*TOWN, "--within", "10%", "--trade-off", "--sides")
    assert page.locator("#network .map .node.margin").count() == 6
    assert page.locator("#trade-off .point").count() == 3
    assert page.locator("#trade-off tbody td:last-child").all_text_contents() == ["12", "4", "0"]
    page.locator("nav").get_by_role("button", name="#3").click()
    assert page.inner_text("#lists summary") == "On the source's side (13)"
    assert page.locator("#network .map .node.reached").count() == 13


def test_coordinates_in_an_edge_table_make_a_map(report, tmp_path):
    (tmp_path / "roads.csv").write_text("u,v,u_lat,u_lon,v_lat,v_lon\ns,a,50,8,50,9\na,t,50,9,51,9\n")
    page = report("cut", tmp_path / "roads.csv", "-s", "s", "-t", "t")
    assert "Drawn on the input's coordinates" in page.inner_text("#network")


def test_an_assignment_shows_each_supervisors_load_and_students(report):
    page = report("assign", "form.csv", "--capacities", "topics.csv", "--groups", "supervisors.csv")
    lists = page.locator("#lists summary").all_text_contents()
    assert lists == ["Load of each place (6)", "Load of each supervisor (3)"]
    assert "Dr Okafor: 4 of 4" in page.text_content("#lists")
    page.get_by_role("combobox").select_option(label="Supervisor")
    assert page.get_by_role("rowheader", name="Dr Okafor").is_visible()


def test_a_drawn_timetable_leads_with_its_outcome_and_shows_periods_chances_and_reasons(report, kdiverse):
    line = ["assign", "form.csv", "--ignore", "Grade", "--periods", 2, "--seats", 2]
    line += ["-k", 4, "--draw", "--why", "Femi"]
    result, page = json.loads(kdiverse(*line, "--format", "json")), report(*line)
    drawn = result["solutions"][result["drawn"] - 1]
    assert f"{drawn['first_choices']} get a first choice" in page.text_content("h1")
    assert page.text_content(".draw").startswith(f"#{result['drawn']} of 4 was drawn, with seed 0.")
    assert cells(page, "#comparison thead tr")[0][1].startswith(f"#{result['drawn']}")

    page.get_by_text("By person", exact=True).click()
    assert page.get_by_role("columnheader", name="Place, period 2").is_visible()
    rows = cells(page, '[aria-label="By person"] tbody tr')
    shown = {(row[0], row[2 * period - 1], str(period)) for row in rows for period in (1, 2)}
    assert shown == {(*pair, period) for pair, period in zip(drawn["pairs"], drawn["periods"], strict=True)}
    compared = {row[0]: row[1] for row in cells(page, "#comparison tbody.rows tr")}
    assert all(f"period {period}: {place}" in compared[person] for person, place, period in shown)
    chances = [[row[0], row[1], int(row[3])] for row in cells(page, "#chances tbody tr")]
    assert chances == result["chances"]
    reasons = [choice["reason"] for choice in result["why"][0]["choices"]]
    assert [row[-1] for row in cells(page, "#why tbody tr")] == [result["why"][0]["outcome"], *reasons]


def test_the_rosters_of_a_large_round_are_cut_short(report, tmp_path):
    form = tmp_path / "form.csv"
    form.write_text("Name,Choice 1\n" + "".join(f"P{i},T{i % 50}\n" for i in range(6000)))
    page = report("assign", form, "--seats", 120)
    assert page.locator('[aria-label="By person"] tbody tr').count() == 5000
    assert "the first 5000 of 6000 rows" in page.text_content("#rosters")


def test_the_map_follows_the_models_lines_and_names_them(report):
    page = report(
        "cut",
        "village.inp",
        "-s",
        "Works",
        "-t",
        "School",
        "--force",
        "P1",
        "--force",
        "P2",
        "--show",
        "diameter",
    )
    assert sorted(page.locator(".map .name.of-cut").all_text_contents()) == ["P1", "P2"]
    assert "P7" in page.locator(".map .name.street").all_text_contents()
    paths = page.eval_on_selector_all(
        ".map .edge.cut", "all => all.map(own => [own.textContent, own.getAttribute('d')])"
    )
    points = [tuple(map(float, point.split())) for point in dict(paths)["P1"][1:].split("L")]
    scale = (points[-1][0] - points[0][0]) / 300
    offsets = [value for x, y in points for value in ((x - points[0][0]) / scale, (points[0][1] - y) / scale)]
    assert offsets == pytest.approx([0, 0, 60, 170, 180, 240, 300, 220], abs=1)
    assert [row[:3] for row in compared(page)] == [
        ["Works – Mill [P1]", "1", "150"],
        ["Works – Forge [P2]", "1", "150"],
    ]


def test_an_edges_name_and_a_shown_field_stay_text(report, tmp_path):
    edges = [{"from": "s", "to": "t", "name": MARKUP, "<b>": MARKUP}]
    page = report("cut", write_json(tmp_path / "g.json", edges), "-s", "s", "-t", "t", "--show", "<b>")
    assert compared(page)[0][:3] == [f"s → t [{MARKUP}]", "1", MARKUP]
    assert page.locator(".map .edge.cut").text_content() == MARKUP


def test_people_have_their_shown_fields_beside_them(report):
    page = report("assign", "form.csv", "--capacities", "topics.csv", "--show", "Grade")
    assert cells(page, "#comparison thead tr")[0][1] == "Grade"
    assert all(float(row[1]) > 0 for row in compared(page))
