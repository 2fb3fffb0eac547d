"""Show progress on standard error, as one line that is redrawn in place."""

import os
import sys
import time

from restock._messages.display import escape

_QUIET_SECONDS = 0.5  # a kind of work that is over sooner shows no progress
_REDRAW_SECONDS = 0.1
_USUAL_COLUMNS = 80
_ERASE_REST_OF_LINE = "\x1b[K"


class ProgressLine:
    """Keeps the latest report in `text`, and draws it if standard error is a terminal."""

    def __init__(self) -> None:
        self.text = ""
        self._columns = _terminal_columns()
        self._began: dict[str, float] = {}  # by the first word of a task
        self._last_drawn = time.monotonic()
        self._is_drawn = False

    @property
    def is_visible(self) -> bool:
        return self._columns is not None

    def update(self, task: str, fraction: float) -> None:
        """An empty task repeats the last report."""
        if task:
            self.text = f"{min(fraction, 1):4.0%} {task}"
        if not (self.text and self.is_visible):
            return
        now = time.monotonic()
        kind_of_work = self.text.split()[1]
        has_lasted = now >= self._began.setdefault(kind_of_work, now) + _QUIET_SECONDS
        if has_lasted and now - self._last_drawn >= _REDRAW_SECONDS:
            self._last_drawn = now
            self._draw()

    def clear(self) -> None:
        if self._is_drawn:
            _replace_line("")
            self._is_drawn = False

    def _draw(self) -> None:
        self._columns = _terminal_columns()  # the window may have been resized
        if self._columns:
            _replace_line(escape(self.text)[: self._columns - 1])
            self._is_drawn = True


def _terminal_columns() -> int | None:
    """None if standard error is not a terminal."""
    try:
        if sys.stderr is None or not sys.stderr.isatty():
            return None
        return os.get_terminal_size(sys.stderr.fileno()).columns or _USUAL_COLUMNS
    except (OSError, ValueError):  # it is closed, or only poses as a terminal, as in IDLE
        return None


def _replace_line(text: str) -> None:
    print(f"\r{text}{_ERASE_REST_OF_LINE}", end="", file=sys.stderr, flush=True)
