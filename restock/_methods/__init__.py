"""The table of methods, and the functions that pick one by name."""

from functools import cache
from importlib import import_module
from types import ModuleType
from typing import Literal, SupportsIndex, TypeAlias

from restock._errors import RestockError
from restock._problem import Problem, Solution, Solutions, check_problem, exact_field
from restock._wages import Grid

# A method is a module, imported when first used, with solve(problem) and explore(problem). The
# latter returns every cell's cost, and a function that traces the route from a cell that has one.
# If the module has MAX_MOVES, both also take max_moves.
MODULES = {
    "fast": "restock.fast",
    "naive": "restock.naive",
    "networkx": "restock._methods.digraph",
    "segment-tree": "restock._methods.segment_tree",
    "dijkstra": "restock._methods.dijkstra",
}
METHODS: tuple[str, ...] = tuple(MODULES)
# Editors offer the names. No type can refuse a misspelt literal and still accept a `str` variable.
Method: TypeAlias = Literal["fast", "naive", "networkx", "segment-tree", "dijkstra"] | str
_imported = cache(import_module)


def solve(
    problem: Problem, method: Method = "fast", *, max_moves: SupportsIndex | None = None
) -> Solution:
    """Find a cheapest route from the delivery cell to the storage.

    Parameters
    ----------
    problem : Problem
    method : str
        One of `METHODS`. All give the same cost; among equally cheap routes they may differ.
    max_moves : int, optional
        Replaces the size limit of the methods that build a graph; the others have none.

    Raises
    ------
    NoRouteError
        If blocked cells leave no route.
    TooLargeError
        If the method's graph would be above its limit.
    RestockError
        If an integer cost would not be exact.

    Examples
    --------
    >>> solve(Problem([[0, 1, 5, 1, 4]], reach=2))
    Solution(cost=6, route=((0, 4), (0, 3), (0, 1), (0, 0)))
    """
    module, options = _prepare(problem, method, max_moves)
    solution: Solution = module.solve(problem, **options)
    return solution


def cost_field(
    problem: Problem, method: Method = "fast", *, max_moves: SupportsIndex | None = None
) -> Grid:
    """Return the least cost from every cell as float64, with inf where there is no route.

    The parameters are those of `solve`. The delivery cell plays no part.

    Examples
    --------
    >>> cost_field(Problem([[0, 1, 5, 1, 4]], reach=2))
    array([[0., 1., 5., 2., 6.]])
    """
    module, options = _prepare(problem, method, max_moves)
    return exact_field(problem, module.explore(problem, **options)[0])


def solve_all(
    problem: Problem, method: Method = "fast", *, max_moves: SupportsIndex | None = None
) -> Solutions:
    """Solve once for every delivery cell. The parameters are those of `solve`.

    Examples
    --------
    >>> solutions = solve_all(Problem([[0, 1, 5, 1, 4]], reach=2))
    >>> solutions.costs
    array([[0., 1., 5., 2., 6.]])
    >>> solutions[0, 3]
    Solution(cost=2, route=((0, 3), (0, 1), (0, 0)))
    """
    module, options = _prepare(problem, method, max_moves)
    return Solutions(problem, *module.explore(problem, **options))


def _prepare(
    problem: Problem, method: str, max_moves: SupportsIndex | None
) -> tuple[ModuleType, dict[str, SupportsIndex]]:
    check_problem(problem)
    if method not in METHODS:
        raise RestockError(f"unknown method {method!r}; choose from {', '.join(METHODS)}")
    module = _imported(MODULES[method])
    if max_moves is not None and hasattr(module, "MAX_MOVES"):
        return module, {"max_moves": max_moves}
    return module, {}
