"""Downloads, paper, saved work and the command. The command line, asked the same, is the oracle."""

import shlex
import zipfile

import pypdfium2
import pytest
from answers import (
    DAY,
    LOOKS,
    answer,
    assert_usable,
    dialog_of,
    offers,
    open_row,
    request_in,
    solutions_on,
    taken,
)
from driving import EXAMPLES, button, click, download, drop, go, try_sample
from playwright.sync_api import expect
from rounds_and_networks import tables, write_csv


def test_each_download_and_the_printed_rosters_hold_the_answer(page, kdiverse, solutions, tmp_path):
    try_sample(page, "assign")
    click(page, "#3")
    for title, form, name in [
        ("CSV", "csv", "activity-day-result.csv"),
        ("JSON", "json", "activity-day-result.json"),
    ]:
        path = taken(page, title, tmp_path)
        assert (path.name, path.read_bytes().decode()) == (name, kdiverse(*DAY, "--format", form))
    assert "Dario" in taken(page, "Text", tmp_path).read_text(encoding="utf-8")
    assert '"featured":3' in taken(page, "Report", tmp_path).read_text(encoding="utf-8")
    titles, *people = kdiverse(*DAY, "--format=people-csv").splitlines()
    third = [titles, *(row for row in people if row.startswith("3,"))]
    assert taken(page, "CSV of people", tmp_path).read_text(encoding="utf-8").splitlines() == third
    kept = solutions(*DAY, "--keep", taken(page, "Workbook", tmp_path))
    assert kept[0]["pairs"] == solutions(*DAY)[2]["pairs"]

    click(page, "By workshop")
    rosters = tables(page)
    page.get_by_label("Print a page for each").check()
    open_row(page, "Dario")
    click(page, "Ask why")
    sheets = [own.get_textpage().get_text_bounded() for own in pypdfium2.PdfDocument(page.pdf(format="A4"))]
    assert sheets[0].startswith("Solution #3")
    for sheet, place in zip(sheets, [name for name in rosters if name != "Loads"], strict=False):
        assert place in sheet
        assert all(row["Person"] in sheet for row in rosters[place])
    for word in ("Undo", "Download", "Keep this plan", "Press", "⋯", "Solved again", "Worst off"):
        assert word not in "".join(sheets)

    page.get_by_label("Print a page for each").uncheck()
    click(page, "By person")
    page.evaluate("window.print = () => {}")
    click(page, "Print lists to post up")
    sheets = [own.get_textpage().get_text_bounded() for own in pypdfium2.PdfDocument(page.pdf(format="A4"))]
    for sheet, place in zip(sheets, [name for name in rosters if name != "Loads"], strict=True):
        heading, _, *names = sheet.splitlines()
        assert heading.startswith(f"#3 · {place}")
        assert names == sorted(row["Person"] for row in rosters[place])


def test_a_cut_is_downloaded_for_a_map(page, kdiverse, tmp_path):
    options = {"source": ["Reservoir"], "sink": ["Harbour"], "nodes": "water-nodes.csv"}
    answer(
        page,
        request_in(tmp_path, "cut", ["water-mains.csv"], **options),
        "water-mains.csv",
        "water-nodes.csv",
    )
    assert_usable(page)
    click(page, "Download")
    assert offers(dialog_of(page)) == ["Workbook", "Report", "GeoJSON", "CSV", "JSON", "Text"]
    path = download(page, button(page, "GeoJSON"), tmp_path)
    assert path.read_bytes().decode() == kdiverse(
        "cut", "water-mains.csv", "-sReservoir", "-tHarbour", "--nodes=water-nodes.csv", "--format=geojson"
    )


def test_a_map_that_is_not_in_degrees_is_asked_for_its_system(page, tmp_path):
    roads = write_csv(tmp_path / "roads.csv", [["from", "to"], ["s", "t"]])
    ends = write_csv(tmp_path / "ends.csv", [["id", "x", "y"], ["s", 430000, 433000], ["t", 431000, 433000]])
    answer(
        page,
        request_in(tmp_path, "cut", ["roads.csv"], source=["s"], sink=["t"], nodes="ends.csv"),
        roads,
        ends,
    )
    click(page, "Download")
    dialog_of(page).get_by_label("Coordinate system").fill("EPSG:27700")
    click(page, "Use this system")
    assert "27700" in taken(page, "GeoJSON", tmp_path).read_text(encoding="utf-8")


def test_saved_work_opens_with_its_solution_and_title(open_page, tmp_path):
    page, later = open_page(), open_page()
    try_sample(page, "assign")
    click(page, "#3")
    page.get_by_label("Title for printing").fill("Activity Day")
    archive = download(page, button(page, "Save the work"), tmp_path)
    drop(later, archive, "workshops.csv")
    expect(later.get_by_role("alert")).to_contain_text("“workshops.csv” would not be used")
    answer(later, archive)
    expect(button(later, "Print #3")).to_be_visible()
    expect(later.get_by_label("Title for printing")).to_have_value("Activity Day")


@pytest.mark.parametrize("looks", LOOKS)
def test_the_command_and_the_saved_work_give_the_same_answer(open_page, solutions, tmp_path, looks):
    page = open_page(**LOOKS[looks], permissions=["clipboard-read", "clipboard-write"])
    try_sample(page, "assign")
    click(page, "#3")
    click(page, "Keep this plan")
    click(page, "Solve again")
    shown = solutions_on(page, tmp_path)
    assert shown[0]["pairs"] == solutions(*DAY)[2]["pairs"]
    click(page, "Download")
    assert_usable(page)
    page.keyboard.press("Escape")
    expect(button(page, "Download")).to_be_focused()

    click(page, "Show the command")
    click(page, "Copy the command")
    expect(page.get_by_text("Copied.")).to_be_visible()
    assert_usable(page)
    files = [download(page, own, tmp_path) for own in page.locator(".needed button").all()]
    paths = {path.name: path for path in files}
    assert set(paths) == {"activity-day.csv", "workshops.csv", "kept-plan.json"}
    _, *line = shlex.split(page.evaluate("navigator.clipboard.readText()"))
    assert solutions(*(paths.get(word, word) for word in line)) == shown
    assert solutions("run", download(page, button(page, "Download the request alone"), tmp_path)) == shown

    go(page, "Data")
    archive = download(page, button(page, "Save the work"), tmp_path)
    assert archive.name == "activity-day-work.zip"
    zipfile.ZipFile(archive).extractall(tmp_path / "unpacked")
    assert solutions("run", tmp_path / "unpacked/request.json") == shown
    later = open_page()
    answer(later, archive)
    assert solutions_on(later, tmp_path) == shown


def test_a_request_waits_for_its_files_and_data_is_not_taken_for_one(page, solutions, tmp_path):
    drop(page, "placements.json")
    assert page.locator(".report, [role=alert]").count() == 0
    drop(page, request_in(tmp_path, "assign", ["a/form.csv"], capacities="b/form.csv"), "form.csv")
    expect(page.get_by_role("alert")).to_contain_text("both “a/form.csv” and “b/form.csv”")

    drop(page, request_in(tmp_path, "assign", ["../data/activity-day.csv"], capacities="x/workshops.csv"))
    expect(page.get_by_role("alert")).to_contain_text("needs “activity-day.csv” and “workshops.csv”.")
    drop(page, EXAMPLES / "workshops.csv")
    expect(page.get_by_role("alert")).to_contain_text("needs “activity-day.csv”.")
    answer(page, "activity-day.csv")
    assert solutions_on(page, tmp_path) == solutions(*DAY)
