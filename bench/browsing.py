"""The page, opened from disk in headless Chromium. Every time is taken by the page's own clock."""

import shutil
import statistics
import sys
from collections.abc import Iterator, Sequence

from playwright.sync_api import Browser, Page, sync_playwright
from rounds import drawn, for_assign
from timing import FOLDER, HERE, PROGRAM, median

sys.path.append(str(HERE.parent / "tests" / "browser" / "page"))
from driving import JOBS, PAGE, bring, go, settle

RUNS = 3
# Chromium calls home unless it is told not to.
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"]

WATCH = """
    window.longest = 0;
    new PerformanceObserver((tasks) => {
        for (const { duration } of tasks.getEntries()) longest = Math.max(longest, duration);
    }).observe({ type: "longtask" });

    window.frame = () => new Promise(requestAnimationFrame);

    // Gives the time at which the first frame with such an element has been drawn.
    window.shown = async (selector) => {
        do await frame(); while (!document.querySelector(selector));
        await new Promise(setTimeout);
        return performance.now();
    };
"""
# Runs as the page opens, and asks for a sample as soon as a person could.
OPEN = """
    window.opened = (async () => {
        const sample = '[aria-label="Try a sample: JOB"]', first = await shown(sample);
        document.querySelector(sample).click();
        return [first, await shown(".report")];
    })();
"""
SOLVE = """async () => {
    const start = performance.now();
    document.querySelector(".onward .primary").click();
    return await shown(".report") - start;
}"""
LONG_TABLE = "(selector) => [...document.querySelectorAll(selector)].find((own) => own.scrollHeight > 1e6)"
# Four seconds of a fast flick of the wheel from the middle of the table, and the gaps between their frames.
SCROLL = """async (box) => {
    box.scrollIntoView();
    box.scrollTop = box.scrollHeight / 2;
    const gaps = [];
    for (let last = await frame(), step = 0; step < 240; step++) {
        box.scrollTop += 100;
        const now = await frame();
        gaps.push(now - last);
        last = now;
    }
    return gaps;
}"""


def opened(browser: Browser, script: str = "") -> Page:
    """In a context of its own, so that nothing compiled is kept from an earlier run."""
    page = browser.new_page(viewport={"width": 1280, "height": 800})
    page.set_default_timeout(120_000)
    page.add_init_script(WATCH + script)
    page.goto(PAGE.as_uri())
    return page


def opening(browser: Browser) -> dict[str, float]:
    with opened(browser, OPEN.replace("JOB", JOBS["assign"])) as page:
        first, answered = page.evaluate("opened")
    return {"Opening, to the first screen": first, "Opening, to a sample's answer": answered}


def scrolling(page: Page, selector: str, table: str) -> dict[str, float]:
    gaps = page.wait_for_function(LONG_TABLE, arg=selector).evaluate(SCROLL)
    return {
        f"a frame while {table} scrolls, median": statistics.median(gaps),
        f"a frame while {table} scrolls, 95th percentile": statistics.quantiles(gaps, n=20)[-1],
    }


def assigning(browser: Browser, files: Sequence[object], scrolls: bool) -> dict[str, float]:
    with opened(browser) as page:
        start = page.evaluate("performance.now()")
        bring(page, "assign", *files)
        times = {"dropping the files, to their table": page.evaluate("shown('.cells tbody bdi')") - start}
        if scrolls:
            times |= scrolling(page, ".cells", "the data")
        go(page, "Question")
        page.get_by_label("How many").fill("10")
        page.keyboard.press("Tab")
        settle(page)
        times["ten assignments, click to answer"] = page.evaluate(SOLVE)
        settle(page)
        page.get_by_text("#10", exact=True).first.wait_for(state="attached")
        if scrolls:
            times |= scrolling(page, ".report .box", "the answer")
        return times | {"the longest task on the page's thread": page.evaluate("longest")}


def medians(runs: Sequence[dict[str, float]]) -> dict[str, float]:
    return {name: statistics.median(run[name] for run in runs) for name in runs[0]}


def rows(seed: int) -> Iterator[Sequence[object]]:
    yield "What", "Time", "The program on one thread", "Ratio"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        for name, time in medians([opening(browser) for _ in range(RUNS)]).items():
            yield name, f"{time:,.0f} ms", "", ""
        for size in 10_000, 100_000:
            arguments = for_assign(drawn(f"wishes-{size}", seed), FOLDER)
            flags = "-k", 10, "--threads", 1, "-o", FOLDER / "output.json"
            native = 1000 * median([PROGRAM, *arguments, *flags]).seconds
            files = FOLDER / "people.csv", FOLDER / "places.csv"
            for name, time in medians(
                [assigning(browser, files, size > 10_000) for _ in range(RUNS)]
            ).items():
                beside = (
                    (f"{native:,.0f} ms", f"{time / native:.1f}x") if name.startswith("ten") else ("", "")
                )
                yield f"{size:,} people: {name}", f"{time:,.0f} ms", *beside
