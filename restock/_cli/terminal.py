"""Results go to standard output; messages, and progress on a terminal, to standard error."""

import os
import sys
import time

from restock._errors import RestockError
from restock._messages.display import escape
from restock._messages.progress_line import ProgressLine

_LOG_SECONDS = 10.0
_WRITE_SIZE = 4096


class Terminal:
    def __init__(self) -> None:
        self.logs_progress = False  # whether it shows, as a line now and then, with no terminal
        self._line = ProgressLine()
        self._last_logged = time.monotonic()

    def progress(self, task: str, fraction: float) -> None:
        self._line.update(task, fraction)
        if self._line.is_visible or not (self.logs_progress and self._line.text):
            return
        now = time.monotonic()
        if now - self._last_logged >= _LOG_SECONDS:
            self._last_logged = now
            self.say(self._line.text.strip())

    def write(self, text: str, end: str = "\n") -> None:
        self._line.clear()
        if sys.stdout is None:
            raise RestockError("standard output is closed")
        encoding = sys.stdout.encoding or "utf-8"
        text = (text + end).encode(encoding, "backslashreplace").decode(encoding)
        try:
            # An unbuffered stream drops the rest of a long write that a closing pipe cuts short.
            for start in range(0, len(text), _WRITE_SIZE):
                sys.stdout.write(text[start : start + _WRITE_SIZE])
            sys.stdout.flush()
        except OSError as error:
            # Python flushes standard output as it exits, which would fail a second time.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            error.filename = "output"
            raise

    def say(self, message: str) -> None:
        self._line.clear()
        if sys.stderr is not None:
            print(f"restock: {escape(message)}", file=sys.stderr)

    def quote(self, output: str) -> None:
        """Show what another program wrote."""
        self._line.clear()
        if sys.stderr is None:
            return
        for line in output.splitlines():
            print(escape(line.expandtabs()), file=sys.stderr)
