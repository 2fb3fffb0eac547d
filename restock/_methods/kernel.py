"""What compiled modules have in common: their buffers, and a warning if they are not compiled."""

import os
import warnings
from importlib.machinery import EXTENSION_SUFFIXES
from typing import Any, Protocol, TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from restock._errors import RestockWarning

T = TypeVar("T")

# Every module with a .pxd.
KERNELS = (
    "fast",
    "_compact",
    "_methods/dijkstra",
    "_methods/frames",
    "_methods/head_start/budget",
    "_methods/head_start/heap",
    "_methods/head_start/search",
    "_methods/order",
    "_methods/segment_tree",
)
CELLS_PER_REPORT = 65_536  # of a route that is being traced
_PACKAGE = os.path.dirname(os.path.dirname(__file__))
_SLOW_CELLS = 100_000
_FILL_CELLS = 4_000_000
_warned = False


class Buffer(Protocol[T]):
    """A memoryview: a C array when compiled, and quicker to index than numpy when not."""

    shape: tuple[int, ...]

    def __getitem__(self, index: int | tuple[int, int]) -> T: ...
    def __setitem__(self, index: int | tuple[int, int], value: T) -> None: ...


Floats: TypeAlias = Buffer[float]
Ints: TypeAlias = Buffer[int]


def floats(array: NDArray[np.float64]) -> Floats:
    return cast(Floats, array.data)


def ints(array: NDArray[np.integer[Any]]) -> Ints:
    return cast(Ints, array.data)


def infinities(shape: int | tuple[int, int]) -> Floats:
    array = np.empty(shape)
    for start in range(0, array.size, _FILL_CELLS):  # in parts, to let Ctrl-C through
        array.ravel()[start : start + _FILL_CELLS] = np.inf
    return floats(array)


def zeros(shape: int | tuple[int, int]) -> Ints:
    return ints(np.zeros(shape, dtype=np.longlong))


def all_compiled() -> bool:
    """Say whether every kernel has been compiled.

    This looks at files, as importing every kernel would slow `import restock` down.
    """
    return all(
        any(os.path.exists(os.path.join(_PACKAGE, kernel + end)) for end in EXTENSION_SUFFIXES)
        for kernel in KERNELS
    )


def warn_if_slow(module_file: str, cells: int) -> None:
    global _warned
    if cells >= _SLOW_CELLS and not _warned and module_file.endswith((".py", ".pyc")):
        _warned = True
        message = "restock is running interpreted, over a hundred times slower than compiled"
        warnings.warn(f"{message}; {_remedy()}", RestockWarning, stacklevel=3)


def _remedy() -> str:
    clone = os.path.dirname(_PACKAGE)
    if os.path.exists(os.path.join(clone, "setup.py")):
        return (
            f"it was imported from the source in {clone}, which is not built and hides any "
            "installed copy; start Python in another folder, or build it there with `make run`, "
            "which needs a C compiler"
        )
    return (
        "install a C compiler and the Python headers, then reinstall it with pip's "
        "--force-reinstall and --no-cache-dir"
    )
