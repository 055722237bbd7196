"""Exceptions and warnings."""

import os
import sys
import warnings
from types import FrameType

from ._wording import as_arguments


class Error(Exception):
    """The base of every exception that kdiverse raises."""

    file: str | None = None
    """The file at fault, if there is one."""
    line: int | None = None
    """The line of that file, or the row of its sheet, from 1."""


class InputError(Error, ValueError):
    """The input or an argument is wrong or ambiguous."""


class LimitError(Error, OverflowError):
    """The input or the question is past a stated limit."""


class FileError(Error, OSError):
    """A file could not be read or written."""


class NoSolutionError(Error):
    """The problem is sound, but no solution exists or none meets the constraints."""


class InternalError(Error, RuntimeError):
    """An answer failed its own check. This is a fault in kdiverse."""


class InputWarning(UserWarning):
    """The answer may not be to the question that you meant."""


class Note(UserWarning):
    """Something was assumed and is very likely right, or is worth knowing about the answer."""


_CLASSES = {"input": InputError, "limit": LimitError, "file": FileError, "no solution": NoSolutionError}
_PACKAGE = os.path.dirname(__file__) + os.sep


def refusal(message: str, remedy: str | None = None) -> InputError:
    """An input error, laid out like those of the command line."""
    return InputError(message if remedy is None else f"{message}\n  help: {remedy}")


def warn(text: str, category: type[Warning] = InputWarning) -> None:
    """Warns at the caller's own line, however deep in the package this is called."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(text, category, stacklevel=level)


def from_native(kind: str, text: str, file: str | None, line: int | None, place: str | None) -> Error:
    """The extension calls this to make each of its exceptions."""
    start = len(file) if file and text.startswith(file) else 0
    error = _CLASSES.get(kind, InternalError)(
        (f"{place}: " if place else "") + text[:start] + as_arguments(text[start:])
    )
    error.file, error.line = file, line
    return error


def warn_from_native(text: str, is_note: bool) -> None:
    """The extension calls this with each of its notes and warnings."""
    warn(as_arguments(text), Note if is_note else InputWarning)
