"""A small process that starts programs, measures them, and leaves nothing of them behind.

It runs in a session of its own, on the standard library alone, because:
- a child's peak memory counts the process that it was forked from, so that must be small;
- it goes on collecting output while the checker is suspended;
- it outlives a checker that is killed, and then stops the program.

There it is imported as a top-level package, with no `restock` above it, so its imports are
relative. This file holds what it shares with the checker.
"""

from typing import Literal, NamedTuple, TypeAlias

MAX_OUTPUT = 1 << 20
TICK = 0.05  # seconds between two looks at a running solver
SLEEP_FACTOR = 3  # a solver may wait, using no CPU, for this many times the time limit
NUMBER_WIDTH = 8  # bytes of a job's number in a pipe; fixed, so that one read takes one job
STOP = b"stop".ljust(NUMBER_WIDTH)  # takes the place of a job's number

# "elapsed" stands in for "sleep" where the system does not show what a solver is doing.
# "deadline" takes the place of all three where waiting counts as work.
Overrun: TypeAlias = Literal["cpu", "sleep", "elapsed", "deadline"]
Exceeded: TypeAlias = Overrun | Literal["memory"] | None


class Job(NamedTuple):
    command: list[str]
    seconds: float
    memory: int  # bytes, here and below
    counts_waiting: bool = False


class Finished(NamedTuple):
    status: int  # negative for a signal
    exceeded: Exceeded
    start_error: int  # an errno, or 0
    stderr: bytes  # both ends of it
    cpu: float
    elapsed: float
    memory: int
    stdout: bytes = b""  # filled in from its file; over MAX_OUTPUT if it was stopped for that


def overrun(
    limit: float,
    cpu: float,
    elapsed: float,
    idle: float,
    is_seen: bool,
    counts_waiting: bool = False,
) -> Overrun | None:
    """The rule for time, for programs and functions alike. All times are in seconds.

    `idle` is the time in which the solver showed no sign of work, and `is_seen` says whether
    the system would have shown such a sign.
    """
    if counts_waiting:
        return "deadline" if elapsed > limit else None
    # Work on several cores is not over the limit until the clock is too.
    if cpu > limit and elapsed > limit:
        return "cpu"
    if idle > SLEEP_FACTOR * limit:
        return "sleep" if is_seen else "elapsed"
    return None
