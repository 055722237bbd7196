"""Seeing how tables are read, and correcting that."""

import openpyxl
import pytest
from answers import LOOKS, assert_usable
from driving import bring, click, drop
from playwright.sync_api import expect
from test_bringing import choose, enter, solved


def written(path, text):
    path.write_text(text, encoding="utf-8")
    return path


@pytest.mark.parametrize("looks", LOOKS.values(), ids=LOOKS)
def test_roles_and_the_values_of_words(open_page, looks, solutions, tmp_path):
    rows = ["7,Ira,P1,yes", "7,Ira,P2,maybe", "8,Oto,P1,yes", "8,Oto,P2,no", "9,Uma,P3,maybe"]
    bids = written(tmp_path / "bids.csv", "\n".join(["member #,member name,submission #,bid", *rows]))
    page = open_page(**looks)
    bring(page, "assign", bids)
    expect(page.get_by_role("alert")).to_contain_text("bid for one place")
    expect(page.locator("td.refused").first).to_contain_text("Please check")
    page.get_by_text("More about reading the files").click()
    assert_usable(page)

    choose(page, "What is “member name”?", "Name")
    choose(page, "What is “submission #”?", "Place they want")
    page.locator(".cells").evaluate("box => box.scrollLeft = box.scrollWidth")
    choose(page, "What is “bid”?", "Score (higher is better)")
    expect(page.get_by_label("What the words are worth")).to_contain_text("Higher is better")
    click(page, "Use yes: 2, maybe: 1, no: 0")
    enter(page, "Number for “maybe”", "0.5")
    page.get_by_label("Rules the pair out: “no”").click()
    expect(page.locator(".understood")).to_contain_text("3 people and 3 places")
    assert_usable(page)
    roles = ["--column", "2=name", "--column", "3=place", "--column", "4=score"]
    assert solved(page, tmp_path) == solutions("assign", bids, *roles, "--values", "yes=2,maybe=0.5,no=-")


def test_one_role_for_a_run_of_columns(page, solutions, tmp_path):
    form = written(tmp_path / "form.csv", "Name,Art,Chess,Drama\nAna,Keen,Fine,Fine\nBo,Fine,Fine,Keen\n")
    bring(page, "assign", form)
    choose(page, "What is “Art”?", "Rank (1 is best)")
    click(page, "Read the 2 columns after “Art” in the same way")
    expect(page.get_by_label("What the words are worth")).to_contain_text("Lower is better")
    enter(page, "Number for “Keen”", "1")
    enter(page, "Number for “Fine”", "2")
    stated = ["--column", "2-4=rank", "--values", "Keen=1,Fine=2"]
    assert solved(page, tmp_path) == solutions("assign", form, *stated)


def test_a_column_to_add_up(page, solutions, tmp_path):
    tasks = written(tmp_path / "tasks.csv", "Task,Depends on,Net\nDig,,-2\nBuild,Dig,9\nPaint,Build,-1\n")
    bring(page, "poset", tasks)
    choose(page, "What is “Net”?", "Add it up: less is better")
    choose(page, "What is “Net”?", "Add it up: more is better")
    assert solved(page, tmp_path) == solutions("poset", tasks, "--most", "Net")


def test_sheets_titles_and_the_order_of_choices(page, solutions, tmp_path):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, people in [("Autumn", ["Ana", "Bo"]), ("Spring", ["Cy", "Di", "Ed"])]:
        sheet = book.create_sheet(name)
        wishes = [[own, "Art", "Chess" if at else "Drama"] for at, own in enumerate(people)]
        for row in [["Clubs", "of", name], ["Name", "Otherwise", "Favourite"], *wishes]:
            sheet.append(row)
    book.save(tmp_path / "clubs.xlsx")
    bring(page, "assign", tmp_path / "clubs.xlsx")
    expect(page.get_by_role("alert")).to_contain_text("which sheet")
    choose(page, "Sheet of the people", "Spring")
    choose(page, "Column titles", "There are none")
    expect(page.get_by_role("columnheader")).to_have_text(["Column 1", "Column 2", "Column 3"])
    choose(page, "Column titles", "Row 2: Name, Otherwise, Favourite")
    expect(page.locator(".cells tbody tr").first).to_have_text("3CyArtDrama")
    choose(page, "What is “Favourite”?", "1st choice")
    expect(page.get_by_label("What is “Otherwise”?").locator(":checked")).to_have_text("2nd choice")
    stated = ["--sheet", "Spring", "--header-row", 2, "--column", "3=choice", "--column", "2=choice"]
    assert solved(page, tmp_path) == solutions("assign", tmp_path / "clubs.xlsx", *stated)

    click(page, "Reset “Favourite”")
    expect(page.get_by_label("What is “Favourite”?")).to_have_value("ignore")
    expect(page.get_by_label("Cells of clubs.xlsx › Spring")).to_be_focused()


def test_a_workbook_of_seats_beside_one_of_wishes(page, tmp_path):
    wishes, seats = openpyxl.Workbook(), openpyxl.Workbook()
    for row in [["Name", "Choice 1"], ["Ana", "Art"], ["Bo", "Art"]]:
        wishes.active.append(row)
    for sheet, count in [(seats.active, 1), (seats.create_sheet("Next year"), 7)]:
        sheet.append(["Place", "Seats"])
        sheet.append(["Art", count])
    wishes.save(tmp_path / "a.xlsx")
    seats.save(tmp_path / "b.xlsx")
    bring(page, "assign", tmp_path / "b.xlsx", tmp_path / "a.xlsx")
    choose(page, "Sheet of the places", "Next year")
    expect(page.locator(".understood")).to_contain_text("2 people and 1 place, with 7 seats")


def test_a_long_and_a_wide_table_scroll_to_their_ends(page, tmp_path):
    # So many rows are taller than a browser lets a box be.
    links = "".join(f"{at},{at + 1}\n" for at in range(600_000))
    bring(page, "cut", written(tmp_path / "chain.csv", f"from,to\n{links}"))
    cells = page.locator(".cells")
    to_the_end = "box => box.scrollTo(box.scrollWidth, box.scrollHeight)"
    expect(cells.locator("tbody tr").first.get_by_role("cell")).to_have_text(["2", "0", "1"])
    cells.scroll_into_view_if_needed()
    cells.evaluate(to_the_end)
    last = cells.locator("tbody tr").last
    expect(last.get_by_role("cell")).to_have_text(["600001", "599999", "600000"])
    expect(last).to_be_in_viewport(ratio=0.95)

    page.on("dialog", lambda question: question.accept())
    click(page, "Start again")
    grid = [["Name", *(f"P{at}" for at in range(3000))], ["Ana", *range(3000)], ["Bo", *range(3000, 6000)]]
    text = "\n".join(",".join(map(str, row)) for row in grid)
    bring(page, "assign", written(tmp_path / "grid.csv", text))
    page.get_by_role("alert").get_by_role("button").first.click()
    expect(page.locator(".understood")).to_contain_text("2 people and 3,000 places")
    cells.evaluate(to_the_end)
    expect(cells.locator("td").last).to_have_text("5999")
    assert cells.locator("select").count() < 20
    page.get_by_text("Or a number for each place").click()
    enter(page, "Find or add a place", "P2999")
    enter(page, "Seats: P2999", "5")
    expect(page.locator(".tally")).to_have_text("3,004 seats for 2 people")

    click(page, "Remove: Scores: higher is better")
    expect(page.get_by_role("alert")).to_contain_text("scores or ranks")
    drop(page, "activity-day.csv", "workshops.csv")
    expect(page.locator(".understood")).to_contain_text("10 people and 5 places")
