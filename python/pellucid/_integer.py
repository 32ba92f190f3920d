"""Integers that are too long for Python to print."""

import functools
import operator
import re
import sys
from collections.abc import Hashable
from fractions import Fraction
from typing import Any, SupportsIndex

from . import _native
from ._errors import Undecided
from ._request import Source

# Python refuses to print a longer int.
PRINTABLE_DIGITS = 4300
SHOWN_DIGITS = 200


@functools.total_ordering
class Huge:
    """An integer of more than 4,300 digits. `%` is quick at any length, and `int()` works up to 200 million digits.

    A pickle holds its length, its ends and its question, which is solved again at the first `%` or `int()`.
    """

    __module__ = "pellucid"

    negative: bool
    digits: int
    """The exact length in decimal."""
    leading: str
    """The first 20 digits, never rounded."""
    trailing: str

    def __init__(self, value: _native.Value, origin: Hashable, source: Source, timeout: float | None) -> None:
        self._value, self._origin, self._source, self._timeout = value, origin, source, timeout
        self.negative, self.digits, self.leading, self.trailing = value.shape()

    @functools.cached_property
    def _value(self) -> _native.Value:
        """Only one that comes from a pickle has to find it."""
        value = self._source.value(self._timeout)
        if value.shape() != (self.negative, self.digits, self.leading, self.trailing):
            raise Undecided("internal error (solving again gave another number)", "internal")
        return value

    def __getstate__(self) -> dict[str, Any]:
        return {name: part for name, part in vars(self).items() if name != "_value"}

    def __copy__(self) -> "Huge":
        return self

    def __deepcopy__(self, memo: object) -> "Huge":
        return self

    def __int__(self) -> int:
        return self._value.expand(self._timeout)

    def __index__(self) -> int:
        return int(self)

    def __mod__(self, modulus: SupportsIndex) -> int:
        if operator.index(modulus) == 0:
            raise ZeroDivisionError("integer modulo by zero")
        return self._value.modulo(operator.index(modulus), self._timeout)

    def __hash__(self) -> int:
        # That of the int, which Python defines by a remainder.
        return hash(self % (-sys.hash_info.modulus if self.negative else sys.hash_info.modulus))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Huge | int):
            return NotImplemented
        if isinstance(other, Huge) and other._origin == self._origin:
            return True
        return hash(self) == hash(other) and self._compared(other) == 0

    def __lt__(self, other: "Huge | int") -> bool:
        return self._compared(other) < 0 if isinstance(other, Huge | int) else NotImplemented

    def _compared(self, other: "Huge | int") -> int:
        """Has the sign of the difference. Nothing is written out unless the two begin alike."""
        sign = -1 if self.negative else 1
        if isinstance(other, Huge):
            if other._origin == self._origin:
                return 0
            if other.negative != self.negative:
                return sign
            own, others = (self.digits, self.leading), (other.digits, other.leading)
            if own != others:
                return sign if own > others else -sign
        elif other.bit_length() < 3 * (self.digits - 1):
            return sign
        return int(self) - int(other)

    def __repr__(self) -> str:
        return f"{'-' * self.negative}{self.leading}…{self.trailing} ({_grouped(self.digits)} digits)"


def integer(value: _native.Value, origin: Hashable, source: Source, timeout: float | None) -> int | Huge:
    """`origin` says which number it is, so that two with the same are equal without being written out."""
    short = value.within(PRINTABLE_DIGITS)
    return Huge(value, origin, source, timeout) if short is None else short


def _grouped(count: int) -> str:
    digits = _native.decimal(count)
    return shortened(digits) if len(digits) > SHOWN_DIGITS else f"{count:,}"


def shortened(text: str) -> str:
    """The text, with only the ends of each long number."""
    return re.sub(
        rf"\d{{{SHOWN_DIGITS + 1},}}", lambda run: f"{run[0][:20]}…{run[0][-20:]} ({len(run[0]):,} digits)", text
    )


def shown(value: object) -> str:
    """As `repr`, but safe and short for long ints, also within tuples and lists."""
    if isinstance(value, tuple | list):
        items = ", ".join(map(shown, value))
        return f"[{items}]" if isinstance(value, list) else f"({items})"
    if isinstance(value, Fraction):
        return shown(value.numerator) + ("" if value.denominator == 1 else f"/{shown(value.denominator)}")
    return shortened(_native.decimal(value)) if type(value) is int else repr(value)
