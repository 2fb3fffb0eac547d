"""One run of a program: start it, watch it against its limits, and clear up after it."""

import os
import resource
import select
import signal
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from io import BufferedWriter

from ...descendants import Descendants
from ...time_limit import TICK, overrun
from . import MAX_OUTPUT, Exceeded, Finished, Job
from .environment import die_with_parent

_STDERR_KEPT = 1 << 17  # bytes at its start, and at its end: enough for a Java stack trace
_READ_SIZE = 1 << 16
_LARGEST_PIPE = 1 << 20  # what may still wait in one when the program has ended
_MAXRSS_UNIT = 1 if sys.platform == "darwin" else 1024

_Sink = Callable[[bytes], object]  # takes what is read from a pipe


class Run:
    """One run of a program.

    `shutdown` becomes readable when restock wants no more, and `signals` when a child ends.
    The output goes straight to the file `stdout`. Keeping it would make this process larger, and
    each later program, which starts as a fork of it, would count that in its peak memory.
    """

    def __init__(
        self,
        job: Job,
        stdout: BufferedWriter,
        descendants: Descendants,
        shutdown: int,
        signals: int,
    ) -> None:
        self._job = job
        self._descendants = descendants
        self._shutdown = shutdown
        self._signals = signals
        self._stdout = stdout
        self._stderr = bytearray()
        self._start_error = bytearray()
        self._open_pipes: dict[int, _Sink] = {}
        self._status: int | None = None  # until the program has been reaped
        self._usages: list[resource.struct_rusage] = []  # of the processes reaped so far
        self._peak = 0
        self._idle = 0.0

    def complete(self, stdin: int) -> Finished:
        """Run the program on this input to its end, and return how it went."""
        start = time.monotonic()
        self._start(stdin)
        try:
            stopped_for = self._watch()
            elapsed = time.monotonic() - start
        finally:
            status = self._end()
        for _ in range(_LARGEST_PIPE // _READ_SIZE):
            self._collect(timeout=0)
        for pipe in self._open_pipes:
            os.close(pipe)

        # The system's own accounts also cover the time since our last poll.
        cpu = sum(usage.ru_utime + usage.ru_stime for usage in self._usages)
        self._peak = max(self._peak, *(_MAXRSS_UNIT * usage.ru_maxrss for usage in self._usages))
        return Finished(
            status=status,
            exceeded=self._exceeded(cpu, elapsed) or stopped_for,
            start_error=int(self._start_error or 0),
            stderr=bytes(self._stderr),
            cpu=cpu,
            elapsed=elapsed,
            memory=self._peak,
        )

    def _start(self, stdin: int) -> None:
        stdout = self._pipe_into(self._stdout.write)
        stderr = self._pipe_into(self._stderr.extend)
        start_error = self._pipe_into(self._start_error.extend)
        self._pid = os.fork()
        if self._pid == 0:
            try:
                os.setsid()
                die_with_parent()
                for target, source in enumerate((stdin, stdout, stderr)):
                    os.dup2(source, target)
                os.execvp(self._job.command[0], self._job.command)
            except OSError as error:
                os.write(start_error, b"%d" % (error.errno or -1))
            finally:
                os._exit(127)
        for end in stdout, stderr, start_error:
            os.close(end)

    def _pipe_into(self, sink: _Sink) -> int:
        """Open a pipe whose data will go to `sink`, and return the end to write to."""
        read_end, write_end = os.pipe()
        self._open_pipes[read_end] = sink
        return write_end

    def _watch(self) -> Exceeded:
        """Wait until the program ends, or return the limit that it is over.

        After too much output it returns None at once. answers.py sees that from the output's
        length.
        """
        start = last_poll = time.monotonic()
        held_before = 0
        while self._stdout.tell() <= MAX_OUTPUT:
            self._collect(timeout=max(0, last_poll + TICK - time.monotonic()))
            if self._reap(self._pid, os.WNOHANG):
                break
            if time.monotonic() < last_poll + TICK:
                continue
            last_poll = time.monotonic()
            usage = self._descendants.usage()
            # Only what lasts counts: a child that is being started can show its parent's memory.
            self._peak = max(self._peak, min(usage.memory, held_before))
            held_before = usage.memory
            if not usage.is_working:
                self._idle += TICK  # not by the clock, which runs on while the machine sleeps
            if exceeded := self._exceeded(usage.cpu, last_poll - start):
                return exceeded
        return None

    def _exceeded(self, cpu: float, elapsed: float) -> Exceeded:
        job = self._job
        if self._peak > job.memory:
            return "memory"
        is_visible = self._descendants.are_visible
        return overrun(job.seconds, cpu, elapsed, self._idle, is_visible, job.counts_waiting)

    def _collect(self, timeout: float) -> None:
        """Wait for output or a signal, and read what has come."""
        watched = [*self._open_pipes, self._signals, self._shutdown]
        ready, _, _ = select.select(watched, [], [], timeout)
        for pipe in ready:
            if pipe == self._shutdown:
                sys.exit()
            chunk = os.read(pipe, _READ_SIZE)
            if pipe == self._signals:
                continue
            self._open_pipes[pipe](chunk)
            if not chunk:
                del self._open_pipes[pipe]
                os.close(pipe)
        del self._stderr[_STDERR_KEPT:-_STDERR_KEPT]  # the middle of a long one

    def _end(self) -> int:
        """Kill and reap all that is left, and return the program's exit status."""
        _kill(-self._pid)
        while self._status is None:
            _kill(self._pid)  # it may not have its own group yet
            self._reap(self._pid, 0)
        # On Linux, descendants that left the group come to us as their parents die.
        with suppress(ChildProcessError):  # none is left
            while self._reap(-1, os.WNOHANG) or self._kill_descendants():
                pass
        return self._status

    def _kill_descendants(self) -> bool:
        killed = [pid for pid in self._descendants.parents() if _kill(pid)]
        return bool(killed)

    def _reap(self, pid: int, options: int) -> bool:
        """Reap that child, or for -1 any child, and say whether one had ended."""
        reaped, status, usage = os.wait4(pid, options)
        if reaped:
            self._usages.append(usage)
        if reaped == self._pid:
            self._status = os.waitstatus_to_exitcode(status)
        return bool(reaped)


def _kill(pid: int) -> bool:
    try:
        os.kill(pid, signal.SIGKILL)
    except OSError:
        return False  # gone already, or not ours to kill
    return True
