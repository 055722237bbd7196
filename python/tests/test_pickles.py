"""Families and results survive pickling, in this release and from every earlier one."""

import copyreg
import io
import json
import pickle
import pickletools
import re
from decimal import Decimal
from pathlib import Path

import networkx as nx
import pytest
from instances import LATTICE, LEFT, POSET, RIGHT, ROUTES

import kdiverse
from kdiverse import _stored

STORED = Path(__file__).with_name("stored")
EXAMPLES = Path(__file__).parents[2] / "examples"
# So many ties that another way of drawing a seed's lottery would give other matchings.
TIED = {person: [list(range(8))] for person in "abcdefgh"}, {place: [list("abcdefgh")] for place in range(8)}


def families():
    parallel = nx.MultiGraph([((0, 0), 1, "p", {}), ((0, 0), 1, "q", {}), (1, "t", 0, {}), (1, "t", 1, {})])
    decimals = [("s", "a", 0.1), ("s", "a", 0.2), ("a", "t", 0.3), ("s", "t", 2**100)]
    return {
        "edges": kdiverse.min_cuts(ROUTES, "s", "t"),
        "narrowed": kdiverse.min_cuts(ROUTES, "s", "t").restrict(forbid=[("a", "b")]),
        "multigraph": kdiverse.min_cuts(parallel, (0, 0), "t"),
        "decimals": kdiverse.min_cuts(decimals, "s", "t", weight=[1, 2, 0.5, 1]),
        "vertices": kdiverse.min_cuts(ROUTES, "s", "t", vertices=True, vertex_cost={"a": 2, "b": 2, "c": 1}),
        "file": kdiverse.min_cuts("water-mains.csv", "Reservoir", "Harbour", nodes="water-nodes.csv"),
        "market": kdiverse.stable_matchings(LEFT, RIGHT),
        "fairest": kdiverse.stable_matchings(LEFT, RIGHT).restrict(fairest="minimum-regret"),
        "lottery": kdiverse.stable_matchings(*TIED, seed=3),
        "poset": kdiverse.poset(POSET),
        "lattice": kdiverse.lattice(LATTICE),
    }


def results():
    known = families()
    return {name: family.diverse(2, count=True, each_k=True) for name, family in known.items()} | {
        "share": known["edges"].diverse(2, max_share=1),
        "penalty": known["market"].diverse(penalty=[0, 0.5, 4, 9]),
        "listing": known["lattice"].take(3),
        "explore": kdiverse.stable_matchings(*TIED, ties="explore").diverse(2),
    }


def extended():
    """What the first release could not ask."""
    known = families()
    town = kdiverse.min_cuts("town-roads.csv", "Stadium", "Motorway", margin=1)
    return {
        "margin": town,
        "steered": known["market"].restrict(
            near=[("ana", "y"), ("bo", "z"), ("di", "x")], least="left_rank", fewest=True
        ),
        "within": town.diverse(3, within="10%", trade_off=True, sides=True),
        "cheapest": town.take(2, within=200),
        "min": known["file"].diverse(4, measure="min"),
        "least": town.diverse(1, least="length"),
    }


def rounds():
    """Assignments, supervisors and what else a round may hold."""
    files = {"capacities": "topics.csv", "groups": "supervisors.csv"}
    best = kdiverse.assignments("form.csv", **files, ignore="Grade")
    scores = {"ana": {1: 0.5, 2: -1}, "bo": {1: 0.5, 2: -1}}
    vetoes = {"ana": ["x"]}
    return {
        "best": best,
        "within": best.diverse(3, within=2),
        "scores": kdiverse.assignments(scores, {1: 1, 2: {"minimum": 1}}, scores=True, goal="worst").diverse(
            2
        ),
        "priority": kdiverse.stable_matchings("form.csv", **files, priority="Grade", unlisted="last"),
        "vetoes": kdiverse.stable_matchings(LEFT, RIGHT, veto=vetoes),
        "best_for": kdiverse.stable_matchings(LEFT, RIGHT).restrict(best_for="right"),
        "largest": kdiverse.stable_matchings(*TIED, ties="explore").diverse(2, largest=True),
    }


def details():
    """The user's own names, fields and lines."""
    asked = {"except_": {"status": "closed"}, "show": "diameter", "crs": 3857}
    village = kdiverse.min_cuts("village.inp", "Works", "School", **asked)
    return {
        "village": village,
        "cuts": village.diverse(2),
        "people": kdiverse.assignments("form.csv", "topics.csv", show="Grade", ignore="Grade").diverse(2),
    }


def numbers():
    """Costs, and ranks that skip a number."""
    costs = {"ana": {"x": 1.5, "y": 4}, "bo": {"x": 2, "y": 4.5}}
    ranks = {"ana": {"x": 1, "y": 3}, "bo": {"x": 1, "y": 4}}
    return {
        "costs": kdiverse.assignments(costs, costs=True).diverse(2),
        "ranks": kdiverse.assignments(ranks, layout="ranks"),
    }


def organised():
    """Periods, loads, pins, a plan, the lot, a draw and reasons."""
    wishes = {person: {"preferences": [list("xyz"), "w"], "minimum": 1} for person in "abcde"}
    offers = {
        "w": 1,
        "x": {"periods": {"am": 1, "pm": {"capacity": 2, "minimum": 1}}},
        "y": {"period": "am"},
        "z": {"period": "pm"},
    }
    days = {"a": {"periods": {1: ["x", "y"], 2: ["z"]}}, "b": {"periods": {1: ["x"], 2: ["z", "w"]}}}
    late = {"pin": [("a", "w")], "keep": {"b": "x", "gone": "y"}, "even": ["people", "places"]}
    return {
        "drawn": kdiverse.assignments(wishes, periods=2, seed=7).diverse(4, draw=True, why="a"),
        "late": kdiverse.assignments(wishes, takes=2, seats=2, seed=1, **late),
        "offers": kdiverse.assignments(wishes, offers, effort=2).diverse(2),
        "days": kdiverse.assignments(days),
        "optional": kdiverse.assignments({"a": {"x": -1}, "b": {"y": 2}}, scores=True, optional=True),
        "lot": kdiverse.assignments({person: ["x"] for person in "abcdefgh"}, seats=2, seed=3),
    }


def shown(stored):
    result = stored if isinstance(stored, kdiverse.Result) else stored.diverse(2)
    cuts = [(solution.above_minimum, solution.source_side, solution.total) for solution in result.solutions]
    return (
        described(result),
        cuts,
        result.limit,
        result.has_more,
        result.size_bound,
        result.trade_off,
        result.steering,
        str(result),
    )


@pytest.fixture(autouse=True)
def beside_the_examples(monkeypatch):
    monkeypatch.chdir(EXAMPLES)


def described(result):
    cuts = [(solution, solution.capacity, solution.indices) for solution in result.solutions]
    return cuts, result.value, result.bound, result.optimal, result.count, result.each_k


def test_a_family_answers_as_before(tmp_path, monkeypatch):
    known = families()
    monkeypatch.chdir(tmp_path)
    for family in known.values():
        copy = pickle.loads(pickle.dumps(family))
        assert (type(copy), list(copy), str(copy.diverse(3))) == (
            type(family),
            list(family),
            str(family.diverse(3)),
        )


def test_a_result_shows_and_saves_as_before(tmp_path):
    for result in results().values():
        copy = pickle.loads(pickle.dumps(result))
        assert (described(copy), str(copy)) == (described(result), str(result))
        for ending in "json", "html":
            result.save(tmp_path / f"a.{ending}")
            copy.save(tmp_path / f"b.{ending}")
            assert (tmp_path / f"a.{ending}").read_bytes() == (tmp_path / f"b.{ending}").read_bytes()


def test_degrees_and_skipped_names_are_remembered(tmp_path):
    edges, nodes, people = (tmp_path / f"{name}.csv" for name in ("edges", "nodes", "people"))
    edges.write_text("from,to,capacity\ns,t,1\n")
    nodes.write_text("id,lon,lat\ns,10,60\nt,11,61\n")
    people.write_text("Name,Choice 1\nAna,Art\nBo,Judo\n")
    cut = kdiverse.min_cuts(edges, "s", "t", nodes=nodes).diverse(1)
    pickle.loads(pickle.dumps(cut)).save(tmp_path / "cut.html")
    assert '"isInDegrees":true' in (tmp_path / "cut.html").read_text()
    assert b"CRS84" not in pickle.dumps(cut)
    with pytest.warns(kdiverse.InputWarning, match="Judo"):
        result = kdiverse.assignments(people, {"Art": 1}, skip_unknown=True).diverse(1)
    assert "no known place" in str(pickle.loads(pickle.dumps(result)))


def test_solutions_counts_and_errors_keep_their_attributes():
    cuts = kdiverse.min_cuts([("s", "t", 0.5)], "s", "t")
    with pytest.raises(kdiverse.InputError) as caught:
        kdiverse.min_cuts("water-mains.csv", "Reservoir", "Harbor")
    cut, count, error = pickle.loads(pickle.dumps([next(iter(cuts)), cuts.count(), caught.value]))
    assert (cut.capacity, cut.indices, count, count.exact) == (Decimal("0.5"), (0,), 1, True)
    assert (type(error), str(error), error.file) == (
        kdiverse.InputError,
        str(caught.value),
        caught.value.file,
    )


def test_a_pickle_names_only_the_loader():
    texts = {text for _, text, _ in pickletools.genops(pickle.dumps(results())) if isinstance(text, str)}
    assert {text for text in texts if text.startswith("kdiverse")} == {"kdiverse._stored"}


@pytest.mark.parametrize("version", range(1, _stored.VERSION + 1))
def test_every_format_version_opens(version):
    """A stored file is never written again: a new format adds a file."""
    stored = pickle.loads((STORED / f"version-{version}.pickle").read_bytes())
    for name, family in families().items():
        assert set(stored["families"][name]) == set(family)
        assert stored["families"][name].diverse(3).value == family.diverse(3).value
    for name, result in results().items():
        kept = stored["results"][name]
        assert kept.solutions == stored["solutions"][name]
        assert described(kept)[1:] == described(result)[1:]
        assert str(kept).splitlines()[0] == str(result).splitlines()[0]


@pytest.mark.parametrize("make", [extended, rounds, details, numbers, organised])
def test_later_questions_open_from_their_stored_file_and_tell_the_first_release_to_upgrade(make):
    stored = pickle.loads((STORED / f"version-1-{make.__name__}.pickle").read_bytes())
    for name, fresh in make().items():
        assert type(stored[name]) is type(fresh)
        assert shown(pickle.loads(pickle.dumps(fresh))) == shown(fresh)
        assert shown(stored[name])[0][1:] == shown(fresh)[0][1:]
        assert shown(stored[name])[2:-1] == shown(fresh)[2:-1]
        assert {b"extended family", b"extended result"} & set(
            re.findall(rb"extended \w{6}", pickle.dumps(fresh))
        )
    assert b"extended" not in pickle.dumps([families(), results()])


def test_a_later_format_is_refused_with_the_remedy():
    with pytest.raises(kdiverse.InputError, match="upgrade"):
        _stored.load(_stored.VERSION + 1, {})
    with pytest.raises(kdiverse.InputError, match=r"uses 'teleport'(?s:.*)upgrade"):
        _stored.load(_stored.VERSION, {"uses": ["teleport", "within"]})


def test_a_later_kind_is_newer_and_not_damaged():
    with pytest.raises(kdiverse.InputError, match="newer.*\n.*upgrade"):
        _stored.load(_stored.VERSION, {"what": "family", "kind": "timetable"})
    with pytest.raises(kdiverse.InputError, match="damaged"):
        _stored.load(_stored.VERSION, {"what": "family", "kind": "edges"})


def test_an_older_format_opens_in_a_later_release(monkeypatch):
    monkeypatch.setattr(_stored, "VERSION", _stored.VERSION + 1)
    assert pickle.loads((STORED / "version-1.pickle").read_bytes())["families"]["edges"].count() == 6


def test_stored_names_fields_and_lines_come_back_whole(tmp_path):
    stored = pickle.loads((STORED / "version-1-details.pickle").read_bytes())
    rows = stored["village"].restrict(force=["P1", "P2"]).diverse(1)
    assert rows.to_frame()[["id", "diameter"]].values.tolist() == [["P1", 150], ["P2", 150]]
    rows.save(tmp_path / "cuts.geojson")
    written = json.loads((tmp_path / "cuts.geojson").read_text())
    assert written["crs"]["properties"]["name"].endswith("3857")
    assert written["features"][0]["geometry"]["coordinates"] == [
        [150, 300],
        [210, 470],
        [330, 540],
        [450, 520],
    ]
    assert stored["people"].to_frame()["Grade"].notna().all()


def test_stored_costs_and_written_ranks_keep_their_totals():
    stored = pickle.loads((STORED / "version-1-numbers.pickle").read_bytes())
    assert [found.total_cost for found in stored["costs"].solutions] == [6, 6]
    assert [(found, found.total) for found in stored["ranks"]] == [((("ana", "y"), ("bo", "x")), 4)]
    for name, key in ("costs", "are_costs"), ("ranks", "ranks"):
        assert {"are_costs", "ranks"} & set(
            copyreg.dispatch_table[type(stored[name])](stored[name])[1][1]["uses"]
        ) == {key}


def test_a_stored_round_keeps_its_lot_its_draw_and_its_periods():
    stored = pickle.loads((STORED / "version-1-organised.pickle").read_bytes())
    for name, fresh in organised().items():
        if isinstance(fresh, kdiverse.Family):
            assert set(stored[name]) == set(fresh)
    assert stored["lot"].diverse(1).solutions == [stored["winners"]]
    drawn = stored["drawn"]
    assert (drawn.seed, drawn.drawn, drawn.why[0]["person"]) == (7, organised()["drawn"].drawn, "a")
    drawn.save(stream := io.StringIO(), format="json")
    written = [own["periods"] for own in json.loads(stream.getvalue())["solutions"]]
    assert [list(found.periods) for found in drawn.solutions] == written == stored["periods"]


def test_a_round_from_before_the_lot_keeps_the_aims_that_it_had():
    """Beside each family is every solution that the release which stored it found."""
    stored = pickle.loads((STORED / "version-1-unseeded.pickle").read_bytes())
    for family, solutions in stored.values():
        for own in family, pickle.loads(pickle.dumps(family)):
            assert (set(own), own.diverse(1).seed) == (set(solutions), None)
    # Today nobody would go without, and a blank form would come last.
    assert min(len(dict(found)) for found in stored["several"][0]) == 2
    assert any("blank" in dict(found) for found in stored["blank"][0])


def test_stored_advice_is_in_the_words_of_python():
    result = pickle.loads((STORED / "version-1.pickle").read_bytes())["results"]["lottery"]
    assert 'ties="explore"' in result.advice and result.remedies[0].arguments["ties"] == "explore"
