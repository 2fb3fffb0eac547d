"""Text to a stream of numbers that remembers which line each came from."""

import math
import re
from array import array
from bisect import bisect_right
from collections.abc import Iterator

import numpy as np

from restock._format import bulk
from restock._wages import EXACT_BELOW, Grid

_NUMBER = re.compile(
    r"[+-]?(?:(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:e[+-]?[0-9]+)?|inf(?:inity)?)", re.I | re.A
)
_NOT_DECIMAL = re.compile(r"[^0-9+\-.eE]")
_THOUSANDS = re.compile(r"(?<![0-9.])[1-9][0-9]{0,2}(?:,[0-9]{3}){1,6}(?![0-9])")
_DECIMAL_COMMA = re.compile(r"(?<![0-9])[0-9]+,[0-9]+")
# A spreadsheet's error is no comment. In other languages, it is known by its place among cells.
_ERRORS = "N/A|(?:REF|DIV/0|VALUE|NUM|NULL|SPILL|CALC|FIELD|BLOCKED|CONNECT|BUSY|ERROR)!|NAME[?]"
_COMMENT = re.compile(rf'(?:(?<![,;"])|(?!#[\w/]+[!?]))#(?!{_ERRORS}|[\w/]+[!?]"?[,;\t]["0-9#])')
_TAB_GAP = re.compile(r'[0-9f."]\t{2,9}[0-9i."]')
_POINTED = re.compile(r"[^\s,;]*\.[^\s,;]*")
_GROUPED_BY_POINT = re.compile(r"[1-9][0-9]{0,2}\.[0-9]{3}")
# Byte-order marks, zero-width spaces, and the no-break space of 8-bit code pages.
_AS_SPACE = str.maketrans(dict.fromkeys("\ufeff\u200b\udca0", " "))
_SHORT = 4096  # a stretch of fewer characters is not worth halving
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
        self.indents: dict[int, int] = {}  # by its leading empty cells, where one such line starts
        self.tab_gap = 0  # the first line with two tabs between numbers
        self.title = ""  # the last line above the first number
        self.fault: str | None = None
        self._count = 0
        self._styles: set[str] = set()  # the separators and decimal points seen so far
        self._with_commas: list[tuple[int, str]] = []  # stretches of text, and their first lines
        self._first_point: tuple[int, str] | None = None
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

    def comma_hint(self, line: int) -> str:
        """What to add to a message about a line that may hold one number where we read two."""
        for first, text in self._with_commas:
            if first <= line <= first + text.count("\n") and (
                grouped := _THOUSANDS.search(text.split("\n")[line - first])
            ):
                return f"; write numbers with no thousands separator, if {grouped[0]!r} is one"
        return ""

    def doubtful_point(self) -> tuple[int, str] | None:
        """With semicolons and no surely decimal point: where the first point is, and its word."""
        return self._first_point if ";" in self._styles and "." not in self._styles else None

    def _read(self, blocks: Iterator[str]) -> Iterator[Grid]:
        pending: list[str] = []
        clean = True  # of the unfinished line
        for block in blocks:
            if "\0" in block:
                self.fault = "expected text, found a binary file"
                return
            cut = block.rfind("\n") + 1
            if not cut and (clean := clean and bulk.is_whole_numbers(block)):
                cut = block.rfind(" ") + 1  # a very long line need not be held whole
            if cut:
                yield self._parse("".join([*pending, block[:cut]]))
                if self.fault:
                    return
                pending, clean = [], bulk.is_whole_numbers(block[cut:])
            pending.append(block[cut:])
        yield self._parse("".join([*pending, "\n"]))

    def _parse(self, text: str) -> Grid:
        """Halve the text until the lines that need care, such as titles, are among few others."""
        if "\t\t" in text and not self.tab_gap and (gap := _TAB_GAP.search(text)):
            self.tab_gap = len(self.line_ends) + 1 + text.count("\n", 0, gap.start())
        separator = next((mark for mark in ";," if mark in self._styles), "")
        if parsed := bulk.parse(text, separator):
            self._record(text, parsed)
            return parsed.values
        if len(text) > _SHORT and (
            cut := text.find("\n", len(text) // 2, -1) + 1 or text.rfind("\n", 0, -1) + 1
        ):
            first = self._parse(text[:cut])
            return first if self.fault else np.concatenate([first, self._parse(text[cut:])])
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

    def _record(self, text: str, parsed: bulk.Parsed) -> None:
        """Note what `_parse_line` would have."""
        if "," in text:
            self._with_commas.append((len(self.line_ends) + 1, text))
        elif ";" not in text and np.diff(parsed.line_ends, prepend=0).max(initial=0) > 1:
            self._styles.add(" ")
        starts = self._count + np.concatenate([[0], parsed.line_ends]).astype(np.int64)
        if "." in text and "." not in self._styles:
            start = int(starts[text.count("\n", 0, text.index("."))])
            self._note_points((word[0] for word in _POINTED.finditer(text)), start)
        if parsed.values.size:
            self.indents.setdefault(0, self._count)
        self.decimals.frombytes(starts[parsed.decimal_lines].tobytes())
        self.line_ends.frombytes(starts[1:].tobytes())
        self._count += parsed.values.size

    def _parse_line(self, line: str) -> list[float]:
        whole = _COMMENT.split(line, 1)[0]
        whole = whole if whole.isascii() else whole.translate(_AS_SPACE)
        line = whole.strip().rstrip("\x1a")
        first = re.match(r'[\s,;"]*([^\s,;"]*)', line)
        if not self._count and not (first and is_number(first[1])):
            self.title = whole.strip(" \n") if first and first[1] else self.title
            return []
        words = self._split(line)
        joined = "".join(words)
        try:
            values = [] if _NOT_DECIMAL.search(joined) else list(map(float, words))
        except ValueError:
            values = []
        if words and (not values or max(values) >= EXACT_BELOW):
            values = [self._parse_word(word, index, line) for index, word in enumerate(words)]
        if "." in joined and "." not in self._styles:
            self._note_points((word for word in words if "." in word), self._count)
        if "." in joined or "e" in joined.lower():
            self.decimals.append(self._count)
        return values

    def _note_points(self, pointed: Iterator[str], line_start: int) -> None:
        for word in pointed:
            if not _GROUPED_BY_POINT.fullmatch(word):
                self._styles.add(".")
                return
            self._first_point = self._first_point or (line_start, word)

    def _split(self, line: str) -> list[str]:
        # Where semicolons separate the cells, a comma belongs to a number.
        separator = ";" if ";" in line or ";" in self._styles else ","
        cells = [_unquote(cell.strip()) for cell in line.split(separator)]
        filled = [index for index, cell in enumerate(cells) if cell]
        if filled:
            self.indents.setdefault(filled[0], self._count)
        if len(filled) <= 1:
            words = [_unquote(word) for word in "".join(cells).split()]
            self._styles.add(separator if len(cells) > 1 else " " if len(words) > 1 else "")
            return words
        if filled[-1] - filled[0] >= len(filled):
            raise _BadLine(f"expected a number, found cell {cells.index('', filled[0]) + 1} empty")
        if separator == "," and (grouped := _THOUSANDS.search(line)):
            if grouped[0] == line and " " in self._styles and "," not in self._styles:
                raise _BadLine(_not_a_number(line, line))
            self._with_commas.append((len(self.line_ends) + 1, line))
        self._styles.add(separator)
        return cells[filled[0] : filled[-1] + 1]

    def _parse_word(self, word: str, index: int, line: str) -> float:
        if not is_number(word):
            raise _BadLine(_not_a_number(word, line))
        value = float(word)
        if value >= EXACT_BELOW and word.lstrip("+").isdigit() and len(word) <= _LONGEST_INTEGER:
            self.huge[self._count + index] = int(word)
            return float(EXACT_BELOW)
        if math.isinf(value) and "inf" not in word.lower():
            raise _BadLine(f"expected a number that fits in float64, found {_quote(word)}")
        return value


def is_number(word: str) -> bool:
    return bool(_NUMBER.fullmatch(word))


def _lines(text: str) -> list[str]:
    *whole, rest = text.split("\n")
    return [line + "\n" for line in whole] + [rest]


def _unquote(cell: str) -> str:
    return cell[1:-1].strip() if cell.count('"') == 2 and cell[0] == cell[-1] == '"' else cell


def _not_a_number(word: str, line: str) -> str:
    if "," in word or '"' in word or len(word.split()) > 1:
        if grouped := _THOUSANDS.search(line):
            return f"expected a number with no thousands separator, found {_quote(grouped[0])}"
        if decimal := _DECIMAL_COMMA.search(line if word.count('"') == 1 else word):
            return f"expected a number, found {_quote(decimal[0])}; a fraction takes a point"
    return f"expected a number, found {_quote(word)}"


def _quote(word: str) -> str:
    return repr(word if len(word) <= 30 else word[:30] + "...")
