"""Share the room of one axes between the grid, its colour bar and its legend.

All lengths are in points, as font sizes are. It is done by hand, as matplotlib's layout engines cut
labels off axes whose aspect is fixed.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.layout_engine import PlaceHolderLayoutEngine
from matplotlib.legend import Legend
from matplotlib.transforms import Affine2D, ScaledTranslation, Transform, blended_transform_factory

POINTS_AN_INCH = 72
_FONT, _SMALL_FONT = 10, 8
_SMALL_AXES = 216  # narrower or lower subplots get the small font

# The room that each part takes at the full font size. It shrinks with the font.
_ROW_LABELS = 47
_COLUMN_LABELS = 37
_TITLE = 22
_LEGEND_LINE = 16.5
_BAR_BESIDE, _BAR_BELOW = 72, 49  # with its numbers and its label
_BAR_GAP, _BAR_THICKNESS = 7, 11
_BAR_INSET = 0.08  # of the grid's width, at each end of a bar below it, for its last number
_LEAST_SHARE = 0.25  # of their width and height, which the smallest axes keep for the grid

# For a figure of our own.
_LEFT, _RIGHT, _BOTTOM, _TOP = 68, 18, 43, 29
_LONGER_SIDE = 504
_LARGEST_CELL = 58
_LEAST_WIDTH, _LEAST_HEIGHT = 288, 130
_LEGEND_LINES = 2


class Geometry(NamedTuple):
    font: float
    cell: float  # the side of a square cell
    width: float  # that the title may take
    is_bar_below: bool


def new_axes(figure: Figure, shape: tuple[int, int], cell_for_numbers: float) -> Axes:
    """Size an empty figure to suit the grid, and return its axes."""
    rows, cols = shape
    cell = max(cell_for_numbers, min(_LARGEST_CELL, _LONGER_SIDE / max(shape)))
    width = max(_LEAST_WIDTH, cell * cols + _BAR_BESIDE)
    height = max(_LEAST_HEIGHT, cell * rows + _LEGEND_LINES * _LEGEND_LINE)
    page_width = _LEFT + width + _RIGHT
    page_height = _BOTTOM + height + _TOP
    figure.set_layout_engine("none")
    figure.set_size_inches(page_width / POINTS_AN_INCH, page_height / POINTS_AN_INCH)
    box = _LEFT / page_width, _BOTTOM / page_height, width / page_width, height / page_height
    return figure.add_axes(box)


def arrange(ax: Axes, shape: tuple[int, int], legend_entries: Sequence[Artist]) -> Geometry:
    """Add the legend, and make room for the colour bar where it leaves the larger grid."""
    rows, cols = shape
    full_width, full_height = _size(ax)
    is_small = len(ax.figure.axes) > 1 and min(full_width, full_height) < _SMALL_AXES
    font = _SMALL_FONT if is_small else _FONT
    scale = font / _FONT
    legend, legend_lines = _add_legend(ax, legend_entries, font, full_width)
    lost_width, lost_height = _lost_to_neighbours(ax, scale)
    width = full_width - lost_width
    height = full_height - lost_height - legend_lines * _LEGEND_LINE * scale

    def cell_in(room: tuple[float, float]) -> float:
        return min(room[0] / cols, room[1] / rows)

    with_bar_beside = width - _BAR_BESIDE * scale, height
    with_bar_below = width, height - _BAR_BELOW * scale
    is_bar_below = cell_in(with_bar_below) > cell_in(with_bar_beside)
    grid_width, grid_height = with_bar_below if is_bar_below else with_bar_beside
    grid_width = max(grid_width, _LEAST_SHARE * full_width)
    grid_height = max(grid_height, _LEAST_SHARE * full_height)
    above_legend = _COLUMN_LABELS + _BAR_BELOW if is_bar_below else _COLUMN_LABELS
    legend.set_bbox_to_anchor((0, -above_legend * scale), points_from(ax, 0.5, 0))

    if not has_layout_engine(ax):
        # No engine will make the room, so it is taken from these axes.
        box = ax.get_position(original=True)
        shrunk = box.shrunk(grid_width / full_width, grid_height / full_height)
        ax.set_position(shrunk.anchored("NW", box))
        ax.set_in_layout(True)  # set_position turned this off
    return Geometry(font, cell_in((grid_width, grid_height)), full_width, is_bar_below)


def bar_axes(ax: Axes, geometry: Geometry) -> Axes:
    """Return axes for the colour bar, which follow the grid wherever it ends up."""
    scale = geometry.font / _FONT
    thickness = _BAR_THICKNESS * scale
    if geometry.is_bar_below:
        bottom = -(_COLUMN_LABELS * scale + thickness)
        transform = blended_transform_factory(ax.transAxes, points_from(ax, 0, 0))
        box = _BAR_INSET, bottom, 1 - 2 * _BAR_INSET, thickness
    else:
        transform = blended_transform_factory(points_from(ax, 1, 0), ax.transAxes)
        box = _BAR_GAP * scale, 0, thickness, 1
    return ax.inset_axes(box, transform=transform)


def _add_legend(
    ax: Axes, entries: Sequence[Artist], font: float, width: float
) -> tuple[Legend, int]:
    """Give the axes a legend with as few lines as fit the width. Return it, and that number."""
    for lines in range(1, len(entries) + 1):
        legend = ax.legend(
            handles=entries,
            ncols=math.ceil(len(entries) / lines),
            fontsize=font,
            loc="upper center",
            handlelength=1.3,
            handletextpad=0.5,
            columnspacing=1,
            borderpad=0,
            borderaxespad=0.2,
            frameon=False,
        )
        if in_points(ax, legend.get_window_extent().width) <= width:
            break
    return legend, lines


def _lost_to_neighbours(ax: Axes, scale: float) -> tuple[float, float]:
    """The width and the height by which the gaps between subplots are too small for our labels."""
    spec = ax.get_subplotspec()
    if spec is None:
        return 0, 0
    subplots = spec.get_gridspec()
    gaps = subplots.get_subplot_params(ax.figure.figure)  # a subfigure's are its parent's
    width, height = _size(ax)
    lost_width = lost_height = 0.0
    if subplots.ncols > 1:
        lost_width = max(0, _ROW_LABELS * scale - gaps.wspace * width)
    if subplots.nrows > 1:
        lost_height = max(0, (_COLUMN_LABELS + _TITLE) * scale - gaps.hspace * height)
    return lost_width, lost_height


def has_layout_engine(ax: Axes) -> bool:
    return not isinstance(ax.figure.get_layout_engine(), PlaceHolderLayoutEngine | None)


def _size(ax: Axes) -> tuple[float, float]:
    box = ax.get_position(original=True).transformed(ax.figure.transSubfigure)
    return in_points(ax, box.width), in_points(ax, box.height)


def in_points(ax: Axes, pixels: float) -> float:
    return pixels / ax.figure.dpi * POINTS_AN_INCH


def points_from(ax: Axes, x: float, y: float) -> Transform:
    """Coordinates in points from a place, which is given in fractions of the axes."""
    to_pixels = Affine2D().scale(1 / POINTS_AN_INCH) + ax.figure.dpi_scale_trans
    return to_pixels + ScaledTranslation(x, y, ax.transAxes)  # type: ignore[arg-type]
