"""Dijkstra's search from the storage, against the moves.

Every move out of a cell costs that cell's wage, so the first cost that a cell gets is final. The
cells that one expansion reaches in one word of one row form a *group*. Only a group's cheapest cell
is in the heap, and when that leaves, the next cheapest enters. So most cells cost no more than a
look at their wage. A word holds 64 columns, so column c is in word `c >> 6`, and word w starts at
column `w << 6`.

Equal costs may leave the queue in any order, and the search goes outward first. It takes a group's
farthest cell before the others, as that cell's box covers most of theirs. At a long reach, it also
takes a new group before older ones, so along a road the older ones are left with little to do. At a
short reach, a new group whose cheapest cell is free skips the heap for a stack, as in a 0-1
breadth-first search. The search then runs straight across free cells.

    Search       takes cells from the heap, and expands each
    _Entries     the cells that have been in the heap, with their costs and moves
    _Wages       finds a group's cheapest cell
    _Unreached   the cells that have no cost yet, as bits
    _Arc         which bits of a word are farther than the cell that is being expanded
    bit, ...     tricks on 64-bit words

It gives up before it has taken much more time than the DP would. The parts above are called for
each row of a box, so they share a file, where they can be inlined.
"""

import math

import numpy as np

from restock._messages.progress import report
from restock._methods.head_start.budget import Budget
from restock._methods.head_start.heap import Heap
from restock._methods.kernel import CELLS_PER_REPORT, floats, ints
from restock._problem import STORAGE, Route, Task

try:
    import cython
except ImportError:
    from restock._methods import no_cython as cython

# Entries for each cell of the grid. At 56 bytes each, that is about the most that the DP can take.
ROOM = 0.4
# Below this, it does not pay to trim groups, to sum up blocks, or to let new groups win ties, which
# would mostly put off giving up. From here on, the stack does not pay: it can be five times slower
# where free cells end short of the delivery cell. This is not tied to the DP's switch.
LONG_REACH = 9
_UNLOCKED_WORK = 20e6  # after so much, the interpreter gets a turn: for progress and Ctrl-C
_BLOCK_BITS = 4  # a block has 2**4 rows
_NOT_FOUND = -1
_INF = math.inf


def head_start(task: Task, r: int, c: int, height: int, width: int) -> tuple[float, Route] | None:
    """Search the first `height` x `width` cells for the cost and route from (r, c).

    Return None on giving up, and a cost of inf if there is no route.
    """
    search = Search(task, r, c, height, width)
    if not search.run():
        return None
    if search.found == _NOT_FOUND:
        return _INF, ()
    cost = search.entries.costs[search.found] + float(task.wages[r, c])
    return cost, ((r, c), *search.entries.route(search.found))


class Search:
    def __init__(self, task: Task, r: int, c: int, height: int, width: int) -> None:
        self.delivery_r = r
        self.delivery_c = c
        self.reach = task.reach
        self.height = height
        self.width = width
        self.is_long_reach = task.reach >= LONG_REACH
        self.has_stack = not self.is_long_reach
        self.budget = Budget(height * width, task.reach, r * r + c * c, self.has_stack)
        # Even unused room has a price: once it is freed, malloc may give its other pages back too.
        room = 1 + int(min(ROOM * height * width, self.budget.most_groups()))
        self.wages = _Wages(task)
        self.unreached = _Unreached(height, width)
        self.arc = _Arc()
        self.entries = _Entries(room)
        self.heap = Heap(room)
        self.found = _NOT_FOUND  # the entry to which the delivery cell moves

        self.unreached.mark(0, 0, bit(0))
        self.heap.push(0.0, self.entries.add(0, 0, 0.0, 0, 0), False)

    def run(self) -> bool:
        """Search until the delivery cell is in reach or nothing is left; False means giving up."""
        while self._is_searching():
            pause = self.budget.spent + _UNLOCKED_WORK
            with cython.nogil:
                while self._is_searching() and self.budget.spent < pause:
                    self._visit(self.heap.pop())
                    if self.found == _NOT_FOUND and not self._can_go_on():
                        return False
            report("searching", self.budget.progress)
        return True

    def _is_searching(self) -> bool:
        return not self.heap.is_empty() and self.found == _NOT_FOUND

    def _can_go_on(self) -> bool:
        is_affordable = self.budget.covers(
            self.entries.count, self.wages.looks, self.unreached.looks, self.heap.levels
        )
        return is_affordable and not self.entries.have_overflowed

    def _visit(self, entry: int) -> None:
        r = self.entries.rows[entry]
        c = self.entries.cols[entry]
        rest = self.entries.rests[entry]
        goal = self.delivery_r * self.delivery_r + self.delivery_c * self.delivery_c
        if r * r + c * c < goal:  # no route passes any other cell
            if max(abs(r - self.delivery_r), abs(c - self.delivery_c)) <= self.reach:
                self.found = entry
                return
            self.budget.earn(r, c)
            reached_any = self._expand(entry, r, c)
            has_several = (rest & (rest - 1)) != 0  # a bit is left when the lowest is cleared
            # After a useless cell, the rest of its group are likely to be useless too.
            if self.is_long_reach and has_several and not reached_any:
                rest = self._trimmed(r, c >> 6, rest)
        if rest:
            self._push(r, c >> 6, rest, self.entries.nexts[entry], is_new=False)

    def _expand(self, entry: int, r: int, c: int) -> bool:
        """Reach the cells that can move to (r, c), and say whether there were any."""
        here = r * r + c * c
        top = max(0, r - self.reach)
        stop = min(self.height, r + self.reach + 1)
        left = max(0, c - self.reach)
        right = min(self.width - 1, c + self.reach)
        reached_any = False
        for word in range(left >> 6, (right >> 6) + 1):
            self.arc.start(here, word << 6, left, right)
            y = top
            while y < stop:
                block_stop = min(stop, _next_block(y))
                if self.unreached.in_block(word, y) & self.arc.within:
                    reached_any |= self._reach_rows(entry, word, y, block_stop)
                y = block_stop
        return reached_any

    def _reach_rows(self, entry: int, word: int, top: int, stop: int) -> bool:
        """Do what `_expand` does, for one word in some rows of one block."""
        reached_any = False
        self.unreached.looks += stop - top
        for y in range(top, stop):
            group = self.unreached.in_row(word, y) & self.arc.within
            if group:
                group &= self.arc.beyond(y)
            if group:
                self.unreached.mark(word, y, group)
                self._push(y, word, group, entry, is_new=True)
                reached_any = True
        if reached_any and self.is_long_reach:
            self.unreached.summarise(word, top)
        return reached_any

    def _trimmed(self, y: int, word: int, group: int) -> int:
        """Drop cells of a group that have nothing unreached and farther within reach.

        It may keep some of those, as it goes by one arc, and by one span in each word. The
        delivery cell stays unreached to the end, so a cell that it can move to is always kept.
        """
        x = word << 6
        closest = x + lowest_place(group)
        top = max(0, y - self.reach)
        stop = min(self.height, y + self.reach + 1)
        left = max(0, closest - self.reach)
        right = min(self.width - 1, x + highest_place(group) + self.reach)
        useful = 0
        for other_word in range(left >> 6, (right >> 6) + 1):
            other_x = other_word << 6
            self.arc.start(y * y + closest * closest, other_x, left, right)
            columns = self._columns_left(other_word, top, stop)
            if columns:
                first = other_x + lowest_place(columns) - self.reach
                last = other_x + highest_place(columns) + self.reach
                useful |= bits_between(first - x, last - x)
        return group & useful

    def _columns_left(self, word: int, top: int, stop: int) -> int:
        """Return the bits that are unreached and beyond the arc, in any of those rows."""
        found = 0
        y = top
        while y < stop:
            block_stop = min(stop, _next_block(y))
            if self.unreached.in_block(word, y) & self.arc.within & ~found:
                self.unreached.looks += block_stop - y
                for row in range(y, block_stop):
                    if news := self.unreached.in_row(word, row) & self.arc.within & ~found:
                        found |= news & self.arc.beyond(row)
            y = block_stop
        return found

    def _push(self, y: int, word: int, group: int, next_entry: int, is_new: bool) -> None:
        """Queue the group's cheapest cell. All its cells move to `next_entry`.

        If the group is new, `next_entry` has just left the queue, so nothing there is cheaper.
        """
        x = word << 6
        place = self.wages.cheapest(y, x, group)
        wage = self.wages.at(y, x + place)
        if wage == _INF:
            return  # all of them are blocked
        cost = self.entries.costs[next_entry] + wage
        entry = self.entries.add(y, x + place, cost, next_entry, group ^ bit(place))
        if self.entries.have_overflowed:
            return
        if is_new and wage == 0 and self.has_stack:
            self.heap.stack(entry)
        else:
            wins_ties = is_new and self.is_long_reach
            self.heap.push(cost, entry, wins_ties)


class _Entries:
    """Every cell that has been in the heap, by number. Entry 0 is the storage."""

    def __init__(self, room: int) -> None:
        self.rows = ints(np.empty(room, dtype=np.longlong))
        self.cols = ints(np.empty(room, dtype=np.longlong))
        self.costs = floats(np.empty(room))
        self.nexts = ints(np.empty(room, dtype=np.longlong))  # the entry that it moves to
        self.rests = ints(np.empty(room, dtype=np.ulonglong))  # the rest of its group
        self.count = 0
        self.have_overflowed = False

    def add(self, y: int, x: int, cost: float, next_entry: int, rest: int) -> int:
        """Store an entry, and return its number.

        If there is no room, the entry is lost, and the search has to give up.
        """
        entry = self.count
        if entry == self.rows.shape[0]:
            self.have_overflowed = True
            return entry
        self.rows[entry] = y
        self.cols[entry] = x
        self.costs[entry] = cost
        self.nexts[entry] = next_entry
        self.rests[entry] = rest
        self.count += 1
        return entry

    def route(self, entry: int) -> list[tuple[int, int]]:
        cells = []
        next_report = CELLS_PER_REPORT
        while entry:
            cells.append((self.rows[entry], self.cols[entry]))
            entry = self.nexts[entry]
            if len(cells) == next_report:
                next_report += CELLS_PER_REPORT
                report("tracing the route", 1 - entry / self.count)
        cells.append(STORAGE)
        return cells


class _Wages:
    """The wages, read as they are stored: converting them could take longer than the search."""

    def __init__(self, task: Task) -> None:
        self.are_small = task.wages.itemsize == 2
        if self.are_small:
            self.small = ints(task.wages)  # type: ignore[arg-type]
        else:
            self.large = floats(task.wages)  # type: ignore[arg-type]
        self.looks = 0  # for the budget

    def at(self, y: int, x: int) -> float:
        return self.small[y, x] if self.are_small else self.large[y, x]

    def cheapest(self, y: int, x: int, group: int) -> int:
        """Return the place of the group's cheapest cell, and among equals of the last one.

        Place 0 is column `x`. The two functions below get the group shifted, so that the lowest
        of their `bits` stands for `place`, and they keep that true as they go along.
        """
        first = lowest_place(group)
        if self.are_small:
            return self._cheapest_small(y, x, group >> first, first)
        return self._cheapest_large(y, x, group >> first, first)

    def _cheapest_large(self, y: int, x: int, bits: int, place: int) -> int:
        cheapest = place
        least = _INF
        while bits:
            if bits & 1:
                wage = self.large[y, x + place]
                # In this form, the compiler makes no branch, which would often be mispredicted.
                cheapest = place if wage <= least else cheapest
                least = min(wage, least)
            bits >>= 1
            place += 1
            self.looks += 1
        return cheapest

    def _cheapest_small(self, y: int, x: int, bits: int, place: int) -> int:
        """Return the place of the cheapest cell, in a faster way that needs 16-bit wages.

        One `min` over *keys* finds the wage and the place together.

        A cell's key is 64 times its wage, plus the number of places after it in the word. That
        number is below 64, so the lower wage has the lower key, and among equal wages the later
        place has. With wages of 7, 5 and 5 at places 0, 1 and 2:

            keys    64 * 7 + 63 = 511    64 * 5 + 62 = 382    64 * 5 + 61 = 381

        The least key is 381. Its lowest six bits hold 61, so its place is 63 - 61 = 2.
        """
        least_key = 64 << 16  # above any key
        while bits:
            if bits & 1:
                places_after = 63 - place
                key = 64 * self.small[y, x + place] + places_after
                least_key = min(least_key, key)
            bits >>= 1
            place += 1
            self.looks += 1
        places_after = least_key & 63
        return 63 - places_after


class _Unreached:
    """The cells that have no cost yet, as bits.

    Bit i of word w in row y stands for the cell (y, 64 * w + i).

    A box spans many rows at a long reach, and most have nothing left. So each *block* of rows also
    has a summary, by which all of them can be passed over at once. What is stored is the cells
    that *are* reached, as zeroed memory costs nothing to set up.
    """

    def __init__(self, height: int, width: int) -> None:
        self.height = height
        words = (width >> 6) + 1
        blocks = (height >> _BLOCK_BITS) + 1
        self.reached = ints(np.zeros((words, height), dtype=np.ulonglong))
        self.reached_in_all_rows = ints(np.zeros((words, blocks), dtype=np.ulonglong))
        self.looks = 0  # at rows and summaries, for the budget

    def in_row(self, word: int, y: int) -> int:
        return ~self.reached[word, y]

    def in_block(self, word: int, y: int) -> int:
        """Return the bits that may be unreached in some row of the block that holds row y."""
        self.looks += 1
        return ~self.reached_in_all_rows[word, y >> _BLOCK_BITS]

    def mark(self, word: int, y: int, bits: int) -> None:
        self.reached[word, y] |= bits

    def summarise(self, word: int, y: int) -> None:
        """Bring the summary of row y's block up to date. Until then it only skips less."""
        block = y >> _BLOCK_BITS
        top = block << _BLOCK_BITS
        in_all = self.reached[word, top]
        for row in range(top + 1, min(self.height, _next_block(y))):
            in_all &= self.reached[word, row]
        self.reached_in_all_rows[word, block] = in_all


class _Arc:
    """The bits of one word that are farther than a given distance, for one row after another.

    Going down the rows, the cells beyond an arc start ever more to the left.
    """

    def start(self, squared: int, x: int, left: int, right: int) -> None:
        """Turn to the arc at that squared distance, within those columns of the word at `x`."""
        self.squared = squared
        self.x = x
        self.within = bits_between(left - x, right - x)
        self.leftmost = max(left, x)
        self.first = min(right, x + 63) + 1  # the first column that is known to be beyond
        self.bits = 0

    def beyond(self, y: int) -> int:
        """Return the bits of row y that are beyond the arc.

        From one call to the next, y must not fall.
        """
        while (
            self.first > self.leftmost
            and y * y + (self.first - 1) * (self.first - 1) > self.squared
        ):
            self.first -= 1
            self.bits |= bit(self.first - self.x)
        return self.bits


def _next_block(y: int) -> int:
    """Return the first row of the block after row y's."""
    return ((y >> _BLOCK_BITS) + 1) << _BLOCK_BITS


# The tricks below are written so that C's integers and Python's give the same.

# The 64 powers of two leave different remainders modulo 67, so a remainder tells which one it is.
_places = np.zeros(67, dtype=np.longlong)
_places[[2**place % 67 for place in range(64)]] = range(64)
_PLACE_BY_REMAINDER = ints(_places)


def bit(place: int) -> int:
    one = 1  # the .pxd gives this name 64 bits; a bare 1 would have 32
    return one << place


def bits_between(first: int, last: int) -> int:
    """Return a word with the bits from `first` to `last` set, both included.

    Places outside the word are left out.
    """
    first = max(first, 0)
    last = min(last, 63)
    if first > last:
        return 0
    return (bit(last) - bit(first)) | bit(last)


def lowest_place(word: int) -> int:
    """Return the place of the lowest set bit of a word, which must not be 0."""
    without_lowest = word & (word - 1)
    return _PLACE_BY_REMAINDER[(word ^ without_lowest) % 67]


def highest_place(word: int) -> int:
    """Return the place of the highest set bit of a word, which must not be 0."""
    shift = 1
    while shift < 64:  # copy the highest bit into every place below it
        word |= word >> shift
        shift *= 2
    return _PLACE_BY_REMAINDER[(word ^ (word >> 1)) % 67]
