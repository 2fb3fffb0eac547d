"""Call any kind of solver on one problem, round after round, and check each answer.

A round has three steps, of which only the second is timed:

    prepare   makes a new array of wages, as the solver may spoil it
    run       calls the solver, and keeps what it gave
    check     holds that against the least cost
"""

import math
import numbers
import sys
import time
from collections.abc import Iterable, Iterator, Sized
from contextlib import contextmanager
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import DTypeLike, NDArray

from restock._errors import NoRouteError, RestockError
from restock._format.write import dumps
from restock._judge.selection import check_judgeable
from restock._methods import cost_field
from restock._problem import Problem
from restock._running.clock import Clock, OutOfTime
from restock._running.costs import Cost, closest_wrong_cell, is_same_cost
from restock._running.program import Program
from restock._running.returns import READERS, Answer, Malformed
from restock._running.supervisor.descendants import Descendants
from restock._running.verdict import NO_ANSWER, Verdict
from restock._timing.solver_names import short_name
from restock._timing.starting import Function, Solver, started

__tracebackhide__ = True  # pytest then shows the user's frames, and none of these

_COMMAND_SECONDS = 600.0  # only to end a command that hangs
_STDERR_CHARACTERS = 2000  # shown of a command that fails


class Workload(NamedTuple):
    name: str
    problem: Problem
    cost: Cost


class Fault(NamedTuple):
    """What was wrong with one call."""

    verdict: Verdict
    detail: str
    cost: Cost | None = None  # that the solver gave, if it gave one
    stderr: str = ""


def check_above_zero(value: object, name: str) -> None:
    if not (isinstance(value, numbers.Real) and float(value) > 0):
        raise RestockError(f"{name} must be a number above 0, got {value!r}")


@contextmanager
def untraced() -> Iterator[None]:
    """Pause a tracer, such as coverage's, which slows Python code down but not compiled code."""
    tracer = sys.gettrace()
    if tracer:  # a debugger may warn of any call of settrace
        sys.settrace(None)
    try:
        yield
    finally:
        if tracer:
            sys.settrace(tracer)


class Timed:
    """A solver that is ready for rounds on one case."""

    is_in_our_process = True

    def __init__(self, name: str, workload: Workload) -> None:
        self.name = name
        self.workload = workload

    def prepare(self) -> None:
        """Make what the next `run` uses up."""

    def run(self) -> None:
        raise NotImplementedError

    def fault(self) -> Fault | None:
        """Say what was wrong with the last `run`."""
        raise NotImplementedError

    def time_call(self) -> float:
        """Prepare and run, and return the seconds of the run. The answer is not yet checked."""
        self.prepare()
        start = time.perf_counter()
        self.run()
        return time.perf_counter() - start

    def time_call_within(self, limit: float) -> float | None:
        """The same, but None if the solver is over the limit. It is stopped if it can be."""
        raise NotImplementedError

    def check(self) -> None:
        if fault := self.fault():
            where = f"on {self.workload.name} from {self.name}"
            raise AssertionError(f"{fault.verdict} {where}: {fault.detail}\n{fault.stderr}".strip())

    def time_round(self) -> float:
        seconds = self.time_call()
        self.check()
        return seconds


def on_case(
    solver: Function | Program,
    name: str,
    workload: Workload,
    returns: str,
    dtype: DTypeLike = np.int64,
) -> Timed:
    """`solver` is what `started` gives."""
    if isinstance(solver, Program):
        return _Command(solver, name, workload)
    return _Function(solver, name, workload, returns, dtype)


@contextmanager
def ready(
    solver: Solver, workload: Workload, returns: str, dtype: DTypeLike = np.int64
) -> Iterator[Timed]:
    """Start a solver for just one case."""
    with started(solver, returns) as running:
        yield on_case(running, short_name(solver), workload, returns, dtype)


class _Function(Timed):
    def __init__(
        self, function: Function, name: str, workload: Workload, returns: str, dtype: DTypeLike
    ) -> None:
        super().__init__(name, workload)
        self._function = function
        self._returns = returns
        self._original = _wages_as(dtype, workload)
        self._descendants = Descendants()
        self._is_prepared = False
        self._result: object = None

    def prepare(self) -> None:
        self._result = None  # freeing a large one takes time too
        self._wages = self._original.copy()
        self._is_prepared = True

    def run(self) -> None:
        if not self._is_prepared:  # pytest-benchmark's profiler prepares once for many runs
            self.prepare()
        self._is_prepared = False
        problem = self.workload.problem
        try:
            self._result = self._function(self._wages, problem.reach, problem.delivery)
            if self._returns == "route":
                # By this length, an endless route has broken a rule.
                self._result = _read_if_lazy(self._result, most=self._original.size + 1)
        except NoRouteError:
            if self._returns == "field":
                raise  # the other cells still have costs
            self._result = math.inf if self._returns == "cost" else ()

    def time_call_within(self, limit: float) -> float | None:
        if limit == math.inf:
            return self.time_call()
        clock = Clock(limit, self._descendants)
        try:
            with clock.running():
                seconds = self.time_call()
        except (OutOfTime, Exception):  # the function may turn our interruption into any error
            if clock.overrun:
                return None
            raise
        # The clock lets a function wait for longer than the limit, but waiting is timed too.
        return None if clock.overrun or seconds > clock.limit else seconds

    def fault(self) -> Fault | None:
        result = self._result
        if self._returns == "cost" and isinstance(result, np.ndarray):
            result = result.squeeze()  # [6] is 6
        try:
            answer = READERS[self._returns](self.workload.problem, result)
        except Malformed as error:
            return Fault(Verdict.WRONG_ANSWER, str(error))
        return _fault_in(answer, self.workload)


def _read_if_lazy(route: object, most: int) -> object:
    """A route with no length, such as a generator, does its work as it is read."""
    if isinstance(route, Iterable) and not isinstance(route, Sized):
        return list(islice(route, most))
    return route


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
    is_in_our_process = False

    def __init__(self, program: Program, name: str, workload: Workload) -> None:
        super().__init__(name, workload)
        check_judgeable([workload.problem], workload.name)
        self._program = program
        self._text = dumps(workload.problem).encode()
        self._seconds = _COMMAND_SECONDS

    def run(self) -> None:
        self._attempt = self._program.run(self._text, 1, self._seconds)

    def time_call_within(self, limit: float) -> float | None:
        self._seconds = limit
        seconds = self.time_call()
        self._seconds = max(limit, _COMMAND_SECONDS)  # what is allowed now must not fail later
        is_over = self._attempt.verdict == Verdict.TIME_LIMIT or seconds > limit
        return None if is_over else seconds

    def fault(self) -> Fault | None:
        attempt = self._attempt
        if attempt.verdict:
            last_words = attempt.stderr[-_STDERR_CHARACTERS:]
            return Fault(attempt.verdict, attempt.detail, stderr=last_words)
        return _fault_in(Answer(attempt.answers[0]), self.workload)


def _fault_in(answer: Answer, workload: Workload) -> Fault | None:
    problem = workload.problem
    # NO_ANSWER is NaN, which equals nothing, and `math.isnan` overflows on a huge integer.
    cost = None if answer.cost is NO_ANSWER else answer.cost
    if answer.field is not None and (cell := closest_wrong_cell(problem, answer.field)):
        expected = cost_field(problem)[cell]
        detail = f"expected {expected} at {cell}, got {answer.field[cell]}"
        return Fault(Verdict.WRONG_ANSWER, detail, cost)
    if is_same_cost(answer.cost, workload.cost):
        return None
    detail = answer.broken_rule or f"expected {workload.cost}, got {cost}"
    return Fault(Verdict.WRONG_ANSWER, detail, cost)
