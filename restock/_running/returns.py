"""Read what a function returned: a cost, a route or a cost field.

Each becomes a cost from the delivery cell, which is all that shrinking and diagnosis speak of.
It is read at once, as the function may use the same object for its next answer.
"""

import math
import numbers
import reprlib
from collections.abc import Callable
from decimal import Decimal
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from restock._errors import RestockError
from restock._methods import Solutions
from restock._methods.route_cost import route_cost
from restock._problem import Cell, Problem, Route, Solution, to_cell, to_scalar
from restock._running.costs import Cost, is_same_cost
from restock._running.verdict import MOST_DIGITS, NO_ANSWER
from restock._wages import EXACT_BELOW, Grid


class Answer(NamedTuple):
    cost: Cost
    broken_rule: str = ""  # of a route
    field: Grid | None = None


NO_ROUTE = Answer(math.inf)


class Malformed(Exception):
    """What the function returned is not of the form that was asked for."""


def to_cost(result: object) -> Cost:
    """Take any real scalar. `inf` says that there is no route."""
    number: Any = to_scalar(result)
    is_number = isinstance(number, numbers.Real | Decimal) and number == number  # NaN is not
    if not is_number:
        raise Malformed(f"expected a number, it returned {reprlib.repr(result)}")
    if not isinstance(number, numbers.Integral):
        number = float(number)
        is_exactly_whole = number.is_integer() and abs(number) < EXACT_BELOW
        return int(number) if is_exactly_whole else number
    if abs(int(number)) >= 10**MOST_DIGITS:
        raise Malformed(f"it returned a number of more than {MOST_DIGITS} digits")
    return int(number)


def _read_cost(problem: Problem, result: object) -> Answer:
    return Answer(to_cost(result))


def _read_route(problem: Problem, result: object) -> Answer:
    if result is None:  # which may be a forgotten `return`
        return Answer(math.inf, "it returned None, which stands for no route")
    route = _to_route(problem, result.route if isinstance(result, Solution) else result)
    try:
        cost = route_cost(problem, route) if route else math.inf
    except RestockError as error:
        return Answer(NO_ANSWER, str(error))
    if isinstance(result, Solution) and not is_same_cost(to_cost(result.cost), cost):
        return Answer(NO_ANSWER, f"it gives the cost {result.cost}, but its route costs {cost}")
    return Answer(cost)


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


def _read_field(problem: Problem, result: Any) -> Answer:
    try:
        values = np.ma.asarray(result.costs if isinstance(result, Solutions) else result)
        # An array of Python objects may hold numbers; one of text or complex values is refused.
        casting: Any = "unsafe" if values.dtype == object else "same_kind"
        field: Grid = np.ma.filled(values.astype(np.float64, casting=casting), math.inf)
    except (TypeError, ValueError, OverflowError):
        raise Malformed(f"expected an array of costs, it returned {reprlib.repr(result)}") from None
    if field.shape != problem.shape:
        raise Malformed(f"expected an array of shape {problem.shape}, got shape {field.shape}")
    cost = field[problem.delivery]
    return Answer(NO_ANSWER if math.isnan(cost) else to_cost(cost), field=field)


# By the value of `returns`.
READERS: dict[str, Callable[[Problem, Any], Answer]] = {
    "cost": _read_cost,
    "route": _read_route,
    "field": _read_field,
}


def check_returns(returns: object, is_command: bool) -> None:
    if returns not in list(READERS):  # unlike a dict, a list can be asked about any value
        raise RestockError(f'returns must be "cost", "route" or "field", got {returns!r}')
    if is_command and returns != "cost":
        raise RestockError(f"a command prints costs, so it takes no returns={returns!r}")
