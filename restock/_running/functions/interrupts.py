"""Recognise an *interrupt*: Ctrl-C, or whatever one of the caller's signal handlers raises.

Python raises such an error wherever the main thread happens to be, and that is usually inside the
solver. It is not the solver's crash, so it has to pass through us. pytest-timeout ends a test in
this way, and so does a handler of SIGTERM that calls `sys.exit`.
"""

import inspect
import signal
import sys
import traceback
from collections.abc import Iterator
from functools import partial
from types import CodeType
from typing import Any

from restock._running.functions.watchdog import OutOfTime


class Interrupts:
    """A test for interrupts. It notes the caller's signal handlers when it is made.

    Asking later would miss a handler that unsets itself, and would find the solver's own.
    """

    def __init__(self) -> None:
        handlers = map(signal.getsignal, signal.valid_signals())
        self._handlers = {_code_of(handler) for handler in handlers if callable(handler)}
        self._already_raised = sys.exception()  # if we are called from an `except` block

    def find_in(self, error: BaseException) -> BaseException | None:
        """Return the interrupt that this error is or was caused by, or None.

        Compiled code may wrap an interrupt in another error, as Numba does.
        """
        for cause in self._with_causes(error):
            if self._is_interrupt(cause) and not _was_handled(cause, error):
                return cause
        return None

    def _is_interrupt(self, error: BaseException) -> bool:
        if isinstance(error, KeyboardInterrupt):
            return True
        if isinstance(error, OutOfTime):  # from our own handler, if a solver itself calls restock
            return False
        frames = traceback.walk_tb(error.__traceback__)
        return any(frame.f_code in self._handlers for frame, _ in frames)

    def _with_causes(self, error: BaseException) -> Iterator[BaseException]:
        """Yield the error, and all the errors that led to it or that it groups."""
        seen = {id(None), id(self._already_raised)}
        waiting: list[Any] = [error]
        while waiting:
            error = waiting.pop()
            if id(error) in seen:
                continue
            seen.add(id(error))
            yield error
            waiting += [error.__context__, error.__cause__]
            if isinstance(error, BaseExceptionGroup):
                waiting += error.exceptions


def _was_handled(cause: BaseException, raised: BaseException) -> bool:
    """Say whether the function caught an ordinary error, and chose to raise another one instead.

    It may do so with the error of its own alarm, for example, to say that the case is too large.
    """
    only_wraps = isinstance(raised, SystemError | BaseExceptionGroup)
    return isinstance(cause, Exception) and cause is not raised and not only_wraps


def _code_of(handler: Any) -> CodeType | None:
    """Return the code that runs when the handler is called, or None if that is not Python."""
    handler = inspect.unwrap(handler)  # the solver may have the same decorator
    if isinstance(handler, partial):
        return _code_of(handler.func)
    function = handler if hasattr(handler, "__code__") else handler.__call__
    return getattr(function, "__code__", None)
