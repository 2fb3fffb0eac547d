"""Send a picture to the user's axes, to pyplot, or into the bytes of a file."""

import io
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from restock._errors import RestockError

_DPI = 130
_NO_DATE = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}


def check_axes(ax: object) -> None:
    if ax is not None and not isinstance(ax, Axes):
        raise RestockError(f"ax must be one matplotlib Axes, got {type(ax).__name__}")


def pyplot_figure(**options: Any) -> Figure:
    from matplotlib import pyplot  # which picks a backend, so it waits until it is needed

    return pyplot.figure(**options)


def to_bytes(figure: Figure, file_format: str) -> bytes:
    """Return a figure as the contents of a file.

    The date and random ids are left out, so that the same figure gives the same bytes.
    """
    file = io.BytesIO()
    metadata = _NO_DATE.get(file_format)
    with mpl.rc_context({"svg.hashsalt": "restock"}):
        figure.savefig(file, format=file_format, dpi=_DPI, bbox_inches="tight", metadata=metadata)
    return file.getvalue()
