"""Headless Chromium, and a way to open a report that the command has just written."""

import json
import os
import shutil
import subprocess
import sys

import pytest
from maps import EXAMPLES, WATER

# Chromium calls home unless it is told not to.
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]


def unavailable(reason):
    if os.environ.get("CI") == "true":
        pytest.fail(f"{reason}, and CI may not skip the browser tests")
    pytest.skip(reason)


@pytest.fixture(scope="session")
def launch_chromium():
    # The first is the same browser without its windows, and runs these tests in under half the time.
    path = next(
        filter(None, map(shutil.which, ["chromium-headless-shell", "chromium", "chromium-browser"])), None
    )
    if path is None:
        unavailable("there is no chromium on PATH")
    try:
        from playwright.sync_api import sync_playwright
    except ImportError:
        unavailable("playwright is not installed")
    with sync_playwright() as playwright:
        yield lambda *flags: playwright.chromium.launch(executable_path=path, args=[*QUIET, *flags])


@pytest.fixture(scope="session")
def chromium(launch_chromium):
    return launch_chromium()


@pytest.fixture(scope="session")
def firefox():
    path = shutil.which("firefox-esr") or shutil.which("firefox")
    if path is None:
        unavailable("there is no firefox-esr on PATH")
    from firefox import Firefox

    browser = Firefox(path)
    yield browser
    browser.close()


@pytest.fixture
def kdiverse():
    """Runs the command among the examples, and returns its standard output."""
    program = os.environ.get("KDIVERSE")
    if program:
        command = [os.path.abspath(shutil.which(program) or program)]
    else:
        command = [sys.executable, "-m", "kdiverse"]

    def run(*arguments):
        line = [*command, *map(str, arguments)]
        done = subprocess.run(line, cwd=EXAMPLES, capture_output=True, check=False)
        assert done.returncode == 0, done.stderr.decode()
        return done.stdout.decode()

    return run


@pytest.fixture
def solutions(kdiverse):
    return lambda *line: json.loads(kdiverse(*line, "--format", "json"))["solutions"]


@pytest.fixture(params=[1280, 390], ids=["desktop", "phone"])
def width(request):
    return request.param


@pytest.fixture
def report(chromium, kdiverse, tmp_path, width):
    """Opens a command's report. A script error or a request for anything else fails the test."""
    is_phone, viewport = width < 500, {"width": width, "height": 800}
    context = chromium.new_context(offline=True, viewport=viewport, has_touch=is_phone, is_mobile=is_phone)
    context.set_default_timeout(20_000)
    path, faults = tmp_path / "report.html", []

    def note_request(request):
        if request.url != path.as_uri():
            faults.append(f"the page asked for {request.url}")

    def open_report(*arguments):
        kdiverse(*arguments, "-o", path)
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda message: faults.append(message.text))
        page.on("request", note_request)
        page.goto(path.as_uri())
        return page

    yield open_report
    context.close()
    assert faults == []


@pytest.fixture
def water(report):
    return report(*WATER, "--nodes", "water-nodes.csv")


@pytest.fixture(params=["chromium", "firefox"])
def in_each_browser(request, kdiverse, tmp_path, width):
    """As `report`, but gives a tab with the few methods that both browsers' drivers have."""

    def open_report(*arguments):
        if request.param == "chromium":
            return ChromiumTab(request.getfixturevalue("report")(*arguments))
        kdiverse(*arguments, "-o", tmp_path / "report.html")
        tab = request.getfixturevalue("firefox")
        tab.open((tmp_path / "report.html").as_uri())
        tab.resize(width, 800)
        return tab

    return open_report


class ChromiumTab:
    def __init__(self, page):
        self.evaluate, self.click, self.reload = page.evaluate, page.click, page.reload
        self.back, self.forward, self.type = page.go_back, page.go_forward, page.type
        self.wait_for = page.wait_for_function
        self.pdf = lambda: page.pdf(format="A4")
