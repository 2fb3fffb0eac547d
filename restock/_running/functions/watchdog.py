"""Interrupt a function that runs in our own process, once it is over its time limit.

One thread, the `Watchdog`, polls the current attempt at every tick. When the time is up, it sends a
signal to the main thread, whose handler raises `OutOfTime` inside the function. It does so again at
every later tick, as the function may swallow that error.

The signal is SIGCONT. By default it does no harm, so it can't kill a function that resets its
handlers. And no runtime depends on it, which matters because Python can't put back a handler that
compiled code has set. Go needs SIGURG, for example, and the function may want SIGALRM.
"""

import math
import os
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from contextvars import copy_context
from typing import Self

from restock._messages.progress import still_working
from restock._running.descendants import Descendants
from restock._running.functions.cleanup import NewProcesses
from restock._running.functions.stopwatch import Stopwatch
from restock._running.functions.time_account import TimeAccount
from restock._running.time_limit import TICK

__tracebackhide__ = True  # as in stopwatch.py

# Every debugger in the terminal is built on the first, and PyCharm's and VS Code's on the second.
# They are known by their files, because PyCharm runs its module as `__main__`.
_DEBUGGER_FILES = "bdb.py", "pydevd.py"
_GRACE_SECONDS = 5.0  # for the function's `except` and `finally` blocks, once it is interrupted


class OutOfTime(BaseException):
    """The error that interrupts a function. It is raised only while the stopwatch runs.

    It is not an `Exception`, so that the function's own `except Exception` lets it through.
    """


class Watchdog:
    """The thread that enforces the time limit for all the functions of one check or comparison.

    Use it as a context manager, which ends the thread.
    """

    def __init__(self, counts_waiting: bool) -> None:
        self._counts_waiting = counts_waiting
        self._descendants = Descendants()
        self._account: TimeAccount | None = None  # of the attempt that is running
        self._lock = threading.Lock()  # so that no tick outlasts its attempt
        self._done = threading.Event()

        self._callers_thread = threading.get_ident()
        # Only the main thread may set a signal handler, and only that thread runs one.
        is_main_thread = threading.current_thread() is threading.main_thread()
        self._may_interrupt = is_main_thread and hasattr(signal, "pthread_kill")

        context = copy_context()  # which says who listens to our progress
        self._thread = threading.Thread(target=context.run, args=[self._keep_ticking], daemon=True)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._done.set()
        if self._thread.is_alive():
            self._thread.join()

    @contextmanager
    def limiting(
        self, stopwatch: Stopwatch, limit: float
    ) -> Iterator[tuple[TimeAccount, NewProcesses]]:
        """Apply a time limit to the calls that the block times with this stopwatch.

        Afterwards, the account says whether they were over the limit. If so, and if they could be
        interrupted, the processes that they started have been noted.
        """
        if self._thread.ident is None:
            self._thread.start()  # only now, so that there is no thread where there is no limit
        processes = NewProcesses(self._descendants)
        account = TimeAccount(stopwatch, limit, self._counts_waiting, self._descendants)
        with _interrupting(account, processes) if self._may_interrupt else nullcontext():
            try:
                self._account = account
                yield account, processes
            finally:
                with self._lock:
                    self._account = None
            account.poll()

    def _keep_ticking(self) -> None:
        while not self._done.wait(TICK):
            with self._lock:
                if self._account:
                    self._tick(self._account)

    def _tick(self, account: TimeAccount) -> None:
        if _is_in_a_debugger(self._callers_thread):
            account.limit = math.inf  # stepping is slow too, so the limit stays lifted
        account.tick()
        if account.overrun and self._may_interrupt:
            signal.pthread_kill(self._callers_thread, signal.SIGCONT)
        still_working()


@contextmanager
def _interrupting(account: TimeAccount, processes: NewProcesses) -> Iterator[None]:
    """Let the watchdog's signal interrupt the function, but give it some time to unwind."""
    grace_ends = math.inf

    def on_signal(*_: object) -> None:
        nonlocal grace_ends
        if not (account.overrun and account.stopwatch.is_running):
            return
        processes.note()  # before a `finally` block can make orphans of them
        now = time.monotonic()
        grace_ends = min(grace_ends, now + _GRACE_SECONDS)  # only the first signal changes it
        may_go_on = _is_unwinding() and now < grace_ends
        if not may_go_on:
            raise OutOfTime

    with _handling(signal.SIGCONT, on_signal):
        yield
    if account.overrun:
        processes.note()


@contextmanager
def _handling(number: int, handler: Callable[..., None]) -> Iterator[None]:
    """Set a signal's handler for the block."""
    previous = signal.getsignal(number)  # None if it was not set from Python
    try:
        signal.signal(number, handler)
        yield
    finally:
        signal.signal(number, previous or signal.SIG_DFL)


def _is_unwinding() -> bool:
    """Say whether this thread is in an `except`, a `finally` or an `__exit__` after `OutOfTime`."""
    error = sys.exception()
    while error is not None and not isinstance(error, OutOfTime):
        error = error.__context__
    return error is not None


def _is_in_a_debugger(thread: int) -> bool:
    frames = traceback.walk_stack(sys._current_frames()[thread])
    return any(os.path.basename(frame.f_code.co_filename) in _DEBUGGER_FILES for frame, _ in frames)
