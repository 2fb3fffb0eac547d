"""Count the time that a function has used on one input, and tell when that is over its limit."""

import os
import time

from restock._running.descendants import Descendants
from restock._running.functions.stopwatch import Stopwatch
from restock._running.time_limit import TICK, Overrun, overrun

# Even on a busy machine, a function that is working gets this share of a core.
_WORKING_SHARE = 0.02


class TimeAccount:
    """The CPU time, the idle time and the elapsed time of one attempt, and its limit.

    The CPU time includes that of all processes below ours, such as the workers of a pool.
    """

    def __init__(
        self, stopwatch: Stopwatch, limit: float, counts_waiting: bool, descendants: Descendants
    ) -> None:
        self.stopwatch = stopwatch
        self.limit = limit
        self.cpu = 0.0
        self.overrun: Overrun | None = None  # once it is set, it stays set
        self._counts_waiting = counts_waiting
        self._descendants = descendants
        self._idle = 0.0
        usage = descendants.usage()  # first, so that reading /proc is not charged to the function
        self._cpu_to_ignore = _own_cpu() + usage.cpu

    def tick(self) -> None:
        """Poll, and count one tick as idle if the function has not worked."""
        if not self.poll():
            self._idle += TICK  # not the time since the last tick, which may include Ctrl-Z

    def poll(self) -> bool:
        """Update the account, and say whether the function has worked since the last poll."""
        # Reading /proc costs CPU time too, which must not pass for the function's work.
        polling_since = time.thread_time()
        usage = self._descendants.usage()
        self._cpu_to_ignore += time.thread_time() - polling_since

        cpu = _own_cpu() + usage.cpu - self._cpu_to_ignore
        has_worked = cpu - self.cpu > _WORKING_SHARE * TICK
        self.cpu = max(0, cpu)
        self.overrun = self.overrun or overrun(
            self.limit,
            self.cpu,
            self.stopwatch.elapsed,
            self._idle,
            self._descendants.are_visible,
            self._counts_waiting,
        )
        return has_worked or usage.is_working


def _own_cpu() -> float:
    """Return the CPU seconds of this process, and of those of its children that have ended."""
    times = os.times()
    return time.process_time() + times.children_user + times.children_system
