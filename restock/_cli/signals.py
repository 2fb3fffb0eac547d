"""Being told to stop: by Ctrl-C, by a CI job that is cancelled, or by a terminal that closes."""

import signal
from typing import Self

_STOP_SIGNALS = "SIGINT", "SIGTERM", "SIGHUP"


class Stopped(KeyboardInterrupt):
    """The error for a signal that told us to stop. Its argument is the signal's number."""


class StopSignals:
    """A context manager that turns the signals to stop into errors.

    The first such signal interrupts the work, and `Stopped` is raised on leaving the block.

    Later signals would cut the unwinding short, so they are dropped. `timeout` sends two.
    """

    def __init__(self) -> None:
        self._received: int | None = None
        self._may_interrupt = True

    def __enter__(self) -> Self:
        numbers = [getattr(signal, name) for name in _STOP_SIGNALS if hasattr(signal, name)]
        # Under nohup, SIGHUP is ignored, and must stay so.
        heeded = [number for number in numbers if signal.getsignal(number) != signal.SIG_IGN]
        self._previous = {number: signal.signal(number, self._handle) for number in heeded}
        return self

    def __exit__(self, *_: object) -> None:
        for number, handler in self._previous.items():
            signal.signal(number, handler)
        if self._received:
            raise Stopped(self._received)

    def postpone(self) -> None:
        """Keep any signal until the end of the block, for short work that must not be lost."""
        self._may_interrupt = False

    def _handle(self, number: int, _: object) -> None:
        self._received = self._received or number
        if self._may_interrupt:
            self.postpone()
            raise KeyboardInterrupt


def die_by(number: int) -> None:
    """End this process by the signal.

    A shell ends its loop only if the signal itself ends us, and not for exit status 130.
    """
    signal.signal(number, signal.SIG_DFL)
    signal.raise_signal(number)
