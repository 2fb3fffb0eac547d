"""A second reference: the rules in plain Python, solved by networkx.

Time and memory: O(cells * reach**2), with a Python object for each move.
"""

import math
from itertools import product

import networkx as nx
import numpy as np

from restock._messages.progress import report
from restock._methods.graph_size import check_graph_size
from restock._problem import (
    STORAGE,
    Cell,
    Problem,
    Route,
    Solution,
    Trace,
    exact_cost,
    unpack,
)
from restock._wages import Grid

MAX_MOVES = 1_000_000


def move_graph(problem: Problem, max_moves: int) -> "nx.DiGraph[Cell]":
    check_graph_size(problem, max_moves)
    task = unpack(problem)
    height, width = problem.shape
    wages = task.wages.tolist()
    # File formats such as GEXF give an attribute one type, and a blocked cell's inf is a float.
    weight_type = int if task.integer else float
    wage_type = weight_type if np.isfinite(task.wages).all() else float
    graph: nx.DiGraph[Cell] = nx.DiGraph()
    cells = list(product(range(height), range(width)))
    # All nodes come before any edge, so that their order is that of `naive.move_graph`.
    graph.add_nodes_from(((r, c), {"wage": wage_type(wages[r][c])}) for r, c in cells)
    for r, c in cells:
        report("listing moves", (r * width + c) / (height * width))
        wage = wages[r][c]
        if wage == math.inf:
            continue
        for y, x in product(_within(r, task.reach, height), _within(c, task.reach, width)):
            is_closer = y**2 + x**2 < r**2 + c**2
            is_usable = wages[y][x] != math.inf or (y, x) == STORAGE
            if is_closer and is_usable:
                graph.add_edge((r, c), (y, x), weight=weight_type(wage))
    return graph


def _within(index: int, reach: int, length: int) -> range:
    """Return the rows, or the columns, that are within reach of this one."""
    return range(max(0, index - reach), min(length, index + reach + 1))


def solve(problem: Problem, *, max_moves: int = MAX_MOVES) -> Solution:
    costs, trace = explore(problem, max_moves=max_moves)
    return Solution(exact_cost(problem, costs[problem.delivery]), trace(*problem.delivery))


def explore(problem: Problem, *, max_moves: int = MAX_MOVES) -> tuple[Grid, Trace]:
    """Return every cell's cost, and a function that traces the route from a cell.

    One search from the storage, against the moves, serves every cell.
    """
    # `move_graph` checks this too, but its refusal can't advise another method.
    check_graph_size(problem, max_moves, method="networkx")
    backwards = move_graph(problem, max_moves).reverse(copy=False)
    next_cells, costs = nx.dijkstra_predecessor_and_distance(backwards, STORAGE)
    field = np.full(problem.shape, np.inf)
    for cell, cost in costs.items():
        field[cell] = cost

    def trace(r: int, c: int) -> Route:
        route = [(r, c)]
        while route[-1] != STORAGE:
            route.append(next_cells[route[-1]][0])
        return tuple(route)

    return field, trace
