"""Find what a function left running when its time was up, and end as much of it as we can."""

import gc
import multiprocessing
import multiprocessing.pool
import os
import signal
import threading
import time
from contextlib import suppress

from restock._running.supervisor import TICK
from restock._running.supervisor.descendants import Descendants, command_line


class NewProcesses:
    """Those that are started below ours from now on.

    Where the system does not show descendants, it knows only those of `multiprocessing`.
    """

    def __init__(self, descendants: Descendants) -> None:
        self._descendants = descendants
        self._earlier = self._running()
        self._noted: set[int] = set()

    def note(self) -> None:
        """Call this before the function cleans up. A process whose parent has ended is hidden."""
        self._noted |= self._running() - self._earlier

    def end(self) -> None:
        self.note()
        _terminate_pools(self._noted)
        for pid in self._noted:
            # multiprocessing starts one such helper, which then serves the whole program.
            if b"resource_tracker" not in command_line(pid):
                with suppress(OSError):  # it has ended already
                    os.kill(pid, signal.SIGKILL)

    def _running(self) -> set[int]:
        workers = {worker.pid for worker in multiprocessing.active_children() if worker.pid}
        return workers.union(self._descendants.pids())


def _terminate_pools(pids: set[int]) -> None:
    """A `multiprocessing.Pool` can't be ended by killing its workers.

    It would start new ones, and Python would hang at exit on a lock that a dead worker holds.
    Nothing lists the pools, so they are sought among all objects.
    """
    if not pids:
        return
    for each in gc.get_objects():
        if issubclass(type(each), multiprocessing.pool.Pool):  # isinstance could run a proxy's code
            workers = getattr(each, "_pool", [])
            if any(getattr(worker, "pid", None) in pids for worker in workers):
                with suppress(AttributeError):  # it was interrupted while it was being made
                    each.terminate()


def about_threads(threads: set[threading.Thread]) -> str:
    """Return a sentence for the report if any of them is still running."""
    if any(thread.is_alive() for thread in threads):
        time.sleep(TICK)  # those that served the processes are about to end
    if not any(thread.is_alive() for thread in threads):
        return ""
    return (
        "Threads that were started during its calls are still running, as Python can't end a "
        "thread. They may slow down whatever runs next in this process."
    )
