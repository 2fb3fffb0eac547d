"""What the two readers of text share: numbers to a problem, and messages that say where."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from typing import SupportsIndex

import numpy as np

from restock._errors import RestockError
from restock._format.layout import Finding
from restock._format.numbers import Numbers
from restock._messages.progress import report
from restock._problem import Problem, with_integer_type
from restock._wages import EXACT_BELOW, Grid


class Reader:
    def __init__(self, blocks: Iterator[str], name: str, size: int | None, max_cells: int) -> None:
        self.name, self.size, self.max_cells = name, size, max_cells
        self.numbers = Numbers(self._with_progress(blocks))
        self.notes: list[Finding] = []  # to become warnings
        self.at = 0  # the position of the number to blame for an error
        self.certain = False  # whether that error stands however the lines are laid out

    def problem(
        self,
        wages: Grid,
        start: int,
        case: int,
        reach: int,
        delivery: Iterable[SupportsIndex] | None,
    ) -> Problem:
        """`start` is the position of the first wage."""
        for index in np.flatnonzero((wages < 0) | (wages == EXACT_BELOW)).tolist():
            self.at, cell = start + index, divmod(index, wages.shape[1])
            self.certain = wages[cell] < 0 or self.at in self.numbers.huge
            if wages[cell] < 0:
                raise RestockError(
                    f"the wage at {cell} is negative, {wages[cell]:g}; expected 0 or more"
                )
            if self.certain:
                raise RestockError(
                    f"the wage at {cell} is too large to be exact; expected below 2**53"
                )
        self.at = start
        if wages[0, 0] != 0:
            message = f"the wage at the storage is {wages[0, 0]:g}, not 0; it is never paid"
            self.notes.append(Finding(self.numbers.line_of(start), case, message))
        typed = with_integer_type(wages) if self._are_integers(wages, start) else wages
        return Problem(typed, reach, delivery, max_cells=self.max_cells)

    def check_points(self, case_at: Callable[[int], int]) -> None:
        """Spreadsheets that separate cells with semicolons often write a thousand as 1.000."""
        if doubt := self.numbers.doubtful_point():
            position, word = doubt
            message = (
                f"expected a number with no thousands separator, found {word!r}; "
                "if it is a fraction, add a 0 to its end"
            )
            found = Finding(self.numbers.line_of(position), case_at(position), message)
            raise RestockError(self.describe(found))

    def describe(self, finding: Finding) -> str:
        case = f", case {finding.case}" if finding.case else ""
        return f"{self.name}, line {finding.line}{case}: {finding.message}"

    def _with_progress(self, blocks: Iterator[str]) -> Iterator[str]:
        done = 0
        for block in blocks:
            done += len(block)
            report("reading", done / self.size if self.size else 0)
            yield block

    def _are_integers(self, wages: Grid, start: int) -> bool:
        """5.0 counts as 5, unless such wages are so large that they can only be floats."""
        decimals = self.numbers.decimals
        line = self.numbers.line_of(start)
        line_start = self.numbers.line_ends[line - 2] if line > 1 else 0
        if bisect_left(decimals, line_start) == bisect_left(decimals, self.numbers.taken):
            return True
        with np.errstate(over="ignore"):
            total = wages.sum(where=wages < np.inf)
        return bool(total < EXACT_BELOW and (wages == np.floor(wages)).all())
