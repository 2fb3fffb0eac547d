"""Dijkstra's search from the storage, abandoned as soon as it looks slower than the DP.

The DP loses only where a search ends early, and trying is the surest way to find out. Every move
out of a cell costs that cell's wage, so the first cost that it gets is final. Unreached cells are
the clear bits of 64-bit words. The cells that one step reaches in one word form a *group*, and
only a group's cheapest cell is in the heap, so most cells cost no more than a look at their wage.

Time and memory: a fraction of the DP's, by counting the work.
"""

import math

import numpy as np

from restock._messages.progress import report
from restock._methods.kernel import floats, ints
from restock._problem import Route, Task

try:
    import cython
except ImportError:
    from restock._methods import no_cython as cython

# Work is counted in units of about a nanosecond. As a share of the DP's, the search may spend:
ADVANCE = 0.015  # this much from the start,
ALLOWANCE = 1.1  # and this much more on the way out to the delivery cell's distance,
SAVINGS = 0.45  # but it can't put aside more than this, for a stretch with no progress.
ROOM = 0.4  # heap entries for each cell of the grid
_INF = math.inf
# Powers of two leave different remainders modulo 67, which tells where a word's lowest bit is.
_PLACES = np.zeros(67, dtype=np.longlong)
_PLACES[[2**place % 67 for place in range(64)]] = range(64)


def head_start(task: Task, r: int, c: int, height: int, width: int) -> tuple[float, Route] | None:
    """Search the first `height` x `width` cells; return None on giving up, and inf for no route."""
    search = _Search(task, r, c, height, width)
    while search.size and search.last < 0:
        if not search.run():
            return None
        report("searching", search.progress)
    if search.last < 0:
        return _INF, ()
    return search.costs[search.last] + float(task.wages[r, c]), search.route()


class _Search:
    """An *entry* is a cell with its cost, the entry it moves to, and the rest of its group."""

    def __init__(self, task: Task, r: int, c: int, height: int, width: int) -> None:
        self.is_small = task.wages.itemsize == 2
        if self.is_small:
            self.small_wages = ints(task.wages)  # type: ignore[arg-type]
        else:
            self.wages = floats(task.wages)  # type: ignore[arg-type]
        self.goal_r, self.goal_c, self.reach = r, c, task.reach
        self.height, self.width, self.places = height, width, ints(_PLACES)
        self.reached = ints(np.zeros(((width >> 6) + 1, height), dtype=np.ulonglong))
        dp_work = height * width * min(26, 12 + 1.5 * task.reach)
        self.budget, self.allowance = ADVANCE * dp_work, ALLOWANCE * dp_work
        self.savings = SAVINGS * dp_work
        room = 1 + int(ROOM * height * width)
        self.rows, self.cols, self.nexts, self.heap = map(ints, np.empty((4, room), np.longlong))
        self.costs, self.keys = map(floats, np.empty((2, room)))
        self.rests = ints(np.empty(room, dtype=np.ulonglong))
        # Entry 0 is the storage. `last` becomes the entry that the delivery cell moves to.
        self.rows[0] = self.cols[0] = self.rests[0] = self.heap[0] = self.costs[0] = 0
        self.count, self.size, self.last, self.work, self.progress = 1, 1, -1, 0, 0.0

    def run(self) -> bool:
        """Work for a moment, and say whether it is still worth it."""
        goal, pause = self.goal_r * self.goal_r + self.goal_c * self.goal_c, self.work + 20_000_000
        with cython.nogil:
            while self.size and self.work < pause:
                entry = self._pop()
                r, c = self.rows[entry], self.cols[entry]
                if r * r + c * c < goal:
                    if max(abs(r - self.goal_r), abs(c - self.goal_c)) <= self.reach:
                        self.last = entry
                        return True
                    y, x = r + (self.reach >> 1), c + (self.reach >> 1)  # amid what it reaches
                    gain = max(0.0, min(1.0, (y * y + x * x) / goal) - self.progress)
                    self.progress += gain
                    self.budget = min(self.budget + gain * self.allowance, self.work + self.savings)
                    self._expand(entry, r, c)
                if self.rests[entry]:
                    self._push(r, c & -64, self.rests[entry], self.nexts[entry])
                if self.work > self.budget or self.count > self.rows.shape[0]:
                    return False
        return True

    def route(self) -> Route:
        cells, entry = [(self.goal_r, self.goal_c)], self.last
        while entry:
            cells.append((self.rows[entry], self.cols[entry]))
            entry = self.nexts[entry]
            if len(cells) % 65536 == 0:
                report("tracing the route", 1 - entry / self.count)
        return (*cells, (0, 0))

    def _expand(self, entry: int, r: int, c: int) -> None:
        """Reach the cells that can move to (r, c)."""
        here = r * r + c * c
        top, bottom = max(0, r - self.reach), min(self.height, r + self.reach + 1)
        left, right = max(0, c - self.reach), min(self.width - 1, c + self.reach)
        one = 1  # typed, so that it can be shifted by 63
        for word in range(left >> 6, (right >> 6) + 1):
            x = word << 6
            lowest, first = max(0, left - x), min(63, right - x) + 1
            up_to_right = ((one << (first - 1)) - 1) * 2 + 1
            in_reach = up_to_right >> lowest << lowest
            farther = 0  # the bits in reach from `first` on, which only falls from row to row
            self.work += 30 + ((bottom - top) >> 1)
            for y in range(top, bottom):
                if group := in_reach & ~self.reached[word, y]:
                    while first > lowest and y * y + (x + first - 1) * (x + first - 1) > here:
                        first -= 1
                        farther |= one << first
                    if group := group & farther:
                        self.reached[word, y] |= group
                        self._push(y, x, group, entry)

    def _push(self, y: int, x: int, group: int, next_entry: int) -> None:
        """Put the group's cheapest cell into the heap; bit 0 stands for column `x`."""
        least, cheapest, place = _INF, 0, self.places[(group & ~(group - 1)) % 67]
        bits = group >> place
        self.work += 30 - place
        while bits:
            if bits & 1:
                wage = self.small_wages[y, x + place] if self.is_small else self.wages[y, x + place]
                cheapest, least = place if wage < least else cheapest, min(wage, least)
            bits, place = bits >> 1, place + 1
        self.work += place
        if least == _INF:
            return
        entry, one, self.count = self.count, 1, self.count + 1
        if entry < self.rows.shape[0]:  # otherwise the search is about to be abandoned
            self.rows[entry], self.cols[entry], self.nexts[entry] = y, x + cheapest, next_entry
            self.rests[entry] = group ^ (one << cheapest)
            self.costs[entry] = self.costs[next_entry] + least
            self.size += 1
            self._rise(self.size - 1, entry)

    def _pop(self) -> int:
        entry, hole, child = self.heap[0], 0, 1
        self.size -= 1
        while child < self.size:
            child += self.keys[child + 1] < self.keys[child]
            self.keys[hole], self.heap[hole] = self.keys[child], self.heap[child]
            hole, child = child, 2 * child + 1
            self.work += 7
        self._rise(hole, self.heap[self.size])
        return entry

    def _rise(self, hole: int, entry: int) -> None:
        while hole and self.costs[entry] < self.keys[(hole - 1) >> 1]:
            parent = (hole - 1) >> 1
            self.keys[hole], self.heap[hole] = self.keys[parent], self.heap[parent]
            hole = parent
        self.keys[hole], self.heap[hole] = self.costs[entry], entry
