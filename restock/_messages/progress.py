"""Let long work report its progress, without knowing who listens."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from restock._messages.progress_line import ProgressLine

_listener: ContextVar[Callable[[str, float], None] | None] = ContextVar("listener", default=None)


def report(task: str, fraction: float) -> None:
    """Tell the listener, if there is one, what fraction of a task is done.

    This module is never compiled: a call from a kernel runs the interpreter, and that is
    when Ctrl-C is noticed and other threads get a turn.
    """
    if listen := _listener.get():
        listen(task, fraction)


def still_working() -> None:
    """Let the listener repeat the last report, during a long wait."""
    report("", 0)


@contextmanager
def listening(listen: Callable[[str, float], None] | None) -> Iterator[None]:
    """Set the listener for a block. None keeps the steps of a larger task quiet."""
    token = _listener.set(listen or _ignore)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def showing_progress() -> Iterator[None]:
    """Show the block's progress in a terminal or a notebook, and erase it at the end.

    A block that is part of a larger task leaves the progress to that task's listener.
    """
    line = ProgressLine()
    listen = _listener.get() or line.update
    try:
        with listening(listen):
            yield
    finally:
        line.clear()


def _ignore(task: str, fraction: float) -> None:
    """Discard a report. Unlike no listener, this tells `showing_progress` to stay quiet."""
