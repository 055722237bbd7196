"""Finding an edge or a person, however the reader spells it."""

from rounds_and_networks import (
    PLACEMENTS,
    labels,
    press,
    rivals,
    school,
    tables,
    wide_cut,
    write_csv,
    write_json,
)


def search(page, text):
    page.get_by_role("searchbox").fill(text)
    return tables(page).get("Found", [])


def status(page):
    return page.inner_text(".found [role=status]")


def test_an_edge_is_found_by_its_ends_in_either_order_with_any_dash(report, tmp_path):
    page = report(*wide_cut(tmp_path))
    for text in ["a1 b1", "b1-a1", "B1 – A1", "a1—b1", "b1 -> a1", "a1--b1", "b1−a1", "a1,b1", "a1 → b1"]:
        found = [row["Edge"] for row in search(page, text)]
        assert found[0] == "a1 – b1", text
        assert status(page) == "1 exact match, and 10 partial matches."


def test_a_shown_field_is_searched_in_any_order_of_words(report, tmp_path):
    page = report(*wide_cut(tmp_path), "--show", "owner")
    assert {row["Edge"] for row in search(page, "water northern")} == {"s – a7", "a7 – b7", "b7 – t"}


def test_in_no_cut_differs_from_not_found(report, solutions, tmp_path):
    line = wide_cut(tmp_path)
    page, cuts = report(*line), [set(labels(cut)) for cut in solutions(*line)]
    assert search(page, "a3 b3")[0]["In which cuts"] == "In all 3"
    assert search(page, "s a3")[0]["In which cuts"] == "In no cut on this page"
    (holder,) = [number for number, cut in enumerate(cuts, 1) if "s – a0" in cut]
    assert search(page, "s a0")[0]["In which cuts"] == f"In #{holder}"
    assert search(page, "a3 b5") == []
    assert status(page).startswith("Not found")


def test_a_page_that_cannot_name_every_edge_does_not_say_not_found(report, tmp_path):
    edges = [["s", "n0"], *([f"n{i // 2}", f"n{i // 2 + 1}"] for i in range(50_004))]
    line = ["cut", write_csv(tmp_path / "long.csv", [["from", "to"], *edges]), "-s", "s", "-t", "n25002"]
    page = report(*line)
    assert search(page, "n7 n8") == []
    assert status(page).startswith("No cut on this page has") and "--full" in status(page)


def test_a_name_is_found_without_its_special_letters(report, tmp_path):
    spellings = {
        "Søren Ødegård": ["soren odegard", "odegaard", "soeren"],
        "Michał Łoś": ["los michal"],
        "Anna Weiß": ["weiss", "WEISS anna", "weis"],
        "Seán O’Brien": ["o'brien", "obrien sean", "o brien"],
        "Luca D'Amico": ["d’amico"],
        "Anne-Marie Roy": ["anne marie", "roy, anne–marie"],
        "???": ["???"],
        "Yusuf Al-Rashid": ["alrashid"],
        "Chloé": ["chloe", "chloe\u0301"],
        "李 明": ["李"],
    }
    form = write_csv(tmp_path / "form.csv", [["Name", "Choice 1"], *([name, "Ants"] for name in spellings)])
    page = report("assign", form, "--seats", 9)
    for name, texts in spellings.items():
        for text in texts:
            assert [row["Name"] for row in search(page, text)] == [f"{name} (Person)"], text


def test_exact_matches_come_first(report, tmp_path):
    names = ["Joanna", "Annabel", "Ann Lee", "Ann"]
    form = write_csv(tmp_path / "form.csv", [["Name", "Choice 1"], *([name, "Bees"] for name in names)])
    page = report("assign", form, "--seats", 9)
    assert [row["Name"] for row in search(page, "ann")] == [f"{name} (Person)" for name in reversed(names)]


def test_a_hit_names_solutions_that_are_out_of_view(report, solutions, tmp_path):
    line = ["match", write_json(tmp_path / "many.json", rivals(6)), "--list", 64]
    page, places = report(*line), [dict(own["pairs"])["p3"] for own in solutions(*line)]
    press(page, "Side by side")
    shown = {}
    for text in search(page, "p3")[0]["In which solutions"].split("\n"):
        numbers, place = text.removeprefix("In ").split(": ")
        for run in numbers.replace("#", "").split(", "):
            ends = list(map(int, run.split("–")))
            shown |= dict.fromkeys(range(ends[0], ends[-1] + 1), place.split()[0])
    assert shown == dict(enumerate(places, 1))


def test_places_are_found_and_so_is_a_person_with_a_place(report):
    page = report(*PLACEMENTS)
    assert "Keiko" in search(page, "clinic")[0]["In which solutions"]
    assert [row["Name"].split()[0] for row in search(page, "clinic keiko")] == ["Keiko"]
    assert search(page, "nobody at all") == []
    assert status(page).startswith("Not found")


def test_an_edge_is_found_as_an_engineer_writes_it(report, tmp_path):
    rows = [["from", "to", "id"], ["J-1", "J-2", "P-71"], ["J-2", "J-3", "P-142"], ["J-3", "J-4", "P-9"]]
    page = report("cut", write_csv(tmp_path / "pipes.csv", rows), "-s", "J-1", "-t", "J-4")
    for text in ["p71", "pipe P-71", "J-2 to J-1", "J-1 ⟶ J-2"]:
        assert search(page, text)[0]["Edge"] == "J-1 → J-2 [P-71]", text
    assert [row["Edge"].split()[-1] for row in search(page, "P-71, P-9")] == ["[P-71]", "[P-9]"]
    assert search(page, "J-2, J-4") == []


def test_a_hit_says_where_someone_goes_in_the_selected_solution_or_why_not(report, solutions, tmp_path):
    line = [*school(tmp_path, 30, 4), "--seats", 6]
    page, (_, second, _) = report(*line), solutions(*line)
    press(page, "#2")
    person, place = second["pairs"][-1]
    assert search(page, person)[0]["In #2"].split()[0] == place
    assert search(page, second["unplaced"][0])[0]["In #2"].startswith('unplaced\n"T')
    assert search(page, f"{place} {person}")[0]["Name"] == f"{person} (Person)"


def test_a_value_of_a_lattice_is_found(report):
    assert "night" in search(report("lattice", "shifts.json"), "night")[0]["In which solutions"]
