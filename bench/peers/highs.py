"""Choose k cuts of at most some capacity that share least, as an integer program in SciPy's HiGHS.

    highs.py FILE.max K LIMIT SECONDS

The file comes from instances.py: three header lines, source 1, sink 2. The time is that of the solve alone.
"""

import json
import math
import sys
import time

import numpy as np
from scipy import optimize, sparse


def main(path: str, k: int, limit: int, seconds: float) -> None:
    tails, heads, capacities = np.loadtxt(path, skiprows=3, usecols=(1, 2, 3), dtype=np.int64).T
    nodes, arcs = int(max(tails.max(), heads.max())), len(tails)
    ends = [
        sparse.csr_array((np.ones(arcs), (np.arange(arcs), own - 1)), (arcs, nodes)) for own in (tails, heads)
    ]
    each_cut, each_arc, steps = sparse.eye_array(k), sparse.eye_array(arcs), np.arange(1, k)

    # The variables: whether each cut has each node on the source's side; whether it has each arc; and
    # each arc's overlap, which is m(m - 1)/2 for m uses, and so the greatest of k - 1 lines.
    rows = sparse.block_array(
        [
            [sparse.kron(each_cut, ends[0] - ends[1]), -sparse.eye_array(k * arcs), None],
            [None, sparse.kron(each_cut, capacities[None, :]), None],
            [
                None,
                sparse.kron(np.outer(steps, np.ones(k)), each_arc),
                -sparse.kron(np.ones((k - 1, 1)), each_arc),
            ],
        ]
    )
    most = np.r_[np.zeros(k * arcs), np.full(k, limit), np.repeat(steps * (steps + 1) // 2, arcs)]
    low, high = np.zeros(rows.shape[1]), np.r_[np.ones(k * (nodes + arcs)), np.full(arcs, np.inf)]
    low[: k * nodes : nodes], high[1 : k * nodes : nodes] = 1, 0
    columns = np.arange(rows.shape[1])

    start = time.perf_counter()
    found = optimize.milp(
        columns >= k * (nodes + arcs),
        constraints=optimize.LinearConstraint(rows, ub=most),
        bounds=optimize.Bounds(low, high),
        integrality=columns < k * nodes,
        options={"time_limit": seconds},
    )
    elapsed, value, bound = time.perf_counter() - start, None, None
    if found.x is not None:
        sides = found.x[: k * nodes].reshape(k, nodes) > 0.5
        uses = (sides[:, tails - 1] & ~sides[:, heads - 1]).sum(axis=0)
        value, bound = int((uses * (uses - 1) // 2).sum()), math.ceil(found.mip_dual_bound - 1e-6)
    print(json.dumps({"value": value, "bound": bound, "solve_s": elapsed}))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), float(sys.argv[4]))
