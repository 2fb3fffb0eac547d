"""Regroup text into blocks of lines, without comments or titles, and refuse endless input."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from restock._format.cells import BREAKS, SEPARATORS, is_number
from restock._format.findings import Fault, quote

# Each limit is far above what a real file needs.
MAX_FILLER = 10_000_000  # characters without a number
MAX_TITLE_LINES = 100_000

MIN_BLOCK = 1 << 16  # characters; enough to show a dialect, however slowly a pipe gives them
_BINARY = (
    "expected text or a .npy array, found a binary file; unpack an archive, or save a workbook "
    "as CSV, an array with numpy.save, or a raster as an ESRI ASCII grid"
)
_WORD = rf'[^{BREAKS}"]+'
# Older Windows programs write infinity and NaN as 1.#INF or 1.#QNAN, and round those to 1.#J.
COMMENT = r"#(?!(?<=\b1\.#)(?:IN[FD]|[QS]N[AB]|[IQS]O|[JRT]\b)).*"
# Octave saves each variable under comments such as this, so two matrices would pass for one.
_OCTAVE_HEADING = r"(?m)# type: [\w ]*(matrix|scalar)$"


class Block(NamedTuple):
    """Lines of a file, from the one numbered `line`. With no final newline, the last goes on."""

    line: int
    text: str

    def lines(self) -> Iterator[tuple[int, str]]:
        for line, match in enumerate(re.finditer(r".*\n|.+", self.text), self.line):
            yield line, match[0].removesuffix("\n")


def blocks(chunks: Iterable[str], commented: list[Block]) -> Iterator[Block]:
    """Yield the text in blocks of lines without comments, and refuse binary or endless input.

    A block that had a comment is also added to `commented`, as it was. A second matrix from Octave
    is refused here too, as only a comment shows it.
    """
    line = 1
    filler = 0  # characters since the last block with a word
    matrices = 0
    for raw in _regrouped(chunks):
        if "\0" in raw:
            raise Fault(line, _BINARY)
        for heading in re.finditer(_OCTAVE_HEADING, raw):
            matrices += 1
            if matrices > 1:
                message = f"expected one matrix, found another under {quote(heading[0])}"
                raise Fault(line + raw.count("\n", 0, heading.start()), message)
        text = raw
        if "#" in raw:
            commented.append(Block(line, raw))
            text = re.sub(COMMENT, " ", raw)  # an empty line could be taken for an empty cell
        filler = 0 if first_word(text) else filler + len(raw)
        if max(filler, len(raw)) > MAX_FILLER:
            raise Fault(line, f"expected the next number within {MAX_FILLER:,} characters")
        yield Block(line, text)
        line += text.count("\n")


def _regrouped(chunks: Iterable[str]) -> Iterator[str]:
    """Yield the same text, cut between lines where it can be, and with a final newline."""
    held = ""
    for chunk in chunks:
        held += chunk
        if len(held) < MIN_BLOCK:
            continue
        is_hopeless = len(held) > MAX_FILLER or "\0" in chunk  # so `blocks` will refuse it
        end = len(held) if is_hopeless else (held.rfind("\n") + 1 or _cut_in_long_line(held))
        if end:
            yield held[:end]
            held = held[end:]
    if held:
        yield held.removesuffix("\n") + "\n"


def _cut_in_long_line(text: str) -> int:
    """Return an index between two cells at which to cut a long line, or 0 if none is found.

    A line comes in pieces so that an endless one is refused.

    The dialect is not known yet, so the separators that a number may hold are tried last. Each
    piece keeps several of the separator, and so splits as the whole line would.
    """
    if '"' in text or "#" in text:  # no cut may fall within quotes or a comment
        text = re.sub(r'"[^"]*"?|#.*', lambda match: "0" * len(match[0]), text)
    tail_start = len(text) - MIN_BLOCK // 2
    surest = [separator for separator in SEPARATORS if separator not in " ,"]
    for separator in [*surest, "\t", " ", ","]:
        between = rf"(?<![{BREAKS}])(?: *+)?{re.escape(separator)} *+(?=[^{BREAKS}])"
        if separator in text:
            places = re.compile(between).finditer(text, tail_start)
            if third := next(islice(places, 2, None), None):  # so never at one that is a slip
                return third.start()
    return 0


def first_word(text: str) -> str:
    match = re.search(_WORD, text)
    return match[0] if match else ""


def split_off_titles(
    blocks: Iterator[Block], is_title: Callable[[Block], bool] = lambda _: True
) -> tuple[list[Block], Iterator[Block]]:
    """Return the titles, and the rest, still unread. A number or `is_title` ends the titles."""
    titles: list[Block] = []
    length = 0
    for block in blocks:
        start = 0
        for line, text in block.lines():
            if titles and titles[-1].line == line:  # another piece of a long line
                titles[-1] = Block(line, titles[-1].text + text)
            elif text.strip():
                starts_with_number = is_number(first_word(text).partition("#")[0])  # or 1.#INF
                if starts_with_number or not is_title(Block(line, text)):
                    return titles, chain([Block(line, block.text[start:])], blocks)
                titles.append(Block(line, text))
            start += len(text) + 1
            if line > MAX_TITLE_LINES or length + start > MAX_FILLER:
                limits = f"{MAX_TITLE_LINES:,} lines and {MAX_FILLER:,} characters"
                raise Fault(line, f"expected a number within the first {limits}")
        length += start
    return titles, iter([])
