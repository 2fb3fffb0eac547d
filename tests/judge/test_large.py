"""`large=True`: what it catches, and what it leaves alone."""

import numpy as np
import pytest

import restock
from restock._inputs.suite import plan_suite
from restock._inputs.suite.variation import ExtraRules
from restock._judge.selection import SizeLimits, from_suite
from restock.testing import assert_correct
from tests.judge.support import cost, report_of
from tests.support import SAMPLE_FILE, sampled

pytestmark = pytest.mark.filterwarnings("ignore:The pass is partial")

LARGE = ExtraRules(large=True)
OTHER_FLAGS = dict.fromkeys(["fractional", "blocked", "storage_wage"], True)
SEEDS = sampled([0, 1, 2], 3)


def with_whole_costs(change):
    """A solver that is right on floats, and passes a whole cost through `change`."""

    def solver(*case):
        right = cost(*case)
        return change(right) if isinstance(right, int) else right

    return solver


def cut_to(bits):
    return lambda wages, *task: cost(wages % 2**bits if wages.dtype == int else wages, *task)


SMALL_NUMBERS = {
    "16-bit wages": cut_to(16),
    "32-bit wages": cut_to(32),
    "32-bit costs": with_whole_costs(lambda cost: (cost + 2**31) % 2**32 - 2**31),
    "float32": with_whole_costs(np.float32),
    "infinity is 10**12": with_whole_costs(lambda cost: min(cost, 10**12)),
    "infinity is 10**15": with_whole_costs(lambda cost: min(cost, 10**15)),
}


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("flags", [{}, OTHER_FLAGS], ids=["alone", "with the others"])
@pytest.mark.parametrize("name", SMALL_NUMBERS)
def test_a_solver_for_small_numbers_is_told_so(name, flags, seed):
    report = report_of(SMALL_NUMBERS[name], large=True, seed=seed, max_cells=30, **flags)
    assert "-varied of seed" in report
    assert "replaced by small whole numbers. Look for an overflow" in report


def added_inputs(seed):
    names = {plan.name for plan in plan_suite(seed)}
    tests = from_suite(seed, SizeLimits(), rules=LARGE).tests
    return [test for test in tests if test.name.removesuffix("-varied") not in names]


def cropped(bits, axis):
    def solver(wages, reach, delivery):
        cell = [at % 2**bits if index == axis else at for index, at in enumerate(delivery)]
        return cost(wages, reach, cell)

    return solver


SMALL_GRIDS = {
    "16-bit rows": cropped(16, axis=0),
    "16-bit columns": cropped(16, axis=1),
    "a reach of 512 at most": lambda wages, reach, at: cost(wages, min(reach, 512), at),
    "2**18 cells": lambda wages, *task: cost(wages, *task) * (wages.size <= 2**18),
}


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("name", SMALL_GRIDS)
def test_a_solver_for_the_contests_grids_gets_an_added_one_wrong(name, seed):
    cases = [(p.wages, p.reach, p.delivery) for test in added_inputs(seed) for p in test.build()]
    assert any(SMALL_GRIDS[name](*case) != cost(*case) for case in cases)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_longest_grids_need_a_move_that_float32_takes_for_a_tie(seed):
    cases = [case for test in added_inputs(seed)[::2] for case in test.build()]
    long_ones = [case for case in cases if max(case.shape) > 2**16]
    assert len(long_ones) == 2
    for case in long_ones:
        solution = restock.solve(case)
        start, end = solution.route[:2]
        assert np.float32(np.hypot(*start)) == np.float32(np.hypot(*end))
        without_that_move = case.wages.astype(float)
        without_that_move[end] = np.inf
        assert cost(without_that_move, case.reach, start) > solution.cost


def test_the_added_grids_come_last_in_their_part_and_can_be_left_out():
    names = [test.name for test in added_inputs(0)]
    first = len(plan_suite(0)) + 1
    assert names[::2] == [f"{number}-full-size" for number in range(first, first + 5)]
    assert_correct(cost, large=True, only=names[-2])
    for limits in SizeLimits(cells=8_000), SizeLimits(moves=500_000):
        assert not {test.name for test in from_suite(0, limits, rules=LARGE).tests} & set(names)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("max_cells", sampled([400, None], 2))
def test_large_wages_are_int64_and_every_cost_is_exact(max_cells, seed):
    largest = 0
    for test in from_suite(seed, SizeLimits(max_cells), rules=LARGE).tests:
        for case in test.build():
            assert (case.wages.dtype, case.wages[0, 0]) == (np.int64, 0)
            largest = max(largest, restock.cost_field(case).max())
    assert 2**52 < largest < 2**53


def test_an_answer_that_is_off_by_one_is_wrong():
    off_by_one = with_whole_costs(lambda cost: cost + (cost > 2**50))
    assert "wrong answer" in report_of(off_by_one, large=True, shrink_time=0)


def test_a_right_solver_passes():
    assert_correct(cost, large=True, max_cells=30, **OTHER_FLAGS)


def test_it_is_refused_where_it_could_do_nothing():
    with pytest.raises(restock.RestockError, match="large=True is for a function"):
        assert_correct(["true"], large=True)
    with pytest.raises(restock.RestockError, match="large=True varies the cases"):
        assert_correct(cost, large=True, inputs=[SAMPLE_FILE])
