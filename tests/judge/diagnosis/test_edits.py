"""What each way of shrinking offers, and what none of them may offer."""

import numpy as np
import pytest
from hypothesis import example, given, settings

from restock import Problem
from restock._judge.diagnosis import edits
from restock.strategies import problems

GRID = Problem(np.arange(20).reshape(4, 5), 3, (2, 3))
EDITS = [
    *(edits.free_storage, edits.shorter_reaches, edits.smaller_grids, edits.plainer_wages),
    *(edits.shorter_numbers, edits.closer_deliveries, edits.fewer_lines),
    *(edits.shorter_reaches_elsewhere, edits.lower_wages),
]


def wages_offered(edit, problem):
    return {tuple(edited.wages.flat) for edited in edit(problem)}


def rules_needed(problem):
    wages = problem.wages
    needs = {
        "fractional": (wages != np.floor(wages)).any(),
        "blocked": np.isinf(wages).any(),
        "storage_wage": wages[0, 0] > 0,
        "blocked storage": np.isinf(wages[0, 0]),
    }
    return {rule for rule, is_needed in needs.items() if is_needed}


@settings(max_examples=40)
@example(Problem([[0, np.inf, 300], [20, 0, 7]], 2))
@example(Problem([[0, 0.5], [20, 7]], 2))
@example(Problem([[4, np.inf], [np.inf, np.inf]], 2))
@given(problems(max_rows=3, max_cols=3, fractional=True, blocked=True, storage_wage=True))
def test_no_edit_asks_more_of_a_solver_than_the_case_did(problem):
    for edited in (edited for edit in EDITS for edited in edit(problem)):
        assert edited.wages.dtype == problem.wages.dtype
        assert edited.wages.size <= problem.wages.size
        assert rules_needed(edited) <= rules_needed(problem)


def test_a_reach_can_fall_to_one_by_half_or_by_one():
    reaches = {edited.reach for edited in edits.shorter_reaches(GRID.replace(reach=40))}
    assert {1, 20, 39} <= reaches
    assert max(reaches) < 40


def test_a_grid_can_be_cut_on_either_side_with_the_delivery_kept_on_its_wage():
    on_its_wage = [case for case in edits.smaller_grids(GRID) if case.wages[case.delivery] == 13]
    assert {(2, 3), (0, 1)} <= {case.delivery for case in on_its_wage}
    assert (3, 4) in {case.shape for case in on_its_wage}


@pytest.mark.parametrize("turn", [np.array, np.transpose])
def test_a_single_line_can_be_shortened(turn):
    assert {(0, 4), (0, 4, 7)} <= wages_offered(
        edits.smaller_grids, Problem(turn([[0, 4, 7, 9]]), 1)
    )


def test_wages_can_be_made_plain_and_keep_the_route_or_their_order():
    offered = wages_offered(edits.plainer_wages, Problem([[0, 0, 90, 20, 41]], 2))
    assert {(0, 0, 0, 0, 0), (0, 0, 1, 0, 0), (0, 0, 3, 1, 2)} <= offered


def test_wages_can_be_made_plain_with_or_without_their_blocked_cells():
    offered = wages_offered(edits.plainer_wages, Problem([[0, np.inf, 90]], 2))
    assert {(0, np.inf, 0), (0, 0, 0)} <= offered


def test_floats_can_lose_their_exponent_or_their_digits():
    offered = wages_offered(edits.shorter_numbers, Problem([[0, 2.71e-30, 3.14e-30]], 1))
    assert {(0, 2.71, 3.14), (0, 2e-30, 3e-30)} <= offered


def test_the_delivery_can_go_anywhere_on_a_small_grid_and_only_closer_on_a_large_one():
    assert {case.delivery for case in edits.closer_deliveries(GRID)} == set(np.ndindex(4, 5))
    large = Problem(np.ones((30, 30)), 30, (4, 2))
    deliveries = {case.delivery for case in edits.closer_deliveries(large)}
    assert {(0, 0), (3, 2), (4, 1)} <= deliveries <= set(np.ndindex(5, 3))


@pytest.mark.parametrize("turn", [np.array, np.transpose])
def test_any_one_line_can_go_with_or_without_a_step_of_the_reach(turn):
    offered = set(edits.fewer_lines(Problem(turn([[0, 4, 7]]), 2)))
    assert {Problem(turn([[0, wage]]), reach) for wage in (4, 7) for reach in (1, 2)} <= offered


def test_a_large_grid_is_not_edited_line_by_line():
    assert not list(edits.fewer_lines(Problem(np.ones((30, 30)), 2)))


def test_a_shorter_reach_is_tried_from_every_cell_and_with_every_step_favoured():
    offered = set(edits.shorter_reaches_elsewhere(GRID))
    moved = {GRID.replace(reach=1, delivery=cell) for cell in np.ndindex(4, 5)}
    assert moved <= offered
    free_cells = {
        tuple(np.argwhere(case.wages == 0)[-1]) for case in offered if case.delivery == (2, 2)
    }
    assert {(r, c) for r in (1, 2, 3) for c in (1, 2, 3)} - {(2, 2)} <= free_cells


def test_each_wage_can_be_lowered_by_itself():
    offered = wages_offered(edits.lower_wages, Problem([[0, 7, 40]], 1))
    assert {(0, 0, 40), (0, 6, 40), (0, 7, 0), (0, 7, 20)} <= offered
    assert {(0, 0), (0, 1)} <= wages_offered(edits.lower_wages, Problem([[0, 0.5]], 1))


def test_the_wage_at_the_storage_can_go_and_can_stay():
    problem = Problem([[5, 0, 0, 7]], 1)
    assert wages_offered(edits.free_storage, problem) == {(0, 0, 0, 7)}
    assert (5, 7) in wages_offered(edits.smaller_grids, problem)
