"""A file's numbers in order, as scanf reads them, with the line and the word of each.

A number's position is how many came before it in the file. The text is kept, so that the
rare number that float64 can't describe can be read again.
"""

from array import array
from bisect import bisect_right
from collections.abc import Iterator
from itertools import islice, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from restock._errors import TooLargeError
from restock._format import cells
from restock._format.cells import Dialect, Row
from restock._format.findings import Fault, Finding
from restock._format.lines import Block
from restock._format.parse import Reading
from restock._problem import with_integer_type
from restock._wages import EXACT_BELOW, RAISE_MAX_CELLS, Grid

_TOO_LARGE = "is too large to be exact; expected below 2**53"


class Stream:
    """A file's numbers, which are handed out in order.

    It reads a block at a time, and only when asked, so that a bad header is refused at once.

    A wage that is written as 5.0 counts as the integer 5, unless it `keeps_floats`.
    """

    def __init__(self, readings: Iterator[Reading], keeps_floats: bool = False) -> None:
        self.position = 0  # of the next number
        self.separator = " "  # that of the last block
        self._readings = readings
        self._keeps_floats = keeps_floats
        self._has_marks = False  # whether any number so far holds a point or a comma
        self._ready: Grid = np.empty(0)
        self._count = 0  # of the numbers read, taken or not
        self._blocks: list[tuple[Block, Dialect]] = []
        self._words = _words(self._blocks)
        self._words_seen = 0
        self._line_ends = array("q")  # for each line, the position that follows it

    def take(self, count: int) -> Grid:
        """Return the next `count` numbers, or fewer if the file ends."""
        taken = array("d")  # grows in place, where joining arrays would need twice the memory
        while count > self._ready.size and (reading := next(self._readings, None)):
            taken.frombytes(self._ready.tobytes())
            count -= self._ready.size
            self._add(reading)
        taken.frombytes(self._ready[:count].tobytes())
        self._ready = self._ready[count:]
        self.position += len(taken)
        return np.frombuffer(taken)

    def take_all(self, max_cells: int) -> Grid:
        """Return all the remaining numbers, and refuse more than `max_cells` of them.

        This is for a grid whose size only shows as it is read.
        """
        numbers = self.take(max(max_cells, 0) + 1)
        if numbers.size > max_cells:
            cause = f"the grid is above the limit of {max_cells:,} cells"
            raise Fault(self.line_of(max_cells), cause, kind=TooLargeError, advice=RAISE_MAX_CELLS)
        return numbers

    def _add(self, reading: Reading) -> None:
        lines_above = reading.block.line - 1
        self._line_ends.extend([self._count] * (lines_above - len(self._line_ends)))  # titles
        del self._line_ends[lines_above:]  # an earlier piece of a long line
        self._line_ends.frombytes((self._count + reading.shapes["width"].cumsum()).tobytes())
        self._blocks.append((reading.block, reading.dialect))
        self.separator = reading.dialect.separator
        self._has_marks |= bool(reading.marks)
        self._count += reading.values.size
        self._ready = reading.values

    def widths(self, start: int, stop: int | None = None) -> list[int]:
        """Return how many numbers each line has from `start` on, for the lines that have any.

        The last is the line of the number before `stop`, by default the one that was taken last.
        """
        first_line = self.line_of(start)
        last_line = self.line_of((stop or self.position) - 1)
        ends = self._line_ends[first_line - 1 : last_line]  # lines count from 1
        return [end - previous for previous, end in pairwise([start, *ends]) if end > previous]

    def line_of(self, position: int) -> int:
        """Return the line of the number at `position`, or of the last number if it is past that."""
        if not self._count:
            return 1
        return bisect_right(self._line_ends, min(position, self._count - 1)) + 1

    def last_words(self, count: int) -> Iterator[str]:
        """Return the last `count` numbers taken, as they were written but in Python's dialect.

        Each number can be asked for only once.
        """
        unseen = self.position - self._words_seen
        self._words_seen = self.position
        return islice(self._words, unseen - count, unseen)

    def checked(self, wages: Grid, warnings: list[Finding], case: int = 0) -> NDArray[Any]:
        """Check the wages that were taken last, and return them as integers or as floats."""
        if wages.min() < 0:
            index = int((wages < 0).argmax())
            why = f"is negative, {wages.flat[index]:g}; expected 0 or more"
            raise self._wrong(wages, index, why)
        if wages[0, 0] != 0:
            message = f"the wage at the storage is {wages[0, 0]:g}, not 0; it is never paid"
            warnings.append(Finding(self.line_of(self.position - wages.size), message, case))
        are_integers = bool((wages == np.floor(wages)).all())
        with np.errstate(over="ignore"):
            total = wages.sum() if wages.max() < np.inf else wages.sum(where=wages < np.inf)
        may_be_inexact = total >= EXACT_BELOW
        may_be_whole_floats = self._keeps_floats and self._has_marks and are_integers
        if may_be_inexact or may_be_whole_floats:  # these go by how they are written
            for index, word in enumerate(self.last_words(wages.size)):
                if not cells.is_integer(word):
                    are_integers &= "inf" in word
                elif float(word) >= EXACT_BELOW:
                    raise self._wrong(wages, index, _TOO_LARGE)
        return with_integer_type(wages) if are_integers else wages

    def _wrong(self, wages: Grid, index: int, why: str) -> Fault:
        line = self.line_of(self.position - wages.size + index)
        return Fault(line, f"the wage at {divmod(index, wages.shape[1])} {why}")


def _words(blocks: list[tuple[Block, Dialect]]) -> Iterator[str]:
    for block, (separator, decimal) in blocks:  # which grows as the file is read
        for line, text in block.lines():
            written = " ".join(Row(line, text, separator).filled)
            yield from cells.in_python_dialect(written, decimal).split()
