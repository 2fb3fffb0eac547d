"""Show progress in a terminal or a notebook, as one line that is redrawn in place."""

import os
import sys
import time

from restock._messages.display import escape
from restock._messages.notebook import CellLine, is_in_a_notebook

_QUIET_SECONDS = 0.5  # a kind of work that is over sooner shows no progress
_REDRAW_SECONDS = 0.1
_USUAL_COLUMNS = 80
_ERASE_REST_OF_LINE = "\x1b[K"


class ProgressLine:
    """A line that keeps the latest report in `text`, and draws it if anybody can see it."""

    def __init__(self) -> None:
        self.text = ""
        self._is_in_a_notebook = is_in_a_notebook()
        self.is_visible = self._is_in_a_notebook or _terminal_columns() is not None
        self._began: dict[str, float] = {}  # by the first word of a task
        self._last_drawn = time.monotonic()
        self._drawn = ""
        self._cell_line: CellLine | None = None  # made at first use, so that quick work adds none

    def update(self, task: str, fraction: float) -> None:
        """Record a report, and redraw the line if that is due. An empty task repeats the last."""
        if task:
            self.text = f"{min(fraction, 1):4.0%} {task}"
        if not (self.text and self.is_visible):
            return
        now = time.monotonic()
        kind_of_work = self.text.split()[1]
        has_lasted = now >= self._began.setdefault(kind_of_work, now) + _QUIET_SECONDS
        if has_lasted and now - self._last_drawn >= _REDRAW_SECONDS:
            self._last_drawn = now
            self._draw(escape(self.text))

    def clear(self) -> None:
        self._draw("")

    def _draw(self, text: str) -> None:
        if text == self._drawn:
            return
        self._drawn = text  # first, so that the line is cleared even if Ctrl-C comes now
        if self._is_in_a_notebook:
            self._cell_line = self._cell_line or CellLine()
            self._cell_line.replace(text)
        elif columns := _terminal_columns():  # the window may have been resized
            _replace_line(text[: columns - 1])


def _terminal_columns() -> int | None:
    """Return the terminal's width, or None if standard error is not a terminal."""
    try:
        if sys.stderr is None or not sys.stderr.isatty():
            return None
        return os.get_terminal_size(sys.stderr.fileno()).columns or _USUAL_COLUMNS
    except (OSError, ValueError):  # it is closed, or only poses as a terminal, as in IDLE
        return None


def _replace_line(text: str) -> None:
    print(f"\r{text}{_ERASE_REST_OF_LINE}", end="", file=sys.stderr, flush=True)
