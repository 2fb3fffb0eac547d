"""Read what a function returned: a cost, a route or a cost field.

Each form is read in two steps. `to_plain` runs on the clock, because a result may be lazy: a
generator does its work as it is read, and so does an array of JAX or dask. It must cost next to
nothing if the result is plain already. `read` then checks the form and the rules, off the clock,
and gives a cost from the delivery cell, which is all that shrinking and diagnosis speak of.
"""

import math
import numbers
import reprlib
from collections.abc import Callable
from decimal import Decimal
from itertools import chain, islice
from typing import Any, NamedTuple

import numpy as np

from restock._errors import RestockError
from restock._methods import Solutions
from restock._methods.route_cost import route_cost
from restock._problem import Cell, Problem, Route, Solution, to_cell
from restock._running.costs import Cost, is_same_cost
from restock._running.verdict import MOST_DIGITS, NO_ANSWER, Answer
from restock._wages import EXACT_BELOW, Grid

__tracebackhide__ = True  # as in clock.py

_PLAIN_NUMBERS = int, float, np.generic
_PLAIN_SEQUENCES = {list, tuple}


class Malformed(Exception):
    """What the function returned is not of the form that was asked for."""


def _plain_array(value: Any) -> Any:
    """Compute an array of any library. Anything else stays as it is."""
    return np.asanyarray(value) if hasattr(value, "__array__") else value


def _plain_cost(problem: Problem, result: object) -> object:
    if isinstance(result, _PLAIN_NUMBERS):
        return result
    value = _plain_array(result)
    if isinstance(value, np.ndarray) and value.size == 1:
        value = value.flat[0]
    if isinstance(value, numbers.Integral):
        return int(value)
    return float(value) if isinstance(value, numbers.Real | Decimal) else value


def _to_cost(number: Any) -> Cost:
    """Take a plain number. `inf` says that there is no route."""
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


def _plain_route(problem: Problem, result: object) -> object:
    if isinstance(result, Solution):
        cost: Any = _plain_cost(problem, result.cost)
        return Solution(cost, _plain_cells(problem, result.route))
    return _plain_cells(problem, result)


def _plain_cells(problem: Problem, cells: Any) -> Any:
    cells = _plain_array(cells)
    if isinstance(cells, np.ndarray) or _holds_only_plain_cells(cells):
        return cells
    try:
        iterator = iter(cells)
    except TypeError:
        return cells  # such as None, which `read` deals with
    return _to_route(problem, iterator)


def _holds_only_plain_cells(cells: Any) -> bool:
    """It goes by sets of types, as a loop over the cells would take several times as long."""
    if type(cells) not in _PLAIN_SEQUENCES:
        return False
    cell_types = set(map(type, cells))
    if not cell_types.issubset(_PLAIN_SEQUENCES):
        return False
    coordinate_types = set(map(type, chain.from_iterable(cells)))
    return all(issubclass(kind, _PLAIN_NUMBERS) for kind in coordinate_types)


def _read_route(problem: Problem, result: object) -> Answer:
    if result is None:  # which may be a forgotten `return`
        return Answer(math.inf, "it returned None, which stands for no route")
    route = _to_route(problem, result.route if isinstance(result, Solution) else result)
    try:
        cost = route_cost(problem, route) if route else math.inf
    except RestockError as error:
        return Answer(NO_ANSWER, str(error))
    if isinstance(result, Solution) and not is_same_cost(_to_cost(result.cost), cost):
        return Answer(NO_ANSWER, f"it gives the cost {result.cost}, but its route costs {cost}")
    return Answer(cost, route=route)


def _to_route(problem: Problem, cells: Any) -> Route:
    try:
        iterator = iter(cells)
    except TypeError:
        raise Malformed(f"expected a route, it returned {reprlib.repr(cells)}") from None
    # An iterator may be endless. By this length, a route has broken a rule.
    longest = math.prod(problem.shape) + 1
    return tuple(map(_to_cell, islice(iterator, longest)))


def _to_cell(cell: object) -> Cell:
    try:
        return to_cell(cell, "a cell of a route")
    except RestockError as error:
        raise Malformed(str(error)) from None


def _plain_field(problem: Problem, result: object) -> object:
    if isinstance(result, Solutions):
        return result.costs
    if isinstance(result, list | tuple):
        return [np.asanyarray(row) for row in result]  # rows of unequal length are no crash
    return _plain_array(result)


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
    return Answer(NO_ANSWER if math.isnan(cost) else _to_cost(cost), field=field)


class Form(NamedTuple):
    to_plain: Callable[[Problem, Any], object]
    read: Callable[[Problem, Any], Answer]


# By the value of `returns`.
FORMS = {
    "cost": Form(_plain_cost, _read_cost),
    "route": Form(_plain_route, _read_route),
    "field": Form(_plain_field, _read_field),
}
