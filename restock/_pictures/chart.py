"""Chart the times of solvers: a panel for each curve, one for all other cases, and a legend.

All lengths are in inches.
"""

import math
import textwrap
from collections.abc import Callable
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure, SubFigure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from restock._messages.display import escape
from restock._pictures.curves import ChartCase, Curve, Times, find_curves

_WIDTH = 9.0
_PANEL_HEIGHT = 3.0
_DOT_HEIGHT = 0.14  # for one solver in the row of a case
_DOTS_FRAME = 0.9  # for the title and the time axis of those rows
_LEGEND_LINE = 0.22
_LEGEND_LETTERS = 100  # on one line of the legend
_SAMPLE_LETTERS = 9  # the width of an entry's line and gaps
_TICK_LETTERS = 85  # along the whole width, in the labels of ticks
_NAME_LETTERS = 30  # on one line of the name of a case
_HEADROOM = 1.8  # the time axis goes on by this factor past the least and the greatest time
_FEW_DECADES = 2.5  # a shorter time axis is labelled at 2 and 5 too

# There are 10 colours and 9 markers, so 90 solvers differ in one or the other.
_COLOURS = [mpl.colormaps["tab10"](index) for index in range(10)]
_MARKERS = "os^Dv<>PX"
_UNITS = {"s": 1, "ms": 1e-3, "\N{MICRO SIGN}s": 1e-6, "ns": 1e-9}
# A name is plain text, whatever it holds and whatever the user's settings say. Each text is told
# so, because `rc_context` would also undo what a notebook sets up for its first figure.
_PLAIN: dict[str, Any] = {"parse_math": False, "usetex": False}
_TIME_LABEL = "time of the fastest call"
_GAP_NOTE = "Where a solver has no point, it was skipped, failed or was not run."


def draw_chart(times: Times, new_figure: Callable[..., Figure] = Figure) -> Figure:
    cases = list(dict.fromkeys(case for timed in times.values() for case in timed))
    curves, other_cases = find_curves(cases)
    names = [textwrap.fill(escape(name), _LEGEND_LETTERS - _SAMPLE_LETTERS) for name in times]
    has_gaps = any(len(timed) < len(cases) for timed in times.values())

    heights = {}
    if curves:
        heights["curves"] = _panel_grid(curves)[0] * _PANEL_HEIGHT
    if other_cases:
        heights["dots"] = len(other_cases) * (len(times) + 1) * _DOT_HEIGHT + _DOTS_FRAME
    heights["legend"] = (_legend_lines(names) + 2) * _LEGEND_LINE  # 2 for the note and a margin
    figure = new_figure(figsize=(_WIDTH, sum(heights.values())), layout="constrained")
    rows = figure.add_gridspec(len(heights), height_ratios=list(heights.values()))
    parts = {name: figure.add_subfigure(rows[index]) for index, name in enumerate(heights)}

    if curves:
        _draw_curves(parts["curves"], curves, times)
    if other_cases:
        ax = parts["dots"].subplots()
        _draw_dots(ax, other_cases, times)
        if curves:
            ax.set_title("other cases")
    _draw_legend(parts["legend"], names, _GAP_NOTE if has_gaps else "")
    return figure


def _style(index: int) -> dict[str, Any]:
    """How the solver with this place in the run is drawn."""
    colour = _COLOURS[index % len(_COLOURS)]
    return {"color": colour, "marker": _MARKERS[index % len(_MARKERS)], "ms": 5, "lw": 1.4}


def _panel_grid(curves: list[Curve]) -> tuple[int, int]:
    cols = min(2, len(curves))
    return math.ceil(len(curves) / cols), cols


def _draw_curves(part: SubFigure, curves: list[Curve], times: Times) -> None:
    rows, cols = _panel_grid(curves)
    all_cases = [case for curve in curves for case in curve.cases.values()]
    for place, curve in enumerate(curves):
        ax = part.add_subplot(rows, cols, place + 1)
        points = sorted(curve.cases.items())
        xs = [math.log10(x) for x, _ in points]  # only our own ticks are wanted on this log axis
        cases = [case for _, case in points]
        for index, timed in enumerate(times.values()):
            ax.plot(xs, [timed.get(case, math.nan) for case in cases], **_style(index))

        first = cases[0]
        if curve.varies == "reach":
            ax.set(title=f"{_family(first)}, {_shape(first)}", xlabel="reach")
            labels = [str(case.reach) for case in cases]
        elif curve.varies == "size":
            ax.set(title=f"{_family(first)}, reach {first.reach}", xlabel="size of the grid")
            labels = [_shape(case) for case in cases]
        else:
            ax.set(title=_family(first), xlabel="size of the grid")
            labels = [f"{_shape(case)}\nreach {case.reach}" for case in cases]
        ax.title.set(**_PLAIN)
        ax.set_xticks(xs, _uncrowded(xs, labels, _TICK_LETTERS / cols))
        ax.set(yscale="log", ylim=_time_range(all_cases, times))
        _label_times(ax.yaxis)
        if place % cols == 0:
            ax.set_ylabel(_TIME_LABEL)
        ax.grid(alpha=0.25)


def _uncrowded(xs: list[float], labels: list[str], letters: float) -> list[str]:
    """Blank each label that would touch the one before, on an axis that is so many letters long."""
    letter = (xs[-1] - xs[0]) / letters
    kept = []
    free_from = -math.inf
    for x, label in zip(xs, labels, strict=True):
        width = max(map(len, label.splitlines()))
        half = (width + 1) * letter / 2
        if x - half >= free_from:
            kept.append(label)
            free_from = x + half
        else:
            kept.append("")
    return kept


def _draw_dots(ax: Axes, cases: list[ChartCase], times: Times) -> None:
    """Give each case a row, and each solver a height of its own in it, so no dot hides another."""
    for index, timed in enumerate(times.values()):
        offset = (index + 1) / (len(times) + 1) - 0.5
        dots = [(timed[case], row + offset) for row, case in enumerate(cases) if case in timed]
        ax.plot([x for x, _ in dots], [y for _, y in dots], ls="", **_style(index))
        for x, y in dots:
            beside: dict[str, Any] = {"xytext": (6, 0), "textcoords": "offset points"}
            ax.annotate(_time_text(x), (x, y), va="center", size=8, **beside)
    for row in range(1, len(cases), 2):
        ax.axhspan(row - 0.5, row + 0.5, color="black", alpha=0.05, lw=0)

    labels = [f"{_family(case)}, {_shape(case)}, reach {case.reach}" for case in cases]
    ax.set_yticks(range(len(cases)), labels, **_PLAIN)
    least, greatest = _time_range(cases, times)
    ax.set(xscale="log", xlim=(least, greatest * _HEADROOM))  # more, for the last dot's text
    ax.set(xlabel=_TIME_LABEL, ylim=(len(cases) - 0.5, -0.5))
    _label_times(ax.xaxis)
    ax.grid(axis="x", alpha=0.25)


def _time_range(cases: list[ChartCase], times: Times) -> tuple[float, float]:
    seconds = [timed[case] for timed in times.values() for case in cases if case in timed]
    return min(seconds) / _HEADROOM, max(seconds) * _HEADROOM


def _label_times(axis: Axis) -> None:
    least, greatest = axis.get_view_interval()
    is_short = math.log10(greatest / least) < _FEW_DECADES
    axis.set_major_locator(LogLocator(subs=(1, 2, 5) if is_short else (1,), numticks=12))
    axis.set_major_formatter(FuncFormatter(lambda seconds, _: _time_text(seconds)))
    axis.set_minor_formatter(NullFormatter())


def _time_text(seconds: float) -> str:
    rounded = float(f"{seconds:.2g}")
    unit = next((name for name, size in _UNITS.items() if rounded >= size), "ns")
    return f"{rounded / _UNITS[unit]:g} {unit}"


def _family(case: ChartCase) -> str:
    name = f"{case.family} (seed {case.seed})" if case.seed else case.family
    return textwrap.fill(escape(name), _NAME_LETTERS)


def _shape(case: ChartCase) -> str:
    rows, cols = case.shape
    return f"{rows:,} x {cols:,}"


def _legend_columns(names: list[str]) -> int:
    return max(1, _LEGEND_LETTERS // (max(map(len, names)) + _SAMPLE_LETTERS))


def _legend_lines(names: list[str]) -> int:
    lines = sum(name.count("\n") + 1 for name in names)
    return math.ceil(lines / _legend_columns(names))


def _draw_legend(part: SubFigure, names: list[str], note: str) -> None:
    samples = [Line2D([], [], **_style(index)) for index in range(len(names))]
    # The names go in afterwards, as matplotlib may drop one that starts with an underscore.
    blanks = ["" for _ in names]
    legend = part.legend(
        samples, blanks, ncols=_legend_columns(names), loc="upper center", frameon=False
    )
    for text, name in zip(legend.texts, names, strict=True):
        text.set(text=name, **_PLAIN)
    part.text(0.5, 0, note, ha="center", va="bottom", size=9, color="dimgray")
