"""What a caller gives, as texts and trees that are each read by themselves."""

import operator
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, SupportsIndex, TypeAlias

from . import _native

Engine = Literal["auto", "walk", "bsgs", "index-calculus"]
Domain = Literal["integers", "rationals", "triples"]
# An integer, a variable's name, or an operation's name and then its operands.
Tree: TypeAlias = "int | str | tuple[Tree, ...]"
# A text, or the tree of a proposition.
Part: TypeAlias = "str | tuple[Tree, ...]"


@dataclass
class Question:
    parts: tuple[Part, ...]
    # The names of x and y, if the caller has chosen them.
    roles: tuple[str, str] | None = None
    # The caller's name for each variable that had to be renamed.
    names: dict[str, str] = field(default_factory=dict)
    # The values of its parameters, if it is a row of a survey.
    given: tuple[tuple[str, int], ...] = ()


def is_sympy(thing: object) -> bool:
    # Whoever holds an expression has imported SymPy, so nobody else need have it.
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(thing, sympy.Basic)


def _coefficients(values: list[SupportsIndex], count: int) -> Part:
    if len(values) == count:
        return ("coefficients", *map(operator.index, values), *[0] * (6 - count))
    # The parser says what is wrong with it, and underlines it.
    return f"[{', '.join(map(_native.decimal, values))}]"


def _clauses(parts: Iterable[object], count: int) -> list[Any]:
    """Parts and SymPy objects. A list of integers is `count` coefficients, and any other list is clauses."""
    clauses: list[Any] = []
    for part in parts:
        if isinstance(part, str) or is_sympy(part):
            clauses.append(part)
        elif isinstance(part, bool):
            raise TypeError(f"a problem cannot be {part}; in SymPy, write Eq(a, b) for a == b, and Ne(a, b) for a != b")
        elif isinstance(part, Iterable) and not isinstance(part, bytes | dict | set):
            items: list[Any] = list(part)
            if items and all(hasattr(item, "__index__") and not isinstance(item, bool) for item in items):
                clauses.append(_coefficients(items, count))
            else:
                clauses += _clauses(items, count)
        else:
            raise TypeError(
                f"a problem is text, integer coefficients or a SymPy expression, and not {type(part).__name__}"
            )
    return clauses


def problem(
    parts: Iterable[object], variables: Sequence[object] | None, rational: bool, parameters: Sequence[str] = ()
) -> Question:
    clauses = _clauses(parts, 6)
    if variables is not None and (len(variables) != 2 or str(variables[0]) == str(variables[1])):
        raise ValueError("`variables` names the two that are x and y")
    if "sympy" in sys.modules and any(map(is_sympy, [*clauses, *(variables or ())])):
        from ._sympy import question

        asked = question(clauses, variables, parameters, rational)
    else:
        asked = Question(tuple(clauses), None if variables is None else (str(variables[0]), str(variables[1])))
    asked.parts += ("over the rationals",) * rational
    return asked


def form(given: object) -> Part:
    clauses = _clauses([given], 3)
    if len(clauses) != 1:
        raise TypeError("a form is three integers, a text or a SymPy expression")
    if is_sympy(clauses[0]):
        from ._sympy import Builder

        return ("zero", Builder(clauses).term(clauses[0]))
    part: Part = clauses[0]
    return part
