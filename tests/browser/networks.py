"""Networks to draw, and a walk over them that shares nothing with the program."""

import random
from collections import defaultdict

from rounds_and_networks import write_csv


def write_rows(path, titles, rows):
    return write_csv(path, [titles.split(","), *rows])


def reached(edges, sources, cut, *, is_directed=False):
    """The nodes that the sources still reach after a cut of the JSON. Edges are in their file's order."""
    lost_edges = {edge["index"] for edge in cut.get("edges", [])}
    lost_nodes = set(cut.get("vertices", []))
    neighbours = defaultdict(list)
    for index, (tail, head, *_) in enumerate(edges):
        if index not in lost_edges:
            neighbours[tail].append(head)
            if not is_directed:
                neighbours[head].append(tail)
    found, waiting = set(sources), list(sources)
    while waiting:
        new = set(neighbours[waiting.pop()]) - found - lost_nodes
        found |= new
        waiting += new
    return found


class Lattice:
    """Streets on a grid, from the source `s` in the west to the sink `t` in the east."""

    def __init__(self, folder, columns, rows, seed=1):
        lot = random.Random(seed)
        self.places = {f"n{x}_{y}": (10 * x, 10 * y) for x in range(columns) for y in range(rows)}
        self.places |= {"s": (-10, 5 * rows), "t": (10 * columns, 5 * rows)}
        self.edges = [
            (end, f"n{x}_{y}", 900) for end, x in [("s", 0), ("t", columns - 1)] for y in range(rows)
        ]
        for x in range(columns):
            for y in range(rows):
                if x + 1 < columns:
                    self.edges.append((f"n{x}_{y}", f"n{x + 1}_{y}", lot.randint(20, 24)))
                if y + 1 < rows:
                    self.edges.append((f"n{x}_{y}", f"n{x}_{y + 1}", lot.randint(1, 2)))
        table = write_rows(folder / "streets.csv", "from,to,capacity", self.edges)
        nodes = write_rows(folder / "nodes.csv", "id,x,y", [(name, *at) for name, at in self.places.items()])
        self.unplaced = ["cut", table, "--undirected", "-s", "s", "-t", "t"]
        self.placed = [*self.unplaced, "--nodes", nodes]


def select(page, number):
    bar = page.get_by_role("navigation")
    if bar.get_by_role("combobox").count():
        bar.get_by_role("combobox").select_option(label=f"#{number}")
    else:
        bar.get_by_role("button", name=f"#{number}", exact=True).click()
    page.locator(".drawing-key", has_text=f"ut #{number}").wait_for()


def key(page):
    return set(page.locator(".drawing-key li > span").all_text_contents())
