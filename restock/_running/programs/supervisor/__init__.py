"""A small process that starts programs, measures them, and leaves nothing of them behind.

It runs in a session of its own, on the standard library alone, because:
- a child's peak memory counts the process that it was forked from, so that must be small;
- it goes on collecting output while restock's own process is suspended;
- it outlives that process if it is killed, and then stops the program.

In that process `_running` is a top-level package, with no `restock` above it, so the imports here
are relative. This file holds what the supervisor shares with restock's own process.
"""

from typing import Literal, NamedTuple, TypeAlias

from ...time_limit import Overrun

MAX_OUTPUT = 1 << 20
NUMBER_WIDTH = 8  # bytes of a job's number in a pipe; fixed, so that one read takes one job
STOP = b"stop".ljust(NUMBER_WIDTH)  # takes the place of a job's number

Exceeded: TypeAlias = Overrun | Literal["memory"] | None


class Job(NamedTuple):
    command: list[str]
    seconds: float
    memory: int  # bytes
    counts_waiting: bool = False


class Finished(NamedTuple):
    status: int  # negative for a signal
    exceeded: Exceeded
    start_error: int  # an errno, or 0
    stderr: bytes  # if it is long, only its start and its end
    cpu: float
    elapsed: float
    memory: int  # bytes, at the peak
    stdout: bytes = b""  # filled in from its file; over MAX_OUTPUT if it was stopped for that
