"""What compiled modules have in common: their buffers, and a warning if they are not."""

import warnings
from typing import Any, TypeAlias

import numpy as np

from restock._errors import RestockWarning

# A memoryview: a C array when compiled, and quicker to index than numpy when not.
Buffer: TypeAlias = Any

_SLOW_CELLS = 100_000
_warned = False


def infinities(shape: int | tuple[int, int]) -> Buffer:
    return np.full(shape, np.inf).data


def zeros(shape: int | tuple[int, int]) -> Buffer:
    return np.zeros(shape, dtype=np.longlong).data


def is_compiled(module_file: str) -> bool:
    return not module_file.endswith((".py", ".pyc"))


def warn_if_slow(module_file: str, cells: int) -> None:
    global _warned
    if cells >= _SLOW_CELLS and not _warned and not is_compiled(module_file):
        _warned = True
        warnings.warn(
            "restock is running interpreted, over a hundred times slower than compiled; install a "
            "C compiler and the Python headers, then reinstall it with pip's --force-reinstall "
            "and --no-cache-dir",
            RestockWarning,
            stacklevel=3,
        )
