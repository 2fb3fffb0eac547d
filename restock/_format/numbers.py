"""Text to a stream of numbers that remembers which line each came from."""

import math
import re
from array import array
from bisect import bisect_right
from collections.abc import Iterator

import numpy as np

from restock._wages import EXACT_BELOW, Grid

_NUMBER = re.compile(
    r"[+-]?(?:(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:e[+-]?[0-9]+)?|inf(?:inity)?)", re.I | re.A
)
_NOT_DECIMAL = re.compile(r"[^0-9+\-.eE]")
_THOUSANDS = re.compile(r"(?<![0-9.])[1-9][0-9]{0,2}(?:,[0-9]{3}){1,6}(?![0-9])")
_DECIMAL_COMMA = re.compile(r"(?<![0-9])[0-9]+,[0-9]+")
_COMMENT = re.compile(r"#(?!N/A|[A-Z/0]{3,6}[!?])")  # but not a spreadsheet's #N/A or #REF!
_GROUPED_BY_POINT = re.compile(r"[1-9][0-9]{0,2}\.[0-9]{3}")
# Byte-order marks, zero-width spaces, and the no-break space of 8-bit code pages.
_AS_SPACE = str.maketrans(dict.fromkeys("\ufeff\u200b\udca0", " "))
_LONGEST_INTEGER = 4000  # Python converts no more than 4,300 digits


class _BadLine(Exception):
    pass


class Numbers:
    """Reads only as far as it is asked to, so that a bad header is refused at once.

    A line that is not all numbers ends the stream, and `fault` then says what is wrong.
    """

    def __init__(self, blocks: Iterator[str]) -> None:
        self.taken = 0
        self.line_ends = array("q")  # for each line, how many numbers there are up to its end
        self.huge: dict[int, int] = {}  # by position, integers that float64 would round
        self.decimals = array("q")  # where each line with a point or an exponent starts
        self.comma_hints: dict[int, str] = {}  # by line, what may be one number and not two
        self.fault: str | None = None
        self._count = 0
        self._styles: set[str] = set()  # the separators and decimal points seen so far
        self._chunks = self._read(blocks)
        self._chunk: Grid = np.empty(0)

    def take(self, count: int) -> Grid:
        """Return the next `count` numbers, or all that are left."""
        parts = []
        while count > self._chunk.size and (chunk := next(self._chunks, None)) is not None:
            parts.append(self._chunk)
            count -= self._chunk.size
            self._chunk = chunk
        taken = np.concatenate([*parts, self._chunk[:count]])
        self._chunk = self._chunk[count:]
        self.taken += taken.size
        return taken

    def line_of(self, position: int) -> int:
        return bisect_right(self.line_ends, position) + 1

    def _read(self, blocks: Iterator[str]) -> Iterator[Grid]:
        pending: list[str] = []
        clean = True  # of the unfinished line
        for block in blocks:
            if "\0" in block:
                self.fault = "expected text, found a binary file"
                return
            cut = block.rfind("\n") + 1
            if not cut and (clean := clean and _is_clean(block)):
                cut = block.rfind(" ") + 1  # a very long line need not be held whole
            if cut:
                yield self._parse("".join([*pending, block[:cut]]))
                if self.fault:
                    return
                pending, clean = [], _is_clean(block[cut:])
            pending.append(block[cut:])
        yield self._parse("".join([*pending, "\n"]))

    def _parse(self, text: str) -> Grid:
        if _is_clean(text) and (values := self._parse_clean(text.encode())) is not None:
            return values
        found = array("d")
        for line in _lines(text):
            try:
                numbers = self._parse_line(line)
            except _BadLine as fault:
                self.fault = str(fault)
                break
            found.extend(numbers)
            self._count += len(numbers)
            if line.endswith("\n"):
                self.line_ends.append(self._count)
        return np.array(found, dtype=np.float64)

    def _parse_clean(self, data: bytes) -> Grid | None:
        """The fast path, for digits and white space. Returns None if a number is too long."""
        codes = np.frombuffer(data, dtype=np.uint8)
        edges = np.flatnonzero(np.diff(codes >= ord("0"), prepend=False))
        starts, stops = edges[0::2], edges[1::2]
        if (stops - starts).max(initial=0) > 15:
            return None
        ends = np.searchsorted(starts, np.flatnonzero(codes == ord("\n")))
        if np.diff(ends, prepend=0).max(initial=0) > 1:
            self._styles.add(" ")
        self.line_ends.frombytes((self._count + ends).astype(np.int64).tobytes())
        self._count += starts.size
        if not starts.size:
            return np.empty(0)
        return np.fromstring(data, dtype=np.int64, sep=" ").astype(np.float64)

    def _parse_line(self, line: str) -> list[float]:
        line = _COMMENT.split(line, 1)[0]
        line = (line if line.isascii() else line.translate(_AS_SPACE)).strip().rstrip("\x1a")
        first = re.match(r'[\s,;"]*([^\s,;"]*)', line)
        if not self._count and not (first and _NUMBER.fullmatch(first[1])):
            return []  # a title
        words = self._split(line)
        joined = "".join(words)
        try:
            values = [] if _NOT_DECIMAL.search(joined) else list(map(float, words))
        except ValueError:
            values = []
        if words and (not values or max(values) >= EXACT_BELOW):
            values = [self._parse_word(word, index, line) for index, word in enumerate(words)]
        if "." in joined and "." not in self._styles:
            self._check_points(words)
        if "." in joined or "e" in joined.lower():
            self.decimals.append(self._count)
        return values

    def _check_points(self, words: list[str]) -> None:
        """Spreadsheets that separate cells with semicolons often write a thousand as 1.000."""
        pointed = [word for word in words if "." in word]
        if ";" in self._styles and all(map(_GROUPED_BY_POINT.fullmatch, pointed)):
            raise _BadLine(
                f"expected a number with no thousands separator, found {pointed[0]!r}; "
                "if it is a fraction, add a 0 to its end"
            )
        self._styles.add(".")

    def _split(self, line: str) -> list[str]:
        # Where semicolons separate the cells, a comma belongs to a number.
        separator = ";" if ";" in line or ";" in self._styles else ","
        cells = [_unquote(cell.strip()) for cell in line.split(separator)]
        filled = [index for index, cell in enumerate(cells) if cell]
        if len(filled) <= 1:
            words = [_unquote(word) for word in "".join(cells).split()]
            self._styles.add(separator if len(cells) > 1 else " " if len(words) > 1 else "")
            return words
        if filled[-1] - filled[0] >= len(filled):
            raise _BadLine(f"expected a number, found cell {cells.index('', filled[0]) + 1} empty")
        if separator == "," and (grouped := _THOUSANDS.search(line)):
            if grouped[0] == line and " " in self._styles and "," not in self._styles:
                raise _BadLine(_not_a_number(line, line))
            self.comma_hints[len(self.line_ends) + 1] = grouped[0]
        self._styles.add(separator)
        return cells[filled[0] : filled[-1] + 1]

    def _parse_word(self, word: str, index: int, line: str) -> float:
        if not _NUMBER.fullmatch(word):
            raise _BadLine(_not_a_number(word, line))
        value = float(word)
        if value >= EXACT_BELOW and word.lstrip("+").isdigit() and len(word) <= _LONGEST_INTEGER:
            self.huge[self._count + index] = int(word)
            return float(EXACT_BELOW)
        if math.isinf(value) and "inf" not in word.lower():
            raise _BadLine(f"expected a number that fits in float64, found {_quote(word)}")
        return value


def _is_clean(text: str) -> bool:
    return text.isascii() and not text.encode().translate(None, b"0123456789 \t\n")


def _lines(text: str) -> list[str]:
    *whole, rest = text.split("\n")
    return [line + "\n" for line in whole] + [rest]


def _unquote(cell: str) -> str:
    return cell[1:-1].strip() if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell


def _not_a_number(word: str, line: str) -> str:
    if "," in word or '"' in word or len(word.split()) > 1:
        if grouped := _THOUSANDS.search(line):
            return f"expected a number with no thousands separator, found {_quote(grouped[0])}"
        if decimal := _DECIMAL_COMMA.search(line if word.count('"') == 1 else word):
            return f"expected a number, found {_quote(decimal[0])}; a fraction takes a point"
    return f"expected a number, found {_quote(word)}"


def _quote(word: str) -> str:
    return repr(word if len(word) <= 30 else word[:30] + "...")
