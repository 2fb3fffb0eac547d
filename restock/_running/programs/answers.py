"""Read a finished program's answers, or say why it gave none."""

import re
import signal
from dataclasses import replace

from restock._running.programs.heap import full_heap
from restock._running.programs.supervisor import MAX_OUTPUT, Finished, Job
from restock._running.verdict import MOST_DIGITS, Answer, Attempt, Verdict, too_slow

_INTEGER = re.compile(rb"-?[0-9]{1,%d}" % MOST_DIGITS)
_KEPT_OUTPUT = 4096


def read_attempt(job: Job, finished: Finished, cases: int) -> Attempt:
    """Return the attempt that a finished job amounts to, for an input of so many cases."""
    attempt = (
        _broken_limit(job, finished) or _crash(finished) or read_answers(finished.stdout, cases)
    )
    # Look for a full heap after any failure. If another thread fills it, the exit status is 0.
    if attempt.verdict and (heap := full_heap(job.command, finished.stderr, job.memory)):
        attempt = Attempt(Verdict.MEMORY_LIMIT, f"filled its heap, at {heap:,} MB")
    return replace(
        attempt,
        stdout=decode(finished.stdout[:_KEPT_OUTPUT]),
        stderr=decode(finished.stderr),
        cpu=finished.cpu,
        elapsed=finished.elapsed,
        memory=finished.memory,
    )


def decode(output: bytes) -> str:
    return output.decode(errors="backslashreplace")


def _broken_limit(job: Job, finished: Finished) -> Attempt | None:
    if finished.exceeded == "memory":
        return Attempt(Verdict.MEMORY_LIMIT, f"held more than {job.memory >> 20:,} MB")
    if finished.exceeded:
        return too_slow(job.seconds, finished.exceeded)
    if len(finished.stdout) > MAX_OUTPUT:
        return Attempt(Verdict.MALFORMED_OUTPUT, f"more than {MAX_OUTPUT:,} bytes of output")
    return None


def _crash(finished: Finished) -> Attempt | None:
    if finished.status < 0:
        number = -finished.status
        return Attempt(Verdict.CRASH, f"killed by signal {number} ({signal.strsignal(number)})")
    if finished.status > 0:
        return Attempt(Verdict.CRASH, f"exit status {finished.status}")
    return None


def read_answers(stdout: bytes, cases: int) -> Attempt:
    """Return an attempt with one answer for each case, or with the verdict that it is malformed."""
    words = stdout.split()
    for word in words:
        if not _INTEGER.fullmatch(word):
            shown = repr(word[:40]).removeprefix("b")
            return Attempt(Verdict.MALFORMED_OUTPUT, f"expected an integer, found {shown}")
    if len(words) != cases:
        detail = f"expected one answer for each case, {cases} in all, found {len(words)}"
        return Attempt(Verdict.MALFORMED_OUTPUT, detail)
    return Attempt(answers=[Answer(int(word)) for word in words])
