"""Time kdiverse beside its peers, check that their values agree, and print Markdown tables."""

import argparse
import statistics
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from instances import instance
from networks import WRITERS, Grid, written
from rounds import changed_late, drawn, for_assign, for_match
from timing import (
    FOLDER,
    PROGRAM,
    Run,
    best_of_lemon,
    fastest_single,
    finished,
    highs,
    kdiverse,
    median,
    one_allocation,
    timed,
)

Rows = Iterator[Sequence[object]]
PATIENCE = 20
ORGANISING = "--periods 3", "--draw", "--keep PLAN", "--even places", "--why student-7"


@dataclass
class Files:
    """Generates an instance by its name, at first need."""

    seed: int

    def __call__(self, name: str) -> Path:
        return instance(FOLDER, name, self.seed)


def agree(path: Path, ours: object, theirs: object) -> None:
    if ours != theirs:
        sys.exit(f"{path.name}: kdiverse finds {ours}, but the peer {theirs}")


def seconds(run: Run | None) -> str:
    return f"{run.seconds:.2f} s" if run else f"over {PATIENCE} s"


def megabytes(run: Run) -> str:
    return f"{run.megabytes:,.0f} MB"


def beside_lemon(file: Files, cases: Sequence[tuple[str, str]], k: int) -> Rows:
    yield "Instance", "Measure", "kdiverse", "Memory", "LEMON", "Memory", "Speed-up"
    ratios = []
    for name, measure in cases:
        ours, theirs = (
            median(kdiverse(file(name), k, "--measure", measure)),
            best_of_lemon(file(name), measure, k),
        )
        agree(file(name), ours.result["value"], theirs.result["value"])
        ratios.append(theirs.seconds / ours.seconds)
        yield (
            name,
            measure,
            seconds(ours),
            megabytes(ours),
            seconds(theirs),
            megabytes(theirs),
            f"{ratios[-1]:.1f}x",
        )
    yield "geometric mean", "", "", "", "", "", f"{statistics.geometric_mean(ratios):.1f}x"


def hard(file: Files) -> Rows:
    """k = 10 on inputs with many solutions, beside the paper's reduction on LEMON"""
    names = "weave-400000", "schools-50000", "rivals-1024"
    cases = [(name, measure) for name in names for measure in ("sum", "cov")]
    return beside_lemon(file, [*cases, ("weave-400000-shuffled", "sum")], 10)


def many(file: Files) -> Rows:
    """The same at k = 100"""
    return beside_lemon(
        file, [(name, "sum") for name in ("weave-100000", "schools-10000", "rivals-512")], 100
    )


def one(file: Files) -> Rows:
    """Ten diverse solutions beside the fastest peer's single one"""
    images = [f"image-{form}" for form in ("2000000", "2000000-shuffled", "2000000-named", "20000000")]
    others = "hubs-1000000", "strip-1000000", "ladders-100000", "uniform-2000", "schools-100000"
    return beside_one(file, ["streets-2000000", *images, *others])


def flows(file: Files) -> Rows:
    """The same on the classic families of the maximum flow literature"""
    families = "frames", "longframes", "levels", "longlevels", "volume", "pit", "bipartite", "dense", "planar"
    return beside_one(file, [f"{family}-2000000" for family in families])


def beside_one(file: Files, names: Sequence[str]) -> Rows:
    yield "Instance", "kdiverse, ten", "Memory", "Fastest peer", "Peer, one", "Ten over one"
    for name in names:
        ours = median(kdiverse(file(name), 10))
        peer, their_seconds, optimum = fastest_single(file(name.removesuffix("-named")))
        if "min_capacity" in ours.result:
            agree(file(name), ours.result["min_capacity"], optimum)
        yield (
            name,
            seconds(ours),
            megabytes(ours),
            peer,
            f"{their_seconds:.2f} s",
            f"{ours.seconds / their_seconds:.2f}",
        )


def within(file: Files) -> Rows:
    """Cuts within a gap, beside HiGHS on the integer program"""
    yield "Instance", "k", "Gap", "Overlap", "Bound", "Time", "HiGHS: overlap", "Bound", "Time"
    for name, k, gap in [
        ("roads-200", 4, "25%"),
        ("roads-1000", 4, "10%"),
        ("roads-1000", 10, "25%"),
        ("roads-7000", 4, "5%"),
        ("roads-7000", 10, "10%"),
        ("streets-7000", 10, "25%"),
    ]:
        ours = median(kdiverse(file(name), k, "--within", gap))
        mine, theirs = ours.result, highs(file(name), k, ours.result["limit"]).result
        if theirs["value"] is not None and max(mine["bound"], theirs["bound"]) > min(
            mine["value"], theirs["value"]
        ):
            sys.exit(f"{name}: a bound contradicts an answer: kdiverse {mine}, HiGHS {theirs}")
        found = ["none found", ""] if theirs["value"] is None else [theirs["value"], theirs["bound"]]
        yield name, k, gap, mine["value"], mine["bound"], seconds(ours), *found, f"{theirs['solve_s']:.1f} s"


def apart(file: Files) -> Rows:
    """--measure min and --within 10% at k = 10, each beside a plain run"""
    yield "Instance", "Plain run", "Memory", "Its figure", "Flag", "Time", "Memory", "Value", "Bound"
    cases = [(name, "--measure min") for name in ("schools-100000", "uniform-2000", "weave-100000")]
    cases += [(name, "--within 10%") for name in ("streets-2000000", "roads-2000000", "image-2000000")]
    for name, flag in cases:
        plain, ours = median(kdiverse(file(name), 10)), median(kdiverse(file(name), 10, *flag.split()))
        figure = plain.result["min_distance"]
        if "within" in flag:
            sizes = [
                len(cut["edges"])
                for cut in finished(kdiverse(file(name), 10, summary=False)).result["solutions"]
            ]
            figure = (9 * sum(sizes) - plain.result["sum"]) // 2
        value, bound = (f"{ours.result[key]:,}" for key in ("value", "bound"))
        yield (
            name,
            seconds(plain),
            megabytes(plain),
            f"{figure:,}",
            f"`{flag}`",
            seconds(ours),
            megabytes(ours),
            value,
            bound,
        )


def alternatives(file: Files) -> Rows:
    """--alternatives at k = 4, beside a plain run"""
    yield "Instance", "Nodes", "Plain run", "Time", "Memory", "Minimum", "Dearest", "Bound"
    small = ["mains-25000", "streets-28000", "roads-34000", "planar-60000", "image-50000"]
    for name in [*small, "streets-2000000", "roads-2000000", "mains-2000000"]:
        plain, ours = median(kdiverse(file(name), 4)), median(kdiverse(file(name), 4, "--alternatives"))
        with file(name).open() as lines:
            nodes = int(next(lines).split()[2])
        figures = (f"{ours.result[key]:,}" for key in ("min_capacity", "value", "bound"))
        yield name, f"{nodes:,}", seconds(plain), seconds(ours), megabytes(ours), *figures


def ten_of(arguments: list[object], *flags: object) -> list[object]:
    return [PROGRAM, *arguments, "-k", 10, "--format", "json", *flags]


def assign(file: Files) -> Rows:
    """Ten diverse assignments of 100,000 students, beside one from OR-Tools' minimum cost flow"""
    yield (
        "Family",
        "kdiverse, ten",
        "Memory",
        "OR-Tools, one",
        "Ten over one",
        "At 10,000",
        "Growth",
        "Total difference",
    )
    for family in "wishes", "nearby", "projects", "stars", "points":
        small = median(ten_of(for_assign(drawn(f"{family}-10000", file.seed), FOLDER), "--summary"))
        arguments = for_assign(drawn(f"{family}-100000", file.seed), FOLDER)
        ours, theirs = (
            median(ten_of(arguments, "--summary")),
            one_allocation(f"{family}-100000", file.seed, "ortools"),
        )
        size = finished([PROGRAM, *arguments, "-k", 1, "--format", "json"]).result["solutions"][0]["size"]
        agree(Path(family), (size, ours.result["best_total"]), (theirs["size"], theirs["total"]))
        ratios = (
            f"{ours.seconds / theirs['solve_s']:.2f}",
            seconds(small),
            f"{ours.seconds / small.seconds:.1f}x",
        )
        yield (
            family,
            seconds(ours),
            megabytes(ours),
            f"{theirs['solve_s']:.2f} s",
            *ratios,
            f"{ours.result['value']:,}",
        )


def organise(file: Files) -> Rows:
    """What an organiser adds to a round of 100,000 students, beside a plain run"""
    yield "Family", "Plain run", *(f"`{flags}`" for flags in ORGANISING)
    for family in "wishes", "nearby", "projects":
        made = drawn(f"{family}-100000", file.seed)
        plan = FOLDER / "plan.csv"
        finished([PROGRAM, *for_assign(made, FOLDER), "-k", 1, "-o", plan])
        arguments = for_assign(changed_late(made, file.seed), FOLDER)
        plain = median(ten_of(arguments, "--summary"))
        runs = (
            median(
                ten_of(arguments, "--summary", *(plan if word == "PLAN" else word for word in flags.split()))
            )
            for flags in ORGANISING
        )
        yield family, seconds(plain), *(f"{run.seconds / plain.seconds:.2f}x" for run in runs)


def supervised(file: Files) -> Rows:
    """Ten stable allocations with supervisors, beside one from `matching`"""
    yield "Students", "kdiverse, ten", "Memory", "Total difference", "`matching`, one"
    for size in 2000, 10_000, 100_000:
        arguments = for_match(drawn(f"projects-{size}", file.seed), file.seed, FOLDER)
        ours, peer = median(ten_of(arguments, "--summary")), "not run"
        if size == 2000:
            theirs = one_allocation(f"projects-{size}", file.seed, "matching")
            agree(
                Path("projects"), finished(ten_of(arguments)).result["solutions"][0]["size"], theirs["size"]
            )
            peer = f"{theirs['solve_s']:.2f} s"
        yield f"{size:,}", f"{ours.seconds:.3f} s", megabytes(ours), f"{ours.result['value']:,}", peer


def growth(file: Files) -> Rows:
    """Ten times the input, at k = 10"""
    yield "Family", "Size", "Time", "Memory", "At ten times the size", "Memory", "Growth in time", "In memory"
    sizes = {"weave": 100_000, "tangle": 400_000, "image": 1_000_000, "schools": 10_000, "courses": 10_000}
    for family, size in sizes.items():
        small, large = (median(kdiverse(file(f"{family}-{count}"), 10)) for count in (size, 10 * size))
        ratios = f"{large.seconds / small.seconds:.1f}x", f"{large.megabytes / small.megabytes:.1f}x"
        yield family, f"{size:,}", seconds(small), megabytes(small), seconds(large), megabytes(large), *ratios


def output(file: Files) -> Rows:
    """Writing every solution, and one thread in place of all"""
    yield "Instance", "k", "Figures only", "On one thread", "With all the JSON", "Its size"
    for name, k in ("image-2000000", 10), ("image-2000000-named", 10), ("weave-100000", 1000):
        path = FOLDER / "output.json"
        runs = [kdiverse(file(name), k), kdiverse(file(name), k, "--threads", 1)]
        runs.append(kdiverse(file(name), k, "-o", path, summary=False))
        yield name, k, *(seconds(median(run)) for run in runs), f"{path.stat().st_size / 1e6:.0f} MB"
        path.unlink()


def formats(file: Files) -> Rows:
    """A street grid in each format, cut between two neighbours so that reading is nearly all of the run"""
    yield "Format", "100,000 edges", "1,000,000 edges", "Growth", "Its file", "Memory"
    grids = [Grid(size, file.seed) for size in (100_000, 1_000_000)]
    for name in WRITERS:
        runs = []
        for grid in grids:
            path, *ends = written(FOLDER, name, grid)
            runs.append(median([PROGRAM, "cut", path, *ends, "-k", 1, "--format", "json", "--summary"]))
        size = Path(str(path)).stat().st_size
        Path(str(path)).unlink()
        growth = f"{runs[1].seconds / runs[0].seconds:.1f}"
        yield name, *map(seconds, runs), growth, f"{size / 1e6:.0f} MB", megabytes(runs[1])


def reductions(file: Files) -> Rows:
    """The paper's two reductions, on kdiverse's own flow algorithms"""
    yield "Instance", "Measure", "k", "auto", "min-cost-flow", "Memory", "max-flow", "Memory"
    for name in "weave-20000", "schools-2000":
        for measure, k in ("sum", 3), ("sum", 10), ("sum", 30), ("cov", 10), ("cov", 30):
            tuned = median(kdiverse(file(name), k, "--measure", measure))
            cells = []
            for solver in "min-cost-flow", "max-flow":
                run = timed(kdiverse(file(name), k, "--measure", measure, "--solver", solver), PATIENCE)
                agree(file(name), tuned.result["value"], (run or tuned).result["value"])
                cells += [seconds(run), megabytes(run) if run else ""]
            yield name, measure, k, seconds(tuned), *cells


def k(file: Files) -> Rows:
    """Time against k on weave-100000, also drawn in target/bench/time-against-k.svg"""
    from plot import draw

    yield "k", "kdiverse", "Memory", "LEMON", "Memory"
    path, ours, theirs = file("weave-100000"), {}, {}
    for count in 3, 10, 30, 100, 300, 1000:
        ours[count] = median(kdiverse(path, count))
        cells = ["not run", ""]
        if count <= 100:
            theirs[count] = best_of_lemon(path, "sum", count)
            agree(path, ours[count].result["value"], theirs[count].result["value"])
            cells = [seconds(theirs[count]), megabytes(theirs[count])]
        yield count, seconds(ours[count]), megabytes(ours[count]), *cells
    draw({"The paper's reduction on LEMON": theirs, "kdiverse": ours}, FOLDER / "time-against-k.svg")


def each(file: Files) -> Rows:
    """--each-k at k = 30, beside a plain run"""
    yield "Instance", "Plain run", "Memory", "With `--each-k`", "Memory", "Plain runs' worth"
    for name in "tangle-400000", "weave-400000", "schools-50000":
        plain, ours = (median(kdiverse(file(name), 30, *flags)) for flags in ([], ["--each-k"]))
        agree(file(name), plain.result["value"], ours.result["each_k"][-1])
        worth = f"{ours.seconds / plain.seconds:.1f}"
        yield name, seconds(plain), megabytes(plain), seconds(ours), megabytes(ours), worth


def python(file: Files) -> Rows:
    """A Python user's whole call"""
    from python_calls import rows

    yield from rows(file.seed)


def page(file: Files) -> Rows:
    """The page in Chromium: opening it, ten assignments, and scrolling"""
    from browsing import rows

    yield from rows(file.seed)


def main() -> None:
    suites = {
        suite.__name__: suite
        for suite in (
            hard,
            many,
            one,
            flows,
            within,
            apart,
            alternatives,
            assign,
            organise,
            supervised,
            growth,
            k,
            each,
            output,
            formats,
            reductions,
            python,
            page,
        )
    }
    listing = "\n".join(f"  {name:12}{suite.__doc__}" for name, suite in suites.items())
    parser = argparse.ArgumentParser(
        "bench/run",
        description=__doc__,
        epilog=f"suites:\n{listing}",
        formatter_class=argparse.RawTextHelpFormatter,
    )
    parser.add_argument("suites", nargs="*", metavar="SUITE", help="default: all")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    if unknown := set(arguments.suites) - set(suites):
        parser.error(f"no suite is called {unknown.pop()}")
    FOLDER.mkdir(parents=True, exist_ok=True)
    for name in arguments.suites or suites:
        print(f"\n### {name}: {suites[name].__doc__}\n")
        for number, row in enumerate(suites[name](Files(arguments.seed))):
            print("|", " | ".join(map(str, row)), "|", flush=True)
            if number == 0:
                print("|" + "---|" * len(row))


if __name__ == "__main__":
    main()
