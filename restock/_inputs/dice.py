"""Random integers that are the same on every machine.

numpy and the random module may change their streams between versions, so this is SplitMix64.
"""

import hashlib
from collections.abc import Sequence
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Ints: TypeAlias = NDArray[np.int64]
T = TypeVar("T")

_STEP, _MASK = 0x9E3779B97F4A7C15, 2**64 - 1
_MIXER = 30, 0xBF58476D1CE4E5B9, 27, 0x94D049BB133111EB, 31, _MASK


class Dice:
    def __init__(self, *seed: int | str) -> None:
        digest = hashlib.sha256(" ".join(map(str, seed)).encode()).digest()
        self._state = int.from_bytes(digest[:8], "little")

    def between(self, low: int, high: int) -> int:
        """Both ends are included, here and in `grid`."""
        self._state = (self._state + _STEP) & _MASK
        return low + _mix(self._state, _MIXER) % (high - low + 1)

    def pick(self, options: Sequence[T]) -> T:
        return options[self.between(0, len(options) - 1)]

    def grid(self, low: int, high: int, shape: tuple[int, int]) -> Ints:
        size = shape[0] * shape[1]
        states = np.arange(1, size + 1, dtype=np.uint64) * np.uint64(_STEP) + np.uint64(self._state)
        self._state = (self._state + size * _STEP) & _MASK
        draws: Ints = (
            _mix(states, np.array(_MIXER, dtype=np.uint64)) % np.uint64(high - low + 1)
        ).astype(np.int64)
        return low + draws.reshape(shape)

    def best_cell(self, scores: Ints, allowed: NDArray[np.bool_]) -> tuple[int, int]:
        """Return one of the allowed cells with the highest score."""
        return self.any_cell(allowed & (scores == scores[allowed].max()))

    def any_cell(self, allowed: NDArray[np.bool_]) -> tuple[int, int]:
        [places] = allowed.ravel().nonzero()
        return divmod(int(places[self.between(0, places.size - 1)]), int(allowed.shape[1]))


def _mix(state: T, numbers: Any) -> T:
    """For an int or an array, with `numbers` of the same kind."""
    first, times, second, times_again, last, mask = numbers
    state = (state ^ (state >> first)) * times & mask
    state = (state ^ (state >> second)) * times_again & mask
    mixed: T = state ^ (state >> last)
    return mixed
