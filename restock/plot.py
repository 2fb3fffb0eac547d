"""Draw a problem and its route. It needs the `plot` extra."""

import math
from itertools import pairwise
from typing import IO, Literal

import numpy as np

from restock._errors import NoRouteError, RestockError
from restock._messages.extras import needs_extra
from restock._methods import cost_field, solve
from restock._methods.route_cost import route_cost
from restock._problem import STORAGE, Cell, Problem, Solution, check_problem, unpack
from restock._wages import Grid

with needs_extra("plot", "matplotlib"):
    import matplotlib as mpl
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes
    from matplotlib.colors import ListedColormap
    from matplotlib.figure import Figure
    from matplotlib.patches import Circle, FancyArrowPatch, Patch, Rectangle
    from matplotlib.patheffects import withStroke
    from matplotlib.ticker import MaxNLocator
    from matplotlib.transforms import ScaledTranslation

__all__ = ["draw"]
__dir__ = __all__.copy  # what is imported above is not public

_ROUTE, _DELIVERY, _STORAGE, _BLOCKED = "#d7301f", "#ff9d00", "#159947", "#303030"
_NUMBERED_SIDE = 20
_MOST_ARROWS = 60
_MOST_PIXELS = 2000  # along one side; a larger grid is thinned out
_LONGEST_SQUARE = 8  # a grid more oblong than this has its cells stretched


def draw(
    problem: Problem,
    ax: Axes | None = None,
    *,
    show: Literal["wages", "costs"] = "wages",
    solution: Solution | None = None,
) -> Axes:
    """Draw a heat map with the route as arrows, and return the axes.

    Parameters
    ----------
    problem : Problem
        If it has no route, the map is drawn without one.
    ax : matplotlib axes, optional
        The default is a new pyplot figure.
    show : "wages" or "costs"
        What the colours, and on a small grid the numbers, stand for.
    solution : Solution, optional
        A legal route to draw in place of the cheapest.

    Examples
    --------
    >>> draw(Problem([[0, 1, 5, 1, 4]], reach=2), Figure().subplots()).get_title()
    'Cost 6 in 3 moves, reach 2'
    """
    check_problem(problem)
    if show not in ("wages", "costs"):
        raise RestockError(f"show must be 'wages' or 'costs', got {show!r}")
    try:
        route = (solution or solve(problem)).route
        cost = route_cost(problem, route)
        moves = f"{len(route) - 1:,} move{'s' * (len(route) != 2)}"
        title = f"Cost {cost:,.15g} in {moves}"
    except NoRouteError:
        route, title = (), "No route"
    if ax is None:
        from matplotlib import pyplot

        _, ax = pyplot.subplots(figsize=_figure_size(problem), layout="constrained")

    values = unpack(problem).wages if show == "wages" else cost_field(problem)
    numbered = max(problem.shape) <= _NUMBERED_SIDE
    _heat_map(ax, values, show[:-1], numbered)
    _arcs(ax, problem)
    _arrows(ax, route, numbered)
    _legend(ax, problem, values, numbered)
    ax.set_title(f"{title}, reach {problem.reach}")
    return ax


def _save(problem: Problem, show: Literal["wages", "costs"], file: IO[bytes], kind: str) -> None:
    """Draw without pyplot or a time stamp, so that the same problem gives the same bytes."""
    figure = Figure(figsize=_figure_size(problem), layout="constrained")
    draw(problem, figure.subplots(), show=show)
    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(kind)
    with mpl.rc_context({"svg.hashsalt": "restock"}):
        figure.savefig(file, format=kind, dpi=130, bbox_inches="tight", metadata=undated)


def _figure_size(problem: Problem) -> tuple[float, float]:
    height, width = problem.shape
    inches = min(0.8, 6.5 / max(height, width))
    return max(4.5, inches * width + 1.8), max(2.4, inches * height + 1.4)


def _heat_map(ax: Axes, values: Grid, label: str, numbered: bool) -> None:
    height, width = values.shape
    shown = values[:: math.ceil(height / _MOST_PIXELS), :: math.ceil(width / _MOST_PIXELS)].copy()
    shown[STORAGE] = 0  # never paid, and never blocked
    # The darkest blues are left out, to keep numbers, arrows and blocked cells apart from them.
    colours = ListedColormap(mpl.colormaps["Blues"](np.linspace(0.02, 0.62, 256)))
    image = ax.imshow(
        np.ma.masked_invalid(shown),
        cmap=colours.with_extremes(bad=_BLOCKED),
        vmin=0,
        vmax=shown[np.isfinite(shown)].max() or 1,
        extent=(-0.5, width - 0.5, height - 0.5, -0.5),
        origin="upper",
        interpolation="nearest",
    )
    if not numbered and max(height, width) > _LONGEST_SQUARE * min(height, width):
        ax.set_aspect("auto")
    ax.set(xlabel="column", ylabel="row")
    for axis in ax.xaxis, ax.yaxis:
        axis.set_major_locator(
            MaxNLocator("auto", integer=True, min_n_ticks=1, steps=[1, 2, 5, 10])
        )
    gap, thickness = (0.2, 0.3) if numbered else (0.03 * width, 0.04 * width)
    bar = ax.inset_axes((1 + gap / width, 0, thickness / width, 1))
    ax.figure.colorbar(image, cax=bar, label=label)
    if numbered:
        _numbers(ax, shown)


def _numbers(ax: Axes, values: Grid) -> None:
    texts = {
        cell: f"{value:.0f}" if value < 1e7 and value.is_integer() else f"{value:.3g}"
        for cell, value in np.ndenumerate(values)
        if value < np.inf
    }
    box = ax.get_position(original=True)
    room = box.width * ax.figure.bbox.width, box.height * ax.figure.bbox.height
    cell_points = min(room[0] / values.shape[1], room[1] / values.shape[0]) * 72 / ax.figure.dpi
    size = min(12, 1.3 * cell_points / max(2.5, *map(len, texts.values())))
    for (r, c), text in texts.items():
        ax.text(c, r, text, ha="center", va="center", fontsize=size, color="black", zorder=5)


def _arcs(ax: Axes, problem: Problem) -> None:
    """Faint arcs of equal distance, and a dashed one through the delivery cell."""
    ax.set_autoscale_on(False)
    farthest = math.hypot(*problem.shape)
    for radius in MaxNLocator(12, integer=True).tick_values(0, farthest)[1:]:
        ax.add_artist(Circle((0, 0), radius, fill=False, color="black", alpha=0.16, lw=0.7))
    start = math.hypot(*problem.delivery)
    ax.add_artist(Circle((0, 0), start, fill=False, color="black", alpha=0.45, lw=0.9, ls="--"))


def _arrows(ax: Axes, route: tuple[Cell, ...], numbered: bool) -> None:
    moves = list(pairwise((c, r) for r, c in route))
    outline = [withStroke(linewidth=3.4, foreground="white")]
    crowded = len(moves) > _MOST_ARROWS
    if crowded:
        rows, cols = zip(*route, strict=True)
        ax.plot(cols, rows, color=_ROUTE, lw=1.6, path_effects=outline, zorder=3)
        moves = moves[len(moves) // 30 :: len(moves) // 15]
    for start, end in moves:
        gap = min(9, 70 / max(map(abs, (*ax.get_xlim(), *ax.get_ylim())))) if numbered else 0
        # A straight arrow along a row or column would strike out the numbers that it passes.
        level = numbered and math.gcd(start[0] - end[0], start[1] - end[1]) > 1
        arrow = FancyArrowPatch(
            start,
            end,
            arrowstyle="-|>",
            mutation_scale=13,
            connectionstyle=f"arc3,rad={0.55 / math.dist(start, end) if level else 0}",
            shrinkA=gap,
            shrinkB=gap,
            color=_ROUTE,
            lw=1.8,
            path_effects=[] if crowded else outline,
            zorder=4,
        )
        ax.add_artist(arrow)


def _legend(ax: Axes, problem: Problem, values: Grid, numbered: bool) -> None:
    """Mark the two ends of the route, and say what the marks mean."""
    handles: list[Artist] = []
    ends = ("delivery", problem.delivery, _DELIVERY), ("storage", STORAGE, _STORAGE)
    for label, (r, c), colour in ends:
        if numbered:
            frame = Rectangle(
                (c - 0.45, r - 0.45), 0.9, 0.9, fill=False, ec=colour, lw=3, label=label
            )
            handles.append(ax.add_artist(frame))
        else:
            handles += ax.plot(
                c, r, "o", color=colour, ms=10, mec="white", label=label, zorder=6, clip_on=False
            )
    if np.isinf(values.ravel()[1:]).any():
        label = "blocked" if values is unpack(problem).wages else "blocked or no route"
        handles.append(Patch(color=_BLOCKED, label=label))
    below = ax.transAxes + ScaledTranslation(0, -0.47, ax.figure.dpi_scale_trans)
    ax.legend(
        handles=handles,
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        bbox_transform=below,
        ncols=3,
        frameon=False,
    )
