"""Colour the cells, and write their numbers where those can be read."""

import math

import matplotlib as mpl
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.image import AxesImage
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from restock._pictures.text import font_size
from restock._problem import Cell
from restock._wages import Grid

# What stands in a grid of values for a cell that has none.
BLOCKED = math.inf
CUT_OFF = -1

_BLOCKED_COLOUR, _CUT_OFF_COLOUR = "#303030", "#c9b79c"
# The darkest blues are left out, to keep numbers, arrows and blocked cells apart from them.
_BLUES = ListedColormap(mpl.colormaps["Blues"](np.linspace(0.02, 0.62, 256)))
_OUTLIER_COLOUR = "#9e7cc1"
_KEY_EDGE = 0.5  # points, so that a key shows on a background of its own colour
_OUTLIER_RATIO = 5  # to the upper quartile
_MOST_PIXELS = 2000  # along one side; a larger grid is thinned out
_LONGEST_SQUARE = 8  # a grid more oblong than this gets oblong cells

_MOST_NUMBERED_SIDE = 20
_LEAST_FONT = 6  # points
_LARGEST_FONT = 1.2  # of the style's font size
_PREFERRED_FONT = 0.7  # what a figure of our own is sized for
_LEAST_PREFERRED_FONT = 7  # points
_DIGIT_WIDTH = 0.75  # of the font size, with a share of the gap between cells
_LEAST_DIGITS = 4  # that a cell has room for, or its arrows would be bare heads
_ROUNDED_FROM = 1e7


class Numbers:
    """The text for each cell that has a value. A large grid has none.

    The argument `cell` is the side of a cell, in points.
    """

    def __init__(self, values: Grid) -> None:
        self.texts: dict[Cell, str] = {}
        if max(values.shape) <= _MOST_NUMBERED_SIDE:
            for (r, c), value in np.ndenumerate(values):
                if value not in (BLOCKED, CUT_OFF):
                    is_exact = value < _ROUNDED_FROM and value.is_integer()
                    self.texts[r, c] = f"{value:.0f}" if is_exact else f"{value:.3g}"
        digits = max([_LEAST_DIGITS, *map(len, self.texts.values())])
        self._cell_per_font = digits * _DIGIT_WIDTH

    def preferred_cell(self) -> float:
        """Return the side of a cell, in points, in which the numbers are easily read."""
        font = max(_LEAST_PREFERRED_FONT, _PREFERRED_FONT * font_size())
        return font * self._cell_per_font if self.texts else 0

    def can_be_read(self, cell: float) -> bool:
        return bool(self.texts) and cell / self._cell_per_font >= _LEAST_FONT

    def draw(self, ax: Axes, image: AxesImage, cell: float) -> None:
        colours = image.to_rgba(np.asarray(image.get_array()))
        font = min(_LARGEST_FONT * font_size(), cell / self._cell_per_font)
        for (r, c), text in self.texts.items():
            backing = {"boxstyle": "square,pad=0.03", "fc": colours[r, c], "lw": 0}  # hides arrows
            ax.text(c, r, text, ha="center", va="center", size=font, c="k", bbox=backing, zorder=5)


def label_grid(ax: Axes, shape: tuple[int, int], title: str, scale: float) -> None:
    """Give the axes their limits, ticks and labels, so that the layout can measure them."""
    height, width = shape
    ax.set(xlim=(-0.5, width - 0.5), ylim=(height - 0.5, -0.5), xlabel="column", ylabel="row")
    ax.set_title(title, size=scale * font_size("axes.titlesize"))
    ax.grid(False, which="both")  # a style's grid lines would run through the cells
    for axis in ax.xaxis, ax.yaxis:
        whole_numbers = MaxNLocator("auto", integer=True, min_n_ticks=1, steps=[1, 2, 5, 10])
        axis.set_major_locator(whole_numbers)
    _scale_labels(ax, scale)


def _scale_labels(ax: Axes, scale: float) -> None:
    for name, axis in ("x", ax.xaxis), ("y", ax.yaxis):
        axis.label.set_fontsize(scale * font_size("axes.labelsize"))
        axis.set_tick_params(labelsize=scale * font_size(f"{name}tick.labelsize"))


def draw_cells(ax: Axes, values: Grid, numbered: bool) -> AxesImage:
    height, width = values.shape
    shown = values[:: math.ceil(height / _MOST_PIXELS), :: math.ceil(width / _MOST_PIXELS)]
    finite = shown[np.isfinite(shown)]
    image = ax.imshow(
        shown,
        cmap=_BLUES.with_extremes(bad=_BLOCKED_COLOUR, under=_CUT_OFF_COLOUR, over=_OUTLIER_COLOUR),
        vmin=0,
        vmax=_top_of_scale(finite),
        extent=(-0.5, width - 0.5, height - 0.5, -0.5),
        origin="upper",
        interpolation="nearest",
    )
    is_oblong = max(height, width) > _LONGEST_SQUARE * min(height, width)
    if is_oblong and not numbered:
        ax.set_aspect("auto")
    return image


def draw_bar(ax: Axes, image: AxesImage, label: str, is_below: bool, scale: float) -> None:
    """Draw the colour bar, with a pointed end if the image has outliers."""
    orientation = "horizontal" if is_below else "vertical"
    _, top = image.get_clim()
    values = np.asarray(image.get_array())
    extend = "max" if values[values != BLOCKED].max() > top else "neither"
    ax.figure.colorbar(image, ax, orientation=orientation, extend=extend, label=label)
    _scale_labels(ax, scale)


def _top_of_scale(values: Grid) -> float:
    """Return the largest value that is not an outlier.

    A scale that went up to an outlier would leave the other cells white.
    """
    positive = values[values > 0]
    if not positive.size:
        return 1
    upper_quartile = np.quantile(positive, 0.75, method="lower")
    return float(positive[positive / _OUTLIER_RATIO <= upper_quartile].max())


def cell_entries(values: Grid) -> list[Artist]:
    """Return the legend's entries for the kinds of cell that occur."""
    kinds = ("blocked", BLOCKED, _BLOCKED_COLOUR), ("cut off", CUT_OFF, _CUT_OFF_COLOUR)
    return [
        Patch(fc=colour, ec=mpl.rcParams["text.color"], lw=_KEY_EDGE, label=label)
        for label, value, colour in kinds
        if (values == value).any()
    ]
