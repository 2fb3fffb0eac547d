"""Turn whatever holds the caller's wages into one checked grid."""

import math
import numbers
import reprlib
import sys
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from restock._compact import compact
from restock._errors import RestockError, TooLargeError, advising

Grid: TypeAlias = NDArray[np.float64]
# 16 bits hold most wages, and are a quarter as much to copy and to keep.
Stored: TypeAlias = NDArray[np.uint16] | Grid

MAX_CELLS = 250_000_000
RAISE_MAX_CELLS = "raise it with max_cells or --max-cells"
EXACT_BELOW = 2**53  # float64 holds every integer below this
_LARGEST_TOTAL = 1.7e308  # just under float64's largest, leaving room for rounding

# numpy's letters for kinds of array: bool, signed, unsigned, float and Python objects.
_INTEGER_KINDS = "biu"
_REAL_KINDS = "biufO"
_KIND_NAMES = {"c": "complex values", "U": "text", "S": "text"}


class Wages:
    """A grid of wages that is checked and read-only, so that problems can share it."""

    def __init__(self, wages: object, max_cells: int) -> None:
        self.stored, self.integer = _checked(wages, max_cells)
        self.stored.setflags(write=False)

    @cached_property
    def public(self) -> NDArray[Any]:
        """The array that `Problem.wages` shows: int64 where that can hold the wages, or float64."""
        fits_int64 = self.integer and self.stored.max() < np.inf
        wages = self.stored.astype(np.int64) if fits_int64 else self.stored
        wages.flags.writeable = False
        return wages.view()  # a view of a read-only array can't be made writeable


def check_size(rows: int, cols: int, max_cells: int) -> None:
    if rows * cols > max_cells:
        cause = f"a {rows} x {cols} grid is above the limit of {max_cells:,} cells"
        raise advising(TooLargeError, cause, RAISE_MAX_CELLS)


def check_shape(shape: tuple[int, ...], max_cells: int) -> None:
    if min(shape, default=1) < 1:
        raise RestockError(f"wages must have at least one cell, got an empty grid {shape}")
    if len(shape) != 2:
        raise RestockError(f"wages must have two dimensions, got shape {shape}")
    check_size(shape[0], shape[1], max_cells)


def _checked(wages: object, max_cells: int) -> tuple[Stored, bool]:
    """Return a new grid, inf where blocked, and whether the wages are integers."""
    if type(wages) is np.ndarray:  # the usual case, which needs no conversion
        values, blocked = wages, None
    else:
        values, blocked = _to_array(wages, max_cells)
    if values.ndim == 0:
        raise RestockError(f"wages must have two dimensions, got {type(wages).__name__}")
    check_shape(values.shape, max_cells)
    kind = values.dtype.kind
    if kind not in _REAL_KINDS:
        raise RestockError(f"wages must be real numbers, got {_KIND_NAMES.get(kind, values.dtype)}")

    if blocked is not None:
        values = np.where(blocked, np.zeros((), values.dtype), values)  # a mask may hide anything
    if kind == "f":
        values = _restore_integers(wages, values)
    if blocked is None and values.dtype.kind in _INTEGER_KINDS:
        small = compact(values)
        if small is not None:
            return small, True
    return _to_float64(values, blocked)


def _restore_integers(wages: object, values: NDArray[Any]) -> NDArray[Any]:
    """Undo numpy's conversion to floats, where it changed the wages' type or may have rounded.

    numpy makes floats of a list or a frame that mixes integers with floats, or signed integers
    with unsigned ones.
    """
    is_list = isinstance(wages, list | tuple)
    is_frame = hasattr(wages, "columns")
    if not (is_list or is_frame):
        return values
    is_wide = values.itemsize > 4  # no large integer is ever converted to a narrower float
    if is_wide and ((abs(values) >= EXACT_BELOW) & np.isfinite(values)).any():
        originals = np.array(list(_parts(wages)), dtype=object)
        return originals if is_list else originals.T
    if all(map(_is_integer, _parts(wages))):
        return values.astype(np.int64)
    return values


def _to_float64(values: NDArray[Any], blocked: NDArray[np.bool_] | None) -> tuple[Grid, bool]:
    """Check every wage, and return a new float64 grid and whether the wages are integers."""
    if values.dtype.kind == "O":
        grid, integer = _from_objects(values)
    else:
        grid = _from_numbers(values)
        integer = values.dtype.kind in _INTEGER_KINDS
    if not integer:
        _check_total(grid)
    if blocked is not None:
        grid[blocked] = np.inf
    return grid, integer


def _to_array(wages: Any, max_cells: int) -> tuple[NDArray[Any], NDArray[np.bool_] | None]:
    """Return the values and, if there is one, the mask."""
    if _is_sparse(wages):
        raise RestockError(
            f"wages must be dense, got a sparse {type(wages).__name__}; use .toarray(), "
            "in which a cell that is not stored has a wage of 0"
        )
    # A lazy array knows its shape, and must be refused before it is loaded.
    shape = getattr(wages, "shape", ())
    is_known = isinstance(shape, tuple) and all(isinstance(n, int | np.integer) for n in shape)
    if is_known and shape:
        check_shape(tuple(map(int, shape)), max_cells)
    rows = wages if isinstance(wages, list | tuple) else [wages]
    try:
        if any(map(_is_masked, rows)):
            array = np.ma.asarray(wages)
            return np.asarray(array.data), np.ma.getmaskarray(array)
        return np.asarray(wages), None
    except (ValueError, TypeError) as error:
        cause = str(error)
    _refuse_ragged(rows)
    raise RestockError(f"wages must be numbers in two dimensions: {cause}")


def _refuse_ragged(rows: Sequence[Any]) -> None:
    lengths = [len(row) if hasattr(row, "__len__") else "no" for row in rows]
    for index, length in enumerate(lengths):
        if length != lengths[0]:
            raise RestockError(
                f"wages are ragged: row {index} has {length} cells, row 0 has {lengths[0]}"
            )


def _is_sparse(values: object) -> bool:
    sparse = sys.modules.get("scipy.sparse")  # slow to import, and loaded if anyone holds one
    return sparse is not None and bool(sparse.issparse(values))


def _is_masked(values: object) -> bool:
    # Importing numpy.ma is slow, and nobody holds a masked array without it.
    return "numpy.ma" in sys.modules and isinstance(values, np.ma.MaskedArray)


def _parts(wages: Any) -> Iterator[Any]:
    """Yield the rows of a list, or the columns of a frame, each of which still has its own type."""
    if isinstance(wages, list | tuple):
        for row in wages:
            row = row.filled(0) if _is_masked(row) else row
            yield row if isinstance(row, list | tuple) else np.asarray(row)
    elif hasattr(wages, "iloc"):
        yield from (np.asarray(column) for _, column in wages.items())
    else:  # polars names its columns, and pyarrow hands them over
        yield from (np.asarray(wages[c] if isinstance(c, str) else c) for c in wages.columns)


def _is_integer(part: Any) -> bool:
    if isinstance(part, np.ndarray):
        return part.dtype.kind in _INTEGER_KINDS
    return all(isinstance(wage, numbers.Integral) for wage in part)


def _from_numbers(values: NDArray[Any]) -> Grid:
    with np.errstate(over="ignore", invalid="ignore"):
        grid = np.array(values, dtype=np.float64, order="C")
    is_float = values.dtype.kind == "f"
    least = grid.min() if is_float else values.min()
    if not least >= 0:  # unlike `least < 0`, this is true of NaN, which min() passes on
        _refuse(np.isnan(grid), values, "is NaN; use inf for a blocked cell")
        _refuse(grid < 0, values, "is negative: {}")
    has_64_bit_integers = not is_float and values.itemsize > 4
    if has_64_bit_integers and values.max() >= EXACT_BELOW:
        _refuse(grid >= EXACT_BELOW, values, "is too large to be exact: {} is not below 2**53")
    if values.itemsize > 8:  # long double
        _refuse(np.isinf(grid) & np.isfinite(values), values, "is too large for float64: {!s}")
    return grid


def _from_objects(values: NDArray[Any]) -> tuple[Grid, bool]:
    from decimal import Decimal

    grid = np.empty(values.shape)
    integer = True
    for cell, wage in np.ndenumerate(values):
        if not isinstance(wage, numbers.Real | Decimal):
            raise RestockError(f"the wage at {cell} is not a real number: {reprlib.repr(wage)}")
        if not isinstance(wage, numbers.Integral):
            integer = False
        elif abs(int(wage)) >= EXACT_BELOW:
            raise RestockError(f"the wage at {cell} is too large to be exact: not below 2**53")
        try:
            grid[cell] = float(wage)
            # A huge Decimal turns into inf with no error, and would pass for a blocked cell.
            fits = not math.isinf(grid[cell]) or wage == float(wage)
        except (OverflowError, ValueError):
            fits = False
        if not fits:
            raise RestockError(f"the wage at {cell} does not fit in float64")
    return _from_numbers(grid), integer


def _check_total(grid: Grid) -> None:
    """Refuse wages whose sum could overflow.

    A cost that overflowed to inf would pass for a missing route.
    """
    if grid.max() > _LARGEST_TOTAL / grid.size:
        finite = np.isfinite(grid)
        with np.errstate(over="ignore"):
            total = grid.sum(where=finite)
        if total > _LARGEST_TOTAL:
            largest = grid == grid.max(where=finite, initial=0)
            _refuse(largest, grid, "is so large that costs could overflow: {}; use inf to block")


def _refuse(wrong: NDArray[np.bool_], values: NDArray[Any], why: str) -> None:
    """Raise for the first wrong cell, if there is one. Its wage fills the braces in `why`."""
    if wrong.any():
        cell = divmod(int(wrong.argmax()), wrong.shape[1])
        raise RestockError(f"the wage at {cell} {why.format(values[cell])}")
