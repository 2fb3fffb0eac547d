"""Decide a file's separator and decimal mark, by reading it with each and keeping those that fit.

1. A block is read with the first dialect that fits: the likeliest separator, and the point before
   the comma. If none fits, the reading that got farthest gives the fault.
2. If the first number with a mark suits either, as 1,700 does, the next blocks are read with it, as
   they may rule one out.
3. The separators and marks that would have given the same numbers are kept for the next block.
4. At the end, `_check_marks` refuses, or warns of, a mark that the file did not bear out.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import islice, product

from restock._format import cells, parse
from restock._format.cells import MARK_NAMES, SEPARATORS, THOUSANDS_MARK, Dialect, Row, plain_number
from restock._format.findings import Fault, Finding, quote
from restock._format.lines import Block, first_word
from restock._format.parse import Reading

LOOKAHEAD = 8  # blocks, from a number such as 1,700, in which another may show the decimal mark
_DIGITS_AS_ONES = str.maketrans("23456789", "1" * 8)  # 0 stays, as 0,700 can't be thousands
_REMEDY = "write no thousands separator, and fractions as 0.5 or 1.7000"


def readings(
    blocks: Iterator[Block], warnings: list[Finding], separators: Sequence[str] = SEPARATORS
) -> Iterator[Reading]:
    """Yield each block as it is read in the first dialect that fits.

    A fault is raised only after the lines above it have been yielded, as they may be wrong too.
    """
    decimals = list(THOUSANDS_MARK)
    marked: list[Block] = []  # those whose numbers hold a point or a comma
    marks: set[str] = set()
    for block in blocks:
        best = _first_that_fits(block, separators, decimals)
        if len(decimals) > 1 and best.marks and not best.fault and _may_suit_either_mark(best):
            following = "".join(each.text for each in islice(blocks, LOOKAHEAD))
            best = _first_that_fits(Block(block.line, block.text + following), separators, decimals)
        yield best
        if best.fault:
            raise best.fault
        separators = _by_effect(best.block, separators)[best.dialect.separator]
        if best.marks:
            decimals = [best.dialect.decimal]
            marked.append(best.block)
            marks |= best.marks
    _check_marks(marked, marks, Dialect(separators[0], decimals[0]), warnings)


def _may_suit_either_mark(reading: Reading) -> bool:
    _, first = next(_marked_cells([reading.block], reading.dialect.separator))
    return len(cells.decimal_marks(first)) > 1


def _first_that_fits(block: Block, separators: Sequence[str], decimals: list[str]) -> Reading:
    order = list(_by_effect(block, separators))
    if order[:2] == [",", " "]:
        order[:2] = _commas_or_spaces(cells.outside_quotes(block.text))
    failed: list[Reading] = []
    for separator, decimal in product(order, decimals):
        reading = parse.read(block, Dialect(separator, decimal))
        if not reading.fault:
            return reading
        failed.append(reading)
    return max(failed, key=_progress)


def _by_effect(block: Block, separators: Sequence[str]) -> dict[str, list[str]]:
    """Group the separators by where they split this block. Those it lacks all split at spaces."""
    if len(separators) == 1:  # which spares a quoted file the search
        return {separators[0]: [separators[0]]}
    text = cells.outside_quotes(block.text)
    groups: dict[str, list[str]] = {}
    for separator in separators:
        groups.setdefault(separator if separator in text else " ", []).append(separator)
    return groups


def _progress(reading: Reading) -> tuple[int, int]:
    """Score a failed reading by how far it got.

    The score is the number of lines read, and then how well the next line splits into numbers or
    single words.
    """
    lines_read = len(reading.shapes)
    line, text = next(islice(reading.block.lines(), lines_read, None))
    separator, decimal = reading.dialect
    words = Row(line, text, separator).filled
    sound = sum(bool(plain_number(word, decimal)) or first_word(word) == word for word in words)
    unsound = len(words) - sound
    return lines_read, sound - unsound


def _commas_or_spaces(text: str) -> list[str]:
    """Return which of the comma and the space may separate the cells, the likelier first.

    The order matters only where both can read the text, as with `0,5` or `4 ,5`. Commas come
    first, unless white space separates other cells and the commas look like parts of numbers.
    """
    spaced_lines = [line for line in text.split("\n") if len(line.split(maxsplit=1)) > 1]
    # The spaces of 0,1 500,2 300 show nothing, as they may group thousands.
    grouped = rf"(?<![0-9.]){cells.GROUPED_BY_SPACES}(?![0-9])"
    if not any(len(re.sub(grouped, "0", line).split()) > 1 for line in spaced_lines):
        return [","]
    has_tabs = "\t" in text and re.search(r"[^\s,]\t+\S", text) and re.search(",[0-9]", text)
    # People type a header with spaces above rows such as 0,5, so spaces alone are not enough.
    has_line_without_commas = any("," not in line for line in spaced_lines)
    first_with_comma = next(line.strip() for line in text.split("\n") if "," in line)
    is_one_number = re.fullmatch(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]+)?", first_with_comma)
    starts_a_word = " ," in text or "\n," in "\n" + text
    if has_tabs or (has_line_without_commas and (is_one_number or starts_a_word)):
        return [" ", ","]
    return [",", " "]


def _check_marks(
    blocks: list[Block], marks: set[str], dialect: Dialect, warnings: list[Finding]
) -> None:
    """Refuse the file, or add a warning, if its numbers leave the decimal mark in doubt.

    `1.700` may be a fraction or thousands, and `,5` a fraction or a stray comma.

    Such a number is "grouped" if it was read as thousands, and otherwise "unclear". A "clear" one,
    such as 4,5, shows the decimal mark. It may be a slip, though, so only one such as 1.700,5
    proves that the other mark separates thousands. `marks` are those that the file's numbers hold.
    """
    separator, decimal = dialect
    thousands = THOUSANDS_MARK[decimal]
    is_usual = marks == {decimal} == {"."} and separator != ";"
    if is_usual and not any("\t" in block.text for block in blocks):
        return  # those who write 1.700 for thousands save with semicolons, or else with tabs
    first: dict[str, tuple[Row, str]] = {}
    for row, cell in _marked_cells(blocks, separator):
        is_clear = len(cells.decimal_marks(cell)) == 1 and cell == cell.strip(",")
        if is_clear and (thousands in cell or thousands not in marks):
            return
        kind = "clear" if is_clear else "grouped" if thousands in cell else "unclear"
        first.setdefault(kind, (row, cell))
    if "clear" in first:
        row, cell = first["clear"]
        message = (
            f"{quote(cell)} has a decimal {MARK_NAMES[decimal]}, which makes thousands of "
            f"{quote(first['grouped'][1])}; write one decimal mark, and no thousands separator"
        )
        warnings.append(Finding(row.line, message))
    elif first:
        row, cell = first.get("grouped") or first["unclear"]
        mark = MARK_NAMES["," if "," in cell else "."]
        message = f"nothing shows whether the {mark} is a decimal mark in {quote(cell)}; {_REMEDY}"
        if "," in cell or decimal == "," or separator == ";":
            raise Fault(row.line, message)
        if row.separator == "\t":
            message = f"{quote(cell)} is read as a fraction, but {message}"
            warnings.append(Finding(row.line, message))


def _marked_cells(blocks: list[Block], separator: str) -> Iterator[tuple[Row, str]]:
    """Yield each cell that has a point or a comma, with its row.

    A row is skipped if it only repeats the forms of earlier cells. A cell's form has a 1 for each
    digit but 0, so the form of 25.407 is 11.101.
    """
    seen: set[str] = set()
    for block in blocks:
        for line, text in block.lines():
            forms = Row(line, text.translate(_DIGITS_AS_ONES), separator).filled
            if not seen.issuperset(forms):
                seen.update(forms)
                row = Row(line, text, separator)
                yield from ((row, cell) for cell in row.filled if "." in cell or "," in cell)
