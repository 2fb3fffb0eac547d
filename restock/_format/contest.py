"""Read the contest's format: problems, or one line that says what is wrong and where."""

from collections.abc import Iterator

from restock._errors import RestockError
from restock._format.layout import Finding, Header, Layout
from restock._format.reader import Reader
from restock._problem import Problem, check_cell, check_reach
from restock._wages import Grid, check_size


class ContestReader(Reader):
    def __init__(self, blocks: Iterator[str], name: str, size: int | None, max_cells: int) -> None:
        super().__init__(blocks, name, size, max_cells)
        self.headers: list[Header] = []

    def read(self) -> list[Problem]:
        try:
            problems = self._cases()
        except RestockError as error:
            raise self._explain(error) from None
        self.check_points(lambda at: sum(header.position <= at for header in self.headers))
        layout = Layout(self.numbers)
        if problems and layout.is_one_bare_case(len(problems), self.headers[0].rows):
            raise self._explain(RestockError())
        for line, case, message in layout.doubts(self.headers):
            self.notes.append(Finding(line, case, f"{message}; read in order, ignoring lines"))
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
        return self.problem(self._wages(rows, cols), start, len(self.headers), reach, delivery)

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
        wages = self.numbers.take(rows * cols)
        if wages.size < rows * cols:
            self.at = self.numbers.taken
            self._check_fault()
            raise RestockError(
                f"expected {rows} x {cols} = {rows * cols} wages, but the file ends after "
                f"{wages.size}"
            )
        return wages.reshape(rows, cols)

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
        earlier = None if self.certain else layout.first_fault(self.headers)
        kind = type(error)
        if layout.lacks_count() and not self.certain:
            message = (
                "expected T, the number of cases, but the file starts with a case; T is missing"
            )
            kind, found = RestockError, Finding(numbers.line_of(0), 0, message)
        elif earlier and earlier.line <= found.line:
            kind, found = RestockError, earlier
        hint = "; if the file is a grid of wages alone, give its reach with --reach or reach="
        return kind(self.describe(found) + hint * layout.is_rectangle())
