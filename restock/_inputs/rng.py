"""Random integers that are the same on every machine.

numpy and the random module may change their streams between versions, so this is SplitMix64.
"""

import hashlib
from collections.abc import Sequence
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

IntArray: TypeAlias = NDArray[np.int64]
Mask: TypeAlias = NDArray[np.bool_]
T = TypeVar("T")

_STEP = 0x9E3779B97F4A7C15
_LOW_64_BITS = 2**64 - 1


class Rng:
    """A random number generator whose output depends only on its seed.

    The seed is any number of integers and strings. All random numbers come from `between` and
    `grid`, so a subclass can supply its own by overriding those two methods.
    """

    def __init__(self, *seed: int | str) -> None:
        digest = hashlib.sha256(" ".join(map(str, seed)).encode()).digest()
        self._state = int.from_bytes(digest[:8], "little")

    def between(self, low: int, high: int) -> int:
        """Return a random integer from `low` to `high`. Both ends are included, as in `grid`."""
        self._state = (self._state + _STEP) & _LOW_64_BITS
        mixed: int = _mix(self._state)
        return low + mixed % (high - low + 1)

    def one_in(self, chances: int) -> bool:
        return self.between(1, chances) == 1

    def any_scale(self, low: int, high: int) -> int:
        """Return a random integer from `low` to `high`, with each bit length equally likely."""
        digits = self.between(low.bit_length(), high.bit_length())
        return self.between(max(low, 2**digits // 2), min(high, 2**digits - 1))

    def seed(self) -> int:
        return self.between(0, 2**32)

    def pick(self, options: Sequence[T]) -> T:
        return options[self.between(0, len(options) - 1)]

    def shuffled(self, options: Sequence[T]) -> list[T]:
        return sorted(options, key=lambda _: self.seed())

    def grid(self, low: int, high: int, shape: tuple[int, int]) -> IntArray:
        size = shape[0] * shape[1]
        states = np.arange(1, size + 1, dtype=np.uint64) * np.uint64(_STEP) + np.uint64(self._state)
        self._state = (self._state + size * _STEP) & _LOW_64_BITS
        draws = _mix(states) % np.uint64(high - low + 1)
        values: IntArray = low + draws.astype(np.int64).reshape(shape)
        return values

    def best_cell(self, scores: IntArray, allowed: Mask) -> tuple[int, int]:
        """Return one of the allowed cells with the highest score."""
        return self.any_cell(allowed & (scores == scores[allowed].max()))

    def any_cell(self, allowed: Mask) -> tuple[int, int]:
        [places] = allowed.ravel().nonzero()
        return divmod(int(places[self.between(0, places.size - 1)]), int(allowed.shape[1]))


def _mix(state: Any) -> Any:
    """Scramble a state into SplitMix64's output. The state is an int, or an array of uint64."""
    state = (state ^ (state >> 30)) * 0xBF58476D1CE4E5B9 & _LOW_64_BITS
    state = (state ^ (state >> 27)) * 0x94D049BB133111EB & _LOW_64_BITS
    return state ^ (state >> 31)
