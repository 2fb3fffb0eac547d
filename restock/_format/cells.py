"""The one grammar: how a line splits into cells, and what a cell means.

The patterns are left to `re` to compile when they are first used, as plain files need few.
"""

import math
import re
import sys
from typing import NamedTuple

import numpy as np

from restock._format.findings import Fault, quote

SEPARATORS = (",", " ", ";")  # the most usual first; " " stands for any white space
SUREST_SEPARATOR = ";"  # unlike a comma or a space, it is never a part of a number
THOUSANDS_MARK = {".": ",", ",": "."}  # by the decimal mark
MARK_NAMES = {".": "point", ",": "comma"}

BREAKS = r"\s" + re.escape("".join(SEPARATORS))  # for a class in a pattern: what may end a cell
GROUPED_BY_SPACES = r"[1-9][0-9]{0,2}(?:[ \xa0][0-9]{3})+"
_HOW_TO_BLOCK = "write inf to block a cell"
WRONG_SEPARATOR = "the separator must be a comma, a semicolon or white space"
_QUOTED = r'"[^"]*"'
_AFTER_HASH = rf'([+-]?1\.)?#[^{BREAKS}"]+|#N/A .*'  # #WERT!, 1.#INF, or #N/A with a reason
_MISSING = rf"(?i)[+-]?nan|n/?a|<na>|null|none|missing|--?|[.?*]|{_AFTER_HASH}"

# What `Row.shape` returns, as a record in an array.
LINE_SHAPE = np.dtype([("width", np.int64), ("indent", np.int32), ("gap", np.int32)])
ANY_INDENT = -1


class Dialect(NamedTuple):
    separator: str
    decimal: str


class Row:
    """One line as cells, without their quotes or the white space round them.

    A line without the separator is split at white space: people type a header above pasted rows.

    >>> Row(1, ',"1,700.5", 3,,', ",").cells
    ['', '1,700.5', '3', '', '']
    """

    def __init__(self, line: int, text: str, separator: str, *, has_names: bool = False) -> None:
        """Split the text of the line numbered `line` into cells.

        Spaces may separate numbers within a cell, but they never split a name. So if the row
        `has_names`, a cell keeps the spaces in it.
        """
        self.line = line
        self.text = text
        if separator == " " or separator not in outside_quotes(text):
            separator = "\t" if "\t" in text else " "
        self.separator = separator
        self.cells = _split(text, separator)
        may_hold_spaces = separator != " " or '"' in text
        if may_hold_spaces and not has_names:
            self.cells = _without_spaces(self.cells, separator)
        self.filled = list(filter(None, self.cells))
        self.indent = self.cells.index(self.filled[0]) if self.filled else len(self.cells)

    def shape(self) -> tuple[int, int, int]:
        """Return how many cells are filled, how many empty ones come first, and the first gap.

        A gap is an empty cell between two that are filled. It is given by its index, and 0 stands
        for none. A gap is refused, except between tabs, with which people also align columns.
        """
        width = len(self.filled)
        span = self.cells[self.indent : self.indent + width] if width < len(self.cells) else []
        gap = self.indent + span.index("") if "" in span else 0
        if gap and (self.separator != "\t" or '""' in self.text):
            raise not_a_number(self.line, gap, "")
        # Where spaces separate cells, a tab in front only indents, and holds no place.
        is_spaced = width and self.separator.isspace() and re.search(r"\S[ \xa0]+\S", self.text)
        return width, ANY_INDENT if is_spaced else self.indent, gap

    def numbers(self, decimal: str) -> list[float]:
        """Return the filled cells as numbers, and refuse any cell that is not a number."""
        # All at once is several times as quick. Only a fault or an infinity needs a closer look.
        joined = " ".join([*self.filled, ""])
        if re.fullmatch(f"(?:{_NUMBER[decimal]} )*+", joined):
            numbers = list(map(float, in_python_dialect(joined, decimal).split()))
            if len(numbers) == len(self.filled) and math.isfinite(sum(numbers)):
                return numbers
        return [self._number(index, decimal) for index, cell in enumerate(self.cells) if cell]

    def _number(self, index: int, decimal: str) -> float:
        cell = self.cells[index]
        plain = plain_number(cell, decimal)
        if plain is None:
            raise not_a_number(self.line, index, cell)
        number = float(plain)
        overflowed = math.isinf(number) and "inf" not in plain
        if not overflowed:
            return number
        if is_integer(plain):
            # It may be a reach, which has no limit, and is read again from its digits.
            return math.copysign(sys.float_info.max, number)
        raise Fault(self.line, f"expected a number that fits in float64, found {quote(cell)}")


def not_a_number(line: int, index: int, cell: str) -> Fault:
    found = f"{quote(cell)} in cell {index + 1}"
    if not cell:
        found = f"cell {index + 1} empty; {_HOW_TO_BLOCK}"
    elif "|" in cell:
        found += f"; {WRONG_SEPARATOR}"
    elif is_missing(cell):
        found = f"{quote(cell)}: cell {index + 1} is missing; {_HOW_TO_BLOCK}"
    elif marks := decimal_marks(cell):
        found += f"; other numbers have a decimal {MARK_NAMES[THOUSANDS_MARK[marks[0]]]}"
    if cell.startswith("#"):
        found += ", or a space after # to start a comment"
    return Fault(line, f"expected a number, found {found}")


def _split(text: str, separator: str) -> list[str]:
    """Split outside quotes. The csv module would take `"1"2` for 12, or refuse `"1" ,2`."""
    if '"' not in text:
        is_spaced = separator == " " and text  # an empty line is one empty cell
        return text.split() if is_spaced else list(map(str.strip, text.split(separator)))
    if separator == " ":
        return list(map(_unquoted, re.findall(rf"(?:{_QUOTED}|\S)++", text)))
    end = re.escape(separator)
    return list(map(_unquoted, re.findall(f"((?:{_QUOTED}|[^{end}])*+){end}", text + separator)))


def likely_separator(text: str, expected: str) -> str:
    """Guess the separator of one line, and prefer the `expected` one if the line has it.

    This is for a line that need not be in the file's dialect, such as a title or a comment.
    """
    likeliest_first = [expected, SUREST_SEPARATOR, "\t", *SEPARATORS]
    return next((each for each in likeliest_first if each in outside_quotes(text)), " ")


def outside_quotes(text: str) -> str:
    """Return the text with a 0 in place of each quoted cell."""
    return "0".join(text.split('"')[::2]) if '"' in text else text


def _unquoted(cell: str) -> str:
    cell = cell.strip()
    is_quoted = cell.startswith('"') and cell.endswith('"') and cell.count('"') == 2
    return cell[1:-1].strip() if is_quoted else cell


def _without_spaces(cells: list[str], separator: str) -> list[str]:
    """Split or close up the cells that hold white space, where it is clear what that means."""
    if not re.search(r"\s", "".join(cells)):
        return cells
    is_one_cell = len(cells) - cells.count("") == 1
    if is_one_cell:
        return _split_further(cells)  # a whole line, pasted into one cell of a spreadsheet
    if separator == ";":
        return list(map(_ungrouped, cells))
    if separator == "\t":
        # People mix tabs with plain spaces, so only a no-break space can group thousands.
        return _split_further([cell if " " in cell else _ungrouped(cell) for cell in cells])
    return cells


def _split_further(cells: list[str]) -> list[str]:
    return [_unquoted(word) for cell in cells for word in cell.split() or [""]]


def _ungrouped(cell: str) -> str:
    is_grouped = re.fullmatch(f"{GROUPED_BY_SPACES}([.,][0-9]+)?", cell)
    return "".join(cell.split()) if is_grouped else cell


def _number_pattern(decimal: str) -> str:
    point = re.escape(decimal)
    thousands = re.escape(THOUSANDS_MARK[decimal])
    exponent = r"(?:e[+-]?|d[+-])\d+"  # Fortran writes 1.0D+00
    ungrouped = rf"(?:\d++(?:{point}\d*+)?|{point}\d++)(?:{exponent})?"
    grouped = rf"[1-9]\d?\d?(?:{thousands}\d\d\d)+(?:{point}\d*+)?"
    sign = "[+-]?"
    # +1.500 comes from a program's %+.3f, not from a spreadsheet that groups by points.
    grouped_sign = sign if decimal == "." else ""
    return f"(?ai:{sign}(?:{ungrouped}|inf|infinity)|{grouped_sign}{grouped})"


_NUMBER = {decimal: _number_pattern(decimal) for decimal in THOUSANDS_MARK}


def plain_number(word: str, decimal: str) -> str | None:
    """Return the number as Python writes it, or None if the word is not a number.

    >>> plain_number("1.700,5", ",")
    '1700.5'
    """
    return in_python_dialect(word, decimal) if re.fullmatch(_NUMBER[decimal], word) else None


def in_python_dialect(text: str, decimal: str) -> str:
    """Rewrite numbers so that `float` can read them. The text must hold only numbers."""
    return text.lower().replace(THOUSANDS_MARK[decimal], "").replace(decimal, ".").replace("d", "e")


def decimal_marks(word: str) -> list[str]:
    """Return the decimal marks with which the word is a number.

    >>> decimal_marks("9,25"), decimal_marks("1,700.5"), decimal_marks("1,700")
    ([','], ['.'], ['.', ','])
    """
    return [decimal for decimal in THOUSANDS_MARK if plain_number(word, decimal)]


def is_integer(plain: str) -> bool:
    """Say whether a plain number is written as digits alone, apart from its sign."""
    return plain.lstrip("+-").isdigit()


def is_number(word: str) -> bool:
    return bool(decimal_marks(word))


def is_missing(word: str) -> bool:
    """Say whether the word is what some program writes where it has no value."""
    return bool(re.fullmatch(_MISSING, word))


def is_text(word: str) -> bool:
    return not (is_number(word) or is_missing(word))
