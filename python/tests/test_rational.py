"""Rational points as fractions, and ternary forms as triples."""

import math
import pickle
from fractions import Fraction

import pellucid
import pytest
import sympy
from pellucid.families import Conic, Line, Point


def test_rational_points_are_fractions() -> None:
    answer = pellucid.solve("x^2 + y^2 = 2", rational=True)
    assert answer.over == "rationals"
    assert answer[4] == (Fraction(7, 5), Fraction(1, 5))
    assert repr(answer[4]) == "Solution(x=7/5, y=1/5)"
    assert all(type(x) is Fraction and x**2 + y**2 == 2 for x, y in answer[:50])
    assert len(set(answer[:50])) == 50
    assert (Fraction(-1, 5), Fraction(7, 5)) in answer
    assert (Fraction(1, 5), 1) not in answer
    assert pickle.loads(pickle.dumps(answer))[4] == pickle.loads(pickle.dumps(answer[4])) == answer[4]
    assert "version: 3" in answer[4].certificate.text
    assert "no order that is proved" in repr(answer)


def test_a_ternary_form_gives_triples() -> None:
    answer = pellucid.solve("a^2 + b^2 = c^2", "0 < a < b", "c > 0")
    assert answer[:3] == [(3, 4, 5), (5, 12, 13), (8, 15, 17)]
    assert (answer[0].z, answer[0].values) == (5, {"a": 3, "b": 4, "c": 5})
    assert (20, 21, 29) in answer
    assert (21, 20, 29) not in answer
    assert not hasattr(pellucid.solve("x + y = 1")[0], "z")


def test_a_conic_without_a_point_is_refuted() -> None:
    answer = pellucid.solve([1, 0, 1, 0, 0, -3], rational=True)
    assert not answer
    assert answer.certificate is not None
    assert "Diagonal" in answer.certificate.text


def test_families_give_every_point() -> None:
    [conic] = pellucid.solve("x^2 + y^2 = z^2").families()
    assert isinstance(conic, Conic)
    s, t = sympy.symbols("s t")
    assert (conic.at(s, t), conic.common_factor) == ((s**2 - t**2, 2 * s * t, s**2 + t**2), 2)
    for line in pellucid.solve("(x - 2y)(3x + 1) = 0", rational=True).families():
        assert isinstance(line, Line)
        x, y, z = line.at(5, 7)
        assert (x - 2 * y) * (3 * x + z) == 0
        assert math.gcd(x, y, z) == 1
    assert pellucid.solve("(2x - 1)^2 = 2y^2", rational=True).families() == [Point((1, 0, 2))]


def test_sympy_symbols_keep_their_assumptions() -> None:
    x, y = sympy.symbols("x y", positive=True)
    assert pellucid.solve(sympy.Eq(x**2 + y**2, sympy.Rational(1, 2)), rational=True)[0] == (Fraction(1, 2),) * 2
    a, b, c = sympy.symbols("a b c", integer=True)
    assert pellucid.solve(92 * a**2 - 99 * b**2 - c**2)[0] == (3, 1, 27)
    with pytest.raises(pellucid.ProblemError, match="both variables are called integers"):
        pellucid.solve(a**2 + b**2 - 2, rational=True)


def test_a_survey_has_rational_rows() -> None:
    rows = list(pellucid.survey("4x^2 + 4y^2 = n", over={"n": range(1, 4)}, rational=True))
    assert [row.verdict for row in rows] == ["solvable", "solvable", "unsolvable"]
    assert rows[1].solutions == [(Fraction(1, 2), Fraction(1, 2))]
