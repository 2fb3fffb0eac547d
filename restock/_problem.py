"""What goes into a solver and what comes out."""

import math
import numbers
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from restock._errors import NoRouteError, RestockError
from restock._wages import EXACT_BELOW, MAX_CELLS, Grid, to_grid

Cell: TypeAlias = tuple[int, int]

STORAGE: Cell = (0, 0)


@dataclass(frozen=True, init=False, eq=False, repr=False)
class Problem:
    """A grid of wages, a reach and a delivery cell: checked once, then immutable.

    Parameters
    ----------
    wages : two-dimensional array-like
        Numbers from 0 up, which are copied. `inf` or a masked cell is blocked: nobody can
        stand there. The wage at the storage, (0, 0), is never paid.
    reach : int
        The most that one move may change the row, and the column, by.
    delivery : (row, column), optional
        Where the item arrives. The default is the far corner.
    max_cells : int, optional
        The largest grid to accept.

    Raises
    ------
    RestockError
        If a value is wrong. The message names the cell or the argument.

    Examples
    --------
    >>> Problem([[0, 1, 5, 1, 4]], reach=2)
    Problem(<1 x 5 wages>, reach=2, delivery=(0, 4))
    """

    reach: int
    delivery: Cell
    _grid: Grid
    _integer: bool

    def __init__(
        self,
        wages: "ArrayLike",  # quoted, or help() spells the alias out
        reach: int,
        delivery: Iterable[int] | None = None,
        *,
        max_cells: int = MAX_CELLS,
    ) -> None:
        grid, integer = to_grid(wages, to_integer(max_cells, "max_cells"))
        rows, cols = grid.shape
        delivery = (rows - 1, cols - 1) if delivery is None else delivery
        vars(self).update(
            reach=check_reach(reach),
            delivery=check_cell(delivery, (rows, cols), "the delivery cell"),
            _grid=grid,
            _integer=integer,
        )

    @property
    def shape(self) -> tuple[int, int]:
        """The number of rows and of columns."""
        rows, cols = self._grid.shape
        return rows, cols

    @cached_property
    def wages(self) -> NDArray[Any]:
        """Read-only: int64 for integer wages with no cell blocked, otherwise float64."""
        plain = self._integer and self._grid.max() < np.inf
        wages = self._grid.astype(np.int64) if plain else self._grid
        wages.flags.writeable = False
        return wages.view()  # a view of a read-only array can't be made writeable

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Problem):
            return NotImplemented
        same_task = (self.reach, self.delivery) == (other.reach, other.delivery)
        return same_task and np.array_equal(self._grid, other._grid)

    def __hash__(self) -> int:
        return hash((self.shape, self.reach, self.delivery, float(self._grid.sum())))

    def __repr__(self) -> str:
        rows, cols = self.shape
        return f"Problem(<{rows} x {cols} wages>, reach={self.reach}, delivery={self.delivery})"

    def __reduce__(self) -> tuple[Any, ...]:
        # Pickles hold only the public arguments, so they outlive changes to the fields.
        wages = with_integer_type(self._grid) if self._integer else self._grid
        return partial(Problem, max_cells=self._grid.size), (wages, self.reach, self.delivery)


@dataclass(frozen=True, repr=False)
class Solution:
    """The least cost, and one route that has it, from the delivery cell to the storage.

    The cost is an `int` for integer wages and a `float` otherwise.
    """

    cost: int | float
    route: tuple[Cell, ...]

    def __repr__(self) -> str:
        cells = [str(cell) for cell in self.route]
        if len(cells) > 6:
            cells[2:-2] = [f"<{len(cells) - 4} more>"]
        return f"Solution(cost={self.cost}, route=({', '.join(cells)}{',' * (len(cells) == 1)}))"


class Task(NamedTuple):
    """A problem as the rest of the package needs it. No other module reads its private fields."""

    wages: Grid  # read-only, C-ordered float64, with inf where blocked
    reach: int  # cut down to what the grid can use, so that it fits a C integer
    integer: bool  # whether the wages were given as integers


def unpack(problem: Problem) -> Task:
    check_problem(problem)
    return Task(problem._grid, min(problem.reach, max(problem.shape)), problem._integer)


def count_cells(problems: Iterable[Problem]) -> int:
    return sum(math.prod(problem.shape) for problem in problems)


def with_integer_type(grid: Grid) -> NDArray[np.int64]:
    """Return whole wages as int64, masked where they are blocked."""
    blocked = np.isinf(grid)
    if blocked.any():
        return np.ma.array(np.where(blocked, 0, grid).astype(np.int64), mask=blocked)
    return grid.astype(np.int64)


def to_integer(value: Any, name: str) -> int:
    whole = isinstance(value, numbers.Integral) or (
        isinstance(value, float | np.floating) and float(value).is_integer()
    )
    if not whole or isinstance(value, bool):
        raise RestockError(f"{name} must be a whole number, got {value!r}")
    return int(value)


def check_reach(value: object) -> int:
    reach = to_integer(value, "reach")
    if reach < 1:
        raise RestockError(f"reach must be at least 1, got {reach}")
    return reach


def check_cell(value: Any, shape: tuple[int, int], name: str) -> Cell:
    try:
        row, col = None if isinstance(value, set | frozenset | dict | bytes) else value  # type: ignore[misc]
    except (TypeError, ValueError):
        raise RestockError(f"{name} must be a pair (row, column), got {value!r}") from None
    row, col = to_integer(row, f"the row of {name}"), to_integer(col, f"the column of {name}")
    if not (0 <= row < shape[0] and 0 <= col < shape[1]):
        raise RestockError(
            f"{name} {row, col} is outside the {shape[0]} x {shape[1]} grid: "
            "indices start at 0 and are never negative"
        )
    return row, col


def check_problem(problem: object) -> None:
    if not isinstance(problem, Problem):
        raise RestockError(f"expected a restock.Problem, got {type(problem).__name__}")


def exact_cost(problem: Problem, cost: float) -> int | float:
    """Give a solver's float64 cost the type of the wages, or say why it is no answer."""
    if math.isinf(cost):
        blocked = math.isinf(problem._grid[problem.delivery])
        why = "it is blocked" if blocked else "blocked cells cut it off from the storage"
        raise NoRouteError(f"no route from the delivery cell {problem.delivery}: {why}")
    if not problem._integer:
        return float(cost)
    if cost >= EXACT_BELOW:
        raise RestockError(
            "the cost is too large to be exact: it is not below 2**53; "
            "give the wages as floats for a rounded answer"
        )
    return int(cost)


def exact_field(problem: Problem, costs: Grid) -> Grid:
    """Return a solver's cost field, unless an integer cost in it may have been rounded."""
    if problem._integer and costs.max() >= EXACT_BELOW:
        exact_cost(problem, costs.max(where=costs < np.inf, initial=0))
    return costs
