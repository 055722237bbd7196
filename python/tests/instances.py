"""Small inputs that several test files share."""

import random

import networkx as nx

# A route of three links beside a route of two: six minimum cuts of capacity 50.
ROUTES = [("s", "a", 10), ("a", "b", 10), ("b", "t", 10), ("s", "c", 40), ("c", "t", 40)]

# Three stable matchings, which share no pair.
LEFT = {"ana": ["x", "y", "z"], "bo": ["y", "z", "x"], "cy": ["z", "x", "y"]}
RIGHT = {"x": ["bo", "cy", "ana"], "y": ["cy", "ana", "bo"], "z": ["ana", "bo", "cy"]}

POSET = {
    "order": [["a", "b"]],
    "elements": [
        {"name": "x", "leaves": "a"},
        {"name": "y", "enters": "a", "leaves": "b", "weight": 2.5},
        {"name": "z", "enters": "b"},
    ],
}
LATTICE = {
    "orders": {"mon": ["early", "late"], "tue": ["early", "noon", "late"]},
    "solutions": [{"mon": "early", "tue": "late"}, {"mon": "late", "tue": "early"}],
}


def random_graph(seed, kind=nx.DiGraph, most=2):
    """Three crossing paths from 0 to 1 and a few stray edges, so that minimum cuts often tie."""
    draw, graph = random.Random(seed), kind()
    inner = range(2, draw.randint(8, 14))
    edges = [draw.sample(inner, 2) for _ in range(2)]
    for _ in range(3):
        edges += nx.utils.pairwise([0, *draw.sample(inner, draw.randint(1, 4)), 1])
    graph.add_edges_from((u, v, {"capacity": draw.randint(1, most)}) for u, v in edges)
    return graph


def random_market(seed, residents=12, hospitals=6):
    """Hospitals like those who like them least, which makes for many stable matchings."""
    draw = random.Random(seed)
    liking = {(r, h): draw.random() for r in range(residents) for h in range(hospitals)}
    returned = {pair: value + draw.random() / 3 for pair, value in liking.items()}
    left = {
        f"r{r}": [f"h{h}" for h in sorted(range(hospitals), key=lambda h: -liking[r, h])]
        for r in range(residents)
    }
    right = {
        f"h{h}": [f"r{r}" for r in sorted(range(residents), key=lambda r: returned[r, h])]
        for h in range(hospitals)
    }
    return left, right, {hospital: draw.randint(1, 3) for hospital in right}


def as_sets(solutions):
    return {frozenset(solution) for solution in solutions}


def ends(solutions):
    """Edge cuts without the keys or capacities that their edges carry."""
    return {frozenset(tuple(edge[:2]) for edge in solution) for solution in solutions}
