"""Make sure that no comment in a grid of wages alone was a part of the grid.

A `#` starts a comment, but a spreadsheet's errors start with it too. A lost cell makes its row too
short, so only a whole row or a whole column could be lost in silence. `commented` are the blocks
that had comments, as they were.
"""

import re
from collections.abc import Iterator
from itertools import chain, product

from restock._format.cells import SEPARATORS, Row, is_number, is_text, not_a_number
from restock._format.findings import Fault, Finding, quote
from restock._format.lines import Block

# Errors are translated, so they are known by their form.
_ERROR_FORMS = (
    r"[^a-z!?]+[!?]",  # no lower case, and then ! or ?, as in #WERT! and #NOM?
    r"./.( .*)?",  # #N/A or #N/D, perhaps followed by a reason
    r".+/0!",  # a division by zero, as in #Div/0!
    # A few languages write #N/A as bare letters. A dot stands for an accent, in any code page.
    r"NV|YOK|HI.NYZIK|NEDOSTUPN.|NEN._K_DISPOZICI",
)
_ERROR = f"#({'|'.join(_ERROR_FORMS)})"
_MAY_BE_A_CELL = "is read as a comment; write inf if it is a cell, and a space after # if not"
_WORD_AFTER_HASH = r"#[^\s#0-9]|####"  # the latter stands for a number too wide for its column


def check(commented: list[Block], first: Row, rows: int, cols: int) -> list[Finding]:
    """Refuse an error that stands in the place of a wage, and warn of what only may be one."""
    doubtful = list(_as_cells(commented))
    ends_every_row = sum(is_number(row.filled[0]) for row, _ in doubtful) >= rows
    warnings = []
    for row, word in doubtful:
        is_in_last_column = ends_every_row and is_number(row.filled[0])
        is_split_alike = row.separator.strip() == first.separator.strip()  # tabs count as spaces
        is_as_wide_as_grid = cols in (len(row.filled), _span(row))
        is_in_place = is_split_alike and (is_as_wide_as_grid or is_in_last_column)
        is_error = re.fullmatch(_ERROR, word)
        if is_error and is_in_place:
            raise not_a_number(row.line, row.cells.index(word), word)
        if is_error or is_in_place:
            warnings.append(Finding(row.line, f"{quote(word)} {_MAY_BE_A_CELL}"))
    return warnings[:1]


def _span(row: Row) -> int:
    """The number of cells from the first that is filled to the last, with any gaps."""
    last = max(index for index, cell in enumerate(row.cells) if cell)
    return last - row.indent + 1


def likely_cause(commented: list[Block], fault: Fault) -> Fault:
    """Where a file is refused anyway, an error among other cells explains it better."""
    for row, word in _as_cells(commented[-1:]):  # reading stops soon after the cause
        if len(row.filled) > 1 and re.fullmatch(_ERROR, word):
            return not_a_number(row.line, row.cells.index(word), word)
    return fault


def _as_cells(commented: list[Block]) -> Iterator[tuple[Row, str]]:
    """The lines that split into numbers and words such as #N/A, each with the first such word."""
    for line, whole in chain.from_iterable(block.lines() for block in commented):
        if not re.search(_WORD_AFTER_HASH, whole):
            continue
        # The cells may end at any later #, where a true comment starts.
        ends = [match.start() for match in re.finditer("#+|$", whole)][1:]
        for end, separator in product(reversed(ends), SEPARATORS):
            row = Row(line, whole[:end], separator)
            word = next((cell for cell in row.filled if cell.startswith("#")), None)
            if word and not any(map(is_text, row.filled)):
                yield row, word
                break
