"""The DP at reach 1, which has a kernel of its own."""

import itertools
import sys

import numpy as np
import pytest

import restock
from restock import Problem
from restock._messages.progress import listening
from tests.support import assert_solves

SHAPES = [*itertools.product(range(1, 7), repeat=2), (1, 40), (40, 1), (3, 40), (40, 3), (25, 30)]


@pytest.fixture(params=["installed", "interpreted"])
def modules(request, interpreted):
    return interpreted if request.param == "interpreted" else sys.modules


def grids():
    """With fractions, which show the order of additions, and with wages that reward a detour."""
    rng = np.random.default_rng(1)
    for shape in SHAPES:
        delivery = rng.integers(shape).tolist()
        wages = rng.random(shape) ** 8
        yield Problem(wages, 1, delivery)
        yield Problem(np.where(rng.random(shape) < 0.3, np.inf, wages), 1, delivery)
        yield Problem(rng.choice([0, 1, 1000], shape), 1, delivery)


def test_frames_give_the_costs_of_naive_to_the_last_bit(modules, monkeypatch):
    monkeypatch.setattr(modules["restock.fast"], "head_start", lambda *args: None)
    for problem in grids():
        assert_solves(modules["restock.fast"], problem, restock.cost_field(problem, "naive"))


@pytest.mark.parametrize("shape", [(20, 20), (2, 200), (200, 2)])
def test_a_pause_reports_the_share_of_cells_that_are_finished(shape, modules, monkeypatch):
    frames = modules["restock._methods.frames"]
    monkeypatch.setattr(frames, "_UNLOCKED_CELLS", 50)
    grid = np.full(shape, 0.5)
    grid[0, 1] = grid[1, 0] = grid[1, 1] = 1  # so that no cost equals a wage of 0.5
    expected = restock.cost_field(Problem(grid, 1), "naive")
    reported, finished = [], []

    def listen(task, fraction):
        reported.append(fraction)
        finished.append(np.mean(grid != 0.5))

    with listening(listen):
        frames.finish_frames(grid)
    assert reported == finished
    assert len(reported) >= 6
    np.testing.assert_array_equal(grid, expected)
