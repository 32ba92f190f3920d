"""Random formulas mean to Pellucid what they mean to Python and to SymPy."""

import itertools
import os
import random

import pytest
import sympy
from pellucid import ProblemError, solve

SCALE = int(os.environ.get("PELLUCID_CASES", "1"))
CURVES = ["x*y", "x**2 + y**2", "x*x - y*y + x"]
RELATIONS = ["==", "!=", "<", "<=", ">", ">="]
SYMPY_RELATIONS = {"==": "Eq", "!=": "Ne", "<": "Lt", "<=": "Le", ">": "Gt", ">=": "Ge"}


class Formulas:
    """Texts with brackets only here and there, so that precedence decides what they mean."""

    def __init__(self, seed):
        self.draw = random.Random(seed)

    def curve(self):
        """A left side, a value, and all their solutions."""
        left = self.draw.choice(CURVES)
        value = self.draw.choice([25, 50, 65] if "y**2" in left else [12, 30, 36])
        at = eval(f"lambda x, y: {left}")
        return left, value, [point for point in itertools.product(range(-40, 41), repeat=2) if at(*point) == value]

    def term(self, depth, functions):
        if depth == 0:
            return self.draw.choice(["x", "y", "x", "y", str(self.draw.randint(0, 6))])
        left, right, k = (
            self.term(depth - 1, functions),
            self.term(self.draw.randrange(depth), functions),
            self.draw.randint(2, 4),
        )
        shapes = [f"{left} + {right}", f"{left} - {right}", f"-{left}", f"({left})", f"{k}*{left}", f"{left}*{k}"]
        shapes += [f"{left} % {k}", f"{left} // {k}", f"({left}) % {k}"]
        return self.draw.choice(shapes + [function.format(left, right, k) for function in functions])

    def sides(self, functions):
        return [self.term(self.draw.randint(0, 2), functions) for _ in range(2)]

    def python(self, depth):
        if depth == 0:
            left, right = self.sides(["abs({0})", "max({0}, {1})", "min({0}, {2})"])
            chain = f" {self.draw.choice(RELATIONS)} {self.term(0, [])}" if self.draw.random() < 0.15 else ""
            return f"{left} {self.draw.choice(RELATIONS)} {right}{chain}"
        left, right = self.python(depth - 1), self.python(self.draw.randrange(depth))
        return self.draw.choice([f"{left} and {right}", f"{left} or {right}", f"not {left}", f"({left})"])

    def sympy(self, depth):
        if depth == 0:
            left, right = self.sides(["Abs({0})", "Mod({0}, {2})", "floor(({0} + x)/{2})", "Max({0}, {1})"])
            relation = self.draw.choice(RELATIONS)
            if relation in ("==", "!=") or self.draw.random() < 0.3:
                return f"{SYMPY_RELATIONS[relation]}({left}, {right})"
            return f"({left} {relation} {right})"
        left, right = self.sympy(depth - 1), self.sympy(self.draw.randrange(depth))
        shapes = [f"{left} & {right}", f"{left} | {right}", f"~{left}", f"({left})", f"Not({left})"]
        return self.draw.choice([*shapes, f"And({left}, {right})", f"Or({left}, {right})", f"Implies({left}, {right})"])


def solutions(*problem):
    """`None` for a refusal."""
    try:
        return sorted(solve(*problem))
    except ProblemError:
        return None


def test_a_python_text_means_what_python_says():
    formulas, read = Formulas(1), 0
    for _ in range(600 * SCALE):
        left, value, points = formulas.curve()
        text = f"{left} == {value} and ({formulas.python(formulas.draw.randint(0, 3))})"
        holds, found = eval(f"lambda x, y: {text}"), solutions(text)
        assert found in (None, [point for point in points if holds(*point)]), text
        read += found is not None
    assert read > 400 * SCALE


def test_sympy_texts_and_objects_mean_what_sympy_says():
    formulas, read = Formulas(2), [0, 0]
    x, y = sympy.symbols("x y", integer=True)
    for _ in range(200 * SCALE):
        left, value, points = formulas.curve()
        condition = formulas.sympy(formulas.draw.randint(0, 2))
        tree = sympy.sympify(condition, locals={"x": x, "y": y})
        expected = [point for point in points if sympy.sympify(tree).subs(dict(zip((x, y), point, strict=True)))]
        equation = sympy.Eq(sympy.sympify(left, locals={"x": x, "y": y}), value)
        for door, found in enumerate(
            [solutions(f"Eq({left}, {value}) & ({condition})"), solutions(equation, sympy.sympify(tree))]
        ):
            assert found in (None, expected), (left, value, condition)
            read[door] += found is not None
    assert min(read) > 140 * SCALE


@pytest.mark.parametrize(
    ("parts", "text"),
    [
        (["x+y=3", "0 < x", "y < 5"], "x + y = 3, x > 0, y < 5"),
        (["xy = 12 # a comment", "3 | x", "y > 0"], "xy = 12, y > 0, x = 0 mod 3"),
        ([[1, 0, 1, 0, 0, -25], ["x > 0", "in odd integers"], []], "x^2 + y^2 = 25, x > 0, x odd, y odd"),
    ],
)
def test_each_argument_is_read_by_itself(parts, text):
    assert solve(*parts).problem == solve(text).problem


@pytest.mark.parametrize("parts", [["xy = 12", "x", "y > 0"], ["xy = 12", "(x > 0", "y > 0)"], ["xy = 12 or", "x = y"]])
def test_an_argument_cannot_run_on_into_the_next(parts):
    with pytest.raises(ProblemError):
        solve(*parts)


def test_the_statement_is_shown_and_reads_back():
    answer = solve("1/x + 1/y = 1/12", "x and y are not both even")
    assert answer.statement == "1/x + 1/y = 1/12, not (x is even and y is even)"
    assert solve(answer.statement).problem == answer.problem and repr(answer).startswith("Asked      1/x + 1/y")
