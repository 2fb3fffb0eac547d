"""Put the picture of a problem together: choose what it shows, and draw each part."""

from collections.abc import Callable
from typing import Literal, TypeAlias

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from restock._errors import NoRouteError
from restock._methods import cost_field, solve
from restock._methods.route_cost import route_cost
from restock._pictures import heat_map, marks
from restock._pictures.heat_map import BLOCKED, CUT_OFF, Numbers
from restock._pictures.layout import arrange, new_axes, place_grid
from restock._pictures.text import POINTS_AN_INCH, font_size, in_points
from restock._problem import STORAGE, Problem, Route
from restock._wages import Grid

Show: TypeAlias = Literal["wages", "costs"]

# These lengths are multiples of the font size.
_LONGER_SIDE, _LARGEST_CELL = 50.4, 5.8  # of the grid, in a figure of our own
_SMALL_SUBPLOT = 21.6  # in a narrower or lower subplot, the text shrinks
_SMALL_SCALE = 0.8


def draw_route_map(
    problem: Problem,
    show: Show,
    route: Route | None = None,
    ax: Axes | None = None,
    *,
    new_figure: Callable[[], Figure],
) -> Axes:
    """Draw a problem and a route on `ax`, or else on a new figure, and return the axes.

    The new figure is made only once the problem is solved, so an error leaves none open.
    """
    route, title = _route_and_title(problem, route)
    values = _wages(problem) if show == "wages" else _costs(problem)
    numbers = Numbers(values)
    if ax is None:
        usual_cell = min(_LARGEST_CELL, _LONGER_SIDE / max(problem.shape)) * font_size()
        ax = new_axes(new_figure(), problem.shape, max(usual_cell, numbers.preferred_cell()))

    scale = _SMALL_SCALE if _is_small_subplot(ax) else 1
    heat_map.label_grid(ax, problem.shape, title, scale)
    keys = [*marks.legend_entries(), *heat_map.cell_entries(values)]
    locator, bar = arrange(ax, problem.shape, keys, scale)
    room = locator.room()
    rows, cols = problem.shape
    cell = min(room.width / cols, room.height / rows) * POINTS_AN_INCH
    numbered = numbers.can_be_read(cell)

    label = "wage" if show == "wages" else "cost"
    if show == "costs" and not numbered:
        # As colours alone, each cell's own wage would drown the rest of its cost.
        has_cost = (values != BLOCKED) & (values != CUT_OFF)
        values[has_cost] -= _wages(problem)[has_cost]
        label = "cost minus own wage"

    image = heat_map.draw_cells(ax, values, numbered)
    heat_map.draw_bar(bar, image, label, is_below=not locator.bar_beside, scale=scale)
    place_grid(ax, locator)
    if numbered:
        numbers.draw(ax, image, cell)
        marks.draw_arrows(ax, route, cell)
    else:
        marks.draw_line(ax, route, cell)
    marks.draw_ends(ax, problem, numbered, cell)
    marks.draw_arcs(ax, problem)
    return ax


def _is_small_subplot(ax: Axes) -> bool:
    box = ax.get_position(original=True).transformed(ax.figure.transSubfigure)
    is_small = in_points(ax, min(box.size)) < _SMALL_SUBPLOT * font_size()
    return is_small and len(ax.figure.axes) > 1


def _route_and_title(problem: Problem, route: Route | None) -> tuple[Route, str]:
    try:
        route = route or solve(problem).route
    except NoRouteError:
        return (), f"No route, reach {problem.reach}"
    cost = route_cost(problem, route)
    cost_text = f"{cost:,}" if isinstance(cost, int) else f"{cost:,.6g}"
    moves = len(route) - 1
    moves_text = "1 move" if moves == 1 else f"{moves:,} moves"
    return route, f"Cost {cost_text} in {moves_text}, reach {problem.reach}"


def _wages(problem: Problem) -> Grid:
    wages = problem.wages.astype(np.float64)
    wages[STORAGE] = 0  # never paid, and never blocked
    return wages


def _costs(problem: Problem) -> Grid:
    costs = cost_field(problem)
    costs[np.isinf(costs) & (_wages(problem) != BLOCKED)] = CUT_OFF
    return costs
