"""Inputs for the browser tests, and ways to read what a page shows."""

import csv
import json
import random

WATER = ["cut", "water-mains.csv", "-s", "Reservoir", "-t", "Harbour"]
PLACEMENTS = ["match", "placements.json"]
TIED = ["match", "students.csv", "projects.csv"]
SUPERVISED = ["assign", "form.csv", "--capacities", "topics.csv", "--groups", "supervisors.csv"]


def write_csv(path, rows):
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)
    return path


def write_json(path, content):
    path.write_text(json.dumps(content), encoding="utf-8")
    return path


def rivals(count):
    """A market of `count` separate squares, each with two stable matchings."""
    people = {f"p{i}": [f"s{i}", f"s{i ^ 1}"] for i in range(2 * count)}
    sites = {f"s{i}": [f"p{i ^ 1}", f"p{i}"] for i in range(2 * count)}
    return {"people": people, "sites": sites}


def wide_cut(folder, routes=45):
    """Routes side by side. Every cut needs the same edge of most, and may take any of three on the rest."""
    rows = [["from", "to", "capacity", "owner"]]
    for i in range(routes):
        stops = ["s", f"a{i}", f"b{i}", "t"]
        for step in range(3):
            capacity = i + 1.5 if step == 1 or i % 5 == 0 else 100
            rows.append([stops[step], stops[step + 1], capacity, "Northern Water" if i == 7 else "City"])
    return ["cut", write_csv(folder / "routes.csv", rows), "-s", "s", "-t", "t", "--undirected"]


def labels(cut):
    """The edges of a cut in JSON as the page names them, if they go both ways."""
    return [f"{edge['from']} – {edge['to']}" for edge in cut["edges"]]


def school(folder, people, places, choices=3):
    """A form on which low numbers are popular."""
    draw, rows = random.Random(people), [["Name", *(f"Choice {i + 1}" for i in range(choices))]]
    for person in range(people):
        order = sorted(range(places), key=lambda place: draw.random() * (place + 5))
        rows.append([f"P{person}", *(f"T{place}" for place in order[:choices])])
    return ["assign", write_csv(folder / "form.csv", rows)]


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


READ_TABLES = """tables => tables.map(table => {
    const text = cell => [...cell.querySelectorAll('.line')].map(line => line.textContent).join('\\n');
    const texts = row => [...row.cells].map(cell => text(cell) || cell.textContent);
    const heads = texts(table.querySelector('.heads'));
    const rows = [...table.querySelectorAll('.part > tr:not(.divider)')].filter(row => row.cells.length);
    return [table.getAttribute('aria-label'), heads, rows.map(texts)];
})"""


def tables(page, within=".panels"):
    """Each table's rows by its name, and each row's cells by their column heads."""
    found = page.eval_on_selector_all(f"{within} table", READ_TABLES)
    return {name: [dict(zip(heads, row, strict=True)) for row in rows] for name, heads, rows in found}
