"""The search's queue: a binary heap of numbered entries by cost, with a stack in front of it.

It lies in two arrays, as `heapq` would box each entry.
"""

import numpy as np

from restock._methods.kernel import floats, ints


class Heap:
    """A binary min-heap of entries, with a stack that is emptied first.

    The children of place i are 2i + 1 and 2i + 2. The heap grows from the start of `entries`, and
    the stack from its end. The caller must keep the two together within `room` entries.
    """

    def __init__(self, room: int) -> None:
        self.costs = floats(np.empty(room))
        self.entries = ints(np.empty(room, dtype=np.longlong))
        self.room = room
        self.size = 0  # of the heap
        self.stacked = 0
        self.levels = 0  # that pops have gone down, for the budget

    def is_empty(self) -> bool:
        return self.size == 0 and self.stacked == 0

    def stack(self, entry: int) -> None:
        """Put an entry on the stack, so that it leaves before all that are here.

        It must cost no more than any other entry.
        """
        self.stacked += 1
        self.entries[self.room - self.stacked] = entry

    def push(self, cost: float, entry: int, wins_ties: bool) -> None:
        """Put an entry into the heap.

        An entry that wins ties rises above those of equal cost, and any other stays below them.
        """
        self.size += 1
        self._rise(self.size - 1, cost, entry, wins_ties)

    def pop(self) -> int:
        if not self.stacked:
            return self._pop_root()
        newest = self.entries[self.room - self.stacked]
        self.stacked -= 1
        return newest

    def _pop_root(self) -> int:
        """Remove the heap's cheapest entry, and return it.

        The hole sinks to a leaf, and the last entry rises from it: one comparison a level.
        """
        cheapest = self.entries[0]
        self.size -= 1
        hole = 0
        child = 1
        while child < self.size:
            # A branch here would be a coin toss. Place `size` still holds the last entry.
            child += self.costs[child + 1] < self.costs[child]
            self._move(child, hole)
            hole = child
            child = 2 * hole + 1
            self.levels += 1
        self._rise(hole, self.costs[self.size], self.entries[self.size], False)
        return cheapest

    def _rise(self, hole: int, cost: float, entry: int, wins_ties: bool) -> None:
        while hole > 0:
            parent = (hole - 1) >> 1
            rises = cost <= self.costs[parent] if wins_ties else cost < self.costs[parent]
            if not rises:
                break
            self._move(parent, hole)
            hole = parent
        self.costs[hole] = cost
        self.entries[hole] = entry

    def _move(self, source: int, target: int) -> None:
        self.costs[target] = self.costs[source]
        self.entries[target] = self.entries[source]
