"""Let long work say how far it is, without knowing who listens."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_listener: ContextVar[Callable[[str, float], None] | None] = ContextVar("listener", default=None)


def report(task: str, fraction: float) -> None:
    """Tell the listener, if there is one.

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
    """Set the listener for a block; None keeps the steps of a larger task quiet."""
    token = _listener.set(listen)
    try:
        yield
    finally:
        _listener.reset(token)
