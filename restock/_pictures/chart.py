"""Lay out the chart of solvers' times: a panel for each curve, one for other cases, and a legend.

Lengths are in ems, which are multiples of the font's size, so the chart grows with the font.
"""

import math
from collections.abc import Callable
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.gridspec import SubplotSpec
from matplotlib.legend import Legend

from restock._errors import RestockError
from restock._pictures.curves import ChartCase, Curve, Times, find_curves
from restock._pictures.panels import draw_curve, draw_dots, show_times_of
from restock._pictures.solver_line import show_exact_names, solver_lines
from restock._pictures.text import POINTS_AN_INCH, font_size, widest_legend

_WIDTH = 65
_PANEL_HEIGHT = 22
_DOT_HEIGHT = 1.1  # for one solver in the row of a case
_LEAST_ROW_HEIGHT = 3  # for the two lines of its label
_DOTS_FRAME = 6.5  # for the title and the time axis of those rows
_LEGEND_SHARE = 0.7  # of the width, so that it still fits if the user narrows the figure
_NOTE_ALPHA = 0.7
_GAP_NOTE = "Where a solver has no point, it was skipped, failed or was not run."


def draw_chart(times: Times, new_figure: Callable[..., Figure] = Figure) -> Figure:
    cases = _cases(times)
    curves, other_cases = find_curves(cases)

    heights: list[float] = []
    if curves:
        heights.append(_panel_grid(curves)[0] * _PANEL_HEIGHT)
    if other_cases:
        row_height = max(_LEAST_ROW_HEIGHT, (len(times) + 1) * _DOT_HEIGHT)
        heights.append(len(other_cases) * row_height + _DOTS_FRAME)
    figure = new_figure(figsize=(_inches(_WIDTH), _inches(sum(heights))), layout="constrained")
    parts = figure.add_gridspec(len(heights), height_ratios=heights)

    if curves:
        _draw_curves(figure, parts[0], curves, times)
    if other_cases:
        ax = figure.add_subplot(parts[-1].subgridspec(1, 1)[0])  # with margins of its own
        draw_dots(ax, other_cases, times)
        if curves:
            ax.set_title("other cases")

    has_gaps = any(len(timed) < len(cases) for timed in times.values())
    _add_legend_below(figure, _GAP_NOTE if has_gaps else None)
    return figure


def draw_chart_into(ax: Axes, times: Times) -> None:
    """Draw the only panel into the user's axes, with a legend of all that they hold."""
    curves, other_cases = find_curves(_cases(times))
    panels = len(curves) + bool(other_cases)
    if panels > 1:
        raise RestockError(
            f"these results need {panels} panels, and ax is only one; call plot() without ax, "
            "or compare the problems of each panel in a call of their own"
        )
    if curves:
        draw_curve(ax, curves[0], times)
    else:
        draw_dots(ax, other_cases, times)
    handles, _ = ax.get_legend_handles_labels()
    show_exact_names(ax.legend(), handles)


def _cases(times: Times) -> list[ChartCase]:
    return list(dict.fromkeys(case for timed in times.values() for case in timed))


def _inches(ems: float) -> float:
    return ems * font_size() / POINTS_AN_INCH


def _panel_grid(curves: list[Curve]) -> tuple[int, int]:
    cols = min(2, len(curves))
    return math.ceil(len(curves) / cols), cols


def _draw_curves(figure: Figure, part: SubplotSpec, curves: list[Curve], times: Times) -> None:
    rows, cols = _panel_grid(curves)
    grid = part.subgridspec(rows, cols)
    for place, curve in enumerate(curves):
        ax = figure.add_subplot(grid[place])
        draw_curve(ax, curve, times)
        if place % cols:
            ax.set_ylabel("")
    all_lines = [line for ax in figure.axes for line in solver_lines(ax)]
    for ax in figure.axes:
        show_times_of(all_lines, ax)  # so that the panels can be compared


def _add_legend_below(figure: Figure, note: str | None) -> None:
    """Add one legend for all the panels, and make the figure taller by its height."""
    lines = solver_lines(figure.axes[0])  # every panel has every solver

    def new_legend(**options: Any) -> Legend:
        below: dict[str, Any] = {"loc": "outside lower center", "borderaxespad": 0}
        legend = figure.legend(handles=lines, title=note, handlelength=1.5, **below, **options)
        legend.get_title().set(size="small", alpha=_NOTE_ALPHA)
        return show_exact_names(legend, lines)

    legend = widest_legend(new_legend, len(lines), _LEGEND_SHARE * figure.bbox.width)
    figure.set_figheight(figure.get_figheight() + legend.get_window_extent().height / figure.dpi)
