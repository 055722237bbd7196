"""Callers' numbers as exact decimals, and back."""

import math
import numbers
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

from . import _native
from ._arguments import is_a, is_array, is_bool
from ._errors import InputError, LimitError, refusal
from ._wording import shown

Exact: TypeAlias = int | Decimal
Number: TypeAlias = int | float | Decimal | Fraction
Packed: TypeAlias = tuple[int, int, bytes]

MOST_PLACES = 400


def spelled(value: Any, noun: str, digits: int | None = None) -> str:
    """A number's decimal digits. A float's are the fewest that read back as it, at its own width."""
    if isinstance(value, float):
        return repr(float(value))
    if isinstance(value, Decimal) or is_a(value, "numpy", "floating"):
        return str(value)
    if is_bool(value) or is_a(value, "numpy", "timedelta64") or not isinstance(value, numbers.Rational):
        remedy = "convert it with int, float or Decimal" if isinstance(value, str) or is_bool(value) else None
        raise refusal(f"the {noun} {shown(value)} is not a number", remedy)
    fraction = Fraction(int(value.numerator), int(value.denominator))
    if abs(fraction) >= 1 << 128:
        raise LimitError(f"a {noun} is past the limit of 128 bits")
    # A denominator of only twos and fives divides ten to the power of its length in bits.
    places = min(fraction.denominator.bit_length() - 1, MOST_PLACES)
    if 10**places % fraction.denominator:
        if digits is None:
            raise refusal(
                f"the {noun} {shown(value)} has no exact decimal",
                "multiply all by a common denominator, or round them",
            )
        # One more place than is kept decides the rounding.
        places = digits + 1
    return f"{math.trunc(fraction * 10**places)}e-{places}" if places else str(fraction)


def share(value: Any, name: str) -> str:
    """A number, or a text such as "10%", as the extension reads it."""
    if isinstance(value, str):
        return value
    return (
        "inf"
        if isinstance(value, float) and value == math.inf
        else format(Decimal(spelled(value, name)), "f")
    )


def amounts(
    values: Any,
    noun: str,
    place: Callable[[int], str],
    digits: int | None = None,
    default: Number | None = None,
    reads_text: bool = False,
) -> Packed:
    """Scales a list or an array. ``place`` words an index, and ``default`` stands in for None."""
    if is_array(values) and values.dtype.kind in "iuf" and not is_a(values, "numpy.ma", "MaskedArray"):
        kind = values.dtype.kind + (str(values.dtype.itemsize) if values.dtype.kind == "f" else "8")
        if kind in ("f4", "f8", "i8", "u8"):
            data = values.astype("<" + kind, copy=False).tobytes()
            return _native.amounts_of_array(data, kind, noun, digits, place)
    values = values if type(values) is list else list(values)
    if default is not None:
        values = [default if value is None else value for value in values]

    def spell(index: int) -> str:
        if values[index] is None:
            remedy = "give every edge one, or pass default_capacity=" if noun == "capacity" else None
            raise refusal(f"{place(index)}: the {noun} is missing", remedy)
        if reads_text and isinstance(values[index], str):
            return str(values[index].strip())
        try:
            return spelled(values[index], noun, digits)
        except (InputError, LimitError) as error:
            raise type(error)(f"{place(index)}: {error}") from None

    return _native.amounts_of_objects(values, spell, noun, digits, place)


def exact(digits: str) -> Exact:
    """An int if it is whole, and else a Decimal."""
    return Decimal(digits) if "." in digits else int(digits)


def exact_units(units: int, scale: int) -> Exact:
    """The same for ``units`` times ten to the power of ``-scale``."""
    while scale and units % 10 == 0:
        units, scale = units // 10, scale - 1
    return Decimal(f"{units}e-{scale}") if scale else units


def for_file(value: Any, noun: str, digits: int | None = None) -> str:
    """A number without a decimal mark, so that it means the same whichever mark a file uses."""
    number = Decimal(spelled(value, noun, digits))
    if not number.is_finite():
        return str(float(number))
    sign, figures, exponent = number.as_tuple()
    return "-" * sign + "".join(map(str, figures)) + (f"e{exponent}" if exponent else "")
