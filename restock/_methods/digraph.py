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
    check_graph_size(problem, "networkx", max_moves)
    task = unpack(problem)
    (height, width), reach, wages = problem.shape, problem.reach, task.wages.tolist()
    wages[0][0] = 0
    graph: nx.DiGraph[Cell] = nx.DiGraph()
    for r, c in product(range(height), range(width)):
        report("listing moves", (r * width + c) / (height * width))
        graph.add_node((r, c))
        if wages[r][c] == math.inf:
            continue
        wage = int(wages[r][c]) if task.integer else wages[r][c]
        for y in range(max(0, r - reach), min(height, r + reach + 1)):
            for x in range(max(0, c - reach), min(width, c + reach + 1)):
                if y**2 + x**2 < r**2 + c**2 and wages[y][x] != math.inf:
                    graph.add_edge((r, c), (y, x), weight=wage)
    return graph


def solve(problem: Problem, *, max_moves: int = MAX_MOVES) -> Solution:
    costs, trace = explore(problem, max_moves=max_moves)
    return Solution(exact_cost(problem, costs[problem.delivery]), trace(*problem.delivery))


def explore(problem: Problem, *, max_moves: int = MAX_MOVES) -> tuple[Grid, Trace]:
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
