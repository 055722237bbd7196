"""Getting files into their places, and typing seats. The command line, given the same, is the oracle."""

import pytest
from answers import DAY, LOOKS, assert_usable, solutions_on
from driving import EXAMPLES, JOBS, bring, button, click, drop, go, settle, try_sample
from playwright.sync_api import expect


def slots(page):
    """The names of the files in each slot."""
    return [own.locator(".brought > bdi").all_inner_texts() for own in page.locator(".file-slot").all()]


def enter(page, label, text):
    page.get_by_label(label, exact=True).fill(text)
    page.keyboard.press("Enter")
    settle(page)


def choose(page, label, text):
    page.get_by_label(label, exact=True).select_option(label=text)
    settle(page)


def replace(page, name, path):
    with page.expect_file_chooser() as chooser:
        button(page, f"Replace {name}").click()
    chooser.value.set_files(path)
    button(page, f"Replace {path.name}").wait_for()
    settle(page)


def solved(page, folder):
    go(page, "Question")
    page.locator(".onward button").click()
    page.locator(".report").wait_for()
    found = solutions_on(page, folder)
    go(page, "Data")
    return found


def test_files_find_their_places_in_any_order(page):
    page.on("dialog", lambda question: question.accept())
    round_of_three = [["form.csv"], ["topics.csv"], ["supervisors.csv"]]
    for problem, drops, expected in [
        ("assign", [["supervisors.csv", "topics.csv", "form.csv"]], round_of_three),
        ("assign", [["topics.csv"], ["form.csv"], ["supervisors.csv"]], round_of_three),
        ("match", [["projects.csv", "students.csv"]], [["students.csv"], ["projects.csv"], [], []]),
        ("match", [["topics.csv", "form.csv"]], [["form.csv"], [], ["topics.csv"], []]),
        ("cut", [["water-nodes.csv"], ["water-mains.csv"]], [["water-mains.csv"], ["water-nodes.csv"]]),
        ("poset", [["lab-profits.csv", "lab-needs.csv"]], [["lab-needs.csv"], ["lab-profits.csv"]]),
        ("lattice", [["shifts.json", "cover.csv"]], [["shifts.json"]]),
    ]:
        click(page, f"Use my data: {JOBS[problem]}")
        for files in drops:
            drop(page, *files)
        assert slots(page) == expected
        spare = page.get_by_label("Files that are not used").locator("bdi").all_inner_texts()
        assert spare == (["cover.csv"] if problem == "lattice" else [])
        click(page, "Start again")


def test_files_are_swapped_corrected_and_removed(page, tmp_path):
    bring(page, "assign", "activity-day.csv", "workshops.csv")
    found = page.locator(".understood")
    page.get_by_label("Move: workshops.csv").select_option(label="People and their wishes")
    expect(page.get_by_role("alert")).to_contain_text("no column holds choices")
    assert slots(page) == [["workshops.csv"], ["activity-day.csv"], []]
    click(page, "Undo")

    page.get_by_label("What is “4th choice”?").select_option("ignore")
    settle(page)
    wishes, text = tmp_path / "activity-day.csv", (EXAMPLES / "activity-day.csv").read_text(encoding="utf-8")
    wishes.write_text(text + "2027-03-03 08:00,Kai,Radio,Baking,Robots,Pottery\n", encoding="utf-8")
    drop(page, wishes)
    wishes.unlink()
    expect(found).to_contain_text("11 people and 5 places, with 13 seats")
    expect(page.get_by_label("What is “4th choice”?")).to_have_value("ignore")

    # What was said of a column that is gone must not come back as an error.
    wishes.write_text("Name,1st choice\nAda,Radio\nBo,Robots\n", encoding="utf-8")
    drop(page, wishes)
    expect(found).to_contain_text("2 people and 5 places")
    expect(page.locator(".dropped li")).to_have_text(["“4th choice” as “Not used”"])

    with (tmp_path / "huge.csv").open("wb") as huge:
        huge.truncate(500_000_001)
    drop(page, tmp_path / "huge.csv")
    expect(page.get_by_role("alert")).to_contain_text("huge.csv has 501 megabytes")
    assert slots(page) == [["activity-day.csv"], ["workshops.csv"], []]

    click(page, "Remove workshops.csv")
    expect(found).to_contain_text("2 people and 2 places, with 2 seats")
    expect(page.get_by_role("region", name="Places and seats")).to_be_focused()


def test_settings_outlive_their_files(page, solutions, tmp_path):
    def written(name, *rows):
        (tmp_path / name).write_text("\n".join(rows), encoding="utf-8")
        return tmp_path / name

    wishes = ["Name,Form,Choice 1,Choice 2", "Ana,7A,Art,Judo", "Bo,7B,Judo,Art", "Cy,7A,Art,Chess"]
    seats = ["Club,Wer,Seats,Grenze", "Art,Kim,2,2", "Judo,Kim,2,2", "Chess,Lee,1,4"]
    bring(page, "assign", written("form.csv", *wishes), written("clubs.csv", *seats))
    choose(page, "What is “Wer”?", "Supervisor")
    choose(page, "What is “Grenze”?", "Supervisor’s limit")
    choose(page, "What is “Form”?", "Show in the lists")
    found = page.locator(".understood")
    expect(found).to_contain_text("with 3 seats within the supervisors’ limits")

    drop(page, written("clubs (1).csv", *seats))
    replace(page, "form.csv", written("broken.csv"))
    replace(page, "broken.csv", written("late.csv", *wishes, "Di,7B,Judo,Chess"))
    moved = written("moved.csv", *(f"{'Notes' if at == 0 else ''},{row}" for at, row in enumerate(seats)))
    replace(page, "clubs (1).csv", moved)
    assert slots(page) == [["late.csv"], ["moved.csv"], []]
    expect(page.locator(".tally")).to_have_text("3 seats for 4 people: 1 seat too few")
    expect(page.get_by_label("What is “Form”?")).to_have_value("show")
    expect(page.locator(".dropped")).to_have_count(0)
    stated = ["--column", "Wer=supervisor", "--column", "Grenze=supervisor-capacity", "--show", "Form"]
    assert solved(page, tmp_path) == solutions(
        "assign", tmp_path / "late.csv", "--capacities", moved, *stated
    )

    # Keys that only pass the items of a list change nothing.
    page.get_by_label("Job", exact=True).focus()
    for key in ["End", "ArrowUp", "Escape", "Tab"]:
        page.keyboard.press(key)
    page.get_by_label("What is “Grenze”?").focus()
    for key in ["ArrowUp"] * 12 + ["Enter"]:
        page.keyboard.press(key)
    settle(page)
    expect(found).to_contain_text("with 5 seats.")
    expect(page.get_by_label("What is “Wer”?")).to_have_value("supervisor")

    choose(page, "Job", JOBS["lattice"])
    expect(page.locator(".dropped")).to_contain_text("Columns to show: Form")
    assert_usable(page)
    choose(page, "Job", JOBS["assign"])
    assert slots(page) == [["late.csv"], ["moved.csv"], []]


def test_a_network_among_other_files(page, tmp_path):
    files = {
        "plants.csv": "from,to,capacity\ng1,x,4\ng2,x,5\nx,t,20\n",
        "plants-nodes.csv": "node,kind\ng1,plant\ng2,plant\nx,bus\nt,town\n",
        "scan.pdf": "%PDF-1.4\n\0",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    click(page, f"Use my data: {JOBS['cut']}")
    with page.expect_file_chooser() as chooser:
        button(page, "Choose a file: The network").click()
    chooser.value.set_files([tmp_path / name for name in files])
    click(page, "Keep only the files that can be read")
    assert slots(page) == [["plants.csv"], ["plants-nodes.csv"]]
    expect(page.get_by_label("What is “capacity”?")).to_have_value("capacity")


def test_own_data_takes_over_from_a_sample(page):
    click(page, f"Try a sample: {JOBS['cut']}")
    page.locator(".report").wait_for()
    drop(page, "village.inp")
    assert slots(page) == [["village.inp"], []]
    expect(page.get_by_role("alert")).to_have_count(0)
    expect(page.locator(".samples")).to_contain_text([" · "] * 2)

    page.on("dialog", lambda question: question.accept())
    click(page, "Start again")
    try_sample(page, "assign")
    go(page, "Data")
    for name, path in [("workshops.csv", "topics.csv"), ("activity-day.csv", "form.csv")]:
        replace(page, name, EXAMPLES / path)
    assert slots(page) == [["form.csv"], ["topics.csv"], []]


@pytest.mark.parametrize("looks", LOOKS.values(), ids=LOOKS)
def test_pasted_wishes_and_typed_seats(open_page, looks, solutions, tmp_path):
    page = open_page(**looks)
    click(page, f"Use my data: {JOBS['assign']}")
    assert_usable(page)
    odd = ["#1", '<b "A"', "__proto__"]
    rows = [f"Pupil {at}\t{odd[at % 2]}\t{odd[2]}" for at in range(7)]
    cells = "\n".join(["Name\tFirst choice\tSecond choice", *rows])
    click(page, "Paste cells: People and their wishes")
    page.keyboard.insert_text(cells)
    assert_usable(page)
    click(page, "Use these cells")
    tally = page.locator(".tally")
    expect(tally).to_have_text("3 seats for 7 people: 4 seats too few")

    page.get_by_label("Seats in every place", exact=True).fill("12 seats")
    click(page, "Next: the question")
    go(page, "Answer")
    expect(page.get_by_label("Seats in every place", exact=True)).to_be_focused()
    enter(page, "Seats in every place", "2")
    page.get_by_text("Or a number for each place").click()
    enter(page, "Seats: #1", "3")
    enter(page, "Find or add a place", "Quiet, please")
    page.get_by_label("Find or add a place").clear()
    page.get_by_label("Some need a minimum").check()
    enter(page, "At least: __proto__", "2")
    expect(tally).to_have_text("9 seats for 7 people")
    expect(page.locator(".cells")).to_have_count(1)
    assert_usable(page)

    (tmp_path / "wishes.tsv").write_text(cells, encoding="utf-8")
    seats = 'Place,Seats,Minimum\n"#1",3,0\n__proto__,2,2\n"<b ""A""",2,0\n"Quiet, please",2,0\n'
    (tmp_path / "seats.csv").write_text(seats, encoding="utf-8")
    expected = solutions("assign", tmp_path / "wishes.tsv", "--capacities", tmp_path / "seats.csv")
    assert solved(page, tmp_path) == expected


def test_typed_seats_follow_the_files(page, solutions, tmp_path):
    bring(page, "assign", "activity-day.csv", "workshops.csv")
    page.get_by_text("Type other numbers than the file’s").click()
    enter(page, "Seats: Robots", "6")
    expect(page.get_by_label("Seats: Robots")).to_be_focused()
    seats = (EXAMPLES / "workshops.csv").read_text(encoding="utf-8").replace("Robots,2", "Robots,6")
    (tmp_path / "seats.csv").write_text(seats, encoding="utf-8")
    assert solved(page, tmp_path) == solutions(*DAY[:-1], tmp_path / "seats.csv")

    wishes = (EXAMPLES / "activity-day.csv").read_text(encoding="utf-8").replace("Ada,Robots", "Ada,Kites")
    (tmp_path / "activity-day.csv").write_text(wishes, encoding="utf-8")
    drop(page, tmp_path / "activity-day.csv")
    button(page, "Add to the list").click()
    expect(page.locator(".understood")).to_contain_text("10 people and 6 places, with 18 seats")

    drop(page, "activity-day.csv")
    click(page, "Remove the place Kites")
    expect(page.locator(".understood")).to_contain_text("10 people and 5 places, with 17 seats")
