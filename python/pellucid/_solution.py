"""One solution."""

from fractions import Fraction
from typing import TYPE_CHECKING, Any

from . import _native
from ._certificate import Certificate
from ._integer import PRINTABLE_DIGITS, Huge, integer, shown
from ._request import Coordinate

if TYPE_CHECKING:
    from typing_extensions import Self

    from ._answer import Answer


class Solution(tuple[Any, ...]):
    """The pair (x, y), or the triple (x, y, z). Its certificate has been checked.

    Each is an `int` or a `Huge`, or over the rationals a `Fraction`.
    """

    __module__ = "pellucid"

    values: dict[str, Any]
    """Every variable by its own name, the eliminated ones too."""
    # The certificate is made when it is asked for.
    _proof: _native.Solution | Certificate

    @classmethod
    def _of(cls, found: _native.Solution, answer: "Answer", index: int) -> "Self":
        if answer.over == "rationals":
            x, y, denominator = (value.expand(answer.timeout) for _, value in found.values())
            point = cls((Fraction(x, denominator), Fraction(y, denominator)))
            point.values, point._proof = dict(zip(answer.variables, point, strict=True)), found
            return point
        pair = found.within(PRINTABLE_DIGITS)
        values: dict[str, int | Huge] = dict(zip(answer.variables, pair or (), strict=False))
        for place, (name, value) in enumerate(() if pair else found.values()):
            # The problem lacks the filters, and may not say how a third variable follows from x and y.
            origin = (answer.problem if place < 2 and not answer.filters else answer.statement, index, name)
            source = Coordinate(answer._request, index, name)
            values[answer._names.get(name, name)] = integer(value, origin, source, answer.timeout)
        solution = cls(pair or list(values.values())[: 3 if answer.over == "triples" else 2])
        solution.values, solution._proof = values, found
        return solution

    @property
    def x(self) -> Any:
        """The first variable, whatever its name."""
        return self[0]

    @property
    def y(self) -> Any:
        return self[1]

    @property
    def z(self) -> Any:
        """The third variable of a triple."""
        if len(self) < 3:
            raise AttributeError("only a triple has z; `values` has any eliminated variable")
        return self[2]

    @property
    def certificate(self) -> Certificate:
        """The proof that this is a solution. `Answer.prove` also proves that none comes before it."""
        return self._proof if isinstance(self._proof, Certificate) else Certificate._of(self._proof.certificate())

    def __reduce__(self) -> tuple[Any, ...]:
        return Solution, (tuple(self),), {"values": self.values, "_proof": self.certificate}

    def __repr__(self) -> str:
        return f"Solution({', '.join(f'{name}={shown(value)}' for name, value in self.values.items())})"
