"""Moving about in the map, and picking from it."""

import math
import re

import pytest
from maps import CARD, EXAMPLES, MAP, WATER, is_inside, middle, on_screen, size, strokes
from networks import Lattice, select

expect = pytest.importorskip("playwright.sync_api").expect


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
