"""Read a block of lines as numbers, in a given dialect."""

from array import array
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from restock._format.cells import LINE_SHAPE, THOUSANDS_MARK, Dialect, Row
from restock._format.findings import Fault
from restock._format.lines import Block
from restock._wages import EXACT_BELOW, Grid

_IN_FLOATS = b".eE+-iInf"
_IN_NUMBERS = b"0123456789" + _IN_FLOATS
_NUMBERS_AS_ONES = bytes.maketrans(_IN_NUMBERS, b"1" * len(_IN_NUMBERS))
_REST_AS_SPACES = bytes(code if code in _IN_NUMBERS else ord(" ") for code in range(256))


class Reading(NamedTuple):
    """A block as one dialect reads it, up to the first line that it can't."""

    block: Block
    dialect: Dialect
    values: Grid
    shapes: NDArray[np.void]  # a LINE_SHAPE for each line
    marks: set[str]  # which of the point and the comma the numbers hold
    fault: Fault | None = None


def read(block: Block, dialect: Dialect) -> Reading:
    return _in_bulk(block, dialect) or _by_line(block, dialect)


def _by_line(block: Block, dialect: Dialect) -> Reading:
    values = array("d")
    shapes = []
    marks: set[str] = set()
    fault = None
    try:
        for line, text in block.lines():
            row = Row(line, text, dialect.separator)
            numbers = row.numbers(dialect.decimal)
            shapes.append(row.shape())
            values.extend(numbers)
            written = "".join(row.filled)
            marks |= {mark for mark in THOUSANDS_MARK if mark in written}
    except Fault as error:
        fault = error.with_traceback(None)  # which would keep this block's cells alive
    return Reading(block, dialect, np.array(values), np.array(shapes, LINE_SHAPE), marks, fault)


def _in_bulk(block: Block, dialect: Dialect) -> Reading | None:
    """Return what `_by_line` would, but faster, or None if the text is not plain enough.

    With each number masked as 1, most lines look alike. So the grammar splits each kind of line
    once, and numpy converts all the numbers together.
    """
    separator, decimal = dialect
    may_group_by_points = decimal == "," and "." in block.text
    if may_group_by_points or not block.text.isascii():
        return None
    text = block.text if decimal == "." else _with_points(block.text, separator)
    marks = {decimal} if "." in text else set()
    data = text.encode()
    numbers = data.translate(_REST_AS_SPACES)
    shapes = _shapes(_masked(data, numbers), separator)
    if shapes is None:
        return None
    values = _values(numbers) if shapes["width"].any() else np.empty(0)
    return None if values is None else Reading(block, dialect, values, shapes, marks)


def _with_points(text: str, separator: str) -> str:
    """Put points for the decimal commas. Where commas separate, those are the ones in quotes."""
    if separator != ",":
        return text.replace(",", ".")
    parts = text.split('"')
    parts[1::2] = [quoted.replace(",", ".") for quoted in parts[1::2]]
    return '"'.join(parts)


def _masked(data: bytes, numbers: bytes) -> str:
    """Put one 1 for each of the numbers, and one space for several.

    >>> _masked(b'0,"2.5",   inf,x', b'0  2.5     inf  ')
    '1,"1", 1,x'
    """
    codes = np.frombuffer(data, dtype=np.uint8)
    is_number = np.frombuffer(numbers, dtype=np.uint8) != ord(" ")
    is_space = codes == ord(" ")
    is_repeat = (is_number[1:] & is_number[:-1]) | (is_space[1:] & is_space[:-1])
    masked = data[:1] + codes[1:].compress(~is_repeat).tobytes()
    return masked.translate(_NUMBERS_AS_ONES).decode()


def _shapes(masked: str, separator: str) -> NDArray[np.void] | None:
    first_line = masked[: masked.find("\n") + 1] or masked
    count = len(masked) // len(first_line)
    if count > 1 and masked == first_line * count:  # spares a tall grid a step for each line
        shape = _shapes(first_line, separator)
        return None if shape is None else shape.repeat(count)
    lines = masked.removesuffix("\n").split("\n")
    kinds = {line: index for index, line in enumerate(dict.fromkeys(lines))}
    shapes = []
    for line in kinds:
        row = Row(0, line, separator)
        if row.filled.count("1") < len(row.filled):
            return None
        try:
            shapes.append(row.shape())
        except Fault:
            return None
    kind_of_each = np.fromiter(map(kinds.__getitem__, lines), dtype=np.intp)
    return np.array(shapes, dtype=LINE_SHAPE).take(kind_of_each)


def _values(spaced: bytes) -> Grid | None:
    if not any(code in spaced for code in _IN_FLOATS):
        integers = np.fromstring(spaced, dtype=np.int64, sep=" ")  # too many digits saturate
        return integers.astype(np.float64) if integers.max() < EXACT_BELOW else None
    try:
        values = np.loadtxt([spaced.decode()], ndmin=1)
    except ValueError:
        return None
    infinities = np.count_nonzero(np.isinf(values))
    overflowed = infinities and infinities > spaced.count(b"f")
    return None if overflowed else values
