"""Read an array that numpy.save wrote."""

import io
import tokenize
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from restock._errors import RestockError
from restock._format.decode import CHUNK
from restock._wages import check_shape

MAGIC = b"\x93NUMPY"


def read(start: bytes, rest: IO[bytes], max_cells: int) -> NDArray[Any]:
    """Return the array in a .npy file, of which the caller has read `start` already.

    The header is checked before any wage is read, and nothing is ever unpickled.
    """
    from numpy.lib import format

    head = io.BytesIO(start)
    try:
        is_first_version = format.read_magic(head) == (1, 0)
        header = format.read_array_header_1_0 if is_first_version else format.read_array_header_2_0
        shape, by_columns, dtype = header(head)
    except (ValueError, TypeError, SyntaxError, tokenize.TokenError) as error:
        raise RestockError(f"the .npy header is damaged: {error}") from None
    if dtype.kind not in "biuf":
        raise RestockError(f"wages must be real numbers, got {dtype}; pickles are never loaded")
    check_shape(shape, max_cells)
    data, wanted = bytearray(head.read()), shape[0] * shape[1] * dtype.itemsize
    while len(data) <= wanted and (chunk := rest.read(CHUNK)):
        data += chunk
    if len(data) != wanted:
        how = "ends early" if len(data) < wanted else "has data left over"
        raise RestockError(f"expected {shape[0]} x {shape[1]} wages, but the file {how}")
    return np.frombuffer(data, dtype).reshape(shape, order="F" if by_columns else "C")
