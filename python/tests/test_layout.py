"""Data flows one way: no files of a crate, or of the package, import each other in a cycle."""

import ast
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]

# The io crate's top-level modules, from the lowest. None imports from one that is later in its line.
IO_ORDERS = [
    "sentence, error < reading < notes < text < sniff < load, formats < read",
    "model < problems < request < job < write < page",
]

Route = tuple[str, ...]
# For each file, the files that it imports from, and the items that it takes from each.
Imports = dict[str, dict[str, set[str]]]

PROSE = re.compile(r"""//[^\n]*|/\*.*?\*/|\bb?r(#*)".*?"\1|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'""", re.DOTALL)
USE = re.compile(r"(pub(?:\([^)]*\))?\s+)?\buse\s+([^;]+);")
PATH = re.compile(r"(?<![\w:])(?<!fn )(?<!mod )(?<![^.]\.)\w+(?:::\w+)*\b(?!:[^:])")


def rust_code(path: Path) -> str:
    """A file without its comments, its literal texts and the items that only tests compile."""
    code = PROSE.sub(" ", path.read_text(encoding="utf-8"))
    # rustfmt puts an item's closing brace as far in as its attributes.
    return re.sub(r"(?m)^( *)#\[cfg\(test\)\]\n[^;{]*(;|\{.*\}$|\{(?s:.*?)^\1\})", "", code)


def used(tree: str) -> Iterator[tuple[str, Route]]:
    """Each name that the text of a `use` brings in, with its whole path."""
    stems: list[Route] = [()]
    for text, end in re.findall(r"([^{},]*)([{},])", tree + ","):
        path, _, alias = text.partition(" as ")
        route = stems[-1] + tuple(re.findall(r"\w+|\*", path))
        if end == "{":
            stems.append(route)
        elif path.strip():
            route = route[:-1] if route[-1] == "self" else route
            yield alias.strip() or route[-1], route
        if end == "}":
            stems.pop()


@dataclass
class Module:
    file: str
    names: dict[str, Route]
    # What the file itself needs: its private imports, and the paths in its code.
    needs: set[Route]


def rust_modules(source: Path) -> dict[Route, Module]:
    modules = {}
    waiting: list[tuple[Route, Path]] = [((), source / "lib.rs")]
    while waiting:
        place, path = waiting.pop()
        code = rust_code(path)
        for child in re.findall(r"\bmod (\w+);", code):
            stem = source.joinpath(*place, child)
            file = stem.with_suffix(".rs")
            waiting.append(((*place, child), file if file.exists() else stem / "mod.rs"))
        uses = [(public, *own) for public, tree in USE.findall(code) for own in used(tree)]
        inline = {tuple(own.split("::")) for own in PATH.findall(USE.sub("", code))}
        modules[place] = Module(
            file=path.relative_to(source).as_posix(),
            names={name: route for _, name, route in uses if route != (name,)},
            needs=inline | {route for public, _, route in uses if not public},
        )
    return modules


def definition(modules: dict[Route, Module], place: Route, route: Route) -> tuple[Route, str] | None:
    """The module that defines what `route` names in the module at `place`, and its name there."""
    followed = set()
    while route:
        name, rest = route[0], route[1:]
        if name in ("crate", "super", "self"):
            place, route = {"crate": (), "super": place[:-1], "self": place}[name], rest
        elif rest and (*place, name) in modules:
            place, route = (*place, name), rest
        elif name in modules[place].names and (place, name) not in followed:
            followed.add((place, name))
            route = modules[place].names[name] + rest
        else:
            return None if (*place, name) in modules else (place, name)
    return None


def rust_imports(source: Path) -> Imports:
    modules = rust_modules(source)
    imports: Imports = {module.file: {} for module in modules.values()}
    for place, module in modules.items():
        for route in module.needs:
            found = definition(modules, place, route)
            if found and found[0] != place:
                imports[module.file].setdefault(modules[found[0]].file, set()).add(found[1])
    return imports


def python_imports(package: Path) -> Imports:
    def taken(path: Path) -> Iterator[tuple[str, str]]:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and (node.level or package.name in str(node.module)):
                for alias in node.names:
                    module = (node.module or "").removeprefix(package.name).strip(".")
                    yield f"{module or alias.name}.py", alias.name

    exported = {name: file for file, name in taken(package / "__init__.py")}
    imports: Imports = {path.name: {} for path in package.glob("*.py") if path.stem != "__init__"}
    for file, own in imports.items():
        for other, name in taken(package / file):
            home = other if other in imports else exported.get(name)
            if home in imports:
                own.setdefault(home, set()).add(name)
    return imports


def edge(imports: Imports, file: str, other: str) -> str:
    return f"{file} -> {other}: {', '.join(sorted(imports[file][other]))}"


def cycles(imports: Imports) -> list[list[str]]:
    """The edges within each largest set of files that all reach each other."""
    reach = {file: set(others) for file, others in imports.items()}
    for between in imports:
        for own in reach.values():
            if between in own:
                own |= reach[between]
    knots = {tuple(sorted(other for other in own if file in reach[other])) for file, own in reach.items()}
    return [
        [edge(imports, file, other) for file in knot for other in knot if other in imports[file]]
        for knot in sorted(knots - {()})
    ]


def against(order: str, imports: Imports) -> list[str]:
    """The imports that go up a line of `IO_ORDERS`."""
    ranks = {name: rank for rank, tier in enumerate(order.split(" < ")) for name in tier.split(", ")}
    placed = {file: ranks[top] for file in imports if (top := re.split(r"[/.]", file)[0]) in ranks}
    return [
        edge(imports, file, other)
        for file, rank in sorted(placed.items())
        for other in sorted(imports[file])
        if placed.get(other, rank) > rank
    ]


# A crate of one file can have no cycle.
CRATES = [own.name for own in sorted(ROOT.glob("crates/*")) if len(list(own.glob("src/**/*.rs"))) > 1]


@pytest.mark.parametrize("folder", [*(f"crates/{crate}/src" for crate in CRATES), "python/kdiverse"])
def test_files_form_no_cycle(folder: str) -> None:
    imports = (rust_imports if folder.endswith("src") else python_imports)(ROOT / folder)
    assert sum(map(len, imports.values())) >= len(imports) / 2, "too few imports were seen"
    if found := cycles(imports):
        pytest.fail("\n\n".join("\n  ".join(["A cycle:", *own]) for own in found), pytrace=False)


@pytest.mark.parametrize("order", IO_ORDERS)
def test_the_io_crate_imports_in_order(order: str) -> None:
    if found := against(order, rust_imports(ROOT / "crates/kdiverse-io/src")):
        pytest.fail("\n  ".join([f"Against {order}:", *found]), pytrace=False)


def written(folder: Path, files: dict[str, str]) -> Path:
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text)
    return folder


def test_a_cycle_is_found_through_re_exports(tmp_path: Path) -> None:
    files = {
        "lib.rs": "mod a;\nmod b;\npub use a::{inner::Deep as Top, Own};\n",
        "a/mod.rs": "mod inner;\npub use inner::Deep;\npub struct Own;\n",
        "a/inner.rs": "use super::Own;\npub struct Deep;\nfn f() { crate::b::g(); }\n",
        "b.rs": '// crate::Top\nfn g() { "crate::Top"; }\n#[cfg(test)]\nmod tests {\n  use crate::Top;\n}\n',
    }
    imports = rust_imports(written(tmp_path, files))
    assert not cycles(imports)
    assert against("a < b", imports) == ["a/inner.rs -> b.rs: g"]
    assert not against("b < a", imports)

    imports = rust_imports(written(tmp_path, {"b.rs": "use crate::{a::{self}, Top};\nfn g() {}\n"}))
    assert cycles(imports) == [["a/inner.rs -> b.rs: g", "b.rs -> a/inner.rs: Deep"]]

    uses_child = {"a/mod.rs": files["a/mod.rs"] + "fn h(_: Deep) {}\n"}
    imports = rust_imports(written(tmp_path, files | uses_child))
    assert cycles(imports) == [["a/inner.rs -> a/mod.rs: Own", "a/mod.rs -> a/inner.rs: Deep"]]


def test_a_cycle_is_found_in_a_package(tmp_path: Path) -> None:
    files = {"__init__.py": "from ._a import A", "_a.py": "from ._b import B", "_b.py": "from . import A"}
    imports = python_imports(written(tmp_path, files))
    assert cycles(imports) == [["_a.py -> _b.py: B", "_b.py -> _a.py: A"]]


def test_no_writer_names_a_problem() -> None:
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
