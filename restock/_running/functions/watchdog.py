"""Hold a function that runs in our own process to a time limit.

One thread, the `Watcher`, looks at the current attempt at every tick. When the time is up, it sends
a signal to the main thread, whose handler raises `OutOfTime` inside the function. It does so again
at every later tick, as the function may swallow that error.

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
from restock._running.functions.stopwatch import Clock, OutOfTime
from restock._running.time_limit import TICK, Overrun, overrun

__tracebackhide__ = True  # as in stopwatch.py

# Even on a busy machine, a function that is working gets this share of a core.
_WORKING_SHARE = 0.02
# Every debugger in the terminal is built on the first, and PyCharm's and VS Code's on the second.
# They are known by their files, because PyCharm runs its module as `__main__`.
_DEBUGGER_FILES = "bdb.py", "pydevd.py"
_CLEANUP_SECONDS = 5.0


class Watch:
    """The account of one attempt. Its CPU time includes that of any pool of processes."""

    def __init__(
        self, clock: Clock, limit: float, counts_waiting: bool, descendants: Descendants
    ) -> None:
        self.clock = clock
        self.cpu = 0.0
        self.overrun: Overrun | None = None
        # Only the main thread may set a signal handler, and only that thread runs one.
        is_main_thread = threading.current_thread() is threading.main_thread()
        self.may_interrupt = is_main_thread and hasattr(signal, "pthread_kill")
        self.processes = NewProcesses(descendants)
        self._limit = limit
        self._counts_waiting = counts_waiting
        self._descendants = descendants
        self._thread = threading.get_ident()
        self._idle = 0.0
        usage = descendants.usage()  # first, so that reading /proc is not charged to the function
        self._cpu_before = _own_cpu() + usage.cpu

    def tick(self) -> None:
        """The watcher's thread calls this."""
        if _is_in_a_debugger(self._thread):
            self._limit = math.inf  # stepping is slow too, so the limit stays lifted
        if not self.look():
            self._idle += TICK  # not by the clock, so that a suspension counts as one tick
        if self.overrun and self.may_interrupt:
            signal.pthread_kill(self._thread, signal.SIGCONT)

    def look(self) -> bool:
        """Update the account, and say whether the function has worked since the last look."""
        # Reading /proc costs CPU time too, which must not pass for the function's work.
        looking_since = time.thread_time()
        usage = self._descendants.usage()
        self._cpu_before += time.thread_time() - looking_since

        cpu = _own_cpu() + usage.cpu - self._cpu_before
        has_worked = cpu - self.cpu > _WORKING_SHARE * TICK
        self.cpu = max(0, cpu)
        self.overrun = self.overrun or overrun(
            self._limit,
            self.cpu,
            self.clock.elapsed,
            self._idle,
            self._descendants.are_visible,
            self._counts_waiting,
        )
        return has_worked or usage.is_working


class Watcher:
    """A context manager, which serves all the functions of one check or comparison."""

    def __init__(self, counts_waiting: bool) -> None:
        self._counts_waiting = counts_waiting
        self._descendants = Descendants()
        self._watch: Watch | None = None
        self._lock = threading.Lock()  # so that no tick outlasts its attempt
        self._done = threading.Event()
        context = copy_context()  # which says who listens to our progress
        self._thread = threading.Thread(target=context.run, args=[self._keep_ticking], daemon=True)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._done.set()
        if self._thread.is_alive():
            self._thread.join()

    @contextmanager
    def watching(self, clock: Clock, limit: float) -> Iterator[Watch]:
        """Watch the calls that the block makes with this clock."""
        if self._thread.ident is None:
            self._thread.start()  # only now, so that there is no thread where there is no limit
        watch = Watch(clock, limit, self._counts_waiting, self._descendants)
        with _interrupting(watch) if watch.may_interrupt else nullcontext():
            try:
                self._watch = watch
                yield watch
            finally:
                with self._lock:
                    self._watch = None
            watch.look()

    def _keep_ticking(self) -> None:
        while not self._done.wait(TICK):
            with self._lock:
                if self._watch:
                    self._watch.tick()
                    still_working()


@contextmanager
def _interrupting(watch: Watch) -> Iterator[None]:
    """Let the watcher's signal interrupt the function."""
    cleanup_ends = math.inf

    def on_signal(*_: object) -> None:
        nonlocal cleanup_ends
        if not (watch.overrun and watch.clock.is_running):
            return
        watch.processes.note()  # before the function's cleanup can make orphans of them
        now = time.monotonic()
        cleanup_ends = min(cleanup_ends, now + _CLEANUP_SECONDS)
        may_go_on = _is_cleaning_up() and now < cleanup_ends
        if not may_go_on:
            raise OutOfTime

    with _handling(signal.SIGCONT, on_signal):
        yield
    if watch.overrun:
        watch.processes.note()


@contextmanager
def _handling(number: int, handler: Callable[..., None]) -> Iterator[None]:
    previous = signal.getsignal(number)  # None if it was not set from Python
    try:
        signal.signal(number, handler)
        yield
    finally:
        signal.signal(number, previous or signal.SIG_DFL)


def _is_cleaning_up() -> bool:
    """Whether this thread is in an `except`, a `finally` or an `__exit__` after `OutOfTime`."""
    error = sys.exception()
    while error is not None and not isinstance(error, OutOfTime):
        error = error.__context__
    return error is not None


def _is_in_a_debugger(thread: int) -> bool:
    frames = traceback.walk_stack(sys._current_frames()[thread])
    return any(os.path.basename(frame.f_code.co_filename) in _DEBUGGER_FILES for frame, _ in frames)


def _own_cpu() -> float:
    """With that of children that have ended."""
    times = os.times()
    return time.process_time() + times.children_user + times.children_system
