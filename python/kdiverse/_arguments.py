"""Checks of callers' arguments, and telling what kind of object one is."""

import operator
import os
import sys
from array import array
from collections.abc import Iterable, Iterator, Mapping, MappingView, Sequence, Set
from typing import Any, TypeAlias

from ._errors import LimitError, refusal
from ._wording import shown

Path: TypeAlias = str | os.PathLike[str]

_COLUMNS = [
    ("numpy", "ndarray"),
    ("pandas", "Series"),
    ("pandas", "Index"),
    ("pandas.api.extensions", "ExtensionArray"),
    ("polars", "Series"),
    ("pyarrow", "Array"),
    ("pyarrow", "ChunkedArray"),
    ("pyarrow", "ListScalar"),
]


def is_a(value: object, module: str, name: str) -> bool:
    """``isinstance`` without importing: no object has a class from a module that is not loaded."""
    kind = getattr(sys.modules.get(module), name, None)
    return isinstance(kind, type) and isinstance(value, kind)


def is_array(value: object) -> bool:
    return is_a(value, "numpy", "ndarray")


def is_frame(value: object) -> bool:
    return is_a(value, "pandas", "DataFrame") or is_a(value, "polars", "DataFrame")


def is_sparse(value: object) -> bool:
    return is_a(value, "scipy.sparse", "spmatrix") or is_a(value, "scipy.sparse", "sparray")


def is_series(value: object) -> bool:
    return is_a(value, "pandas", "Series")


def is_mapping(value: object) -> bool:
    """One of SciPy's formats is a dict."""
    return (isinstance(value, Mapping) and not is_sparse(value)) or is_series(value)


def is_bool(value: object) -> bool:
    return isinstance(value, bool) or is_a(value, "numpy", "bool_")


def is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def is_table(value: object) -> bool:
    return is_path(value) or is_frame(value)


def is_blank(value: object) -> bool:
    """None, or whatever pandas fills a gap with."""
    pandas = sys.modules.get("pandas")
    if value is None or value is getattr(pandas, "NA", None) or value is getattr(pandas, "NaT", None):
        return True
    return (isinstance(value, float) or is_a(value, "numpy", "floating")) and value != value


def is_collection(value: object) -> bool:
    return (
        isinstance(value, Iterable) and not isinstance(value, str | bytes) and getattr(value, "ndim", 1) != 0
    )


def is_listing(value: object) -> bool:
    """Whether iterating it is known to give its items. A frame gives its titles or its columns."""
    return is_collection(value) and (
        isinstance(value, Sequence | Set | Iterator | MappingView | array)
        or any(is_a(value, module, name) for module, name in _COLUMNS)
    )


def type_name(value: object) -> str:
    kind = type(value)
    return f"{kind.__module__.split('.')[0]}.{kind.__name__}".removeprefix("builtins.")


def in_order(values: Any, what: str) -> list[Any]:
    """The items of a collection whose order means something."""
    if type(values) is list or type(values) is tuple:
        return list(values)
    if isinstance(values, set | frozenset):
        raise refusal(f"{what} must be a list, not {shown(values)}", "a set has no order")
    if not is_collection(values) or isinstance(values, Mapping) and not isinstance(values, Set):
        raise refusal(f"{what} must be a list, not {shown(values)}")
    if not is_listing(values):
        raise refusal(
            f"{what} must be a list, not a {type_name(values)}", "convert it to a list or a NumPy array"
        )
    # The libraries' own methods give Python's numbers and texts, and not wrappers of them.
    method = next((own for own in ("tolist", "to_pylist", "as_py") if hasattr(values, own)), None)
    return list(getattr(values, method)() or () if method else values)


def titles(given: Any) -> list[str] | None:
    """One title, or several."""
    return None if given is None else list(map(str, given if is_listing(given) else [given]))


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


def path_text(name: str, path: Any) -> str:
    if not is_path(path):
        raise refusal(f"{name} must be a path, not {shown(path)}")
    return os.fsdecode(path)


def refuse_unused(why: str, **options: object) -> None:
    """An option that would have no effect is a sign of a misunderstanding."""
    for name, value in options.items():
        if value is not None:
            raise refusal(f"{name}= {why}", "leave it out", {name: None})
