"""The least costs that a solver is held to, and when an answer counts as equal to one."""

import math
from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar

import numpy as np

from restock._errors import NoRouteError, RestockError
from restock._messages.progress import listening
from restock._methods import cost_field, solve
from restock._problem import Cell, Problem, Route, Solution, unpack
from restock._wages import Grid

Cost: TypeAlias = int | float  # inf if there is no route
_Costs = TypeVar("_Costs", Cost, Grid)

# Relative. Fractions round differently when they are added in another order.
_ROUNDING_ERROR = 1e-9


class MethodsDisagree(RestockError):
    """The error for two of our own methods that give different costs.

    There is then no cost to compare a solver's with.
    """


def least_cost(problem: Problem, method: str = "fast") -> Cost:
    """Return the least cost, or `inf` if there is no route."""
    return _solve(problem, method).cost


def cheapest_route(problem: Problem) -> Route:
    """Return a cheapest route, or an empty one if there is none."""
    return _solve(problem, "fast").route


def agreed_cost(problem: Problem) -> Cost:
    """Return the least cost, on which two independent methods must agree."""
    return _agreed(least_cost, problem)


def is_same_cost(got: Cost | None, expected: Cost) -> bool:
    """Say whether a solver's cost, if it gave one, is right.

    A cost from whole wages must be exact. One from fractions may be rounded differently.
    """
    if got is None:
        return False
    return got == expected if isinstance(expected, int) else bool(is_close(got, expected))


def is_close(got: Any, expected: Any, error: float = _ROUNDING_ERROR) -> Any:
    """Say whether `got` is within a relative error of `expected`, for numbers or for arrays.

    It does no arithmetic on `got`, which may be too large for a float.
    """
    return (expected * (1 - error) <= got) & (got <= expected * (1 + error))


def closest_wrong_cell(problem: Problem, field: Grid) -> Cell | None:
    """Return the wrong cell that is closest to the storage, or None if the field is right.

    Every cell that it can move to is right, so the mistake was made there.
    """
    expected = _field(problem, "fast")
    is_right = field == expected if unpack(problem).integer else is_close(field, expected)
    if is_right.all():
        return None
    _agreed(_field, problem)  # raises if the fault is ours
    rows, cols = np.nonzero(~is_right)
    closest = np.argmin(rows**2 + cols**2)
    return int(rows[closest]), int(cols[closest])


def _solve(problem: Problem, method: str) -> Solution:
    try:
        with listening(None):  # the progress shown stays that of the check
            return solve(problem, method)
    except NoRouteError:
        return Solution(math.inf, ())


def _field(problem: Problem, method: str) -> Grid:
    with listening(None):
        return cost_field(problem, method)


def _agreed(compute: Callable[[Problem, str], _Costs], problem: Problem) -> _Costs:
    """Compute costs with two independent methods, and return them if they are the same.

    No solver is blamed until they are.
    """
    first, second = (compute(problem, method) for method in ("fast", "segment-tree"))
    if not np.array_equal(first, second):
        raise MethodsDisagree(
            f"our own methods disagree on {problem!r}: fast gives {first} and segment-tree "
            f"{second}. That is a fault in restock, not in your solver; please report it with "
            "the command that you ran"
        )
    return first
