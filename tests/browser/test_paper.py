"""What a printer is given, read back from a PDF of each browser's making."""

import math
import re
from itertools import pairwise

import pypdfium2
from rounds_and_networks import SUPERVISED, labels, press, school, wide_cut, write_csv

# Less than the page's own margin, in points.
EDGE = 20


def printed(pdf):
    """The lines of each page, from the top. A letter beyond the margin fails the test."""
    return [lines_of(page) for page in pypdfium2.PdfDocument(pdf)]


def lines_of(page):
    # Left to itself, the library takes a table of short names for vertical writing.
    text, lines = page.get_textpage(), []
    letters = [
        (text.get_text_range(at, 1), text.get_charbox(at, loose=True)) for at in range(text.count_chars())
    ]
    for letter, (left, bottom, right, top) in sorted(letters, key=lambda own: -own[1][1]):
        if letter.strip():
            assert min(left, bottom, page.get_width() - right, page.get_height() - top) > EDGE
            if not lines or lines[-1][0] - bottom > 3:
                lines.append((bottom, []))
            lines[-1][1].append((left, right, letter))
    pairs = (pairwise([(0, math.inf, ""), *sorted(line)]) for _, line in lines)
    return ["".join(" " * (own[0] - last[1] > 1.5) + own[2] for last, own in line) for line in pairs]


def matches(pattern, pages):
    return [
        found.groups() for page in pages for line in page if (found := re.fullmatch(pattern, line.strip()))
    ]


def button(name):
    return f"//button[.='{name}']"


def test_a_printed_cut_is_whole_whatever_the_screen_shows(in_each_browser, solutions, tmp_path):
    line = wide_cut(tmp_path)
    tab, cut = in_each_browser(*line), solutions(*line)[1]
    for control in [button("#2"), button("Side by side"), "//label[contains(., 'Only rows')]/input"]:
        tab.click(control)
    tab.type("//input[@type='search']", "a1")
    pages = printed(tab.pdf())
    expected = [(str(number), label) for number, label in enumerate(labels(cut), 1)]
    assert len(expected) > 30
    assert matches(r"(\d+) (\w+ – \w+) [\d.]+", pages) == expected
    assert matches(r"Total: (\d+) edges (\S+)", pages) == [("45", str(cut["capacity"]))]
    assert tab.evaluate("document.querySelector('input[type=search]').value") == "a1"


def test_a_printed_round_is_whole_by_person_and_by_place(in_each_browser, solutions, tmp_path):
    line = [*school(tmp_path, 620, 12), "--seats", 50]
    tab, (first, second, _) = in_each_browser(*line), solutions(*line)
    pairs = list(map(tuple, second["pairs"]))
    assert len(pairs) > 500 and first["pairs"] != second["pairs"] and second["unplaced"]
    tab.click(button("#2"))
    pages = printed(tab.pdf())
    assert matches(r"(P\d+) (T\d+) \d", pages) == pairs
    assert matches(r"(P\d+) unplaced", pages) == [(name,) for name in second["unplaced"]]
    assert all("#2" in "".join(page) for page in pages[:-1])
    assert not re.search(r"#1|#3|and \d+ more", str(pages))

    tab.click(button("By place"))
    tab.click("//label[contains(., 'Show ranks')]/input")
    tab.click("//label[contains(., 'a page for each')]/input")
    tab.type("//input[@aria-label='Title for printing']", "Options")
    pages, place, found = printed(tab.pdf()), None, []
    for roster, person in matches(r"Options · #2 · (T\d+|No place) .*|(P\d+)", pages):
        place = roster or place
        found += [(person, place)] if person else []
    assert sorted(found) == sorted(pairs + [(name, "No place") for name in second["unplaced"]])
    assert all(len(matches(r"Options · #2 · .*", [page])) <= 1 for page in pages)
    assert not re.search("Rank|Worst off|full|Reason", str(pages))


def test_a_wide_table_stays_on_the_paper(in_each_browser, tmp_path):
    titles = [f"field{number}" for number in range(9)]
    edges = [["from", "to", *titles], ["s" + "x" * 90, "t", *(f"{'w' * 30}{number}Q" for number in range(9))]]
    shown = [word for title in titles for word in ("--show", title)]
    tab = in_each_browser(
        "cut", write_csv(tmp_path / "wide.csv", edges), "-s", edges[1][0], "-t", "t", *shown
    )
    assert str(printed(tab.pdf())).count("Q") == 9


def test_a_long_reason_breaks_no_name(in_each_browser, tmp_path):
    places = [f"The workshop with a long name, number {number}" for number in range(3)]
    rows = [["Name", "Choice 1", "Choice 2", "Choice 3"], *([f"Alexandrina{n}", *places] for n in range(5))]
    pages = printed(in_each_browser("assign", write_csv(tmp_path / "form.csv", rows), "--seats", 1).pdf())
    assert len(matches(r'(Alexandrina\d) "The workshop.*', pages)) == 2


def test_a_button_prints_the_changes_and_then_printing_is_as_before(report):
    page = report(*SUPERVISED)
    page.evaluate("() => { window.print = () => {}; }")
    press(page, "Compare two")
    told = page.inner_text(".panels [role=status]")
    press(page, "Print these changes")
    assert f"not a whole solution. {told}" in " ".join(printed(page.pdf())[0])
    assert "#1 · By person" in printed(page.pdf())[0]
