"""Proper equivalence of two quadratic forms."""

from dataclasses import dataclass, field

from . import _native, _question
from ._certificate import Certificate
from ._integer import Huge, integer
from ._request import Entry, Settings
from ._steps import Steps

Row = tuple[int | Huge, int | Huge]


@dataclass(frozen=True)
class Equivalence:
    """True if the forms are properly equivalent."""

    equivalent: bool
    matrix: tuple[Row, Row] | None
    """The rows (p, q) and (r, s), with F₁(px + qy, rx + sy) = F₂(x, y) and ps − qr = 1."""
    certificate: Certificate | None
    """It has been checked. Only a "no" can lack one, and only then can the next two be true."""
    assumes_grh: bool
    assumes_probable_primes: bool
    _asked: tuple[_question.Part, _question.Part, Settings] | None = field(default=None, compare=False, repr=False)

    def steps(self, *, timeout: float | None = None) -> Steps:
        """A worked solution."""
        if self._asked is None:
            raise ValueError("this does not come from `equiv`, so its forms are not known")
        first, second, settings = self._asked
        return Steps(*_native.comparison_steps(first, second, settings.options(), timeout))

    def __bool__(self) -> bool:
        return self.equivalent


def equiv(
    first: object,
    second: object,
    *,
    timeout: float | None = None,
    memory: int | None = None,
    engine: _question.Engine = "auto",
    succinct: bool = False,
) -> Equivalence:
    """Compares two forms ax² + bxy + cy², each given as (a, b, c), as text, or as a SymPy expression."""
    forms = _question.form(first), _question.form(second)
    settings = Settings(memory, engine, succinct)
    equivalent, rows, proof, assumptions = _native.compare(*forms, settings.options(), timeout)
    matrix = None
    if rows is not None:
        entries = (Entry(forms, settings, row, column) for row in (0, 1) for column in (0, 1))
        p, q, r, s = (integer(rows[entry.row][entry.column], entry, entry, timeout) for entry in entries)
        matrix = (p, q), (r, s)
    return Equivalence(
        equivalent, matrix, None if proof is None else Certificate._of(proof), *assumptions, (*forms, settings)
    )
