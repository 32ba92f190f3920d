"""A question with its options, as plain data. The solver's state cannot be pickled, but this can, and restores it."""

from dataclasses import dataclass, fields
from typing import Any, NamedTuple

from . import _native
from ._errors import Undecided
from ._question import Engine, Part, Question


class Settings(NamedTuple):
    memory: int | None
    engine: Engine
    succinct: bool
    factors: tuple[int, ...] = ()
    prove_primes: bool = False
    test_limit: int | None = None

    def options(self) -> _native.Options:
        return _native.Options(
            self.memory, self.engine, list(self.factors), self.succinct, self.prove_primes, self.test_limit
        )


@dataclass
class Request:
    question: Question
    settings: Settings
    # The numbers that come out of one pickle share the work of solving it again.
    _solutions: _native.Solutions | None = None

    def problem(self) -> _native.Problem:
        return _native.Problem(self.question.parts, self.question.roles, self.question.given)

    def solutions(self, timeout: float | None) -> _native.Solutions:
        if self._solutions is None:
            self._solutions = _native.solve(self.problem(), self.settings.options(), timeout)
        return self._solutions

    def __getstate__(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self) if not field.name.startswith("_")}


@dataclass(frozen=True)
class Coordinate:
    """The value of one variable in one solution."""

    request: Request
    index: int
    name: str

    def value(self, timeout: float | None) -> _native.Value:
        solution = self.request.solutions(timeout).at(self.index, timeout)
        if solution is None:
            raise Undecided("internal error (a solution was not found again)", "internal")
        return dict(solution.values())[self.name]


@dataclass(frozen=True)
class Entry:
    """One entry of the matrix that takes a form to another."""

    forms: tuple[Part, Part]
    settings: Settings
    row: int
    column: int

    def value(self, timeout: float | None) -> _native.Value:
        _, rows, _, _ = _native.compare(*self.forms, self.settings.options(), timeout)
        if rows is None:
            raise Undecided("internal error (a matrix was not found again)", "internal")
        return rows[self.row][self.column]


@dataclass(frozen=True)
class OrderRequest:
    """A discriminant, or the number whose root makes a field."""

    number: int
    is_a_field: bool
    settings: Settings
    work: str | None

    def group(self, timeout: float | None) -> _native.ClassGroup:
        return _native.ClassGroup(self.number, self.is_a_field, self.settings.options(), self.work, timeout)


@dataclass(frozen=True)
class UnitCoordinate:
    """The x or the y of a fundamental unit."""

    request: OrderRequest
    axis: int

    def value(self, timeout: float | None) -> _native.Value:
        unit = self.request.group(timeout).unit()
        if unit is None:
            raise Undecided("internal error (a unit was not found again)", "internal")
        return unit[:2][self.axis]


# What a long number is, so that it can be found again.
Source = Coordinate | Entry | UnitCoordinate
