"""The supervisor's main loop. pool.py starts it, and describes the pipes and files."""

import marshal
import os
import signal
import sys

from ...descendants import Descendants
from . import NUMBER_WIDTH, STOP, Job, environment
from .run import Run

_JOBS = 0  # standard input
_RESULTS = 1  # standard output


def main() -> None:
    folder = sys.argv[1]
    shutdown, keep_alive, stack = map(int, sys.argv[2:])
    environment.raise_stack(stack)
    environment.forbid_core_files()
    environment.reset_signals()
    environment.adopt_orphans()
    shutdown = _take_over(shutdown)
    _take_over(keep_alive)  # only held, until we exit
    signals = _wake_on_child_exit()
    descendants = Descendants()

    while (number := os.read(_JOBS, NUMBER_WIDTH)) not in (STOP, b""):
        path = f"{folder}/{int(number)}"
        with open(f"{path}.job", "rb") as file:
            job = Job(*marshal.load(file))
        with open(f"{path}.in", "rb") as stdin, open(f"{path}.out", "wb") as stdout:
            finished = Run(job, stdout, descendants, shutdown, signals).complete(stdin.fileno())
        with open(f"{path}.result", "wb") as file:
            marshal.dump(tuple(finished), file)
        os.write(_RESULTS, number)


def _take_over(inherited: int) -> int:
    """Swap a descriptor for one that programs don't inherit, and that is low enough to select."""
    ours = os.dup(inherited)
    os.close(inherited)
    return ours


def _wake_on_child_exit() -> int:
    """Return a pipe that becomes readable whenever a signal is caught."""
    read_end, write_end = os.pipe()
    os.set_blocking(write_end, False)
    signal.set_wakeup_fd(write_end, warn_on_full_buffer=False)
    signal.signal(signal.SIGCHLD, lambda *_: None)
    return read_end
