"""The definition made executable: list every move, and let scipy find the shortest path.

Time and memory: O(cells * reach**2), so it is for small grids.
"""

from itertools import product
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from restock._methods.graph_size import check_graph_size
from restock._problem import (
    STORAGE,
    Problem,
    Route,
    Solution,
    Trace,
    exact_cost,
    exact_field,
    unpack,
)
from restock._wages import Grid

if TYPE_CHECKING:
    from networkx import DiGraph

__all__ = ["MAX_MOVES", "cost_field", "move_graph", "solve", "to_networkx"]
__dir__ = __all__.copy  # what is imported above is not public

MAX_MOVES = 20_000_000


def move_graph(problem: Problem, *, max_moves: int = MAX_MOVES) -> csr_array:
    """Build the graph of all legal moves, as a SciPy sparse matrix.

    Parameters
    ----------
    problem : Problem
        The wages and the reach. Its delivery cell plays no part.
    max_moves : int, default 20_000_000
        The largest graph to build.

    Returns
    -------
    scipy.sparse.csr_array
        In a grid of M columns, the cell (r, c) is the node `r * M + c`. The entry [p, q] is the
        move from p to q. It holds the wage at p, so the length of a path is the cost of its route.

    Raises
    ------
    TooLargeError
        If the graph could have more than `max_moves` moves.

    See Also
    --------
    to_networkx : The same graph for NetworkX.

    Notes
    -----
    The graph has no cycles, as every move leads towards the storage. A search that starts at the
    storage therefore needs the transpose.

    A wage of 0 is stored as an explicit entry. `eliminate_zeros`, or a dense copy, loses that move.

    The time and the memory are O(reach**2) for each cell.

    Examples
    --------
    >>> graph = move_graph(Problem([[0, 0, 7]], reach=1))
    >>> graph.nnz, float(graph[2, 1])
    (2, 7.0)
    """
    check_graph_size(problem, max_moves)
    height, width = problem.shape
    row, col = np.indices(problem.shape, dtype=np.int64)  # the default may have 32 bits
    squared_distance = row**2 + col**2
    node = (row * width + col).astype(np.int32)  # csgraph takes no wider index
    wages = unpack(problem).wages.astype(np.float64, copy=False)
    usable = np.isfinite(wages)
    usable[STORAGE] = True  # whatever its wage

    # Each turn takes one shape of move, and tries it from every cell at once.
    starts, ends = [], []
    for rows, cols in product(_shifts(height, problem.reach), _shifts(width, problem.reach)):
        start = rows.start, cols.start
        end = rows.end, cols.end
        is_closer = squared_distance[end] < squared_distance[start]
        legal = is_closer & usable[start] & usable[end]
        starts.append(node[start][legal])
        ends.append(node[end][legal])
    start_nodes, end_nodes = np.concatenate(starts), np.concatenate(ends)
    paid = wages.ravel()[start_nodes]
    return csr_array((paid, (start_nodes, end_nodes)), shape=(node.size, node.size))


class _Shift(NamedTuple):
    """One change of a row or a column: the indices where it can start, and where it then ends."""

    start: slice
    end: slice


def _shifts(length: int, reach: int) -> list[_Shift]:
    most = min(reach, length - 1)
    shifts = []
    for change in range(-most, most + 1):
        first = max(0, -change)
        stop = length - max(0, change)
        shifts.append(_Shift(slice(first, stop), slice(first + change, stop + change)))
    return shifts


def solve(problem: Problem, *, max_moves: int = MAX_MOVES) -> Solution:
    """Find a cheapest route in the graph of all moves, with SciPy.

    Parameters
    ----------
    problem : Problem
        The wages, the reach and the delivery cell.
    max_moves : int, default 20_000_000
        The largest graph to build.

    Returns
    -------
    Solution
        The least cost, and one route that has it.

    Raises
    ------
    NoRouteError
        If blocked cells leave no route.
    TooLargeError
        If the graph could have more than `max_moves` moves.

    See Also
    --------
    restock.solve : The same for any method, with notes on time and memory.

    Examples
    --------
    >>> solve(Problem([[0, 1, 5, 1, 4]], reach=2))
    Solution(cost=6, route=((0, 4), (0, 3), (0, 1), (0, 0)))
    """
    costs, trace = explore(problem, max_moves=max_moves)
    return Solution(exact_cost(problem, costs[problem.delivery]), trace(*problem.delivery))


def cost_field(problem: Problem, *, max_moves: int = MAX_MOVES) -> Grid:
    """Find the least cost from every cell in the graph of all moves, with SciPy.

    Parameters
    ----------
    problem : Problem
        The wages and the reach. Its delivery cell plays no part.
    max_moves : int, default 20_000_000
        The largest graph to build.

    Returns
    -------
    numpy.ndarray
        A new float64 array with the shape of the grid. It holds `inf` where there is no route.

    Raises
    ------
    TooLargeError
        If the graph could have more than `max_moves` moves.

    See Also
    --------
    restock.cost_field : The same for any method, with notes on time and memory.

    Examples
    --------
    >>> cost_field(Problem([[0, 1, 5, 1, 4]], reach=2))
    array([[0., 1., 5., 2., 6.]])
    """
    return exact_field(problem, explore(problem, max_moves=max_moves)[0])


def explore(problem: Problem, *, max_moves: int = MAX_MOVES) -> tuple[Grid, Trace]:
    """Return every cell's cost, and a function that traces the route from a cell.

    One search from the storage, against the moves, serves every cell.
    """
    # `move_graph` checks this too, but its refusal can't advise another method.
    check_graph_size(problem, max_moves, method="naive")
    backwards = move_graph(problem, max_moves=max_moves).T
    width = problem.shape[1]
    costs, next_nodes = dijkstra(backwards, indices=[0], return_predecessors=True)

    def trace(r: int, c: int) -> Route:
        nodes = [r * width + c]
        while nodes[-1] != 0:
            nodes.append(int(next_nodes[0, nodes[-1]]))
        return tuple(divmod(node, width) for node in nodes)

    return costs[0].reshape(problem.shape), trace


def to_networkx(problem: Problem, *, max_moves: int | None = None) -> "DiGraph[tuple[int, int]]":
    """Build the graph of all legal moves, as a NetworkX graph.

    Parameters
    ----------
    problem : Problem
        The wages and the reach. Its delivery cell plays no part.
    max_moves : int, optional
        The largest graph to build. The default is 1,000,000.

    Returns
    -------
    networkx.DiGraph
        Its nodes are the cells (r, c), row by row, as in `move_graph`. Each edge is a move, and its
        "weight" is the wage of the cell that it leaves. Each node has its "wage". If any cell is
        blocked, these are all floats, with `inf` for a blocked cell.

    Raises
    ------
    TooLargeError
        If the graph could have more than `max_moves` moves.

    See Also
    --------
    move_graph : The same graph as a SciPy matrix, which takes about a tenth of the memory.

    Notes
    -----
    The graph is built from the rules, and shares no code with `move_graph`, so each can check the
    other. The time and the memory are O(reach**2) for each cell.

    Examples
    --------
    >>> list(to_networkx(Problem([[0, 0, 7]], reach=1)).edges(data="weight"))
    [((0, 1), (0, 0), 0), ((0, 2), (0, 1), 7)]
    """
    from restock._methods import digraph

    return digraph.move_graph(problem, digraph.MAX_MOVES if max_moves is None else max_moves)
