"""The bucketed window-min DP, which is the default method.

A cell's cost is its wage plus the least cost among the closer cells in its box. Cells are
finished in order of distance, and each row and column keeps a sliding minimum of what the
box holds. `solve` first gives a search a head start, in case a few cheap cells settle the
answer. docs/algorithm.md explains it all in the same words as the comments here.

Time: O(1) a cell, plus O(sqrt(reach)) for each record. Memory: the cost field, and
O(reach) for each row and column. Cython compiles this file with the types in fast.pxd.
"""

import math
from functools import partial

import numpy as np

from restock._messages.progress import report
from restock._methods.head_start import head_start
from restock._methods.kernel import Floats, Ints, floats, infinities, ints, warn_if_slow, zeros
from restock._methods.order import Bands
from restock._problem import Problem, Route, Solution, Task, Trace, exact_cost, exact_field, unpack
from restock._wages import Grid

try:
    import cython
except ImportError:
    from restock._methods import no_cython as cython

__all__ = ["cost_field", "solve"]
__dir__ = __all__.copy  # what is imported above is not public

_SCAN_REACH = 8  # up to this reach, O(reach) simple steps a cell are quicker than the sweep
_UNLOCKED_CELLS = 500_000  # between these, the interpreter gets a turn: for progress and Ctrl-C
_MIN_BLOCK_BITS = 5  # a block of fewer than 2**5 lines saves less than it costs
_INF = math.inf


def solve(problem: Problem) -> Solution:
    """Return the least cost and a route that has it, or raise `NoRouteError`.

    >>> solve(Problem([[0, 1, 5, 1, 4]], reach=2))
    Solution(cost=6, route=((0, 4), (0, 3), (0, 1), (0, 0)))
    """
    task, (r, c) = unpack(problem), problem.delivery
    # No route passes a cell farther than the delivery cell, so the work can stop there.
    farthest = r * r + c * c
    side = math.isqrt(farthest) + 1
    height, width = min(side, problem.shape[0]), min(side, problem.shape[1])
    warn_if_slow(__file__, height * width)
    if farthest and (found := head_start(task, r, c, height, width)):
        return Solution(exact_cost(problem, found[0]), found[1])
    costs = _costs(task, height, width, farthest)
    return Solution(exact_cost(problem, costs[r, c]), _route(floats(costs), task.reach, r, c))


def cost_field(problem: Problem) -> Grid:
    """Return the least cost from every cell, inf where there is no route.

    >>> cost_field(Problem([[0, 1, 5, 1, 4]], reach=2))
    array([[0., 1., 5., 2., 6.]])
    """
    return exact_field(problem, explore(problem)[0])


def explore(problem: Problem) -> tuple[Grid, Trace]:
    task, (height, width) = unpack(problem), problem.shape
    warn_if_slow(__file__, height * width)
    costs = _costs(task, height, width, (height - 1) ** 2 + (width - 1) ** 2)
    return costs, partial(_route, floats(costs), task.reach)


def _costs(task: Task, height: int, width: int, farthest: int) -> Grid:
    """Turn wages into costs, up to the squared distance `farthest`."""
    costs = task.wages[:height, :width].astype(np.float64)
    grid, bands = floats(costs), Bands(height, width, farthest + 1)
    values = floats(np.empty(bands.rows.shape[0]))
    if is_short := task.reach <= _SCAN_REACH:
        scan = _Scan(bands.lines, bands.length, task.reach)
    else:
        rows, cols = _Lines(height, width, task.reach), _Lines(width, height, task.reach)
    while bands.radius * bands.radius <= farthest:
        cells = _UNLOCKED_CELLS
        with cython.nogil:
            while cells > 0 and bands.advance():
                # The grid gets loops of its own, in which the cache misses overlap.
                for index in range(bands.size):
                    values[index] = grid[bands.rows[index], bands.cols[index]]
                if is_short:
                    scan.finish(bands.across, bands.along, values, bands.size)
                else:
                    _sweep(rows, cols, bands.rows, bands.cols, values, bands.size)
                for index in range(bands.size):
                    grid[bands.rows[index], bands.cols[index]] = values[index]
                cells -= bands.size
        report("solving", bands.radius / math.sqrt(farthest + 1))
    return costs


class _Scan:
    """For a short reach: for each y and x, the least cost so far in line y within reach of x.

    A line is only used within `margin` of where the current arc crosses it, and no line is ahead
    of the one before. So all can overlap in one small array, each `stride` below the last.
    """

    def __init__(self, lines: int, length: int, reach: int) -> None:
        self.lines, self.reach = lines, reach
        self.margin = math.isqrt(2 * lines * reach) + reach + 2
        self.stride = 2 * self.margin + 1
        self.near = infinities((lines + 1) * self.stride + length)

    def finish(self, ys: Ints, xs: Ints, values: Floats, size: int) -> None:
        """Turn a band's wages into costs."""
        shown, here, last_y = 0, 0, 0
        for index in range(size):
            y, x = ys[index], xs[index]
            # Cells at equal distance come in order along the arc, and wait while they could meet.
            if abs(y - last_y) > self.reach or y * y + x * x != here:
                for held in range(shown, index):
                    self._show(ys[held], xs[held], values[held])
                shown = index
            here, last_y, best = y * y + x * x, y, _INF
            for line in range(max(0, y - self.reach), min(self.lines, y + self.reach + 1)):
                best = min(self.near[(self.lines - line) * self.stride + x], best)
            values[index] = values[index] + best if here else 0.0
        for held in range(shown, size):
            self._show(ys[held], xs[held], values[held])

    def _show(self, y: int, x: int, cost: float) -> None:
        centre = (self.lines - y) * self.stride + x
        self.near[centre + self.margin] = _INF  # taken over from the line before
        for slot in range(centre - self.reach, centre + self.reach + 1):
            self.near[slot] = min(cost, self.near[slot])


def _sweep(rows: "_Lines", cols: "_Lines", rs: Ints, cs: Ints, values: Floats, size: int) -> None:
    """Turn a band's wages into costs, with the window minimum from the rows and the columns."""
    here = 0
    for index in range(size):
        r, c = rs[index], cs[index]
        # Records wait for the end of their bucket: cells at equal distance must not meet.
        if rows.held + cols.held and r * r + c * c != here:
            rows.release(cols)
            cols.release(rows)
        here = r * r + c * c

        # What the row sees at this step: the cells above, and its new east wing cells.
        north = min(cols.minima.own(c), rows.offers.take(r), cols.booked.least(c, r))
        # The mirror image: the cells to the left, and the column's new south wing cells.
        west = min(rows.minima.own(r), cols.offers.take(c), rows.booked.least(r, c))
        best = min(north, rows.minima.seen(r), west, cols.minima.seen(c))
        cost = values[index] + best if here else 0.0
        values[index] = cost

        # Whoever has this cell in an east wing also has all of `west` in the box, so only
        # a cost below `west` is news to them. The same goes for south wings and `north`.
        rows.step(r, cost, north, cost < west)
        cols.step(c, cost, west, cost < north)


class _Lines:
    """The state of all rows. The columns use a second instance, as the mirror image."""

    def __init__(self, count: int, length: int, reach: int) -> None:
        self.count, self.reach = count, reach
        self.done = zeros(count)  # a line's finished cells are always a prefix
        self.minima = _SlidingMinima(count, length, reach)
        self.offers = _Offers(count, reach)
        # One line can only lag a whole reach behind another if both sides are longer than that.
        self.booked = _Bookings(count if reach < min(count, length) else 0, reach)
        self.held = 0  # a bucket has at most one cell in each row and column
        self.held_lines = zeros(min(count, length))
        self.held_costs = infinities(min(count, length))

    def step(self, line: int, cost: float, seen: float, is_record: bool) -> None:
        self.minima.push(line, self.done[line], cost, seen)
        self.done[line] += 1
        if is_record:
            self.held_lines[self.held] = line
            self.held_costs[self.held] = cost
            self.held += 1

    def release(self, crossing: "_Lines") -> None:
        """Pass each held record to the next `reach` lines, in whose wings it lies."""
        for index in range(self.held):
            line, cost = self.held_lines[index], self.held_costs[index]
            stop = min(self.count, line + self.reach + 1)
            first_step = self.done[line] - 1 - self.reach  # where the record enters their boxes
            arrived = crossing.done[first_step - 1] if first_step > 0 else stop
            self.offers.give(line + 1, min(arrived, stop), cost)
            if arrived < stop:  # the other lines pick it up when they get to that step
                crossing.booked.add(first_step, line + self.reach, cost)
        self.held = 0


class _SlidingMinima:
    """For each line, the least over its last `reach` steps of its own costs, and of what it saw.

    A two-stack queue in one ring. Slots before the cursor hold new values, whose minimum is
    `recent`; slots from it on hold the suffix minima of the lap before. The two series lie
    side by side, to share a cache line.
    """

    def __init__(self, count: int, length: int, reach: int) -> None:
        # Only a value that is dropped before its line ends needs a slot.
        self.width = width = max(1, min(reach, length - reach))
        self.reach = reach
        self.ring = infinities(2 * count * width)
        self.recent = infinities(2 * count)
        self.cursor = ints(np.arange(0, 2 * count * width, 2 * width, dtype=np.longlong))

    def own(self, line: int) -> float:
        return min(self.recent[2 * line], self.ring[self.cursor[line]])

    def seen(self, line: int) -> float:
        return min(self.recent[2 * line + 1], self.ring[self.cursor[line] + 1])

    def push(self, line: int, step: int, own: float, seen: float) -> None:
        slot, first = self.cursor[line], 2 * line * self.width
        if not self.width <= step < self.reach:
            self.ring[slot], self.ring[slot + 1] = own, seen
            self.cursor[line] = slot + 2
        if self.cursor[line] < first + 2 * self.width:
            own = min(own, self.recent[2 * line])
            seen = min(seen, self.recent[2 * line + 1])
        else:
            while slot > first:
                slot -= 2
                own, seen = min(own, self.ring[slot]), min(seen, self.ring[slot + 1])
                self.ring[slot], self.ring[slot + 1] = own, seen
            self.cursor[line] = first
            own = seen = _INF
        self.recent[2 * line], self.recent[2 * line + 1] = own, seen


class _Offers:
    """For each line, the least cost given to it since it last took one.

    A long range is given by blocks of about sqrt(reach) lines, and a block's cost is passed
    down when one of its lines asks.
    """

    def __init__(self, count: int, reach: int) -> None:
        self.bits = max(_MIN_BLOCK_BITS, int(math.log2(reach)) // 2)
        blocks = (count >> self.bits) + 1
        self.to_block = infinities(blocks)
        self.to_line = infinities(blocks << self.bits)

    def give(self, start: int, stop: int, cost: float) -> None:
        if stop - start > 2 << self.bits:
            first, last = (start >> self.bits) + 1, stop >> self.bits
            for block in range(first, last):
                self.to_block[block] = min(cost, self.to_block[block])
            self._lower(start, first << self.bits, cost)
            start = last << self.bits
        self._lower(start, stop, cost)

    def take(self, line: int) -> float:
        block = line >> self.bits
        if self.to_block[block] < _INF:
            self._lower(block << self.bits, (block + 1) << self.bits, self.to_block[block])
            self.to_block[block] = _INF
        cost = self.to_line[line]
        self.to_line[line] = _INF
        return cost

    def _lower(self, start: int, stop: int, cost: float) -> None:
        for line in range(start, stop):
            self.to_line[line] = min(cost, self.to_line[line])


class _Bookings:
    """For each line, costs that count up to a last step, and the least that still counts.

    A monotone queue: costs rise from head to tail, and so do last steps. The head is
    copied to `best` and `until`, so that most steps leave the queue alone.
    """

    def __init__(self, count: int, reach: int) -> None:
        self.count = count
        self.mask = (2 << int(math.log2(reach))) - 1  # a ring of more than `reach` slots
        shape = self.mask + 1, max(0, count - reach)  # a booking is `reach` lines behind its cell
        self.costs = floats(np.empty(shape))
        self.last_steps = ints(np.empty(shape, dtype=np.longlong))
        self.head, self.tail = zeros(count), zeros(count)
        self.best = infinities(count)
        self.until = ints(np.full(count, -1, dtype=np.longlong))

    def add(self, line: int, last_step: int, cost: float) -> None:
        tail = self.tail[line]
        while tail > self.head[line] and self.costs[(tail - 1) & self.mask, line] >= cost:
            tail -= 1
        self.costs[tail & self.mask, line] = cost
        self.last_steps[tail & self.mask, line] = last_step
        self.tail[line] = tail + 1
        self._copy_head(line)

    def least(self, line: int, step: int) -> float:
        """Call this once for each step of the line: it drops what ends there."""
        if not self.count:
            return _INF
        cost = self.best[line]
        if step == self.until[line]:
            self.head[line] += 1
            self._copy_head(line)
        return cost

    def _copy_head(self, line: int) -> None:
        if self.head[line] < self.tail[line]:
            self.best[line] = self.costs[self.head[line] & self.mask, line]
            self.until[line] = self.last_steps[self.head[line] & self.mask, line]
        else:
            self.best[line] = _INF
            self.head[line] = self.tail[line] = 0  # short queues then share a few cache lines


def _route(costs: Floats, reach: int, r: int, c: int) -> Route:
    """Step to the cheapest closer cell in the box; among equals, to the closest.

    No cell of that route can be skipped, so the boxes overlap little: O(1) a cell in all.
    """
    route = [(r, c)]
    while r or c:
        here = r * r + c * c
        best, closest, next_r, next_c = _INF, 0, 0, 0
        for y in range(max(0, r - reach), min(costs.shape[0], r + reach + 1)):
            for x in range(max(0, c - reach), min(costs.shape[1], c + reach + 1)):
                there = y * y + x * x
                if there >= here:
                    break
                if costs[y, x] < best or (costs[y, x] == best and there < closest):
                    best, closest, next_r, next_c = costs[y, x], there, y, x
        r, c = next_r, next_c
        route.append((r, c))
        if len(route) % 65536 == 0:
            report("tracing the route", 1 - (r + c) / sum(route[0]))
    return tuple(route)
