"""What the page says, and that names stay text."""

import json
import random
import re

import pytest
from rounds_and_networks import PLACEMENTS, SUPERVISED, TIED, WATER, press, tables, write_csv, write_json

MARKUP = '</script><img src=x onerror="document.title=1"><!-- {{data}} &amp; \\'


def test_leads_with_the_answer(report):
    page = report(*WATER, "-k", 4)
    assert page.inner_text("h1") == "4 most diverse minimum cuts"
    assert "Proved optimal" in page.inner_text(".verdict")
    assert page.locator("header dd").all_inner_texts()[:3] == ["4", "46", "90"]


def test_a_heuristic_answer_is_not_called_optimal(report, tmp_path):
    draw, names = random.Random(0), list(map(str, range(40)))

    def tied_lists():
        orders = {name: draw.sample(names, len(names)) for name in names}
        return {name: [own[at : at + 4] for at in range(0, 40, 4)] for name, own in orders.items()}

    market = write_json(tmp_path / "tied.json", {"left": tied_lists(), "right": tied_lists()})
    page = report("match", market, "--ties", "explore", "-k", 12)
    assert page.inner_text(".verdict") == "Not proved optimal for how much they differ"
    assert "better ones may exist" in page.inner_text(".lead")


def test_a_unique_answer_says_so_and_names_the_way_forward(report):
    page = report(*TIED)
    assert page.inner_text("header h2") == "The only stable matching for this tie-break"
    assert "--ties explore" in page.inner_text("header .advice")
    assert not re.search("times|difference|same as|Side by side", page.inner_text("body"), re.IGNORECASE)


@pytest.mark.parametrize(
    "line",
    [
        ["cut", "water-mains.csv", "-s", "Waterworks", "-t", "Harbour", "--vertices", "--sides"],
        [*WATER, "-k", 5, "--max-share", 1],
        [*WATER, "--list", 100],
        [*WATER, "--summary", "--overview"],
        ["cut", "water-mains.csv", "-s", "Harbour", "-t", "Farm", "--directed"],
        [*PLACEMENTS, "--overview", "--each-k"],
        [*TIED, "--ties", "explore"],
        [*SUPERVISED, "--summary", "--why", "Femi"],
        [*SUPERVISED, "--periods", 2, "--overview"],
        ["assign", "form.csv", "--seats", 1, "--draw"],
        ["poset", "rollout.json", "--measure", "cov"],
        ["lattice", "shifts.json", "--measure", "abs"],
    ],
    ids=lambda line: " ".join(map(str, line)),
)
def test_every_view_of_each_kind_of_answer_is_sound_and_fits_the_window(report, width, line):
    page = report(*line)

    def check():
        text = page.inner_text("body")
        assert not re.search(r"\\n|NaN|undefined|null|Infinity|\[object|and \d+ more|format json", text)
        assert page.evaluate("document.documentElement.scrollWidth") == width

    check()
    for tab in page.locator(".tabs button").all():
        tab.click()
        check()
        for way in page.locator(".panels .choices button").all():
            way.click()
            check()
    for box in page.get_by_role("searchbox").all():
        box.fill("a")
        check()


def test_the_news_is_of_the_selected_solution(report, solutions):
    page, found = report(*SUPERVISED), solutions(*SUPERVISED)
    assert len({own["first_choices"] for own in found}) > 1
    for number, own in enumerate(found, 1):
        press(page, f"#{number}")
        assert page.inner_text("h1").startswith(f"In #{number}, ")
        assert f"{own['first_choices']} get a first choice" in page.inner_text("h1")


def test_sides_go_by_their_own_titles(report):
    page = report(*TIED, "--ties", "explore")
    for tab in page.locator(".tabs button").all():
        tab.click()
        assert not re.search(r"\b(left|right)\b", page.inner_text("main"), re.IGNORECASE)


def test_names_with_commas_have_a_line_each(report, tmp_path):
    rows = [[name, "Art, craft", "Music"] for name in ["Ng, Ann", "Li, Bo", "Roy, Cy"]]
    form = write_csv(tmp_path / "form.csv", [["Name", "Choice 1", "Choice 2"], *rows])
    page = report("assign", form, "--seats", 2)
    press(page, "Side by side")
    press(page, "By place")
    (art,) = [row for row in tables(page)["Side by side"] if row["Place"] == "Art, craft"]
    assert len(set(art["#1"].split("\n")) & {row[0] for row in rows}) == 2


def test_a_name_that_looks_like_markup_stays_text(report, tmp_path):
    market = {MARKUP: {MARKUP: ["<i>", "y"], "q": ["y", "<i>"]}}
    market["sites"] = {"<i>": ["q", MARKUP], "y": [MARKUP, "q"]}
    page = report("match", write_json(tmp_path / "market.json", market), "--overview")
    assert page.locator(".panels tbody th").first.text_content() == MARKUP
    page.get_by_role("searchbox").fill("<img src=x>!")
    assert page.locator("img, i").count() == 0

    edges = [{"from": MARKUP, "to": "t", "name": MARKUP, "<i>": f"a\u202e{MARKUP}"}]
    page = report("cut", write_json(tmp_path / "g.json", edges), "-s", MARKUP, "-t", "t", "--show", "<i>")
    (row,) = tables(page)["Edges"]
    assert (row["Edge"], row["<i>"]) == (f"{MARKUP} → t [{MARKUP}]", "a\\u{202e}" + MARKUP)
    assert MARKUP in page.inner_text(".lead")
    assert page.locator("img").count() == 0


def test_a_reader_without_scripts_gets_the_answer_in_words(chromium, kdiverse, tmp_path):
    kdiverse(*SUPERVISED, "-o", tmp_path / "report.html")
    page = chromium.new_page(java_script_enabled=False)
    page.goto((tmp_path / "report.html").as_uri())
    assert "all 10 people are placed" in page.inner_text("body")
    assert "need JavaScript" in page.inner_text("body")
    page.close()


def test_a_draw_shows_the_drawn_one_with_chances_and_reasons(report, kdiverse):
    line = ["assign", "form.csv", "--ignore", "Grade", "--periods", 2, "--seats", 1]
    line += ["-k", 4, "--draw", "--why", "Femi"]
    result, page = json.loads(kdiverse(*line, "--format", "json")), report(*line)
    assert page.text_content(".draw").startswith(f"#{result['drawn']} of 4 was drawn, with seed 0.")
    assert page.locator(".tabs button").all_text_contents() == [f"#{result['drawn']} in full"]
    shown = tables(page, "main")
    chances = [[row["Person"], row["Place"], int(row["Times in 4"])] for row in shown["Chances"]]
    assert chances == result["chances"]
    (why,) = result["why"]
    assert [row["Reason"] for row in shown["Why"]] == [
        why["outcome"],
        *(own["reason"] for own in why["choices"]),
    ]
