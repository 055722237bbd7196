"""A caller's objects as the text that a file would hold for them."""

import json
from collections.abc import Hashable
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import Any

from ._amounts import spelled
from ._arguments import in_order, is_array, is_blank, is_bool, is_mapping
from ._errors import InputError, refusal
from ._wording import shown

# A side, an agent's record, its list and a tie in that.
_DEEPEST = 4


def is_hashable(value: object) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return True


class Spelling:
    """Gives each object one text, across all the tables of a call. A number's text is its digits."""

    def __init__(self, digits: int | None = None, agents: list[Any] | None = None) -> None:
        """In a market, a tuple or a frozen set is a list unless it is among the ``agents``."""
        self._digits = digits
        self._has_lists = agents is not None
        is_plain = set(map(type, agents or ())) <= {str, int}
        self._compound_agents = (
            set()
            if is_plain
            else {own for own in agents or () if isinstance(own, tuple | frozenset) and is_hashable(own)}
        )
        self._texts: dict[Hashable, str] = {}
        self._taken: set[str] = set()

    def knows(self, value: object) -> bool:
        return is_hashable(value) and value in self._texts

    def texts(self, values: list[Any]) -> list[str]:
        kinds = set(map(type, values))
        if kinds <= {str}:
            return values
        return list(map(str if kinds <= {str, int} else self.text, values))

    def text(self, value: Any) -> str:
        if isinstance(value, str):
            return str.__str__(value)
        if is_blank(value):
            return ""
        if is_bool(value):
            return str(value)
        if isinstance(value, Integral):
            return str(int(value))
        if isinstance(value, Fraction):
            try:
                return format(Decimal(spelled(value, "number", self._digits)), "f")
            except InputError:
                return str(value)
        if isinstance(value, Real | Decimal):
            return str(value).removesuffix(".0")
        if self._is_list(value):
            return json.dumps(self.plain(value, 2), ensure_ascii=False)
        return self._texts.get(value) or self._register(value) if is_hashable(value) else str(value)

    def document(self, name: str, value: Any) -> tuple[str, bytes]:
        """A mapping of lists as a JSON file."""
        plain = self.plain(value, _DEEPEST + 1)
        return name, json.dumps(plain, ensure_ascii=False, separators=(",", ":")).encode(errors="replace")

    def plain(self, value: Any, depth: int) -> Any:
        if depth and is_mapping(value):
            plain = {self.text(key): self.plain(own, depth - 1) for key, own in value.items()}
            if len(plain) < len(value):
                raise refusal(f"two keys are the same as text in {shown(value)}", "keep one, or rename it")
            return plain
        if depth and self._is_list(value):
            items = in_order(value, "an agent's preferences")
            if set(map(type, items)) <= {str, int}:
                return items
            # A set inside a list is a tie, and its own order changes from run to run.
            ties = (sorted(item, key=repr) if self._is_set(item) else item for item in items)
            return [self.plain(item, depth - 1) for item in ties]
        return None if is_blank(value) else shown(value) if self._is_list(value) else self.text(value)

    def _is_set(self, value: object) -> bool:
        return isinstance(value, set | frozenset) and self._is_list(value)

    def _is_list(self, value: object) -> bool:
        if isinstance(value, tuple | frozenset):
            return self._has_lists and not (is_hashable(value) and value in self._compound_agents)
        return self._has_lists and (isinstance(value, list | set | range) or is_array(value))

    def _register(self, value: Hashable) -> str:
        text = str(value)
        if text in self._taken:
            # Different objects that print alike stay apart.
            text = f"{text} #{len(self._texts)}"
        else:
            self._taken.add(text)
        self._texts[value] = text
        return text
