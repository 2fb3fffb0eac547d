"""Read the contest's format. Numbers are taken in order, however the lines are broken."""

from bisect import bisect_right
from collections.abc import Iterator

from restock._errors import RestockError, cause_and_advice
from restock._format import cells, comments, dialect
from restock._format.findings import GIVE_THE_REACH, Fault, Finding
from restock._format.lines import Block, split_off_titles
from restock._format.stream import Stream
from restock._problem import Problem, check_cell, check_reach
from restock._wages import EXACT_BELOW, check_size

_HEADER_WIDTHS = [2, 3]  # N M, and then D R C
_FIRST_WIDTHS = [1, 2]  # T, and then N M
_HEADER_SIZE = sum(_HEADER_WIDTHS)
_COUNT_IS_MISSING = "expected T, the number of cases, but the file starts with a case; T is missing"
_MAY_BE_A_GRID = f"if the file is a grid of wages alone, {GIVE_THE_REACH}"


def read(
    blocks: Iterator[Block],
    commented: list[Block],
    max_cells: int,
    warnings: list[Finding],
    keeps_floats: bool,
) -> list[Problem]:
    _, body = split_off_titles(blocks)
    stream = Stream(dialect.readings(body, warnings), keeps_floats)
    parser = _Parser(stream, max_cells, warnings)
    try:
        return parser.problems()
    except RestockError as error:
        last_line = stream.line_of(stream.position - 1)
        cause, advice = cause_and_advice(error)
        fault = Fault(last_line, cause, kind=type(error), advice=advice)
    except Fault as raised:
        fault = raised
    # A wage that was lost to a comment shifts all later numbers, so any fault may come of it.
    for suspect in comments.errors(commented, stream.separator, fault):
        cols = parser.cols_at(suspect.line)
        if cols and suspect.takes_the_place_of_a_wage(cols):
            raise suspect.fault()
    raise parser.explained(fault)


class _Parser:
    """A parser that turns a stream of numbers into problems.

    A RestockError that is raised here is about the number that was taken last.
    """

    def __init__(self, stream: Stream, max_cells: int, warnings: list[Finding]) -> None:
        self.stream = stream
        self.max_cells = max_cells
        self.warnings = warnings
        self.starts: list[int] = []  # the position of each case
        self.cols: list[int] = []  # the M of each case whose header was read
        self.hint = ""  # about the first row of the wrong width

    def problems(self) -> list[Problem]:
        count = self._integer("T, the number of cases", least=0)
        problems = [self._problem() for _ in range(count)]
        if self.stream.take(1).size:
            raise RestockError(f"expected the end of the file, as T is {count}; data is left over")
        # Without T, a lone case can still add up: its N is taken for T, and its M for N.
        if problems:
            lone_case_rows = [problems[0].shape[0]] * count
            if self.stream.widths(0) == _HEADER_WIDTHS + lone_case_rows:
                raise RestockError(_COUNT_IS_MISSING)
        return problems

    def _problem(self) -> Problem:
        self.starts.append(self.stream.position)
        rows = self._integer("N, the number of rows", least=1)
        cols = self._integer("M, the number of columns", least=1)
        check_size(rows, cols, self.max_cells)
        reach = check_reach(self._integer("D, the reach"))
        delivery = self._integer("R, the delivery row"), self._integer("C, the delivery column")
        check_cell(delivery, (rows, cols), "the delivery cell")
        self.cols.append(cols)
        numbers = self.stream.take(rows * cols)
        self._check_lines(rows, cols)
        if numbers.size < rows * cols:
            expected = f"expected {rows} x {cols} = {rows * cols} wages"
            message = f"{expected}, but the file ends after {numbers.size}"
            raise Fault(self.stream.line_of(self.stream.position - 1), message, is_at_end=True)
        wages = self.stream.checked(numbers.reshape(rows, cols), self.warnings, len(self.starts))
        return Problem(wages, reach, delivery, max_cells=self.max_cells)

    def _integer(self, what: str, least: int | None = None) -> int:
        taken = self.stream.take(1)
        if not taken.size:
            ending = "ends" if self.stream.position else "is empty or has no numbers"
            raise RestockError(f"expected {what}, but the file {ending}")
        value = float(taken[0])
        is_too_small = least is not None and value < least
        if is_too_small or not value.is_integer():
            kind = "a whole number" if least is None else f"a whole number from {least} up"
            raise RestockError(f"expected {what}, {kind}, found {value:g}")
        if value < EXACT_BELOW:
            return int(value)
        [word] = self.stream.last_words(1)
        try:
            return int(word) if cells.is_integer(word) else int(value)
        except ValueError:
            raise RestockError(f"expected {what}, found more digits than Python converts") from None

    def _check_lines(self, rows: int, cols: int) -> None:
        """Note the first row of the wrong width, if this case has a line for each row."""
        case_widths = self.stream.widths(self.starts[-1])
        header, widths = case_widths[:2], case_widths[2:]
        if header != _HEADER_WIDTHS or widths.count(cols) == len(widths):
            return
        row = next(row for row, width in enumerate(widths) if width != cols)
        line = self.stream.line_of(self.starts[-1] + _HEADER_SIZE + row * cols)
        message = f"expected {cols} wages in row {row}, found {widths[row]}"
        are_swapped = min(rows, cols) > 1 and widths == [rows] * cols
        if are_swapped:
            message = f"the header says {rows} x {cols}, but the lines are {cols} x {rows}"
        self.hint = self.hint or f"; line {line} may be the cause: {message}"
        # Where few rows fit, they were wrapped on purpose.
        do_most_fit = 2 * widths.count(cols) >= min(rows, len(widths))
        if do_most_fit or are_swapped:
            message += "; read in order, ignoring lines"
            self.warnings.append(Finding(line, message, len(self.starts)))

    def cols_at(self, line: int) -> int:
        """Return the M of the case whose wages are on that line, or 0 if it is part of a header."""
        case = self._case_at(line)
        if not 0 < case <= len(self.cols):
            return 0
        header_end = self.stream.line_of(self.starts[case - 1] + _HEADER_SIZE - 1)
        return self.cols[case - 1] if line > header_end else 0

    def _case_at(self, line: int) -> int:
        """Return the number of the case that a line is in, from 1, or 0 above the first case."""
        return bisect_right(self.starts, line, key=self.stream.line_of)

    def explained(self, fault: Fault) -> Fault:
        """Return the fault with its case and its likely cause added.

        The cause may be far above the fault: a short row, say, only shows much later.
        """
        line, message, _ = fault.finding
        first_widths = self.stream.widths(0, _HEADER_SIZE)
        if first_widths == _HEADER_WIDTHS:
            return Fault(self.stream.line_of(0), _COUNT_IS_MISSING)
        advice = [fault.advice] if fault.advice else []
        if first_widths and first_widths[:2] != _FIRST_WIDTHS:
            advice.append(_MAY_BE_A_GRID)
        case = self._case_at(line)
        return Fault(line, message + self.hint, case, fault.kind, "; ".join(advice))
