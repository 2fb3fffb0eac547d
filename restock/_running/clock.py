"""Time a function that runs in our own process, and interrupt it when its time is up."""

import math
import multiprocessing
import os
import signal
import sys
import threading
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager

from restock._running.supervisor import TICK, Overrun, overrun
from restock._running.supervisor.descendants import Descendants

# Even on a busy machine, a function that is working gets this share of a core.
_WORKING_SHARE = 0.02
# Every debugger in the terminal is built on the first, and PyCharm's and VS Code's on the second.
# They are known by their files, because PyCharm runs its module as `__main__`.
_DEBUGGER_FILES = "bdb.py", "pydevd.py"
_CLEANUP_SECONDS = 5.0


class OutOfTime(BaseException):
    """Not an Exception, so that the function's own handlers let it through."""


class Clock:
    """Starts when it is made. Its CPU time includes that of any pool of processes."""

    def __init__(self, limit: float, descendants: Descendants) -> None:
        self.limit = limit
        self._descendants = descendants
        self._start = time.monotonic()
        usage = descendants.usage()  # first, so that reading /proc is not charged to the function
        self._cpu_before = _own_cpu() + usage.cpu
        self._idle = 0.0
        self.cpu = 0.0
        self.elapsed = 0.0
        self.overrun: Overrun | None = None
        self.was_debugged = False

    @contextmanager
    def running(self) -> Iterator[None]:
        """Interrupt the block when time is up, and then at every tick, as it may swallow that.

        The signal is SIGURG. Hardly any code uses it, so the function keeps its own alarms, and
        by default it is ignored, so it can't kill a function that resets its signal handlers.
        """
        is_running = True
        done = threading.Event()
        is_main_thread = threading.current_thread() is threading.main_thread()
        may_interrupt = is_main_thread and hasattr(signal, "pthread_kill")
        interrupter = _Interrupter()

        def on_signal(*_: object) -> None:
            if is_running and self.overrun:
                interrupter.interrupt()

        previous = signal.signal(signal.SIGURG, on_signal) if may_interrupt else None
        arguments = threading.get_ident(), done, may_interrupt
        watcher = threading.Thread(target=self._watch, args=arguments, daemon=True)
        try:
            watcher.start()
            yield
        finally:
            is_running = False  # first, as the signal could arrive inside any call
            done.set()
            watcher.join()
            if may_interrupt:
                signal.signal(signal.SIGURG, previous or signal.SIG_DFL)
            self._look()

    def _watch(self, thread: int, done: threading.Event, may_interrupt: bool) -> None:
        while not done.wait(TICK):
            if _is_in_a_debugger(thread):
                self.was_debugged = True
                self.limit = math.inf  # stepping is slow too, so the clock stays off
            if not self._look():
                self._idle += TICK  # not by the clock, so that a suspension counts as one tick
            if may_interrupt and self.overrun:
                signal.pthread_kill(thread, signal.SIGURG)

    def _look(self) -> bool:
        """Update the times, and say whether the function has been working since the last look."""
        # Reading /proc costs CPU time too, which must not pass for the function's work.
        looking_since = time.thread_time()
        usage = self._descendants.usage()
        self._cpu_before += time.thread_time() - looking_since

        cpu = _own_cpu() + usage.cpu - self._cpu_before
        has_worked = cpu - self.cpu > _WORKING_SHARE * TICK
        self.cpu = max(0, cpu)
        self.elapsed = time.monotonic() - self._start
        self.overrun = self.overrun or overrun(
            self.limit, self.cpu, self.elapsed, self._idle, self._descendants.are_visible
        )
        return has_worked or usage.is_working


class _Interrupter:
    """Raises `OutOfTime` in a function, but gives it some seconds to clean up after that.

    If a process pool is interrupted while it shuts down, its workers wait for ever, and so does
    Python as it exits. So when the cleanup is cut short, the function's workers are killed.
    """

    def __init__(self) -> None:
        self._earlier_workers = set(multiprocessing.active_children())
        self._cleanup_ends = math.inf

    def interrupt(self) -> None:
        now = time.monotonic()
        self._cleanup_ends = min(self._cleanup_ends, now + _CLEANUP_SECONDS)
        if _is_cleaning_up():
            if now < self._cleanup_ends:
                return
            for worker in set(multiprocessing.active_children()) - self._earlier_workers:
                worker.kill()
        raise OutOfTime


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
