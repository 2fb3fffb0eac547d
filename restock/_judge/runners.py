"""The two kinds of solution that can be judged: a command, and a Python function."""

import math
import numbers
import re
import reprlib
import signal
import threading
import time
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from restock._format.write import dumps
from restock._judge import process
from restock._judge.verdict import Attempt, Verdict
from restock._problem import Problem


def run_command(command: Sequence[str], problems: list[Problem], seconds: float) -> Attempt:
    finished = process.run(command, dumps(problems).encode(), seconds)
    return replace(
        _read_answers(finished, len(problems), seconds),
        stdout=finished.stdout[:4096].decode(errors="backslashreplace"),
        stderr=finished.stderr.decode(errors="backslashreplace"),
    )


def _read_answers(finished: process.Finished, cases: int, seconds: float) -> Attempt:
    if len(finished.stdout) > process.MAX_OUTPUT:
        return Attempt(
            Verdict.MALFORMED_OUTPUT, f"more than {process.MAX_OUTPUT:,} bytes of output"
        )
    if finished.status is None:
        return _too_slow(seconds)
    if finished.status < 0:
        name = signal.strsignal(-finished.status)
        return Attempt(Verdict.CRASH, f"killed by signal {-finished.status} ({name})")
    if finished.status > 0:
        return Attempt(Verdict.CRASH, f"exit status {finished.status}")
    words = finished.stdout.split()
    for word in words:
        if not re.fullmatch(rb"-?[0-9]{1,400}", word):
            return Attempt(
                Verdict.MALFORMED_OUTPUT, f"expected an integer, found {repr(word[:40])[1:]}"
            )
    if len(words) != cases:
        detail = f"expected one answer for each case, {cases} in all, found {len(words)}"
        return Attempt(Verdict.MALFORMED_OUTPUT, detail)
    return Attempt(answers=[int(word) for word in words])


def run_function(function: Callable[..., Any], problems: list[Problem], seconds: float) -> Attempt:
    start = time.monotonic()
    try:
        with _alarm(seconds):
            results = [function(p.wages.copy(), p.reach, p.delivery) for p in problems]
    except _OutOfTime:
        return _too_slow(seconds)
    except (Exception, SystemExit) as error:
        return Attempt(Verdict.CRASH, f"raised {error!r}", stderr=traceback.format_exc(-5))
    if time.monotonic() - start > seconds:
        return _too_slow(seconds)
    for result in results:
        if not _is_whole(result):
            detail = f"expected an integer, it returned {reprlib.repr(result)}"
            return Attempt(Verdict.MALFORMED_OUTPUT, detail)
    return Attempt(answers=[int(result) for result in results])


def _is_whole(result: Any) -> bool:
    is_number: bool = isinstance(result, numbers.Real)
    return is_number and abs(result) < math.inf and result % 1 == 0


def _too_slow(seconds: float) -> Attempt:
    return Attempt(Verdict.TIME_LIMIT, f"not finished after {seconds:g} s")


class _OutOfTime(BaseException):
    """Not an Exception, so that the function's own handlers let it through."""


@contextmanager
def _alarm(seconds: float) -> Iterator[None]:
    """Interrupt the block, where that is possible without taking over someone else's timer."""
    if (
        seconds > 1e6
        or not hasattr(signal, "setitimer")
        or threading.current_thread() is not threading.main_thread()
        or signal.getitimer(signal.ITIMER_REAL)[0]
    ):
        yield
        return

    def ring(*_: object) -> None:
        raise _OutOfTime

    previous = signal.signal(signal.SIGALRM, ring)
    try:
        signal.setitimer(signal.ITIMER_REAL, seconds)
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
