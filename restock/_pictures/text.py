"""Measure text in the user's style, and fit a legend into a width. Lengths are in points."""

import math
from collections.abc import Callable
from typing import Any

import matplotlib as mpl
from matplotlib.artist import Artist
from matplotlib.font_manager import FontProperties
from matplotlib.legend import Legend

POINTS_AN_INCH = 72
# A name is plain text, whatever it holds and whatever the user's settings say. Each text is told
# so, because `rc_context` would also undo what a notebook sets up for its first figure.
PLAIN: dict[str, Any] = {"parse_math": False, "usetex": False}


def font_size(setting: Any = "font.size") -> float:
    """Return the size that one of Matplotlib's settings gives, which may be a word like "large"."""
    return FontProperties(size=mpl.rcParams[setting]).get_size_in_points()


def in_points(artist: Artist, pixels: float) -> float:
    assert artist.figure
    return pixels / artist.figure.dpi * POINTS_AN_INCH


def widest_legend(new_legend: Callable[..., Legend], entries: int, width: float) -> Legend:
    """Make the legend with the fewest rows that fits into this width."""
    for rows in range(1, entries + 1):
        ncols = math.ceil(entries / rows)
        legend = new_legend(ncols=ncols, frameon=False, columnspacing=1)
        if ncols == 1 or in_points(legend, legend.get_window_extent().width) <= width:
            break
        legend.remove()
    return legend
