"""Share the room of one axes between the grid, its colour bar and its legend.

This is done by hand, as Matplotlib's layout engines misjudge the margins of axes with square cells,
and then cut the legend off. Also, `colorbar(ax=ax)` is as long as the axes' room, not as the grid.

Lengths are in inches. The constants are in ems, which are multiples of a font's size.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.gridspec import SubplotSpec
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.transforms import Bbox, ScaledTranslation, blended_transform_factory

from restock._pictures.text import POINTS_AN_INCH, font_size, label_size, widest_legend

_MARGIN = 0.4  # round the labels
_BAR_BESIDE, _BAR_BELOW = 7.2, 4.9  # with its numbers and its label
_BAR_GAP, _BAR_THICKNESS = 0.7, 1.1
_BAR_INSET = 0.08  # of the grid's width, at each end of a bar below it, for its last number
_LEAST_SHARE = 0.25  # of their width and height, which the smallest axes keep for the grid
_COMPACT = {"handlelength": 1.3, "handletextpad": 0.5, "borderpad": 0.1}

# For a figure of our own.
_FRAME_WIDTH, _FRAME_HEIGHT = 13.5, 10.5  # for all that is round the grid
_LEAST_WIDTH, _LEAST_HEIGHT = 36, 21
_RIGHT_EDGE = 1.8  # for half of the last column's label
_TOP_EDGE = 3.3  # for the title, which moves up if the bar has a factor such as 1e6 above it


def new_axes(figure: Figure, shape: tuple[int, int], cell_points: float) -> Axes:
    """Size an empty figure to suit the grid, and return its axes."""
    rows, cols = shape
    cell, em = cell_points / POINTS_AN_INCH, label_size() / POINTS_AN_INCH
    width = max(_LEAST_WIDTH * em, cell * cols + _FRAME_WIDTH * em)
    height = max(_LEAST_HEIGHT * em, cell * rows + _FRAME_HEIGHT * em)
    figure.set_size_inches(width, height)
    figure.set_layout_engine("none")
    right, top = 1 - _RIGHT_EDGE * em / width, 1 - _TOP_EDGE * em / height
    figure.subplotpars.update(left=0, bottom=0, right=right, top=top)
    return figure.add_subplot()


@dataclass
class GridLocator:
    """An axes locator that keeps the bar and the legend within the position given to the axes.

    The labels may stick out of that position, but not off the page or into the next subplot.
    """

    ax: Axes
    labels_left: float
    labels_above: float
    labels_below: float
    bar_beside: float = 0
    bottom: float = 0  # for the legend, and perhaps the bar

    def __call__(self, ax: object = None, renderer: object = None) -> Bbox:
        figure = self.ax.figure
        return self.room().transformed(figure.dpi_scale_trans - figure.transSubfigure)

    def get_subplotspec(self) -> SubplotSpec | None:  # `tight_layout` asks for this
        return self.ax.get_subplotspec()

    def room(self) -> Bbox:
        """Return the box that is left for the grid."""
        figure = self.ax.figure
        to_inches = figure.transSubfigure - figure.dpi_scale_trans
        given = self.ax.get_position(original=True).transformed(to_inches)
        left, bottom, _, top = Bbox.unit().transformed(to_inches).extents  # the page's edges
        if spec := self.get_subplotspec():
            subplots = spec.get_gridspec()
            gaps = subplots.get_subplot_params(figure.figure)  # a subfigure's are its parent's
            if subplots.ncols > 1:
                left = max(left, given.x0 - gaps.wspace * given.width)
            if subplots.nrows > 1:
                bottom = max(bottom, given.y0 - gaps.hspace * given.height / 2)
                top = min(top, given.y1 + gaps.hspace * given.height / 2)
        x0 = max(given.x0, left + self.labels_left)
        y0 = max(given.y0, bottom + self.labels_below) + self.bottom
        y1 = min(given.y1, top - self.labels_above)
        width = max(given.x1 - self.bar_beside - x0, _LEAST_SHARE * given.width)
        height = max(y1 - y0, _LEAST_SHARE * given.height)
        return Bbox.from_bounds(x0, y1 - height, width, height)


def arrange(
    ax: Axes, shape: tuple[int, int], keys: Sequence[Artist], scale: float
) -> tuple[GridLocator, Axes]:
    """Add the legend to labelled axes. Return the grid's locator, and the axes for the bar."""
    em, dpi = scale * label_size() / POINTS_AN_INCH, ax.figure.dpi
    labelled = ax.get_tightbbox(bbox_extra_artists=[], for_layout_only=True) or ax.bbox
    overhangs = np.abs(np.subtract(labelled.extents, ax.bbox.extents)) / dpi
    left, below, _, above = overhangs + _MARGIN * em
    locator = GridLocator(ax, left, above, below + _MARGIN * em)

    width = locator.room().width
    font = scale * font_size("legend.fontsize")
    new_legend = partial(ax.legend, handles=keys, fontsize=font, loc="upper center", **_COMPACT)
    legend = widest_legend(new_legend, len(keys), width * dpi)
    locator.bottom = legend.get_window_extent().height / dpi

    # The bar goes where it leaves the larger cells.
    rows, cols = shape
    room = locator.room()
    to_corner = ScaledTranslation(1, 0, ax.transAxes)  # type: ignore[arg-type]
    from_corner = ax.figure.dpi_scale_trans + to_corner  # inches from the grid's bottom right
    thickness = _BAR_THICKNESS * em
    cell_with_bar_below = (room.height - _BAR_BELOW * em) / rows
    cell_with_bar_beside = (room.width - _BAR_BESIDE * em) / cols
    if cell_with_bar_below > cell_with_bar_beside:
        box = _BAR_INSET, -below - thickness, 1 - 2 * _BAR_INSET, thickness
        transform = blended_transform_factory(ax.transAxes, from_corner)
        locator.bottom += _BAR_BELOW * em
        below += _BAR_BELOW * em
    else:
        box = _BAR_GAP * em, 0, thickness, 1
        transform = blended_transform_factory(from_corner, ax.transAxes)
        locator.bar_beside = _BAR_BESIDE * em

    # The legend hangs from the grid's bottom edge. Its padding, in ems, lowers it past the rest.
    legend.set_bbox_to_anchor((0.5, 0))
    legend.borderaxespad = below * POINTS_AN_INCH / font

    # The title is centred on the grid, so it shrinks if it would run off the page.
    grid_centre = np.mean(locator.room().intervalx)  # from the page's left edge
    title_room = min(width, 2 * (grid_centre - _MARGIN * em))
    title_share = ax.title.get_window_extent().width / dpi / title_room
    ax.title.set_fontsize(float(ax.title.get_fontsize()) / max(1, title_share))
    return locator, ax.inset_axes(box, transform=transform)


def place_grid(ax: Axes, locator: GridLocator) -> None:
    """Shrink the axes to the grid's room. Their aspect must have been set."""
    is_constrained = isinstance(ax.figure.get_layout_engine(), ConstrainedLayoutEngine)
    if is_constrained and ax.get_subplotspec() and ax.get_in_layout():
        # This engine judges the margins right if it starts from a position that the grid fills.
        ax.apply_aspect(locator())
        ax.set_position(ax.bbox.transformed(ax.figure.transSubfigure.inverted()))
        ax.set_in_layout(True)  # set_position turned this off
    elif isinstance(ax.get_axes_locator(), GridLocator | None):  # an inset keeps its own
        ax.set_axes_locator(locator)
