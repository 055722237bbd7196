"""Ways to reach an answer without the first two steps, and to act on it."""

import json

from driving import button, click, download, drop, faults_of_access, settle
from rounds_and_networks import tables, write_json

DAY = ["assign", "activity-day.csv", "--capacities", "workshops.csv"]
LOOKS = {"desktop": {"width": 1280}, "phone": {"width": 390, "color_scheme": "dark"}}


def request_in(folder, problem, inputs, **options):
    content = {"version": 1, "problem": problem, "inputs": inputs, "options": options}
    return write_json(folder / "question.json", content)


def answer(page, *paths):
    """Drops saved work on the first screen."""
    drop(page, *paths)
    page.locator(".report").wait_for()
    settle(page)


def open_row(page, name, within=".panels"):
    page.locator(f"{within} .act").and_(page.get_by_label(f": {name}")).first.click()
    return dialog_of(page)


def dialog_of(page):
    dialog = page.get_by_role("dialog")
    dialog.wait_for()
    return dialog


def offers(dialog):
    return dialog.locator(".offer button").all_text_contents()


def choose(dialog, partner):
    menu = dialog.get_by_role("combobox")
    menu.select_option(label=menu.locator("option", has_text=partner).first.text_content())


def conditions(page):
    return page.locator(".adjusting .chip")


def taken(page, title, folder):
    """Downloads the answer in one format."""
    click(page, "Download")
    return download(page, button(page, title), folder)


def solutions_on(page, folder):
    return json.loads(taken(page, "JSON", folder).read_bytes())["solutions"]


def places_shown(page):
    return {row["Person"]: row["Workshop"] for row in tables(page)["By person"]}


def assert_usable(page):
    assert faults_of_access(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]
    assert page.get_by_role("dialog").evaluate_all(
        "all => all.every(own => own.scrollWidth <= own.clientWidth)"
    )
