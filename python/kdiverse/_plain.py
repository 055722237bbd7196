"""The plain forms in which lists of numbers and of names cross to the extension."""

import sys
from array import array
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from ._errors import refusal, warn
from ._wording import listed, shown, suggestion


def packed(indices: Iterable[int]) -> bytes:
    """Four little-endian bytes for each."""
    words = array("I", list(indices))
    if sys.byteorder == "big":
        words.byteswap()
    return words.tobytes()


def packed_array(indices: Any) -> bytes:
    """The same for a NumPy array, in one copy."""
    return bytes(indices.astype("<u4", copy=False).tobytes())


def unpacked(data: bytes, code: str) -> Sequence[int]:
    """``code`` is "I" for indices and "Q" for keys."""
    words = array(code, data)
    if sys.byteorder == "big":
        words.byteswap()
    return words


def texts(objects: Sequence[Hashable]) -> list[str] | tuple[int, int]:
    """What reports call the objects. A run of numbers is its first and its length."""
    if isinstance(objects, range):
        return objects.start, len(objects)
    names = list(map(str, objects))
    if len(set(names)) == len(names):
        return names
    uses = Counter(names)
    alike = [value for value, name in zip(objects, names, strict=True) if uses[name] > 1]
    warn(f"some different objects print alike, and are kept apart: {listed(sorted(alike, key=str))}")
    return [repr(value) if uses[name] > 1 else name for value, name in zip(objects, names, strict=True)]


class Numbering:
    """Finds the position of a caller's object. ``noun`` says what they are, for messages."""

    def __init__(self, objects: Sequence[Hashable], noun: str) -> None:
        self.objects, self.noun = objects, noun
        try:
            self.positions: dict[Any, int] = dict(zip(objects, range(len(objects)), strict=True))
        except TypeError as error:
            raise refusal(f"each {noun} must be hashable: {error}") from None
        if len(self.positions) < len(objects):
            repeated = next(value for value, uses in Counter(objects).items() if uses > 1)
            raise refusal(
                f"the {noun} {shown(repeated)} is given twice", "keep one, or name the two differently"
            )

    def get(self, value: object) -> int | None:
        try:
            return self.positions.get(value)
        except TypeError:
            return None

    def find(self, value: object) -> int:
        position = self.get(value)
        if position is None:
            raise refusal(f"there is no {self.noun} {shown(value)}", suggestion(value, self.objects))
        return position
