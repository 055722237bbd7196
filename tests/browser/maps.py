"""Ways to read the map of a network off the page."""

from pathlib import Path

EXAMPLES = Path(__file__).parents[2] / "examples"
WATER = ["cut", "water-mains.csv", "-s", "Reservoir", "-t", "Harbour", "-k", 4]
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
