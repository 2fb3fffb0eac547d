"""Show a grid's numbers in IPython, and in Hypothesis's report of a failing example.

Both tools call an object's `_repr_pretty_` with a printer, in place of `repr`.
"""

import math
from typing import Any

from numpy.typing import NDArray

_MOST_CELLS = 400  # more would flood an interactive session
_INDENT = 4


def wants_numbers(printer: Any, cells: int) -> bool:
    """Say whether this printer should show the numbers of a grid with so many cells.

    A failing example is of use only if it is whole, so Hypothesis gets any size.
    """
    is_hypothesis = type(printer).__module__.startswith("hypothesis")
    return is_hypothesis or cells <= _MOST_CELLS


def wages_lines(wages: NDArray[Any], integer: bool) -> list[str]:
    """Return an expression that gives the same wages, of the same type."""
    if not integer:
        return grid_lines(wages, float, infinity='float("inf")')
    lines = grid_lines(wages, int, infinity="-1")
    if wages.max() < math.inf:
        return lines
    # An inf among the wages would make floats of them all, and of the cost.
    return _wrap("np.ma.masked_equal(", lines, ", -1)")


def grid_lines(grid: NDArray[Any], number: type[int | float], infinity: str) -> list[str]:
    """Return the grid as nested lists, with a row to a line and the columns aligned."""
    rows = [
        [infinity if value == math.inf else repr(number(value)) for value in row]
        for row in grid.tolist()
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = [f"[{', '.join(map(str.rjust, row, widths))}]" for row in rows]
    with_commas = [f"{line}," for line in lines[:-1]] + lines[-1:]
    return _wrap("[", with_commas, "]")


def print_call(printer: Any, name: str, grid: list[str], keywords: str) -> None:
    """Print `name(grid, keywords)`, on one line if the grid has only one."""
    if len(grid) == 1:
        printer.text(f"{name}({grid[0]}, {keywords})")
        return
    printer.text(f"{name}(")
    with printer.indent(_INDENT):
        for line in [*grid[:-1], f"{grid[-1]},", f"{keywords},"]:
            printer.break_()
            printer.text(line)
    printer.break_()
    printer.text(")")


def _wrap(opening: str, lines: list[str], closing: str) -> list[str]:
    """Put text round the lines, and keep them aligned."""
    margin = " " * len(opening)
    wrapped = [opening + lines[0], *(margin + line for line in lines[1:])]
    wrapped[-1] += closing
    return wrapped
