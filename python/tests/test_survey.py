"""Surveys and filters."""

import itertools
import math
import pickle

import pellucid
import pytest
import sympy


def test_rows_come_lazily_from_an_endless_range():
    rows = pellucid.survey("x^2 - Dy^2 = -1, x > 0, y > 0", over={"D": range(1, 10**30)}, only="solvable")
    first = [(row.parameters["D"], *row.solutions[0]) for row in itertools.islice(rows, 4)]
    assert first == [(2, 1, 1), (5, 2, 1), (10, 3, 1), (13, 18, 5)]
    assert next(rows).number == 17


def test_picks_values_and_totals_agree_with_python():
    asked = {"over": {"n": range(60, 0, -1)}, "where": "n squarefree", "count": True, "sum": "x + n"}
    points = {
        n: [(x, n // x) for x in sympy.divisors(n)]
        for n in range(1, 61)
        if sympy.factorint(n, multiple=True) == sympy.primefactors(n)
    }
    for row in pellucid.survey("xy = n, x > 0", eval="x - y", **asked):
        n = row.parameters["n"]
        assert (sorted(row.solutions), row.count) == (points[n], len(points[n]))
        assert (row.sum, row.values) == (sum(x + n for x, _ in points[n]), [x - y for x, y in row.solutions])
        assert pellucid.check(row.certificate).valid and row.answer.count() == row.count
    total = pellucid.survey("xy = n, x > 0", **asked).total()
    assert (total.rows, total.count, total.complete) == (len(points), sum(map(len, points.values())), True)
    assert total.sum == sum(x + n for n in points for x, _ in points[n])


def test_progress_ends_at_the_whole_and_an_error_in_it_loses_no_row():
    calls = []

    def progress(done, total):
        calls.append((done, total))
        if len(calls) == 1:
            raise KeyboardInterrupt

    rows = pellucid.survey("x^2 + y^2 = n", over={"n": range(1, 3001)}, only="solvable", progress=progress)
    with pytest.raises(KeyboardInterrupt):
        next(rows)
    sums = {x * x + y * y for x in range(55) for y in range(55)} & set(range(1, 3001))
    assert [row.number for row in rows] == sorted(sums)
    assert calls[-1] == (3000, 3000) and calls == sorted(calls)


def test_rows_pickle_with_their_huge_numbers():
    rows = list(pellucid.survey("x^2 - Dy^2 = 1, x > 0, y > 0", over={"D": [2, 3]}, nth=10**5))
    copies = pickle.loads(pickle.dumps(rows))
    assert [row.solutions[0].x % 1009 for row in copies] == [row.solutions[0].x % 1009 for row in rows]
    assert rows[0].solutions[0].x != rows[1].solutions[0].x and "D=3" in repr(copies[1])


def test_bad_values_are_rows_and_bad_questions_are_errors():
    x, y, n = sympy.symbols("x y n")
    bad, good = pellucid.survey(sympy.Eq(x * y, 6 / n), over={n: [0, 2]}, count=True)
    assert (bad.verdict, bad.note, bad.solutions, good.count) == ("error", "division by zero", [], 4)
    assert pellucid.survey("x^2 - Dy^2 = 1", over={"D": [2]}, count=True).total().count == math.inf
    for options in [{"where": "x > 0"}, {"eval": "z"}, {"shard": (3, 2)}, {"mod": 0}, {"first": 1, "all": True}]:
        with pytest.raises(ValueError):
            pellucid.survey("x^2 - Dy^2 = 1", over={"D": [2]}, **options)


def test_filters_count_everywhere():
    answer = pellucid.solve("x^2 + y^2 = 125", "x, y prime")
    assert (list(answer), answer.count(), answer.filters) == ([(11, 2), (2, 11)], 2, ["x is prime", "y is prime"])
    assert (11, 2) in answer and (10, 5) not in answer and "Filters" in repr(answer)
    endless = pellucid.solve("x^2 - 2y^2 = -1, x > 0, y > 0, y prime", test_limit=20)
    assert [y for _, y in endless[:3]] == [5, 29, 5741] and "5741" in repr(endless)
    for question in [endless.count, lambda: endless[9]]:
        with pytest.raises(pellucid.Undecided, match="filters"):
            question()


@pytest.mark.parametrize(
    ("assumptions", "expected"),
    [({"prime": True}, [2, 3]), ({"composite": True}, [4, 6, 12]), ({"prime": False, "positive": True}, [1, 4, 6, 12])],
)
def test_assumptions_on_factors_are_filters(assumptions, expected):
    p, q = sympy.Symbol("p", **assumptions), sympy.Symbol("q")
    assert sorted(x for x, _ in pellucid.solve(sympy.Eq(p * q, 12))) == expected
