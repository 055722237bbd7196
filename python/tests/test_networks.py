"""Files from engineers' own tools give the answer of the same graph as CSV, and results join back."""

import io
import json
import random
from contextlib import nullcontext
from decimal import Decimal

import geopandas as gpd
import networkx as nx
import openpyxl
import pandas as pd
import polars as pl
import pytest
import wntr
from shapely import LineString, Point

import kdiverse

pytestmark = pytest.mark.filterwarnings("ignore::kdiverse.Note")
SEEDS = range(6)


def place(node):
    number = int(node[1:])
    return 500_000.1 + 100 * (number % 4), 5_800_000.7 + 100 * (number // 4)


def streets(seed):
    """A grid of 4 by 4 with a few streets doubled, each bent in its own way."""
    draw = random.Random(seed)
    pairs = [(node, node + 1) for node in range(16) if node % 4 < 3] + [
        (node, node + 4) for node in range(12)
    ]
    pairs, rows = [pair if draw.random() < 0.8 else pair[::-1] for pair in pairs], []
    for number, pair in enumerate(pairs + draw.sample(pairs, 3)):
        tail, head = (f"n{node}" for node in pair)
        bend = [(a + b) / 2 + draw.random() * 20 for a, b in zip(place(tail), place(head), strict=True)]
        line = LineString([place(tail), bend, place(head)])
        rows.append((f"P{number}", tail, head, draw.choice([1, 1, 1.5, 2]), line))
    return gpd.GeoDataFrame(rows, columns=["name", "from", "to", "capacity", "geometry"], crs="EPSG:32631")


def as_csv(frame, folder):
    frame.drop(columns="geometry").to_csv(folder / "plain.csv", index=False)
    return folder / "plain.csv"


def all_cuts(family, of=lambda cut: cut.names):
    return family.capacity, family.diverse(3).value, sorted(sorted(of(cut)) for cut in family)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_model_written_by_wntr(seed, tmp_path):
    frame, model = streets(seed), wntr.network.WaterNetworkModel()
    for node in range(16):
        model.add_junction(f"n{node}", coordinates=place(f"n{node}"))
    closed = set(random.Random(seed).sample(list(frame["name"][2:]), 3))
    for number, (name, tail, head, _, line) in enumerate(frame.itertuples(index=False)):
        status = "CLOSED" if name in closed else "OPEN"
        if number % 7 == 0:
            model.add_pump(name, tail, head, initial_status=status)
        elif number % 7 == 1:
            model.add_valve(name, tail, head, valve_type="TCV", initial_status=status)
        else:
            model.add_pipe(name, tail, head, initial_status=status)
        model.get_link(name).vertices = [line.coords[1]]
    wntr.network.write_inpfile(model, tmp_path / "model.inp")

    for dropped, rows in (None, frame), ({"status": "closed"}, frame[~frame["name"].isin(closed)]):
        ours = kdiverse.min_cuts(tmp_path / "model.inp", "n5", "n10", except_=dropped)
        plain = kdiverse.min_cuts(as_csv(rows, tmp_path), "n5", "n10", unit=True, directed=False)
        assert all_cuts(ours, lambda cut: cut.ids) == all_cuts(plain)
    with pytest.warns(kdiverse.InputWarning, match="crs="):
        ours.diverse(2).save(tmp_path / "cuts.geojson")
    lines = frame.set_index("name").geometry
    for row in gpd.read_file(tmp_path / "cuts.geojson").itertuples():
        assert row.geometry.equals_exact(lines[row.id], 1e-6)


@pytest.mark.filterwarnings("ignore::UserWarning:networkx")
@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", [nx.MultiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize(
    ("write", "field"), [(nx.write_pajek, "weight"), (nx.write_gexf, "weight"), (nx.write_gexf, "capacity")]
)
def test_files_written_by_networkx(write, field, kind, seed, tmp_path):
    frame, graph = streets(seed), kind()
    for name, tail, head, capacity, _ in frame.itertuples(index=False):
        graph.add_edge(tail, head, street=f"{name} road", **{field: capacity})
    write(graph, tmp_path / "written")
    ours = kdiverse.min_cuts(tmp_path / "written", "n5", "n10")
    plain = kdiverse.min_cuts(as_csv(frame, tmp_path), "n5", "n10", directed=graph.is_directed())
    assert all_cuts(ours, lambda cut: [name.split()[0] for name in cut.names or ()]) == all_cuts(
        plain, lambda cut: cut.names or ()
    )


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("names_ends", [True, False])
@pytest.mark.parametrize("form", ["geojson", "csv", "frame"])
def test_layers_of_geopandas_and_the_way_back(form, names_ends, seed, tmp_path):
    frame = streets(seed)
    layer = frame if names_ends else frame.drop(columns=["from", "to"])
    layer.to_file(tmp_path / "layer.geojson")
    layer.to_wkt(rounding_precision=-1).to_csv(tmp_path / "layer.csv", index=False)
    ends = ["n5", "n10"] if names_ends else ["{},{}".format(*place(node)) for node in ("n5", "n10")]
    given = layer if form == "frame" else tmp_path / f"layer.{form}"
    with pytest.warns(kdiverse.InputWarning, match="read as one-way") if names_ends else nullcontext():
        ours = kdiverse.min_cuts(given, *ends, crs=32631 if form == "csv" else None)
    plain = kdiverse.min_cuts(as_csv(frame, tmp_path), "n5", "n10", directed=names_ends)
    assert all_cuts(ours, lambda cut: cut.indices) == all_cuts(plain, lambda cut: cut.indices)

    result = ours.diverse(3)
    result.save(tmp_path / "cuts.geojson")
    back, source = gpd.read_file(tmp_path / "cuts.geojson"), gpd.read_file(tmp_path / "layer.geojson")
    assert back.crs == frame.crs
    holders = {row["index"]: list(row["solutions"]) for _, row in back.iterrows()}
    assert holders == result.to_frame().groupby("index")["solution"].agg(list).to_dict()
    for _, row in back.iterrows():
        original = (source if form == "geojson" else frame).iloc[row["index"]]
        assert row["name"] == original["name"]
        assert row.geometry.equals_exact(original.geometry, 1e-8 if form == "csv" else 0)


@pytest.mark.parametrize("seed", SEEDS)
def test_pgrouting_and_gmns_agree_with_networkx(seed, tmp_path):
    draw, frame = random.Random(seed), pd.DataFrame(streets(seed)[["from", "to"]])
    there, back = ([draw.choice([-1, 2, 3, 4]) for _ in frame.index] for _ in range(2))
    lanes = [draw.randint(0, 3) for _ in frame.index]

    def flow(*arcs):
        graph = nx.DiGraph()
        graph.add_nodes_from(["n5", "n10"])
        for tail, head, capacity in (arc for own in arcs for arc in zip(*own, strict=True) if arc[2] > 0):
            graph.add_edge(
                tail, head, capacity=capacity + graph.edges.get((tail, head), {}).get("capacity", 0)
            )
        return nx.maximum_flow_value(graph, "n5", "n10")

    ways = frame.assign(capacity=there, reverse_capacity=back)
    cuts = kdiverse.min_cuts(ways, "n5", "n10")
    assert cuts.capacity == flow((frame["from"], frame["to"], there), (frame["to"], frame["from"], back))
    for cut in cuts:
        assert [set(edge) for edge in cut] == [set(frame.iloc[index]) for index in cut.indices]
    links = frame.set_axis(["from_node_id", "to_node_id"], axis=1).assign(capacity=900, lanes=lanes)
    expected = flow((frame["from"], frame["to"], [900 * own for own in lanes]))
    assert kdiverse.min_cuts(links, "n5", "n10").capacity == expected

    lines = streets(seed).geometry
    for table in ways, links:
        gpd.GeoDataFrame(table, geometry=lines).to_file(tmp_path / "layer.geojson")
        families = [kdiverse.min_cuts(given, "n5", "n10") for given in (tmp_path / "layer.geojson", table)]
        assert all_cuts(families[0], lambda cut: cut.indices) == all_cuts(
            families[1], lambda cut: cut.indices
        )
        families[0].diverse(2).save(tmp_path / "cuts.geojson")
        back = gpd.read_file(tmp_path / "cuts.geojson")
        assert back.crs == lines.crs
        assert all(row.geometry.equals_exact(lines[row["index"]], 1e-8) for _, row in back.iterrows())


def test_the_gaps_and_margins_of_a_pivot_table():
    pairs = pd.DataFrame({"from": list("aabc"), "to": list("bbca"), "flow": 1})
    table = pairs.pivot_table("flow", "from", "to", "sum")
    for given in table, table.astype("Int64"), table.astype(object).where(table > 0, None), table > 0:
        assert kdiverse.min_cuts(given, "a", "c", unit=True).capacity == 1
        assert list(kdiverse.min_cuts(given, "a", "c", vertices=True)) == [("b",)]
    with pytest.raises(kdiverse.InputError, match="not clear which are edges"):
        kdiverse.min_cuts((table > 0).map({True: "yes", False: "no"}.get), "a", "c", unit=True)
    with pytest.warns(kdiverse.InputWarning, match="All. is read as a node"):
        kdiverse.min_cuts(pd.crosstab(pairs["from"], pairs["to"], margins=True), "a", "b")


@pytest.mark.parametrize("seed", SEEDS)
def test_selecting_and_splitting_equal_editing_the_table(seed, tmp_path):
    frame = pd.DataFrame(streets(seed).drop(columns="geometry"))
    frame["kind"] = random.Random(seed).choices(["main", "service", "spare"], [5, 3, 1], k=len(frame))
    frame.loc[:2, "kind"] = ["main", "service", "spare"]
    asked = {"source": "n5", "sink": "n10", "directed": False}
    expected = all_cuts(kdiverse.min_cuts(frame[frame["kind"] != "spare"], **asked))
    frame[:9].to_csv(tmp_path / "first.csv", index=False, sep=";", decimal=",")
    graph = nx.from_pandas_edgelist(frame, "from", "to", True, nx.MultiGraph)
    for given in (
        frame,
        pl.DataFrame(frame.to_dict("list")),
        [frame[:9], frame[9:]],
        [tmp_path / "first.csv", frame[9:]],
        graph,
    ):
        assert all_cuts(kdiverse.min_cuts(given, **asked, except_="kind=spare")) == expected
        assert all_cuts(kdiverse.min_cuts(given, **asked, only={"kind": ["main", "service"]})) == expected


def test_a_graph_of_osmnx_keeps_its_names_lines_and_system():
    graph = nx.MultiDiGraph(crs="EPSG:32631")
    graph.add_nodes_from((node, {"x": node * 10.0, "y": 0.0, "ref": f"0{node}"}) for node in (1, 2, 3))
    graph.add_edge(
        1, 2, osmid=71, name="High Street", maxspeed=30, geometry=LineString([(10, 0), (15, 9), (20, 0)])
    )
    graph.add_edge(2, 3, osmid=[72, 73])
    cuts = kdiverse.min_cuts(graph, 1, 3, unit=True, show="maxspeed")
    assert [cut.ids for cut in cuts.restrict(forbid=["High Street"])] == [("[72, 73]",)]
    cuts.diverse(2).save(text := io.StringIO(), format="geojson")
    written = json.loads(text.getvalue())
    assert written["crs"]["properties"]["name"] == "urn:ogc:def:crs:EPSG::32631"
    assert [
        (own["properties"]["maxspeed"], own["geometry"]["coordinates"]) for own in written["features"]
    ] == [
        (30, [[10, 0], [15, 9], [20, 0]]),
        (None, [[20, 0], [30, 0]]),
    ]
    assert kdiverse.min_cuts(graph, 1, 3, vertices=True, show="ref").diverse(1).to_frame()[
        "ref"
    ].tolist() == ["02"]


def test_a_line_that_is_drawn_backwards_leaves_its_nodes_in_place():
    lines = ["LINESTRING (1 0, 0 0)", "LINESTRING (2 0, 1 0)", "LINESTRING (2 0, 3 0)"]
    frame = pd.DataFrame({"from": ["a", "b", "c"], "to": ["b", "c", "d"], "wkt": lines})
    cuts = kdiverse.min_cuts(frame, "a", "d", vertices=True, directed=True)
    cuts.diverse(2).save(text := io.StringIO(), format="geojson")
    features = json.loads(text.getvalue())["features"]
    assert {own["properties"]["vertex"]: own["geometry"]["coordinates"] for own in features} == {
        "b": [1, 0],
        "c": [2, 0],
    }


def test_text_stays_text_in_geojson_and_the_workbook(tmp_path):
    names = ['"}]} </script> \\ \x1b[2J é', "=1+1", "007"]
    frame = pd.DataFrame({"from": [1, 2, 3], "to": [2, 3, 4], "name": names, names[0]: names})
    nodes = gpd.GeoDataFrame({"id": [1, 2, 3, 4]}, geometry=[Point(x, 50) for x in range(4)])
    result = kdiverse.min_cuts(frame, 1, 4, nodes=nodes, show=names[0]).diverse(3)
    result.save(tmp_path / "cuts.geojson")
    assert "\x1b" not in (tmp_path / "cuts.geojson").read_text("utf-8")
    properties = [
        own["properties"] for own in json.loads((tmp_path / "cuts.geojson").read_bytes())["features"]
    ]
    assert [(own["name"], own[names[0]]) for own in properties] == list(zip(names, names, strict=True))
    result.save(tmp_path / "cuts.xlsx")
    rows = list(openpyxl.load_workbook(tmp_path / "cuts.xlsx")["Comparison"].iter_rows())
    assert [(cell.value, cell.data_type) for row in rows[2:] for cell in row[4:6]] == [("=1+1", "s")] * 2 + [
        ("007", "s")
    ] * 2


def test_edges_join_back_to_their_rows():
    frame = streets(0).set_index("name").assign(capacity=1.5, laid=range(1950, 1977))
    result = kdiverse.min_cuts(frame, "n5", "n10", directed=False, show="laid").diverse(2)
    joined = result.to_frame(join=frame)
    assert isinstance(joined, gpd.GeoDataFrame) and joined.crs == frame.crs
    assert list(joined.columns) == ["solution", "index", "from", "to", "capacity", "name", "laid", "geometry"]
    assert list(joined.geometry) == list(frame.geometry[joined["name"]])
    assert list(joined["laid"] - 1950) == list(joined["index"]) and set(joined["capacity"]) == {
        Decimal("1.5")
    }
    assert result.to_frame(join=[frame[:9], frame[9:]]).equals(joined)
    for changed in frame[::-1], frame[:3]:
        with pytest.raises(kdiverse.InputError, match="as it was read"):
            result.to_frame(join=changed)


def test_people_and_places_join_back_by_name():
    people = pd.DataFrame({"student": [7, 8], "room": ["A", "B"], "choice 1": ["Zoo", "Park"]})
    places = pl.DataFrame({"place": ["Park", "Zoo"], "capacity": [1, 1], "room": ["Lodge", "Gate"]})
    result = kdiverse.assignments(people, places).diverse(1)
    joined = result.to_frame(join=[people[::-1], places])
    assert joined[["left", "right", "room", "input_room"]].values.tolist() == [
        [7, "Zoo", "A", "Gate"],
        [8, "Park", "B", "Lodge"],
    ]
    with pytest.raises(kdiverse.InputError, match="no column"):
        result.to_frame(join=people[:1])


def test_a_selection_is_worded_as_its_argument():
    frame = pd.DataFrame({"from": [1], "to": [2], "status": ["open"]})
    with pytest.warns(kdiverse.InputWarning, match='only="status=VALUE" or except_="status=VALUE"'):
        kdiverse.min_cuts(frame, 1, 2, show="status")
    assert (
        kdiverse.min_cuts(frame, 1, 2, show="status", ignore="status").diverse(1).to_frame()["status"][0]
        == "open"
    )
    with pytest.raises(kdiverse.InputError, match="is not a test"):
        kdiverse.min_cuts(frame, 1, 2, only="open")


def test_a_join_never_takes_another_column_of_the_same_numbers():
    nodes = pd.DataFrame({"node": [1, 2, 3, 4], "town": list("ABCD"), "size": [4, 3, 2, 1]})
    result = kdiverse.min_cuts([(1, 2), (2, 3), (3, 4)], 1, 4, vertices=True).diverse(2)
    assert sorted(result.to_frame(join=nodes.sort_values("size"))[["vertex", "town"]].values.tolist()) == [
        [2, "B"],
        [3, "C"],
    ]
    with pytest.raises(kdiverse.InputError, match="could join by"):
        result.to_frame(join=nodes.rename(columns={"node": "stop"}))
    people = pd.DataFrame({"Lottery": [2, 1], "Student": [1, 2], "choice 1": ["Zoo", "Park"]})
    placed = (
        kdiverse.assignments(people, ignore="Lottery")
        .diverse(1)
        .to_frame(join=people.rename(columns={"Student": "left"}))
    )
    assert placed[["left", "Lottery"]].values.tolist() == [[1, 2], [2, 1]]


def test_lines_without_named_ends_join_only_in_their_own_order():
    layer = streets(1).drop(columns=["from", "to"])
    result = kdiverse.min_cuts(layer, place("n5"), [Point(place("n10"))]).diverse(2)
    for given in layer, layer.to_wkb(hex=True):
        assert "input_name" not in result.to_frame(join=given)
        with pytest.raises(kdiverse.InputError, match="as it was read"):
            result.to_frame(join=given[::-1])


def test_numeric_ids_force_their_own_edges_and_a_layer_is_a_plan(tmp_path):
    frame = pd.DataFrame({"from": [0, 1, 2], "to": [1, 2, 3], "id": [2, 1, 0]})
    frame["wkt"] = [f"LINESTRING ({x} 0, {x + 1} 0)" for x in range(3)]
    cuts = kdiverse.min_cuts(frame, 0, 3, directed=True)
    result = cuts.diverse(3)
    result.save(tmp_path / "cuts.geojson")
    for cut in cuts:
        assert list(cuts.restrict(force=list(cut.ids))) == [cut]
        assert list(cuts.restrict(near=pd.DataFrame({"id": cut.ids}))) == [cut]
    with pytest.warns(kdiverse.InputWarning, match="first is taken"):
        assert list(cuts.restrict(near=tmp_path / "cuts.geojson")) == result.solutions[:1]


def test_the_sheets_of_a_power_model_are_one_network(tmp_path):
    with pd.ExcelWriter(tmp_path / "grid.xlsx") as book:
        pd.DataFrame({"from_bus": [0], "to_bus": [1], "name": "L"}).to_excel(book, sheet_name="line")
        pd.DataFrame({"hv_bus": [1], "lv_bus": [0], "name": "T"}).to_excel(book, sheet_name="trafo")
    with pytest.warns(kdiverse.InputWarning, match='other sheets too: "trafo"'):
        assert kdiverse.min_cuts(tmp_path / "grid.xlsx", 0, 1, directed=False).capacity == 1
    both = kdiverse.min_cuts(tmp_path / "grid.xlsx", 0, 1, sheet=["line", "trafo"], directed=True)
    assert both.diverse(1).to_frame()[["name", "file"]].values.tolist() == [["L", "line"]]
    with pytest.raises(kdiverse.InputError, match="given twice"):
        kdiverse.min_cuts(tmp_path / "grid.xlsx", 0, 1, sheet=["line", 1], directed=False)


def test_an_amount_for_each_row_goes_to_both_its_ways():
    ways = pd.DataFrame({"source": [1, 2], "target": [0, 1], "capacity": 9, "reverse_capacity": 1})
    assert list(kdiverse.min_cuts(ways, 0, 2).restrict(least=[5, 3])) == [((1, 2),)]
