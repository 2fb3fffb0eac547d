"""Lay out the chart of solvers' times: a panel for each curve, one for other cases, and a legend.

Lengths are in ems, which are multiples of the font's size, so the chart grows with the font.
"""

import math
import textwrap
from collections.abc import Callable
from functools import partial

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.gridspec import SubplotSpec
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.transforms import Bbox

from restock._errors import RestockError
from restock._pictures.curves import ChartCase, Curve, Times, find_curves
from restock._pictures.layout import POINTS_AN_INCH, has_layout_engine, in_points, points_from
from restock._pictures.panels import PLAIN, Styles, draw_curve, draw_dots, show_times_of, styles_of

_WIDTH = 65
_PANEL_HEIGHT = 22
_DOT_HEIGHT = 1.1  # for one solver in the row of a case
_LEAST_ROW_HEIGHT = 3  # for the two lines of its label
_DOTS_FRAME = 6.5  # for the title and the time axis of those rows
_MARGIN = 0.3
_LEGEND_SHARE = 0.7  # of the width, so that it still fits if the user narrows the figure
_LEGEND_LETTERS = 80  # on one line of the name of a solver
_NOTE_ALPHA = 0.7
_GAP_NOTE = "Where a solver has no point, it was skipped, failed or was not run."


def draw_chart(times: Times, new_figure: Callable[..., Figure] = Figure) -> Figure:
    cases = _cases(times)
    curves, other_cases = find_curves(cases)
    styles = styles_of(list(times))

    heights: list[float] = []
    if curves:
        heights.append(_panel_grid(curves)[0] * _PANEL_HEIGHT)
    if other_cases:
        row_height = max(_LEAST_ROW_HEIGHT, (len(times) + 1) * _DOT_HEIGHT)
        heights.append(len(other_cases) * row_height + _DOTS_FRAME)
    figure = new_figure(figsize=(_inches(_WIDTH), _inches(sum(heights))), layout="constrained")
    parts = figure.add_gridspec(len(heights), height_ratios=heights)

    if curves:
        _draw_curves(figure, parts[0], curves, times, styles)
    if other_cases:
        ax = figure.add_subplot(parts[-1].subgridspec(1, 1)[0])  # with margins of its own
        draw_dots(ax, other_cases, times, styles)
        if curves:
            ax.set_title("other cases")

    has_gaps = any(len(timed) < len(cases) for timed in times.values())
    note = _GAP_NOTE if has_gaps else None
    new_legend = partial(figure.legend, loc="outside lower center", title=note, borderaxespad=0)
    legend = _widest_legend(new_legend, styles, _LEGEND_SHARE * figure.bbox.width)
    legend.get_title().set(size="small", alpha=_NOTE_ALPHA)
    figure.set_figheight(figure.get_figheight() + legend.get_window_extent().height / figure.dpi)
    return figure


def draw_chart_into(ax: Axes, times: Times) -> None:
    """The legend goes below the axes, as in small ones it would hide the data."""
    curves, other_cases = find_curves(_cases(times))
    panels = len(curves) + bool(other_cases)
    if panels > 1:
        raise RestockError(
            f"these results need {panels} panels, and ax is only one; call plot() without ax, "
            "or compare the problems of each panel in a call of their own"
        )
    styles = styles_of(list(times))
    if curves:
        draw_curve(ax, curves[0], times, styles)
    else:
        draw_dots(ax, other_cases, times, styles)

    drawn = ax.get_tightbbox() or ax.bbox
    depth_of_labels = in_points(ax, ax.bbox.y0 - drawn.y0)
    left_edge = max(drawn.x0, ax.figure.bbox.x0)
    new_legend = partial(
        ax.legend,
        loc="upper right",  # so that it can reach under the labels on the left
        bbox_to_anchor=(0, -depth_of_labels),
        bbox_transform=points_from(ax, 1, 0),
        borderaxespad=0.1,
        fontsize="small",
    )
    _widest_legend(new_legend, styles, ax.bbox.x1 - left_edge)
    if not has_layout_engine(ax):
        _pull_in(ax)


def _cases(times: Times) -> list[ChartCase]:
    return list(dict.fromkeys(case for timed in times.values() for case in timed))


def _inches(ems: float) -> float:
    return float(ems * mpl.rcParams["font.size"] / POINTS_AN_INCH)


def _panel_grid(curves: list[Curve]) -> tuple[int, int]:
    cols = min(2, len(curves))
    return math.ceil(len(curves) / cols), cols


def _draw_curves(
    figure: Figure, part: SubplotSpec, curves: list[Curve], times: Times, styles: Styles
) -> None:
    rows, cols = _panel_grid(curves)
    grid = part.subgridspec(rows, cols)
    all_cases = [case for curve in curves for case in curve.cases.values()]
    for place, curve in enumerate(curves):
        ax = figure.add_subplot(grid[place])
        draw_curve(ax, curve, times, styles)
        show_times_of(all_cases, times, ax)  # so that the panels can be compared
        if place % cols:
            ax.set_ylabel("")


def _widest_legend(new_legend: Callable[..., Legend], styles: Styles, pixels: float) -> Legend:
    """Make the legend with the fewest rows that fits into this width."""
    samples = [Line2D([], [], **style) for style in styles.values()]
    names = [textwrap.fill(style["label"], _LEGEND_LETTERS) for style in styles.values()]
    # The names go in afterwards, as matplotlib may drop one that starts with an underscore.
    blanks = ["" for _ in names]
    for rows in range(1, len(names) + 1):
        cols = math.ceil(len(names) / rows)
        legend = new_legend(
            samples, blanks, ncols=cols, frameon=False, handlelength=1.5, columnspacing=1
        )
        for text, name in zip(legend.texts, names, strict=True):
            text.set(text=name, **PLAIN)
        if legend.get_window_extent().width <= pixels or cols == 1:
            break
        legend.remove()
    return legend


def _pull_in(ax: Axes) -> None:
    """Shrink the axes until the figure holds their labels and legend, as no layout engine will."""
    page = ax.figure.bbox.padded(-_inches(_MARGIN) * ax.figure.dpi)
    drawn = ax.get_tightbbox() or ax.bbox
    smaller = Bbox.from_extents(
        ax.bbox.x0 + max(0, page.x0 - drawn.x0),
        ax.bbox.y0 + max(0, page.y0 - drawn.y0),
        ax.bbox.x1 - max(0, drawn.x1 - page.x1),
        ax.bbox.y1 - max(0, drawn.y1 - page.y1),
    )
    if smaller.width > 0 and smaller.height > 0:
        ax.set_position(smaller.transformed(ax.figure.transSubfigure.inverted()))
        ax.set_in_layout(True)  # set_position turned this off
