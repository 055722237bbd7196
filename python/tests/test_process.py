"""The package beside other threads, signals, libraries and tools."""

import json
import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def python(*arguments):
    return subprocess.run([sys.executable, *arguments], capture_output=True, text=True, cwd=ROOT, timeout=120)


def script(text):
    done = python("-c", textwrap.dedent(text))
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


def test_the_command():
    program = Path(sys.executable).with_name("kdiverse")
    arguments = [program, "match", ROOT / "examples/placements.json", "-k", "2", "--format", "json"]
    assert json.loads(subprocess.check_output(arguments))["value"] == 14
    assert python("-m", "kdiverse", "match", "missing.json").returncode == 2


def test_no_other_library_is_needed():
    assert (
        script("""
        import sys
        sys.modules.update(dict.fromkeys(["numpy", "pandas", "scipy", "networkx", "igraph"]))
        import kdiverse
        print(kdiverse.min_cuts([(0, 1), (1, 2)], 0, 2).diverse(2).value)
        print(kdiverse.stable_matchings([[1]], [[1]], scores=True).count())
    """)
        == "2\n1"
    )


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs a named pipe")
def test_work_releases_the_gil_and_answers_ctrl_c(tmp_path):
    # Opening a pipe to write returns once the reader has opened it, so the call is then under way.
    os.mkfifo(tmp_path / "graph.csv")
    assert (
        script(f"""
        import signal, threading, kdiverse

        def interrupt():
            global held_open
            held_open = open({str(tmp_path / "graph.csv")!r}, "w")
            signal.raise_signal(signal.SIGINT)

        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Thread(target=interrupt).start()
        try:
            kdiverse.min_cuts({str(tmp_path / "graph.csv")!r}, "s", "t")
        except KeyboardInterrupt:
            print("interrupted, then", kdiverse.min_cuts([(0, 1)], 0, 1).capacity)
    """)
        == "interrupted, then 1"
    )


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_a_forked_child_can_use_its_parents_family():
    assert (
        script("""
        import multiprocessing, kdiverse
        cuts = kdiverse.min_cuts([(0, 1), (1, 2)], 0, 2)
        def value(k):
            return cuts.diverse(k).value
        with multiprocessing.get_context("fork").Pool(2) as pool:
            print(pool.map(value, [1, 2]))
    """)
        == "[0, 2]"
    )


def test_the_stubs_describe_the_extension():
    done = python("-m", "mypy.stubtest", "--mypy-config-file", "pyproject.toml", "kdiverse._native")
    assert done.returncode == 0, done.stdout
