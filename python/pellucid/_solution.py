"""One solution."""

from collections.abc import Hashable, Mapping
from typing import TYPE_CHECKING

from . import _native
from ._certificate import Certificate
from ._integer import Huge, integer, shown

if TYPE_CHECKING:
    from typing_extensions import Self


class Solution(tuple[int | Huge, int | Huge]):
    """The pair (x, y). Its certificate has been checked."""

    __module__ = "pellucid"

    values: dict[str, int | Huge]
    """Every variable by its own name, the eliminated ones too."""
    _found: _native.Solution

    @classmethod
    def _of(cls, found: _native.Solution, origin: Hashable, names: Mapping[str, str], timeout: float | None) -> "Self":
        values = {names.get(name, name): integer(value, (origin, name), timeout) for name, value in found.values()}
        solution = cls(list(values.values())[:2])
        solution.values, solution._found = values, found
        return solution

    @property
    def x(self) -> int | Huge:
        """The first variable, whatever its name."""
        return self[0]

    @property
    def y(self) -> int | Huge:
        return self[1]

    @property
    def certificate(self) -> Certificate:
        """The proof that this is a solution. `Answer.prove` also proves that none comes before it."""
        return Certificate._of(self._found.certificate())

    def __reduce__(self) -> tuple[type[tuple[int, ...]], tuple[list[int]]]:
        # It reaches another process as a plain pair.
        return tuple, ([int(value) for value in self],)

    def __repr__(self) -> str:
        return f"Solution({', '.join(f'{name}={shown(value)}' for name, value in self.values.items())})"
