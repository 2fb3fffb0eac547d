"""Call any kind of solver on one problem, round after round, and check each answer."""

import math
import os
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import DTypeLike, NDArray

from restock._errors import NoRouteError, RestockError
from restock._format.write import dumps
from restock._judge.costs import Cost, is_same_cost
from restock._judge.running.clock import Clock, OutOfTime
from restock._judge.running.program import Program
from restock._judge.running.returns import Malformed, to_cost
from restock._judge.running.supervisor.descendants import Descendants
from restock._judge.selection import check_judgeable
from restock._judge.verdict import Attempt, Verdict
from restock._methods import solve
from restock._problem import Problem
from restock._timing.solver_names import short_name

Solver: TypeAlias = str | Callable[..., object] | Sequence[str | os.PathLike[str]]

__tracebackhide__ = True  # pytest then shows the user's frames, and none of these

_COMMAND_SECONDS = 600.0  # only to end a command that hangs
_STDERR_CHARACTERS = 2000  # shown of a command that fails


class Workload(NamedTuple):
    name: str
    problem: Problem
    cost: Cost


class Timed:
    """A solver that is ready for rounds. A round is `prepare`, which is not timed, and `run`."""

    def __init__(self, solver: Solver, workload: Workload) -> None:
        self.name = short_name(solver)
        self.workload = workload

    def prepare(self) -> None:
        """Make what the next `run` uses up."""

    def run(self) -> None:
        raise NotImplementedError

    def time_round(self) -> float:
        self.prepare()
        start = time.perf_counter()
        self.run()
        return time.perf_counter() - start

    def time_round_within(self, limit: float) -> float | None:
        """Return None if the solver is over the limit."""
        raise NotImplementedError

    def check(self, answer: object) -> None:
        try:
            cost = to_cost(answer)
        except Malformed as error:
            raise self._wrong(str(error)) from None
        if not is_same_cost(cost, self.workload.cost):
            raise self._wrong(f"expected {self.workload.cost}, got {cost}")

    def _wrong(self, detail: str) -> AssertionError:
        return AssertionError(f"wrong answer on {self.workload.name} from {self.name}: {detail}")


@contextmanager
def ready(solver: Solver, workload: Workload, dtype: DTypeLike = np.int64) -> Iterator[Timed]:
    if isinstance(solver, str) or callable(solver):
        yield _Function(solver, workload, dtype)
    elif isinstance(solver, list | tuple) and solver:
        check_judgeable([workload.problem], workload.name)
        with Program(list(map(str, solver))) as program:
            yield _Command(solver, workload, program)
    else:
        raise RestockError(
            f"expected a method's name, a function or a command as a list: {solver!r}"
        )


class _Function(Timed):
    def __init__(
        self, solver: str | Callable[..., object], workload: Workload, dtype: DTypeLike
    ) -> None:
        super().__init__(solver, workload)
        self._function = _method(solver) if isinstance(solver, str) else solver
        self._original = _wages_as(dtype, workload)
        self._is_prepared = False

    def prepare(self) -> None:
        self._wages = self._original.copy()  # the function may spoil it
        self._is_prepared = True

    def run(self) -> None:
        if not self._is_prepared:  # pytest-benchmark's profiler prepares once for many runs
            self.prepare()
        self._is_prepared = False
        problem = self.workload.problem
        try:
            answer = self._function(self._wages, problem.reach, problem.delivery)
        except NoRouteError:
            answer = math.inf
        self.check(answer.squeeze() if isinstance(answer, np.ndarray) else answer)  # [6] is 6

    def time_round_within(self, limit: float) -> float | None:
        clock = Clock(limit, Descendants())
        with suppress(OutOfTime), clock.running():
            seconds = self.time_round()
        return None if clock.overrun else seconds


def _method(name: str) -> Callable[..., object]:
    return lambda wages, *task: solve(Problem(wages, *task, max_cells=wages.size), name).cost


def _wages_as(dtype: DTypeLike, workload: Workload) -> NDArray[Any]:
    wages = workload.problem.wages
    try:
        dtype = np.dtype(dtype)
    except TypeError:
        raise RestockError(f"dtype must be a numpy type, got {dtype!r}") from None
    if dtype == np.int64:  # the default, which leaves fractions and inf as float64
        return wages
    with np.errstate(invalid="ignore", over="ignore"):
        converted = wages.astype(dtype)
    changed = wages[converted != wages]
    if changed.size:
        raise RestockError(f"{dtype} can't hold the wage {changed[0]} of {workload.name}")
    return converted


class _Command(Timed):
    def __init__(self, solver: Solver, workload: Workload, program: Program) -> None:
        super().__init__(solver, workload)
        self._program = program
        self._text = dumps(workload.problem).encode()
        self._seconds = _COMMAND_SECONDS

    def run(self) -> None:
        self._check_attempt(self._program.run(self._text, 1, self._seconds))

    def time_round_within(self, limit: float) -> float | None:
        self._seconds = max(limit, _COMMAND_SECONDS)  # what is allowed now must not fail later
        start = time.perf_counter()
        attempt = self._program.run(self._text, 1, limit)
        if attempt.verdict == Verdict.TIME_LIMIT:
            return None
        self._check_attempt(attempt)
        return time.perf_counter() - start

    def _check_attempt(self, attempt: Attempt) -> None:
        if attempt.verdict:
            last_words = attempt.stderr[-_STDERR_CHARACTERS:]
            raise AssertionError(f"{attempt.verdict}: {attempt.detail}\n{last_words}")
        self.check(attempt.answers[0])
