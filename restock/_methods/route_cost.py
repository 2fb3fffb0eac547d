"""Hold a route to the rules, whoever found it."""

import math
from collections.abc import Iterable
from typing import SupportsIndex

from restock._errors import RestockError
from restock._problem import STORAGE, Problem, check_cell, exact_cost, unpack


def route_cost(problem: Problem, route: Iterable[Iterable[SupportsIndex]]) -> int | float:
    """Check that a route obeys the rules, and add up its cost.

    Parameters
    ----------
    problem : Problem
        The wages, the reach and the delivery cell.
    route : iterable of (row, column)
        The cells that the item stands on, from the delivery cell to the storage. The route need
        not be a cheapest one.

    Returns
    -------
    int or float
        The sum of the wages on the route, without that of the storage. It is an `int` if the wages
        were given as integers.

    Raises
    ------
    RestockError
        If the route starts or ends at the wrong cell, or if a move is illegal. The message names
        the first illegal move, counting from 1.

    See Also
    --------
    solve : Find a cheapest route.

    Notes
    -----
    The time and the memory grow with the length of the route, and not with the size of the grid.

    Examples
    --------
    >>> problem = Problem([[0, 1, 5, 1, 4]], reach=2)
    >>> route_cost(problem, [(0, 4), (0, 2), (0, 0)])
    9
    """
    grid = unpack(problem).wages
    if not isinstance(route, Iterable):
        raise RestockError(f"a route is a sequence of cells, got {type(route).__name__}")
    cells = (
        check_cell(cell, problem.shape, f"the end of move {move}" if move else "the route's start")
        for move, cell in enumerate(route)
    )
    last = next(cells, None)
    if last != problem.delivery:
        got = f"starts at {last}" if last else "is empty"
        raise RestockError(f"the route {got}; it must start at the delivery {problem.delivery}")
    if last != STORAGE and grid[last] == math.inf:
        raise RestockError(f"the route starts on a blocked cell, {last}")

    wages = []
    for move, cell in enumerate(cells, 1):
        r, c = last
        y, x = cell
        name = f"move {move}, from {last} to {cell},"
        if max(abs(y - r), abs(x - c)) > problem.reach:
            raise RestockError(f"{name} is longer than the reach, {problem.reach}")
        if y * y + x * x >= r * r + c * c:
            raise RestockError(f"{name} does not end strictly closer to the storage")
        if cell != STORAGE and grid[cell] == math.inf:
            raise RestockError(f"{name} ends on a blocked cell")
        wages.append(float(grid[last]))
        last = cell
    if last != STORAGE:
        raise RestockError(f"the route ends at {last}; it must end at the storage {STORAGE}")

    cost = 0.0
    for wage in reversed(wages):  # the solvers' order, so that fractions round the same way
        cost += wage
    return exact_cost(problem, cost)
