"""Data flows one way: no two top-level modules of a crate, or of the package, import each other."""

import ast
import re
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def rust_imports(source):
    """For each top-level module, those that its code names, directly or through what the root re-exports."""
    root = (source / "lib.rs").read_text()
    homes = {module: module for module in re.findall(r"mod (\w+);", root)}
    for module, items in re.findall(r"use (\w+)::([^;]+);", root):
        homes |= {item: module for item in re.findall(r"\w+", items) if item not in homes}
    imports = {}
    for path in source.rglob("*.rs"):
        module = path.relative_to(source).parts[0].removesuffix(".rs")
        if module in homes and not path.stem.startswith("test"):
            code = re.sub(r"//.*", "", path.read_text()).split("#[cfg(test)]\nmod tests {")[0]
            named = re.findall(r"crate::(\w+|\{[^;]+)", code)
            firsts = {word for own in named for word in re.findall(r"(?:^|[{,]\s*)(\w+)", own)}
            imports.setdefault(module, set()).update(
                {homes[word] for word in firsts & homes.keys()} - {module}
            )
    return imports


def python_imports(package):
    def imported(node):
        return [node.module] if node.module else [alias.name for alias in node.names]

    return {
        path.stem: {
            name
            for node in ast.walk(ast.parse(path.read_text()))
            if isinstance(node, ast.ImportFrom) and node.level
            for name in imported(node)
        }
        for path in package.glob("*.py")
    }


@pytest.mark.parametrize(
    ("find", "folder", "known"),
    [
        (rust_imports, "crates/kdiverse/src", ("diverse", "potential")),
        (rust_imports, "crates/kdiverse-io/src", ("write", "job")),
        (rust_imports, "crates/kdiverse-py/src", ("reading", "input")),
        (rust_imports, "crates/kdiverse-cli/src", ("inputs", "reading")),
        (python_imports, "python/kdiverse", ("_stored", "_family")),
    ],
)
def test_imports_form_no_cycle(find, folder, known):
    imports = find(ROOT / folder)
    assert known[1] in imports[known[0]]
    TopologicalSorter(imports).prepare()


def test_no_writer_names_a_problem():
    writers = list((ROOT / "crates/kdiverse-io/src/write").rglob("*.rs"))
    assert len(writers) > 5
    assert not [
        path.name
        for path in writers
        if re.search(
            r"\b(Cuts|Matchings|Allocation|Named(Market|Poset|Lattice))\b|about::<",
            re.sub(r"//.*", "", path.read_text()),
        )
    ]
