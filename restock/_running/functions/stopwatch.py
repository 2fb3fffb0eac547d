"""Time the calls of a function that runs in our own process."""

import sys
from collections.abc import Callable
from time import perf_counter
from typing import ParamSpec, TypeVar

__tracebackhide__ = True  # pytest then shows the user's frames, and none of these

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


class Stopwatch:
    """The elapsed time of several calls, added up. Another thread may read it at any time."""

    def __init__(self) -> None:
        self._spent = 0.0
        self._zero: float | None = None  # while it runs, the moment at which it would have shown 0

    @property
    def is_running(self) -> bool:
        return self._zero is not None

    @property
    def elapsed(self) -> float:
        zero = self._zero
        return self._spent if zero is None else perf_counter() - zero

    def time(self, call: Callable[[], None]) -> None:
        """Make the call, and add its time, even if it ends in an error."""
        zero = perf_counter() - self._spent
        try:
            self._zero = zero
            call()
        finally:
            self._zero = None
            self._spent = perf_counter() - zero


def untraced(
    function: Callable[_Arguments, _Result], *args: _Arguments.args, **kwargs: _Arguments.kwargs
) -> _Result:
    """Call a function without a tracer, such as coverage's, which slows only Python code.

    This can't be a context manager. A tracer may keep a stack of frames, which gets out of step
    unless it is paused and put back within one frame.
    """
    tracer = sys.gettrace()
    if tracer is None:  # a debugger may warn of any call of settrace
        return function(*args, **kwargs)
    try:
        sys.settrace(None)
        return function(*args, **kwargs)
    finally:
        sys.settrace(tracer)
