"""Hand jobs to supervisor processes, and fetch the results. A job starts when one is free.

A job is four files in the workspace: NUMBER.job and NUMBER.in, and then NUMBER.out and
NUMBER.result. All supervisors share three pipes with us:

    jobs      to them     the number of each job to run, and at last one STOP for each of them
    results   to us       the number of each job that is done
    shutdown  to them     once it can be read, those that are busy kill their programs and exit

If we are killed, the pipes close, and that stops the supervisors too. For a normal stop, closing
the pipes is not enough, because a process that the caller has forked may hold them open.
"""

import marshal
import os
import selectors
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from itertools import count
from pathlib import Path
from typing import NamedTuple

from restock._errors import RestockError
from restock._running.programs import machine
from restock._running.programs.supervisor import NUMBER_WIDTH, STOP, Finished, Job
from restock._running.programs.workspace import Workspace

# These make a program colour its answers, even when they go to a pipe.
COLOUR_VARIABLES = "FORCE_COLOR", "CLICOLOR_FORCE"
_PACKAGE_FOLDER = str(Path(__file__).parents[2])  # which holds `_running`
_START_SUPERVISOR = (
    f"import sys; sys.path.append({_PACKAGE_FOLDER!r}); "
    "from _running.programs.supervisor.serve import main; main()"
)


class Pool:
    """A pool that runs up to `size` jobs at once, each within its share of `memory` bytes.

    If a job needs more than its share, the pool goes on with one at a time. So its size changes no
    result.
    """

    def __init__(self, workspace: Workspace, size: int, memory: int) -> None:
        self._workspace = workspace
        self._size = size
        self._memory = memory
        self._numbers = count()
        self._jobs: dict[int, Job] = {}  # submitted, and not yet fetched
        self._supervisors: _Supervisors | None = None  # started with the first job

    def submit(self, job: Job, stdin: bytes) -> int:
        """Queue a job with its input, and return the job's number."""
        number = next(self._numbers)
        self._jobs[number] = job
        # A file, unlike a pipe, does not care whether the command reads it.
        self._file(number, "in").write_bytes(stdin)
        self._send(number)
        return number

    def is_done(self, number: int, timeout: float) -> bool:
        return self._started().is_done(number, timeout)

    def fetch(self, number: int) -> Finished | None:
        """Return the result of a job that is done.

        If the job outgrew its share of memory, queue all jobs again to run one at a time, and
        return None. The caller then waits for the job once more.
        """
        finished = Finished(*marshal.loads(self._file(number, "result").read_bytes()))
        job = self._jobs[number]
        if finished.exceeded == "memory" and self._memory_share(job) < job.memory:
            self._go_one_at_a_time()
            return None
        stdout = self._file(number, "out").read_bytes()
        self._forget(number)
        return finished._replace(stdout=stdout)

    def cancel(self) -> None:
        """Drop all jobs, and stop their programs. The pool can be used again."""
        self._stop()
        for number in list(self._jobs):
            self._forget(number)

    def _memory_share(self, job: Job) -> int:
        return job.memory if self._size == 1 else min(job.memory, self._memory // self._size)

    def _go_one_at_a_time(self) -> None:
        self._stop()
        self._size = 1
        for number in self._jobs:
            self._send(number)

    def _send(self, number: int) -> None:
        job = self._jobs[number]
        allowed = job._replace(memory=self._memory_share(job))
        self._file(number, "job").write_bytes(marshal.dumps(tuple(allowed)))
        self._started().send(number)

    def _started(self) -> "_Supervisors":
        self._supervisors = self._supervisors or _Supervisors(self._workspace, self._size)
        return self._supervisors

    def _stop(self) -> None:
        if self._supervisors:
            self._supervisors.close()
        self._supervisors = None

    def _forget(self, number: int) -> None:
        del self._jobs[number]
        for suffix in "job", "in", "out", "result":
            self._file(number, suffix).unlink(missing_ok=True)

    def _file(self, number: int, suffix: str) -> Path:
        return self._workspace.path / f"{number}.{suffix}"


class _Pipe(NamedTuple):
    read_end: int
    write_end: int


class _Supervisors:
    """The supervisors' processes, and our side of the pipes to them."""

    def __init__(self, workspace: Workspace, size: int) -> None:
        self._processes: list[subprocess.Popen[bytes]] = []
        self._done: set[int] = set()
        with ExitStack() as resources:
            # We keep both ends of each, so that writing a job can't fail if they all die.
            self._jobs = _open_pipe(resources)
            self._results = _open_pipe(resources)
            self._shutdown = _open_pipe(resources)
            self._errors = resources.enter_context(tempfile.TemporaryFile(dir=workspace.path))
            self._selector = resources.enter_context(selectors.DefaultSelector())
            self._selector.register(self._results.read_end, selectors.EVENT_READ)
            resources.callback(self._stop_all)
            for _ in range(size):
                self._processes.append(self._start_one(workspace))
            self._resources = resources.pop_all()

    def send(self, number: int) -> None:
        os.write(self._jobs.write_end, b"%*d" % (NUMBER_WIDTH, number))

    def is_done(self, number: int, timeout: float) -> bool:
        if number not in self._done and self._selector.select(timeout):
            numbers = os.read(self._results.read_end, 512 * NUMBER_WIDTH)
            for start in range(0, len(numbers), NUMBER_WIDTH):
                self._done.add(int(numbers[start : start + NUMBER_WIDTH]))
        if number not in self._done:
            self._check_alive()
        return number in self._done

    def close(self) -> None:
        self._resources.close()

    def _start_one(self, workspace: Workspace) -> subprocess.Popen[bytes]:
        descriptors = self._shutdown.read_end, workspace.keep_alive
        # The stack's size must come last, as `raise_stack` replaces the last argument.
        arguments = workspace.path, *descriptors, machine.stack_limit()
        return subprocess.Popen(
            [sys.executable, "-I", "-S", "-c", _START_SUPERVISOR, *map(str, arguments)],
            stdin=self._jobs.read_end,
            stdout=self._results.write_end,
            stderr=self._errors,
            pass_fds=descriptors,
            env={name: value for name, value in os.environ.items() if name not in COLOUR_VARIABLES},
            start_new_session=True,
        )

    def _check_alive(self) -> None:
        for process in self._processes:
            if (status := process.poll()) is not None:
                cause = self._cause_of_death(status)
                raise RestockError(f"no verdict: the process that watches the command {cause}")

    def _cause_of_death(self, status: int) -> str:
        if status < 0:
            return f"was killed by signal {-status}"
        self._errors.seek(0)
        lines = self._errors.read().decode(errors="replace").strip().splitlines()
        return f"failed: {lines[-1]}" if lines else f"ended with status {status}"

    def _stop_all(self) -> None:
        os.write(self._shutdown.write_end, STOP)
        os.write(self._jobs.write_end, STOP * len(self._processes))
        for process in self._processes:
            process.wait()


def _open_pipe(resources: ExitStack) -> _Pipe:
    pipe = _Pipe(*os.pipe())
    for end in pipe:
        resources.callback(os.close, end)
    return pipe
