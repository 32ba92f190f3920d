"""One problem at each value of its parameters."""

import dataclasses
import functools
import itertools
import operator
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, Literal, SupportsIndex

from . import _native, _question
from ._answer import Answer
from ._certificate import Certificate
from ._integer import shown
from ._request import Request, Settings
from ._solution import Solution

Verdict = Literal["solvable", "unsolvable", "undecided", "error"]

_MOST_LISTED = 1_000_000
_MOST_VALUES = 10_000_000
_SECONDS_BETWEEN_REPORTS = 0.1


@dataclasses.dataclass(frozen=True)
class Plan:
    """What the native survey is asked. Its pick falls if it has no `start`, and takes all if it has no `length`."""

    parameters: list[tuple[str, list[tuple[int, int, int]]]]
    conditions: list[str]
    start: int | None
    length: int | None
    count: bool
    eval: str | None
    sum: str | None
    records: str | None
    modulus: int | None
    solvable: bool | None
    shard: tuple[int, int]


def survey(
    problem: object,
    *conditions: object,
    over: Mapping[Any, Iterable[SupportsIndex]],
    where: str | Iterable[str] = (),
    first: int | None = None,
    nth: SupportsIndex | None = None,
    last: int | None = None,
    all: bool = False,
    count: bool = False,
    eval: str | None = None,
    sum: str | None = None,
    mod: SupportsIndex | None = None,
    records: str | None = None,
    only: Literal["solvable", "unsolvable"] | None = None,
    shard: tuple[int, int] = (1, 1),
    progress: Callable[[int, int], object] | None = None,
    variables: Sequence[object] | None = None,
    rational: bool = False,
    timeout: float | None = None,
    memory: int | None = None,
    engine: _question.Engine = "auto",
    succinct: bool = False,
    prove_primes: bool = False,
    test_limit: int | None = None,
) -> "Survey":
    """One problem at each value of its parameters, as an iterator that works out the rows as they are asked for.

    `over` maps each parameter to a range, or to other integers; the last changes fastest. A row lists its least
    solution, or with `sum` all, unless some are picked. `progress` is called with the number of choices of values that
    are done, and of all. `timeout` is for each row. The other options are the flags of `pellucid survey`.
    """
    if only not in (None, "solvable", "unsolvable"):
        raise ValueError('`only` is "solvable" or "unsolvable"')
    question = _question.problem([problem, *conditions], variables, rational, [str(name) for name in over])
    own = {name: renamed for renamed, name in question.names.items()}
    start, length = _pick(first, None if nth is None else operator.index(nth), last, all, sum is not None)
    if records is not None and length == 0:
        raise ValueError("`records` needs a listed solution")
    plan = Plan(
        parameters=[(own.get(str(name), str(name)), _runs(values)) for name, values in over.items()],
        conditions=[where] if isinstance(where, str) else list(where),
        start=start,
        length=length,
        count=count,
        eval=eval,
        sum=sum,
        records=records,
        modulus=None if mod is None else operator.index(mod),
        solvable=None if only is None else only == "solvable",
        shard=shard,
    )
    settings = Settings(memory, engine, succinct, (), prove_primes, test_limit)
    return Survey(Request(question, settings), plan, timeout, progress)


def _pick(
    first: int | None, nth: int | None, last: int | None, is_all: bool, has_sum: bool
) -> tuple[int | None, int | None]:
    """The `start` and the `length` of a plan."""
    given = [first is not None or nth is not None, last is not None, is_all].count(True)
    if given > 1:
        raise ValueError("`last` and `all` each stand in place of `first` and `nth`")
    if any(not 0 <= length <= _MOST_LISTED for length in (first or 0, last or 0)) or (nth is not None and nth < 1):
        raise ValueError(f"a row lists from 0 to {_MOST_LISTED:,} solutions, and `nth` counts from 1")
    if last is not None:
        return None, last
    return nth or 1, None if is_all or (has_sum and given == 0) else 1 if first is None else first


def _runs(values: Iterable[SupportsIndex]) -> list[tuple[int, int, int]]:
    if isinstance(values, range):
        return [(values[0], values[-1], values.step)] if values else []
    listed = list(map(operator.index, itertools.islice(values, _MOST_VALUES + 1)))
    if len(listed) > _MOST_VALUES:
        raise ValueError(f"a parameter has more than {_MOST_VALUES:,} values; give a range, and narrow it by `where`")
    return [(value, value, 1) for value in listed]


@dataclasses.dataclass(frozen=True)
class Total:
    """The rows of a survey, added up on the solver's word. Bad and undecided rows add nothing to `count` and `sum`."""

    __module__ = "pellucid"

    solvable: int
    unsolvable: int
    undecided: int
    bad: int
    count: int | float | None
    sum: int | None
    """Its residue, under `mod`."""
    assumes_grh: bool
    assumes_probable_primes: bool

    @property
    def rows(self) -> int:
        return self.solvable + self.unsolvable + self.undecided + self.bad

    @property
    def complete(self) -> bool:
        """Whether no row was bad or undecided."""
        return self.undecided + self.bad == 0


class Survey(Iterator["Row"]):
    """The rows of a survey. After Ctrl-C, or an error in `progress`, it goes on with the next row."""

    __module__ = "pellucid"

    def __init__(
        self, request: Request, plan: Plan, timeout: float | None, progress: Callable[[int, int], object] | None
    ) -> None:
        question = request.question
        self._native = _native.Survey(question.parts, question.roles, plan, request.settings.options(), timeout)
        self._request, self._plan, self._timeout, self._progress = request, plan, timeout, progress
        self._ready: deque[_native.Row] = deque()
        self._reported = (-1, 0.0)

    def _watch(self, done: int, total: int) -> None:
        last, when = self._reported
        if self._progress and done != last and (done == total or time.monotonic() - when >= _SECONDS_BETWEEN_REPORTS):
            self._reported = (done, time.monotonic())
            self._progress(done, total)

    def __next__(self) -> "Row":
        if not self._ready:
            self._ready.extend(self._native.fetch(self._watch))
        if not self._ready:
            raise StopIteration
        return Row(self._ready.popleft(), self)

    def total(self) -> Total:
        """All the rows added up, whether or not some have been taken. It proves none of them."""
        self._reported = (-1, 0.0)
        return Total(**self._native.total(self._watch))


class Row:
    """What was found at one choice of values. Each of its solutions has been checked."""

    __module__ = "pellucid"

    number: int
    """Its place among all choices of values, from 1."""
    parameters: dict[str, int]
    verdict: Verdict
    note: str | None
    """Why the row is an error, or why the work on it ended early."""

    def __init__(self, found: _native.Row, source: Survey) -> None:
        self._found, self._source = found, source
        self.number, values, self.verdict, self.note = found.heading()
        self._given = tuple(zip((name for name, _ in source._plan.parameters), values, strict=True))
        self.parameters = {source._request.question.names.get(name, name): value for name, value in self._given}

    @functools.cached_property
    def answer(self) -> Answer | None:
        """The row's problem, for any further question. `None` if the values make none."""
        problem, request = self._found.problem(), self._source._request
        question = dataclasses.replace(request.question, given=self._given)
        return None if problem is None else Answer(Request(question, request.settings), self._source._timeout, problem)

    @functools.cached_property
    def solutions(self) -> list[Solution]:
        """Those that were picked."""
        answer = self.answer
        return [
            Solution._of(found, answer, place - 1) for place, found in self._found.solutions() if answer is not None
        ]

    @functools.cached_property
    def values(self) -> list[int]:
        """That of `eval` at each solution, or its residue under `mod`."""
        modulus, timeout = self._source._plan.modulus, self._source._timeout
        return [value.modulo(modulus, timeout) if modulus else value.expand(timeout) for value in self._found.values()]

    @functools.cached_property
    def count(self) -> int | float | None:
        """The number of solutions, or `math.inf`. `None` unless it was asked for and reached."""
        return self._found.count()

    @functools.cached_property
    def sum(self) -> int | None:
        """The sum over the solutions, or its residue under `mod`."""
        return self._found.sum()

    @functools.cached_property
    def certificate(self) -> Certificate | None:
        """The checked proof of the first solution, or that there is none."""
        proof = self._found.certificate()
        return None if proof is None else Certificate._of(proof)

    @functools.cached_property
    def assumes_grh(self) -> bool:
        return self._found.assumptions()[0]

    @functools.cached_property
    def assumes_probable_primes(self) -> bool:
        return self._found.assumptions()[1]

    def __getstate__(self) -> dict[str, Any]:
        lazy = [name for name, member in vars(Row).items() if isinstance(member, functools.cached_property)]
        return {name: getattr(self, name) for name in ["number", "parameters", "verdict", "note", *lazy]}

    def __repr__(self) -> str:
        values = ", ".join(f"{name}={shown(value)}" for name, value in self.parameters.items())
        return f"Row({values}: {self.verdict}{''.join(f', {solution!r}' for solution in self.solutions[:3])})"
