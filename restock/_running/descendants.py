"""Watch this process's descendants through Linux's /proc. Without it, there seem to be none."""

import os
from typing import NamedTuple


class Usage(NamedTuple):
    """What all descendants use together."""

    cpu: float  # seconds
    memory: int  # resident bytes
    is_working: bool  # whether a thread is on a core, or waiting for one


class _Stat(NamedTuple):
    is_runnable: bool
    parent: int
    ticks: int  # of CPU time, with that of the children that it has waited for
    pages: int  # resident


class Descendants:
    """The processes below ours, which it finds anew whenever it is asked."""

    def __init__(self) -> None:
        # A /proc that was mounted outside our container numbers the processes differently.
        self.are_visible = _read("self/stat").startswith(b"%d " % os.getpid())
        # Processes that are not below ours are remembered, so that each is read only once.
        self._unrelated: set[int] = set()

    def parents(self) -> dict[int, int]:
        """Return the process id of each descendant, with that of its parent."""
        return {pid: stat.parent for pid, stat in self._stats().items()}

    def usage(self) -> Usage:
        stats = self._stats()
        if not stats:
            return Usage(0, 0, False)
        ticks = sum(stat.ticks for stat in stats.values())
        return Usage(ticks / os.sysconf("SC_CLK_TCK"), _memory(stats), any(map(_is_working, stats)))

    def _stats(self) -> dict[int, _Stat]:
        """Return the state of each descendant, by its process id."""
        if not self.are_visible:
            return {}
        us = os.getpid()
        listed = set(_numbers_in("/proc"))
        self._unrelated &= listed  # the number of one that has ended may be used again
        # Parents come first, so that a child that is reaped meanwhile is not counted twice.
        unknown = sorted(listed - self._unrelated - {us})
        stats = {pid: stat for pid in unknown if (stat := _stat(pid))}
        ours = {}
        for pid, stat in stats.items():
            ancestor = pid
            while ancestor in stats:
                ancestor = stats[ancestor].parent
            if ancestor == us:
                ours[pid] = stat
            elif ancestor == 0 or ancestor in self._unrelated:  # 0 is above the first process
                self._unrelated.add(pid)
        return ours


def command_line(pid: int) -> bytes:
    return _read(f"{pid}/cmdline")


def _memory(stats: dict[int, _Stat]) -> int:
    """Return the resident bytes of these processes together.

    Pages that a fork shares must count once, so several processes add up their shares.
    """
    if len(stats) > 1 and (shares := sum(map(_proportional_memory, stats))):
        return shares
    return max(stat.pages for stat in stats.values()) * os.sysconf("SC_PAGE_SIZE")


def _proportional_memory(pid: int) -> int:
    """Return a process's bytes, with only its share of any shared page, or 0 if that is unknown."""
    _, found, rest = _read(f"{pid}/smaps_rollup").partition(b"\nPss:")
    return 1024 * int(rest.split()[0]) if found else 0


def _is_working(pid: int) -> bool:
    threads = (_stat(f"{pid}/task/{thread}") for thread in _numbers_in(f"/proc/{pid}/task"))
    return any(thread.is_runnable for thread in threads if thread)


def _stat(task: int | str) -> _Stat | None:
    # The name, in brackets, may hold anything. proc(5) lists the fields after it, from "state".
    fields = _read(f"{task}/stat").rpartition(b")")[2].split()
    if not fields:
        return None
    return _Stat(
        is_runnable=fields[0] == b"R",
        parent=int(fields[1]),
        ticks=sum(map(int, fields[11:15])),
        pages=int(fields[21]),
    )


def _numbers_in(folder: str) -> list[int]:
    try:
        return [int(name) for name in os.listdir(folder) if name.isdigit()]
    except OSError as error:
        _raise_unless_from_the_system(error)
        return []


def _read(name: str) -> bytes:
    try:
        with open(f"/proc/{name}", "rb") as file:
            return file.read()
    except OSError as error:
        _raise_unless_from_the_system(error)
        return b""  # the process has just ended


def _raise_unless_from_the_system(error: OSError) -> None:
    """Let a signal handler's error through. An alarm often raises `TimeoutError`, an `OSError`."""
    if error.errno is None:
        raise error
