"""End the processes that a function left running when its time was up, and report the rest.

We are in the caller's process, so a process is ended only if it is plainly the function's:

- It is new, and so is every process between it and ours. Otherwise it may be a step of a script
  that the caller started earlier.
- It is no worker of a pool that is still open. That pool's owner may share it between solvers, or
  keep it between calls, and the loss of one worker would break it for good.
"""

import multiprocessing
import os
import re
import signal
import threading
import time
from contextlib import suppress

from restock._running.descendants import Descendants, command_line
from restock._running.functions.pools import let_forgotten_pools_end, workers_of_open_pools
from restock._running.time_limit import TICK

# multiprocessing starts each of these on first use, and it then serves the whole program.
_HELPER_COMMAND = re.compile(rb"resource_tracker|multiprocessing\.forkserver")

_POOL_NOTE = (
    "A process pool is still open, so its workers are still running. If the function gave it a "
    "job, that job goes on. It may slow down later calls, and keep Python from exiting."
)
_THREADS_NOTE = (
    "Threads that were started during its calls are still running, as Python can't end a thread. "
    "They may slow down whatever runs next in this process."
)


class NewProcesses:
    """The processes that are started below ours from now on.

    Where the system does not show descendants, it knows only those of `multiprocessing`.
    """

    def __init__(self, descendants: Descendants) -> None:
        self._descendants = descendants
        self._earlier = set(self._running())
        self._parents: dict[int, int] = {}  # of each process, when it was first noted

    def note(self) -> None:
        """Remember those that run now. Once its parent has ended, a process can't be found."""
        self._parents = self._running() | self._parents

    def of_the_function(self, pool_workers: set[int]) -> set[int]:
        """Return each noted process that is plainly the function's."""
        others = self._earlier | pool_workers | self._helpers()
        return {pid for pid in self._parents if others.isdisjoint(self._with_ancestors(pid))}

    def _running(self) -> dict[int, int]:
        """Return the parent of each process below ours.

        A process of `multiprocessing` counts as our own child, even if a fork server made it.
        """
        return self._descendants.parents() | dict.fromkeys(_multiprocessing_children(), os.getpid())

    def _helpers(self) -> set[int]:
        # What a fork server makes has the server's command line, so only our children can be one.
        children = {pid for pid, parent in self._parents.items() if parent == os.getpid()}
        candidates = children - _multiprocessing_children()
        return {pid for pid in candidates if _HELPER_COMMAND.search(command_line(pid))}

    def _with_ancestors(self, pid: int) -> list[int]:
        """Return the process, and those between it and ours."""
        chain = []
        while pid in self._parents:
            chain.append(pid)
            pid = self._parents[pid]
        return chain


def clean_up(processes: NewProcesses, threads: set[threading.Thread]) -> str:
    """Kill the function's processes, and return sentences on what is still running, if anything.

    Drop the function's variables first, or a pool that only they refer to will still look open.
    """
    pool_workers: set[int] = set()
    may_have_pools = bool(multiprocessing.active_children())  # a search for them is slow
    if may_have_pools:
        new_processes = processes.of_the_function(pool_workers=set())
        let_forgotten_pools_end(new_processes)
        pool_workers = workers_of_open_pools()
    for pid in processes.of_the_function(pool_workers):
        with suppress(ProcessLookupError, PermissionError):
            os.kill(pid, signal.SIGKILL)
    notes = []
    if pool_workers:
        notes.append(_POOL_NOTE)
    if _any_keeps_running(threads):
        notes.append(_THREADS_NOTE)
    return " ".join(notes)


def _multiprocessing_children() -> set[int]:
    return {child.pid for child in multiprocessing.active_children() if child.pid}


def _any_keeps_running(threads: set[threading.Thread]) -> bool:
    if any(thread.is_alive() for thread in threads):
        time.sleep(TICK)  # those that served the killed processes are about to end
    return any(thread.is_alive() for thread in threads)
