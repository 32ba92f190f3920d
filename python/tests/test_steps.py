"""Worked solutions, the order of one variable, and residues in a claim."""

import pickle

import pellucid
import pytest
from sympy import Eq, symbols


def test_a_notebook_typesets_the_steps() -> None:
    answer = pellucid.solve("1/x + 1/y = 1/12, x > 0, y > 0")
    steps = answer.steps()
    assert "(x − 12)(y − 12) = 144" in repr(steps)
    assert "$$(x - 12)(y - 12) = 144$$" in steps._repr_markdown_()
    assert steps.latex.startswith(r"\documentclass")
    assert pickle.loads(pickle.dumps(steps)) == steps
    assert answer[0] == (24, 24)


def test_steps_keep_the_letters_of_sympy() -> None:
    m, n = symbols("m n", positive=True)
    assert "(2m + 1)² − 8n² = 1" in pellucid.solve(Eq(m * (m + 1) / 2, n**2)).steps(2).text


def test_forms_have_steps() -> None:
    result = pickle.loads(pickle.dumps(pellucid.equiv((1, 0, -79), (-3, 2, 26))))
    assert "does not hold [−3, 14, 10]" in result.steps().text


def test_the_least_by_one_variable() -> None:
    answer = pellucid.solve("n - 3 and 200 - n are squares")
    assert [solution.values["n"] for solution in answer.least_by("n", 5)] == [4, 199]
    assert answer[0].values["n"] == 199
    with pytest.raises(ValueError, match="no least"):
        pellucid.solve("x + y = 1").least_by("x")


def test_a_claim_states_residues() -> None:
    least = pellucid.solve("x^2 - 61y^2 = 1, x > 0, y > 0").prove(1)
    assert least is not None
    assert r"The least solution has $x \equiv  49 " in least.export("latex", mod=1000)
