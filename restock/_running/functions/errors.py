"""Tell what an error that came out of a function means: a crash, a wrong call, or "stop"."""

import bdb
import sys
import traceback
from collections.abc import Callable

from restock._errors import WrongCall
from restock._running.verdict import Attempt, Verdict
from restock._signature import signature_of

__tracebackhide__ = True  # as in stopwatch.py

IS_ASYNC = (
    "the function is async, and nothing would await it; "
    "pass `lambda *case: asyncio.run(function(*case))`"
)


def wrong_call(advice: str) -> Attempt:
    """Return the attempt of a function that can't be called in our way."""
    return Attempt(Verdict.CRASH, advice, error=WrongCall(advice))


def crash(function: Callable[..., object], error: BaseException) -> Attempt:
    """Return the attempt of a function that raised this error.

    If the error is a request to stop, raise it again instead.
    """
    if _is_a_request_to_stop(error):
        raise error
    if isinstance(error, TypeError) and (advice := _signature_advice(function)):
        return wrong_call(advice)
    return Attempt(Verdict.CRASH, _what_was_raised(error), stderr=_traceback(error), error=error)


def _is_a_request_to_stop(error: BaseException) -> bool:
    """Say whether the error asks to skip the test, or to leave a debugger.

    Whatever else the function raises is a crash, even if it is not an `Exception`.
    """
    requests: list[type[BaseException]] = [bdb.BdbQuit]
    if unittest := sys.modules.get("unittest"):
        requests.append(unittest.SkipTest)
    if pytest := sys.modules.get("pytest"):
        requests += [pytest.skip.Exception, pytest.xfail.Exception]
    frames = traceback.walk_tb(error.__traceback__)
    came_from_debugger = any(frame.f_globals is vars(bdb) for frame, _ in frames)
    if came_from_debugger:
        requests.append(SystemExit)  # with which pdb quits from Python 3.14
    return isinstance(error, tuple(requests))


def _signature_advice(function: Callable[..., object]) -> str:
    """Return advice if the function does not take our three arguments, or else ""."""
    try:
        # A wrapper may take other parameters than the function that it wraps.
        signature = signature_of(function, follow_wrapped=False)
    except (TypeError, ValueError):
        return ""  # a compiled function need not say
    try:
        signature.bind("wages", "reach", "delivery")
    except TypeError:
        return (
            "the call is function(wages, reach, delivery), but this one takes "
            f"({', '.join(signature.parameters)}); if it takes a Problem, pass "
            "`lambda *case: function(restock.Problem(*case))`"
        )
    return ""


def _what_was_raised(error: BaseException) -> str:
    name = type(error).__name__
    try:
        shown = repr(error)
    except Exception:
        return f"raised {name}, whose repr fails too"
    is_named = shown.startswith(name)  # the errors of pytest show only their message
    return f"raised {shown}" if is_named else f"raised {name}: {shown}"


def _traceback(error: BaseException) -> str:
    """Format the error's traceback without the runner's own frames, which would not help a user."""
    frames = error.__traceback__
    while frames and frames.tb_frame.f_globals.get("__name__", "").startswith("restock._running."):
        frames = frames.tb_next
    return "".join(traceback.format_exception(type(error), error, frames))
