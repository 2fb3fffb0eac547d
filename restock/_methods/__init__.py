"""The table of methods, and the functions that pick one by name."""

from importlib import import_module
from types import ModuleType

from restock._errors import RestockError
from restock._problem import Problem, Solution, check_problem
from restock._wages import Grid

# A method is a module with solve(problem) and cost_field(problem), imported when first used.
# If the module has MAX_MOVES, both also take max_moves.
MODULES = {
    "fast": "restock.fast",
    "naive": "restock.naive",
    "networkx": "restock._methods.digraph",
    "segment-tree": "restock._methods.segment_tree",
    "dijkstra": "restock._methods.dijkstra",
}
METHODS: tuple[str, ...] = tuple(MODULES)


def solve(problem: Problem, method: str = "fast", *, max_moves: int | None = None) -> Solution:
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


def cost_field(problem: Problem, method: str = "fast", *, max_moves: int | None = None) -> Grid:
    """Return the least cost from every cell as float64, with inf where there is no route.

    The parameters are those of `solve`. The delivery cell plays no part.

    Examples
    --------
    >>> cost_field(Problem([[0, 1, 5, 1, 4]], reach=2))
    array([[0., 1., 5., 2., 6.]])
    """
    module, options = _prepare(problem, method, max_moves)
    costs: Grid = module.cost_field(problem, **options)
    return costs


def _prepare(
    problem: Problem, method: str, max_moves: int | None
) -> tuple[ModuleType, dict[str, int]]:
    check_problem(problem)
    if method not in METHODS:
        raise RestockError(f"unknown method {method!r}; choose from {', '.join(METHODS)}")
    module = import_module(MODULES[method])
    if max_moves is not None and hasattr(module, "MAX_MOVES"):
        return module, {"max_moves": max_moves}
    return module, {}
