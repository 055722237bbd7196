"""The one request that a call fills, as the command line does."""

import contextlib
import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import PurePath
from typing import Any

from . import _native
from ._arguments import is_path, path_text
from ._errors import Error
from ._options import Options
from ._wording import SETTINGS, option_of

# The arguments that name amounts to add up, and those with a separate table of them.
AMOUNTS, AMOUNT_TABLES = ("least", "most"), ("least_from", "most_from")
# The arguments whose files have a reader of their own.
APART = ("sources_file", "sinks_file", "near", *AMOUNT_TABLES, "keep")


@dataclass
class File(os.PathLike[str]):
    """A path that stays right if the working directory changes, and what messages and results call it."""

    name: str
    path: str
    # Given where the path is that of an archive which holds it.
    content: bytes | None = None

    def __fspath__(self) -> str:
        return self.path


class Request:
    """An input is a path, a frame of the extension's, or a name with a document's bytes."""

    def __init__(self, problem: str, inputs: Sequence[Any], options: Mapping[str, Any]) -> None:
        self.problem, self.inputs = problem, [_held("the input", own) for own in inputs]
        self.options = Options({name: value for name, value in options.items() if value is not None})
        files = [name for name in self.options if SETTINGS.get(option_of(name), "-")[0] == "file"]
        self.options.update({name: _held(f"{name}=", self.options[name]) for name in files})
        self._files = {name: self.options[name] for name in files}
        # So that no result is ever saved over one.
        self.paths = [own.path for own in (*self.inputs, *self._files.values()) if isinstance(own, File)]
        # An argument of the call that the request cannot hold, so that it cannot be saved.
        self.lacks: str | None = None

    def changed(self, options: Mapping[str, Any]) -> "Request":
        request = Request(self.problem, self.inputs, self.options | dict(options))
        request.lacks = self.lacks
        return request

    def native(self) -> _native.Request:
        uses = [use for item in self.options.items() if item[0] not in self._files for use in _uses(*item)]
        files = [(option_of(name), native_file(file)) for name, file in self._files.items()]
        return _native.Request(self.problem, list(map(native_file, self.inputs)), uses, files)

    def main(self) -> "Request":
        """Without the files that are read apart, and what is stated of them."""
        apart = [own for name, own in self._files.items() if name in APART]
        return self.changed(dict.fromkeys(APART) | self._statements(apart, are_kept=False))

    def apart(self, file: Any) -> "Request":
        """For such a file. It shares the encoding, unless it is valid as UTF-8, as an earlier result is."""
        file, options = _held("the file", file), self.options.only("encoding", "decimal")
        if "encoding" in options and isinstance(file, File) and os.path.isfile(file):
            with contextlib.suppress(OSError, UnicodeError), open(file, encoding="utf-8") as text:
                options["encoding"] = options["encoding"] if set(text.read()) & {"\0", "\x1b"} else None
        return Request(self.problem, [file], options | self._statements([file], are_kept=True))

    def read(self, threads: int | None = None) -> _native.Input:
        request = self.main().native()
        request.check()
        try:
            return request.read(threads or self.options["threads"] or 0)
        except Error as error:
            # The line of a document that the caller never saw would only puzzle.
            if error.file in (own[0] for own in (*self.inputs, *self._files.values()) if type(own) is tuple):
                error.args = (str(error).replace(f"{error.file}:1:", f"{error.file}:", 1),)
                error.file = error.line = None
            raise

    def _statements(self, files: list[Any], are_kept: bool) -> dict[str, Any]:
        paths = [PurePath(file.name) for file in files if isinstance(file, File)]
        names = [name for path in paths for name in (path, path.name, path.stem)]
        frames = [file.name() for file in files if isinstance(file, _native.Frame)]
        starts = tuple(f"{name}:" for name in (*names, *frames))
        roles, rows = (self.options[name] or () for name in ("roles", "header_row"))
        return {
            "roles": [own for own in roles if own[0].startswith(starts) == are_kept],
            "header_row": [own for own in rows if own.startswith(starts) == are_kept],
        }


def request_of(question: Mapping[str, Any]) -> _native.Request:
    """A stored question's options. They go to whichever problem takes them, and solving says what applies."""
    options = {name: value for name, value in question.items() if value is not False or name == "spread"}
    if options.get("listing"):
        options["list"] = options.pop("k")
    request = Request("cut", [], options)
    takers = [SETTINGS[option][2] for item in request.options.items() for option, _ in _uses(*item)]
    request.problem = max(
        ("cut", "match", "assign"), key=lambda problem: sum(problem in own for own in takers)
    )
    return request.native()


def _held(what: str, given: Any) -> Any:
    if isinstance(given, File | _native.Frame) or (type(given) is tuple and isinstance(given[-1], bytes)):
        return given
    return file_of(path_text(what, given))


def file_of(path: Any) -> File:
    if isinstance(path, File):
        return path
    text = os.fsdecode(path)
    return File(os.fsencode(text).decode(errors="replace"), text if text == "-" else os.path.abspath(text))


def native_file(given: Any) -> Any:
    if not is_path(given):
        return given
    return given.name, given.path if given.content is None else given.content


def _uses(name: str, value: Any) -> Iterator[tuple[str, list[str]]]:
    """Each use of the option that an argument stands for, if there is one."""
    option = option_of(name, value)
    if name == "header":
        yield option, ["yes" if value else "no"]
    elif option in SETTINGS and SETTINGS[option][0] == "switch":
        yield option, []
    elif option in SETTINGS:
        for own in value if isinstance(value, list) else [value]:
            texts = list(map(str, own if isinstance(own, tuple) else [own]))
            yield option, ["=".join(texts)] if name in ("roles", "values") else texts
