"""SymPy's expressions, relations and assumptions, as the trees of a statement."""

import functools
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import sympy
from sympy.logic.boolalg import BooleanFunction

from ._question import Part, Question, Tree, is_sympy

_FUNCTIONS = {
    sympy.Abs: "abs",
    sympy.Mod: "remainder",
    sympy.binomial: "binomial",
    sympy.ceiling: "ceiling",
    sympy.factorial: "factorial",
    sympy.floor: "floor",
}
_EXTREMES = {sympy.Max: "max", sympy.Min: "min"}
# The first that holds says all that these do.
_SIGNS = {"zero": "==", "positive": ">", "negative": "<", "nonnegative": ">=", "nonpositive": "<=", "nonzero": "!="}
_PARITIES = ["even", "odd"]


def _comparison(relation: str, left: Tree, right: Tree) -> tuple[Tree, ...]:
    return ("not", ("==", left, right)) if relation == "!=" else (relation, left, right)


def _modulus(polynomial: Any) -> int:
    """That of its coefficients, or 0 if they are ordinary numbers."""
    domain = polynomial.domain
    while domain.is_Composite:
        domain = domain.domain
    return int(domain.mod) if domain.is_FiniteField else 0


class Builder:
    """Builds the trees of some objects, under names that a certificate can hold."""

    def __init__(self, objects: Iterable[Any]) -> None:
        self.symbols = sorted({symbol for each in objects for symbol in each.free_symbols}, key=sympy.default_sort_key)
        if len({str(symbol) for symbol in self.symbols}) < len(self.symbols):
            raise ValueError("two symbols have one name, but different assumptions")
        names = [re.sub(r"^(.)(\d+)$", r"\1_\2", str(symbol)) for symbol in self.symbols]
        # In the echo of a problem `ab` would be a product, `π` a number, and `X` the same as x.
        readable = all(re.fullmatch(r"(?![XYπ])[A-Za-zα-ω](_[0-9]{1,30})?", name) for name in names)
        if not readable or len({name.lower() for name in names}) < len(names):
            names = [f"v_{number + 1}" for number in range(len(names))]
        self.names = dict(zip(self.symbols, names, strict=True))

    def proposition(self, clause: Any) -> tuple[Tree, ...]:
        if isinstance(clause, sympy.core.relational.Relational):
            return _comparison(clause.rel_op, self.term(clause.lhs), self.term(clause.rhs))
        if isinstance(clause, sympy.And | sympy.Or):
            return ("all" if isinstance(clause, sympy.And) else "any", *map(self._operand, clause.args))
        if isinstance(clause, sympy.Not):
            return ("not", self._operand(clause.args[0]))
        if isinstance(clause, BooleanFunction) and type(clause.to_nnf(simplify=False)) is not type(clause):
            return self._operand(clause.to_nnf(simplify=False))
        if clause is sympy.true or clause is sympy.false:
            # SymPy has already decided it, from the assumptions.
            return ("==", 0, 0 if clause else 1)
        if isinstance(clause, sympy.Poly) and (modulus := _modulus(clause)):
            return ("divides", modulus, self.term(clause.as_expr()))
        return ("==", self.term(clause), 0)

    def _operand(self, clause: Any) -> tuple[Tree, ...]:
        if isinstance(clause, sympy.Symbol):
            raise ValueError(
                f"{clause} stands for a truth value here; compare it with something, as in Ne({clause}, 0)"
            )
        return self.proposition(clause)

    def term(self, value: Any) -> Tree:
        if isinstance(value, sympy.Poly):
            if modulus := _modulus(value):
                raise ValueError(f"a polynomial modulo {modulus} can only be a whole condition")
            return self.term(value.as_expr())
        if value in self.names:
            return self.names[value]
        if isinstance(value, sympy.Rational):
            return int(value.p) if value.q == 1 else ("product", int(value.p), ("reciprocal", int(value.q)))
        if isinstance(value, sympy.Add):
            return ("sum", *map(self.term, value.as_ordered_terms()))
        if isinstance(value, sympy.Mul):
            return self._product(value)
        if isinstance(value, sympy.Pow):
            if value.exp == sympy.S.Half or value.exp == -1:
                return ("reciprocal" if value.exp == -1 else "sqrt", self.term(value.base))
            return ("power", self.term(value.base), self.term(value.exp))
        if type(value) in _FUNCTIONS:
            return (_FUNCTIONS[type(value)], *map(self.term, value.args))
        if type(value) in _EXTREMES:
            operands = map(self.term, value.args)
            return functools.reduce(lambda left, right: (_EXTREMES[type(value)], left, right), operands)
        if isinstance(value, sympy.Float):
            raise ValueError(f"{value} is a float, and may have been rounded; write an integer or a Rational")
        raise ValueError(f"a binary quadratic problem cannot hold SymPy's {type(value).__name__}")

    def _product(self, value: Any) -> Tree:
        """The sign goes outside and the denominator last, as a person would write them."""
        coefficient, rest = value.as_coeff_mul()
        factors = [self.term(factor) for factor in rest]
        if abs(coefficient.p) != 1 or not factors:
            factors.insert(0, abs(int(coefficient.p)))
        if coefficient.q != 1:
            factors.append(("reciprocal", int(coefficient.q)))
        product = factors[0] if len(factors) == 1 else ("product", *factors)
        return ("negative", product) if coefficient < 0 else product

    def assumptions(self, rational: bool) -> Iterator[tuple[Tree, ...]]:
        for symbol, name in self.names.items():
            sign, parity, factors = _facts(symbol)
            if rational and symbol.is_integer:
                yield ("integer", name)
            elif rational and (parity or factors):
                raise ValueError(f"the assumptions on {symbol} are not those of a rational number's sign")
            yield from (_comparison(_SIGNS[fact], name, 0) for fact in sign)
            yield from ((fact, name) for fact in parity)
            yield from ((fact, name) if holds else ("not", (fact, name)) for fact, holds in factors.items())


def _facts(symbol: Any) -> tuple[list[str], list[str], dict[str, bool]]:
    """At most one sign and one parity, and what else is known of its factors. They must say all that is assumed."""
    refusal = ValueError(f"the assumptions on {symbol} are not those of an integer's sign, parity or factors")
    known = symbol.assumptions0
    if known.get("integer") is False:
        raise refusal
    # Of an integer, "not negative" says as much as "nonnegative".
    integer = sympy.Dummy(**{**known, "integer": True})
    sign, parity = ([fact for fact in group if getattr(integer, f"is_{fact}")][:1] for group in (_SIGNS, _PARITIES))
    plain = dict.fromkeys(["integer", *sign, *parity], True)
    factors: dict[str, bool] = {}
    for fact in ("prime", "composite"):
        if fact in known and getattr(sympy.Dummy(**plain, **factors), f"is_{fact}") is None:
            factors[fact] = known[fact]
    stated = sympy.Dummy(**plain, **factors)
    if any(getattr(stated, f"is_{fact}", None) != holds for fact, holds in known.items()):
        raise refusal
    return sign, parity, factors


def question(
    clauses: Sequence[Any], variables: Sequence[Any] | None, parameters: Sequence[str], rational: bool
) -> Question:
    builder = Builder(filter(is_sympy, [*clauses, *(variables or ())]))
    names = {name: str(symbol) for symbol, name in builder.names.items()}
    if not all(map(is_sympy, clauses)) and names.get("v_1", "v_1") != "v_1":
        raise ValueError("conditions in text need symbols whose names are single letters, such as x or n_1")
    parts: list[Part] = [builder.proposition(clause) if is_sympy(clause) else clause for clause in clauses]
    # Otherwise the roles follow SymPy's order of the symbols.
    unknowns = [symbol for symbol in builder.symbols if str(symbol) not in parameters]
    roles = variables or (unknowns if len(unknowns) == 2 else None)
    by_name = {own: name for name, own in names.items()}
    x, y = (by_name.get(str(role), str(role)) for role in roles or ("", ""))
    return Question((*parts, *builder.assumptions(rational)), (x, y) if roles else None, names)
