"""Scores, costs or ranks in a caller's own mappings and arrays, as the order that they give."""

from collections.abc import Hashable, Mapping
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from itertools import groupby
from numbers import Real
from typing import Any

from ._arguments import is_blank, is_bool
from ._errors import refusal
from ._plain import Numbering, packed_array
from ._wording import shown


class Scale:
    """How numbers order partners. ``unacceptable`` spells a number or a gap, or stands for itself."""

    def __init__(self, noun: str, unacceptable: str | None) -> None:
        self._noun, self._word = noun, unacceptable
        self._rules_out_gaps = unacceptable is not None and unacceptable.lower() in ("", "nan")
        self._exact: Decimal | None = None
        self._number: int | float | None = None
        try:
            if unacceptable and not (exact := Decimal(unacceptable)).is_nan():
                is_whole = exact.is_finite() and abs(exact.adjusted()) < 40 and exact == int(exact)
                self._exact, self._number = exact, int(exact) if is_whole else float(exact)
        except InvalidOperation:
            pass

    def tiers(self, agent: Hashable, values: Mapping[Any, Any]) -> list[list[Any]]:
        """An agent's partners, best first. Those with equal values are a tie, and keep their order."""
        kept = [(partner, value) for partner, value in values.items() if not self._is_ruled_out(value)]
        for partner, value in kept:
            if is_bool(value) or not isinstance(value, Real | Decimal) or value != value:
                raise self._unusable(agent, partner, value)
        kept.sort(key=lambda entry: entry[1], reverse=self._noun == "score")
        return [[partner for partner, _ in tier] for _, tier in groupby(kept, lambda entry: entry[1])]

    def lists(self, cells: Any, others: Numbering) -> dict[str, bytes]:
        """The same for every row of an array of numbers, in the plain form of a side."""
        import numpy

        cells = numpy.asarray(cells)
        if not self._rules_out_gaps and (cells != cells).any():
            row, column = numpy.argwhere(cells != cells)[0].tolist()
            raise self._unusable(row, column, float("nan"))
        # Both reverse the order and keep equal values in theirs; negating integers could overflow.
        keys = cells if self._noun != "score" else -cells if cells.dtype.kind == "f" else ~cells
        order = keys.argsort(axis=1, kind="stable")
        ordered = numpy.take_along_axis(cells, order, axis=1)
        kept = ordered == ordered if self._number is None else ordered != self._number
        tied = numpy.zeros(cells.shape, bool)
        tied[:, 1:] = ordered[:, 1:] == ordered[:, :-1]
        partners = numpy.array(list(map(others.find, range(cells.shape[1]))), "u4")
        return {
            "starts": packed_array(numpy.concatenate([[0], kept.sum(axis=1).cumsum()])),
            "partners": packed_array(partners[order[kept]]),
            "tied": tied[kept].tobytes(),
        }

    def _is_ruled_out(self, value: Any) -> bool:
        if type(value) is not int and is_blank(value):
            return value is None or self._rules_out_gaps
        if isinstance(value, str):
            return value.strip() == self._word
        ruled_out = self._exact if isinstance(value, Decimal | Fraction) else self._number
        return isinstance(value, Real | Decimal) and value == ruled_out

    def _unusable(self, agent: Any, partner: Any, value: Any) -> Exception:
        message = (
            f"the {self._noun} {shown(value)} that {shown(agent)} gives {shown(partner)} is not a number"
        )
        if not is_blank(value):
            return refusal(
                message, "give words their numbers with values=" if isinstance(value, str) else None
            )
        remedy = 'if a gap rules the pair out, pass unacceptable=float("nan")'
        return refusal(message, remedy, {"unacceptable": float("nan")})
