"""Hold a file to the contest's format and limits, to the byte.

This shares nothing with the reader, whose job is to forgive.
"""

import re
from collections.abc import Iterator

from restock._contest.limits import MAX_CASES, MAX_FILE_CELLS, MAX_REACH, MAX_SIDE, MAX_WAGE

_INTEGER = re.compile(rb"[+-]?[0-9]{1,100}")
_WAGES = frozenset(b"%d" % wage for wage in range(MAX_WAGE + 1))


def violations(data: bytes) -> list[tuple[int, str]]:
    """Return (line, what is wrong) for each violation, in the order of the file."""
    if b"\0" in data:
        return [(1, "expected ASCII text, found UTF-16 or a binary file")]
    validator = _Validator(data)
    try:
        validator.file()
    except _FatalViolation as reason:
        validator.note(str(reason))
    return sorted(validator.found, key=lambda violation: violation[0])


class _FatalViolation(Exception):
    """A violation that ends the check: there is no telling what the later lines should be."""


class _Validator:
    def __init__(self, data: bytes) -> None:
        self.found: list[tuple[int, str]] = []
        self.line = 1
        self.cells = 0
        self.lines = self._lines(data)

    def note(self, message: str) -> None:
        self.found.append((self.line, message))

    def file(self) -> None:
        (cases,) = self._header("T")
        self._within("T", cases, 1, MAX_CASES)
        for _ in range(cases):
            self._case()
        if next(self.lines, None):
            raise _FatalViolation(f"expected the end of the file, as T is {cases}")

    def _case(self) -> None:
        rows, cols = self._header("N M")
        self._within("N", rows, 1, MAX_SIDE)
        self._within("M", cols, 1, MAX_SIDE)
        if self.cells <= MAX_FILE_CELLS < self.cells + rows * cols:
            self.note(f"this case takes the file above {MAX_FILE_CELLS:,} cells")
        self.cells += rows * cols
        reach, r, c = self._header("D R C")
        self._within("D", reach, 1, MAX_REACH)
        self._within("R", r, 0, rows - 1)
        self._within("C", c, 0, cols - 1)
        for row in range(rows):
            words = self._words(f"row {row}")
            if row and len(words) == cols and _WAGES.issuperset(words):
                continue  # nothing to say, and ten times as quick
            wages = self._numbers(words)
            if len(wages) != cols:
                self.note(f"expected {cols} wages in row {row}, found {len(wages)}")
            for col, wage in enumerate(wages):
                if wage and (row, col) == (0, 0):
                    self.note(f"the wage at the storage must be 0, found {wage}")
                elif wage:
                    self._within(f"the wage at {row, col}", wage, 0, MAX_WAGE)

    def _header(self, names: str) -> list[int]:
        numbers = self._numbers(self._words(names))
        if len(numbers) != len(names.split()) or None in numbers:
            raise _FatalViolation(f"expected a line with just {names}; the rest is not checked")
        return [number or 0 for number in numbers]

    def _words(self, what: str) -> list[bytes]:
        words = next(self.lines, None)
        if words is None:
            raise _FatalViolation(f"expected {what}, but the file ends")
        return words

    def _numbers(self, words: list[bytes]) -> list[int | None]:
        numbers = [int(word) if _INTEGER.fullmatch(word) else None for word in words]
        for word, number in zip(words, numbers, strict=True):
            if word != str(number).encode() or number is None:
                self.note(f"expected a plain integer, found {repr(word[:30])[1:]}")
        return numbers

    def _within(self, name: str, value: int, least: int, most: int) -> None:
        if not least <= value <= most:
            self.note(f"{name} must be from {least} to {most}, found {value}")

    def _lines(self, data: bytes) -> Iterator[list[bytes]]:
        """Yield the words of each line that has any, noting what is wrong between them."""
        if data.startswith(b"\xef\xbb\xbf"):
            self.note("the file starts with a byte-order mark")
            data = data[3:]
        for self.line, line in enumerate(data.splitlines(keepends=True), 1):
            text, words = line.rstrip(b"\r\n"), line.split()
            if line == text:
                self.note("the last line has no newline")
            elif b"\r" in line:
                self.note("the line ends in a carriage return; expected a newline alone")
            if not words:
                self.note("the line is blank")
                continue
            if text != b" ".join(words):
                self.note("expected single spaces between numbers, and none at either end")
            yield words
