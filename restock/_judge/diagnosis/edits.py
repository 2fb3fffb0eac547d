"""Ways to make one case smaller. Each yields candidates, the boldest first.

A function may know only the rules that it was tested on. So the wages keep their type, and no edit
brings in a fraction, a blocked cell or a wage at the storage where the case had none.
"""

from collections.abc import Iterator
from decimal import ROUND_DOWN, Context, Decimal
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from restock._problem import STORAGE, Cell, Problem
from restock._running.costs import cheapest_route
from restock._wages import Grid

FINE_CELLS = 400  # on a larger grid, edits of single lines or cells are too many to try
_NO_LINES = range(0)
_FLOAT_DIGITS = 17  # enough to tell any two float64 numbers apart


def free_storage(problem: Problem) -> Iterator[Problem]:
    wages = problem.wages.copy()
    wages[STORAGE] = 0
    yield _remake(problem, wages, problem.reach, problem.delivery)


def shorter_reaches(problem: Problem) -> Iterator[Problem]:
    lowered = [problem.reach - cut for cut in _halves(problem.reach // 2)]
    for reach in 1, 2, max(problem.shape), *lowered:
        yield _remake(problem, problem.wages, reach, problem.delivery)


def smaller_grids(problem: Problem) -> Iterator[Problem]:
    """Crop at the delivery cell, and then cut ever fewer lines off the far and the near sides."""
    height, width = problem.shape
    r, c = problem.delivery
    yield _remake(problem, problem.wages[: r + 1, : c + 1], problem.reach, (r, c))
    for cut in _halves(max(height, width) // 2):
        for rows, cols in (cut, cut), (cut, 0), (0, cut):
            if rows < height and cols < width:
                far_rows, far_cols = range(height - rows, height), range(width - cols, width)
                yield _without(problem, far_rows, far_cols, problem.reach)
                yield _without(problem, range(rows), range(cols), problem.reach)


def plainer_wages(problem: Problem) -> Iterator[Problem]:
    """Change all wages at once: first to 0 and 1 alone, and then to small ones."""
    wages = problem.wages
    off_route = np.ones_like(wages)
    off_route[tuple(zip(*cheapest_route(problem), strict=True))] = 0
    is_blocked = np.isinf(wages)
    is_high = wages > wages.max(where=~is_blocked, initial=0) / 3
    two_values = np.zeros_like(wages), off_route, is_high, wages > 0
    ranks = np.searchsorted(np.unique(wages), wages)
    for plainer in *two_values, np.minimum(wages, 9), ranks, _halved(wages):
        yield _remake(problem, plainer.astype(wages.dtype), problem.reach, problem.delivery)
        if is_blocked.any():
            still_blocked = np.where(is_blocked, np.inf, plainer)
            yield _remake(problem, still_blocked, problem.reach, problem.delivery)


def shorter_numbers(problem: Problem) -> Iterator[Problem]:
    """Bring floats nearer to 1, all by one power of ten, and then cut off their last digits."""
    wages = problem.wages
    largest = wages.max(where=np.isfinite(wages), initial=0)
    if wages.dtype.kind != "f" or wages.size > FINE_CELLS or not largest:
        return
    power = Decimal(largest).adjusted()
    has_fractions = (wages != np.floor(wages)).any()
    for places in _halves(abs(power)):
        shifted = _rewritten(wages, _FLOAT_DIGITS, shift=-places if power > 0 else places)
        kept_in_kind = shifted if has_fractions else np.floor(shifted)
        yield _remake(problem, kept_in_kind, problem.reach, problem.delivery)
    for digits in range(1, _FLOAT_DIGITS):
        yield _remake(problem, _rewritten(wages, digits), problem.reach, problem.delivery)


def closer_deliveries(problem: Problem) -> Iterator[Problem]:
    route = cheapest_route(problem)
    cells = [route[cut] for cut in _halves(len(route) - 1)]
    r, c = problem.delivery
    for cut in _halves(max(r, c)):
        cells += [(r - cut, c - cut), (r - cut, c), (r, c - cut)]
    for cell in *cells, *_each_cell(problem):
        yield _remake(problem, problem.wages, problem.reach, cell)


def fewer_lines(problem: Problem) -> Iterator[Problem]:
    """Take out any one row, column or both. A move across them gets shorter, so the reach may."""
    height, width = problem.shape
    if height * width > FINE_CELLS:
        return
    reaches = problem.reach - 1, problem.reach
    for reach, rows, cols in product(reaches, _each_line(height), _each_line(width)):
        yield _without(problem, rows, cols, reach)


def shorter_reaches_elsewhere(problem: Problem) -> Iterator[Problem]:
    """Shorten the reach, and move the delivery cell too.

    At a shorter reach, the same mistake often shows only from another delivery cell.

    Wages that were lowered for this one may hide it there, so new ones favour each move in turn.
    """
    if problem.reach == 1:
        return
    for reach, cell in product((1, problem.reach - 1), _each_cell(problem)):
        yield _remake(problem, problem.wages, reach, cell)
    for start, end in product(_each_cell(problem), repeat=2):
        is_one_step = max(abs(start[0] - end[0]), abs(start[1] - end[1])) == 1
        if is_one_step:
            wages = np.ones_like(problem.wages)
            wages[end] = 0
            yield _remake(problem, wages, 1, start)


def lower_wages(problem: Problem) -> Iterator[Problem]:
    """Lower ever shorter runs of cells, down to single ones on a small grid."""
    flat = problem.wages.ravel()
    for length in _halves(flat.size // 2):
        if flat.size / length > FINE_CELLS:
            return
        for start in range(0, flat.size, length):
            run = flat[start : start + length]
            is_one_digit = (run >= 1) & (run < 10)
            one_less = np.where(is_one_digit, run - 1, run)
            for lower in np.zeros_like(run), run > 0, _halved(run), one_less:
                wages = np.concatenate([flat[:start], lower, flat[start + length :]])
                yield _remake(
                    problem, wages.reshape(problem.shape), problem.reach, problem.delivery
                )


def _rewritten(wages: Grid, digits: int, shift: int = 0) -> Grid:
    """Keep so many significant digits of each wage, and move its decimal point to the right."""
    context = Context(prec=digits, rounding=ROUND_DOWN)
    decimals = (Decimal(repr(wage)) for wage in wages.ravel().tolist())
    return np.reshape([float(context.scaleb(wage, shift)) for wage in decimals], wages.shape)


def _halved(wages: NDArray[Any]) -> NDArray[Any]:
    """Return half of each wage, rounded down. Unlike `wages // 2`, this keeps a blocked cell."""
    halved: NDArray[Any] = np.floor(wages / 2).astype(wages.dtype)
    return halved


def _each_cell(problem: Problem) -> list[Cell]:
    height, width = problem.shape
    return list(product(range(height), range(width))) if height * width <= FINE_CELLS else []


def _each_line(count: int) -> list[range]:
    """Return the choices of lines to remove: none, and then any one but the only one."""
    singles = [range(line, line + 1) for line in range(count)] if count > 1 else []
    return [_NO_LINES, *singles]


def _without(problem: Problem, rows: range, cols: range, reach: int) -> Problem:
    """Take out those rows and columns. The delivery cell shifts with its own."""
    wages = np.delete(problem.wages, slice(rows.start, rows.stop), axis=0)
    wages = np.delete(wages, slice(cols.start, cols.stop), axis=1)
    wages[STORAGE] = problem.wages[STORAGE]
    r, c = problem.delivery
    rows_above = sum(row < r for row in rows)
    cols_before = sum(col < c for col in cols)
    return _remake(problem, wages, reach, (r - rows_above, c - cols_before))


def _remake(original: Problem, wages: NDArray[Any], reach: int, delivery: Cell) -> Problem:
    """Put right whatever an edit took outside the rules that the original keeps to."""
    wages = wages.copy()
    wages[STORAGE] = min(wages[STORAGE], original.wages[STORAGE])
    r, c = (max(0, min(at, side - 1)) for at, side in zip(delivery, wages.shape, strict=True))
    return Problem(wages, max(1, reach), (r, c))


def _halves(number: int) -> Iterator[int]:
    while number > 0:
        yield number
        number //= 2
