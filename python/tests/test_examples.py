"""The examples in the docs and in `examples/` run, and say what they claim."""

import doctest
import re
import runpy
import subprocess
import sys
from collections import Counter
from pathlib import Path

import kdiverse

ROOT = Path(__file__).parents[2]


def test_the_page_on_python(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(
        r"```pycon\n(.*?)```", (ROOT / "docs/python.md").read_text(encoding="utf-8"), re.DOTALL
    )
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, "python.md", None, 0)
    outcome = doctest.DocTestRunner().run(examples)
    assert outcome.attempted > 10 and not outcome.failed


def test_the_docstring_of_the_package():
    outcome = doctest.testmod(kdiverse)
    assert outcome.attempted > 3 and not outcome.failed


def test_the_readme(monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    [code] = re.findall(r"```python\n(.*?)```", Path("README.md").read_text(encoding="utf-8"), re.DOTALL)
    exec(code)
    assert capsys.readouterr().out.startswith("46 True")


def test_the_dask_sweep_on_a_local_cluster_agrees_with_a_plain_loop():
    path = ROOT / "examples/dask_sweep.py"
    lines = subprocess.check_output([sys.executable, path], text=True, timeout=120).splitlines()
    assert "Reservoir to Harbour: 58 minimum cuts, and three differ by 24" in lines
    lottery = runpy.run_path(path)["lottery"]
    placed = Counter(student for seed in range(60) for student, _ in lottery(seed).extremes()[1])
    assert lines[3:] == [f"{name} has a place in {placed[name]} of 60 lotteries" for name in sorted(placed)]
    assert placed.total() == 120
