"""Open a file or a string, and hand it to the reader for its kind."""

import io
import os
import stat
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any, NamedTuple, SupportsIndex

from restock._errors import RestockError, RestockWarning, advising, cause_and_advice
from restock._format import decode, lines, npy
from restock._format.findings import GIVE_THE_REACH, Fault, Finding
from restock._messages.progress import report
from restock._problem import Problem, check_reach, to_integer
from restock._wages import MAX_CELLS


class _Source(NamedTuple):
    file: IO[Any]
    name: str
    size: int | None  # if it is known


def load(
    file: str | os.PathLike[str] | IO[Any],
    *,
    reach: SupportsIndex | None = None,
    delivery: Iterable[SupportsIndex] | None = None,
    max_cells: SupportsIndex = MAX_CELLS,
) -> list[Problem]:
    """Read the problems in a file in the contest's format, or the one that a grid of wages makes.

    Parameters
    ----------
    file : path or open file
        Opened as text or as binary. The encoding, separator and decimal mark are detected.
    reach : int, optional
        The reach, for a file that holds only wages: a CSV or TSV file, an ASCII raster or a
        `.npy` array. Without `reach`, the file must be in the contest's format.
    delivery : (row, column), optional
        The delivery cell, which is given only with `reach`. The default is the far corner.
    max_cells : int, optional
        The most cells that a grid may have. The default is 250,000,000.

    Returns
    -------
    list of Problem
        One problem for each case in the file. A grid of wages gives a list of one.

    Raises
    ------
    RestockError
        If the file can't be read, or is wrong or ambiguous. The message gives the line.
    TooLargeError
        If a grid has more than `max_cells` cells.

    Warns
    -----
    RestockWarning
        If the file is read but may mean something else, as when a title could be a row.

    See Also
    --------
    loads : Read a string or bytes.
    dumps : Write the contest's format, which its docstring shows.

    Notes
    -----
    Time and memory are proportional to the size of the file. A `.npy` file is never unpickled.

    Examples
    --------
    >>> import io
    >>> load(io.StringIO("0,1,5,1,4"), reach=2)
    [Problem(<1 x 5 wages>, reach=2, delivery=(0, 4))]
    """
    with _opened(file) as source:
        return _read(source, reach, delivery, max_cells)


def loads(
    text: str | bytes,
    *,
    reach: SupportsIndex | None = None,
    delivery: Iterable[SupportsIndex] | None = None,
    max_cells: SupportsIndex = MAX_CELLS,
) -> list[Problem]:
    """Read problems from a string or bytes, as `load` does from a file.

    Parameters
    ----------
    text : str or bytes
        The contents of a file.
    reach, delivery, max_cells : optional
        As for `load`. Give `reach` if the text holds only wages.

    Returns
    -------
    list of Problem
        One problem for each case in the text. A grid of wages gives a list of one.

    Raises
    ------
    RestockError
        If the text is wrong or ambiguous, or a grid is too large. The message gives the line.

    Warns
    -----
    RestockWarning
        If the text is read but may mean something else.

    See Also
    --------
    load, dumps

    Examples
    --------
    >>> loads("1  1 5  2 0 4  0 1 5 1 4")
    [Problem(<1 x 5 wages>, reach=2, delivery=(0, 4))]
    """
    if not isinstance(text, str | bytes | bytearray | memoryview):
        raise RestockError(f"expected str or bytes, got {type(text).__name__}")
    file = io.StringIO(text, newline="") if isinstance(text, str) else io.BytesIO(text)
    return _read(_Source(file, "<text>", len(text)), reach, delivery, max_cells)


def load_as_written(path: Path) -> list[Problem]:
    """Read a file as `load` does, but keep floats in any case that has a wage such as 1.0.

    `load` would make integers of them if all the wages are whole.
    """
    with _opened(path) as source:
        return _read(source, None, None, MAX_CELLS, keeps_floats=True)


@contextmanager
def _opened(file: str | os.PathLike[str] | IO[Any]) -> Iterator[_Source]:
    """Open a path, or take a file that is open already, for the length of a `with` block.

    An OSError or a UnicodeError becomes a RestockError, even if it comes from inside that block.
    """
    is_path = isinstance(file, str | os.PathLike)
    if not is_path and not hasattr(file, "read"):
        raise RestockError(f"expected a path or an open file, got {type(file).__name__}")
    name = str(file if is_path else getattr(file, "name", "<file>"))
    if is_path and ("\n" in name or "\0" in name):
        raise RestockError("expected a path, got what looks like text; loads() reads text")
    if getattr(file, "closed", False):
        raise RestockError(f"{name}: expected an open file, found a closed file")
    try:
        if not isinstance(file, str | os.PathLike):
            yield _Source(file, name, None)
            return
        with open(file, "rb") as opened:
            status = os.fstat(opened.fileno())
            size = status.st_size if stat.S_ISREG(status.st_mode) else None
            yield _Source(opened, name, size)
    except IsADirectoryError:
        raise RestockError(f"{name}: expected a file, found a folder") from None
    except OSError as error:
        raise RestockError(f"{name}: can't be read: {error.strerror or error}") from error
    except UnicodeError as error:
        raise RestockError(f"{name}: can't be decoded; open it in binary mode: {error}") from None


def _read(
    source: _Source,
    reach: SupportsIndex | None,
    delivery: Iterable[SupportsIndex] | None,
    max_cells: SupportsIndex,
    keeps_floats: bool = False,
) -> list[Problem]:
    file, name, size = source
    if reach is None and delivery is not None:
        raise RestockError("a delivery cell goes with a reach, for a file that holds wages alone")
    reach = None if reach is None else check_reach(reach)
    max_cells = to_integer(max_cells, "max_cells")
    start = file.read(decode.CHUNK)
    findings: list[Finding] = []
    commented: list[lines.Block] = []
    try:
        if isinstance(start, bytes) and start.startswith(npy.MAGIC):
            if reach is None:
                raise advising(RestockError, "a .npy file holds wages alone", GIVE_THE_REACH)
            wages = npy.read(start, file, max_cells)
            return [Problem(wages, reach, delivery, max_cells=max_cells)]
        chunks = _with_progress(decode.text_chunks(start, file), size)
        blocks = lines.blocks(chunks, commented)
        # Only the reader that is needed is imported, which shortens start-up.
        if reach is None:
            from restock._format import contest

            problems = contest.read(blocks, commented, max_cells, findings, keeps_floats)
        else:
            from restock._format import grid

            wages = grid.read(blocks, commented, max_cells, findings)
            problems = [Problem(wages, reach, delivery, max_cells=max_cells)]
    except Fault as fault:
        raise advising(fault.kind, fault.finding.describe(name), fault.advice) from None
    except RestockError as error:  # which no one line is to blame for
        cause, advice = cause_and_advice(error)
        raise advising(type(error), f"{name}: {cause}", advice) from None
    for finding in findings:
        warnings.warn(finding.describe(name), RestockWarning, stacklevel=3)
    return problems


def _with_progress(chunks: Iterator[str], size: int | None) -> Iterator[str]:
    done = 0
    for chunk in chunks:
        done += len(chunk)
        report("reading", done / size if size else 0)
        yield chunk
