"""Two sweeps on a Dask cluster: over pairs of terminals, and over lotteries.

    pip install "dask[distributed]"
    python examples/dask_sweep.py [SCHEDULER_ADDRESS]

Without an address it starts two workers on this machine.
"""

import csv
import sys
import warnings
from collections import Counter
from itertools import combinations
from pathlib import Path

from dask.distributed import Client

import kdiverse

Edge = tuple[str, str, int]
Lists = dict[str, list[str | list[str]]]

STUDENTS: Lists = {"Aiko": [["Drones", "Solar"]], "Gil": [["Drones", "Solar"]], "Hana": ["Solar", "Drones"]}
PROJECTS: Lists = {"Drones": [["Aiko", "Gil"], "Hana"], "Solar": [["Aiko", "Gil", "Hana"]]}


def mains() -> list[Edge]:
    with Path(__file__).with_name("water-mains.csv").open(encoding="utf-8") as file:
        return [(row[0], row[1], int(row[2])) for row in list(csv.reader(file))[1:]]


def three_cuts(terminals: tuple[str, str], edges: list[Edge]) -> kdiverse.Result:
    warnings.simplefilter("ignore", kdiverse.Note)
    # Dask already runs a task on each core.
    return kdiverse.min_cuts(edges, *terminals, directed=False, threads=1).diverse(3, count=True)


def lottery(seed: int) -> kdiverse.Family:
    warnings.simplefilter("ignore", kdiverse.Note)
    return kdiverse.stable_matchings(STUDENTS, PROJECTS, seed=seed, threads=1)


def sweep_terminals(client: Client, places: list[str]) -> dict[tuple[str, str], kdiverse.Result]:
    # The network travels once to each worker, and the results come back pickled.
    [edges] = client.scatter([mains()], broadcast=True)
    pairs = list(combinations(places, 2))
    return dict(zip(pairs, client.gather(client.map(three_cuts, pairs, edges=edges)), strict=True))


def sweep_lotteries(client: Client, draws: int) -> Counter[str]:
    """In how many draws each student has a place. Every stable matching of one draw places the same."""
    families = client.gather(client.map(lottery, range(draws)))
    return Counter(student for family in families for student, _ in next(iter(family)))


def main() -> None:
    if sys.argv[1:]:
        client = Client(sys.argv[1])
    else:
        # This starts a LocalCluster, which closes with the client.
        client = Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0")
    with client:
        for (source, sink), result in sweep_terminals(client, ["Reservoir", "Market", "Harbour"]).items():
            print(f"{source} to {sink}: {result.count} minimum cuts, and three differ by {result.value}")
        for student, placed in sorted(sweep_lotteries(client, 60).items()):
            print(f"{student} has a place in {placed} of 60 lotteries")


if __name__ == "__main__":
    main()
