"""Read a grid of wages alone, one row to a line."""

import re
from collections.abc import Iterable, Iterator
from typing import SupportsIndex

import numpy as np

from restock._errors import RestockError, TooLargeError
from restock._format.layout import Finding, Layout
from restock._format.numbers import is_number
from restock._format.reader import Reader
from restock._problem import Problem
from restock._wages import Grid

_PANDAS = "from pandas, write to_csv(index=False, header=False)"


class GridReader(Reader):
    def __init__(
        self,
        blocks: Iterator[str],
        name: str,
        size: int | None,
        max_cells: int,
        reach: int,
        delivery: Iterable[SupportsIndex] | None,
    ) -> None:
        super().__init__(blocks, name, size, max_cells)
        self.reach, self.delivery = reach, delivery

    def read(self) -> list[Problem]:
        try:
            wages = self._rows()
            self._doubt_numbering(wages)
            problem = self.problem(wages, 0, 0, self.reach, self.delivery)
        except RestockError as error:
            found = Finding(self.numbers.line_of(self.at), 0, str(error))
            raise type(error)(self.describe(found)) from None
        self.check_points(lambda position: 0)
        return [problem]

    def _rows(self) -> Grid:
        numbers = self.numbers
        wages = numbers.take(self.max_cells + 1)
        if wages.size > self.max_cells:
            raise TooLargeError(
                f"the grid is above the limit of {self.max_cells:,} cells; "
                "raise it with max_cells or --max-cells"
            )
        if numbers.fault:
            self.at = wages.size
            has_header = numbers.line_of(0) == numbers.line_of(self.at - 1) and _counts_up(wages)
            raise RestockError(numbers.fault + f"; {_PANDAS}" * (has_header and wages.size > 0))
        if not wages.size:
            self.at = -1
            raise RestockError(
                f"expected rows of wages, but no line starts with a number; {_PANDAS}"
            )
        layout = Layout(numbers)
        widths, cols = layout.widths, int(layout.widths[0])
        self._check_title(cols)
        if (ragged := np.flatnonzero(widths != cols)).size:
            row = int(ragged[0])
            if row == 1 and widths[1] > cols and _counts_up(wages[:cols]):
                raise RestockError(f"this line holds column numbers, above row labels; {_PANDAS}")
            self.at = row * cols
            message = f"expected {cols} wages, as in the first row, found {widths[row]}"
            if len(numbers.indents) > 1:
                message += "; a cell is empty"
            elif widths[:3].tolist() == [1, 2, 3]:
                message += "; a file in the contest's format gives its own reach"
            raise RestockError(message + numbers.comma_hint(numbers.line_of(self.at)))
        if len(numbers.indents) > 1:
            self.at = sorted(numbers.indents.values())[1]
            raise RestockError("this row and the first start in different columns: a cell is empty")
        if numbers.tab_gap:
            message = "tabs in a row are read as one, so an empty cell between them is left out"
            self.notes.append(Finding(numbers.tab_gap, 0, message))
        return wages.reshape(-1, cols)

    def _check_title(self, cols: int) -> None:
        """A line that was skipped as a title must not be a damaged row, or head row labels."""
        first, *others = [cell.strip(' "') for cell in re.split(r"[,;\t]", self.numbers.title)]
        if not others:
            first, *others = first.split() or [""]
        if not others or len(others) != cols - 1 or not all(others):
            return
        if not first:
            raise RestockError(
                f"the line above has no first cell, so these are row labels; {_PANDAS}"
            )
        if all(map(is_number, others)):
            raise RestockError(
                f"the line above looks like a row, but starts with {first[:30]!r}; "
                f"correct it, or put # before it if it is a title; {_PANDAS}"
            )

    def _doubt_numbering(self, wages: Grid) -> None:
        """These could be real wages, so they are read, but not in silence."""
        lines = ("row", "column numbers", wages[0]), ("column", "row numbers", wages[:, 0])
        for which, what, line in lines:
            # A lone 0 is the storage. It may head a column too, but pandas writes no other row.
            if _counts_up(line) and (line.size > 1 or (which == "row" and wages.size > 1)):
                message = (
                    f"the first {which} counts from 0, like the {what} of a header or an index, "
                    f"and is read as wages; {_PANDAS}"
                )
                self.notes.append(Finding(self.numbers.line_of(0), 0, message))


def _counts_up(line: Grid) -> bool:
    return bool((line == np.arange(line.size)).all())
