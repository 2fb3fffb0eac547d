"""Results go to standard output; messages, and progress on a terminal, to standard error."""

import os
import sys
import time

from restock._errors import RestockError
from restock._messages.display import escape

_QUIET_SECONDS = 0.5  # a kind of work that is over sooner shows no progress
_REDRAW_SECONDS = 0.1
_LOG_SECONDS = 10.0


class Terminal:
    def __init__(self) -> None:
        self.logs_progress = False  # whether it shows, as a line now and then, with no terminal
        self._live = sys.stderr is not None and sys.stderr.isatty()
        self._began: dict[str, float] = {}
        self._shown, self._drawn, self._line = time.monotonic(), False, ""

    def progress(self, task: str, fraction: float) -> None:
        now = time.monotonic()
        self._line = f"{min(fraction, 1):4.0%} {task}" if task else self._line
        if not self._line:
            return
        began = self._began.setdefault(self._line.split()[1], now)
        if self._live and now >= max(began + _QUIET_SECONDS, self._shown + _REDRAW_SECONDS):
            self._shown, self._drawn = now, True
            columns = os.get_terminal_size(sys.stderr.fileno()).columns or 80
            line = escape(self._line)[: columns - 1]
            print(f"\r{line}\x1b[K", end="", file=sys.stderr, flush=True)
        elif self.logs_progress and not self._live and now >= self._shown + _LOG_SECONDS:
            self._shown = now
            self.say(self._line.strip())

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

    def quote(self, output: str) -> None:
        """Show what another program wrote."""
        self._clear()
        for line in output.splitlines() if sys.stderr is not None else ():
            print(escape(line.expandtabs()), file=sys.stderr)

    def _clear(self) -> None:
        if self._drawn:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
            self._drawn = False
