"""Checks of callers' arguments, and telling what kind of object one is."""

import operator
import os
import sys
from collections.abc import Iterable, Mapping, Set
from typing import Any, TypeAlias

from ._errors import LimitError, refusal
from ._wording import shown

Path: TypeAlias = str | os.PathLike[str]


def is_a(value: object, module: str, name: str) -> bool:
    """``isinstance`` without importing: no object has a class from a module that is not loaded."""
    kind = getattr(sys.modules.get(module), name, None)
    return isinstance(kind, type) and isinstance(value, kind)


def is_array(value: object) -> bool:
    return is_a(value, "numpy", "ndarray")


def is_frame(value: object) -> bool:
    return is_a(value, "pandas", "DataFrame")


def is_series(value: object) -> bool:
    return is_a(value, "pandas", "Series")


def is_bool(value: object) -> bool:
    return isinstance(value, bool) or is_a(value, "numpy", "bool_")


def is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def is_blank(value: object) -> bool:
    """None, or whatever pandas fills a gap with."""
    if value is None or is_a(value, "pandas.api.typing", "NAType"):
        return True
    return (isinstance(value, float) or is_a(value, "numpy", "floating")) and value != value


def is_collection(value: object) -> bool:
    return (
        isinstance(value, Iterable) and not isinstance(value, str | bytes) and getattr(value, "ndim", 1) != 0
    )


def in_order(values: Any, what: str) -> list[Any]:
    """The items of a collection whose order means something."""
    if not is_collection(values) or isinstance(values, Mapping | set | frozenset) or is_frame(values):
        why = "a set has no order" if isinstance(values, Set) else None
        raise refusal(f"{what} must be a list, not {shown(values)}", why)
    return list(values.tolist() if is_array(values) or is_series(values) else values)


def whole(name: str, value: Any, least: int, most: int = sys.maxsize) -> int:
    if is_bool(value) or not hasattr(type(value), "__index__") or is_collection(value) or value < least:
        raise refusal(f"{name} must be a whole number, from {least} up, not {shown(value)}")
    if value > most:
        raise LimitError(f"{name} is past the limit of {most}")
    return operator.index(value)


def flag(name: str, value: object) -> bool:
    if not is_bool(value):
        raise refusal(f"{name} must be True or False, not {shown(value)}")
    return bool(value)


def thread_count(threads: int | None) -> int:
    """Zero stands for all cores."""
    return 0 if threads is None else whole("threads", threads, 1, 1024)


def path_text(name: str, path: Any) -> str:
    if not is_path(path):
        raise refusal(f"{name} must be a path, not {shown(path)}")
    return os.fsdecode(path)


def refuse_unused(why: str, **options: object) -> None:
    """An option that would have no effect is a sign of a misunderstanding."""
    for name, value in options.items():
        if value is not None:
            raise refusal(f"{name}= {why}", "leave it out")
