"""Draw a problem and its route. It needs the `plot` extra."""

from collections.abc import Iterable, Iterator
from typing import Any, Literal, SupportsIndex

from restock._errors import RestockError
from restock._messages.extras import needs_extra
from restock._methods.route_cost import route_cost
from restock._pictures.route_map import draw_route_map
from restock._pictures.saving import check_axes, pyplot_figure
from restock._problem import Problem, Route, Solution, check_problem

with needs_extra("plot", "matplotlib"):
    from matplotlib.axes import Axes

__all__ = ["draw"]
__dir__ = __all__.copy  # what is imported above is not public


def draw(
    problem: Problem,
    ax: Axes | None = None,
    *,
    show: Literal["wages", "costs"] = "wages",
    solution: Solution | Iterable[Iterable[SupportsIndex]] | None = None,
) -> Axes:
    """Draw a problem as a heat map, with a route on it.

    Parameters
    ----------
    problem : Problem
        What to draw. If it has no route, the map is drawn without one.
    ax : matplotlib.axes.Axes, optional
        Where to draw. The default is a new pyplot figure.
    show : {"wages", "costs"}, default "wages"
        What the colours and the numbers stand for: each cell's wage, or the least cost from it.
    solution : Solution or iterable of (row, column), optional
        A legal route to draw in place of a cheapest one.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that hold the map.

    Raises
    ------
    RestockError
        If an argument is wrong, or if `solution` breaks a rule.

    See Also
    --------
    restock.Comparison.plot : Chart the times of solvers.

    Notes
    -----
    Each arc joins points that are equally far from the storage. The dashed arc passes through the
    delivery cell, so the route stays inside it.

    A grid of up to 20 x 20 cells shows its numbers, if they fit in a font of 6 points or more. A
    new figure is made large enough for them. Where costs are shown without numbers, a cell's colour
    leaves out its own wage, which would otherwise hide the pattern of the costs.

    The colour bar goes beside the grid or below it, whichever leaves the grid larger. The axes
    shrink to make room for the bar and the legend.

    The labels follow Matplotlib's style. The marks, the numbers and the size of a new figure follow
    its `font.size`. The cells have the same colours in every style.

    Examples
    --------
    >>> from matplotlib.figure import Figure
    >>> draw(Problem([[0, 1, 5, 1, 4]], reach=2), Figure().subplots()).get_title()
    'Cost 6 in 3 moves, reach 2'
    """
    check_problem(problem)
    if show not in ("wages", "costs"):
        raise RestockError(f"show must be 'wages' or 'costs', got {show!r}")
    check_axes(ax)
    route = None if solution is None else _legal_route(problem, solution)
    return draw_route_map(problem, show, route, ax, new_figure=pyplot_figure)


def _legal_route(problem: Problem, solution: Any) -> Route:
    cells = getattr(solution, "route", solution)
    if isinstance(cells, Iterator):
        cells = list(cells)  # they are read twice
    route_cost(problem, cells)
    return tuple((int(r), int(c)) for r, c in cells)
