"""The page and the command line give the same JSON, byte for byte, though their pointers differ in width."""

import re
import shlex

import pytest
from driving import EXAMPLES, button, download, drop

DAY = "assign activity-day.csv --capacities workshops.csv --periods 2"
FORM = "assign form.csv --capacities topics.csv --ignore Grade"
TIED = "match students.csv projects.csv"
ROADS = "cut town-roads.csv -s Stadium -t Motorway"

# JavaScript's numbers lose the third seed, and 32 bits the last two.
DRAWS = [
    *(f"{DAY} -k 5 --draw --seed {seed}" for seed in (1, 2027, 2**53 + 1, 2**64 - 1)),
    f"{FORM} -k 4 --draw --seed {2**32 + 7}",
    f"{TIED} -k 3 --seed {2**53 + 1}",
]
# Each goes on until its budget is spent, or it is sure. These efforts take a budget past 32 bits.
SEARCHES = [
    f"{TIED} -k 5 --ties explore --largest --effort 64",
    "match placements.json -k 6 --measure min --count --effort 4096",
    f"{ROADS} -k 5 --within 25% --effort 64",
    f"{ROADS} -k 4 --within 40% --measure min",
    f"{FORM} -k 4 --within 3 --effort 16",
    f"{DAY} -k 4 --pin Dario Climbing --why Dario --effort 64",
    f"poset rollout.json -k 6 --effort {2**31}",
    # The square of this k does not fit them either.
    f"{DAY} -k 70000 --summary",
    "lattice shifts.json --list 20",
]


def documented():
    """The commands in examples/README.md. One that says "Add" goes on from the last whole one."""
    text = (EXAMPLES / "README.md").read_text(encoding="utf-8").replace("examples/", "")
    commands, last = [], ""
    for whole, added in re.findall(r"`kdiverse ([^`]+)`|Add `([^`]+)`", text):
        last = whole or last
        commands.append(f"{last} {added}".replace("-o report.html", "").strip())
    return commands


def files_in(command):
    return [word for word in shlex.split(command) if (EXAMPLES / word).is_file()]


def test_every_example_is_tried():
    inputs = {
        path.name for path in EXAMPLES.iterdir() if path.is_file() and path.suffix not in (".md", ".py")
    }
    assert {name for command in documented() for name in files_in(command)} == inputs


@pytest.mark.parametrize("commands", [documented(), DRAWS, SEARCHES], ids=["examples", "draws", "searches"])
def test_the_page_gives_the_same_json(page, kdiverse, tmp_path, commands):
    request = tmp_path / "request.json"
    for command in commands:
        expected = kdiverse(*shlex.split(command), "--format", "json", "--save-request", request)
        drop(page, request, *files_in(command))
        assert page.locator(".told").inner_text() == "", command
        button(page, "Download").click()
        found = download(page, button(page.get_by_role("dialog"), "JSON"), tmp_path)
        assert found.read_bytes().decode() == expected, command
