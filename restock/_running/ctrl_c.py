"""Make sure that Ctrl-C ends in `KeyboardInterrupt`.

Python raises that error wherever the main thread happens to be. There it can be lost: a bare
`except` swallows it, a finaliser only prints it, and compiled code may turn it into another error,
which would look like a crash of the solver. So we also note the signal itself.
"""

import signal
import threading
from typing import Self


def is_main_thread() -> bool:
    """Only that thread may set a signal handler, and only that thread runs one."""
    return threading.current_thread() is threading.main_thread()


class CtrlC:
    """A context manager. If the caller has a handler of their own, it does nothing."""

    def __init__(self) -> None:
        self._was_pressed = False
        has_usual_meaning = signal.getsignal(signal.SIGINT) is signal.default_int_handler
        self._may_listen = has_usual_meaning and is_main_thread()

    def __enter__(self) -> Self:
        if self._may_listen:
            signal.signal(signal.SIGINT, self._on_signal)
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if self._may_listen:
            signal.signal(signal.SIGINT, signal.default_int_handler)
        if not isinstance(error, KeyboardInterrupt):
            self.raise_if_pressed()

    def raise_if_pressed(self) -> None:
        if self._was_pressed:
            raise KeyboardInterrupt

    def _on_signal(self, *_: object) -> None:
        self._was_pressed = True
        raise KeyboardInterrupt
