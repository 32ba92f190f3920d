"""The solutions of a problem."""

import contextlib
import functools
import itertools
import math
import operator
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any, SupportsIndex, overload

from . import _native, _question
from ._certificate import Certificate
from ._display import Summary
from ._errors import Undecided
from ._request import Request, Settings
from ._solution import Solution
from ._steps import Steps
from .families import Families


def solve(
    problem: object,
    *conditions: object,
    variables: Sequence[object] | None = None,
    rational: bool = False,
    timeout: float | None = None,
    memory: int | None = None,
    engine: _question.Engine = "auto",
    factors: Iterable[SupportsIndex] = (),
    succinct: bool = False,
    prove_primes: bool = False,
    test_limit: int | None = None,
) -> "Answer":
    """Decides a problem. The rest of the work is done as it is asked for.

    The problem is text, the six coefficients a to f, or a SymPy expression or relation, whose symbols' assumptions
    count as conditions. Further conditions are text or relations. `variables` says which two are x and y.
    With `rational`, they are fractions. A homogeneous quadratic in three variables is solved in coprime integers.

    `timeout` is in seconds, for this call and for each later question. `memory` is in bytes. The other options are
    those of the command line. Raises `ProblemError` for a bad problem, and `Undecided` if the work stops first.
    """
    settings = Settings(memory, engine, succinct, tuple(map(operator.index, factors)), prove_primes, test_limit)
    answer = Answer(Request(_question.problem([problem, *conditions], variables, rational), settings), timeout)
    answer._solver(timeout)
    return answer


class Answer:
    """Every solution, in order of |x| + |y|, then larger x first, then larger y first.

    Fractions and triples grow, but come in no order that is proved. Of a triple and its negative one is given, unless
    there are filters.

    It can be iterated, indexed and sliced like a list that may never end. It is true if there is a solution.

    A pickle holds the question, the least solution, and the count and the refutation if they were asked for. For
    anything else the problem is solved again.
    """

    __module__ = "pellucid"

    timeout: float | None
    """Seconds for each question. After `Undecided`, raise it and ask again."""

    def __init__(self, request: Request, timeout: float | None, problem: _native.Problem | None = None) -> None:
        self._request, self._problem, self.timeout = request, problem or request.problem(), timeout
        self._names = request.question.names
        self._solutions: _native.Solutions | None = None

    def _solver(self, timeout: float | None) -> _native.Solutions:
        if self._solutions is None:
            self._solutions = _native.solve(self._problem, self._request.settings.options(), timeout)
        return self._solutions

    def __reduce__(self) -> tuple[Any, ...]:
        if self._solutions is not None:
            with contextlib.suppress(Undecided):
                bool(self)
        known = {name: vars(self)[name] for name in ("_least", "_count", "_refutation") if name in vars(self)}
        return Answer, (self._request, self.timeout), known

    def __copy__(self) -> "Answer":
        # Each question says where it begins, so copies can share the solver.
        twin = Answer.__new__(Answer)
        vars(twin).update(vars(self))
        return twin

    def __deepcopy__(self, memo: object) -> "Answer":
        return self.__copy__()

    @functools.cached_property
    def statement(self) -> str:
        """The question as it was read, before any rewriting. It is valid input."""
        return self._problem.statement()

    @functools.cached_property
    def problem(self) -> str:
        """What the statement comes to. Certificates are about this."""
        return self._problem.text()

    @property
    def filters(self) -> list[str]:
        """The conditions that are only tested on each solution, such as `x is prime`. `problem` lacks them."""
        return self._problem.filters()

    @property
    def over(self) -> _question.Domain:
        """What the variables range over: `integers`, `rationals`, or `triples` of coprime integers."""
        return self._problem.over()

    @property
    def variables(self) -> tuple[str, str]:
        """The names of x and y."""
        x, y = self._problem.variables()
        return self._names.get(x, x), self._names.get(y, y)

    def _at(self, index: int, timeout: float | None) -> Solution | None:
        if index == 0 and "_least" in vars(self):
            return self._least
        found = self._solver(timeout).at(index, timeout)
        return None if found is None else Solution._of(found, self, index)

    def __iter__(self) -> Iterator[Solution]:
        return _Iterator(self, itertools.count())

    def __bool__(self) -> bool:
        return self._least is not None

    @functools.cached_property
    def _least(self) -> Solution | None:
        return self._at(0, self.timeout)

    def __contains__(self, point: tuple[Any, ...]) -> bool:
        if self.over == "triples":
            x, y, third = point
        elif self.over == "rationals":
            x, y = map(Fraction, point)
            third = math.lcm(x.denominator, y.denominator)
            x, y = int(x * third), int(y * third)
        else:
            (x, y), third = point, None
        return self._problem.is_solution(x, y, third, self.timeout)

    @overload
    def __getitem__(self, index: SupportsIndex) -> Solution: ...
    @overload
    def __getitem__(self, index: slice) -> list[Solution]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> Solution | list[Solution]:
        """In time logarithmic in the index. To count from the end there must be an end."""
        if isinstance(index, slice):
            start, step = index.start or 0, 1 if index.step is None else index.step
            has_an_end = index.stop is not None and min(start, index.stop, step) >= 0
            return list(_Iterator(self, range(start, index.stop, step) if has_an_end else range(self._length())[index]))
        place = operator.index(index)
        place += self._length() if place < 0 else 0
        solution = self._at(place, self.timeout) if place >= 0 else None
        if solution is None:
            raise IndexError("there are not so many solutions")
        return solution

    def __reversed__(self) -> Iterator[Solution]:
        return _Iterator(self, reversed(range(self._length())))

    def _length(self) -> int:
        if self._count is None:
            raise ValueError("there are infinitely many solutions, and so no last one; add a bound")
        return self._count

    @functools.cached_property
    def _count(self) -> int | None:
        return self._solver(self.timeout).count(self.timeout)

    def count(self) -> int | float:
        """The number of solutions, or `math.inf`. It does not list them, unless there are filters."""
        return math.inf if self._count is None else self._count

    def families(self, limit: int = 200) -> Families:
        """The whole set as at most `limit` rules. Each point of a finite list counts as one."""
        return Families(*self._solver(self.timeout).families(limit, self.timeout))

    def least_by(self, variable: object, count: int = 1) -> list[Solution]:
        """The `count` solutions at which a variable is least, in its order."""
        name = next((own for own, theirs in self._names.items() if theirs == str(variable)), str(variable))
        if count < 0:
            raise ValueError("a count is not negative")
        found = self._solver(self.timeout).least_by(name, count, self.timeout)
        if found is None:
            raise ValueError(f"{variable} is no variable, or has no least value; add a bound")
        return [Solution._of(solution, self, index) for index, solution in found]

    def steps(self, count: int | None = None) -> Steps:
        """A worked solution. It lists the first `count` solutions, or by default a few, or all of a short list."""
        return Steps(*self._solver(self.timeout).steps(count, self.timeout))

    @property
    def certificate(self) -> Certificate | None:
        """The checked proof of the first solution, or that there is none. `None` if a "no" has no affordable proof."""
        if self._least is not None:
            return self._least.certificate
        # With more time, a proof may yet be found, so only a proof is kept.
        if "_refutation" not in vars(self) and (proof := self._solver(self.timeout).refutation(self.timeout)):
            self._refutation = Certificate._of(proof)
        return vars(self).get("_refutation")

    def prove(self, count: int) -> Certificate | None:
        """A checked proof of which the first `count` solutions are, and if they are all, that there is no other.

        `None` if no proof is affordable. With filters, the proof lists every solution that was tested to find them.
        """
        if count < 1:
            raise ValueError("a list has at least one solution")
        if not self:
            return self.certificate
        proof = self._solver(self.timeout).prove_first(count, self.timeout)
        return None if proof is None else Certificate._of(proof)

    @property
    def assumes_grh(self) -> bool:
        """Whether the order, the count or an unproved "no" rests on the generalized Riemann hypothesis."""
        return self._solver(self.timeout).assumptions(self.timeout)[0]

    @property
    def assumes_probable_primes(self) -> bool:
        """Whether they rest on a factor that passed the Baillie–PSW test but was not proved prime."""
        return self._solver(self.timeout).assumptions(self.timeout)[1]

    def __repr__(self) -> str:
        return Summary.of(self).text()

    def _repr_html_(self) -> str:
        return Summary.of(self).html()


class _Iterator(Iterator[Solution]):
    """A generator would end for good at `Undecided` or Ctrl-C, and so look like the end of the solutions."""

    def __init__(self, answer: Answer, indices: Iterable[int]) -> None:
        self._answer, self._indices = answer, iter(indices)
        self._index = next(self._indices, None)

    def __next__(self) -> Solution:
        solution = None if self._index is None else self._answer._at(self._index, self._answer.timeout)
        if solution is None:
            raise StopIteration
        self._index = next(self._indices, None)
        return solution
