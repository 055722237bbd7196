"""One street grid in each format that a network can come in."""

import math
import random
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple


class Street(NamedTuple):
    number: int
    tail: int
    head: int
    capacity: int


class Grid:
    """About so many edges, between nodes that are numbered from 1."""

    def __init__(self, size: int, seed: int) -> None:
        side, draw = math.isqrt(size // 2) + 1, random.Random(seed)
        self.side, self.nodes = side, range(1, side * side + 1)
        pairs = [(node, node + 1) for node in self.nodes if node % side]
        pairs += [(node, node + side) for node in self.nodes[:-side]]
        self.streets = [Street(at, *two, draw.randint(10, 99)) for at, two in enumerate(sorted(pairs), 1)]

    def place(self, node: int, between: str = " ") -> str:
        row, column = divmod(node - 1, self.side)
        return f"{4 + column / 1000:.3f}{between}{52 + row / 1000:.3f}"


def epanet(grid: Grid) -> Iterator[str]:
    yield "[JUNCTIONS]"
    yield from (f" {node} 10 0.5 ;" for node in grid.nodes)
    yield "[PIPES]"
    yield from (f" P{n} {tail} {head} 100 {size} 130 0 Open ;" for n, tail, head, size in grid.streets)
    yield "[COORDINATES]"
    yield from (f" {node} {grid.place(node)}" for node in grid.nodes)
    yield "[END]"


def matpower(grid: Grid) -> Iterator[str]:
    yield "function mpc = grid\nmpc.bus = ["
    yield from (f"\t{node} 1 5 2 0 0 1 1 0 138 1 1.06 0.94;" for node in grid.nodes)
    yield "];\nmpc.branch = ["
    yield from (f"\t{u} {v} 0.01 0.04 0.02 {rate} 0 0 0 0 1 -30 30;" for _, u, v, rate in grid.streets)
    yield "];"


def geojson(grid: Grid, ends: str = '"from": {}, "to": {}, ') -> Iterator[str]:
    yield '{"type": "FeatureCollection", "features": ['
    for number, tail, head, capacity in grid.streets:
        line = (
            f'"type": "LineString", "coordinates": [[{grid.place(tail, ", ")}], [{grid.place(head, ", ")}]]'
        )
        own = f'"name": "S{number}", {ends.format(tail, head)}"capacity": {capacity}'
        yield f'{"," * (number > 1)}{{"type": "Feature", "properties": {{{own}}}, "geometry": {{{line}}}}}'
    yield "]}"


def pajek(grid: Grid) -> Iterator[str]:
    yield f"*Vertices {len(grid.nodes)}"
    yield from (f'{node} "stop {node}" {grid.place(node)}' for node in grid.nodes)
    yield "*Edges"
    yield from (f"{tail} {head} {capacity}" for _, tail, head, capacity in grid.streets)


def gexf(grid: Grid) -> Iterator[str]:
    yield '<gexf xmlns="http://gexf.net/1.3"><graph><nodes>'
    yield from (f'<node id="{node}" label="stop {node}"/>' for node in grid.nodes)
    yield "</nodes><edges>"
    yield from (f'<edge id="{n}" source="{u}" target="{v}" weight="{c}"/>' for n, u, v, c in grid.streets)
    yield "</edges></graph></gexf>"


def gmns(grid: Grid) -> Iterator[str]:
    yield "link_id,from_node_id,to_node_id,directed,capacity,lanes,geometry"
    for number, tail, head, capacity in grid.streets:
        yield f'{number},{tail},{head},0,{capacity},2,"LINESTRING ({grid.place(tail)}, {grid.place(head)})"'


def pgrouting(grid: Grid) -> Iterator[str]:
    yield "id,source,target,capacity,reverse_capacity"
    yield from (f"{n},{u},{v},{c},{c if n % 5 else -1}" for n, u, v, c in grid.streets)


def matrix(grid: Grid) -> Iterator[str]:
    """The grid's capacities, as those of a complete network."""
    nodes = range(1, math.isqrt(len(grid.streets)) + 1)
    capacities = (street.capacity for street in grid.streets)
    yield "," + ",".join(map(str, nodes))
    yield from (f"{tail}," + ",".join(str(next(capacities)) for _ in nodes) for tail in nodes)


def ods(grid: Grid) -> Iterator[str]:
    def row(cells: list[str]) -> str:
        return f"<table:table-row>{''.join(cells)}</table:table-row>"

    yield '<office:document-content><office:body><office:spreadsheet><table:table table:name="streets">'
    text = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    yield row([text.format(title) for title in ("from", "to", "capacity")])
    number = '<table:table-cell office:value-type="float" office:value="{}"/>'
    yield from (row([number.format(value) for value in street[1:]]) for street in grid.streets)
    yield "</table:table></office:spreadsheet></office:body></office:document-content>"


WRITERS: dict[str, tuple[str, Callable[[Grid], Iterator[str]]]] = {
    "EPANET": ("model.inp", epanet),
    "MATPOWER": ("case.m", matpower),
    "GeoJSON, named ends": ("named.geojson", geojson),
    "GeoJSON, shared ends": ("drawn.geojson", lambda grid: geojson(grid, ends="")),
    "GeoJSON of pgRouting": (
        "ways.geojson",
        lambda grid: geojson(grid, ends='"source": {}, "target": {}, "reverse_capacity": 9, '),
    ),
    "Pajek": ("streets.net", pajek),
    "GEXF": ("streets.gexf", gexf),
    "GMNS with WKT": ("link.csv", gmns),
    "pgRouting": ("ways.csv", pgrouting),
    "Adjacency table": ("square.csv", matrix),
    "ods": ("streets.ods", ods),
}


def written(folder: Path, name: str, grid: Grid) -> list[object]:
    """Writes the file, and gives the arguments that cut it between two neighbours."""
    file, write = WRITERS[name]
    path = folder / file
    if path.suffix == ".ods":
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet", zipfile.ZIP_STORED)
            archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
            archive.writestr("content.xml", "".join(write(grid)))
    else:
        with path.open("w") as out:
            out.writelines(line + "\n" for line in write(grid))
    source, sink = (grid.place(node, ",") if file.startswith("drawn") else node for node in (1, 2))
    return [path, "-s", source, "-t", sink]
