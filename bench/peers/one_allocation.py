"""Time one best assignment in OR-Tools, or one stable allocation in `matching`, from data in memory.

one_allocation.py FAMILY-SIZE SEED ortools|matching
"""

import json
import sys
import threading
import time
import warnings
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))
from rounds import CHOICES, Round, drawn, rankings


def ortools(made: Round) -> dict[str, float]:
    """A maximum flow of least cost: source, student, place, supervisor, sink."""
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    size, count = len(made.choices), len(made.seats)
    students, places = 2 + np.arange(size), 2 + size + np.arange(count)
    costs = np.tile(np.arange(1, CHOICES + 1), size) if made.scores is None else -made.scores.ravel()
    layers = [(0, students, 1, 0), (students.repeat(CHOICES), places[made.choices.ravel()], 1, costs)]
    if made.rooms is None:
        layers.append((places, 1, made.seats, 0))
    else:
        heads = 2 + size + count + np.arange(len(made.rooms))
        layers += [(places, heads[made.supervisors], made.seats, 0), (heads, 1, made.rooms, 0)]
    arcs = np.concatenate([np.broadcast_arrays(*layer) for layer in layers], axis=1)
    start = time.perf_counter()
    flow = SimpleMinCostFlow()
    flow.add_arcs_with_capacity_and_unit_cost(*arcs)
    flow.set_nodes_supplies([0, 1], [size, -size])
    if flow.solve_max_flow_with_min_cost() != flow.OPTIMAL:
        sys.exit("OR-Tools found no flow")
    seconds = time.perf_counter() - start
    return {"size": flow.maximum_flow(), "total": abs(flow.optimal_cost()), "solve_s": seconds}


def matching(made: Round, seed: int) -> dict[str, float]:
    from matching.games import StudentAllocation

    assert made.supervisors is not None and made.rooms is not None
    warnings.simplefilter("ignore")
    parts = (
        made.choices.tolist(),
        rankings(made, seed),
        made.supervisors.tolist(),
        made.seats.tolist(),
        made.rooms.tolist(),
    )
    dictionaries = [dict(enumerate(part)) for part in parts]
    start = time.perf_counter()
    found = StudentAllocation.create_from_dictionaries(*dictionaries).solve()
    return {"size": sum(map(len, found.values())), "solve_s": time.perf_counter() - start}


def main(name: str, seed: str, peer: str) -> None:
    made = drawn(name, int(seed))
    print(json.dumps(ortools(made) if peer == "ortools" else matching(made, int(seed))))


if __name__ == "__main__":
    # `matching` copies its players recursively.
    sys.setrecursionlimit(10**6)
    threading.stack_size(1 << 29)
    threading.Thread(target=main, args=sys.argv[1:]).start()
