"""Whole-process times and peak memory, of kdiverse and of its peers."""

import json
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

HERE = Path(__file__).resolve().parent
FOLDER = HERE.parent / "target" / "bench"
PROGRAM = HERE.parent / "target" / "release" / "kdiverse"
TIMED_OUT = 124


class Run(NamedTuple):
    seconds: float
    megabytes: float
    result: dict[str, Any]


def timed(command: Sequence[object], limit: float = 600) -> Run | None:
    """One process, or None if it passes the limit."""
    wrapped = ["/usr/bin/time", "-f", "%M", "timeout", str(limit), *map(str, command)]
    start = time.perf_counter()
    done = subprocess.run(wrapped, capture_output=True, text=True, check=False)
    seconds = time.perf_counter() - start
    if done.returncode == TIMED_OUT:
        return None
    if done.returncode:
        sys.exit(f"{command} failed: {done.stderr[:300]}")
    return Run(seconds, int(done.stderr.split()[-1]) / 1024, json.loads(done.stdout or "{}"))


def finished(command: Sequence[object]) -> Run:
    return timed(command) or sys.exit(f"{command} gave no answer")


def median(command: Sequence[object]) -> Run:
    return sorted((finished(command) for _ in range(3)), key=lambda run: run.seconds)[1]


def kdiverse(path: Path, k: int, *flags: object, summary: bool = True) -> list[object]:
    problem = {".max": ["cut"], ".csv": ["cut", "-s", "stop-1", "-t", "stop-2"]}.get(path.suffix, ["match"])
    return [PROGRAM, *problem, path, "-k", k, "--format", "json", *["--summary"] * summary, *flags]


def lemon(*arguments: object) -> list[object]:
    binary, source = FOLDER / "lemon", HERE / "peers" / "lemon.cpp"
    if not binary.exists() or binary.stat().st_mtime < source.stat().st_mtime:
        subprocess.run(
            ["g++", "-O3", "-march=native", "-std=c++17", "-w", source, "-o", binary, "-llemon"], check=True
        )
    return [binary, *arguments]


def best_of_lemon(path: Path, measure: str, k: int) -> Run:
    """The paper's reduction on the faster of network simplex and cost scaling."""
    simplex = finished(lemon(path, measure, k, "simplex"))
    return timed(lemon(path, measure, k, "scaling"), simplex.seconds) or simplex


def highs(path: Path, k: int, limit: int) -> Run:
    """The integer program for k cuts within a limit, for up to 40 seconds."""
    return finished([sys.executable, HERE / "peers" / "highs.py", path, k, limit, 40])


def one_allocation(name: str, seed: int, peer: str) -> dict[str, Any]:
    """The median of three solves by a peer, without the time to draw the round."""
    command = [sys.executable, HERE / "peers" / "one_allocation.py", name, seed, peer]
    return sorted((finished(command).result for _ in range(3)), key=lambda result: result["solve_s"])[1]


def fastest_single(path: Path) -> tuple[str, float, int]:
    """The peer that finds one solution soonest, its time with that of a C++ reader, and its optimum."""
    if path.suffix != ".max":
        result = median(lemon(path, "one")).result
        return "Gale-Shapley in C++", result["read_s"] + result["structure_s"], result["optimum"]
    script = [sys.executable, HERE / "peers" / "one_cut.py", path]
    peers = {
        "Pseudoflow": [*script, "hpf"],
        "OR-Tools": [*script, "ortools"],
        "Boykov-Kolmogorov": [*script, "bk"],
        "LEMON": lemon(path, "one"),
    }
    results, limit = {}, 600.0
    for name, command in peers.items():
        # A peer that takes this long over its whole process cannot have the fastest solve.
        if run := timed(command, limit):
            results[name], limit = run.result, min(limit, run.seconds + 1)
    name = min(results, key=lambda name: results[name]["structure_s"])
    solves = [results[name], *(finished(peers[name]).result for _ in range(2))]
    solve = sorted(result["structure_s"] for result in solves)[1]
    return name, median(lemon(path, "read")).result["read_s"] + solve, results[name]["optimum"]
