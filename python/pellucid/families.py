"""The whole solution set as rules. `as_sympy` needs SymPy, and nothing else here does."""

import dataclasses
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ._integer import shown

__all__ = [
    "Compact",
    "Conic",
    "Everything",
    "Families",
    "Family",
    "Finite",
    "Line",
    "Parametric",
    "Point",
    "Polynomial",
    "Recurrence",
]

_Pair = tuple[int, int]
_Triple = tuple[int, int, int]


@dataclass(frozen=True, repr=False)
class Family:
    """A set of solutions."""

    def __repr__(self) -> str:
        fields = (f"{field.name}={shown(getattr(self, field.name))}" for field in dataclasses.fields(self))
        return f"{type(self).__name__}({', '.join(fields)})"


class Families(list[Family]):
    """No two of them share a solution, but for the points in which two lines or conics of rational points meet."""

    complete: bool
    """Whether they hold every solution. If not, ask with a higher limit."""

    def __init__(self, families: Iterable[Family], complete: bool) -> None:
        super().__init__(families)
        self.complete = complete

    def __repr__(self) -> str:
        return super().__repr__() + ("" if self.complete else " and more")


@dataclass(frozen=True, repr=False)
class Finite(Family):
    points: list[_Pair]


@dataclass(frozen=True, repr=False)
class Everything(Family):
    """Every pair that meets the conditions of an alternative whose equation is 0 = 0."""


@dataclass(frozen=True, repr=False)
class Parametric(Family):
    """A solution for each integer t in the ranges."""

    t: list[tuple[int | None, int | None]]
    """Ranges that include their ends. `None` is an infinite end."""

    def as_sympy(self, t: Any = None) -> tuple[Any, Any]:
        """x and y in a symbol, which is an integer called t unless one is given; or at a number."""
        import sympy

        x, y = self._at(sympy, sympy.Symbol("t", integer=True) if t is None else sympy.sympify(t))
        return (sympy.expand(x), sympy.expand(y)) if isinstance(t, int) else (x, y)

    def _at(self, sympy: Any, t: Any) -> Iterable[Any]:
        raise NotImplementedError


@dataclass(frozen=True, repr=False)
class Polynomial(Parametric):
    """`x` and `y` are the coefficients of 1, t and t²."""

    x: _Triple
    y: _Triple

    def _at(self, sympy: Any, t: Any) -> Iterable[Any]:
        return (constant + linear * t + square * t**2 for constant, linear, square in (self.x, self.y))


@dataclass(frozen=True, repr=False)
class Recurrence(Parametric):
    """`seeds` are the points at t = 0 and 1, and p(t + 1) = trace·p(t) − p(t − 1) + constant, in both directions."""

    seeds: tuple[_Pair, _Pair]
    trace: int
    constant: _Pair
    step: tuple[_Triple, _Triple] | None
    """The same rule as two rows to apply to (x, y, 1), where those are integral."""

    def _at(self, sympy: Any, t: Any) -> Iterable[Any]:
        square = self.trace**2 - 4
        root = sympy.sqrt(square)
        powers = _powers((self.trace + root) / 2, (self.trace - root) / 2, 1, t)
        for first, second, constant in zip(*self.seeds, self.constant, strict=True):
            centre = sympy.Rational(constant, 2 - self.trace)
            mean, spread = (first - centre) / 2, (second - centre - self.trace * (first - centre) / 2) * root / square
            yield centre + (mean + spread) * powers[0] + (mean - spread) * powers[1]


@dataclass(frozen=True, repr=False)
class Compact(Parametric):
    """A recurrence whose trace would pass 10,000 digits.

    With (A + B√discriminant)/2 = base·unit^(k₀ + k₁t) for `exponent` = (k₀, k₁), the `rows` for x and y are applied to
    (A, B, 1) and divided by `denominator`.
    """

    discriminant: int
    unit: _Pair | None
    """The A and B of the fundamental unit, unless it is too long to write as well."""
    base: _Pair | None
    regulator: str
    """The logarithm of the unit, in decimal."""
    exponent: _Pair
    rows: tuple[_Triple, _Triple]
    denominator: int
    ideal: _Pair | None = None
    """The base is scale·γ, where γ > 0 generates the ideal [a, (b - √discriminant)/2] for this (a, b).

    This and the next two are `None` only in an instance that was made without them.
    """
    log_generator: str | None = None
    """The logarithm of γ, in decimal. It tells γ from the ideal's other generators."""
    scale: int | None = None

    def _at(self, sympy: Any, t: Any) -> Iterable[Any]:
        if self.unit is None or self.base is None:
            raise ValueError("this family is built on a number of over 10,000 digits, and has no formula to write")
        root, (a, b), (u, v) = sympy.sqrt(self.discriminant), self.base, self.unit
        norm = (u * u - self.discriminant * v * v) // 4
        powers = _powers((u + v * root) / 2, (u - v * root) / 2, norm, self.exponent[0] + self.exponent[1] * t)
        number, conjugate = (a + b * root) / 2 * powers[0], (a - b * root) / 2 * powers[1]
        whole, surd = number + conjugate, (number - conjugate) * root / self.discriminant
        return ((p * whole + q * surd + k) / self.denominator for p, q, k in self.rows)


@dataclass(frozen=True, repr=False)
class Point(Family):
    """Outside the integers, a point has three coordinates: a triple, or x and y over their denominator."""

    coordinates: _Triple


@dataclass(frozen=True, repr=False)
class Line(Family):
    """The points whose coordinates give 0 with the coefficients `equation`. Each is s·u + t·v, for (u, v) = `basis`."""

    equation: _Triple
    basis: tuple[_Triple, _Triple]

    def at(self, s: Any, t: Any) -> tuple[Any, ...]:
        """The three coordinates, at integers or at SymPy's symbols."""
        return tuple(s * u + t * v for u, v in zip(*self.basis, strict=True))


@dataclass(frozen=True, repr=False)
class Conic(Family):
    """Every point of a smooth conic. Each coordinate is ps² + qst + rt², for its row of `forms`."""

    forms: tuple[_Triple, _Triple, _Triple]
    common_factor: int
    """At coprime s and t, the gcd of the three values divides this."""

    def at(self, s: Any, t: Any) -> tuple[Any, ...]:
        """The three coordinates with their common factor, at integers or at SymPy's symbols."""
        return tuple(p * s**2 + q * s * t + r * t**2 for p, q, r in self.forms)


def _powers(unit: Any, conjugate: Any, norm: int, exponent: Any) -> tuple[Any, Any]:
    """Of a unit and its conjugate. SymPy would leave a negative power as a fraction, and expand a long one slowly."""
    if not exponent.is_Integer:
        return unit**exponent, conjugate**exponent
    bases = (norm * conjugate, norm * unit) if exponent < 0 else (unit, conjugate)
    first, second = unit**0, unit**0
    for bit in f"{abs(int(exponent)):b}":
        first, second = (
            (power * power * base ** int(bit)).expand() for power, base in zip((first, second), bases, strict=True)
        )
    return first, second
