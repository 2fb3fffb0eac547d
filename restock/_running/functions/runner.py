"""The runner for a Python function of `(wages, reach, delivery)`."""

import inspect
import math
import threading
from collections.abc import Callable, Generator, Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from restock._errors import NoRouteError, RestockError
from restock._messages.progress import listening
from restock._problem import Problem
from restock._running.functions import errors
from restock._running.functions.cleanup import clean_up
from restock._running.functions.interrupts import Interrupts
from restock._running.functions.returns import FORMS, Malformed
from restock._running.functions.stopwatch import Stopwatch
from restock._running.functions.watchdog import OutOfTime, Watchdog
from restock._running.verdict import Answer, Attempt, Input, Verdict, too_slow

__tracebackhide__ = True  # as in stopwatch.py

_RETURNS_HINT = 'It is read as a {}. To change that, pass returns="cost", "route" or "field".'


class Function:
    """A `Runner` that calls a Python function in our own process.

    `returns` names the form of the function's result, and `dtype` the type of its array of wages.
    """

    def __init__(
        self, function: Callable[..., object], returns: str, dtype: DTypeLike, watchdog: Watchdog
    ) -> None:
        self._function = function
        self._returns = returns
        self._dtype = _to_dtype(dtype)
        self._watchdog = watchdog
        self._interrupts = Interrupts()
        self._threads: set[threading.Thread] = set()  # that were started during its calls

    def prepare(self, problem: Problem) -> "_Call":
        wages = _copy_as(self._dtype, problem)
        return _Call(self._function, self._returns, problem, wages, self._interrupts)

    def attempt(self, problems: Input, seconds: float) -> Attempt:
        stopwatch = Stopwatch()
        if seconds == math.inf:
            attempt = self._call_each(problems, stopwatch)
            return replace(attempt, elapsed=stopwatch.elapsed)

        with self._watchdog.limiting(stopwatch, seconds) as (account, processes):
            earlier_threads = set(threading.enumerate())
            attempt = self._call_each(problems, stopwatch)
        self._threads |= set(threading.enumerate()) - earlier_threads
        # A time limit replaces any other result, as the function may have turned `OutOfTime` into
        # another error, or even into an answer.
        if account.overrun:
            attempt.free_memory()
            attempt = too_slow(seconds, account.overrun)  # drops the error, as `clean_up` needs
            attempt = replace(attempt, hint=clean_up(processes, self._threads))
        return replace(attempt, cpu=account.cpu, elapsed=stopwatch.elapsed)

    def attempts(
        self, inputs: Iterable[Input], seconds: float
    ) -> Generator[tuple[Input, Attempt], None, None]:
        for problems in inputs:
            yield problems, self.attempt(problems, seconds)

    def _call_each(self, problems: Input, stopwatch: Stopwatch) -> Attempt:
        """Call the function on each case in turn, up to the first that gives no answer."""
        answers = []
        for problem in problems:
            call = self.prepare(problem)
            # `call.run` keeps whatever the function raises, which is usually where `OutOfTime`
            # ends. But it may also come just before the function starts, or just after it ends.
            with listening(None), suppress(OutOfTime):  # our own solvers would report progress
                stopwatch.time(call.run)
            attempt = call.read()
            if attempt.verdict:
                return attempt
            answers += attempt.answers
        return Attempt(answers=answers)


class _Call:
    """A `Call` of the function on one case."""

    def __init__(
        self,
        function: Callable[..., object],
        returns: str,
        problem: Problem,
        wages: NDArray[Any],
        interrupts: Interrupts,
    ) -> None:
        self._function = function
        self._returns = returns
        self._form = FORMS[returns]
        self._problem = problem
        self._arguments = wages, problem.reach, problem.delivery
        self._interrupts = interrupts
        self._result: object = None
        self._error: BaseException | None = None

    def run(self) -> None:
        """Call the function, and keep its result or its error for `read`."""
        try:
            result = self._function(*self._arguments)
            self._result = self._form.compute(self._problem, result)
        except BaseException as error:
            self._error = error

    def read(self) -> Attempt:
        """Return what came of the call, or raise an error that is not the function's fault.

        Do this before the next call, as the function may then change the object that it returned.
        """
        if self._error is not None:
            return self._read_error(self._error)
        if inspect.iscoroutine(self._result):
            self._result.close()  # or Python warns that it was never awaited
            return errors.wrong_call(errors.IS_ASYNC)
        try:
            return Attempt(answers=[self._form.read(self._problem, self._result)])
        except Malformed as malformed:
            return self._malformed(malformed)

    def _read_error(self, error: BaseException) -> Attempt:
        if (interrupt := self._interrupts.find_in(error)) is not None:
            raise interrupt
        # A field is needed even if there is no route, as the other cells still have costs.
        if isinstance(error, NoRouteError) and self._returns != "field":
            return Attempt(answers=[Answer(math.inf)])
        if isinstance(error, Malformed):
            return self._malformed(error)
        return errors.crash(self._function, error)

    def _malformed(self, error: Malformed) -> Attempt:
        return Attempt(Verdict.MALFORMED_OUTPUT, str(error), _RETURNS_HINT.format(self._returns))


def _to_dtype(dtype: DTypeLike) -> np.dtype[Any]:
    try:
        return np.dtype(dtype)
    except TypeError:
        raise RestockError(f"dtype must be a numpy type, got {dtype!r}") from None


def _copy_as(dtype: np.dtype[Any], problem: Problem) -> NDArray[Any]:
    """Return a copy of the wages in this type. The function may change its array."""
    wages = problem.wages
    if dtype == np.int64:  # the default, which leaves fractions and inf as float64
        return wages.copy()
    with np.errstate(invalid="ignore", over="ignore"):
        converted = wages.astype(dtype)
    changed = wages[converted != wages]
    if changed.size:
        raise RestockError(f"{dtype} can't hold the wage {changed[0]}")
    return converted
