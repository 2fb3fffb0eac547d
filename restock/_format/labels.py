"""Make sure that no row of a grid was taken for a title, and no label or coordinate for a wage.

`first` is the grid's first row. What is surely wrong is raised, and what may be is yielded.
"""

import re
from collections.abc import Iterator

import numpy as np

from restock._format import cells
from restock._format.cells import BREAKS, Row, is_missing, is_number, is_text
from restock._format.findings import Fault, Finding, quote
from restock._format.lines import Block
from restock._wages import Grid

PANDAS = "from pandas, write to_csv(index=False, header=False)"
_SYMBOLS = "$€£¥%' "  # with which a spreadsheet may dress a number
_R = "from R, write with row.names=FALSE"
_IF_A_TITLE = "put # and a space before it if it is a title"
_COORDINATES = {"x", "y", "i", "j", "r", "c", "row", "col", "column"}
_COORDINATES |= {"lat", "lon", "latitude", "longitude", "easting", "northing"}
_MAY_BE_POINTS = (
    "may head a list of points, but the file is read as a grid of three columns; "
    "pivot such a list into a grid first"
)


def check(title_lines: list[Block], first: Row, wages: Grid) -> Iterator[Finding]:
    titles = [row for title in title_lines if (row := _as_row(title, first.separator)).filled]
    cols = wages.shape[1]
    yield from _check_titles(titles, cols)
    if titles:
        yield from _check_column_names(titles[-1], first, cols)
    yield from _check_numbering(wages, first)


def why_no_rows(title_lines: list[Block]) -> Fault:
    """Return the fault for a file in which no line starts with a number.

    It names the first cell of the first line that is like a row.
    """
    as_rows = [_as_row(title, cells.SUREST_SEPARATOR) for title in title_lines]
    titles = [row for row in as_rows if row.filled]
    if not titles:
        return Fault(
            1, "expected rows that start with a number, but there are none", is_at_end=True
        )
    last = titles[-1]
    like_rows = (title for title in titles if _may_be_a_row(title.filled, len(last.filled)))
    row = next(like_rows, last)
    word, *others = row.filled
    _, message, _ = cells.not_a_number(row.line, row.indent, word).finding
    if is_text(word.strip(_SYMBOLS)) and "|" not in word:
        if not others and re.search(r"\d", word):  # as in 0:4:7
            message += f"; {cells.WRONG_SEPARATOR}"
        elif all(map(is_number, others)):  # so the word is a label
            message += f"; {PANDAS}"
    return Fault(row.line, message, is_at_end=True)


def _as_row(title: Block, separator: str) -> Row:
    """Split a title into cells.

    A title need not be in the grid's dialect, and spaces don't split the names in it.
    """
    separator = cells.likely_separator(title.text, separator)
    row = Row(title.line, title.text, separator)
    return Row(*title, separator, has_names=True) if any(map(is_text, row.filled)) else row


def _check_titles(titles: list[Row], cols: int) -> Iterator[Finding]:
    """Refuse a title that is surely a row, and yield a warning for the first that may be one.

    A row whose first wage is missing or damaged does not start with a number, so it is taken for a
    title.
    """
    for title in titles:
        is_underlining = re.fullmatch(r"[-.?*]+", "".join(title.filled))
        is_row = cols in (len(title.filled), len(title.cells)) or any(map(is_number, title.filled))
        if is_row and not is_underlining and not any(map(is_text, title.filled)):
            raise cells.not_a_number(title.line, title.indent, title.filled[0])
    if skipped := next((title for title in titles if _may_be_a_row(title.filled, cols)), None):
        message = f"this line is skipped, but may be a row with bad cells; {_IF_A_TITLE}; {PANDAS}"
        yield Finding(skipped.line, message)


def _may_be_a_row(words: list[str], cols: int) -> bool:
    if len(words) == cols:
        bare = (word.strip(_SYMBOLS) for word in words)
        return any(map(is_number, bare)) or all(map(is_missing, words))
    # The first cell may have become several words. Many titles end in one number, so it takes two.
    return len(words) > cols > 2 and all(map(is_number, words[1 - cols :]))


def _check_column_names(title: Row, first: Row, cols: int) -> Iterator[Finding]:
    names = title.filled
    if title.indent == first.indent + 1 and len(names) == cols - 1 and title.cells[-1]:
        message = f"this line has no first cell, so the rows below it have labels; {PANDAS}; {_R}"
        raise Fault(title.line, message)
    coordinates = _COORDINATES.intersection(name.lower() for name in names)
    if cols == len(names) == 3 and len(coordinates) >= 2:
        yield Finding(title.line, f"{quote(title.text.strip())} {_MAY_BE_POINTS}")
    # An empty column beside the grid is a frame, but one with a name may be missing wages.
    pairs = zip(title.cells, first.cells, strict=False)
    name = next((name for name, cell in pairs if name and not cell), None)
    if name and len(names) > cols and title.separator == first.separator:
        message = f"the column {quote(name)} is empty and is left out; write inf to block it"
        yield Finding(title.line, message)


def _check_numbering(wages: Grid, first: Row) -> Iterator[Finding]:
    # R numbers the rows from 1 and quotes the numbers. Either alone may be chance.
    is_numbered = _counts_up(wages[:, 0], start=1)
    quotes_only_first = re.match(rf'\s*"[1-9][0-9]*"[{BREAKS}]+[^{BREAKS}"]', first.text)
    if is_numbered and quotes_only_first:
        raise Fault(first.line, f"the rows start with their names, not with wages; {_R}")
    if quotes_only_first or (is_numbered and len(wages) > 1):
        yield Finding(first.line, f"the first column may be row names, but is read as wages; {_R}")
    # A lone 0 is only the storage. Above a single column, though, it is what pandas writes.
    ending = f"of a header or an index, and is read as wages; {PANDAS}"
    if wages.size > 1 and _counts_up(wages[0], start=0):
        yield Finding(first.line, f"the first row counts from 0, like the column numbers {ending}")
    if len(wages) > 1 and _counts_up(wages[:, 0], start=0):
        yield Finding(first.line, f"the first column counts from 0, like the row numbers {ending}")


def _counts_up(numbers: Grid, start: int) -> bool:
    return bool((numbers == start + np.arange(numbers.size)).all())
