"""Make sure that no comment was a part of the grid.

A `#` starts a comment, but a spreadsheet writes it too: in errors such as #N/A, and as ### for a
number that is too wide for its column. So a line with a comment is split again, as if it had none.

The rule: if the comment may then be a row or a column of the grid, it draws a warning. If it is an
error that stands exactly in the place of a wage, the file is refused.

`commented` are the blocks that had comments, as they were. `separator` is that of the rows.
"""

import re
from collections.abc import Iterator
from itertools import chain

from restock._format.cells import Row, is_text, likely_separator, not_a_number
from restock._format.findings import Fault, Finding, quote
from restock._format.lines import COMMENT, Block

# Errors are translated, so they are known by their form.
_ERROR_FORMS = (
    r"[^a-z!?#\n]+[!?]",  # no lower case, and then ! or ?, as in #WERT! and #NOM?
    r"./.( .*)?",  # #N/A or #N/D, perhaps followed by a reason
    r".{1,20}/0!",  # a division by zero, as in #Div/0!; short, so that a search stays quick
    # A few languages write #N/A as bare letters. A dot stands for an accent, in any code page.
    r"NV|YOK|HI.NYZIK|NEDOSTUPN.|NEN._K_DISPOZICI",
)
_ERROR = f"#({'|'.join(_ERROR_FORMS)})"
_SURE_COMMENT = r"(?<!#)# .*"
_MAY_BE_A_CELL = "is read as a comment; write inf if it is a cell, and a space after # if not"


class Suspect:
    """A line whose comment starts a cell, if the whole line is split into cells."""

    def __init__(self, row: Row, word: str) -> None:
        self.row = row
        self.line = row.line
        self.word = word  # the cell that the comment starts
        self.wages_before = row.filled.index(word)
        self.is_error = bool(re.fullmatch(_ERROR, word))
        # A wage may be followed by a true comment, as in `#N/A,6 #checked`.
        uncommented = (cell.partition("#")[0].strip() for cell in row.filled)
        self.has_text = any(cell and is_text(cell) for cell in uncommented)

    def takes_the_place_of_a_wage(self, cols: int) -> bool:
        """Say whether the comment cuts short a row of `cols` wages, or is exactly such a row."""
        if self.wages_before:
            is_quoted = f'"{self.word}"' in self.row.text  # so its opening quote is left over
            return self.wages_before < cols or is_quoted
        last = max(index for index, cell in enumerate(self.row.cells) if cell)
        cells_with_gaps = last - self.row.indent + 1
        return cols in (len(self.row.filled), cells_with_gaps)

    def may_be_in_place(self, cols: int) -> bool:
        """Say whether the comment may be a part of the grid, even if it does not fit exactly.

        It may be a row with further cells, or be in a further column whose other cells are empty.
        """
        if not self.wages_before:
            return len(self.row.cells) >= cols
        is_remark = self.row.separator.isspace() and not self.word.startswith("##")  # 5 6 #checked
        return not is_remark

    def fault(self) -> Fault:
        return not_a_number(self.line, self.row.cells.index(self.word), self.word)


def check(commented: list[Block], first: Row, rows: int, cols: int) -> list[Finding]:
    """Refuse an error in a wage's place, or return a warning if a comment may be a cell.

    This is for a grid of wages alone that was read to its end. `first` is its first row. Only the
    first such comment gets a warning.
    """
    suspects = [
        each for each in _suspects(commented, first.separator) if not _is_prose(each, first)
    ]
    ends_every_row = sum(each.wages_before > 0 for each in suspects) >= rows
    warnings = []
    for suspect in suspects:
        is_in_place = suspect.takes_the_place_of_a_wage(cols)
        is_in_place |= suspect.wages_before > 0 and ends_every_row
        is_like_a_row = _is_split_alike(suspect.row, first) and not suspect.has_text
        if suspect.is_error and is_in_place and is_like_a_row:
            raise suspect.fault()
        if suspect.is_error or is_in_place or suspect.may_be_in_place(cols):
            warnings.append(Finding(suspect.line, f"{quote(suspect.word)} {_MAY_BE_A_CELL}"))
    return warnings[:1]


def errors(commented: list[Block], separator: str, fault: Fault) -> Iterator[Suspect]:
    """Yield the spreadsheet errors among numbers that were read as comments before the fault.

    This is for a file that is refused. One of the errors is the true cause if it takes the place of
    a wage, which only the caller can tell.
    """
    with_errors = [block for block in commented if re.search(_ERROR, block.text)]
    for suspect in _suspects(with_errors, separator):
        if suspect.line > fault.finding.line and not fault.is_at_end:
            return
        if suspect.is_error and not suspect.has_text:
            yield suspect


def _suspects(commented: list[Block], separator: str) -> Iterator[Suspect]:
    for line, whole in chain.from_iterable(block.lines() for block in commented):
        text = re.sub(_SURE_COMMENT, "", whole)
        if not re.search(COMMENT, text):
            continue
        row = Row(line, text, likely_separator(text, separator))
        word = next(cell for cell in row.filled if "#" in cell)
        if word.startswith("#"):
            yield Suspect(row, word)


def _is_prose(suspect: Suspect, first: Row) -> bool:
    """Say whether the line is a heading (`### Wages ###`) or words alone (`#id,west,east`)."""
    row = suspect.row
    has_space_after_hashes = re.match("[^#]*#+ ", row.text)
    if has_space_after_hashes:
        return suspect.has_text or not _is_split_alike(row, first)
    word, *others = row.filled
    starts_with_a_word = word[1:].isalpha() and not suspect.is_error
    has_digit = re.search(r"\d", row.text)
    return starts_with_a_word and suspect.has_text and all(map(is_text, others)) and not has_digit


def _is_split_alike(row: Row, first: Row) -> bool:
    return row.separator.strip() == first.separator.strip()  # tabs count as spaces
