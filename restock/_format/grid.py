"""Read a grid of wages alone: a rectangle of numbers, in which an empty cell holds a place.

Titles, and wholly empty rows and columns round the rectangle, are no part of it.
"""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from restock._errors import RestockError
from restock._format import cells, comments, dialect, labels, lines, raster
from restock._format.cells import ANY_INDENT, Row, not_a_number
from restock._format.findings import Fault, Finding, quote
from restock._format.labels import PANDAS
from restock._format.lines import Block
from restock._format.parse import Reading
from restock._format.stream import Stream

_EMPTY_ROW = "this row is empty and is left out; if its wages are missing, write inf for each"
_TABS_IN_A_ROW = "tabs in a row are read as one, so an empty cell between them is left out"
_SEVERAL_WAGES = "is read as several wages; if it is one, remove the space"
_GROUPED_BETWEEN_TABS = rf'(?:^|\t)[ "]*+({cells.GROUPED_BY_SPACES}([.,][0-9]+)?)[ "]*+(?:$|\t)'


def read(
    blocks: Iterator[Block], commented: list[Block], max_cells: int, warnings: list[Finding]
) -> NDArray[Any]:
    header = raster.Header()
    rectangle = _Rectangle()
    try:
        titles, body = lines.split_off_titles(blocks, header.takes)
        if header.keys:
            return raster.read(header, body, max_cells, warnings)
        stream = Stream(rectangle.checked(dialect.readings(body, warnings)))
        numbers = stream.take_all(max_cells)
        if rectangle.first is None:
            raise labels.why_no_rows(titles)
    except Fault as fault:
        raise _first_cause(fault, commented, rectangle, header.cols) from None
    wages = numbers.reshape(-1, rectangle.cols)
    warnings += comments.check(commented, rectangle.first, *wages.shape)
    warnings += rectangle.warnings.values()
    warnings += labels.check(titles, rectangle.first, wages)
    return stream.checked(wages, warnings)


def _first_cause(
    fault: Fault, commented: list[Block], rectangle: "_Rectangle", raster_cols: int
) -> Fault:
    """Return the fault to report, which is either this one or an earlier spreadsheet error.

    An error that was read as a comment may have caused the fault, or come first.
    """
    if fault.kind is not RestockError:
        return fault
    first = rectangle.first
    separator = first.separator if first else cells.SUREST_SEPARATOR
    errors = list(comments.errors(commented, separator, fault))
    cols = raster_cols or rectangle.cols
    if first:
        lines_above = fault.finding.line - first.line
        rows_cut_short = sum(error.wages_before > 0 for error in errors)
        if rows_cut_short >= lines_above:  # then it is the row that seems too long that is right
            cols = max(cols, rectangle.last_width)
    for error in errors:
        is_among_cells = len(error.row.filled) > 1  # all that is known before a whole row is read
        is_the_cause = error.takes_the_place_of_a_wage(cols) if cols else is_among_cells
        if is_the_cause:
            return error.fault()
    has_empty_corner = rectangle.indent > 0  # as above the row labels that pandas writes
    if has_empty_corner:
        return Fault(fault.finding.line, f"{fault.finding.message}; {PANDAS}")
    return fault


class _Rectangle:
    """A check that every row fills the same columns as the first one."""

    def __init__(self) -> None:
        self.first: Row | None = None
        self.cols = 0
        self.last_width = 0  # of the row that was checked last
        self.warnings: dict[str, Finding] = {}  # the first of each kind
        self.indent = ANY_INDENT  # the empty columns on the left, once a row shows them
        self._indent_line = 0
        self._empty_row = 0  # the line of the first

    def checked(self, readings: Iterator[Reading]) -> Iterator[Reading]:
        unfinished = np.empty(0, dtype=cells.LINE_SHAPE)  # a long line, as far as it has come
        for reading in readings:
            block = reading.block
            self.first = self.first or Row(*next(block.lines()), reading.dialect.separator)
            shapes = reading.shapes.copy()
            if unfinished.size and shapes.size:
                width, indent, gap = unfinished[0]
                shapes[0] = width + shapes[0]["width"], indent, gap or shapes[0]["gap"]
            finished = shapes.size if block.text.endswith("\n") else shapes.size - 1
            unfinished = shapes[finished:]
            if finished > 0:
                self._check_lines(block.line, shapes[:finished])
            self._warn_of_spaces(block)
            yield reading

    def _check_lines(self, first_line: int, shapes: NDArray[np.void]) -> None:
        self.cols = self.cols or int(shapes["width"][0])
        # A blank line is one empty cell, so it is an empty row only in a single column.
        has_enough_empty_cells = shapes["indent"] >= min(self.cols, 2)
        rows = np.flatnonzero((shapes["width"] > 0) | has_enough_empty_cells)
        # A row with the shape of the one above it can show nothing new.
        is_new = np.ones(rows.size, dtype=bool)
        is_new[1:] = shapes.take(rows[1:]) != shapes.take(rows[:-1])
        for index in rows[is_new].tolist():
            self._check_row(first_line + index, *shapes[index].item())

    def _check_row(self, line: int, width: int, indent: int, gap: int) -> None:
        if not width:
            self._empty_row = self._empty_row or line
            return
        self.last_width = width
        if self.indent == ANY_INDENT:
            self.indent, self._indent_line = indent, line
        if indent not in (ANY_INDENT, self.indent):
            lacking = line if indent > self.indent else self._indent_line  # which starts later
            raise not_a_number(lacking, min(indent, self.indent), "")
        if gap and width < self.cols:
            raise not_a_number(line, gap, "")
        if width != self.cols:
            message = f"expected {self.cols} wages, as in the first row, found {width}"
            if (self.cols, width) == (1, 2):  # T, and then N M
                message += "; if the file is in the contest's format, give no reach"
            raise Fault(line, message)
        if gap:
            self._warn("gap", line, _TABS_IN_A_ROW)
        if self._empty_row:
            self._warn("empty row", self._empty_row, _EMPTY_ROW)

    def _warn_of_spaces(self, block: Block) -> None:
        """Warn of a cell such as `1 700` between tabs, which is read as several wages.

        People mix tabs with spaces, but a spreadsheet writes one number in just the same way.
        """
        if "\t" not in block.text or " " not in block.text:
            return
        for line, text in block.lines():
            match = "\t" in text.strip() and re.search(_GROUPED_BETWEEN_TABS, text)
            if match and " " in match[1]:
                self._warn("space", line, f"{quote(match[1])} {_SEVERAL_WAGES}")

    def _warn(self, kind: str, line: int, message: str) -> None:
        self.warnings.setdefault(kind, Finding(line, message))
