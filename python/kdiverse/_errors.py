"""Exceptions and warnings."""

import os
import sys
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from types import FrameType
from typing import Any, TypeAlias

from ._wording import Changes, arguments_of

# A sentence, and each change to the request that it offers.
Offers: TypeAlias = tuple[str, Sequence[Changes]]


@dataclass(frozen=True)
class Remedy:
    """One way to act on an error, a warning or a piece of advice."""

    sentence: str
    """The words that offer it, which may offer others too."""
    arguments: dict[str, Any]
    """The keyword arguments that carry it out. None takes one away. Roles and titles add to those given."""


class Error(Exception):
    """The base of every exception that kdiverse raises."""

    file: str | None = None
    """The file at fault, if there is one."""
    line: int | None = None
    """The line of that file, or the row of its sheet, from 1."""
    remedies: tuple[Remedy, ...] = ()
    """The changes to the call that its message offers."""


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

    remedies: tuple[Remedy, ...] = ()


class Note(UserWarning):
    """Something was assumed and is very likely right, or is worth knowing about the answer."""

    remedies: tuple[Remedy, ...] = ()


_CLASSES = {"input": InputError, "limit": LimitError, "file": FileError, "no solution": NoSolutionError}
_PACKAGE = os.path.dirname(__file__) + os.sep


def refusal(message: str, remedy: str | None = None, *ways: dict[str, Any]) -> InputError:
    """An input error, laid out like those of the command line. ``ways`` has the remedy's arguments."""
    error = InputError(message if remedy is None else f"{message}\n  help: {remedy}")
    error.remedies = tuple(Remedy(remedy or message, way) for way in ways)
    return error


def warn(
    text: str, category: type[InputWarning | Note] = InputWarning, *ways: dict[str, Any] | Remedy
) -> None:
    """Warns at the caller's own line, however deep in the package this is called."""
    warning = category(text)
    warning.remedies = tuple(way if isinstance(way, Remedy) else Remedy(text, way) for way in ways)
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(warning, stacklevel=level)


def remedies_of(offers: Offers | None) -> tuple[Remedy, ...]:
    sentence, ways = offers or ("", ())
    return tuple(Remedy(sentence, arguments_of(way)) for way in ways)


def from_native(kind: str, text: str, file: str | None, line: int | None, offers: Offers | None) -> Error:
    """The extension calls this to make each of its exceptions."""
    error = _CLASSES.get(kind, InternalError)(text)
    error.file, error.line, error.remedies = file, line, remedies_of(offers)
    return error


def warn_from_native(offers: Offers, is_note: bool) -> None:
    """The extension calls this with each of its notes and warnings."""
    warn(offers[0], Note if is_note else InputWarning, *remedies_of(offers))
