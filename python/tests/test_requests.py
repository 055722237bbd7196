"""Stating how tables are read, seeing how they are, acting on remedies, and saving a question."""

import io
import json
import pickle
import shutil
import subprocess
import sys
import warnings
from decimal import Decimal
from pathlib import Path
from zipfile import ZipFile

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
from instances import LATTICE, ROUTES

import kdiverse
from kdiverse._wording import as_arguments

EXAMPLES = Path(__file__).parents[2] / "examples"
PUPILS = "Nr,Vorname,Nachname,B,A\n1,Ana,Lee,Chor,Judo\n2,Bo,Ng,Schach,Judo\n3,Cy,Ott,Judo,Chor\n"
PLACED = [(("Ana Lee", "Judo"), ("Bo Ng", "Schach"), ("Cy Ott", "Chor"))]
LINKS = "Ende,Menge,Anfang\na,1,s\nt,5,a\nt,7,s\n"


@pytest.fixture(params=[str, pd.read_csv, pl.read_csv], ids=["path", "pandas", "polars"])
def table(request, tmp_path):
    def load(text, name="table.csv"):
        (tmp_path / name).write_text(text)
        return request.param(tmp_path / name)

    return load


@pytest.mark.parametrize(
    "roles",
    [
        {"Nr": "ignore", "Vorname": "name", "Nachname": "name", "A": "choice", "B": "choice"},
        {1: "ignore", range(2, 4): "name", 5: "choice", 4: "choice"},
        {"1": "ignore", "2-3": "name", range(5, 3, -1): "choice"},
        {"people": {"Nr": "ignore", "2-3": "name"}, ("people", "A"): "choice", ("people", 4): "choice"},
    ],
)
def test_roles_by_title_number_range_and_table(table, roles):
    assert list(kdiverse.assignments(table(PUPILS), roles=roles)) == PLACED


def test_roles_as_a_list_and_for_another_table(table):
    assert (
        kdiverse.min_cuts(table(LINKS), "s", "t", roles=["to", "capacity", "from"], header_row=1).capacity
        == 8
    )
    people, places = table("name,choice 1\nana,x\nbo,x\n"), table("Raum,Kurs,Max\n1,x,2\n", "places.csv")
    roles = {"capacities": {1: "ignore", "Kurs": "name", 3: "capacity"}}
    assert list(kdiverse.assignments(people, places, roles=roles)) == [(("ana", "x"), ("bo", "x"))]


def test_a_role_can_make_a_market_one_sided(table):
    people = table("name,Punkte,choice 1,choice 2\nana,1,x,y\nbo,2,x,y\n")
    market = kdiverse.stable_matchings(people, capacities={"x": 1, "y": 1}, roles={"Punkte": "priority"})
    assert list(market) == [(("ana", "y"), ("bo", "x"))]


def test_roles_of_a_graphs_attributes():
    graph = nx.DiGraph()
    for number, (tail, head, amount) in enumerate([("s", "a", 1), ("a", "t", 5), ("s", "t", 7)]):
        graph.add_edge(tail, head, Menge=amount, Rohr=f"R{number}", capacity=1)
    roles = {"Menge": "capacity", "Rohr": "id", "capacity": "ignore"}
    [cut] = kdiverse.min_cuts(graph, "s", "t", roles=roles)
    assert (cut.capacity, cut.ids) == (8, ("R0", "R2"))
    with pytest.raises(kdiverse.InputError, match="Menge"):
        kdiverse.min_cuts(graph, "s", "t", roles={"Mange": "id"})


def test_numbers_never_count_an_index_by_surprise():
    scores = pd.DataFrame({"x": [0.5, 2], "y": [1.5, 1]})
    assert list(kdiverse.assignments(scores, roles={"x": "score", "y": "score"})) == [((0, "y"), (1, "x"))]
    with pytest.raises(kdiverse.InputError, match="counts its index"):
        kdiverse.assignments(scores, roles={"1-2": "score"})
    rows = pd.DataFrame({"a": [1, 1, 2], "b": [7, 8, 7], "c": [5, 4, 3]})
    assert list(kdiverse.assignments(rows, scores=True, roles=["name", "place", "score"])) == [
        ((1, 8), (2, 7))
    ]


def test_the_row_of_titles(tmp_path):
    (path := tmp_path / "links.csv").write_text("from,to,capacity\nold,list,0\nfrom,to,capacity\ns,t,4\n")
    for rows in 3, {"graph": 3}, {path: 3}, {"links": 3}:
        assert kdiverse.min_cuts(path, "s", "t", header_row=rows).in_none() == []


def test_words_as_values(table):
    bids = {"ana": {"x": "yes", "y": "maybe"}, "bo": {"x": "yes", "y": "no, never"}}
    values = {"yes": 2, "maybe": 0.5, "no, never": None}
    for people in bids, table('name,x,y\nana,yes,maybe\nbo,yes,"no, never"\n'):
        [best] = kdiverse.assignments(people, scores=True, values=values)
        assert (best, best.total) == ((("ana", "y"), ("bo", "x")), Decimal("2.5"))
        with pytest.raises(kdiverse.InputError, match="maybe"):
            kdiverse.assignments(people, scores=True, values={"yes": 2, "no, never": None})


@pytest.mark.parametrize("convert", [np.array, list, pd.DataFrame])
def test_costs_and_their_rounding(convert):
    costs = convert([[0.1 + 0.2, 0.3], [1, 1]])
    [best] = kdiverse.assignments(costs, costs=True)
    assert (best, best.total, best.total_cost) == (((0, 1), (1, 0)), Decimal("1.3"), Decimal("1.3"))
    assert kdiverse.assignments(costs, costs=True, round=6).count() == 2
    assert next(iter(kdiverse.assignments(costs, scores=True))).total_cost is None
    sides = convert([[1, 2], [1, 2]]), convert([[2, 1], [2, 1]])
    assert list(kdiverse.stable_matchings(*sides, costs=True)) == [((0, 1), (1, 0))]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"roles": {"Vorname": "pupil"}}, "is not a role"),
        ({"roles": {"Vornam": "name"}}, 'did you mean "Vorname"'),
        ({"roles": "name"}, "a mapping or a list"),
        ({"values": ["yes"]}, "must be a mapping"),
        ({"values": {"yes": "much"}}, "neither a number"),
        ({"header_row": -1}, "from 0 up"),
        ({"scores": True, "costs": True}, "costs=True"),
    ],
)
@pytest.mark.filterwarnings("ignore::kdiverse.InputWarning")
def test_a_wrong_statement_is_refused(options, message):
    with pytest.raises(kdiverse.InputError, match=message) as caught:
        kdiverse.assignments(pd.read_csv(io.StringIO(PUPILS)), **options)
    assert "--" not in str(caught.value)


def test_inspecting_shows_each_column_and_states_the_reading(table):
    edges = table("From,To,Capacity (MW),Note\ns,a,1,old\na,t,5,new\n")
    reading = kdiverse.inspect(edges)
    [shown] = reading.tables
    assert (reading.function, shown.layout, shown.rows, reading.doubts) == ("min_cuts", "edges", 2, [])
    assert [(own.number, own.role) for own in shown.columns] == list(
        enumerate(["from", "to", "capacity", "ignore"], 1)
    )
    assert (shown.columns[2].title, shown.columns[2].sample) == ("Capacity (MW)", ["1", "5"])
    assert "roles={" in str(reading) and "--" not in str(reading)
    untitled = table("p,q,r,z\ns,a,1,old\na,t,5,new\n")
    assert kdiverse.min_cuts(untitled, "s", "t", **reading.arguments).capacity == 1


def test_inspecting_a_table_that_would_be_refused(table):
    links = table(LINKS.replace("Ende", "q").replace("Anfang", "p"))
    for problem in "cut", "min_cuts", kdiverse.min_cuts:
        reading = kdiverse.inspect(problem, links)
        assert reading == kdiverse.inspect(links, problem=problem)
        assert reading.doubts[-1].is_refusal and len(reading.tables[0].columns) == 3


def test_the_problem_to_inspect_follows_from_the_inputs():
    people, places = EXAMPLES / "form.csv", EXAMPLES / "topics.csv"
    assert kdiverse.inspect(people).function == kdiverse.inspect(people, places).function == "assignments"
    assert kdiverse.inspect(people, capacities=places, priority="Grade").function == "stable_matchings"
    assert kdiverse.inspect(pd.DataFrame(ROUTES), "s", "t").function == "min_cuts"
    with pytest.raises(TypeError, match="colour"):
        kdiverse.inspect(people, colour="red")


@pytest.mark.parametrize(
    "given",
    [
        (pd.read_csv(EXAMPLES / "form.csv"), pd.read_csv(EXAMPLES / "topics.csv")),
        (pd.DataFrame({"x": [0.5, 2], "y": [1.5, 1]}),),
        (np.array([[1, 2], [2, 5]]),),
    ],
)
def test_the_stated_reading_of_frames_gives_the_same_answer_without_a_doubt(given):
    options = {} if given[1:] else {"scores": True}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        expected = set(kdiverse.assignments(*given, **options))
    options |= kdiverse.inspect("assign", *given, **options).arguments
    assert set(kdiverse.assignments(*given, **options)) == expected
    assert not kdiverse.inspect("assign", *given, **options).doubts


@pytest.mark.parametrize(
    ("changes", "typed"),
    [
        ("column X=name|column a=b=name", 'roles={"X": "name", "a=b": "name"}'),
        ("column 1=name|column 1=id", 'roles={"1": ["name", "id"]}'),
        ("undirected|keep-last|!scores", "directed=False, keep_last=True, scores=False"),
        ("!scores", "scores=True"),
        ("column Note=ignore", 'ignore="Note"'),
        ("problem assign", "kdiverse.assignments"),
        ("within 5%|k 4|ignore 007|except a=b", 'within="5%", k=4, ignore="007", except_="a=b"'),
        ("values a,b=2,no=-|values c=0.5", 'values={"a,b": 2, "no": None, "c": 0.5}'),
        ("header-row 2|header no", "header_row=2, header=False"),
        ("header-row 2|header-row b.csv:0", 'header_row={None: 2, "b.csv": 0}'),
        ("sheet A|sheet B|priority", 'sheet=["A", "B"], priority='),
    ],
)
def test_options_are_spelled_as_arguments(changes, typed):
    words = [change.split() for change in changes.split("|")]
    assert as_arguments([(own[0].lstrip("!"), own[1:], own[0][0] == "!") for own in words]) == typed


def test_the_remedy_of_an_error_can_be_applied():
    form = pd.DataFrame({"name": ["--ana", "--ana"], "choice 1": ["x", "y"], "choice 2": ["y", "x"]})
    with pytest.raises(kdiverse.InputError, match='"--ana"') as caught:
        kdiverse.assignments(form)
    remedies = pickle.loads(pickle.dumps(caught.value)).remedies
    [remedy] = [own for own in remedies if "keep_last" in own.arguments]
    assert "keep_last=True" in remedy.sentence
    assert list(kdiverse.assignments(form, **remedy.arguments)) == [(("--ana", "y"),)]


def test_the_remedies_of_a_warning_and_of_advice_can_be_applied():
    edges = pd.DataFrame({"from": ["s", "a"], "to": ["a", "t"], "capacity": [10, 11], "operational": "yes"})
    with pytest.warns(kdiverse.InputWarning) as caught:
        kdiverse.min_cuts(edges, "s", "t")
    cuts = kdiverse.min_cuts(edges, "s", "t", **caught[0].message.remedies[-1].arguments)
    first = pickle.loads(pickle.dumps(cuts.diverse(2)))
    assert (first.distinct, cuts.diverse(2, **first.remedies[0].arguments).distinct) == (1, 2)


def command(*words):
    return json.loads(subprocess.check_output([sys.executable, "-m", "kdiverse", *words, "--format", "json"]))


def document(result):
    result.save(stream := io.StringIO(), format="json")
    return json.loads(stream.getvalue())


@pytest.fixture
def folder(tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "data")
    (tmp_path / "data/lattice.json").write_text(json.dumps(LATTICE))
    (tmp_path / "data/sinks.txt").write_text("Harbour\n")
    (tmp_path / "data/links.csv").write_text(LINKS)
    (tmp_path / "data/first.csv").write_text("q,p\nt,a\n")
    (tmp_path / "saved").mkdir()
    monkeypatch.chdir(tmp_path / "data")
    return tmp_path


@pytest.mark.filterwarnings("ignore::kdiverse.InputWarning")
@pytest.mark.parametrize(
    "line",
    [
        "cut water-mains.csv -s Reservoir --sinks-file sinks.txt --nodes water-nodes.csv --count --no-spread",
        "cut town-roads.csv -s Stadium -t Motorway --margin 1 --within 10% --sides --forbid 3",
        "cut town-roads.csv -s Stadium -t Motorway --least length --fewest --list 2",
        "cut village.inp -s Works -t School --except status=closed --show diameter --force P1 -k 2",
        "cut links.csv -s s -t t --columns 3,1 --near first.csv --column first:2=from --column first:1=to",
        "match placements.json --penalty 0,1,4.5 --ties order",
        "match form.csv --capacities topics.csv --groups supervisors.csv --priority Grade --best-for left",
        "assign form.csv --capacities topics.csv --column Grade=ignore --goal worst --distinct",
        "lattice lattice.json --force mon late --measure cov",
    ],
)
def test_a_request_of_the_command_gives_the_same_document(folder, monkeypatch, line):
    expected = command(*line.split(), "--save-request", "../saved/request.json")
    monkeypatch.chdir(folder)
    result = kdiverse.run("saved/request.json")
    assert document(result) == document(pickle.loads(pickle.dumps(result))) == expected
    result.save_request("again.json")
    assert command("run", "again.json") == expected


def test_a_saved_request_holds_every_step(folder):
    cuts = kdiverse.min_cuts("town-roads.csv", "Stadium", ["Motorway"], roles={"length": "ignore"})
    results = [
        cuts.restrict(forbid=[("High Bridge", "Guildhall")]).diverse(penalty=[0, 1.5], margin=1, fewest=True),
        cuts.take(3, within="20%"),
        kdiverse.assignments("form.csv", "topics.csv", ignore="Grade").diverse(2, measure="min"),
    ]
    for result in results:
        result.save_request(folder / "saved/request.json")
        assert command("run", "../saved/request.json") == document(result)
        assert kdiverse.run(folder / "saved/request.json").solutions == result.solutions


@pytest.mark.parametrize(
    "line",
    [
        "assign form.csv --capacities topics.csv --groups supervisors.csv --ignore Grade",
        "assign activity-day.csv --capacities workshops.csv --periods 2 --keep activity-day-announced.csv",
        "match students.csv projects.csv",
        "match placements.json --near placements-agreed.csv",
        "cut water-mains.csv --nodes water-nodes.csv -s Reservoir --sinks-file sinks.txt",
        "poset lab-needs.csv --nodes lab-profits.csv --most profit",
        "lattice shifts.json",
    ],
)
@pytest.mark.filterwarnings("ignore::kdiverse.InputWarning")
def test_saved_work_is_run_from_its_archive_alone(folder, line):
    expected = command(*line.split(), "--save-request", "request.json")
    with ZipFile("work.zip", "w") as whole, ZipFile("part.zip", "w") as part:
        part.write("request.json")
        for name in ["request.json", *(word for word in line.split() if "." in word)]:
            whole.write(name)
            Path(name).unlink()
    assert document(kdiverse.run("work.zip")) == expected
    with pytest.raises(kdiverse.InputError, match="is missing or damaged"):
        kdiverse.run("part.zip")


def test_what_is_not_in_files_cannot_be_saved_as_a_request(folder):
    roads = kdiverse.min_cuts("town-roads.csv", "Stadium", "Motorway")
    for result in (
        kdiverse.min_cuts(ROUTES, "s", "t").diverse(1),
        kdiverse.min_cuts(pd.DataFrame(ROUTES), "s", "t").diverse(1),
        kdiverse.assignments("form.csv", 9, ignore="Grade").diverse(1),
        roads.diverse(1, least=lambda edge: 1),
        roads.restrict(fewest=True).diverse(1, least="length"),
        pickle.loads(pickle.dumps(roads)).diverse(1),
    ):
        with pytest.raises(kdiverse.InputError, match="a request can"):
            result.save_request("request.json")
    with pytest.raises(kdiverse.InputError, match="will not be overwritten"):
        roads.diverse(1).save_request("town-roads.csv")
    assert not Path("request.json").exists()


def test_a_later_request_is_refused(tmp_path):
    (tmp_path / "request.json").write_text('{"version": 2}')
    with pytest.raises(kdiverse.InputError, match="version 2"):
        kdiverse.run(tmp_path / "request.json")


def test_a_plan_shares_the_encoding_unless_it_is_utf_8(tmp_path):
    (tmp_path / "edges.csv").write_text("from,to\ns,Łódź\nŁódź,t\n", "cp1250")
    cuts = kdiverse.min_cuts(tmp_path / "edges.csv", "s", "t", encoding="windows-1250")
    for encoding in "cp1250", "utf-8":
        (tmp_path / "plan.csv").write_text("from,to\nŁódź,t\n", encoding)
        assert list(cuts.restrict(near=tmp_path / "plan.csv")) == [(("Łódź", "t"),)]
