"""Time against k, on logarithmic axes."""

from pathlib import Path

import matplotlib
from matplotlib.figure import Figure
from matplotlib.ticker import FormatStrFormatter
from timing import Run


def draw(curves: dict[str, dict[int, Run]], path: Path) -> None:
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "kdiverse"})
    figure = Figure(figsize=(6.4, 3.6), layout="constrained")
    axes = figure.subplots()
    for (label, runs), style in zip(curves.items(), ("s--", "o-"), strict=True):
        axes.loglog(list(runs), [run.seconds for run in runs.values()], style, label=label)
    for axis in axes.xaxis, axes.yaxis:
        axis.set_major_formatter(FormatStrFormatter("%g"))
    axes.set(xlabel="k, the number of solutions", ylabel="seconds, whole process")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(path, metadata={"Date": None})
