"""Numbers to problems, or to one line that says what is wrong and where."""

import io
import os
import stat
import warnings
from bisect import bisect_left
from collections.abc import Iterator
from typing import IO, Any

import numpy as np

from restock._errors import RestockError, RestockWarning
from restock._format.decode import text_blocks
from restock._format.layout import Finding, Header, Layout
from restock._format.numbers import Numbers
from restock._messages.progress import report
from restock._problem import Problem, check_cell, check_reach, to_integer, with_integer_type
from restock._wages import EXACT_BELOW, MAX_CELLS, Grid, check_size


def load(file: str | os.PathLike[str] | IO[Any], *, max_cells: int = MAX_CELLS) -> list[Problem]:
    """Read the problems in a file in the contest's format.

    Parameters
    ----------
    file : path or open file
        Text or binary. The encoding and the line layout are worked out.
    max_cells : int, optional
        The largest grid to accept.

    Raises
    ------
    RestockError
        If the file can't be read, or is wrong or ambiguous. The message gives the file, the
        line, the case and what was expected.
    """
    is_path = isinstance(file, str | os.PathLike)
    if not is_path and not hasattr(file, "read"):
        raise RestockError(f"expected a path or an open file, got {type(file).__name__}")
    name = str(file if is_path else getattr(file, "name", "<file>"))
    if is_path and ("\n" in name or "\0" in name):
        raise RestockError("expected a path, got what looks like text; loads() reads text")
    try:
        if not isinstance(file, str | os.PathLike):
            return _Reader(file, name, None, max_cells).read()
        with open(file, "rb") as opened:
            status = os.fstat(opened.fileno())
            size = status.st_size if stat.S_ISREG(status.st_mode) else None
            return _Reader(opened, name, size, max_cells).read()
    except IsADirectoryError:
        raise RestockError(f"{name}: expected a file, found a folder") from None
    except OSError as error:
        raise RestockError(f"{name}: can't be read: {error.strerror or error}") from error
    except UnicodeError as error:
        raise RestockError(f"{name}: can't be decoded; open it in binary mode: {error}") from None


def loads(text: str | bytes, *, max_cells: int = MAX_CELLS) -> list[Problem]:
    """Read problems from a string or bytes, as `load` does from a file.

    >>> loads("1  1 5  2 0 4  0 1 5 1 4")
    [Problem(<1 x 5 wages>, reach=2, delivery=(0, 4))]
    """
    if not isinstance(text, str | bytes | bytearray | memoryview):
        raise RestockError(f"expected str or bytes, got {type(text).__name__}")
    file = io.StringIO(text, newline="") if isinstance(text, str) else io.BytesIO(text)
    return _Reader(file, "<text>", len(text), max_cells).read()


class _Reader:
    def __init__(self, file: IO[Any], name: str, size: int | None, max_cells: int) -> None:
        self.name, self.size, self.max_cells = name, size, to_integer(max_cells, "max_cells")
        self.numbers = Numbers(self._with_progress(text_blocks(file)))
        self.headers: list[Header] = []
        self.notes: list[Finding] = []
        self.at = 0  # the position of the number to blame for an error
        self.certain = False  # whether that error stands however the lines are laid out

    def read(self) -> list[Problem]:
        try:
            problems = self._cases()
        except RestockError as error:
            raise self._explain(error) from None
        layout = Layout(self.numbers)
        if problems and layout.is_one_bare_case(len(problems), self.headers[0].rows):
            raise self._explain(RestockError())
        for line, case, message in layout.doubts(self.headers):
            self.notes.append(Finding(line, case, f"{message}; read in order, ignoring lines"))
        for note in self.notes:
            warnings.warn(self._describe(note), RestockWarning, stacklevel=3)
        return problems

    def _cases(self) -> list[Problem]:
        count = self._integer("T, the number of cases", least=0)
        problems = [self._case() for _ in range(count)]
        self.at = self.numbers.taken
        if self.numbers.take(1).size:
            raise RestockError(f"expected the end of the file, as T is {count}; data is left over")
        self._check_fault()
        return problems

    def _case(self) -> Problem:
        position = self.numbers.taken
        self.headers.append(Header(position, 0, 0))
        rows = self._integer("N, the number of rows", least=1)
        cols = self._integer("M, the number of columns", least=1)
        check_size(rows, cols, self.max_cells)
        if self.size is not None and rows * cols > max(self.size, 1_000_000):
            raise RestockError(
                f"expected {rows} x {cols} wages, but the file is far too short to hold them"
            )
        reach = check_reach(self._integer("D, the reach"))
        delivery = self._integer("R, the delivery row"), self._integer("C, the delivery column")
        check_cell(delivery, (rows, cols), "the delivery cell")
        self.headers[-1] = Header(position, rows, cols)

        start = self.numbers.taken
        wages = self._wages(rows, cols)
        if wages[0, 0] != 0:
            message = f"the wage at the storage is {wages[0, 0]:g}, not 0; it is never paid"
            self.notes.append(Finding(self.numbers.line_of(start), len(self.headers), message))
        typed = with_integer_type(wages) if self._are_integers(wages, start) else wages
        return Problem(typed, reach, delivery, max_cells=self.max_cells)

    def _integer(self, what: str, least: int | None = None) -> int:
        self.at = self.numbers.taken
        taken = self.numbers.take(1)
        if not taken.size:
            self._check_fault()
            ending = "the file ends" if self.at else "the file is empty or has no numbers"
            raise RestockError(f"expected {what}, but {ending}")
        value = float(taken[0])
        if not value.is_integer() or (least is not None and value < least):
            kind = "a whole number" + ("" if least is None else f" from {least} up")
            raise RestockError(f"expected {what}, {kind}, found {value:g}")
        return self.numbers.huge.get(self.at) or int(value)

    def _wages(self, rows: int, cols: int) -> Grid:
        start = self.numbers.taken
        wages = self.numbers.take(rows * cols)
        if wages.size < rows * cols:
            self.at = self.numbers.taken
            self._check_fault()
            raise RestockError(
                f"expected {rows} x {cols} = {rows * cols} wages, but the file ends after "
                f"{wages.size}"
            )
        for index in np.flatnonzero((wages < 0) | (wages == EXACT_BELOW)).tolist():
            self.at, cell = start + index, divmod(index, cols)
            self.certain = wages[index] < 0 or self.at in self.numbers.huge
            if wages[index] < 0:
                raise RestockError(
                    f"the wage at {cell} is negative, {wages[index]:g}; expected 0 or more"
                )
            if self.certain:
                raise RestockError(
                    f"the wage at {cell} is too large to be exact; expected below 2**53"
                )
        self.at = start
        return wages.reshape(rows, cols)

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

    def _check_fault(self) -> None:
        if self.numbers.fault:
            self.certain = True
            raise RestockError(self.numbers.fault)

    def _explain(self, error: RestockError) -> RestockError:
        """Place the error, or replace it with the earlier mistake that the lines point to."""
        numbers = self.numbers
        ran_out = self.at >= numbers.taken and not numbers.fault
        line = numbers.line_of(max(0, self.at - 1) if ran_out else self.at)
        found = Finding(
            line if numbers.taken or numbers.fault else 1, len(self.headers), str(error)
        )
        layout = Layout(numbers)
        if layout.lacks_count() and not self.certain:
            message = (
                "expected T, the number of cases, but the file starts with a case; T is missing"
            )
            return RestockError(self._describe(Finding(numbers.line_of(0), 0, message)))
        earlier = None if self.certain else layout.first_fault(self.headers)
        if earlier and earlier.line <= found.line:
            return RestockError(self._describe(earlier))
        return type(error)(self._describe(found))

    def _describe(self, finding: Finding) -> str:
        case = f", case {finding.case}" if finding.case else ""
        return f"{self.name}, line {finding.line}{case}: {finding.message}"

    def _with_progress(self, blocks: Iterator[str]) -> Iterator[str]:
        done = 0
        for block in blocks:
            done += len(block)
            report("reading", done / self.size if self.size else 0)
            yield block
