"""The editorial's Dijkstra, outward from the storage, on a graph that is never built.

Every move out of a cell costs that cell's wage, so the first label it gets is final. It then
leaves its row's list, and is never looked at again.

Time: O(reach + log(cells)) for each cell taken from the heap. Memory: up to 36 bytes a cell.
"""

import math

import numpy as np

from restock._errors import TooLargeError
from restock._messages.progress import report
from restock._methods.kernel import floats, ints, warn_if_slow
from restock._problem import Problem, Route, Solution, Trace, exact_cost, unpack
from restock._wages import Grid

try:
    import cython
except ImportError:
    from restock._methods import no_cython as cython

_INF = math.inf


def solve(problem: Problem) -> Solution:
    r, c = problem.delivery
    search = _Search(problem, r**2 + c**2)
    return Solution(exact_cost(problem, search.run(r, c)), search.route(r, c))


def explore(problem: Problem) -> tuple[Grid, Trace]:
    search = _Search(problem, sum(side**2 for side in problem.shape))
    search.run(-1, -1)
    costs = np.asarray(search.costs)
    costs[np.asarray(search.skip)[:, : costs.shape[1]] == 0] = np.inf  # never reached
    costs[0, 0] = 0
    return costs.T.copy() if search.is_transposed else costs, search.route


class _Search:
    """Labels the cells whose squared distance is below `limit`: their wages turn into costs."""

    def __init__(self, problem: Problem, limit: int) -> None:
        side, task = math.isqrt(limit) + 1, unpack(problem)
        # The work for a cell grows with the rows.
        self.is_transposed = problem.shape[0] > problem.shape[1]
        wages = (task.wages.T if self.is_transposed else task.wages)[:side, :side]
        if wages.shape[1] >= 2**31:
            raise TooLargeError("the dijkstra method needs sides below 2**31; use the fast method")
        warn_if_slow(__file__, wages.size)
        self.height, self.width = wages.shape
        self.reach, self.limit = task.reach, limit
        self.costs = floats(wages.astype(np.float64, order="C"))
        self.source = ints(np.empty(wages.shape, dtype=np.longlong))
        # Each row's list: 0 for a cell still in it, otherwise a step towards the next that is.
        self.skip = ints(np.zeros((self.height, self.width + 1), dtype=np.intc))
        self.heap = _Heap(wages.size)

    def run(self, goal_r: int, goal_c: int) -> float:
        """Return the goal's cost as soon as it is known; a goal of (-1, -1) labels every cell."""
        if self.is_transposed:
            goal_r, goal_c = goal_c, goal_r
        if not (goal_r or goal_c):
            return 0.0
        self.heap.push(0.0, 0)
        taken = 0
        while self.heap.size:
            pause = taken + 1 + 5_000_000 // (20 + min(self.reach, self.height))
            with cython.nogil:
                while self.heap.size and taken < pause:
                    cost, cell = self.heap.costs[0], self.heap.cells[0]
                    self.heap.pop()
                    r, c = cell // self.width, cell % self.width
                    # Only cells closer than the goal enter the heap, so being in reach is enough.
                    if goal_r >= 0 and max(abs(goal_r - r), abs(goal_c - c)) <= self.reach:
                        self.source[goal_r, goal_c] = cell
                        return cost + self.costs[goal_r, goal_c]
                    self._expand(r, c, cost)
                    taken += 1
            report("solving", taken / (self.height * self.width))
        return _INF

    def route(self, r: int, c: int) -> Route:
        cells = [(r, c)]
        if self.is_transposed:
            r, c = c, r
        while r or c:
            r, c = self.source[r, c] // self.width, self.source[r, c] % self.width
            cells.append((c, r) if self.is_transposed else (r, c))
            if len(cells) % 65536 == 0:
                report("tracing the route", 1 - (r + c) / sum(cells[0]))
        return tuple(cells)

    def _expand(self, r: int, c: int, cost: float) -> None:
        """Label the cells that can move to (r, c): in each row, from `first` to `last`."""
        here, cell = r * r + c * c, r * self.width + c
        leftmost, last = max(0, c - self.reach), min(self.width - 1, c + self.reach)
        first = c + 1
        for y in range(r, min(self.height, r + self.reach + 1)):
            while first > leftmost and y * y + (first - 1) * (first - 1) > here:
                first -= 1
            self._label(y, first, last, cost, cell)
        first = c + 1
        for y in range(r - 1, max(0, r - self.reach) - 1, -1):
            while first <= last and y * y + first * first <= here:
                first += 1
            if first > last:
                break
            self._label(y, first, last, cost, cell)

    def _label(self, y: int, x: int, last: int, cost: float, source: int) -> None:
        while True:
            while step := self.skip[y, x]:
                step += self.skip[y, x + step]  # path halving
                self.skip[y, x] = step
                x += step
            if x > last or y * y + x * x >= self.limit:
                return
            self.skip[y, x] = 1
            self.costs[y, x] = total = cost + self.costs[y, x]
            if total < _INF:  # false only for a blocked cell
                self.source[y, x] = source
                self.heap.push(total, y * self.width + x)


class _Heap:
    """A binary heap in two arrays, because heapq would box every entry."""

    def __init__(self, room: int) -> None:
        self.costs = floats(np.empty(room))
        self.cells = ints(np.empty(room, dtype=np.longlong))
        self.size = 0

    def push(self, cost: float, cell: int) -> None:
        self.size += 1
        self._rise(self.size - 1, cost, cell)

    def pop(self) -> None:
        """Sink the hole to a leaf, then let the last entry rise from it: one compare a level."""
        self.size -= 1
        hole, child = 0, 1
        while child < self.size:
            child += self.costs[min(child + 1, self.size - 1)] < self.costs[child]
            self.costs[hole], self.cells[hole] = self.costs[child], self.cells[child]
            hole, child = child, 2 * child + 1
        self._rise(hole, self.costs[self.size], self.cells[self.size])

    def _rise(self, hole: int, cost: float, cell: int) -> None:
        while hole and cost < self.costs[(hole - 1) >> 1]:
            parent = (hole - 1) >> 1
            self.costs[hole], self.cells[hole] = self.costs[parent], self.cells[parent]
            hole = parent
        self.costs[hole], self.cells[hole] = cost, cell
