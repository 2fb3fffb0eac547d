"""The table of methods, the functions that pick one by name, and what `solve_all` returns."""

import sys
from collections.abc import Iterable
from functools import cache, cached_property
from importlib import import_module
from types import ModuleType
from typing import Any, Literal, SupportsIndex, TypeAlias

import numpy as np
from numpy.typing import NDArray

from restock._errors import RestockError
from restock._problem import (
    Problem,
    Route,
    Solution,
    Trace,
    check_cell,
    check_problem,
    exact_cost,
    exact_field,
    unpack,
)
from restock._wages import Grid

# A method is a module, imported when first used. docs/development.md says what it must have.
MODULES = {
    "fast": "restock.fast",
    "naive": "restock.naive",
    "networkx": "restock._methods.digraph",
    "segment-tree": "restock._methods.segment_tree",
    "dijkstra": "restock._methods.dijkstra",
    "window-min": "restock._methods.window_min",
}
METHODS: tuple[str, ...] = tuple(MODULES)
# Editors offer the names. No type can refuse a misspelt literal and still accept a `str` variable.
Method: TypeAlias = (
    Literal["fast", "naive", "networkx", "segment-tree", "dijkstra", "window-min"] | str
)
_imported = cache(import_module)


def solve(
    problem: Problem, method: Method = "fast", *, max_moves: SupportsIndex | None = None
) -> Solution:
    """Find a cheapest route from the delivery cell to the storage.

    Parameters
    ----------
    problem : Problem
        The wages, the reach and the delivery cell.
    method : str, default "fast"
        The algorithm to use. All of them give the same cost, but they may choose different routes
        among equally cheap ones.

        - "fast" starts with a short search, and turns to "window-min" if that goes badly.
        - "window-min" is dynamic programming with sliding minima.
        - "segment-tree" is dynamic programming with a two-dimensional segment tree.
        - "dijkstra" is Dijkstra's search, without building a graph.
        - "naive" builds the graph of all moves, and solves it with SciPy.
        - "networkx" builds that graph too, and solves it with NetworkX.
    max_moves : int, optional
        The largest graph to build. The default is 20,000,000 moves for "naive", and 1,000,000 for
        "networkx". The other methods build no graph, and ignore it.

    Returns
    -------
    Solution
        The least cost, and one route that has it.

    Raises
    ------
    NoRouteError
        If blocked cells leave no route.
    TooLargeError
        If the method's graph would have more than `max_moves` moves.
    RestockError
        If an argument is wrong, or if an integer cost is 2**53 or more, and so would not be exact.

    See Also
    --------
    cost_field : The least cost from every cell.
    solve_all : The cost and a route from every cell.
    compare : Time the methods on your own problems.

    Notes
    -----
    The default method takes a constant time for most cells, whatever the reach, and at worst
    O(sqrt(reach)). On a large grid it needs about 10 to 25 bytes per cell. The methods that build a
    graph need O(reach**2) time and memory for each cell.

    No state is kept between calls. When they are compiled, the methods that build no graph release
    the GIL, so threads can solve in parallel.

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
    """Find the least cost from every cell to the storage.

    Parameters
    ----------
    problem : Problem
        The wages and the reach. Its delivery cell plays no part.
    method : str, default "fast"
        The algorithm to use, as for `solve`.
    max_moves : int, optional
        The largest graph to build, as for `solve`.

    Returns
    -------
    numpy.ndarray
        A new float64 array with the shape of the grid. It holds `inf` where there is no route.

    Raises
    ------
    TooLargeError
        If the method's graph would have more than `max_moves` moves.
    RestockError
        If an argument is wrong, or if an integer cost is 2**53 or more, and so would not be exact.

    See Also
    --------
    solve_all : The same costs, and the routes too.

    Notes
    -----
    The default method takes a constant time for most cells, whatever the reach. The result takes
    8 bytes per cell. At a reach of half the grid's side, the work takes up to 16 more.

    Examples
    --------
    >>> cost_field(Problem([[0, 1, 5, 1, 4]], reach=2))
    array([[0., 1., 5., 2., 6.]])
    """
    module, options = _prepare(problem, method, max_moves)
    return exact_field(problem, module.explore(problem, **options)[0])


class Solutions:
    """The costs and the routes from every cell of a grid, as `solve_all` returns them.

    `solutions[r, c]` is the `Solution` for the delivery cell (r, c). It raises `NoRouteError` if
    that cell has no route.

    Parameters
    ----------
    problem : Problem
        The problem that was solved. You need these parameters only to wrap results of your own.
    costs : numpy.ndarray
        The least cost from every cell, as float64. The array is made read-only.
    trace : callable or str
        A function from a row and a column to the route from there, or the name of the method that
        is to find the routes.

    See Also
    --------
    solve_all : Returns `Solutions`.

    Notes
    -----
    `Solutions` can be pickled and copied, so a process pool can return them. A copy holds the
    problem, the costs and the name of the method. The first `solutions[r, c]` on a copy runs the
    method again, which gives the same routes as before. `costs` and `next_cells` don't need that.

    IPython shows the costs, for grids of up to 400 cells.
    """

    __iter__ = None  # or Python would iterate by indexing with 0, 1, 2

    def __init__(self, problem: Problem, costs: Grid, trace: Trace | str) -> None:
        self._problem = problem
        self._costs = exact_field(problem, costs)
        self._trace = _MethodTrace(problem, trace) if isinstance(trace, str) else trace
        costs.flags.writeable = False  # routes are traced through them

    @property
    def costs(self) -> Grid:
        """The least cost from every cell, read-only, with inf where there is no route."""
        return self._costs.view()

    @property
    def next_cells(self) -> NDArray[np.int64]:
        """The cell to which each cell moves, as a read-only array of shape (rows, columns, 2).

        `next_cells[r, c]` is the row and the column of the next cell on a cheapest route from
        (r, c). Both are -1 at the storage, and where there is no route. The array is computed
        when you first ask for it. That sorts the cells, and so takes much longer than
        `cost_field`. It takes 16 bytes per cell.

        Among equally cheap moves, the array holds the one to the first cell in row order,
        whichever method found the costs. `solutions[r, c]` may take another of them.

        Examples
        --------
        >>> solutions = solve_all(Problem([[0, 1, 5, 1, 4]], reach=2))
        >>> solutions.next_cells.tolist()
        [[[-1, -1], [0, 0], [0, 0], [0, 1], [0, 3]]]
        """
        return self._next_cells.view()  # a view of a read-only array can't be made writeable

    @cached_property
    def _next_cells(self) -> NDArray[np.int64]:
        from restock._methods.next_cells import find_next_cells  # `fast` imports this package

        next_cells = find_next_cells(self._costs, unpack(self._problem).reach)
        next_cells.flags.writeable = False
        return next_cells

    def __getitem__(self, cell: Iterable[SupportsIndex]) -> Solution:
        cell = check_cell(cell, self._problem.shape, "the delivery cell")
        cost = exact_cost(self._problem.replace(delivery=cell), self._costs[cell])
        return Solution(cost, self._trace(*cell))

    def __repr__(self) -> str:
        rows, cols = self._costs.shape
        return f"Solutions(<{rows} x {cols} costs>, reach={self._problem.reach})"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        from restock._pretty import grid_lines, print_call, wants_numbers

        if wants_numbers(printer, self._costs.size):
            number = int if unpack(self._problem).integer else float
            costs = grid_lines(self._costs, number, infinity="inf")
            print_call(printer, "Solutions", costs, f"reach={self._problem.reach}")
        else:
            printer.text(repr(self))

    def __reduce__(self) -> tuple[Any, ...]:
        # A method traces routes through structures of its own, which may change in any release.
        # So a pickle holds only its name.
        trace = self._trace.method if isinstance(self._trace, _MethodTrace) else self._trace
        return type(self), (self._problem, self._costs, trace)


class _MethodTrace:
    """A callable that returns a method's route from a cell.

    Given no `trace`, it solves the problem again when a route is first asked for.
    """

    def __init__(self, problem: Problem, method: str, trace: Trace | None = None) -> None:
        self.problem = problem
        self.method = method
        self.trace = trace

    def __call__(self, r: int, c: int) -> Route:
        if self.trace is None:
            # The problem has been solved once, so its size was allowed.
            module, options = _prepare(self.problem, self.method, max_moves=sys.maxsize)
            _, self.trace = module.explore(self.problem, **options)
        return self.trace(r, c)


def solve_all(
    problem: Problem, method: Method = "fast", *, max_moves: SupportsIndex | None = None
) -> Solutions:
    """Solve a problem once for every possible delivery cell.

    Parameters
    ----------
    problem : Problem
        The wages and the reach. Its delivery cell plays no part.
    method : str, default "fast"
        The algorithm to use, as for `solve`.
    max_moves : int, optional
        The largest graph to build, as for `solve`.

    Returns
    -------
    Solutions
        Every cell's cost and next move. Index it with a cell to get that cell's `Solution`.

    Raises
    ------
    TooLargeError
        If the method's graph would have more than `max_moves` moves.
    RestockError
        If an argument is wrong, or if an integer cost is 2**53 or more, and so would not be exact.

    See Also
    --------
    solve : One delivery cell, which can be much faster.
    cost_field : The costs alone.

    Notes
    -----
    This takes the same time and memory as `cost_field`. A route is traced only when you ask for it.

    Examples
    --------
    >>> solutions = solve_all(Problem([[0, 1, 5, 1, 4]], reach=2))
    >>> solutions.costs
    array([[0., 1., 5., 2., 6.]])
    >>> solutions[0, 3]
    Solution(cost=2, route=((0, 3), (0, 1), (0, 0)))
    """
    module, options = _prepare(problem, method, max_moves)
    costs, trace = module.explore(problem, **options)
    return Solutions(problem, costs, _MethodTrace(problem, method, trace))


def check_method(method: str) -> None:
    if method not in METHODS:
        raise RestockError(f"unknown method {method!r}; choose from {', '.join(METHODS)}")


def _prepare(
    problem: Problem, method: str, max_moves: SupportsIndex | None
) -> tuple[ModuleType, dict[str, SupportsIndex]]:
    check_problem(problem)
    check_method(method)
    module = _imported(MODULES[method])
    if max_moves is not None and hasattr(module, "MAX_MOVES"):
        return module, {"max_moves": max_moves}
    return module, {}
