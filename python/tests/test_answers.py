"""Lists, counts, huge numbers and how they show."""

import itertools
import math
import pickle
import sys

import pellucid
import pytest
from pellucid import Huge, solve

CATTLE = "x^2 - 4729494y^2 = 1, x > 0, y > 0, y = 0 mod 9314"


def pell(count):
    """The solution of x² − 2y² = 1 with this number, from 1."""
    x, y = 1, 0
    for _ in range(count):
        x, y = 3 * x + 4 * y, 2 * x + 3 * y
    return x, y


def test_a_finite_answer_is_indexed_like_its_list():
    answer = solve("xy = 12")
    pairs = [(x, 12 // x) for x in range(-12, 13) if x and 12 % x == 0]
    pairs.sort(key=lambda pair: (abs(pair[0]) + abs(pair[1]), -pair[0]))
    assert list(answer) == list(answer) == pairs and answer.count() == 12
    assert list(reversed(answer)) == pairs[::-1]
    ends = [None, 0, 3, 40, -2, -40]
    for part in itertools.starmap(slice, itertools.product(ends, ends, [None, 2, -1])):
        assert answer[part] == pairs[part]
    assert [answer[index] for index in range(-12, 12)] == pairs * 2
    for index in (12, -13, 10**30):
        with pytest.raises(IndexError):
            answer[index]


def test_an_infinite_answer_is_lazy():
    answer = solve("x^2 - 2y^2 = 1", "x > 0", "y > 0")
    first, second = iter(answer), iter(answer)
    assert [next(first), next(first), next(second), next(first)] == [pell(1), pell(2), pell(1), pell(3)]
    assert answer.count() == math.inf and (3, 3) not in answer and pell(900) in answer
    with pytest.raises(ValueError, match="infinitely many"):
        answer[-1]


@pytest.mark.parametrize("succinct", [False, True])
@pytest.mark.parametrize("count", [5000, 5700, 14000])
@pytest.mark.parametrize("sign", [1, -1])
def test_long_numbers_are_exact_on_both_sides_of_each_limit(count, sign, succinct):
    answer = solve(f"x^2 - 2y^2 = 1, {sign}*x > 0, y > 0", succinct=succinct)
    x, exact = answer[count - 1].x, sign * pell(count)[0]
    assert isinstance(x, Huge) == (abs(exact) >= 10**4300)
    assert int(x) == exact and x == exact and hash(x) == hash(exact) and x != exact + 1
    assert exact - 1 < x < exact + 1 and (x > 0) == (sign > 0) and (x < answer[count].x) == (sign > 0)
    assert [x % modulus for modulus in (1, 10**30, -7)] == [exact % modulus for modulus in (1, 10**30, -7)]
    assert pickle.loads(pickle.dumps(answer[count - 1])) == (exact, pell(count)[1])
    with pytest.raises(ZeroDivisionError):
        x % 0


def test_a_number_that_cannot_be_written_has_a_length_and_residues():
    answer = solve("x^2 - 5^201*y^2 = -1, x > 0, y > 0")
    x, y = answer[0]
    assert len(str(x.digits)) == 70 and answer[0] == answer[0] != answer[1]
    assert ((x % 10**9) ** 2 - 5**201 * (y % 10**9) ** 2 + 1) % 10**9 == 0
    with pytest.raises(pellucid.Undecided, match="past the limit") as caught:
        int(x)
    assert caught.value.cause == "limit"


def test_nothing_passes_through_the_limit_on_decimal_strings():
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(640)
    try:
        for answer in (
            solve(CATTLE),
            solve([0, 0, 0, 10**5000 + 1, 10**5000 - 1, 7]),
            solve("0 = 0, |x| < 10^900, |y| < 9"),
        ):
            shown = [answer, answer[0], answer.families(), answer.certificate]
            assert all(len(repr(each)) < 4000 for each in shown) and "<table>" in answer._repr_html_()
    finally:
        sys.set_int_max_str_digits(limit)


def test_an_eliminated_variable_can_be_huge():
    solution = solve("2n + 1 = x^2, 3n + 1 = y^2, x > 0, y > 0")[20000]
    assert 2 * int(solution.values["n"]) + 1 == int(solution.x) ** 2


def test_an_answer_shows_what_is_known_and_what_it_rests_on():
    assert repr(solve("x^2 + y^2 = 25, 0 < x < y")).splitlines() == [
        "Problem    x² + y² = 25, x ≥ 1, x < y",
        "Solutions  1",
        "  [0]  x = 3   y = 4",
    ]
    assert "x &lt; y" in solve("x^2 + y^2 = 25, 0 < x < y")._repr_html_()
    assert "Proof      checked" in repr(solve("x^2 + y^2 = 3"))
    answer = solve("x^2 - (10^29 + 3)y^2 = 1, x > 1, y > 0")
    assert answer.assumes_grh and "GRH" in repr(answer) and not solve(CATTLE).assumes_grh


def test_a_bad_problem_underlines_its_fault():
    with pytest.raises(ValueError, match=r"x² \+ y³ = 1\n.*\^") as caught:
        solve("x² + y³ = 1")
    error = pickle.loads(pickle.dumps(caught.value))
    assert "y³" in error.text[slice(*error.span)] and str(error) == str(caught.value)


@pytest.mark.parametrize(
    ("arguments", "options", "kind"),
    [
        ([[1, 2, 3]], {}, ValueError),
        ([[1, 0, 1, 0, 0, 2.0]], {}, TypeError),
        ([[1, 0, 1, 0, 0, 10**10001]], {}, ValueError),
        ([None], {}, TypeError),
        ([False], {}, TypeError),
        ([""], {}, ValueError),
        (["x = y"], {"timeout": -1}, ValueError),
        (["x = y"], {"engine": "steam"}, ValueError),
        (["x = y"], {"variables": ["x"]}, ValueError),
    ],
)
def test_bad_arguments_are_refused(arguments, options, kind):
    with pytest.raises(kind):
        solve(*arguments, **options)
