"""Draw one panel of the chart of times: a curve, or a row of dots for each case.

The axes may hold earlier results. So the title, ticks and limits are made from all of their lines.
"""

import math
import textwrap
from collections import defaultdict
from collections.abc import Iterable
from typing import Any, Literal

import matplotlib as mpl
from matplotlib.axes import Axes

from restock._messages.display import escape
from restock._pictures.curves import ChartCase, Curve, Times
from restock._pictures.solver_line import SolverLine, add_lines, solver_lines
from restock._pictures.text import PLAIN
from restock._pictures.ticks import label_cases, label_times, time_text

_TIME_LABEL = "time (fastest call)"
_NAME_LETTERS = 30  # on one line of the name of a case
_HEADROOM = 1.8  # the time axis goes on by this factor past the least and the greatest time
_BESIDE_DOT: dict[str, Any] = {"xytext": (0.7, 0), "textcoords": "offset fontsize", "va": "center"}
_SHADE_ALPHA = 0.07
_GRID_ALPHA = 0.25


def draw_curve(ax: Axes, curve: Curve, times: Times) -> None:
    """Draw each solver's line. A point's x is its reach or its cells, and its y is in seconds."""
    xs = sorted(curve.cases)
    cases = [curve.cases[x] for x in xs]
    ax.set(xscale="log", yscale="log", xlabel=_x_label(curve), ylabel=_TIME_LABEL, ymargin=0)
    for line in add_lines(ax, times, cases, curve):
        line.set_data(xs, [line.seconds.get(case, math.nan) for case in cases])
        ax.update_datalim(line.get_xydata())

    curves = [line.curve for line in _lines_like(ax, curve) if line.curve]
    ax.set_title(_one_above_another(map(_title, curves)), **PLAIN)
    label_cases(ax.xaxis, _tick_labels(curves))
    _add_grid(ax, "both")
    show_times_of(solver_lines(ax), ax)


def show_times_of(lines: list[SolverLine], ax: Axes) -> None:
    """Widen a curve's time axis. Its limits are not fixed, so a user's line can widen it too."""
    any_x = ax.dataLim.x0
    ax.update_datalim([(any_x, seconds) for seconds in _time_range(lines)])
    ax.autoscale_view()
    label_times(ax.yaxis)


def draw_dots(ax: Axes, cases: list[ChartCase], times: Times) -> None:
    """Draw a row for each case, with a dot for each solver."""
    earlier_rows = len(_rows(ax))
    add_lines(ax, times, cases)
    rows = _rows(ax)
    for line in _lines_like(ax, None):
        _place_dots(ax, line, rows)
    shade = mpl.rcParams["text.color"]
    for row in range(earlier_rows, len(rows)):
        if row % 2:
            ax.axhspan(row - 0.5, row + 0.5, color=shade, alpha=_SHADE_ALPHA, linewidth=0)

    labels = [f"{_family(case)}\n{_shape(case)}, reach {case.reach}" for case in rows]
    ax.set_yticks(range(len(rows)), labels, **PLAIN)
    least, greatest = _time_range(solver_lines(ax))
    ax.set(xscale="log", xlim=(least, greatest * _HEADROOM))  # more, for the last dot's text
    ax.set(xlabel=_TIME_LABEL, ylim=(len(rows) - 0.5, -0.5))
    label_times(ax.xaxis)
    _add_grid(ax, "x")


def _rows(ax: Axes) -> dict[ChartCase, list[SolverLine]]:
    """Return the cases from top to bottom, each with the lines that share its row."""
    rows = defaultdict(list)
    for line in _lines_like(ax, None):
        for case in line.cases:
            rows[case].append(line)
    return rows


def _place_dots(ax: Axes, line: SolverLine, rows: dict[ChartCase, list[SolverLine]]) -> None:
    """Give a line's dots a height of their own in each row, so that no dot hides another."""
    dots = []
    for row, (case, lines) in enumerate(rows.items()):
        if case in line.seconds:
            offset = (lines.index(line) + 1) / (len(lines) + 1) - 0.5
            dots.append((line.seconds[case], row + offset))
    line.set_data([x for x, _ in dots], [y for _, y in dots])
    line.set_linestyle("")
    ax.update_datalim(dots)
    for note in line.notes:
        note.remove()
    line.notes = [ax.annotate(time_text(x), (x, y), size="small", **_BESIDE_DOT) for x, y in dots]


def _lines_like(ax: Axes, curve: Curve | None) -> list[SolverLine]:
    """Return the solvers' lines whose x means the same as this curve's, or as that of dots."""
    return [line for line in solver_lines(ax) if _x_label(line.curve) == _x_label(curve)]


def _x_label(curve: Curve | None) -> str:
    if curve is None:
        return _TIME_LABEL
    return "reach" if curve.varies == "reach" else "size of the grid"


def _title(curve: Curve) -> str:
    """Return what all the cases of a curve have in common."""
    case = next(iter(curve.cases.values()))
    if curve.varies == "reach":
        return f"{_family(case)}, {_shape(case)}"
    if curve.varies == "size":
        return f"{_family(case)}, reach {case.reach}"
    return _family(case)


def _tick_labels(curves: list[Curve]) -> dict[int, str]:
    """Return, for each x, what varies along the curves that have a case there."""
    parts = defaultdict(list)
    for curve in curves:
        for x, case in curve.cases.items():
            parts[x].append(str(case.reach) if curve.varies == "reach" else _shape(case))
            if curve.varies == "size and reach":
                parts[x].append(f"reach {case.reach}")
    return {x: _one_above_another(texts) for x, texts in parts.items()}


def _one_above_another(texts: Iterable[str]) -> str:
    """Join texts as lines, without repeats."""
    return "\n".join(dict.fromkeys(texts))


def _add_grid(ax: Axes, axis: Literal["x", "both"]) -> None:
    """Add faint grid lines, unless the style has its own."""
    if not mpl.rcParams["axes.grid"]:
        ax.grid(axis=axis, alpha=_GRID_ALPHA)


def _time_range(lines: list[SolverLine]) -> tuple[float, float]:
    seconds = [time for line in lines for time in line.seconds.values()]
    return min(seconds) / _HEADROOM, max(seconds) * _HEADROOM


def _family(case: ChartCase) -> str:
    name = f"{case.family} (seed {case.seed})" if case.seed else case.family
    return textwrap.fill(escape(name), _NAME_LETTERS)


def _shape(case: ChartCase) -> str:
    rows, cols = case.shape
    return f"{rows:,} x {cols:,}"
