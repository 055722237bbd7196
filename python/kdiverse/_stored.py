"""The stored form of families and results.

Pickles call ``kdiverse._stored.load`` with a version number and plain data, and name nothing else of
this package. Every release must open every earlier version: ``docs/python.md`` describes each.
"""

from typing import Any

from . import _native
from ._errors import InputError, refusal
from ._subjects import KINDS, Subject

VERSION = 1

_SUBJECT_FIELDS = ("settings", "threads", "tables", "files", "edges", "edge_keys")


def reduced(what: str, subject: Subject, **rest: Any) -> tuple[Any, ...]:
    """What ``__reduce__`` returns."""
    state = {name: getattr(subject, name) for name in _SUBJECT_FIELDS}
    return load, (
        VERSION,
        {"what": what, "kind": subject.kind, "input": subject.input.plain(), **state, **rest},
    )


def load(version: int, state: dict[str, Any]) -> Any:
    # Both of these import this module.
    from ._family import family_of
    from ._result import Result

    if version != VERSION:
        raise refusal(
            f"this pickle has format {version}, and kdiverse {_native.VERSION} reads formats up to {VERSION}",
            "upgrade kdiverse",
        )
    try:
        subject = KINDS[state["kind"]](
            _native.Input(state["input"]), **{key: state[key] for key in _SUBJECT_FIELDS}
        )
        if state["what"] == "family":
            return family_of(subject, state["constraints"])
        return Result(subject, state["question"], state["record"])
    except KeyError as error:
        raise InputError(f"this pickle is damaged: it lacks {error}") from None
