"""Where a figure goes: to pyplot, or into the bytes of a file."""

import io
from typing import Any

import matplotlib as mpl
from matplotlib.figure import Figure

_DPI = 130
_NO_DATE = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}


def pyplot_figure(**options: Any) -> Figure:
    from matplotlib import pyplot  # which picks a backend, so it waits until it is needed

    return pyplot.figure(**options)


def to_bytes(figure: Figure, file_format: str) -> bytes:
    """Leave out the date and random ids, so that the same figure gives the same bytes."""
    file = io.BytesIO()
    metadata = _NO_DATE.get(file_format)
    with mpl.rc_context({"svg.hashsalt": "restock"}):
        figure.savefig(file, format=file_format, dpi=_DPI, bbox_inches="tight", metadata=metadata)
    return file.getvalue()
