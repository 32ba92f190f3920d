"""SymPy's expressions in, its expressions out, and its `diophantine` as a peer."""

import itertools
import math
import random

import pytest
import sympy
from pellucid import equiv, families, solve
from sympy import Abs, And, Eq, Mod, Ne, Or, Rational, Symbol, diophantine, symbols

x, y, z = symbols("x y z", integer=True)


def equations(count):
    """Conics of every type, most with a planted solution."""
    draw = random.Random(1)
    for number in itertools.count():
        a, b, c, d, e, f = (draw.randint(-6, 6) for _ in range(6))
        shapes = [
            # SymPy can take minutes where the discriminant is larger.
            x**2 + b % 3 * x * y + c // 2 * y**2 + d * x + e * y,
            x**2 - abs(7 * a + b) * y**2,
            (a // 2 * x + b // 2 * y) ** 2 + d * x + e * y,
            (a * x + b * y + c) * (d * x + e * y),
            b * x * y + d * x + e * y,
            d * x + e * y,
        ]
        left = sympy.expand(shapes[number % len(shapes)])
        planted = left.subs({x: draw.randint(-5, 5), y: draw.randint(-5, 5)})
        if left.free_symbols == {x, y}:
            yield left - (planted if draw.random() < 0.8 else f)
            count -= 1
        if count == 0:
            return


def their_solutions(expression):
    """Each of SymPy's families at a few values of its parameters, where that really is a solution."""
    polynomial = sympy.Poly(expression, x, y)
    for family in diophantine(expression, syms=(x, y)):
        family = sympy.Tuple(*family)
        parameters = list(family.free_symbols)
        for values in itertools.product([-1, 0, 1], repeat=len(parameters)):
            at = dict(zip(parameters, values, strict=True))
            # To simplify the surds would take minutes.
            pair = tuple(int(sympy.floor(value.evalf(300, subs=at) + sympy.S.Half)) for value in family)
            if polynomial(*pair) == 0:
                yield pair


def is_listed(answer, pair):
    """By bisection of the list itself, and not by substitution."""

    def key(point):
        return abs(int(point[0])) + abs(int(point[1])), -int(point[0]), -int(point[1])

    def is_before(index):
        return any(key(solution) < key(pair) for solution in answer[index : index + 1])

    low, high = 0, 1
    while is_before(high):
        low, high = high, 2 * high
    while low < high:
        middle = (low + high) // 2
        low, high = (middle + 1, high) if is_before(middle) else (low, middle)
    return answer[low : low + 1] == [pair]


def test_every_solution_of_diophantine_is_in_our_list():
    compared = 0
    for expression in equations(300):
        answer = solve(expression)
        for pair in set(their_solutions(expression)):
            assert is_listed(answer, pair), (expression, pair)
            compared += 1
    assert compared > 900


@pytest.mark.parametrize(
    ("given", "text"),
    [
        ([Eq(x**2, 2 * y**2 + 1), x > 0, y <= -3], "x^2 - 2y^2 = 1, x > 0, y <= -3"),
        ([[x * (x + 1) / 2 - y**2, Ne(x, 0)]], "x(x+1)/2 = y^2, x != 0"),
        ([Eq(1 / x + 1 / y, Rational(1, 12))], "1/x + 1/y = 1/12"),
        ([-((x - y) ** 2) - (-x - 3) * (y + 1) * 2 - 6], "-(x - y)^2 + 2(x + 3)(y + 1) = 6"),
        ([x - y, Eq(Mod(x + 4 * y, 7), 2), Abs(x) < 50], "x = y, x + 4y = 2 mod 7, |x| < 50"),
        ([And(Eq(x * y, 6), Or(x < -2, x > 2)), ~And(x > 0, y > 1)], "xy = 6, x < -2 or x > 2, x <= 0 or y <= 1"),
        ([sympy.Poly(x**2 + y**2 - 65), "gcd(x, y) = 1"], "x^2 + y^2 = 65, coprime"),
        ([Eq(sympy.binomial(x, 2), y**2)], "x(x-1)/2 = y^2"),
        ([Eq(x**2 + y**2, z**2), Eq(x + y + z, 12)], "x^2 + y^2 = z^2, x + y + z = 12"),
        ([x * y - 10**5000, Eq(x, 10**2500)], "xy = 10^5000, x = 10^2500"),
        ([Eq(x * y, 12), Eq(y, Mod(x, 4))], "xy = 12, x = 6"),
        ([Eq(x * y, 12), Eq(Mod(2 * x, 4), 0)], "xy = 12, x even"),
        ([Eq(x * y, 12), Eq(Mod(x, 3) + y, 4)], "xy = 12, x = 3 or x = 4"),
        ([Eq(x * y, 12), sympy.Xor(x > 2, y > 2)], "xy = 12, x > 0, x != 3, x != 4"),
        ([sympy.Poly(x**2 - 2, modulus=7)], "x^2 = 2 + 7y"),
        ([Eq(x * y, 12), sympy.Poly(x + y, modulus=7)], "xy = 12, 7 | x + y"),
    ],
)
def test_expressions_mean_what_their_text_does(given, text):
    assert solve(*given)[:12] == solve(text)[:12] != []


@pytest.mark.parametrize(
    ("assumptions", "values"),
    [
        ({}, [-2, -1, 0, 1, 2]),
        ({"positive": True}, [1, 2]),
        ({"nonnegative": True}, [0, 1, 2]),
        ({"negative": False}, [0, 1, 2]),
        ({"negative": True, "odd": True}, [-1]),
        ({"nonpositive": True, "even": True}, [-2, 0]),
        ({"nonzero": True}, [-2, -1, 1, 2]),
    ],
)
def test_assumptions_are_conditions(assumptions, values):
    n = Symbol("n", **assumptions)
    assert sorted(solution.values["n"] for solution in solve(n - y, Abs(y) < 3)) == values


def test_a_relation_that_sympy_has_decided_stands():
    m, n = symbols("m n", positive=True)
    assert solve(m * n - 6, m > 0).count() == 4
    assert not solve(Eq(m + n, -1)) and not solve(m * n - 6, m < 0)


@pytest.mark.parametrize(
    "names", ["a b", "e f", "x1 x2", "ab pi", "X x", "R r", "α β", "x_{1} y'", "y z", "D N", "i j"]
)
def test_any_names_will_do(names):
    first, second = sorted(map(Symbol, names.split()), key=sympy.default_sort_key)
    answer = solve(first**2 + 2 * second - 17, first > 0, second > 0)
    assert answer.variables == (str(first), str(second)) and list(answer) == [(3, 4), (1, 8)]
    assert answer[0].values == {str(first): 3, str(second): 4}
    assert solve(first**2 + 2 * second - 17, first > 0, second > 0, variables=(second, first))[0] == (4, 3)


@pytest.mark.parametrize(
    ("expression", "words"),
    [
        (x**2 - sympy.pi * y, "Pi"),
        (x**2 - 0.1 * y, "float"),
        (Symbol("p", commutative=False) - y**2, "assumptions on p"),
        (Eq(Mod(x, -3), y), "positive integer"),
        (sympy.Poly(x**2 + y**2 - 2, modulus=7), "no equation"),
        (And(Eq(x * y, 6), Symbol("p")), "truth value"),
        (x**3 - y**2, r"\^\^"),
        (Symbol("p", irrational=True) - y**2, "assumptions on p"),
        (x - Symbol("x"), "one name"),
    ],
)
def test_what_is_no_binary_quadratic_is_refused(expression, words):
    with pytest.raises(ValueError, match=words):
        solve(expression)


def test_a_comparison_by_python_is_explained():
    with pytest.raises(TypeError, match="Eq"):
        solve(x**2 == 2 * y**2 + 1)


def test_forms_may_be_expressions():
    assert equiv(x**2 + y**2, 2 * x**2 + 2 * x * y + y**2)
    with pytest.raises(ValueError, match="modulo 7"):
        equiv(sympy.Poly(x**2 + y**2, modulus=7), (1, 0, 1))


@pytest.mark.parametrize("text", ["x^2 - 2y^2 = 7", "x(x+1) = 3y(y+2), y < 0", "x^2 + 3y = 7", "3x + 5y = 1, x > 0"])
def test_families_give_the_solutions(text):
    answer, members = solve(text), []
    for family in answer.families():
        if isinstance(family, families.Finite):
            members += family.points
            continue
        for low, high in family.t:
            first, last = -9 if low is None else low, 9 if high is None else high
            members += [family.as_sympy(t) for t in range(first, last + 1)]
        t = Symbol("t", integer=True)
        assert tuple(sympy.expand(value.subs(t, 2)) for value in family.as_sympy()) == family.as_sympy(2)
    assert len(set(members)) == len(members) and all(member in answer for member in members)
    assert set(answer[:8]) <= {(int(first), int(second)) for first, second in members}


def test_a_compact_family_has_a_formula_while_its_unit_can_be_written():
    answer = solve("x^2 - 4729494y^2 = 1, x > 0, y < 0, y = 0 mod 9314")
    [family] = answer.families()
    assert isinstance(family, families.Compact)
    assert answer[0] == tuple(map(int, family.as_sympy(family.t[0][0])))
    with pytest.raises(ValueError, match="no formula"):
        solve("x^2 - (10^15 + 37)y^2 = 1").families()[0].as_sympy()


def test_a_compact_family_names_its_generator():
    family = solve("x^2 - 2y^2 = 7, x > 0, y > 0, y = 1 mod 100003").families()[0]
    a, b = family.base
    assert family.ideal[0] * family.scale**2 == abs(a * a - 8 * b * b) // 4 == 7
    assert float(family.log_generator) == pytest.approx(math.log((a + b * math.sqrt(8)) / 2 / family.scale))
