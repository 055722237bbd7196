"""The first screen, the samples, and that nothing leaves the page or stays behind."""

import http.server
import threading

import pytest
from driving import JOBS, PAGE, bring, button, click, drop, faults_of_access, go, settle, try_sample
from playwright.sync_api import expect

STORED = """async () => [
    localStorage.length, sessionStorage.length, document.cookie, (await indexedDB.databases()).length
]"""


@pytest.mark.parametrize(("width", "scheme"), [(1280, "light"), (390, "dark")])
def test_each_sample_gives_an_answer_at_once(open_page, width, scheme):
    page = open_page(width, color_scheme=scheme, offline=True)
    expect(page.get_by_text("Nothing is uploaded.")).to_be_visible()
    assert faults_of_access(page) == []
    for problem in JOBS:
        try_sample(page, problem)
        expect(button(page, "Print #1")).to_be_visible()
        expect(page.locator(".remark:is(.error, .doubt, .warning)")).to_have_count(0)
        assert "--" not in page.locator(".app").inner_text()
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        click(page, "Start again")
    while page.workers:
        page.workers[0].wait_for_event("close")
    assert page.evaluate(STORED) == [0, 0, "", 0]


def test_files_may_come_before_the_job_and_the_job_may_change(page):
    drop(page, "projects.csv")
    drop(page, "students.csv")
    expect(page.get_by_role("heading", level=1)).to_contain_text("projects.csv and students.csv")
    click(page, f"Do this: {JOBS['cut']}")
    page.get_by_label("Job").select_option("match")
    settle(page)
    go(page, "Question")
    assert page.get_by_label("Seed of the lot").input_value().isdigit()
    go(page, "Answer")
    expect(page.locator(".report")).to_contain_text("Aiko")


def test_back_goes_through_the_steps_and_asks_before_work_is_lost(page):
    current = page.locator(".steps [aria-current]")
    bring(page, "assign", "activity-day.csv", "workshops.csv")
    click(page, "Next: the question")
    page.go_back()
    expect(current).to_contain_text("Data")
    with page.expect_event("dialog") as asked:
        page.evaluate("history.back()")
    asked.value.dismiss()
    expect(current).to_contain_text("Data")

    with page.expect_event("dialog") as asked:
        page.close(run_before_unload=True)
    assert asked.value.type == "beforeunload"
    asked.value.dismiss()
    with page.expect_download():
        click(page, "Save the work")
    # Nobody answers a question now, so one would keep the page where it is.
    click(page, "Start again")
    expect(page.get_by_text("Nothing is uploaded.")).to_be_visible()


def test_a_sample_can_be_reached_by_keyboard(page):
    for key in ("Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    page.locator(".report").wait_for()
    expect(page.locator(".steps [aria-current]")).to_be_focused()
    page.go_back()
    page.get_by_label("How many solutions").fill("2")
    page.keyboard.press("Control+Enter")
    expect(button(page, "#2")).to_be_visible()
    expect(button(page, "#3")).to_have_count(0)
    click(page, "Use my data")
    expect(page.get_by_text("activity-day.csv")).to_have_count(0)
    expect(button(page, "Answer")).to_be_disabled()


@pytest.fixture
def host():
    """A static host for the page, and the paths that it was asked for."""
    asked = []

    class Handler(http.server.SimpleHTTPRequestHandler):
        def log_message(self, *_):
            asked.append(self.path)

    server = http.server.ThreadingHTTPServer(
        ("127.0.0.1", 0), lambda *own: Handler(*own, directory=PAGE.parent)
    )
    threading.Thread(target=server.serve_forever, daemon=True).start()
    yield f"http://127.0.0.1:{server.server_port}/{PAGE.name}", asked
    server.shutdown()


def test_on_a_host_the_policy_bars_even_that_host(chromium, host):
    address, asked = host
    with chromium.new_context() as context:
        page = context.new_page()
        page.goto(address)
        try_sample(page, "cut")
        attempt = "address => fetch(address).then(() => 'sent', () => 'barred')"
        assert [own.evaluate(attempt, address) for own in (page, *page.workers)] == ["barred"] * 3
    assert asked == [f"/{PAGE.name}"]


def test_firefox_gives_an_answer_too(firefox):
    firefox.open(PAGE.as_uri())
    firefox.click(f'//button[@aria-label="Try a sample: {JOBS["assign"]}"]')
    firefox.wait_for("document.querySelector('.report h1')?.textContent.includes('all 10 people are placed')")
