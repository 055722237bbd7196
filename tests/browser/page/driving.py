"""The steps that a person takes on the page, for tests to string together."""

from pathlib import Path

ROOT = Path(__file__).parents[3]
EXAMPLES = ROOT / "examples"
PAGE = ROOT / "target/web/kdiverse.html"
JOBS = {
    "assign": "Place people by their wishes",
    "match": "Match two sides",
    "cut": "Find where a network can be cut",
    "poset": "Choose things that need each other",
    "lattice": "Combine known plans",
}


def button(within, name):
    return within.get_by_role("button", name=name, exact=True)


def settle(page):
    """Waits until no edit, reading or solving is under way."""
    page.locator('.app[data-busy="false"]').wait_for()


def click(page, name):
    button(page, name).click()
    settle(page)


def try_sample(page, problem):
    button(page, f"Try a sample: {JOBS[problem]}").click()
    page.locator(".report").wait_for()
    settle(page)


def drop(page, *paths):
    """Drops files on the page. A bare name is one of the examples."""
    page.evaluate("document.body.append(Object.assign(document.createElement('input'), {id: 'held'}))")
    page.evaluate("Object.assign(held, {type: 'file', multiple: true})")
    page.set_input_files("#held", [EXAMPLES / path for path in paths])
    page.evaluate("""() => {
        const dataTransfer = new DataTransfer();
        for (const file of held.files) dataTransfer.items.add(file);
        held.remove();
        document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
    }""")
    settle(page)


def bring(page, problem, *paths):
    """From the first screen to the data."""
    click(page, f"Use my data: {JOBS[problem]}")
    drop(page, *paths)


def go(page, step):
    button(page.get_by_role("navigation", name="Steps"), step).click()
    settle(page)


def download(page, control, folder):
    """Clicks a control, and gives the path of the file that it brings."""
    with page.expect_download() as started:
        control.click()
    path = folder / started.value.suggested_filename
    started.value.save_as(path)
    return path


def faults_of_access(page):
    """What axe finds that is serious or critical."""
    if not page.evaluate("'axe' in window"):
        page.evaluate((ROOT / "web/node_modules/axe-core/axe.min.js").read_text(encoding="utf-8"))
    found = page.evaluate("axe.run({resultTypes: ['violations']})")["violations"]
    grave = [own for own in found if own["impact"] in ("serious", "critical")]
    return [(own["id"], [node["html"] for node in own["nodes"]]) for own in grave]
