"""Label the ticks of a chart's axis, as far as there is room."""

import math
from collections.abc import Callable
from typing import Any

from matplotlib.axis import Axis
from matplotlib.textpath import text_to_path
from matplotlib.ticker import FixedLocator, Formatter, LogLocator, NullFormatter, NullLocator

from restock._pictures.text import in_points

_GAP = 0.5  # of the font's size, between two labels
_LINE_HEIGHT = 1.2  # of the font's size, for labels that stand above each other
_FEW_DECADES = 2.5  # a shorter time axis is labelled at 2 and 5 too
_UNITS = {"s": 1, "ms": 1e-3, "\N{MICRO SIGN}s": 1e-6, "ns": 1e-9}


def label_cases(axis: Axis, labels: dict[int, str]) -> None:
    """Put a tick at each of these values, and nowhere else."""
    axis.set_major_locator(FixedLocator(sorted(labels)))
    axis.set_major_formatter(_Uncrowded(_number_text, labels))
    axis.set_minor_locator(NullLocator())


def label_times(axis: Axis) -> None:
    least, greatest = axis.get_view_interval()
    is_short = math.log10(greatest / least) < _FEW_DECADES
    axis.set_major_locator(LogLocator(subs=(1, 2, 5) if is_short else (1,), numticks=12))
    axis.set_major_formatter(_Uncrowded(time_text, {}))
    axis.set_minor_formatter(NullFormatter())


def time_text(seconds: float) -> str:
    rounded = float(f"{seconds:.2g}")
    unit = next((name for name, size in _UNITS.items() if rounded >= size), "ns")
    return f"{rounded / _UNITS[unit]:g} {unit}"


def _number_text(value: float) -> str:
    return f"{value:,.10g}"


class _Uncrowded(Formatter):
    """A formatter that leaves out each label that would touch another.

    Matplotlib asks it at every drawing, so it follows any change of the font or the figure's size.
    """

    axis: Any

    def __init__(self, text_of: Callable[[float], str], own_labels: dict[Any, str]) -> None:
        self._text_of = text_of
        self._own_labels = own_labels

    def __call__(self, value: float, pos: int | None = None) -> str:
        return self._own_labels.get(value) or self._text_of(value)

    def format_ticks(self, values: list[float]) -> list[str]:
        least, greatest = sorted(self.axis.get_view_interval())
        in_view = [value for value in values if least <= value <= greatest]
        # The last label comes first. It overhangs the axes, and a layout leaves room for it only
        # if it was also shown at the size that the axes had before.
        last_first = in_view[-1:] + in_view[:-1]
        taken: dict[float, tuple[float, float]] = {}  # the middle and the length of each label
        for value in last_first:
            middle, length = self._place(value), self._length(self(value))
            if all(abs(middle - other) >= (length + size) / 2 for other, size in taken.values()):
                taken[value] = middle, length
        return [self(value) if value in taken else "" for value in values]

    def _place(self, value: float) -> float:
        """Return where a value is along the axis, in points."""
        ax = self.axis.axes
        x, y = ax.transData.transform((value, value))
        return in_points(ax, x if self.axis is ax.xaxis else y)

    def _length(self, label: str) -> float:
        """Return a label's length along the axis, in points, with the gap to the next label."""
        font = self.axis.majorTicks[0].label1.get_fontproperties()
        size = float(font.get_size_in_points())
        if self.axis is self.axis.axes.yaxis:
            return _LINE_HEIGHT * size
        measure = text_to_path.get_text_width_height_descent
        width = max(measure(line, font, ismath=False)[0] for line in label.splitlines())
        return width + _GAP * size
