"""Draw a problem and its route. It needs the `plot` extra."""

import math
from itertools import pairwise
from typing import IO, Any, Literal

import numpy as np
from numpy.typing import NDArray

from restock._errors import NoRouteError, RestockError
from restock._messages.extras import needs_extra
from restock._methods import cost_field, solve
from restock._methods.route_cost import route_cost
from restock._problem import STORAGE, Problem, Route, Solution, check_problem
from restock._wages import Grid

with needs_extra("plot", "matplotlib"):
    import matplotlib as mpl
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes
    from matplotlib.colors import ListedColormap
    from matplotlib.figure import Figure
    from matplotlib.layout_engine import PlaceHolderLayoutEngine
    from matplotlib.patches import Circle, Ellipse, FancyArrowPatch, Patch, Rectangle
    from matplotlib.patheffects import withStroke
    from matplotlib.ticker import MaxNLocator
    from matplotlib.transforms import ScaledTranslation, blended_transform_factory

__all__ = ["draw"]
__dir__ = __all__.copy  # what is imported above is not public

_ROUTE, _DELIVERY, _STORAGE = "#d7301f", "#ff9d00", "#159947"
_BLOCKED, _CUT_OFF = "#303030", "#c9b79c"
_NUMBERED_SIDE = 20
_MOST_ARROWS = 60
_MOST_PIXELS = 2000  # along one side; a larger grid is thinned out
_LONGEST_SQUARE = 8  # a grid more oblong than this has its cells stretched
# In inches: round a figure of our own, for the colour bar, and for a line of the legend.
_MARGINS = {"left": 0.95, "right": 0.25, "bottom": 0.6, "top": 0.4}
_BAR, _LEGEND_LINE = 1.0, 0.25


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
        What the colours, and on a small grid the numbers, stand for. Without numbers, the
        colour of a cost leaves out the cell's own wage, which would drown the rest.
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
        title = f"Cost {cost:{',' if isinstance(cost, int) else ',.6g'}} in {moves}"
    except NoRouteError:
        route, title = (), "No route"
    if ax is None:
        from matplotlib import pyplot

        ax = _fitted_axes(pyplot.figure(), problem)

    numbered = max(problem.shape) <= _NUMBERED_SIDE
    values, label = _values(problem, show, numbered)
    _legend(ax, problem, values, numbered)
    _heat_map(ax, values, label, numbered)
    _arcs(ax, problem)
    _arrows(ax, route, _cell_points(ax, problem.shape), numbered)
    title += f", reach {problem.reach}"
    ax.set_title(title, fontsize=min(12, 125 * (_inches(ax)[0] + _BAR) / len(title)))
    return ax


def _save(problem: Problem, show: Literal["wages", "costs"], file: IO[bytes], kind: str) -> None:
    """Draw without pyplot or a time stamp, so that the same problem gives the same bytes."""
    figure = Figure()
    draw(problem, _fitted_axes(figure, problem), show=show)
    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(kind)
    with mpl.rc_context({"svg.hashsalt": "restock"}):
        figure.savefig(file, format=kind, dpi=130, bbox_inches="tight", metadata=undated)


def _fitted_axes(figure: Figure, problem: Problem) -> Axes:
    """Size the figure by hand: layout engines cut labels off axes whose aspect is fixed."""
    left, right, bottom, top = _MARGINS.values()
    cell = min(0.8, 7 / max(problem.shape))
    width, height = max(4, cell * problem.shape[1] + _BAR), max(1.6, cell * problem.shape[0] + 0.25)
    size = left + width + right, bottom + height + top
    figure.set_layout_engine("none")
    figure.set_size_inches(size)
    return figure.add_axes((left / size[0], bottom / size[1], width / size[0], height / size[1]))


def _inches(ax: Axes) -> tuple[float, float]:
    box = ax.get_position(original=True).transformed(ax.figure.transSubfigure)
    return box.width / ax.figure.dpi, box.height / ax.figure.dpi


def _cell_points(ax: Axes, shape: tuple[int, ...]) -> float:
    width, height = _inches(ax)
    return 72 * min(width / shape[1], height / shape[0])


def _values(problem: Problem, show: str, numbered: bool) -> tuple[Grid, str]:
    """Return what to colour, with inf where blocked and -1 where cut off, and its name."""
    wages = problem.wages.astype(np.float64)
    wages[STORAGE] = 0  # never paid, and never blocked
    if show == "wages":
        return wages, "wage"
    costs = cost_field(problem)
    routed = costs < np.inf
    if not numbered:
        costs[routed] -= wages[routed]
    costs[~routed & (wages < np.inf)] = -1
    return costs, "cost" if numbered else "cost after the first move"


def _heat_map(ax: Axes, values: Grid, label: str, numbered: bool) -> None:
    height, width = values.shape
    shown = values[:: math.ceil(height / _MOST_PIXELS), :: math.ceil(width / _MOST_PIXELS)]
    # The darkest blues are left out, to keep numbers, arrows and blocked cells apart from them.
    colours = ListedColormap(mpl.colormaps["Blues"](np.linspace(0.02, 0.62, 256)))
    image = ax.imshow(
        np.ma.masked_invalid(shown),
        cmap=colours.with_extremes(bad=_BLOCKED, under=_CUT_OFF),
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
    beside = ax.figure.dpi_scale_trans + ScaledTranslation(1, 0, ax.transAxes)  # type: ignore[arg-type]
    bar = ax.inset_axes(
        (0.1, 0, 0.15, 1), transform=blended_transform_factory(beside, ax.transAxes)
    )
    ax.figure.colorbar(image, cax=bar, label=label)
    if numbered:
        _numbers(ax, shown, image.to_rgba(shown))


def _numbers(ax: Axes, values: Grid, colours: NDArray[Any]) -> None:
    texts = {
        cell: f"{value:.0f}" if value < 1e7 and value.is_integer() else f"{value:.3g}"
        for cell, value in np.ndenumerate(values)
        if 0 <= value < np.inf
    }
    size = min(12, 1.2 * _cell_points(ax, values.shape) / max(2.5, *map(len, texts.values())))
    for (r, c), text in texts.items():
        backing = {"boxstyle": "square,pad=0.03", "fc": colours[r, c], "lw": 0}  # hides arrows
        ax.text(c, r, text, ha="center", va="center", size=size, color="k", bbox=backing, zorder=5)


def _arcs(ax: Axes, problem: Problem) -> None:
    """Faint arcs of equal distance, and a dashed one through the delivery cell."""
    ax.set_autoscale_on(False)
    farthest = math.hypot(*problem.shape)
    for radius in MaxNLocator(12, integer=True).tick_values(0, farthest)[1:]:
        ax.add_artist(Circle((0, 0), radius, fill=False, color="black", alpha=0.16, lw=0.7))
    start = math.hypot(*problem.delivery)
    ax.add_artist(Circle((0, 0), start, fill=False, color="black", alpha=0.45, lw=0.9, ls="--"))


def _arrows(ax: Axes, route: Route, cell_points: float, numbered: bool) -> None:
    moves = list(pairwise((c, r) for r, c in route))
    outline = [withStroke(linewidth=3.2, foreground="white")]
    crowded = len(moves) > _MOST_ARROWS
    if crowded:
        rows, cols = zip(*route, strict=True)
        ax.plot(cols, rows, color=_ROUTE, lw=1.6, path_effects=outline, zorder=3)
        moves = moves[len(moves) // 30 :: len(moves) // 15]
    # Arrows stop short of the numbers at their ends.
    clear = {
        (x, y): Ellipse((x, y), 0.95, 0.5, transform=ax.transData)
        for move in moves * numbered
        for x, y in move
    }
    for start, end in moves:
        length = math.dist(start, end)
        # Straight arrows would merge along a row or column, and run through the numbers between.
        step = math.gcd(start[0] - end[0], start[1] - end[1])
        if numbered:
            bend = 0.7 / length * (step > 1 or start[1] == end[1])
        else:
            bend = min(2, 25 / (length * cell_points)) * (step == length and not crowded)
        arrow = FancyArrowPatch(
            start,
            end,
            arrowstyle="-|>",
            mutation_scale=12 if crowded else min(13, 5 + length * cell_points / 6),
            connectionstyle=f"arc3,rad={bend}",
            patchA=clear.get(start),
            patchB=clear.get(end),
            shrinkA=0,
            shrinkB=0,
            color=_ROUTE,
            lw=1.5,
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
    for label, cells, colour in ("blocked", np.inf, _BLOCKED), ("cut off", -1, _CUT_OFF):
        if (values == cells).any():
            handles.append(Patch(color=colour, label=label))
    width, height = _inches(ax)
    columns = max(1, int(width / 1.1))
    if isinstance(ax.figure.get_layout_engine(), PlaceHolderLayoutEngine | None):
        # Nothing else will make room, so the bar and the legend take it from these axes.
        right = min(0.45, _BAR / width)
        below = min(0.4, math.ceil(len(handles) / columns) * _LEGEND_LINE / height)
        box = ax.get_position(original=True)
        ax.set_position(box.shrunk(1 - right, 1 - below).anchored("NW", box))
        ax.set_in_layout(True)
    ax.legend(
        handles=handles,
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        bbox_transform=ax.transAxes + ScaledTranslation(0, -0.42, ax.figure.dpi_scale_trans),
        ncols=columns,
        handlelength=1,
        columnspacing=1,
        frameon=False,
    )
