"""Find the line where a file first went wrong.

Numbers are read without regard to lines, as scanf reads them, so a short row only shows
much later. The lines are evidence: where they mostly follow the contest's layout, the first
that does not is the one to name.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from restock._format.numbers import Numbers


class Header(NamedTuple):
    position: int  # of its first number
    rows: int
    cols: int


class Finding(NamedTuple):
    line: int
    case: int
    message: str


class Layout:
    """The lines that hold numbers, among those read so far."""

    def __init__(self, numbers: Numbers) -> None:
        self._numbers = numbers
        ends = np.array(numbers.line_ends, dtype=np.int64)
        widths = np.diff(ends, prepend=0)
        self.widths = widths[widths > 0]
        self._starts = ends[widths > 0] - self.widths

    def lacks_count(self) -> bool:
        """Whether the file opens as a case does, where T should be."""
        return self._widths_from(0, 2) == [2, 3]

    def is_rectangle(self) -> bool:
        """Whether the lines could be rows of one grid. A header may lack its first cell."""
        widths = self.widths
        return bool(
            widths.size and (widths[1:] == widths[-1]).all() and widths[0] + 1 >= widths[-1]
        )

    def is_one_bare_case(self, rows: int, cols: int) -> bool:
        return self.lacks_count() and self._widths_from(5, rows + 1) == [cols] * rows

    def first_fault(self, headers: Sequence[Header]) -> Finding | None:
        """For a file that could not be read: the first line of the wrong length."""
        by_lines = False
        for case, header in enumerate(headers, 1):
            widths = self._widths_from(header.position, 2)
            if by_lines and widths and widths[0] != 2:
                message = f"expected 2 numbers, N M, found {widths[0]}"
                return self._finding(header.position, case, message)
            if widths in ([2, 2], [2, 4]):
                message = f"expected 3 numbers, D R C, found {widths[1]}"
                return self._finding(header.position + 2, case, message)
            by_lines = widths == [2, 3]
            if finding := self._wrong_row(case, header, unreadable=True):
                return finding
        return None

    def doubts(self, headers: Sequence[Header]) -> Iterator[Finding]:
        """For a file that was read: rows that add up, but look like a mistake."""
        for case, header in enumerate(headers, 1):
            position, rows, cols = header
            if self._widths_from(position, 2) != [2, 3]:
                continue
            if rows != cols > 1 < rows and self._widths_from(position + 5, cols) == [rows] * cols:
                message = f"the header says {rows} x {cols}, but the lines are {cols} x {rows}"
                yield self._finding(position, case, message)
            elif finding := self._wrong_row(case, header, unreadable=False):
                yield finding

    def _wrong_row(self, case: int, header: Header, unreadable: bool) -> Finding | None:
        position, rows, cols = header
        widths = self._widths_from(position + 5, rows + 2)
        grid, after = widths[:rows], widths[rows:]
        row = next((row for row, width in enumerate(grid) if width != cols), None)
        # The right number of lines alone may be chance, so it only counts once a read has failed.
        line_a_row = 2 * grid.count(cols) >= len(grid) or (
            unreadable and len(grid) == rows and after in ([], [2, 3])
        )
        if row is None or not line_a_row:
            return None
        message = f"expected {cols} wages in row {row}, found {grid[row]}"
        if row == len(widths) - 1 and grid[row] < cols:
            message += ", and then the file ends"
        return self._finding(position + 5 + sum(grid[:row]), case, message)

    def _widths_from(self, position: int, count: int) -> list[int]:
        """The lengths of `count` lines, or nothing if no line starts at `position`."""
        first = int(self._starts.searchsorted(position))
        if first == self._starts.size or self._starts[first] != position:
            return []
        widths: list[int] = self.widths[first : first + count].tolist()
        return widths

    def _finding(self, position: int, case: int, message: str) -> Finding:
        line = self._numbers.line_of(position)
        return Finding(line, case, message + self._numbers.comma_hint(line))
