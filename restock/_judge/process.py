"""Run a command that may misbehave, and leave nothing of it behind."""

import ctypes
import os
import selectors
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from restock._errors import RestockError

MAX_OUTPUT = 1 << 20
_KEPT_STDERR = 4096
_SET_CHILD_SUBREAPER = 36


class Finished(NamedTuple):
    status: int | None  # None if it had to be stopped
    stdout: bytes  # longer than MAX_OUTPUT if that was why
    stderr: bytes  # the end of it


def run(command: Sequence[str], stdin: bytes, seconds: float) -> Finished:
    if os.name != "posix":
        raise RestockError("running a command needs a POSIX system; on Windows, use WSL")
    # A file, unlike a pipe, does not care whether the command reads it.
    with tempfile.TemporaryFile() as source, _adopting_orphans():
        source.write(stdin)
        source.seek(0)
        pipe = subprocess.PIPE
        try:
            process = subprocess.Popen(
                command, stdin=source, stdout=pipe, stderr=pipe, start_new_session=True
            )
        except OSError as error:
            raise RestockError(f"can't start {command[0]!r}: {error.strerror}") from None
        with process:
            try:
                return _watch(process, time.monotonic() + seconds)
            finally:
                with suppress(ProcessLookupError, PermissionError):
                    os.killpg(process.pid, signal.SIGKILL)


def _watch(process: "subprocess.Popen[bytes]", deadline: float) -> Finished:
    """Collect output until the command exits; its children may keep the pipes open longer."""
    stdout, stderr = bytearray(), bytearray()
    with selectors.DefaultSelector() as selector:
        for pipe, kept in (process.stdout, stdout), (process.stderr, stderr):
            assert pipe is not None
            selector.register(pipe, selectors.EVENT_READ, kept)
        while len(stdout) <= MAX_OUTPUT and time.monotonic() < deadline:
            exited = process.poll() is not None
            if not selector.get_map():
                with suppress(subprocess.TimeoutExpired):
                    process.wait(0.05)
            for key, _ in selector.select(0 if exited or not selector.get_map() else 0.01):
                chunk = os.read(key.fd, MAX_OUTPUT + 1)  # all that a pipe can hold
                key.data.extend(chunk)
                if not chunk:
                    selector.unregister(key.fileobj)
            del stderr[:-_KEPT_STDERR]
            if exited:
                break
    return Finished(process.poll(), bytes(stdout), bytes(stderr))


@contextmanager
def _adopting_orphans() -> Iterator[None]:
    """On Linux, also catch descendants that left the command's process group."""
    if sys.platform != "linux":
        yield
        return
    prctl, ours = ctypes.CDLL(None).prctl, _children()
    prctl(_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    try:
        yield
    finally:
        # Each one killed hands its own children up to us, so go on until none is left.
        while orphans := _children() - ours:
            for pid in orphans:
                try:
                    os.kill(pid, signal.SIGKILL)
                    os.waitpid(pid, 0)
                except OSError:
                    ours.add(pid)  # gone already, or not ours to kill
        prctl(_SET_CHILD_SUBREAPER, 0, 0, 0, 0)


def _children() -> set[int]:
    try:
        os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOHANG | os.WNOWAIT)
    except ChildProcessError:
        return set()  # the usual case, and far quicker than reading /proc
    children = set()
    for status in Path("/proc").glob("[0-9]*"):
        with suppress(OSError, IndexError):
            if int((status / "stat").read_bytes().rpartition(b")")[2].split()[1]) == os.getpid():
                children.add(int(status.name))
    return children
