"""Time one maximum flow in OR-Tools, PyMaxflow or thinhpf, without the time to read the file.

    one_cut.py FILE.max ortools|bk|hpf

The file comes from instances.py: three header lines, source 1, sink 2.
"""

import json
import sys
import time

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]


def ortools(tails: Integers, heads: Integers, capacities: Integers) -> tuple[int, float]:
    from ortools.graph.python.max_flow import SimpleMaxFlow

    start = time.perf_counter()
    flow = SimpleMaxFlow()
    flow.add_arcs_with_capacity(tails, heads, capacities)
    flow.solve(0, 1)
    return flow.optimal_flow(), time.perf_counter() - start


def boykov_kolmogorov(tails: Integers, heads: Integers, capacities: Integers) -> tuple[int, float]:
    import maxflow

    nodes = int(max(tails.max(), heads.max())) + 1
    inner, direct = (tails > 1) & (heads > 1) & (tails != heads), (tails == 0) & (heads == 1)
    supply = np.bincount(heads, capacities * ((tails == 0) & (heads > 1)), nodes).astype(int)
    demand = np.bincount(tails, capacities * ((heads == 1) & (tails > 1)), nodes).astype(int)
    arcs = tails[inner], heads[inner], capacities[inner], np.zeros(inner.sum(), int)
    start = time.perf_counter()
    graph = maxflow.Graph[int](nodes, len(tails))
    graph.add_grid_tedges(graph.add_nodes(nodes), supply, demand)
    graph.add_edges(*arcs)
    return graph.maxflow() + capacities[direct].sum(), time.perf_counter() - start


def pseudoflow(tails: Integers, heads: Integers, capacities: Integers) -> tuple[int, float]:
    """Hochbaum's own code: highest label first, and first in, first out within a label."""
    import thinhpf

    node_count = int(np.maximum(tails, heads).max()) + 1
    ends, amounts = np.array([tails, heads], np.uint32), capacities.astype(np.int32)
    start = time.perf_counter()
    network = thinhpf.hpf(node_count, len(amounts), root_order="fifo")
    network.set_source(0)
    network.set_sink(1)
    network.add_node(node_count)
    network.add_edges(ends[0], ends[1], amounts)
    network.mincut()
    return network.compute_maxflow(), time.perf_counter() - start


if __name__ == "__main__":
    tails, heads, capacities = np.loadtxt(sys.argv[1], int, skiprows=3, usecols=(1, 2, 3)).T
    value, seconds = {"ortools": ortools, "bk": boykov_kolmogorov, "hpf": pseudoflow}[sys.argv[2]](
        tails - 1, heads - 1, capacities
    )
    print(json.dumps({"optimum": int(value), "structure_s": seconds}))
