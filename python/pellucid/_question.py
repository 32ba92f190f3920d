"""What a caller gives, as text for the parser."""

import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, SupportsIndex

from . import _native

Engine = Literal["auto", "walk", "bsgs", "index-calculus"]
# The line break ends any comment.
SEPARATOR = ",\n"


@dataclass(frozen=True)
class Question:
    text: str
    # The caller's name for each variable that had to be renamed.
    names: dict[str, str] = field(default_factory=dict)


def is_sympy(thing: object) -> bool:
    # Whoever holds an expression has imported SymPy, so nobody else need have it.
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(thing, sympy.Basic)


def _clauses(parts: Iterable[object]) -> list[Any]:
    """Texts and SymPy objects. A list of integers is coefficients, and any other list is clauses."""
    clauses: list[Any] = []
    for part in parts:
        if isinstance(part, str) or is_sympy(part):
            clauses.append(part)
        elif isinstance(part, bool):
            raise TypeError(f"a problem cannot be {part}; in SymPy, write Eq(a, b) for a == b, and Ne(a, b) for a != b")
        elif isinstance(part, Iterable) and not isinstance(part, bytes | dict | set):
            items: list[Any] = list(part)
            if all(isinstance(item, SupportsIndex) and not isinstance(item, bool) for item in items):
                clauses.append(f"[{', '.join(map(_native.decimal, items))}]")
            else:
                clauses += _clauses(items)
        else:
            raise TypeError(
                f"a problem is text, integer coefficients or a SymPy expression, and not {type(part).__name__}"
            )
    return clauses


def problem(parts: Iterable[object], variables: Sequence[object] | None) -> Question:
    clauses = _clauses(parts)
    if variables is not None and len(variables) != 2:
        raise ValueError("`variables` names the two that are x and y")
    if any(map(is_sympy, [*clauses, *(variables or ())])):
        from ._sympy import written

        return written(clauses, variables)
    if variables is not None:
        clauses.append(f"variables ({variables[0]}, {variables[1]})")
    return Question(SEPARATOR.join(clauses))


def form(given: object) -> str:
    if is_sympy(given):
        from ._sympy import Writer

        return Writer([given]).expression(given)
    return problem([given], None).text
