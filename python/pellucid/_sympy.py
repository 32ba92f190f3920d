"""SymPy's expressions, relations and assumptions, in the problem syntax."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import sympy

from . import _native
from ._question import SEPARATOR, Question

_RELATIONS = {"==": "=", "!=": "!=", "<": "<", "<=": "<=", ">": ">", ">=": ">="}
_FUNCTIONS = {sympy.Abs: "abs", sympy.binomial: "binomial"}
# The first that holds in each group says all that the group does.
_ASSUMPTIONS = [
    {
        "zero": "= 0",
        "positive": "> 0",
        "negative": "< 0",
        "nonnegative": ">= 0",
        "nonpositive": "<= 0",
        "nonzero": "!= 0",
    },
    {"even": "even", "odd": "odd"},
]
_SUM, _PRODUCT, _POWER, _ATOM = range(4)


class Writer:
    """SymPy's own printer would meet Python's limit on digits, and would write `pi` as if it were p times i."""

    def __init__(self, objects: Iterable[Any]) -> None:
        self.symbols = sorted({symbol for each in objects for symbol in each.free_symbols}, key=sympy.default_sort_key)
        if len({str(symbol) for symbol in self.symbols}) < len(self.symbols):
            raise ValueError("two symbols have one name, but different assumptions")
        names = [re.sub(r"^(.)(\d+)$", r"\1_\2", str(symbol)) for symbol in self.symbols]
        # The parser reads `ab` as a product, `π` as a number, and `X` as x.
        readable = all(re.fullmatch(r"(?![XYπ])[A-Za-zα-ω](_[0-9]+)?", name) for name in names)
        if not readable or len({name.lower() for name in names}) < len(names):
            names = [f"v_{number + 1}" for number in range(len(names))]
        self.names = dict(zip(self.symbols, names, strict=True))

    def clause(self, clause: Any) -> str:
        if isinstance(clause, sympy.core.relational.Relational):
            return f"{self._side(clause.lhs)} {_RELATIONS[clause.rel_op]} {self._side(clause.rhs)}"
        if isinstance(clause, sympy.And | sympy.Or):
            word = " and " if isinstance(clause, sympy.And) else " or "
            return f"({word.join(map(self.clause, clause.args))})"
        if isinstance(clause, sympy.Not):
            return f"not ({self.clause(clause.args[0])})"
        if clause is sympy.true or clause is sympy.false:
            # SymPy has already decided it, from the assumptions.
            return "0 = 0" if clause else "0 = 1"
        return f"{self._side(clause)} = 0"

    def _side(self, value: Any) -> str:
        # Inside a sum, the parser would take the remainder of all that comes before it.
        if isinstance(value, sympy.Mod):
            return " % ".join(self.expression(argument, _ATOM) for argument in value.args)
        return self.expression(value)

    def expression(self, value: Any, least: int = _SUM) -> str:
        text, level = self._written(value.as_expr() if isinstance(value, sympy.Poly) else value)
        return text if level >= least else f"({text})"

    def _written(self, value: Any) -> tuple[str, int]:
        """The text, and how tightly it binds."""
        if value in self.names:
            return self.names[value], _ATOM
        if isinstance(value, sympy.Rational):
            text = _native.decimal(value.p) + ("" if value.q == 1 else f"/{_native.decimal(value.q)}")
            return text, _ATOM if value.q == 1 and value.p >= 0 else _SUM
        if isinstance(value, sympy.Add):
            first, *rest = [self.expression(term) for term in value.as_ordered_terms()]
            return first + "".join(f" - {term[1:]}" if term[0] == "-" else f" + {term}" for term in rest), _SUM
        if isinstance(value, sympy.Mul):
            coefficient, factors = value.as_coeff_mul()
            if coefficient < 0:
                factors = factors if coefficient == -1 else (-coefficient, *factors)
                return "-" + "*".join(self.expression(factor, _POWER) for factor in factors), _SUM
            return "*".join(self.expression(factor, _POWER) for factor in value.args), _PRODUCT
        if isinstance(value, sympy.Pow):
            if value.exp == sympy.S.Half:
                return f"sqrt({self.expression(value.base)})", _ATOM
            return f"{self.expression(value.base, _ATOM)}^{self.expression(value.exp, _ATOM)}", _POWER
        if isinstance(value, sympy.Mod):
            raise ValueError("a remainder must be one whole side of a relation, as in Eq(Mod(x, 3), 1)")
        if type(value) in _FUNCTIONS:
            return f"{_FUNCTIONS[type(value)]}({', '.join(map(self.expression, value.args))})", _ATOM
        if isinstance(value, sympy.Float):
            raise ValueError(f"{value} is a float, and may have been rounded; write an integer or a Rational")
        raise ValueError(f"a binary quadratic problem cannot hold SymPy's {type(value).__name__}")

    def assumptions(self) -> Iterator[str]:
        for symbol, name in self.names.items():
            known = symbol.assumptions0
            if known.get("prime") or known.get("composite") or known.get("integer") is False:
                raise ValueError(f"the assumptions on {symbol} are not bounds or congruences on an integer")
            # Of an integer, "not negative" says as much as "nonnegative".
            integer = sympy.Dummy(**{**known, "integer": True})
            for group in _ASSUMPTIONS:
                holding = (f"{name} {text}" for fact, text in group.items() if getattr(integer, f"is_{fact}"))
                yield from list(holding)[:1]


def written(clauses: Sequence[Any], variables: Sequence[Any] | None) -> Question:
    writer = Writer(each for each in [*clauses, *(variables or ())] if not isinstance(each, str))
    names = {name: str(symbol) for symbol, name in writer.names.items()}
    if any(isinstance(clause, str) for clause in clauses) and "v_1" in names and names["v_1"] != "v_1":
        raise ValueError("conditions in text need symbols whose names are single letters, such as x or n_1")
    lines = [clause if isinstance(clause, str) else writer.clause(clause) for clause in clauses]
    # Otherwise the roles follow SymPy's order of the symbols.
    roles = variables or (writer.symbols if len(writer.symbols) == 2 else None)
    by_name = {own: name for name, own in names.items()}
    named = [f"variables ({', '.join(by_name.get(str(role), str(role)) for role in roles)})"] if roles else []
    return Question(SEPARATOR.join([*lines, *writer.assumptions(), *named]), names)
