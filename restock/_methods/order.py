"""The cells of a grid in order of distance from the storage, one band at a time.

A counting sort on the squared distance: O(1) a cell, and memory for one band only.
"""

import numpy as np

from restock._methods.kernel import Ints, ints, zeros

BAND_CELLS = 8192  # about this many cells in a band, so that it stays in the cache
MIN_THICKNESS = 10  # thinner bands would fetch a cache line of the grid several times over


class Bands:
    """A grid's cells in order of distance, one band at a time.

    Each `advance()` puts the next `size` cells into `rows` and `cols`.

    The bands cover every cell whose squared distance is below `limit`, the storage first.
    Cells at equal distance are in the same band, in order along their arc.

    A band is cut from the *lines* that run the long way, as there are fewer of them. A cell is at
    place x `along` line y, and `across` holds its y.
    """

    def __init__(self, height: int, width: int, limit: int) -> None:
        self.lines = min(height, width)
        self.length = max(height, width)
        self.limit = limit
        self.thickness = max(MIN_THICKNESS, BAND_CELLS // self.lines)
        self.radius = 0  # the outer one of the current band
        self.size = 0
        # The part of each line that lies in the band.
        self.start = zeros(self.lines)
        self.stop = zeros(self.lines)
        # Where x >= y, a line crosses the band at 45 degrees or more, so in at most 2 * thickness
        # cells. The rest of the band mirrors that, in at most `lines` lines that run the other way.
        room = min(height * width, 4 * self.thickness * self.lines)
        self.across = _small_zeros(room)
        self.along = _small_zeros(room)
        self.bins = _small_zeros(2 * room + 2)
        self.rows = self.across if height <= width else self.along
        self.cols = self.along if height <= width else self.across

    def advance(self) -> bool:
        """Move to the next band; return False if there is none."""
        low = self.radius * self.radius
        if low >= self.limit:
            return False
        self.radius += self.thickness
        high = min(self.radius * self.radius, self.limit)
        self._cut(high)
        # On a strip few squared distances occur, so 2**shift neighbouring ones share a bin.
        shift = 0
        while (high - low) >> shift > 2 * self.size:
            shift += 1
        self._sort_into_bins(low, shift, ((high - low) >> shift) + 1)
        if shift:
            self._sort_within_bins()
        return True

    def _cut(self, high: int) -> None:
        """Find each line's part of the band, from the last band to the squared distance `high`."""
        self.size = 0
        stop = min(self.length, self.radius)
        for y in range(self.lines):
            while stop and y * y + (stop - 1) * (stop - 1) >= high:
                stop -= 1
            self.start[y] = self.stop[y]
            self.stop[y] = stop
            self.size += stop - self.start[y]

    def _sort_into_bins(self, low: int, shift: int, count: int) -> None:
        # Count each bin's cells, one place to the right, so that the sums say where each starts.
        for index in range(count + 1):
            self.bins[index] = 0
        for y in range(self.lines):
            for x in range(self.start[y], self.stop[y]):
                index = (y * y + x * x - low) >> shift
                self.bins[index + 1] += 1
        place = 0
        for index in range(count + 1):
            place += self.bins[index]
            self.bins[index] = place

        for y in range(self.lines):
            for x in range(self.start[y], self.stop[y]):
                index = (y * y + x * x - low) >> shift
                place = self.bins[index]
                self.bins[index] = place + 1
                self._put(place, y, x)

    def _sort_within_bins(self) -> None:
        # An insertion sort has little to do here, as a bin's cells are nearly in order.
        for index in range(1, self.size):
            y = self.across[index]
            x = self.along[index]
            place = index
            while place and self._squared(place - 1) > y * y + x * x:
                self._put(place, self.across[place - 1], self.along[place - 1])
                place -= 1
            self._put(place, y, x)

    def _put(self, place: int, y: int, x: int) -> None:
        self.across[place] = y
        self.along[place] = x

    def _squared(self, place: int) -> int:
        y = self.across[place]
        x = self.along[place]
        return y * y + x * x


def _small_zeros(size: int) -> Ints:
    """Return a buffer of 32-bit zeros.

    With 32 bits each, more of a band stays in the cache. They hold any row or column whose square
    fits into the 64 bits of a squared distance.
    """
    return ints(np.zeros(size, dtype=np.uintc))
