"""Read the ASCII rasters of GIS tools, whose titles give the shape and the missing cells.

ESRI's header is `ncols 3`, `nrows 2`, ..., `NODATA_value 255`. That of GRASS is `north: 9`, ...,
`rows: 2`, `cols: 3`, `null: *`. The numbers below may be broken into lines anywhere.
"""

import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from restock._format import cells, dialect
from restock._format.cells import BREAKS
from restock._format.findings import Fault, Finding, quote
from restock._format.lines import Block
from restock._format.stream import Stream
from restock._wages import Grid, check_size

# GRASS heeds `type` only in lower case, so a title such as `Type: int` means nothing to it.
_KEY = r"\b((?i:n?rows|n?cols|nodata_value|north|null|multiplier)|type)"
_ENTRY = rf'{_KEY}[{BREAKS}:="]++([^{BREAKS}"]+(?:,[0-9]+)?)'  # perhaps with a decimal comma
_ESRI = ("nrows", "ncols")
_GRASS = ("rows", "cols")
# No wage is near a mark so extreme, which the header and the cells may round to different digits.
_EXTREME = 1e30
_EXTREME_TOLERANCE = 1e-6


class Header:
    """A raster's header, whose entries are gathered from a file's titles as they are read."""

    def __init__(self) -> None:
        self.entries: dict[str, Block] = {}  # each key's line, and the text of its value
        self.keys: tuple[str, ...] = ()  # _ESRI or _GRASS, once the file is known for a raster
        self.nodata = ""  # what stands for a missing cell
        self.cols = 0  # once `read` has checked it

    def takes(self, title: Block) -> bool:
        """Say whether the line is a title, and if so, note its entries.

        It is no title if it is a row of the raster that starts with a missing cell.
        """
        first = title.text.split()[0].lower()
        found = re.findall(_ENTRY, title.text)
        if self.keys and (first == self.nodata or (cells.is_missing(first) and not found)):
            return False
        for key, value in found:
            self.entries.setdefault(key.lower(), Block(title.line, value.lower()))
        numeric = {key for key, entry in self.entries.items() if not cells.is_text(entry.text)}
        if "ncols" in numeric or "nodata_value" in numeric:
            self.keys, self.nodata = _ESRI, self.value("nodata_value", "-9999")
        elif "north" in self.entries and "cols" in numeric:
            self.keys, self.nodata = _GRASS, self.value("null", "*")
        return True

    def value(self, key: str, default: str) -> str:
        return self.entries[key].text if key in self.entries else default


def _side(entry: Block | None) -> int | None:
    if entry is None:
        return None
    side = _number(entry.text)
    if side is None or side < 1 or not side.is_integer():
        raise Fault(entry.line, f"expected a whole number from 1 up, found {quote(entry.text)}")
    return int(side)


def _number(word: str) -> float | None:
    """Return a value in the header as a number, or None if it is not one.

    A header has no thousands separators, so any comma is decimal.
    """
    plain = cells.plain_number(word.replace(",", "."), ".")
    return None if plain is None else float(plain)


def read(
    header: Header, blocks: Iterator[Block], max_cells: int, warnings: list[Finding]
) -> NDArray[Any]:
    """Return the wages, with `inf` for the missing cells."""
    last_line = max(entry.line for entry in header.entries.values())
    rows, cols = (_side(header.entries.get(key)) for key in header.keys)
    if not cols:
        raise Fault(last_line, "expected ncols in the raster's header")
    header.cols = cols
    if _number(header.value("multiplier", "1")) != 1:
        message = "expected no multiplier; save the raster with it applied"
        raise Fault(header.entries["multiplier"].line, message)
    check_size(rows or 1, cols, max_cells)
    nodata_number = _number(header.nodata)
    if nodata_number is None:
        word = rf"(?i)(?<!\S){re.escape(header.nodata)}(?!\S)"
        blocks = (Block(line, re.sub(word, "inf", text)) for line, text in blocks)
    first = next(blocks, Block(last_line + 1, "\n"))
    separators = _separators(first.text.partition("\n")[0], cols)
    stream = Stream(dialect.readings(chain([first], blocks), warnings, separators))
    numbers = stream.take(rows * cols + 1) if rows else stream.take_all(max_cells)
    rows = rows or max(numbers.size // cols, 1)
    if numbers.size != rows * cols:
        found = "more" if numbers.size > rows * cols else numbers.size
        message = f"expected {rows} x {cols} wages, as the raster's header says, found {found}"
        line = max(stream.line_of(numbers.size - 1), last_line)
        raise Fault(line, message, is_at_end=numbers.size < rows * cols)
    if nodata_number is not None:
        _block_missing(numbers, nodata_number)
    is_type_int = header.keys == _GRASS and header.value("type", "").startswith("int")
    if is_type_int and (fractions := np.flatnonzero(numbers != np.floor(numbers))).size:
        message = "expected whole numbers under type: int, found a fraction, which GRASS cuts off"
        raise Fault(stream.line_of(int(fractions[0])), message)
    return stream.checked(numbers.reshape(rows, cols), warnings)


def _separators(first_row: str, cols: int) -> list[str]:
    """Return the separators to try on a raster's rows, the likeliest first.

    GIS tools write spaces, so a comma is likelier a decimal mark, unless 0,5 is a whole row.
    """
    has_only_commas = re.fullmatch("-?[0-9]+,[-0-9,]*", first_row.strip())
    if has_only_commas and len(re.findall("[0-9]+", first_row)) == cols:
        return list(cells.SEPARATORS)
    return sorted(cells.SEPARATORS, key=lambda separator: separator == ",")


def _block_missing(numbers: Grid, nodata: float) -> None:
    """Set the cells that hold the mark `nodata` to inf, in place.

    The cells are often float32, and then hold the header's mark only as float32 rounds it.
    """
    tolerance = _EXTREME_TOLERANCE if abs(nodata) > _EXTREME else 0
    is_missing = np.isclose(numbers, nodata, rtol=tolerance, atol=0)
    if not tolerance and not is_missing.any() and (rounded := float(np.float32(nodata))) != nodata:
        as_printed = [float(f"{rounded:.{digits}g}") for digits in range(7, 18)]
        is_missing = np.isin(numbers, as_printed)
    numbers[is_missing] = np.inf
