"""What goes into a solver and what comes out."""

import math
import numbers
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple, SupportsIndex, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from restock._errors import NoRouteError, RestockError
from restock._wages import EXACT_BELOW, MAX_CELLS, Grid, Stored, Wages

Cell: TypeAlias = tuple[int, int]
Route: TypeAlias = tuple[Cell, ...]
Trace: TypeAlias = Callable[[int, int], Route]

STORAGE: Cell = (0, 0)
_MOST_CELLS_IN_REPR = 6  # a longer route shows only its ends
_NOT_PAIRS = (set, frozenset, dict, bytes)  # these may unpack into two numbers, but not as meant


@dataclass(frozen=True, init=False, eq=False, repr=False)
class Problem:
    """A grid of wages, a reach and a delivery cell.

    The values are checked once, and the problem can't be changed afterwards. `help(restock)` states
    the rules.

    Parameters
    ----------
    wages : two-dimensional array-like
        The wage of each cell, from 0 up. Nested lists, NumPy arrays of any real type and layout,
        masked arrays, matrices, memory maps, and pandas and polars frames are all accepted. A cell
        that holds `inf`, or is masked, is blocked: the item can't stand there. The wage at the
        storage, (0, 0), is kept, but it is never paid and never blocks.
    reach : int
        The most by which one move may change the row, and the column. It may be any whole number
        from 1 up, even one larger than the grid.
    delivery : (row, column), optional
        The cell where the item starts. The default is the corner farthest from the storage.
    max_cells : int, default 250_000_000
        The largest grid to accept. An array that loads lazily is checked before it is loaded.

    Attributes
    ----------
    wages : numpy.ndarray
    reach : int
    delivery : (int, int)
    shape : (int, int)

    Raises
    ------
    TooLargeError
        If the grid has more than `max_cells` cells.
    RestockError
        If a value is wrong. The message names the cell or the argument. Wages are refused if they
        are NaN, negative, complex or text, if they are integers from 2**53 up, or if they are
        floats whose sum overflows. A grid is refused if it is empty, ragged or not two-dimensional,
        or if it is a SciPy sparse array (use its `toarray()`). The reach can't be a bool, and the
        delivery cell can't have a negative index.

    See Also
    --------
    solve : Find a cheapest route.
    load : Read problems from a file.

    Notes
    -----
    The wages are copied. The copy takes 2 bytes per cell if they are integers below 65,536 and no
    cell is blocked, and otherwise 8.

    Problems compare and hash by value, and can be pickled. `repr` shows only the size of the grid.
    IPython shows the wages too, for grids of up to 400 cells.

    Examples
    --------
    >>> Problem([[0, 1, 5, 1, 4]], reach=2)
    Problem(<1 x 5 wages>, reach=2, delivery=(0, 4))
    """

    reach: int
    delivery: Cell
    _wages: Wages

    def __init__(
        self,
        wages: "ArrayLike",  # quoted, or help() spells the alias out
        reach: SupportsIndex,
        delivery: Iterable[SupportsIndex] | None = None,
        *,
        max_cells: SupportsIndex = MAX_CELLS,
    ) -> None:
        self._set(Wages(wages, to_integer(max_cells, "max_cells")), reach, delivery)

    def _set(self, wages: Wages, reach: object, delivery: object) -> None:
        rows, cols = wages.stored.shape
        if delivery is None:
            delivery = rows - 1, cols - 1
        else:
            delivery = check_cell(delivery, (rows, cols), "the delivery cell")
        # A frozen dataclass refuses plain assignment.
        vars(self).update(reach=check_reach(reach), delivery=delivery, _wages=wages)

    @property
    def shape(self) -> tuple[int, int]:
        """The number of rows and of columns."""
        rows, cols = self._wages.stored.shape
        return rows, cols

    @property
    def wages(self) -> NDArray[Any]:
        """The wages, as a read-only array.

        It is int64 if the wages were given as integers and no cell is blocked. Otherwise it is
        float64, with `inf` in each blocked cell.
        """
        return self._wages.public

    def replace(
        self, *, reach: SupportsIndex | None = None, delivery: Iterable[SupportsIndex] | None = None
    ) -> "Problem":
        """Return the same problem with another reach or another delivery cell.

        Parameters
        ----------
        reach : int, optional
            The new reach. By default it stays as it is.
        delivery : (row, column), optional
            The new delivery cell. By default it stays as it is.

        Returns
        -------
        Problem
            A new problem that shares these wages, so nothing is copied.

        Raises
        ------
        RestockError
            If `Problem` would refuse the new value.

        Examples
        --------
        >>> Problem([[0, 1, 5, 1, 4]], reach=2).replace(delivery=(0, 2))
        Problem(<1 x 5 wages>, reach=2, delivery=(0, 2))
        """
        changed = object.__new__(type(self))
        changed._set(
            self._wages,
            self.reach if reach is None else reach,
            self.delivery if delivery is None else delivery,
        )
        return changed

    __replace__ = replace

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Problem):
            return NotImplemented
        same_task = (self.reach, self.delivery) == (other.reach, other.delivery)
        return same_task and np.array_equal(self._wages.stored, other._wages.stored)

    def __hash__(self) -> int:
        total = self._wages.stored.astype(np.float64, copy=False).sum()  # alike for either type
        return hash((self.shape, self.reach, self.delivery, float(total)))

    def __repr__(self) -> str:
        rows, cols = self.shape
        return f"Problem(<{rows} x {cols} wages>, reach={self.reach}, delivery={self.delivery})"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        from restock._pretty import print_call, wages_lines, wants_numbers

        stored = self._wages.stored
        if wants_numbers(printer, stored.size):
            wages = wages_lines(stored, self._wages.integer)
            print_call(printer, "Problem", wages, f"reach={self.reach}, delivery={self.delivery}")
        else:
            printer.text(repr(self))

    def __reduce__(self) -> tuple[Any, ...]:
        # Pickles hold only the public arguments, so they outlive changes to the fields.
        stored = self._wages.stored
        wages = with_integer_type(stored) if self._wages.integer else stored
        return partial(Problem, max_cells=stored.size), (wages, self.reach, self.delivery)


@dataclass(frozen=True, repr=False)
class Solution:
    """The least cost of a problem, and one route that has that cost.

    Solutions compare and hash by value, and can be pickled.

    Attributes
    ----------
    cost : int or float
        It is an `int` if the wages were given as integers, and otherwise a `float`.
    route : tuple of (row, column)
        The cells that the item stands on, from the delivery cell to the storage.

    See Also
    --------
    solve : Returns a `Solution`.
    """

    cost: int | float
    route: tuple[Cell, ...]

    def __repr__(self) -> str:
        cells = [str(cell) for cell in self.route]
        if len(cells) > _MOST_CELLS_IN_REPR:
            cells[2:-2] = [f"<{len(cells) - 4} more>"]
        route = f"({cells[0]},)" if len(cells) == 1 else f"({', '.join(cells)})"
        return f"Solution(cost={self.cost}, route={route})"


class Task(NamedTuple):
    """A problem as the rest of the package needs it. No other module reads its private fields."""

    wages: Stored  # read-only and C-ordered: uint16, or float64 with inf where blocked
    reach: int  # cut down to what the grid can use, so that it fits a C integer
    integer: bool  # whether the wages were given as integers


def unpack(problem: Problem) -> Task:
    check_problem(problem)
    wages = problem._wages
    return Task(wages.stored, min(problem.reach, max(wages.stored.shape)), wages.integer)


def count_cells(problems: Iterable[Problem]) -> int:
    return sum(math.prod(problem.shape) for problem in problems)


def with_integer_type(grid: Stored) -> NDArray[np.int64]:
    """Return whole wages as int64, masked where they are blocked."""
    blocked = np.isinf(grid)
    if blocked.any():
        return np.ma.array(np.where(blocked, 0, grid).astype(np.int64), mask=blocked)
    return grid.astype(np.int64)


def to_scalar(value: Any) -> Any:
    """Unwrap an array of no dimensions, in which JAX and xarray give a single number."""
    return np.asanyarray(value)[()] if getattr(value, "shape", None) == () else value


def to_integer(value: Any, name: str) -> int:
    number = to_scalar(value)
    if isinstance(number, int | numbers.Integral):  # the abstract test alone is slow
        is_whole = not isinstance(number, bool)
    else:
        is_whole = isinstance(number, float | np.floating) and float(number).is_integer()
    if not is_whole:
        raise RestockError(f"{name} must be a whole number, got {value!r}")
    return int(number)


def check_reach(value: object) -> int:
    reach = to_integer(value, "reach")
    if reach < 1:
        raise RestockError(f"reach must be at least 1, got {reach}")
    return reach


def to_cell(value: Any, name: str) -> Cell:
    if isinstance(value, _NOT_PAIRS):
        raise _not_a_pair(value, name)
    try:
        row, col = value
    except (TypeError, ValueError):
        raise _not_a_pair(value, name) from None
    return to_integer(row, f"the row of {name}"), to_integer(col, f"the column of {name}")


def check_cell(value: Any, shape: tuple[int, int], name: str) -> Cell:
    row, col = to_cell(value, name)
    if not (0 <= row < shape[0] and 0 <= col < shape[1]):
        raise RestockError(
            f"{name} {row, col} is outside the {shape[0]} x {shape[1]} grid: "
            "indices start at 0 and are never negative"
        )
    return row, col


def _not_a_pair(value: object, name: str) -> RestockError:
    return RestockError(f"{name} must be a pair (row, column), got {value!r}")


def check_problem(problem: object) -> None:
    if not isinstance(problem, Problem):
        raise RestockError(f"expected a restock.Problem, got {type(problem).__name__}")


def exact_cost(problem: Problem, cost: float) -> int | float:
    """Give a solver's float64 cost the type of the wages, or say why it is no answer."""
    if math.isinf(cost):
        blocked = math.isinf(problem._wages.stored[problem.delivery])
        why = "it is blocked" if blocked else "blocked cells cut it off from the storage"
        raise NoRouteError(f"no route from the delivery cell {problem.delivery}: {why}")
    if not problem._wages.integer:
        return float(cost)
    _check_exact(cost)
    return int(cost)


def exact_field(problem: Problem, costs: Grid) -> Grid:
    """Return a solver's cost field, unless an integer cost in it may have been rounded."""
    if problem._wages.integer and costs.max() >= EXACT_BELOW:
        _check_exact(costs.max(where=costs < np.inf, initial=0))  # inf only means no route
    return costs


def _check_exact(cost: float) -> None:
    if cost >= EXACT_BELOW:
        raise RestockError(
            "the cost is too large to be exact: it is not below 2**53; "
            "give the wages as floats for a rounded answer"
        )
