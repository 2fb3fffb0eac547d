"""Measure text in the user's style, and fit a legend into a width. Font sizes are in points."""

import math
from collections.abc import Callable
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.legend import Legend

POINTS_AN_INCH = 72
# A name is plain text, whatever it holds and whatever the user's settings say. Each text is told
# so, because `rc_context` would also undo what a notebook sets up for its first figure.
PLAIN: dict[str, Any] = {"parse_math": False, "usetex": False}


def font_size(setting: Any = "font.size") -> float:
    """Return the size that one of Matplotlib's settings gives, which may be a word like "large"."""
    return FontProperties(size=mpl.rcParams[setting]).get_size_in_points()


def label_size() -> float:
    """Return the size of the largest text along an axis, which a style may set by itself."""
    return max(map(font_size, ["axes.labelsize", "xtick.labelsize", "ytick.labelsize"]))


def in_points(ax: Axes, pixels: float) -> float:
    return pixels / ax.figure.dpi * POINTS_AN_INCH


def widest_legend(new_legend: Callable[..., Legend], entries: int, pixels: float) -> Legend:
    """Make the legend with the fewest rows that fits into this width."""
    for rows in range(1, entries + 1):
        ncols = math.ceil(entries / rows)
        legend = new_legend(ncols=ncols, frameon=False, columnspacing=1)
        if ncols == 1 or legend.get_window_extent().width <= pixels:
            break
        legend.remove()
    return legend
