"""Parse many plain lines at once, with numpy. Whatever is not plain is left to the caller."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from restock._wages import EXACT_BELOW, Grid

_WHOLE, _RARE = b"0123456789 \t\n", b"eE+-inf"
_RARE_AS_ZERO = bytes.maketrans(_RARE, b"0" * len(_RARE))
_POWERS_OF_TEN = np.array([float(10**power) for power in range(23)])  # all exact


class Parsed(NamedTuple):
    values: Grid
    line_ends: NDArray[np.intp]  # for each newline, how many numbers come before it
    decimal_lines: NDArray[np.intp]  # from 0, the lines with a point or an exponent


def is_whole_numbers(text: str) -> bool:
    return text.isascii() and not text.encode().translate(None, _WHOLE)


def parse(text: str, separator: str) -> Parsed | None:
    """Plain lines hold numbers below 2**53 or `inf`, with white space or `separator` between."""
    if not text.isascii():
        return None
    data = text.encode()
    if separator and (mark := separator.encode()) in data:
        data = data.replace(mark + b" ", mark) if b" " in data else data
        if b" " in data or b"\t" in data or _has_empty_cell(data, ord(mark)):
            return None
        data = data.translate(bytes.maketrans(mark, b" "))
    others = data.translate(None, _WHOLE)
    if others.translate(None, b"." + _RARE):
        return None
    codes = np.frombuffer(data, dtype=np.uint8)
    edges = np.flatnonzero(np.diff(codes > ord(" "), prepend=False, append=False))
    starts, stops = edges[0::2], edges[1::2]
    newlines = np.flatnonzero(codes == ord("\n"))
    points = exponents = starts[:0]
    if not starts.size:
        values: Grid | None = np.empty(0)
    elif others:
        points = np.flatnonzero(codes == ord("."))
        rare = starts[:0]
        if len(others) > points.size:
            rare = np.flatnonzero((codes > ord("9")) | (codes == ord("+")) | (codes == ord("-")))
            exponents = rare[codes[rare] | 32 == ord("e")]
        values = _fractions(data, starts, stops, points, rare)
    elif (stops - starts).max() <= 15:
        values = np.fromstring(data, dtype=np.int64, sep=" ").astype(np.float64)
    else:
        values = None
    if values is None:
        return None
    bounds = np.concatenate([[0], newlines, [len(data)]])
    marked = np.diff(points.searchsorted(bounds) + exponents.searchsorted(bounds))
    return Parsed(values, starts.searchsorted(newlines), np.flatnonzero(marked))


def _has_empty_cell(data: bytes, separator: int) -> bool:
    codes = np.frombuffer(b"\n" + data, dtype=np.uint8)
    return bool(((codes[1:] == separator) & ((codes[:-1] == separator) | (codes[:-1] == 10))).any())


def _fractions(
    data: bytes,
    starts: NDArray[np.intp],
    stops: NDArray[np.intp],
    points: NDArray[np.intp],
    rare: NDArray[np.intp],
) -> Grid | None:
    """Divide each number's digits by a power of ten, and ask `float` where that may round badly."""
    one_each = points.size == starts.size and ((starts <= points) & (points < stops)).all()
    pointed = np.arange(points.size) if one_each else stops.searchsorted(points)
    if (np.diff(pointed) == 0).any() or ((stops - starts)[pointed] == 1).any():
        return None  # two points in one number, or a point alone
    digits = np.fromstring(data.translate(_RARE_AS_ZERO, b"."), dtype=np.int64, sep=" ")
    places = np.zeros_like(starts)
    places[pointed] = stops[pointed] - points - 1
    divisors = _POWERS_OF_TEN.take(places, mode="clip")
    values: Grid = digits / divisors  # correctly rounded, as long as both are exact
    # Too many digits give the largest int64.
    doubtful = (digits >= 10**18) | (places >= _POWERS_OF_TEN.size)
    doubtful[stops.searchsorted(rare)] = True
    if (long := np.flatnonzero(digits >= EXACT_BELOW)).size:
        # A wider quotient settles it, unless that is next to halfway between two float64.
        wide = digits[long].astype(np.longdouble) / divisors[long]
        error = wide * (2 * np.finfo(np.longdouble).eps)
        values[long] = low = (wide - error).astype(np.float64)
        doubtful[long] |= low != (wide + error).astype(np.float64)
    spans = zip(starts[doubtful].tolist(), stops[doubtful].tolist(), strict=True)
    try:
        values[doubtful] = [float(data[start:stop]) for start, stop in spans]
    except ValueError:
        return None
    huge = np.count_nonzero(values >= EXACT_BELOW)
    return values if not huge or huge == data.count(b"inf") - data.count(b"-inf") else None
