"""The default method: dynamic programming (the DP), with sliding minima.

    cost(p) = wage(p) + the least cost(q) over the cells q in p's box that are closer than p

The *box* of p is the cells within reach of it. Cells are *finished* in order of distance, so each
q is known before p needs it. Cells at equal distance form a *bucket*, and must not see each other.
All the rest is about finding that least cost without reading the whole box:

    solve, cost_field   the entry points; `solve` first gives a search a head start
    _pass               goes through the cells, one ring-shaped band at a time
    _Scan               the least cost at a short reach, in O(reach) a cell
    _sweep              the least cost at any reach, from one _Lines for rows and one for columns
    _Lines              what each row or column knows, in three parts:
      _SlidingMinima      the part of the box that is above and to the left: the *square*
      _Offers             costs from the parts that stick out to the right or below: the *wings*
      _Bookings           the same, for lines that will only need them later
    _route              reads a route off the finished costs

At reach 1 the cells need no sorting, and _methods/frames.py takes the place of `_pass`.
docs/algorithm.md has pictures, a worked example, and the reasons why this is right.

Time: amortised O(1) a cell, and O(sqrt(reach)) more for some. Memory: the cost field, and O(reach)
for each row and column. Cython compiles this file with the types in fast.pxd. The whole inner loop
is here, so that it can be inlined.
"""

import math
from functools import partial

import numpy as np

from restock._messages.progress import report
from restock._methods.frames import finish_frames
from restock._methods.head_start.search import head_start
from restock._methods.kernel import (
    CELLS_PER_REPORT,
    Floats,
    floats,
    infinities,
    ints,
    warn_if_slow,
    zeros,
)
from restock._methods.order import Bands
from restock._problem import (
    STORAGE,
    Problem,
    Route,
    Solution,
    Task,
    Trace,
    exact_cost,
    exact_field,
    unpack,
)
from restock._wages import Grid

try:
    import cython
except ImportError:
    from restock._methods import no_cython as cython

__all__ = ["cost_field", "solve"]
__dir__ = __all__.copy  # what is imported above is not public

_SCAN_REACH = 8  # up to this reach, O(reach) simple steps a cell are quicker than the sweep
_UNLOCKED_CELLS = 500_000  # after so many, the interpreter gets a turn: for progress and Ctrl-C
_MIN_BLOCK_BITS = 5  # a block of fewer than 2**5 lines saves less than it costs
_INF = math.inf


def solve(problem: Problem) -> Solution:
    """Find a cheapest route with the default method.

    Parameters
    ----------
    problem : Problem
        The wages, the reach and the delivery cell.

    Returns
    -------
    Solution
        The least cost, and one route that has it.

    Raises
    ------
    NoRouteError
        If blocked cells leave no route.

    See Also
    --------
    restock.solve : The same for any method, with notes on time and memory.

    Examples
    --------
    >>> solve(Problem([[0, 1, 5, 1, 4]], reach=2))
    Solution(cost=6, route=((0, 4), (0, 3), (0, 1), (0, 0)))
    """
    task = unpack(problem)
    height, width = _shape_needed(problem)
    warn_if_slow(__file__, height * width)
    r, c = problem.delivery
    if (r, c) != STORAGE and (found := head_start(task, r, c, height, width)):
        cost, route = found
        return Solution(exact_cost(problem, cost), route)
    return solve_without_search(problem)


def solve_without_search(problem: Problem) -> Solution:
    """Find a cheapest route with the DP alone, which is the method "window-min"."""
    task = unpack(problem)
    height, width = _shape_needed(problem)
    warn_if_slow(__file__, height * width)
    r, c = problem.delivery
    costs = _costs(task, height, width, farthest=r * r + c * c)
    return Solution(exact_cost(problem, costs[r, c]), _route(floats(costs), task.reach, r, c))


def _shape_needed(problem: Problem) -> tuple[int, int]:
    """Return how many rows and columns a route from the delivery cell can use.

    No route passes a cell farther than the delivery cell, so the work can stop there.
    """
    r, c = problem.delivery
    side = math.isqrt(r * r + c * c) + 1
    if problem.reach == 1:
        side = max(r, c) + 1  # as no move leads to a later frame
    rows, cols = problem.shape
    return min(side, rows), min(side, cols)


def cost_field(problem: Problem) -> Grid:
    """Find the least cost from every cell with the default method.

    Parameters
    ----------
    problem : Problem
        The wages and the reach. Its delivery cell plays no part.

    Returns
    -------
    numpy.ndarray
        A new float64 array with the shape of the grid. It holds `inf` where there is no route.

    See Also
    --------
    restock.cost_field : The same for any method, with notes on time and memory.

    Examples
    --------
    >>> cost_field(Problem([[0, 1, 5, 1, 4]], reach=2))
    array([[0., 1., 5., 2., 6.]])
    """
    return exact_field(problem, explore(problem)[0])


def explore(problem: Problem) -> tuple[Grid, Trace]:
    task = unpack(problem)
    height, width = problem.shape
    warn_if_slow(__file__, height * width)
    costs = _costs(task, height, width, farthest=(height - 1) ** 2 + (width - 1) ** 2)
    return costs, partial(_route, floats(costs), task.reach)


def box_minima(values: Grid, reach: int) -> Grid:
    """Return, for each cell, the least of `values` over the closer cells in its box.

    The storage has no closer cell, so it gets inf. This is the DP with nothing added up.
    `next_cells.py` uses it to find every cell's next move.
    """
    height, width = values.shape
    minima = values.copy()
    _pass(floats(minima), reach, farthest=(height - 1) ** 2 + (width - 1) ** 2, adds=False)
    return minima


def _costs(task: Task, height: int, width: int, farthest: int) -> Grid:
    """Turn a copy of the wages into costs, at least up to the squared distance `farthest`."""
    costs = task.wages[:height, :width].astype(np.float64)
    if task.reach == 1:
        finish_frames(costs)
    else:
        _pass(floats(costs), task.reach, farthest, adds=True)
    return costs


def _pass(grid: Floats, reach: int, farthest: int, adds: bool) -> None:
    """Find each cell's *minimum*: the least value among the closer cells in its box.

    If `adds`, a cell's value becomes its wage plus its minimum, which is its cost. Otherwise the
    values stay as they are while the pass goes on, and the grid is left with the minima.
    """
    height = grid.shape[0]
    width = grid.shape[1]
    bands = Bands(height, width, farthest + 1)
    values = floats(np.empty(bands.rows.shape[0]))  # of one band
    results = values if adds else floats(np.empty(bands.rows.shape[0]))
    is_short = reach <= _SCAN_REACH
    if is_short:
        scan = _Scan(bands.lines, bands.length, reach)
    else:
        rows = _Lines(height, width, reach)
        cols = _Lines(width, height, reach)
    while bands.radius * bands.radius <= farthest:
        until_pause = _UNLOCKED_CELLS
        with cython.nogil:
            while until_pause > 0 and bands.advance():
                # Reading and writing the grid get loops of their own, so cache misses overlap.
                for index in range(bands.size):
                    values[index] = grid[bands.rows[index], bands.cols[index]]
                if is_short:
                    scan.finish(bands, values, results, adds)
                else:
                    _sweep(rows, cols, bands, values, results, adds)
                for index in range(bands.size):
                    grid[bands.rows[index], bands.cols[index]] = results[index]
                until_pause -= bands.size
        report("solving", bands.radius / math.sqrt(farthest + 1))


class _Scan:
    """The DP's state at a short reach, where each cell scans the lines of its box.

    For each line y and place x, there is a *slot* with the least cost so far in y within reach of
    x. A new cell reads one slot in each line of its box. Once finished it is *shown*: it lowers the
    slots round it in its own line.

    Only the slots within `margin` of the current arc are in use, so all lines share one array,
    `near`, which stays in the cache. Each line starts `stride` to the left of the one before:

        line 0              ..........#####...      # in use; these spans move to the right
        line 1         ..........#####...           . not in use
        line 2    ........#####.....
        near      ........#####..##########...

    The arc is never farther along in a line than in the one before, so the spans in use can't
    meet. Each moves into slots that the line before has left, and clears them as it goes.
    """

    def __init__(self, lines: int, length: int, reach: int) -> None:
        self.lines = lines
        self.reach = reach
        # If an arc is at a in line y and at b in line y + reach, then
        # (a - b)² <= a² - b² = (2y + reach) * reach <= 2 * lines * reach.
        most_arc_shift = math.isqrt(2 * lines * reach) + 1
        self.margin = most_arc_shift + reach + 1
        self.stride = 2 * self.margin + 1
        self.near = infinities((lines + 1) * self.stride + length)

    def finish(self, band: Bands, values: Floats, results: Floats, adds: bool) -> None:
        """Finish the cells of the current band. `_pass` explains the other arguments."""
        ys = band.across
        xs = band.along
        shown = 0  # cells from this index on are finished, but held back
        last_y = 0
        last_squared = 0
        for index in range(band.size):
            y = ys[index]
            x = xs[index]
            squared = y * y + x * x
            # A bucket comes in order of y. Its cells wait only while a later one could see them.
            if abs(y - last_y) > self.reach or squared != last_squared:
                for held in range(shown, index):
                    self._show(ys[held], xs[held], values[held])
                shown = index
            last_y = y
            last_squared = squared

            best = _INF
            for line in range(max(0, y - self.reach), min(self.lines, y + self.reach + 1)):
                best = min(self.near[self._slot(line, x)], best)
            if adds:
                values[index] = values[index] + best if squared else 0.0  # the storage is free
            else:
                results[index] = best
        for held in range(shown, band.size):
            self._show(ys[held], xs[held], values[held])

    def _show(self, y: int, x: int, cost: float) -> None:
        centre = self._slot(y, x)
        self.near[centre + self.margin] = _INF  # taken over from the line before
        for slot in range(centre - self.reach, centre + self.reach + 1):
            self.near[slot] = min(cost, self.near[slot])

    def _slot(self, y: int, x: int) -> int:
        return (self.lines - y) * self.stride + x


def _sweep(
    rows: "_Lines", cols: "_Lines", band: Bands, values: Floats, results: Floats, adds: bool
) -> None:
    """Finish the cells of the current band, as `_Scan.finish` does, but at any reach.

    Each cell is one *step* of its row, and one of its column.
    """
    last_squared = 0
    for index in range(band.size):
        r = band.rows[index]
        c = band.cols[index]
        squared = r * r + c * c
        if rows.held + cols.held and squared != last_squared:  # their bucket is over
            rows.release(cols)
            cols.release(rows)
        last_squared = squared

        # What the row sees at this step: the cells above, and those that enter its east wing.
        north = min(cols.minima.own(c), rows.offers.take(r), cols.bookings.least(c, r))
        # The mirror image: the cells to the left, and those that enter the column's south wing.
        west = min(rows.minima.own(r), cols.offers.take(c), rows.bookings.least(r, c))
        # What each saw at its last `reach` steps is still in the box.
        best = min(north, rows.minima.seen(r), west, cols.minima.seen(c))
        if adds:
            values[index] = values[index] + best if squared else 0.0  # the storage is free
        else:
            results[index] = best
        cost = values[index]

        # Whoever has this cell in an east wing also has all of `west` in the box. So only a cost
        # below `west` is news to them: a *record*. The same goes for south wings and `north`.
        rows.step(r, cost, north, cost < west)
        cols.step(c, cost, west, cost < north)


class _Lines:
    """The state of all rows. The columns use a second instance, as the mirror image."""

    def __init__(self, count: int, length: int, reach: int) -> None:
        self.count = count
        self.reach = reach
        self.done = zeros(count)  # how many steps each has made; its finished cells are a prefix
        self.minima = _SlidingMinima(count, length, reach)
        self.offers = _Offers(count, reach)
        # One line can only lag a whole reach behind another if both sides are longer than that.
        can_lag = reach < min(count, length)
        self.bookings = _Bookings(count if can_lag else 0, reach)
        # Records wait here until their bucket is over. It has at most one cell in each line.
        self.held = 0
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
        """Pass each held record to the next `reach` lines, in whose wings it lies.

        The comments here and in `_pass_on` take `self` for the rows, and `crossing` for
        the columns. The other call is their mirror image. Say that the reach is 2, that the record
        q is at (3, 3), and that # marks the other finished cells:

            column   0 1 2 3
            row 3    # # # q     q enters the boxes of rows 4 and 5 at column 3 - 2 = 1
            row 4    # # . .     row 4 has finished column 0, so it is ready: it gets an offer
            row 5    . . . .     row 5 has not, so q is booked on column 1, down to row 5
        """
        for index in range(self.held):
            self._pass_on(self.held_lines[index], self.held_costs[index], crossing)
        self.held = 0

    def _pass_on(self, line: int, cost: float, crossing: "_Lines") -> None:
        # A row has one cell in a bucket, so the record is still the last cell that it finished.
        record_step = self.done[line] - 1
        entry_step = record_step - self.reach  # the first column from which it is in reach
        last_line = line + self.reach  # the last row from which it is in reach
        stop = min(self.count, last_line + 1)

        # Upper rows are never behind lower ones, so the rows that are ready come first.
        first_unready = crossing.count_ready(entry_step) if entry_step > 0 else stop
        self.offers.give(line + 1, min(first_unready, stop), cost)
        if first_unready < stop:  # those pick it up when they get to that column
            crossing.bookings.add(entry_step, last_line, cost)

    def count_ready(self, line: int) -> int:
        """Return how many rows have finished every cell left of the column `line`.

        Here, `self` stands for the columns. A column's steps are the rows, from the top. So the
        answer is the number of steps that the column before this one has made. In the example in
        `release`, column 0 has made five, so rows 0 to 4 are ready.
        """
        return self.done[line - 1]


class _SlidingMinima:
    """For each line, the least over its last `reach` steps of its own costs, and of what it saw.

    Each line has a ring of slots, and a cursor that goes round it. Slots before the cursor hold
    the values of this lap, whose minimum is `recent`. Each slot from the cursor on holds the least
    value of the last lap from that slot to the end. So a window's minimum is the lesser of two
    numbers, and the work of turning a lap into such minima is O(1) a step.

    The two series are interleaved, to share a cache line: own at even places, and seen at odd.
    """

    def __init__(self, count: int, length: int, reach: int) -> None:
        # Only a value that leaves the window before its line ends needs a slot.
        self.width = max(1, min(reach, length - reach))
        self.reach = reach
        places = 2 * self.width
        self.ring = infinities(count * places)
        self.recent = infinities(2 * count)
        self.cursor = ints(np.arange(0, count * places, places, dtype=np.longlong))

    def own(self, line: int) -> float:
        return min(self.recent[2 * line], self.ring[self.cursor[line]])

    def seen(self, line: int) -> float:
        return min(self.recent[2 * line + 1], self.ring[self.cursor[line] + 1])

    def push(self, line: int, step: int, own: float, seen: float) -> None:
        slot = self.cursor[line]
        first = 2 * line * self.width
        # A ring shorter than the reach is full before anything leaves the window. The cursor must
        # wait until then. The values that come meanwhile never leave, so `recent` can keep them.
        is_waiting = self.width <= step < self.reach
        if not is_waiting:
            self.ring[slot] = own
            self.ring[slot + 1] = seen
            self.cursor[line] = slot + 2
        if self.cursor[line] < first + 2 * self.width:
            own = min(own, self.recent[2 * line])
            seen = min(seen, self.recent[2 * line + 1])
        else:
            self._end_lap(first, slot, own, seen)
            self.cursor[line] = first
            own = seen = _INF
        self.recent[2 * line] = own
        self.recent[2 * line + 1] = seen

    def _end_lap(self, first: int, slot: int, own: float, seen: float) -> None:
        """Replace each value in a full ring by the least from its slot to the end.

        This goes back from the last slot, which holds `own` and `seen`.
        """
        while slot > first:
            slot -= 2
            own = min(own, self.ring[slot])
            seen = min(seen, self.ring[slot + 1])
            self.ring[slot] = own
            self.ring[slot + 1] = seen


class _Offers:
    """For each line, the least cost given to it since it last took one.

    A long range is given by blocks of 2**bits lines: 32 below a reach of 4,096, and about
    sqrt(reach) from there on. A block's cost is passed down to its lines when one of them asks.
    """

    def __init__(self, count: int, reach: int) -> None:
        self.bits = max(_MIN_BLOCK_BITS, int(math.log2(reach)) // 2)
        blocks = (count >> self.bits) + 1
        self.to_block = infinities(blocks)
        self.to_line = infinities(blocks << self.bits)

    def give(self, start: int, stop: int, cost: float) -> None:
        two_blocks = 2 << self.bits
        if stop - start <= two_blocks:
            self._give_each(start, stop, cost)
            return
        first_block = (start >> self.bits) + 1
        stop_block = stop >> self.bits
        self._give_each(start, first_block << self.bits, cost)
        for block in range(first_block, stop_block):
            self.to_block[block] = min(cost, self.to_block[block])
        self._give_each(stop_block << self.bits, stop, cost)

    def take(self, line: int) -> float:
        block = line >> self.bits
        if self.to_block[block] < _INF:
            self._give_each(block << self.bits, (block + 1) << self.bits, self.to_block[block])
            self.to_block[block] = _INF
        cost = self.to_line[line]
        self.to_line[line] = _INF
        return cost

    def _give_each(self, start: int, stop: int, cost: float) -> None:
        for line in range(start, stop):
            self.to_line[line] = min(cost, self.to_line[line])


class _Bookings:
    """For each line, costs that count up to a last step, and the least that still counts.

    Each line has a queue in which last steps rise from head to tail. A cost that a later one
    undercuts is dropped, so costs rise too, and the least is at the head. That is copied to `best`
    and `until`, so that most steps leave the queue alone.
    """

    def __init__(self, count: int, reach: int) -> None:
        self.count = count
        # A queue lies in a ring of more than `reach` slots. A power of two wraps with a mask.
        slots = 2 << int(math.log2(reach))
        self.mask = slots - 1
        bookable_lines = max(0, count - reach)  # a booking is `reach` lines behind its cell
        self.costs = floats(np.empty((slots, bookable_lines)))
        self.last_steps = ints(np.empty((slots, bookable_lines), dtype=np.longlong))
        self.head = zeros(count)
        self.tail = zeros(count)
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
        """Return the least cost that counts at this step of the line.

        Call this once for each step of the line, as it drops the booking that ends there.
        """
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
            # Back to slot 0, where short queues share a few cache lines.
            self.head[line] = 0
            self.tail[line] = 0


def _route(costs: Floats, reach: int, r: int, c: int) -> Route:
    """Return the route from (r, c), read off the finished costs.

    Each move goes to the cheapest closer cell in the box, and among equals to the closest. No cell
    of that route can be skipped, so the boxes overlap little: O(1) a cell in all.
    """
    route = [(r, c)]
    next_report = CELLS_PER_REPORT
    while r or c:
        here = r * r + c * c
        best = _INF
        best_squared = best_r = best_c = 0
        for y in range(max(0, r - reach), min(costs.shape[0], r + reach + 1)):
            for x in range(max(0, c - reach), min(costs.shape[1], c + reach + 1)):
                squared = y * y + x * x
                if squared >= here:
                    break
                if costs[y, x] < best or (costs[y, x] == best and squared < best_squared):
                    best = costs[y, x]
                    best_squared = squared
                    best_r, best_c = y, x
        r, c = best_r, best_c
        route.append((r, c))
        if len(route) == next_report:
            next_report += CELLS_PER_REPORT
            report("tracing the route", 1 - (r + c) / sum(route[0]))
    return tuple(route)
