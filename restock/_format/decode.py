"""Bytes to text, a chunk at a time, with every line ending as a newline."""

import codecs
import io
import re
from collections.abc import Iterator
from typing import IO, Any

CHUNK = 1 << 18

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CTRL_Z = "\x1a"  # with which DOS ends a file
_SPACES = {
    "\ufeff": " ",  # a byte-order mark
    "\u200b": " ",  # a zero-width space
    "\u202f": "\xa0",  # a narrow no-break space
    "\udca0": "\xa0",  # the no-break space of 8-bit code pages
}


def text_chunks(start: str | bytes, file: IO[Any]) -> Iterator[str]:
    """Yield the file's text in chunks, with its line endings and unusual spaces normalised.

    `start` is the first chunk, which the caller has read already.
    """
    newlines = io.IncrementalNewlineDecoder(None, translate=True)
    for text in _decoded(start, file):
        yield _normalised(newlines.decode(text))
    yield newlines.decode("", final=True)


def _normalised(text: str) -> str:
    for odd, usual in _SPACES.items():
        text = text.replace(odd, usual)
    if _CTRL_Z in text:
        text = re.sub(rf"(?m)(?<!{_CTRL_Z}){_CTRL_Z}++[ \t]*+$", " ", text)  # at a line's end
    return text


def _decoded(chunk: Any, file: IO[Any]) -> Iterator[str]:
    if isinstance(chunk, str):
        while chunk:
            yield chunk
            chunk = file.read(CHUNK)
        return
    encoding = _encoding(chunk)
    # Digits are the same in every code page, and the rest is skipped or refused, so bytes that
    # are not UTF-8 need no guess.
    errors = "surrogateescape" if encoding == "utf-8" else "replace"
    decoder = codecs.getincrementaldecoder(encoding)(errors)
    while chunk:
        yield decoder.decode(chunk)
        chunk = file.read(CHUNK)
    if decoder.getstate()[0] != b"\x1a":  # DOS appends Ctrl-Z as one byte, even to UTF-16
        yield decoder.decode(b"", final=True)


def _encoding(start: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if start.startswith(mark):
            return encoding
    # UTF-16 without a mark: a file of digits has zeros in half its bytes, all on one side.
    even, odd = start[0:4096:2].count(0), start[1:4096:2].count(0)
    if max(even, odd) > min(len(start), 4096) / 4 and min(even, odd) <= max(even, odd) / 10:
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"
