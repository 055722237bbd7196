"""Stopping, bad files and running out of memory. None of them may cost the person their work."""

import json
import random

import pytest
from driving import EXAMPLES, bring, button, click, drop, faults_of_access, go, settle
from playwright.sync_api import expect

# In pages of 64 KiB.
LITTLE_MEMORY = "--js-flags=--wasm-max-mem-pages=640"


def request(folder, problem, inputs, **options):
    path = folder / "request.json"
    path.write_text(json.dumps({"version": 1, "problem": problem, "inputs": inputs, "options": options}))
    return path


def wishes(folder, people):
    chance, path = random.Random(1), folder / "wishes.csv"
    lists = (",".join(f"P{own}" for own in chance.sample(range(people // 10), 6)) for _ in range(people))
    titles = ",".join(f"Choice {number}" for number in range(1, 7))
    path.write_text(f"Name,{titles}\n" + "".join(f"N{at},{own}\n" for at, own in enumerate(lists)))
    return path


def test_a_long_search_can_be_stopped_and_the_page_goes_on(page, tmp_path):
    endless = request(tmp_path, "assign", ["wishes.csv"], seats=10, k=40, measure="min", effort=10)
    page.locator("input[type=file]").set_input_files([endless, wishes(tmp_path, 2000)])
    button(page, "Stop").wait_for()
    # The data can be looked at meanwhile.
    button(page, "Data").click()
    expect(page.get_by_text("N0", exact=True)).to_be_visible()
    button(page, "Answer").click()
    button(page, "Data").click()
    _, solver = page.workers
    with solver.expect_event("close"):
        click(page, "Stop")
    expect(page.get_by_role("alert")).to_have_count(0)
    expect(page.get_by_text("N0", exact=True)).to_be_visible()

    drop(page, request(tmp_path, "assign", ["wishes.csv"], seats=10), tmp_path / "wishes.csv")
    expect(page.locator(".report h1")).to_contain_text("people")


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"%PDF-1.7\n", "a PDF document"), (b"PK\x03\x04 cut short", "cannot be read"), (b"", "empty")],
)
def test_a_bad_file_is_named_and_undone(page, tmp_path, content, cause):
    bring(page, "assign", "activity-day.csv")
    (tmp_path / "activity-day.csv").write_bytes(content)
    drop(page, tmp_path / "activity-day.csv")
    expect(page.get_by_role("alert")).to_contain_text(cause)
    expect(page.get_by_role("alert")).to_contain_text("activity-day.csv")
    click(page, "Undo")
    expect(page.get_by_text("Dario", exact=True)).to_be_visible()


def test_an_error_has_a_button_for_its_remedy(page, tmp_path):
    clashing = request(tmp_path, "cut", ["water-mains.csv"], source=["Reservoir"], sink=["Harbour"])
    saved = json.loads(clashing.read_text())
    saved["options"] |= {"within": "10%", "max-share": 1}
    clashing.write_text(json.dumps(saved))
    drop(page, clashing, EXAMPLES / "water-mains.csv")
    expect(page.get_by_role("alert")).to_contain_text("does not go with")
    assert faults_of_access(page) == []
    page.get_by_role("alert").get_by_role("button").first.click()
    settle(page)
    expect(page.get_by_role("alert")).to_have_count(0)
    expect(button(page, "Print #1")).to_be_visible()


def test_running_out_of_memory_loses_nothing(launch_chromium, open_page, tmp_path):
    page = open_page(browser=launch_chromium(LITTLE_MEMORY))
    drop(page, request(tmp_path, "assign", ["wishes.csv"], seats=20), wishes(tmp_path, 100))
    drop(page, wishes(tmp_path, 400_000))
    expect(page.get_by_role("alert")).to_contain_text("more memory")
    go(page, "Answer")
    expect(page.get_by_role("alert")).to_contain_text("more memory")
    click(page, "Undo")
    expect(page.get_by_role("alert")).to_have_count(0)
    expect(page.locator(".report h1")).to_contain_text("All 100 people are placed")
