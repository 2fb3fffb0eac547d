"""Draw the route, its two ends, and arcs of equal distance over the cells.

Matplotlib's coordinates are (x, y), which is (column, row). A `cell_side` is in points.
"""

import math
from itertools import pairwise
from typing import Any, TypeAlias

import matplotlib as mpl
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Circle, Ellipse, FancyArrowPatch, Patch, Rectangle
from matplotlib.patheffects import withStroke
from matplotlib.ticker import MaxNLocator

from restock._pictures.text import font_size
from restock._problem import STORAGE, Problem, Route

Point: TypeAlias = tuple[int, int]
Style: TypeAlias = dict[str, Any]

# Widths and sizes are in points at Matplotlib's default font size, and `_scaled` adapts them.
_DEFAULT_FONT = 10
_SIZES = "lw", "ms", "mew"
# The cells are pale in every style, so the colours on them are fixed.
# Not clipped, as a route along the grid's edge overhangs it.
_ROUTE: Style = {"color": "#d7301f", "lw": 1.5, "zorder": 4, "clip_on": False}
_OUTLINE_WIDTH = 3.2
_HAND_OFF: Style = {"marker": "o", "ms": 4, "mfc": "white", "mew": 0.9}
_END_COLOURS = {"delivery": "#ff9d00", "storage": "#159947"}
_FRAME: Style = {"fill": False, "lw": 3}
_FRAME_SIDE = 0.9  # cells
_SMALL_FRAME: Style = {"marker": "s", "ms": 8, "mew": 3, "mfc": "white", "clip_on": False}
_ARC: Style = {"color": "black", "alpha": 0.16, "lw": 0.7}
_DELIVERY_ARC: Style = {"color": "black", "alpha": 0.45, "lw": 0.9, "ls": "--"}
_KEY_ALPHA = 0.6
_MOST_ARCS = 12

_HEAD_SIZE = 13
_HEAD_SHARE = 0.4  # of a cell's side at most, so that the shortest arrow has a shaft
_HEAD_SPACING = 50  # along a line
_LEAST_CELL = 18  # whose number its frame and its arrows leave clear
_NUMBER_OVAL = 0.95, 0.5  # cells: the width and height that arrows leave clear round a number
_BULGE = 0.35  # cells: enough to pass between numbers, and too little to leave the grid


def legend_entries() -> list[Artist]:
    # An arc's key is on the page, not on the cells, and so short a line must not be faint.
    on_page = {"color": mpl.rcParams["text.color"], "alpha": _KEY_ALPHA}
    scale = font_size("legend.fontsize") / _DEFAULT_FONT
    frame = _scaled(_FRAME, scale)
    return [
        *(Patch(ec=colour, label=end, **frame) for end, colour in _END_COLOURS.items()),
        Line2D([], [], label="equal distance", **_scaled(_ARC | on_page, scale)),
        Line2D([], [], label="delivery's distance", **_scaled(_DELIVERY_ARC | on_page, scale)),
    ]


def draw_ends(ax: Axes, problem: Problem, numbered: bool, cell_side: float) -> None:
    for (r, c), colour in zip((problem.delivery, STORAGE), _END_COLOURS.values(), strict=True):
        if numbered:
            corner = c - _FRAME_SIDE / 2, r - _FRAME_SIDE / 2
            frame = _scaled(_FRAME, _scale(cell_side))
            ax.add_artist(Rectangle(corner, _FRAME_SIDE, _FRAME_SIDE, ec=colour, **frame))
        else:  # the cell may be too small to see
            ax.plot(c, r, color=colour, zorder=6, **_scaled(_SMALL_FRAME, _scale()))


def draw_arcs(ax: Axes, problem: Problem) -> None:
    farthest = math.hypot(*problem.shape)
    for radius in MaxNLocator(_MOST_ARCS, integer=True).tick_values(0, farthest)[1:]:
        ax.add_artist(Circle(STORAGE, radius, fill=False, **_scaled(_ARC, _scale())))
    radius = math.hypot(*problem.delivery)
    ax.add_artist(Circle(STORAGE, radius, fill=False, **_scaled(_DELIVERY_ARC, _scale())))


def draw_arrows(ax: Axes, route: Route, cell_side: float) -> None:
    """Draw each move as an arrow from one number to the next."""
    scale = _scale(cell_side)
    head_size = min(_HEAD_SIZE * scale, _HEAD_SHARE * cell_side)
    for start, end in pairwise((c, r) for r, c in route):
        arrow = _add_arrow(ax, start, end, mutation_scale=head_size, **_outlined_route(scale))
        arrow.set_connectionstyle("arc3", rad=_bend(start, end))
        arrow.set_patchA(Ellipse(start, *_NUMBER_OVAL, transform=ax.transData))
        arrow.set_patchB(Ellipse(end, *_NUMBER_OVAL, transform=ax.transData))


def draw_line(ax: Axes, route: Route, cell_side: float) -> None:
    """Draw a line with a dot at every hand-off, and arrowheads halfway along some moves."""
    scale = _scale()
    xs, ys = [c for _, c in route], [r for r, _ in route]
    ax.plot(xs, ys, **_outlined_route(scale))
    ax.plot(xs, ys, ls="", **_scaled(_ROUTE | _HAND_OFF, scale))

    spacing = _HEAD_SPACING * scale
    head = _scaled(_ROUTE, scale) | {"mutation_scale": _HEAD_SIZE * scale}
    since_head = spacing / 2
    for start, end in pairwise(zip(xs, ys, strict=True)):
        since_head += math.dist(start, end) * cell_side
        if since_head >= spacing:
            middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
            _add_arrow(ax, start, middle, **head)
            since_head = 0


def _scale(numbered_cell_side: float = math.inf) -> float:
    """Return the factor by which marks grow with the font, though not so far as to hide numbers."""
    return min(font_size() / _DEFAULT_FONT, numbered_cell_side / _LEAST_CELL)


def _scaled(style: Style, scale: float) -> Style:
    return style | {size: style[size] * scale for size in _SIZES if size in style}


def _outlined_route(scale: float) -> Style:
    outline = withStroke(linewidth=_OUTLINE_WIDTH * scale, foreground="white")
    return _scaled(_ROUTE, scale) | {"path_effects": [outline]}


def _bend(start: Point, end: Point) -> float:
    """Return how much the arrow of a move curves, which is 0 if it can be straight.

    It curves where a straight arrow would run through a number, or have no room between two
    numbers in a row.
    """
    dx, dy = end[0] - start[0], end[1] - start[1]
    crosses_a_centre = math.gcd(dx, dy) > 1
    return 2 * _BULGE / math.hypot(dx, dy) if crosses_a_centre or dy == 0 else 0


def _add_arrow(ax: Axes, start: Point, end: tuple[float, float], **style: Any) -> FancyArrowPatch:
    arrow = FancyArrowPatch(start, end, arrowstyle="-|>", shrinkA=0, shrinkB=0, **style)
    ax.add_artist(arrow)
    return arrow
