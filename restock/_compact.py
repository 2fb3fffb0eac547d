"""Copy integer wages into 16 bits. Where a search ends early, this is half of all the work.

Combining all wages with `|` shows a sign bit or a high bit in any of them. numpy takes one pass
for that and one to copy; compiled, the usual arrays take one for both.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

_COMPILED = not __file__.endswith((".py", ".pyc"))


def compact(values: NDArray[Any]) -> NDArray[np.uint16] | None:
    """Return a uint16 copy of integer wages, or None if a wage does not fit."""
    view = values.data
    is_native_and_aligned = view.format in ("i", "l", "q")
    if _COMPILED and view.c_contiguous and is_native_and_aligned:
        small = np.empty(values.shape, np.uint16)
        target = small.data
        if view.itemsize == 4:
            int32 = view  # the names give Cython the types
            bits = _copy(int32, target)
        else:
            int64 = view
            bits = _copy(int64, target)
    else:
        small = values.astype(np.uint16, order="C")
        bits = int(np.bitwise_or.reduce(values, None))
    return small if 0 <= bits < 2**16 else None


def _copy(source: Any, target: Any) -> int:
    """Copy the wages into `target`, and return all of them combined with `|`."""
    bits = 0
    for r in range(source.shape[0]):
        for c in range(source.shape[1]):
            bits |= source[r, c]
            target[r, c] = source[r, c]
    return bits
