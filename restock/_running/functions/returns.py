"""Read what a function returned: a cost, a route or a cost field.

Each form is read in two steps. `compute` runs on the clock, because a result may be lazy: a
generator does its work as it is read, and so does an array of JAX or dask. It converts only what
may be lazy, as the function must not be charged for our own work. `read` then converts the rest and
checks it, off the clock. Either step may raise `Malformed`.

Every form also gives the cost from the delivery cell, so that later code need not know the form.
"""

import math
import numbers
import reprlib
from collections import deque
from collections.abc import Callable, Iterator
from decimal import Decimal
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from restock._errors import RestockError
from restock._methods import Solutions
from restock._methods.route_cost import route_cost
from restock._problem import Cell, Problem, Route, Solution, to_cell
from restock._running.costs import Cost, is_same_cost
from restock._running.verdict import MOST_DIGITS, Answer
from restock._wages import EXACT_BELOW, Grid

__tracebackhide__ = True  # as in stopwatch.py

_PLAIN_NUMBERS = int, float, np.generic
_SEQUENCES = list, tuple, deque
_COMPUTED = *_SEQUENCES, np.ndarray


class Malformed(Exception):
    """The error for a result that is not of the form that was asked for."""


def _is_computed(result: Any) -> bool:
    """Say whether a route or a field has no lazy work left.

    The first cell or row of a sequence stands for them all. To look at each could take longer than
    the function did.
    """
    if isinstance(result, _SEQUENCES):
        return not result or isinstance(result[0], _COMPUTED)
    return isinstance(result, np.ndarray)


def _compute_array(value: Any) -> Any:
    """Compute an array of any library. Anything else stays as it is."""
    return np.asanyarray(value) if hasattr(value, "__array__") else value


def _compute_cost(problem: Problem, result: object) -> object:
    if isinstance(result, _PLAIN_NUMBERS):
        return result
    value = _compute_array(result)
    if isinstance(value, np.ndarray) and value.size == 1:
        value = value.flat[0]
    if isinstance(value, numbers.Integral):
        return int(value)
    return float(value) if isinstance(value, numbers.Real | Decimal) else value


def _to_cost(number: Any) -> Cost:
    """Return a computed number as a cost, or raise `Malformed`. `inf` stands for no route."""
    is_number = isinstance(number, numbers.Real) and number == number  # NaN is not
    if not is_number:
        raise Malformed(f"expected a number, it returned {reprlib.repr(number)}")
    if not isinstance(number, numbers.Integral):
        number = float(number)
        is_exactly_whole = number.is_integer() and abs(number) < EXACT_BELOW
        return int(number) if is_exactly_whole else number
    if abs(int(number)) >= 10**MOST_DIGITS:
        raise Malformed(f"it returned a number of more than {MOST_DIGITS} digits")
    return int(number)


def _read_cost(problem: Problem, result: object) -> Answer:
    return Answer(_to_cost(result))


def _compute_route(problem: Problem, result: object) -> object:
    if isinstance(result, Solution):
        cost: Any = _compute_cost(problem, result.cost)
        return Solution(cost, _compute_cells(problem, result.route))
    return _compute_cells(problem, result)


def _compute_cells(problem: Problem, cells: Any) -> Any:
    cells = _compute_array(cells)
    if _is_computed(cells):
        return cells
    try:
        iterator = iter(cells)
    except TypeError:
        return cells  # such as None, which `read` deals with
    return list(map(_compute_cell, _cut_off(problem, iterator)))


def _compute_cell(cell: Any) -> object:
    """Return the cell's present value. A generator may change one object, and yield it again."""
    if isinstance(cell, tuple):
        return cell
    return cell.copy() if isinstance(cell, list | np.ndarray) else _to_cell(cell)


def _cut_off(problem: Problem, cells: Iterator[object]) -> Iterator[object]:
    """Take at most one more cell than the grid has, as the iterator may be endless.

    No legal route is that long.
    """
    return islice(cells, math.prod(problem.shape) + 1)


def _read_route(problem: Problem, result: object) -> Answer:
    if result is None:  # which may be a forgotten `return`
        return Answer(math.inf, "it returned None, which stands for no route")
    route = _to_route(problem, result.route if isinstance(result, Solution) else result)
    try:
        cost = route_cost(problem, route) if route else math.inf
    except RestockError as error:
        return Answer(None, str(error))
    if isinstance(result, Solution) and not is_same_cost(_to_cost(result.cost), cost):
        return Answer(None, f"it gives the cost {result.cost}, but its route costs {cost}")
    return Answer(cost, route=route)


def _to_route(problem: Problem, cells: Any) -> Route:
    try:
        iterator = iter(cells)
    except TypeError:
        raise Malformed(f"expected a route, it returned {reprlib.repr(cells)}") from None
    return tuple(map(_to_cell, _cut_off(problem, iterator)))


def _to_cell(cell: object) -> Cell:
    try:
        return to_cell(cell, "a cell of a route")
    except RestockError as error:
        raise Malformed(str(error)) from None


def _compute_field(problem: Problem, result: object) -> object:
    if isinstance(result, Solutions):
        return result.costs
    if isinstance(result, _SEQUENCES) and not _is_computed(result):
        return [_compute_array(row) for row in result]
    return _compute_array(result)


def _read_field(problem: Problem, result: Any) -> Answer:
    try:
        values = np.ma.asarray(result)
        # An array of Python objects may hold numbers; one of text or complex values is refused.
        casting: Any = "unsafe" if values.dtype == object else "same_kind"
        field: Grid = np.ma.filled(values.astype(np.float64, casting=casting), math.inf)
    except (TypeError, ValueError, OverflowError):
        raise Malformed(f"expected an array of costs, it returned {reprlib.repr(result)}") from None
    if field.shape != problem.shape:
        raise Malformed(f"expected an array of shape {problem.shape}, got shape {field.shape}")
    cost = field[problem.delivery]
    return Answer(None if math.isnan(cost) else _to_cost(cost), field=field)


class Form(NamedTuple):
    """The two steps for one form of result."""

    compute: Callable[[Problem, Any], object]
    read: Callable[[Problem, Any], Answer]


# By the value of `returns`.
FORMS = {
    "cost": Form(_compute_cost, _read_cost),
    "route": Form(_compute_route, _read_route),
    "field": Form(_compute_field, _read_field),
}
