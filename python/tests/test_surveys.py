"""Forms, research instances and workbooks, as files and as the frames that they load into."""

import contextlib
import csv
import datetime
import json
import pickle
import random

import pandas
import polars
import pytest
import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.style import Style, TableProperties
from odf.table import Table, TableCell, TableRow
from odf.text import P

import kdiverse

SITES = {"Park - North": ["Bo", "Ana"], "Zoo": ["Ana", "Bo"]}
BOTH = [(("Ana", "Park - North"), ("Bo", "Zoo")), (("Ana", "Zoo"), ("Bo", "Park - North"))]
CODES = ["StartDate", "Status", "Finished", "ResponseId", "Q1", "Q2_1", "Q2_2"]
SURVEY = [
    CODES,
    ["Start Date", "Response Type", "Finished", "Response ID", "Your name"]
    + [f"Part 2 - Rank the sites - {site}" for site in SITES],
    [json.dumps({"ImportId": code}) for code in CODES],
    ["2026-03-01 09:00:00", 1, 1, "R_a", "Test", 1, 2],
    ["2026-03-02 09:00:00", 0, 1, "R_b", "Ana", 1, 2],
    ["2026-03-03 09:00:00", 0, 1, "R_c", "Bo", 2, 1],
]


def saved(path, rows, encoding="utf-8", delimiter=","):
    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=delimiter).writerows(rows)
    return path


def workbook(path, sheets, hidden=()):
    """An xls file from xlwt, or any other from pandas."""
    if path.suffix != ".xls":
        with pandas.ExcelWriter(path) as writer:
            for name, rows in sheets.items():
                pandas.DataFrame(rows).to_excel(writer, sheet_name=name, header=False, index=False)
        return path
    book, dated = xlwt.Workbook(), xlwt.easyxf(num_format_str="yyyy-mm-dd hh:mm")
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        sheet.visibility = int(name in hidden)
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                sheet.write(row, column, cell, *[dated] * isinstance(cell, datetime.datetime))
    book.save(path)
    return path


def test_a_qualtrics_export_reads_alike_in_every_form(tmp_path):
    path = saved(tmp_path / "survey.csv", SURVEY)
    forms = [
        path,
        saved(tmp_path / "survey.tsv", SURVEY, "utf-16", "\t"),
        workbook(tmp_path / "survey.xlsx", {"Sheet0": SURVEY[:2] + SURVEY[3:]}),
        pandas.read_csv(path),
        pandas.read_csv(path, skiprows=[2]),
        pandas.read_csv(path, skiprows=[0, 2]),
        pandas.read_csv(path, header=1),
        pandas.read_csv(path, header=[0, 1, 2]),
        pandas.read_csv(path, header=None),
        polars.read_csv(path),
    ]
    for form in forms:
        with pytest.warns(kdiverse.Note, match="skipped 1 response from previews"):
            assert sorted(kdiverse.stable_matchings(form, SITES)) == BOTH
        assert list(kdiverse.assignments(form)) == BOTH[:1]


def test_an_unfinished_response_counts_only_on_request(tmp_path):
    path = saved(tmp_path / "survey.csv", [*SURVEY, ["2026-03-04 09:00:00", 0, 0, "R_d", "Cy", -99, 1]])
    with pytest.warns(kdiverse.InputWarning, match='unfinished.*ignore="Finished"'):
        assert list(kdiverse.assignments(path, 2)) == BOTH[:1]
    assert list(kdiverse.assignments(path, 2, ignore="Finished")) == [(*BOTH[0], ("Cy", "Zoo"))]


def test_lists_survive_a_trip_through_csv(tmp_path):
    wishes = {"Ana": ["St. Mary's", ["Lee, Ann", 'The "Hub"']], "Bo": ["Lee, Ann", "Café"]}
    pandas.DataFrame({"id": wishes.keys(), "rol": wishes.values()}).to_csv(tmp_path / "a.csv", index=False)
    assert list(kdiverse.assignments(tmp_path / "a.csv")) == [(("Ana", "St. Mary's"), ("Bo", "Lee, Ann"))]


@pytest.mark.filterwarnings("ignore:dropped 298 one-sided")
def test_one_frame_for_both_sides_keeps_its_ids():
    # The second side starts far below the rows that settle a table's layout.
    rows = [(own, "mentee", 1000 + own % 2) for own in range(300)] + [
        (1000, "mentor", 2),
        (1001, "mentor", 5),
    ]
    form = pandas.DataFrame(rows, columns=["id", "role", "first choice"])
    assert list(kdiverse.stable_matchings(form, split_by="role")) == [((2, 1000), (5, 1001))]
    assert list(kdiverse.stable_matchings(form, None, {2: 0}, split_by="role=mentor")) == [((1001, 5),)]
    with pytest.warns(kdiverse.InputWarning, match='lists of "mentor" are not used'):
        assert list(kdiverse.assignments(form.iloc[[2, 5, 300, 301]], split_by="role")) == [
            ((2, 1000), (5, 1001))
        ]
    with pytest.raises(kdiverse.InputError, match='split_by="role"'):
        kdiverse.stable_matchings(form.drop(columns="first choice").tail(9))
    with pytest.raises(kdiverse.InputError, match="one frame or file"):
        kdiverse.stable_matchings(form, form, split_by="role")


@pytest.mark.parametrize("ending", ["csv", "xlsx", "ods", "xls", "frame"])
def test_the_last_submission_goes_by_its_time(tmp_path, ending):
    day = datetime.datetime(2026, 3, 2)
    rows = [
        ["Timestamp", "Name", "First choice", "Second choice"],
        [day.replace(hour=15), "Ana", "Zoo", "Park"],
        [day, "Ana", "Park", "Zoo"],
    ]
    if ending == "frame":
        form = pandas.DataFrame(rows[1:], columns=rows[0])
    else:
        path = tmp_path / f"form.{ending}"
        form = saved(path, rows) if ending == "csv" else workbook(path, {"Form": rows})
    with pytest.raises(kdiverse.InputError, match="keep_last=True"):
        kdiverse.assignments(form)
    assert list(kdiverse.assignments(form, keep_last=True)) == [(("Ana", "Zoo"),)]


def test_showing_a_column_changes_no_answer():
    people = pandas.DataFrame({"name": ["Ana", "Bo"], "town": ["Ely", None], "choice 1": ["Zoo", "Zoo"]})
    places = pandas.DataFrame({"site": ["Zoo"], "capacity": [2]})
    both = [(("Ana", "Zoo"), ("Bo", "Zoo"))]
    assert list(kdiverse.assignments(people, places, show=["town", "capacity", "choice 1"])) == both
    assert list(kdiverse.stable_matchings(people, {"Zoo": ["Ana", "Bo"]}, 2, show="town")) == both
    records = {"Ana": {"preferences": ["Zoo"], "town": "Ely"}, "Bo": ["Zoo"]}
    assert list(kdiverse.stable_matchings(records, {"Zoo": ["Ana", "Bo"]}, 2, show="town")) == both
    with pytest.raises(kdiverse.InputError, match='did you mean "town"'):
        kdiverse.assignments(people, places, show="twon")


def test_preflib_gives_the_answer_of_the_same_lists(tmp_path):
    names = "".join(f"# ALTERNATIVE NAME {own}: {name}\n" for own, name in enumerate("abc", 1))
    (tmp_path / "bids.toi").write_text(f"# NUMBER ALTERNATIVES: 3\n{names}2: 1,{{2,3}}\n1: 2,3\n")
    lists = {"1": ["a", ["b", "c"]], "2": ["a", ["b", "c"]], "3": ["b", "c"]}
    assert sorted(kdiverse.assignments(tmp_path / "bids.toi")) == sorted(kdiverse.assignments(lists))


def test_a_lower_quota_in_glasgow_text_is_kept_and_pickled(tmp_path):
    (tmp_path / "round.txt").write_text("2 2\n1: 1 2\n2: 1\n1: 0: 2:\n2: 1: 1:\n")
    best = kdiverse.assignments(tmp_path / "round.txt")
    assert list(best) == list(pickle.loads(pickle.dumps(best))) == [(("1", "2"), ("2", "1"))]


PIPES = [["from", "to", "capacity"], ["well", "café", 0.7 + 0.1], ["café", 7, 0.8], [7, "town", 1200]]


def cuts(path):
    return sorted(kdiverse.min_cuts(path, "well", "town"))


@pytest.mark.parametrize("ending", ["ods", "xls"])
def test_a_workbook_reads_like_xlsx(tmp_path, ending):
    sheets = {"Notes": [["Surveyed in March"]], "Pipes": PIPES}
    assert len(cuts(workbook(tmp_path / "g.xlsx", sheets))) == 2
    assert cuts(workbook(tmp_path / f"g.{ending}", sheets)) == cuts(tmp_path / "g.xlsx")
    sides = {
        "People": [["name", "choice 1", "choice 2"], ["Ana", *SITES], ["Bo", *reversed(SITES)]],
        "Sites": [["site", "choice 1", "choice 2"], *([site, *own] for site, own in SITES.items())],
    }
    path = workbook(tmp_path / f"m.{ending}", sides)
    assert sorted(kdiverse.stable_matchings(path, input_format=ending)) == BOTH


def test_shared_strings_run_on_through_many_records(tmp_path):
    names = ["well", *(f"{'Жx'[own % 2] * (own % 90)} {own}" for own in range(1, 900)), "town"]
    rows = [["from", "to"], *zip(names, names[1:], strict=False)]
    assert cuts(workbook(tmp_path / "g.xls", {"Pipes": rows})) == cuts(saved(tmp_path / "g.csv", rows))


def ods(path, sheets, hidden=()):
    """A text that starts with = is a formula without a value."""
    document, style = OpenDocumentSpreadsheet(), Style(name="hidden", family="table")
    style.addElement(TableProperties(display="false"))
    document.automaticstyles.addElement(style)
    for name, rows in sheets.items():
        table = Table(name=name, **({"stylename": style} if name in hidden else {}))
        for cells in rows:
            table.addElement(row := TableRow())
            for text in map(str, cells):
                row.addElement(
                    cell := TableCell(formula=text) if text[0] == "=" else TableCell(valuetype="string")
                )
                cell.addElement(P(text=text))
        document.spreadsheet.addElement(table)
    document.save(path)
    return path


@pytest.mark.parametrize(("name", "write", "formula"), [("g.ods", ods, "=1+1"), ("g.xls", workbook, None)])
def test_hidden_sheets_and_formulas_without_values(tmp_path, name, write, formula):
    sheets = {"Old": [PIPES[0], ["well", "town", 1]], "New": [PIPES[0], ["well", "a", 1], ["a", "town", 1]]}
    assert len(cuts(write(tmp_path / name, sheets, hidden=["Old"]))) == 2
    rows = [PIPES[0], ["well", "town", formula or xlwt.Formula("1+1")]]
    with pytest.raises(kdiverse.InputError, match="C2: this formula has never been calculated"):
        cuts(write(tmp_path / name, {"Pipes": rows}))


@pytest.mark.filterwarnings("ignore::kdiverse.InputWarning")
@pytest.mark.parametrize("ending", ["ods", "xls"])
def test_a_damaged_workbook_is_an_input_error(tmp_path, ending):
    path, draw = workbook(tmp_path / f"g.{ending}", {"Pipes": PIPES}), random.Random(1)
    whole = path.read_bytes()
    path.write_bytes(whole[: len(whole) // 2])
    with pytest.raises(kdiverse.InputError, match="the workbook cannot be read"):
        cuts(path)
    for _ in range(200):
        damaged = bytearray(whole)
        for _ in range(4):
            damaged[draw.randrange(len(whole))] = draw.randrange(256)
        path.write_bytes(damaged)
        with contextlib.suppress(kdiverse.InputError):
            cuts(path)
