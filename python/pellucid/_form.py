"""Binary quadratic forms, and the product of their classes."""

import operator
from collections.abc import Iterator
from dataclasses import dataclass
from typing import SupportsIndex

from . import _native, _question
from ._equivalence import equiv
from ._integer import shown
from ._steps import Steps

Matrix = tuple[tuple[int, int], tuple[int, int]]


@dataclass(frozen=True, init=False, repr=False)
class Form:
    """ax² + bxy + cy², from three integers, or from what `equiv` takes.

    `*` and `**` give a reduced form in the product of classes. `==` compares coefficients, and `is_equivalent` classes:
    an indefinite class has a whole cycle of reduced forms.

    >>> f = Form(2, 1, 5)
    >>> f * f, f**-1, f**4 == f**0
    (Form(3, 3, 4), Form(2, -1, 5), True)
    """

    __module__ = "pellucid"

    a: int
    b: int
    c: int

    def __init__(self, *given: object) -> None:
        coefficients = _native.coefficients(_question.form(given[0] if len(given) == 1 else given))
        vars(self).update(zip("abc", coefficients, strict=True))

    @classmethod
    def _of(cls, coefficients: tuple[int, int, int]) -> "Form":
        form = object.__new__(cls)
        vars(form).update(zip("abc", coefficients, strict=True))
        return form

    @property
    def _triple(self) -> tuple[int, int, int]:
        return self.a, self.b, self.c

    @property
    def discriminant(self) -> int:
        return self.b**2 - 4 * self.a * self.c

    def __iter__(self) -> Iterator[int]:
        return iter(self._triple)

    def __call__(self, x: int, y: int) -> int:
        return (self.a * x + self.b * y) * x + self.c * y * y

    def reduced(self) -> "Form":
        return self.reduction()[0]

    def reduction(self) -> "tuple[Form, Matrix]":
        """The reduced form G, and the rows (p, q) and (r, s) with F(px + qy, rx + sy) = G(x, y) and ps − qr = 1."""
        form, ((p, q), (r, s)) = _native.reduce(self._triple)
        return Form._of(form), ((p, q), (r, s))

    def __mul__(self, other: "Form") -> "Form":
        if not isinstance(other, Form):
            return NotImplemented
        return Form._of(_native.compose(self._triple, other._triple))

    def __pow__(self, exponent: SupportsIndex) -> "Form":
        return Form._of(_native.power(self._triple, operator.index(exponent)))

    def is_equivalent(self, other: object, *, timeout: float | None = None) -> bool:
        """Whether a matrix of determinant 1 takes it to the other. `equiv` also gives the matrix, and a proof."""
        return equiv(self, other, timeout=timeout).equivalent

    def steps(self, other: "Form | None" = None) -> Steps:
        """The working of its reduction, or of its composition with another."""
        return Steps(*_native.form_steps(self._triple, None if other is None else Form(other)._triple))

    def __repr__(self) -> str:
        return f"Form{shown(self._triple)}"
