"""The editorial's Dijkstra, outward from the storage, on a graph that is never built.

Every move out of a cell costs that cell's wage, so the first label it gets is final. It then
leaves its row's list, and is never looked at again.

Time: O(reach + log(cells)) for each cell taken from the heap. Memory: up to 36 bytes a cell.
"""

import math
from functools import partial

import numpy as np

from restock._errors import TooLargeError
from restock._messages.progress import report
from restock._methods.kernel import CELLS_PER_REPORT, floats, ints, warn_if_slow
from restock._problem import STORAGE, Problem, Route, Solution, Trace, exact_cost, unpack
from restock._wages import Grid

try:
    import cython
except ImportError:
    from restock._methods import no_cython as cython

_UNLOCKED_ROWS = 5_000_000  # after looking at so many, the interpreter gets a turn, for Ctrl-C
_POP_COST = 20  # a pop takes as long as looking at so many rows
_NO_GOAL = -1
_INF = math.inf


def solve(problem: Problem) -> Solution:
    if problem.delivery == STORAGE:
        return Solution(exact_cost(problem, 0.0), (STORAGE,))
    r, c = problem.delivery
    search = _start(problem, limit=r**2 + c**2)
    cost = search.run(c, r) if _is_tall(problem) else search.run(r, c)
    return Solution(exact_cost(problem, cost), _route(problem, search, r, c))


def explore(problem: Problem) -> tuple[Grid, Trace]:
    height, width = problem.shape
    search = _start(problem, limit=height**2 + width**2)
    search.run(_NO_GOAL, _NO_GOAL)
    costs = search.cost_field()
    return costs.T.copy() if _is_tall(problem) else costs, partial(_route, problem, search)


def _is_tall(problem: Problem) -> bool:
    # The work for a cell grows with the rows, so a tall grid is searched transposed.
    height, width = problem.shape
    return height > width


def _start(problem: Problem, limit: int) -> "_Search":
    task = unpack(problem)
    wages = task.wages.T if _is_tall(problem) else task.wages
    side = math.isqrt(limit) + 1
    wages = wages[:side, :side]
    if wages.shape[1] >= 2**31:
        raise TooLargeError("the dijkstra method needs sides below 2**31; use the fast method")
    warn_if_slow(__file__, wages.size)
    return _Search(wages.astype(np.float64, order="C"), task.reach, limit)


def _route(problem: Problem, search: "_Search", r: int, c: int) -> Route:
    if _is_tall(problem):
        return tuple([(x, y) for y, x in search.route(c, r)])
    return search.route(r, c)


class _Search:
    """A search that labels the cells whose squared distance is below `limit`.

    To label a cell is to turn its wage into its cost. The cell (r, c) has the number r * width + c.
    """

    def __init__(self, wages: Grid, reach: int, limit: int) -> None:
        self.height, self.width = wages.shape
        self.reach = reach
        self.limit = limit
        self.costs = floats(wages)
        self.moves_to = ints(np.empty(wages.shape, dtype=np.longlong))
        # 0 for a cell with no label. Otherwise, how far to the right the next may be that has none.
        # A last column that never gets one ends each row.
        self.skip = ints(np.zeros((self.height, self.width + 1), dtype=np.intc))
        self.heap = _Heap(wages.size)

    def run(self, goal_r: int, goal_c: int) -> float:
        """Return the goal's cost as soon as it is known. With _NO_GOAL, label every cell."""
        rows_a_cell = _POP_COST + min(self.reach, self.height)
        self.heap.push(0.0, 0)
        taken = 0
        while self.heap.size:
            pause = taken + 1 + _UNLOCKED_ROWS // rows_a_cell
            with cython.nogil:
                while self.heap.size and taken < pause:
                    cost = self.heap.costs[0]
                    cell = self.heap.cells[0]
                    self.heap.pop()
                    taken += 1
                    r = cell // self.width
                    c = cell % self.width
                    # Only cells closer than the goal enter the heap, so being in reach is enough.
                    is_in_reach = max(abs(goal_r - r), abs(goal_c - c)) <= self.reach
                    if goal_r != _NO_GOAL and is_in_reach:
                        self.moves_to[goal_r, goal_c] = cell
                        return cost + self.costs[goal_r, goal_c]
                    self._expand(r, c, cost)
            report("solving", taken / (self.height * self.width))
        return _INF

    def cost_field(self) -> Grid:
        costs = np.asarray(self.costs)
        has_no_label = np.asarray(self.skip)[:, : self.width] == 0
        costs[has_no_label] = np.inf
        costs[STORAGE] = 0
        return costs

    def route(self, r: int, c: int) -> Route:
        cells = [(r, c)]
        while r or c:
            cell = self.moves_to[r, c]
            r = cell // self.width
            c = cell % self.width
            cells.append((r, c))
            if len(cells) % CELLS_PER_REPORT == 0:
                report("tracing the route", 1 - (r + c) / sum(cells[0]))
        return tuple(cells)

    def _expand(self, r: int, c: int, cost: float) -> None:
        """Label the cells that can move to (r, c): in each row, from `first` to `last`."""
        here = r * r + c * c
        cell = r * self.width + c
        leftmost = max(0, c - self.reach)
        last = min(self.width - 1, c + self.reach)

        # From this row down, the farther cells start ever more to the left.
        first = c + 1
        for y in range(r, min(self.height, r + self.reach + 1)):
            while first > leftmost and y * y + (first - 1) * (first - 1) > here:
                first -= 1
            self._label(y, first, last, cost, cell)

        # Going up, they start ever more to the right, until none is in reach.
        first = c + 1
        for y in range(r - 1, max(0, r - self.reach) - 1, -1):
            while first <= last and y * y + first * first <= here:
                first += 1
            if first > last:
                break
            self._label(y, first, last, cost, cell)

    def _label(self, y: int, first: int, last: int, cost: float, next_cell: int) -> None:
        x = self._next_without_label(y, first)
        while x <= last and y * y + x * x < self.limit:
            self.skip[y, x] = 1
            self.costs[y, x] += cost
            is_blocked = self.costs[y, x] == _INF
            if not is_blocked:
                self.moves_to[y, x] = next_cell
                self.heap.push(self.costs[y, x], y * self.width + x)
            x = self._next_without_label(y, x)

    def _next_without_label(self, y: int, x: int) -> int:
        while step := self.skip[y, x]:
            step += self.skip[y, x + step]  # join two skips, so that the next walk is half as long
            self.skip[y, x] = step
            x += step
        return x


class _Heap:
    """A binary heap in two arrays, as `heapq` would box each entry. The cheapest is at place 0."""

    def __init__(self, room: int) -> None:
        self.costs = floats(np.empty(room))
        self.cells = ints(np.empty(room, dtype=np.longlong))
        self.size = 0

    def push(self, cost: float, cell: int) -> None:
        self.size += 1
        self._rise(self.size - 1, cost, cell)

    def pop(self) -> None:
        """Remove the cheapest entry.

        The hole is filled with its cheaper child, down to a leaf. The last entry rises from there.
        """
        self.size -= 1
        hole = 0
        while (left := 2 * hole + 1) < self.size:
            right = min(left + 1, self.size - 1)
            child = left + (self.costs[right] < self.costs[left])  # quicker than a branch
            self.costs[hole], self.cells[hole] = self.costs[child], self.cells[child]
            hole = child
        self._rise(hole, self.costs[self.size], self.cells[self.size])

    def _rise(self, hole: int, cost: float, cell: int) -> None:
        parent = (hole - 1) >> 1
        while hole and cost < self.costs[parent]:
            self.costs[hole], self.cells[hole] = self.costs[parent], self.cells[parent]
            hole = parent
            parent = (hole - 1) >> 1
        self.costs[hole], self.cells[hole] = cost, cell
