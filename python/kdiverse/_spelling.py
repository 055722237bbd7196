"""A caller's objects as the text that a file would hold for them."""

import json
from collections.abc import Hashable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import Any

from ._amounts import spelled
from ._arguments import in_order, is_blank, is_bool, is_listing, is_series, type_name
from ._errors import InputError, refusal
from ._wording import shown

# A market, a side, an agent's record, its list and a tie in that.
_DEEPEST = 5


def is_hashable(value: object) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return True


def as_names(objects: Sequence[Any]) -> Sequence[Hashable]:
    """The objects behind an input's names. A text that only stood in for an object is no name."""
    if not isinstance(objects, range) and not is_hashable(tuple(objects)):
        value = next(own for own in objects if not is_hashable(own))
        raise refusal(
            f"a {type_name(value)} cannot be a name: {shown(value)}",
            "give each name its own row, as frame.explode does; or convert it to a text or a tuple",
        )
    return objects


class Spelling:
    """Gives each object one text, across all the tables of a call. A number's text is its digits."""

    def __init__(
        self, digits: int | None = None, agents: list[Any] | None = None, has_values: bool = False
    ) -> None:
        """Only a market has ``agents``. There, whatever is like a list is one, unless it is an agent."""
        self._digits, self._has_lists, self._has_values = digits, agents is not None, has_values
        self._agents = {own for own in agents or () if type(own) not in (str, int) and is_hashable(own)}
        self._texts: dict[Hashable, str] = {}
        self._taken: set[str] = set()
        self._mentioned: set[Hashable] = set()
        self._unreadable: list[Any] = []

    def mentioned(self) -> list[Any]:
        """The objects in the lists so far, and the keys of agents' own mappings."""
        return [*self._unreadable, *sorted(self._mentioned, key=lambda own: type(own) is str)]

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
        if self.knows(value):
            return self._texts[value]
        if self._is_list(value):
            # A set has no order, so all in it are tied.
            items = self._items([value] if isinstance(value, set | frozenset) else value, 2)
            text = json.dumps(items, ensure_ascii=False)
        elif not is_hashable(value):
            # It is refused only if it becomes a name. In a market, its printed form could pass for a list.
            text = f"{type_name(value)}_object" if self._has_lists else str(value)
        else:
            # Different objects that print alike stay apart.
            text = f"{value} #{len(self._texts)}" if str(value) in self._taken else str(value)
            self._taken.add(text)
        if is_hashable(value):
            self._texts[value] = text
        return text

    def document(self, name: str, value: Any) -> tuple[str, bytes]:
        """A mapping of lists as a JSON file."""
        plain = self._plain(value, _DEEPEST)
        return name, json.dumps(plain, ensure_ascii=False, separators=(",", ":")).encode(errors="replace")

    def _plain(self, value: Any, depth: int) -> Any:
        if type(value) is list:
            return self._items(value, 2)
        is_keyed = is_series(value) and (self._has_values or value.index.dtype.kind not in "iu")
        if depth and (is_keyed or isinstance(value, Mapping)):
            keys = list(value.keys())
            texts = self.texts(keys)
            self._mentioned.update(keys if depth < _DEEPEST else ())
            if len(set(texts)) < len(texts):
                raise refusal(f"two keys are the same as text in {shown(value)}", "keep one, or rename it")
            owns = (self._plain(own, depth - 1) for _, own in value.items())
            return dict(zip(texts, owns, strict=True))
        return self._items(value, 2) if self._is_list(value) else self.text(value) or None

    def _items(self, value: Any, depth: int) -> list[Any]:
        items = in_order(value, "an agent's preferences")
        if set(map(type, items)) <= {str, int}:
            self._mentioned.update(items)
            return items
        return [self._item(item, depth - 1) for item in items]

    def _item(self, item: Any, depth: int) -> Any:
        if not self._is_list(item):
            (self._mentioned.add if is_hashable(item) else self._unreadable.append)(item)
            return self.text(item) or None
        if not depth:
            raise refusal(f"a tie cannot hold the list {shown(item)}", "list its names in the tie itself")
        # A set's own order changes from run to run.
        return self._items(sorted(item, key=repr) if isinstance(item, set | frozenset) else item, depth)

    def _is_list(self, value: object) -> bool:
        return self._has_lists and is_listing(value) and not (is_hashable(value) and value in self._agents)
