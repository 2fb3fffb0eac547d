"""The candidates that each way of shrinking yields."""

import numpy as np
import pytest

from restock import Problem
from restock._judge.diagnosis import edits

GRID = Problem(np.arange(20).reshape(4, 5), 3, (2, 3))


def rows(problem):
    return problem.wages.tolist()


def test_shorter_reaches():
    problem = GRID.replace(reach=40)
    assert [edited.reach for edited in edits.shorter_reaches(problem)] == [
        1,
        2,
        5,
        20,
        30,
        35,
        38,
        39,
    ]


def test_smaller_grids_keep_the_delivery_on_its_wage_where_they_can():
    found = [(rows(edited), edited.delivery) for edited in edits.smaller_grids(GRID)]
    assert found[:3] == [
        ([[0, 1, 2, 3], [5, 6, 7, 8], [10, 11, 12, 13]], (2, 3)),
        ([[0, 1, 2], [5, 6, 7]], (1, 2)),
        ([[0, 13, 14], [17, 18, 19]], (0, 1)),
    ]
    assert len(found) == 13
    assert {edited.shape for edited in edits.smaller_grids(Problem([[0] * 4], 1))} == {
        (1, 2),
        (1, 3),
        (1, 4),
    }
    assert {edited.shape for edited in edits.smaller_grids(Problem([[0]] * 4, 1))} == {
        (2, 1),
        (3, 1),
        (4, 1),
    }


def test_plainer_wages():
    assert [
        rows(edited)[0] for edited in edits.plainer_wages(Problem([[0, 0, 90, 20, 41]], 2))
    ] == [
        [0, 0, 0, 0, 0],
        [0, 0, 1, 0, 0],  # all but the route
        [0, 0, 1, 0, 1],
        [0, 0, 1, 1, 1],
        [0, 0, 9, 9, 9],
        [0, 0, 3, 1, 2],
        [0, 0, 45, 10, 20],
    ]


def test_closer_deliveries_on_a_large_grid():
    problem = Problem(np.ones((30, 30)), 30, (4, 2))
    assert [edited.delivery for edited in edits.closer_deliveries(problem)] == [
        (0, 0),
        *[(0, 0), (0, 2), (4, 0)],
        *[(2, 0), (2, 2), (4, 0)],
        *[(3, 1), (3, 2), (4, 1)],
    ]
    assert not list(edits.fewer_lines(problem))
    assert len({edited.delivery for edited in edits.closer_deliveries(GRID)}) == 20


@pytest.mark.parametrize("turn", [np.array, np.transpose])
def test_fewer_lines(turn):
    problem = Problem(turn([[0, 4, 7]]), 2)
    assert {(tuple(edited.wages.flat), edited.reach) for edited in edits.fewer_lines(problem)} == {
        (wages, reach) for wages in [(0, 4, 7), (0, 7), (0, 4)] for reach in (1, 2)
    }


def test_shorter_reaches_elsewhere():
    found = set(edits.shorter_reaches_elsewhere(GRID))
    moved = {
        GRID.replace(reach=reach, delivery=cell) for reach in (1, 2) for cell in np.ndindex(4, 5)
    }
    assert moved < found
    free_cells = {
        tuple(np.argwhere(edited.wages == 0)[-1])
        for edited in found - moved
        if edited.delivery == (2, 2)
    }
    assert free_cells == {(r, c) for r in (1, 2, 3) for c in (1, 2, 3)} - {(2, 2)}
    assert not list(edits.shorter_reaches_elsewhere(GRID.replace(reach=1)))


def test_lower_wages():
    found = {tuple(edited.wages.flat) for edited in edits.lower_wages(Problem([[0, 7, 40]], 1))}
    assert found == {
        (0, 7, 40),
        *((0, wage, 40) for wage in (0, 1, 3, 6)),
        *((0, 7, wage) for wage in (0, 1, 20)),
    }
    fraction = {edited.wages[0, 1] for edited in edits.lower_wages(Problem([[0, 0.5]], 1))}
    assert fraction == {0, 0.5, 1}
