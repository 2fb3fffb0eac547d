"""Draw one panel of the chart of times: a curve, or a row of dots for each case."""

import math
import textwrap
from typing import Any, Literal, TypeAlias

import matplotlib as mpl
from matplotlib.axes import Axes

from restock._messages.display import escape
from restock._pictures.curves import ChartCase, Curve, Times
from restock._pictures.looks import look_of
from restock._pictures.ticks import label_cases, label_times, time_text

Styles: TypeAlias = dict[str, dict[str, Any]]  # by solver, the options of its lines

_TIME_LABEL = "time (fastest call)"
# A name is plain text, whatever it holds and whatever the user's settings say. Each text is told
# so, because `rc_context` would also undo what a notebook sets up for its first figure.
PLAIN: dict[str, Any] = {"parse_math": False, "usetex": False}

_NAME_LETTERS = 30  # on one line of the name of a case
_HEADROOM = 1.8  # the time axis goes on by this factor past the least and the greatest time
_SHADE_ALPHA = 0.07
_GRID_ALPHA = 0.25


def styles_of(solvers: list[str]) -> Styles:
    return {solver: {"label": escape(solver), **look_of(solver, solvers)} for solver in solvers}


def draw_curve(ax: Axes, curve: Curve, times: Times, styles: Styles) -> None:
    """The x of a point is its reach or its number of cells, and its y is in seconds."""
    xs = sorted(curve.cases)
    cases = [curve.cases[x] for x in xs]
    ax.set(xscale="log", yscale="log", ylabel=_TIME_LABEL, ymargin=0)
    for solver, timed in times.items():
        ax.plot(xs, [timed.get(case, math.nan) for case in cases], **styles[solver])

    first = cases[0]
    if curve.varies == "reach":
        title = f"{_family(first)}, {_shape(first)}"
        labels = [str(case.reach) for case in cases]
    elif curve.varies == "size":
        title = f"{_family(first)}, reach {first.reach}"
        labels = [_shape(case) for case in cases]
    else:
        title = _family(first)
        labels = [f"{_shape(case)}\nreach {case.reach}" for case in cases]
    ax.set_title(title, **PLAIN)
    ax.set_xlabel("reach" if curve.varies == "reach" else "size of the grid")
    label_cases(ax.xaxis, dict(zip(xs, labels, strict=True)))
    _add_grid(ax, "both")
    show_times_of(cases, times, ax)


def show_times_of(cases: list[ChartCase], times: Times, ax: Axes) -> None:
    """Widen a curve's time axis. Its limits are not fixed, so a user's line can widen it too."""
    any_x = ax.dataLim.x0
    ax.update_datalim([(any_x, seconds) for seconds in _time_range(cases, times)])
    ax.autoscale_view()
    label_times(ax.yaxis)


def draw_dots(ax: Axes, cases: list[ChartCase], times: Times, styles: Styles) -> None:
    """Give each case a row, and each solver a height of its own in it, so no dot hides another."""
    for index, (solver, timed) in enumerate(times.items()):
        offset = (index + 1) / (len(times) + 1) - 0.5
        dots = [(timed[case], row + offset) for row, case in enumerate(cases) if case in timed]
        ax.plot([x for x, _ in dots], [y for _, y in dots], linestyle="", **styles[solver])
        for x, y in dots:
            beside: dict[str, Any] = {"xytext": (0.7, 0), "textcoords": "offset fontsize"}
            ax.annotate(time_text(x), (x, y), va="center", size="small", **beside)
    shade = mpl.rcParams["text.color"]
    for row in range(1, len(cases), 2):
        ax.axhspan(row - 0.5, row + 0.5, color=shade, alpha=_SHADE_ALPHA, linewidth=0)

    labels = [f"{_family(case)}\n{_shape(case)}, reach {case.reach}" for case in cases]
    ax.set_yticks(range(len(cases)), labels, **PLAIN)
    least, greatest = _time_range(cases, times)
    ax.set(xscale="log", xlim=(least, greatest * _HEADROOM))  # more, for the last dot's text
    ax.set(xlabel=_TIME_LABEL, ylim=(len(cases) - 0.5, -0.5))
    label_times(ax.xaxis)
    _add_grid(ax, "x")


def _add_grid(ax: Axes, axis: Literal["x", "both"]) -> None:
    """Add faint grid lines, unless the style has its own."""
    if not mpl.rcParams["axes.grid"]:
        ax.grid(axis=axis, alpha=_GRID_ALPHA)


def _time_range(cases: list[ChartCase], times: Times) -> tuple[float, float]:
    seconds = [timed[case] for timed in times.values() for case in cases if case in timed]
    return min(seconds) / _HEADROOM, max(seconds) * _HEADROOM


def _family(case: ChartCase) -> str:
    name = f"{case.family} (seed {case.seed})" if case.seed else case.family
    return textwrap.fill(escape(name), _NAME_LETTERS)


def _shape(case: ChartCase) -> str:
    rows, cols = case.shape
    return f"{rows:,} x {cols:,}"
