"""Results go to standard output; messages, and progress on a terminal, to standard error."""

import os
import sys
import time

from restock._errors import RestockError
from restock._messages.display import escape

_QUIET_SECONDS = 0.5  # work that is over sooner shows no progress
_REDRAW_SECONDS = 0.1


class Terminal:
    def __init__(self) -> None:
        self._live = sys.stderr is not None and sys.stderr.isatty()
        self._next_draw = time.monotonic() + _QUIET_SECONDS
        self._drawn = False

    def progress(self, task: str, fraction: float) -> None:
        if self._live and time.monotonic() >= self._next_draw:
            self._next_draw, self._drawn = time.monotonic() + _REDRAW_SECONDS, True
            columns = os.get_terminal_size(sys.stderr.fileno()).columns or 80
            line = f"{min(fraction, 1):4.0%} {escape(task)}"[: columns - 1]
            print(f"\r{line}\x1b[K", end="", file=sys.stderr, flush=True)

    def write(self, text: str, end: str = "\n") -> None:
        self._clear()
        if sys.stdout is None:
            raise RestockError("standard output is closed")
        encoding = sys.stdout.encoding or "utf-8"
        # An unbuffered stream drops the rest of a long write that a closing pipe cuts short.
        text = (text + end).encode(encoding, "backslashreplace").decode(encoding)
        for start in range(0, len(text), 4096):
            sys.stdout.write(text[start : start + 4096])
        sys.stdout.flush()

    def say(self, message: str) -> None:
        self._clear()
        if sys.stderr is not None:
            print(f"restock: {escape(message)}", file=sys.stderr)

    def _clear(self) -> None:
        if self._drawn:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
            self._drawn = False
