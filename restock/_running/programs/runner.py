"""The runner for a command or a source file."""

import math
import os
import re
import shlex
import signal
from collections import deque
from collections.abc import Callable, Generator, Iterable, Sequence
from contextlib import ExitStack
from dataclasses import replace
from typing import Self

from restock._errors import BuildError, RestockError
from restock._format.write import dumps
from restock._messages.progress import still_working
from restock._messages.warning import warn
from restock._problem import Problem, count_cells
from restock._running.programs import machine
from restock._running.programs.answers import decode, read_attempt
from restock._running.programs.command import commands_for, extra_sources_warning, why_not_started
from restock._running.programs.pool import Pool
from restock._running.programs.supervisor import Finished, Job
from restock._running.programs.workspace import Workspace
from restock._running.verdict import Attempt, Input, Verdict

# How far preparing inputs may run ahead of the program. A pipe's buffer holds 500 job numbers, so
# submitting a job never blocks.
_AHEAD_CELLS = 6_000_000
_AHEAD_INPUTS = 500
_BUILD_SECONDS = 300.0
_PROGRESS_SECONDS = 0.5
_LEAST_MEMORY_MB = 10  # a program starts as a copy of its supervisor, which holds nearly so much
# The first line from a loader that gives up: glibc's, musl's or that of macOS.
_LOADER_ERROR = re.compile(
    rb".*(error while loading shared libraries|symbol lookup error|version `.*' not found"
    rb"|Error loading shared library|Error relocating"
    rb"|dyld.*(Library not loaded|Symbol not found)).*"
)
_SILENCE_HINT = (
    "It printed nothing. If it uses files, as with freopen, make it use standard input and output; "
    "restock defines ONLINE_JUDGE when it builds C, C++ or Java."
)
_DEFAULT_MEMORY_HINT = (
    "That is half of the memory available here. `restock check --memory-limit` sets another limit."
)


def memory_limit(megabytes: int | None) -> int:
    """Return the memory limit in bytes. The default is half of the usable memory."""
    return megabytes << 20 if megabytes else machine.usable_memory() // 2


class Program:
    """A `Runner` for a command. Entering it builds any source file, and leaving it cleans up.

    `jobs` is how many inputs may run at once, and `memory_mb` is the memory limit of each. `say` is
    told the commands that will run, where they are not what the user typed.
    """

    def __init__(
        self,
        words: Sequence[str],
        jobs: int = 1,
        memory_mb: int | None = None,
        say: Callable[[str], None] = lambda message: None,
        counts_waiting: bool = False,
    ) -> None:
        if os.name != "posix":
            raise RestockError("running a command needs a POSIX system; on Windows, use WSL")
        if memory_mb and memory_mb < _LEAST_MEMORY_MB:
            raise RestockError(f"a memory limit below {_LEAST_MEMORY_MB} MB can't be measured")
        self._words = list(words)
        self._jobs = jobs
        self._say = say
        self._counts_waiting = counts_waiting
        self._default_memory = memory_limit(None)  # for the compiler, and all jobs together
        self._memory = memory_limit(memory_mb)
        self._oom_kills = machine.count_oom_kills()
        self._last_input: Input | None = None
        self._last_text = b""

    def __enter__(self) -> Self:
        with ExitStack() as resources:
            workspace = Workspace()
            resources.callback(workspace.close)
            self._pool = Pool(workspace, self._jobs, self._default_memory)
            resources.callback(self._pool.cancel)
            self._commands = commands_for(self._words, str(workspace.path), self._memory)
            if warning := extra_sources_warning(self._words):
                warn(warning)
            self._build()
            self._resources = resources.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._resources.close()

    def prepare(self, problem: Problem) -> "_Call":
        return _Call(self, self._text_of([problem]))

    def attempt(self, problems: Input, seconds: float) -> Attempt:
        return self.run(self._text_of(problems), len(problems), seconds)

    def attempts(
        self, inputs: Iterable[Input], seconds: float
    ) -> Generator[tuple[Input, Attempt], None, None]:
        """Yield each input with its attempt. Later inputs are queued while earlier ones run."""
        job = self._job(seconds)
        inputs = iter(inputs)
        queue = deque[tuple[int, Input]]()  # with the number of each one's job
        queued_cells = 0
        try:
            while True:
                has_result = bool(queue) and self._pool.is_done(queue[0][0], timeout=0)
                has_room = queued_cells < _AHEAD_CELLS and len(queue) < _AHEAD_INPUTS
                if has_room and not has_result and (problems := next(inputs, None)):
                    queue.append((self._pool.submit(job, dumps(problems).encode()), problems))
                    queued_cells += count_cells(problems)
                elif queue:
                    number, problems = queue.popleft()
                    queued_cells -= count_cells(problems)
                    yield problems, self._outcome(job, number, len(problems))
                else:
                    return
        finally:
            if queue:
                self._pool.cancel()

    def run(self, stdin: bytes, cases: int, seconds: float) -> Attempt:
        job = self._job(seconds)
        return self._outcome(job, self._pool.submit(job, stdin), cases)

    def _text_of(self, problems: Input) -> bytes:
        """Return an input as the text that the program reads.

        The last text is kept, because timed rounds repeat one input, and writing it can take longer
        than the program does.
        """
        if problems != self._last_input:
            self._last_text = dumps(problems).encode()
            self._last_input = problems
        return self._last_text

    def _job(self, seconds: float) -> Job:
        return Job(self._commands.run, seconds, self._memory, self._counts_waiting)

    def _build(self) -> None:
        for step in self._commands.build:
            self._say(f"building with: {shlex.join(step)}")
            self._compile(step, f"`{shlex.join(step)}` failed")
        for step in self._commands.checks:
            self._compile(step, f"a check with {step[0]} failed")
        is_as_typed = self._commands.run in (self._words, self._words[0].split())
        if not is_as_typed:
            self._say(f"running with: {shlex.join(self._commands.run)}")

    def _compile(self, step: list[str], failure: str) -> None:
        job = Job(step, _BUILD_SECONDS, self._default_memory)
        built = self._wait(job, self._pool.submit(job, b""))
        if not built.status:
            return
        if built.exceeded:
            failure = f"{step[0]} ran out of {'memory' if built.exceeded == 'memory' else 'time'}"
        raise BuildError(f"can't compile: {failure}", decode(built.stdout + built.stderr))

    def _outcome(self, job: Job, number: int, cases: int) -> Attempt:
        finished = self._wait(job, number)
        attempt = read_attempt(job, finished, cases)
        if attempt.verdict == Verdict.MEMORY_LIMIT and self._memory == self._default_memory:
            return replace(attempt, hint=_DEFAULT_MEMORY_HINT)
        if attempt.verdict == Verdict.MALFORMED_OUTPUT and not finished.stdout:
            return replace(attempt, hint=_SILENCE_HINT)
        return attempt

    def _wait(self, job: Job, number: int) -> Finished:
        """Wait for a job, and return how it ended.

        Raise `RestockError` if a failure is not the program's fault, as when it could not start.
        """
        finished = None
        while not finished:
            if self._pool.is_done(number, _PROGRESS_SECONDS):
                finished = self._pool.fetch(number)
            else:
                still_working()
        if finished.start_error:
            raise RestockError(why_not_started(job.command[0], finished.start_error))
        if finished.status and (missing := _LOADER_ERROR.match(finished.stderr)):
            raise RestockError(f"can't start {job.command[0]!r}: {decode(missing[0])}")
        is_killed = finished.status == -signal.SIGKILL and not finished.exceeded
        if is_killed and machine.count_oom_kills() > self._oom_kills:
            raise RestockError(
                f"no verdict: the system ran out of memory, and killed {job.command[0]} "
                f"at {finished.memory >> 20:,} MB, which is within the limit"
            )
        return finished


class _Call:
    def __init__(self, program: Program, stdin: bytes) -> None:
        self._program = program
        self._stdin = stdin

    def run(self) -> None:
        self._attempt = self._program.run(self._stdin, 1, math.inf)

    def read(self) -> Attempt:
        return self._attempt
