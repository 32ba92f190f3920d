"""Class groups, regulators and fundamental units."""

import functools
import operator
import os
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, NamedTuple, SupportsIndex

from . import _native
from ._certificate import Certificate
from ._form import Form
from ._integer import Huge, integer
from ._question import Engine
from ._request import OrderRequest, Settings, UnitCoordinate

MOST_DIGITS = 1_000_000


class Unit(NamedTuple):
    """(x + y√Δ)/2."""

    x: int | Huge
    y: int | Huge
    norm: int


@dataclass(frozen=True)
class ClassGroup:
    """The ideal classes of an order. It is the solver's word: a class number has no certificate.

    In a real order, Form(a, b, c) and Form(-a, b, -c) stand for the same ideal class.
    """

    __module__ = "pellucid"

    discriminant: int
    conductor: int
    class_number: int
    narrow_class_number: int
    """The number of classes of forms; of positive forms, if the order is imaginary."""
    structure: tuple[int, ...]
    """The invariant factors, greatest first."""
    generators: tuple[Form, ...]
    unit: Unit | None = field(compare=False)
    """The least unit above 1 in a real order."""
    assumes_grh: bool
    assumes_probable_primes: bool
    _request: OrderRequest = field(compare=False, repr=False)
    _timeout: float | None = field(compare=False, repr=False)

    @functools.cached_property
    def _group(self) -> _native.ClassGroup:
        """Only one that comes from a pickle has to find it."""
        return self._request.group(self._timeout)

    def __getstate__(self) -> dict[str, Any]:
        return {name: part for name, part in vars(self).items() if name != "_group"}

    def regulator(self, digits: int = 30) -> Decimal | None:
        """The unit's logarithm, to so many significant digits, or to its whole part if that is longer."""
        if not 1 <= digits <= MOST_DIGITS:
            raise ValueError(f"the digits must be from 1 to the limit of {MOST_DIGITS:,}")
        text = self._group.regulator(digits, self._timeout)
        return None if text is None else Decimal(text)

    def prove_unit(self) -> Certificate | None:
        """A checked proof that the unit is fundamental, if one is affordable."""
        proof = self._group.certificate(self._timeout)
        return None if proof is None else Certificate._of(proof)

    def forms(self) -> list[Form]:
        """A reduced form of each class under proper equivalence, the principal one first."""
        return [Form._of(form) for form, _ in self._group.forms(self._timeout)]

    def cycles(self) -> list[list[Form]] | None:
        """All the reduced forms of each such class in a real order, unless there are over about 100,000."""
        cycles = [list(map(Form._of, cycle)) for _, cycle in self._group.forms(self._timeout) if cycle]
        return cycles or None


def class_group(
    discriminant: SupportsIndex | None = None,
    *,
    field: SupportsIndex | None = None,
    timeout: float | None = None,
    memory: int | None = None,
    engine: Engine = "auto",
    factors: tuple[int, ...] = (),
    work: str | os.PathLike[str] | None = None,
) -> ClassGroup:
    """Of the order of a discriminant, or the ring of integers of ℚ(√field). The folder `work` keeps a long run."""
    given = [operator.index(number) for number in (discriminant, field) if number is not None]
    if len(given) != 1:
        raise TypeError("give either a discriminant or `field`")
    settings = Settings(memory, engine, False, tuple(factors))
    request = OrderRequest(given[0], field is not None, settings, None if work is None else os.fspath(work))
    native = request.group(timeout)
    unit = None
    if (known := native.unit()) is not None:
        sources = UnitCoordinate(request, 0), UnitCoordinate(request, 1)
        x, y = (integer(value, source, source, timeout) for value, source in zip(known[:2], sources, strict=True))
        unit = Unit(x, y, known[2])
    found, conductor, class_number, narrow = native.numbers()
    cyclic = native.factors()
    structure, generators = tuple(order for order, _ in cyclic), tuple(Form._of(form) for _, form in cyclic)
    group = ClassGroup(
        found, conductor, class_number, narrow, structure, generators, unit, *native.assumptions(), request, timeout
    )
    vars(group)["_group"] = native
    return group
