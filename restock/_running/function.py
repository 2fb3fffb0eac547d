"""Run a Python function as a judge would."""

import inspect
import sys
import traceback
from bdb import BdbQuit
from collections.abc import Callable, Generator, Iterable
from dataclasses import replace
from typing import Any

from restock._errors import NoRouteError, RestockError
from restock._messages.progress import listening
from restock._problem import Problem
from restock._running.clock import Clock, OutOfTime
from restock._running.returns import NO_ROUTE, READERS, Answer, Malformed
from restock._running.supervisor.descendants import Descendants
from restock._running.verdict import Attempt, Input, Verdict, too_slow
from restock._signature import signature_of

_RETURNS_HINT = 'It is read as a {}. To change that, pass returns="cost", "route" or "field".'
_CALLING_MODULES = __name__, Answer.__module__  # their frames say nothing to the user


class _WrongCall(RestockError):
    """Unlike a RestockError that the function raises, this is no crash."""


class Function:
    """A `Runner` for a function `(wages, reach, delivery)`."""

    def __init__(self, function: Callable[..., Any], returns: str) -> None:
        _check_parameters(function)
        self._function = function
        self._returns = returns
        self._descendants = Descendants()

    def __call__(
        self, inputs: Iterable[Input], seconds: float
    ) -> Generator[tuple[Input, Attempt], None, None]:
        for problems in inputs:
            clock = Clock(seconds, self._descendants)
            attempt = self._attempt(problems, clock)
            yield problems, replace(attempt, cpu=clock.cpu, elapsed=clock.elapsed)

    def _attempt(self, problems: Input, clock: Clock) -> Attempt:
        try:
            with clock.running():
                answers = [self._answer(problem) for problem in problems]
            attempt = _gathered(answers)
        except OutOfTime:
            pass
        except Malformed as error:
            hint = _RETURNS_HINT.format(self._returns)
            attempt = Attempt(Verdict.MALFORMED_OUTPUT, str(error), hint)
        except _WrongCall:
            raise
        except BaseException as error:
            if is_a_request_to_stop(error, clock.was_debugged):
                raise
            attempt = _crash(error)
        # This comes first, as the function may have turned our interruption into anything.
        return too_slow(clock.limit, clock.overrun) if clock.overrun else attempt

    def _answer(self, problem: Problem) -> Answer:
        try:
            # A generator runs only as it is read, so reading can raise the function's errors too.
            with listening(None):  # the function may call our solvers, which report progress
                return READERS[self._returns](problem, self._call(problem))
        except NoRouteError:
            if self._returns == "field":
                raise  # the other cells still have costs
            return NO_ROUTE

    def _call(self, problem: Problem) -> object:
        result = self._function(problem.wages.copy(), problem.reach, problem.delivery)
        if inspect.iscoroutine(result):
            result.close()  # or Python warns that it was never awaited
            raise _WrongCall(
                "the function is async, and nothing would await it; "
                "pass `lambda *case: asyncio.run(function(*case))`"
            )
        return result


def _check_parameters(function: Callable[..., Any]) -> None:
    try:
        # A wrapper may take other parameters than the function that it wraps.
        signature = signature_of(function, follow_wrapped=False)
    except (TypeError, ValueError):
        return  # a compiled function need not say
    try:
        signature.bind("wages", "reach", "delivery")
    except TypeError:
        raise RestockError(
            "the call is function(wages, reach, delivery), but this one takes "
            f"({', '.join(signature.parameters)}); if it takes a Problem, pass "
            "`lambda *case: function(restock.Problem(*case))`"
        ) from None


def _gathered(answers: list[Answer]) -> Attempt:
    attempt = Attempt(answers=[answer.cost for answer in answers])
    for index, answer in enumerate(answers):
        if answer.broken_rule:
            attempt.broken_rules[index] = answer.broken_rule
        if answer.field is not None:
            attempt.fields[index] = answer.field
    return attempt


def is_a_request_to_stop(error: BaseException, was_debugged: bool = False) -> bool:
    """Whatever else the function raises is a crash, even what is no `Exception`."""
    requests: list[type[BaseException]] = [KeyboardInterrupt, BdbQuit]
    if was_debugged:
        requests.append(SystemExit)  # with which pdb quits from Python 3.14
    if pytest := sys.modules.get("pytest"):
        requests += [pytest.skip.Exception, pytest.xfail.Exception]
    return isinstance(error, tuple(requests))


def what_was_raised(error: BaseException) -> str:
    name = type(error).__name__
    is_named = repr(error).startswith(name)  # the errors of pytest show only their message
    return f"raised {error!r}" if is_named else f"raised {name}: {error!r}"


def _crash(error: BaseException) -> Attempt:
    frames = error.__traceback__
    while frames and frames.tb_frame.f_globals.get("__name__") in _CALLING_MODULES:
        frames = frames.tb_next
    lines = traceback.format_exception(type(error), error, frames)
    return Attempt(Verdict.CRASH, what_was_raised(error), stderr="".join(lines))
