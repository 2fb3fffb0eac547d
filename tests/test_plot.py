import numpy as np
import pytest
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch

import restock
from restock.plot import draw
from tests.support import SAMPLE

PROBLEM = restock.loads(SAMPLE)[1]


def drawn(problem, **options):
    ax = Figure().subplots()
    assert draw(problem, ax, **options) is ax
    ax.figure.draw_without_rendering()
    return ax


def arrows(ax):
    return [child for child in ax.get_children() if isinstance(child, FancyArrowPatch)]


@pytest.mark.parametrize("show", ["wages", "costs"])
def test_a_small_grid_shows_its_numbers_and_each_move(show):
    ax = drawn(PROBLEM, show=show)
    values = PROBLEM.wages if show == "wages" else restock.cost_field(PROBLEM)
    assert [float(text.get_text()) for text in ax.texts] == values.ravel().tolist()
    assert len(arrows(ax)) == 3


@pytest.mark.parametrize("shape", [(1, 1), (1, 5000), (300, 1), (500, 500)])
def test_any_shape_keeps_the_storage_at_the_top_left(shape):
    ax = drawn(restock.Problem(np.ones(shape), 1))
    assert (ax.get_xlim(), ax.get_ylim()) == ((-0.5, shape[1] - 0.5), (shape[0] - 0.5, -0.5))
    assert len(ax.texts) <= 1


def test_blocked_cells_and_no_route():
    ax = drawn(restock.Problem([[0, np.inf, 1]], 1))
    assert ax.get_title() == "No route, reach 1"
    assert ax.images[0].get_array().mask.tolist() == [[False, True, False]]
    assert [text.get_text() for text in ax.get_legend().texts] == ["delivery", "storage", "blocked"]


def test_a_route_of_the_callers():
    ax = drawn(PROBLEM, solution=restock.Solution(5, ((4, 3), (2, 2), (0, 0))))
    assert ax.get_title() == "Cost 5 in 2 moves, reach 2"
    with pytest.raises(restock.RestockError, match="longer than the reach"):
        drawn(PROBLEM, solution=restock.Solution(3, ((4, 3), (0, 0))))
