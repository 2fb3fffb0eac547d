"""The rule for when a solver is over its time limit, for programs and functions alike."""

from typing import Literal, TypeAlias

TICK = 0.05  # seconds between two polls of a running solver
SLEEP_FACTOR = 3  # a solver may wait, using no CPU, for this many times the time limit

# How a solver was over its limit:
#   "cpu"       it worked for too long
#   "sleep"     it waited for too long
#   "elapsed"   it seemed to wait for too long, on a system that does not show if it worked
#   "deadline"  it took too long, under a limit on elapsed time
Overrun: TypeAlias = Literal["cpu", "sleep", "elapsed", "deadline"]


def overrun(
    limit: float,
    cpu: float,
    elapsed: float,
    idle: float,
    is_visible: bool,
    counts_waiting: bool = False,
) -> Overrun | None:
    """Return how a solver is over its limit, or None if it is not. All times are in seconds.

    With `counts_waiting`, the limit is simply on the elapsed time. Otherwise it is on CPU time, and
    there is a longer one on `idle`, the time in which the solver showed no sign of work.
    `is_visible` says whether the system, through /proc, would have shown such a sign.
    """
    if counts_waiting:
        return "deadline" if elapsed > limit else None
    # Work on several cores is not over the limit until the clock is too.
    if cpu > limit and elapsed > limit:
        return "cpu"
    if idle > SLEEP_FACTOR * limit:
        return "sleep" if is_visible else "elapsed"
    return None
