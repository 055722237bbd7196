"""The charts. What they should show is taken from the same run's JSON or CSV."""

import csv
import json
import re
from collections import Counter
from itertools import pairwise

import pypdfium2
import pytest
from rounds_and_networks import PLACEMENTS, TIED, WATER, rivals, write_json

TOWN = ["cut", "town-roads.csv", "-s", "Stadium", "-t", "Motorway", "--margin", 1]
TRADE_OFF = [*TOWN, "--within", "10%", "--trade-off"]
SIDES, CHOICES, APART = "How each side fares", "Which choices people get", "How far apart"
CURVE, PERCENT = "What more options bring", "What each percent buys"


def chart(page, title):
    return page.locator(".screen").get_by_role("region", name=title)


def columns(table):
    """A table's cells by the head of their column, and then by the name of their row."""
    read = "rows => rows.map(row => [...row.cells].map(cell => cell.textContent))"
    (_, *heads), *rows = table.locator(".heads, tbody tr").evaluate_all(read)
    return {head: {row[0]: row[at] for row in rows} for at, head in enumerate(heads, 1)}


def counts(column):
    return +Counter({band: int(count.replace(",", "")) for band, count in column.items()})


def movers(one, other):
    def timed(solution):
        periods = solution.get("periods", [None] * len(solution["pairs"]))
        return {(*pair, period) for pair, period in zip(solution["pairs"], periods, strict=True)}

    return len({person for person, *_ in timed(one) ^ timed(other)})


def compared(page):
    return [page.get_by_label(name, exact=True).input_value() for name in ("From", "To")]


def match(folder, market):
    return ["match", write_json(folder / "market.json", market)]


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ([*WATER, "-k", 5, "--max-share", 1], [APART, CURVE]),
        ([*WATER, "-k", 20, "--distinct"], [APART, CURVE]),
        ([*WATER, "-k", 1], [CURVE]),
        ([*WATER, "--penalty", "0,1,4"], [APART, CURVE]),
        ([*WATER, "--list", 100], [APART]),
        ([*WATER, "--summary"], [CURVE]),
        (["cut", "water-mains.csv", "-s", "Harbour", "-t", "Farm", "--directed"], []),
        (TRADE_OFF, [APART, PERCENT]),
        ([*PLACEMENTS, "--each-k"], [SIDES, APART, CURVE]),
        (TIED, [SIDES]),
        (["assign", "form.csv", "--seats", 2], [CHOICES, APART, CURVE]),
        (["assign", "form.csv", "--seats", 10], []),
        (["poset", "rollout.json", "--measure", "cov"], [APART, CURVE]),
        (["lattice", "shifts.json", "--measure", "abs"], [APART, CURVE]),
    ],
    ids=lambda value: " ".join(map(str, value)),
)
def test_an_answer_has_the_charts_that_say_something(report, width, line, expected):
    page = report(*line)
    charts = page.locator(".charts")
    titles = charts.get_by_role("heading", level=2).all_text_contents()
    assert [re.sub(r" the \w+ are$", "", title) for title in titles] == expected
    assert charts.get_by_role("button", name="Print").count() == bool(expected)
    assert not re.search("NaN|undefined|null|Infinity", charts.inner_html())
    assert not re.search(r"\bk\b", " ".join(charts.locator("h2, .axis, li, th").all_text_contents()))
    assert page.evaluate("document.documentElement.scrollWidth") == width


def test_each_side_has_the_ranks_of_the_csv(report, kdiverse):
    rows = list(csv.DictReader(kdiverse(*PLACEMENTS, "--format", "csv").splitlines()))
    sides = chart(report(*PLACEMENTS), SIDES)
    names = ["", "1st", "2nd", "3rd", "4th", "5th", "6th", "7th", "8th"]
    for title, side, size in [("trainees", "left", 12), ("sites", "right", 7)]:
        shown = columns(sides.get_by_label(f"Choices of {title}"))
        assert list(shown) == ["#1", "#2", "#3"]
        for head, column in shown.items():
            own = [row for row in rows if f"#{row['solution']}" == head]
            unmatched = Counter(Unmatched=size - len({row[side] for row in own}))
            assert counts(column) == Counter(names[int(row[f"{side}_rank"])] for row in own) + unmatched


def test_far_ranks_are_in_bands_and_the_unmatched_are_counted(report, tmp_path):
    # All agree on the order of the sites, and the sites on that of the people, so the nth gets the nth.
    people, sites = [f"p{i}" for i in range(26)], [f"s{i}" for i in range(23)]
    market = {"people": dict.fromkeys(people, sites), "sites": dict.fromkeys(sites, people)}
    page = report(*match(tmp_path, market))
    bands = {"1st": 1, "2nd": 1, "3rd": 1, "4th–5th": 2, "6th–10th": 5, "11th–20th": 10, "21st–23rd": 3}
    assert counts(columns(page.get_by_label("Choices of people"))["#1"]) == {**bands, "Unmatched": 3}
    assert counts(columns(page.get_by_label("Choices of sites"))["#1"]) == bands


def test_an_unlisted_place_is_no_rank_and_equal_columns_are_one(report, tmp_path):
    wishes, seats = tmp_path / "wishes.csv", tmp_path / "seats.csv"
    wishes.write_text("Name,Choice 1\nAda,Art\nBo,Art\nCy,Art\nDi,Art\n")
    seats.write_text("Place,Capacity\nArt,1\nChess,2\n")
    page = report("assign", wishes, "--capacities", seats, "--unlisted", "last", "-k", 3)
    assert columns(page.get_by_label("Choices of people")) == {
        "The same in all 3": {"1st": "1", "Unlisted": "2", "Unplaced": "1"}
    }


def test_a_bar_is_as_long_as_its_count(report):
    read = "bars => bars.map(bar => [+bar.textContent, parseFloat(getComputedStyle(bar, '::after').width)])"
    bars = report(*PLACEMENTS).get_by_label("Choices of sites").locator(".bar").evaluate_all(read)
    most, longest = max(bars)
    assert longest >= 30
    assert [length for _, length in bars] == pytest.approx([longest * n / most for n, _ in bars], abs=1)


@pytest.mark.parametrize(
    "line",
    [
        PLACEMENTS,
        [*PLACEMENTS, "-k", 9],
        ["assign", "form.csv", "--seats", 2, "--periods", 2, "-k", 4, "--within", 4],
    ],
    ids=["stable", "with repeats", "two places each"],
)
def test_the_heat_map_counts_who_moves_under_the_numbers_of_the_json(report, solutions, line):
    found = solutions(*line)
    distinct = {f"#{found.index(each) + 1}": each for each in found}
    assert columns(report(*line).get_by_label("Distances", exact=True)) == {
        to: {start: str(movers(one, other) or "–") for start, one in distinct.items()}
        for to, other in distinct.items()
    }


def test_the_heat_map_of_cuts_counts_edges(report, solutions):
    line = [*WATER, "-k", 5, "--distinct"]
    cuts = {f"#{n}": {edge["index"] for edge in cut["edges"]} for n, cut in enumerate(solutions(*line), 1)}
    assert columns(report(*line).get_by_label("Distances", exact=True)) == {
        to: {start: str(len(one ^ other) or "–") for start, one in cuts.items()} for to, other in cuts.items()
    }


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_each_square_has_the_shade_that_the_key_gives_its_number(report, tmp_path, scheme):
    page = report(*match(tmp_path, rivals(9)), "-k", 10, "--distinct")
    page.emulate_media(color_scheme=scheme)
    read = (
        "all => all.map(each => [each.closest('li, td').textContent, getComputedStyle(each).backgroundColor])"
    )
    key, squares = (chart(page, APART).locator(own).evaluate_all(read) for own in (".sample", "td button"))
    bands = {colour: [int(end) for end in band.split("–")] for band, colour in key}
    assert len(bands) == len(key) > 1 and len(squares) == 90
    assert all(bands[colour][0] <= int(number) <= bands[colour][-1] for number, colour in squares)


def test_one_distance_is_a_sentence(report, solutions):
    line = [*PLACEMENTS, "-k", 2]
    found, page = solutions(*line), report(*line)
    apart = chart(page, APART)
    assert f"Between #1 and #2, {movers(*found)} of 12 trainees move." in apart.inner_text()
    assert apart.locator("table").count() == 0
    apart.get_by_role("button").click()
    assert compared(page) == ["1", "2"]


def test_cuts_and_choices_that_are_equally_far_apart_say_so_plainly(report, tmp_path):
    path = tmp_path / "path.csv"
    path.write_text("from,to\n0,1\n1,2\n2,3\n")
    page = report("cut", path, "-s", 0, "-t", 3, "-k", 3)
    assert "Any two of them differ in 2 edges." in chart(page, APART).inner_text()
    page = report("lattice", "shifts.json", "-k", 3)
    assert "Any two of them differ in 4 of 5 orders." in chart(page, APART).inner_text()


def test_a_square_leads_to_its_comparison_by_pointer_and_by_keys(report):
    page = report(*PLACEMENTS)
    page.get_by_role("button", name="Compare #3 and #1").click()
    assert compared(page) == ["3", "1"]
    assert chart(page, APART).locator("button[tabindex='0']").count() == 1
    page.get_by_role("button", name="Compare #2 and #1").focus()
    # The first step is over the diagonal, and the second meets the edge.
    for key in ["ArrowRight", "ArrowRight", "ArrowUp", "Enter"]:
        page.keyboard.press(key)
    assert compared(page) == ["1", "3"]


def test_the_selected_one_of_a_thousand_is_in_view_beside_the_names(report, solutions, tmp_path):
    line = [*match(tmp_path, rivals(12)), "--list", 1000]
    found, page = solutions(*line), report(*line)
    page.locator("nav").get_by_role("combobox").select_option("#1000")
    distances = columns(page.get_by_label("Distances", exact=True))["#1000"]
    assert distances == {f"#{n}": str(movers(found[n - 1], found[-1]) or "–") for n in range(987, 1001)}
    for label in ["Distances", "Choices of people", "Choices of sites"]:
        box = page.get_by_label(label, exact=True)
        assert box.locator("thead .selected").inner_text() == "#1000"
        frame = box.bounding_box()
        name, head = (box.locator(own).first.bounding_box() for own in ("tbody th", "thead .selected"))
        assert name["x"] == pytest.approx(frame["x"], abs=2)
        assert name["x"] + name["width"] - 1 <= head["x"] <= frame["x"] + frame["width"] - head["width"] + 1


def test_the_picture_of_many_solutions_tells_a_distance_and_leads_to_it(report, solutions, tmp_path):
    line = [*match(tmp_path, rivals(5)), "--list", 20]
    found, page = solutions(*line), report(*line)
    picture = page.get_by_role("button", name="Picture of the distances")
    square = picture.bounding_box()["width"] / 20
    place = {"x": 16.5 * square, "y": 3.5 * square}
    picture.hover(position=place)
    reading = chart(page, APART).get_by_role("status")
    assert reading.inner_text() == f"Between #4 and #17, {movers(found[3], found[16])} of 10 people move."
    picture.click(position=place)
    assert compared(page) == ["4", "17"]
    page.mouse.move(0, 0)
    picture.press("ArrowDown")
    picture.press("Enter")
    assert compared(page) == ["5", "17"]


def test_the_curve_has_the_best_value_for_each_number_of_cuts(report, kdiverse):
    each_k = json.loads(kdiverse(*WATER, "-k", 8, "--each-k", "--format", "json"))["each_k"]
    curve = chart(report(*WATER, "-k", 4), CURVE)
    assert columns(curve) == {"Best total difference": {str(k): str(v) for k, v in enumerate(each_k, 1)}}
    means = [total / (k * (k - 1) / 2) for k, total in enumerate(each_k, 1) if k > 1]
    labels = [float(text) for text in curve.locator(".point text").all_text_contents()]
    assert labels == pytest.approx(means, rel=0.005)
    assert float(curve.locator(".point.asked").text_content()) == pytest.approx(means[2], rel=0.005)
    assert "The 4 cuts asked for" in curve.get_by_label("Key").inner_text()


def test_the_trade_off_has_its_corners_where_the_axes_say(report, kdiverse):
    corners = json.loads(kdiverse(*TRADE_OFF, "--format", "json"))["trade_off"]
    plot = chart(report(*TRADE_OFF), PERCENT)
    assert columns(plot)["Overlap"] == {f"{c['total_capacity']:,}": str(c["overlap"]) for c in corners}

    def middles(selector, axis, size):
        return [(box := own.bounding_box())[axis] + box[size] / 2 for own in plot.locator(selector).all()]

    least = corners[0]["total_capacity"]
    percents = [100 * (corner["total_capacity"] / least - 1) for corner in corners]
    for ticks, axis, size, values in [
        (".tick:not(.level) text", "x", "width", percents),
        (".level text", "y", "height", [corner["overlap"] for corner in corners]),
    ]:
        places, numbers = middles(ticks, axis, size), plot.locator(ticks).all_text_contents()
        assert numbers[0] == "0"
        unit = (places[-1] - places[0]) / float(numbers[-1])
        shown = [(place - places[0]) / unit for place in middles("circle", axis, size)]
        assert shown == pytest.approx(values, abs=0.1)


def test_a_level_curve_is_a_sentence(report, tmp_path):
    # Each edge of a path is a cut, so any two of up to ten cuts can differ in two edges.
    path = tmp_path / "path.csv"
    path.write_text("from,to\n" + "".join(f"{i},{i + 1}\n" for i in range(10)))
    curve = chart(report("cut", path, "-s", 0, "-t", 10), CURVE)
    assert "It is 2 all the way from 2 to 8 cuts." in curve.inner_text()
    assert curve.locator("svg").count() == 0


def test_every_axis_has_a_title_and_text_keeps_its_size(report, tmp_path, width):
    page = report(*match(tmp_path, rivals(5)), "-k", 20, "--distinct", "--each-k")
    figures = page.locator(".matrix, .picture, .plot").all()
    assert [figure.locator(".axis").all_inner_texts() for figure in figures] == [
        *2 * [["Solution", "Choice"]],
        *2 * [["To solution", "From solution"]],
        ["Mean difference between two solutions", "Number of solutions"],
    ]
    for text in page.locator(".charts svg text").all():
        box = text.bounding_box()
        assert box["height"] >= 12 and 0 <= box["x"] <= width - box["width"]
    labels = [text.bounding_box() for text in page.locator(".point text").all()]
    assert len(labels) > 3
    assert all(one["x"] + one["width"] < other["x"] for one, other in pairwise(labels))


@pytest.mark.parametrize("options", [[], ["--summary"]], ids=["by their button", "in a summary"])
def test_printed_charts_have_nothing_folded(report, kdiverse, options):
    each_k = json.loads(kdiverse(*PLACEMENTS, "-k", 8, "--each-k", "--format", "json"))["each_k"]
    page = report(*PLACEMENTS, *options)
    if not options:
        # The PDF stands in for the dialog that the button would open.
        page.evaluate("() => { window.print = () => {}; }")
        page.get_by_role("button", name="Print these charts").click()
    sheets = pypdfium2.PdfDocument(page.pdf(format="A4"))
    lines = [line.strip() for sheet in sheets for line in sheet.get_textpage().get_text_range().splitlines()]
    assert {f"{k} {value}" for k, value in enumerate(each_k, 1)} <= set(lines)
    assert "Number of solutions" in lines
    if not options:
        distances = columns(page.get_by_label("Distances", exact=True))
        assert {" ".join([name, *row.values()]) for name, row in distances.items()} <= set(lines)
