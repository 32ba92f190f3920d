"""Answers, solutions and huge numbers survive `copy` and `pickle`, and so cross between processes."""

import copy
import multiprocessing
import pickle

import pytest
from pellucid import Answer, Huge, Solution, check, equiv, solve

CATTLE = "x^2 - 4729494y^2 = 1, x > 0, y > 0, y = 0 mod 9314"
ENDLESS = "x^2 - 5^201y^2 = -1, x > 0, y > 0"
COPIES = [copy.copy, copy.deepcopy, lambda thing: pickle.loads(pickle.dumps(thing))]


@pytest.mark.parametrize("twin_of", COPIES)
def test_an_answer_keeps_its_question_and_its_options(twin_of):
    answer = solve("2n + 1 and 3n + 1 are squares", "n > 0", timeout=50, succinct=True)
    twin = twin_of(answer)
    assert type(twin) is Answer and twin is not answer
    assert (twin.statement, twin.problem, twin.timeout) == (answer.statement, answer.problem, 50)
    assert [solution.values for solution in twin[:3]] == [solution.values for solution in answer[:3]]
    assert "Succinct" in twin[1].certificate.text and repr(twin) == repr(answer)


@pytest.mark.parametrize("twin_of", COPIES)
def test_a_solution_keeps_its_names_and_its_proof(twin_of):
    solution = solve("b = a ± 1, 4h^2 + b^2 = 4a^2, a > 1, h > 0")[0]
    twin = twin_of(solution)
    assert type(twin) is Solution and twin == solution == (5, 4)
    assert twin.values == {"a": 5, "h": 4, "b": 6} and check(twin.certificate)


@pytest.mark.parametrize("twin_of", COPIES)
def test_a_number_too_long_to_write_keeps_its_value(twin_of):
    x, y = solve(ENDLESS)[0]
    twin = twin_of(x)
    assert type(twin) is Huge and repr(twin) == repr(x) and twin == x and twin > y
    assert twin % 10**30 == x % 10**30 and hash(twin) == hash(x)
    x, y = twin_of(solve(CATTLE)[0])
    assert int(x) ** 2 - 4729494 * int(y) ** 2 == 1


def test_a_huge_matrix_keeps_its_entries():
    found = equiv((1, 0, -(5**41)), (-1, 0, 5**41))
    twin = pickle.loads(pickle.dumps(found))
    assert type(twin.matrix[0][0]) is Huge and twin.matrix == found.matrix
    assert twin.matrix[1][0] % 10**9 == found.matrix[1][0] % 10**9


def test_what_was_known_needs_no_solver():
    answer, none = solve("x^2 + y^2 = 65"), solve("x^2 - 34y^2 = -1")
    assert answer.count() == 16 and none.certificate is not None
    answer, none = pickle.loads(pickle.dumps([answer, none]))
    assert (answer[0], answer.count(), answer.certificate.verdict) == ((8, 1), 16, "solvable")
    assert not none and check(none.certificate)
    assert answer._solutions is None and none._solutions is None


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_pool_maps_over_problems(method):
    texts = ["x^2 - 61y^2 = 1, x > 0, y > 0", "x^2 - 34y^2 = -1", ENDLESS]
    with multiprocessing.get_context(method).Pool(2) as pool:
        pell, none, endless = pool.map(solve, texts)
    assert pell[0] == (1766319049, 226153980) and pell[1] == solve(texts[0])[1] and not none
    assert endless[0].x % 1000 == solve(ENDLESS)[0].x % 1000
