"""Turn whatever holds the caller's wages into one checked float64 grid."""

import math
import numbers
import reprlib
import sys
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from restock._errors import RestockError, TooLargeError

Grid: TypeAlias = NDArray[np.float64]

MAX_CELLS = 250_000_000
EXACT_BELOW = 2**53  # float64 holds every integer below this
_LARGEST_TOTAL = 1.7e308  # just under float64's largest, leaving room for rounding


def check_size(rows: int, cols: int, max_cells: int) -> None:
    if rows * cols > max_cells:
        raise TooLargeError(
            f"a {rows} x {cols} grid is above the limit of {max_cells:,} cells; "
            "raise it with max_cells or --max-cells"
        )


def to_grid(wages: object, max_cells: int) -> tuple[Grid, bool]:
    """Return a new read-only grid, inf where blocked, and whether the wages are integers."""
    values, blocked = _to_array(wages)
    if values.size == 0:
        raise RestockError(f"wages must have at least one cell, got an empty grid {values.shape}")
    if values.ndim != 2:
        got = type(wages).__name__ if values.ndim == 0 else f"shape {values.shape}"
        raise RestockError(f"wages must have two dimensions, got {got}")
    check_size(values.shape[0], values.shape[1], max_cells)
    if values.dtype.kind not in "biufO":
        kind = {"c": "complex values", "U": "text", "S": "text"}.get(values.dtype.kind)
        raise RestockError(f"wages must be real numbers, got {kind or values.dtype}")

    if blocked is not None:
        values = np.where(blocked, np.zeros((), values.dtype), values)
    if values.dtype.kind == "O":
        grid, integer = _from_objects(values)
    else:
        grid, integer = _from_numbers(values), values.dtype.kind != "f"
        if not integer and not isinstance(wages, np.ndarray) and _has_huge(grid):
            # A list or frame that mixes integers with floats has just been rounded.
            exact = wages.astype(object) if hasattr(wages, "astype") else wages
            _from_objects(np.array(exact, dtype=object))
    if not integer:
        _check_total(grid)
    if blocked is not None:
        grid[blocked] = np.inf
    grid.flags.writeable = False
    return grid, integer


def _to_array(wages: Any) -> tuple[NDArray[Any], NDArray[np.bool_] | None]:
    """Return the values and, if there is one, the mask."""
    rows = wages if isinstance(wages, list | tuple) else [wages]
    # Importing numpy.ma is slow, and nobody holds a masked array without it.
    masked = "numpy.ma" in sys.modules and any(np.ma.isMaskedArray(row) for row in rows)
    try:
        if masked:
            array = np.ma.asarray(wages)
            return np.asarray(array.data), np.ma.getmaskarray(array)
        return np.asarray(wages), None
    except (ValueError, TypeError) as error:
        lengths = [len(row) if hasattr(row, "__len__") else "no" for row in rows]
        for index, length in enumerate(lengths):
            if length != lengths[0]:
                raise RestockError(
                    f"wages are ragged: row {index} has {length} cells, row 0 has {lengths[0]}"
                ) from None
        raise RestockError(f"wages must be numbers in two dimensions: {error}") from None


def _from_numbers(values: NDArray[Any]) -> Grid:
    with np.errstate(over="ignore", invalid="ignore"):
        grid = np.array(values, dtype=np.float64, order="C")
    is_float = values.dtype.kind == "f"
    if not (grid if is_float else values).min() >= 0:
        _refuse(np.isnan(grid), values, "is NaN; use inf for a blocked cell")
        _refuse(grid < 0, values, "is negative: {}")
    if not is_float and values.itemsize > 4 and values.max() >= EXACT_BELOW:
        _refuse(grid >= EXACT_BELOW, values, "is too large to be exact: {} is not below 2**53")
    if values.itemsize > 8:
        _refuse(np.isinf(grid) & np.isfinite(values), values, "is too large for float64: {!s}")
    return grid


def _from_objects(values: NDArray[Any]) -> tuple[Grid, bool]:
    from decimal import Decimal

    grid, integer = np.empty(values.shape), True
    for cell, wage in np.ndenumerate(values):
        if not isinstance(wage, numbers.Real | Decimal):
            raise RestockError(f"the wage at {cell} is not a real number: {reprlib.repr(wage)}")
        if not isinstance(wage, numbers.Integral):
            integer = False
        elif abs(int(wage)) >= EXACT_BELOW:
            raise RestockError(f"the wage at {cell} is too large to be exact: not below 2**53")
        try:
            grid[cell] = float(wage)
            fits = not math.isinf(grid[cell]) or wage == float(wage)
        except (OverflowError, ValueError):
            fits = False
        if not fits:
            raise RestockError(f"the wage at {cell} does not fit in float64")
    return _from_numbers(grid), integer


def _has_huge(grid: Grid) -> bool:
    return bool(((grid >= EXACT_BELOW) & (grid < np.inf)).any())


def _check_total(grid: Grid) -> None:
    """A cost that overflowed to inf would pass for a missing route."""
    if grid.max() > _LARGEST_TOTAL / grid.size:
        finite = np.isfinite(grid)
        with np.errstate(over="ignore"):
            total = grid.sum(where=finite)
        if total > _LARGEST_TOTAL:
            largest = grid == grid.max(where=finite, initial=0)
            _refuse(largest, grid, "is so large that costs could overflow: {}; use inf to block")


def _refuse(wrong: NDArray[np.bool_], values: NDArray[Any], why: str) -> None:
    if wrong.any():
        cell = divmod(int(wrong.argmax()), wrong.shape[1])
        raise RestockError(f"the wage at {cell} {why.format(values[cell])}")
