"""Shrinking, counted in runs of the solver."""

import itertools
import time

import numpy as np
import pytest

from restock import Problem, dumps
from restock._contest.validate import violations
from restock._inputs.families import generate
from restock._judge.diagnosis.shrink import shrink
from restock._running.verdict import Attempt, Verdict, judge
from restock.testing import assert_correct
from tests.judge.support import answering, asking, cost, trial_of


def shrunk(function, problem):
    runs = []

    def ask(problems):
        runs.append(problems)
        return asking(function)(problems)

    steps = [trial_of(function, problem)]
    cut_short = shrink(steps, ask, 120)
    trial = steps[-1]
    assert (trial.wrong_cases, cut_short) == ([0], False)
    return trial.problems[0], len(runs)


def test_a_full_size_input_shrinks():
    problem, _ = shrunk(lambda *_: 0, generate("uniform", (500, 500), 20, 0))
    assert sorted(problem.wages.ravel()) == [0, 1]


@pytest.mark.parametrize(
    "function",
    [
        lambda w, d, at: cost(w, d, at) + int(w[at]) * (w.shape == (2, 3)),
        lambda w, d, at: cost(w, d, at) - int(w[at]) * (min(at) > 0),
        lambda w, d, at: cost(w, 1, at),
    ],
)
def test_a_slow_starter_needs_few_runs(function):
    problem, runs = shrunk(function, Problem([[0, 2851, 6779], [6554, 8041, 2631]], 459))
    assert problem.reach <= 2
    assert problem.wages.max() == 1
    assert runs < 30


def test_the_reach_falls_where_that_needs_another_delivery_cell():
    def wrong_in_one_place(wages, reach, delivery):
        is_wrong = wages.shape == (2, 3) and (reach, delivery) in [(2, (1, 1)), (1, (1, 2))]
        return cost(wages, reach, delivery) + is_wrong

    problem, _ = shrunk(wrong_in_one_place, Problem([[0, 1, 1], [1, 1, 1]], 2, (1, 1)))
    assert (problem.reach, problem.delivery) == (1, (1, 2))


def test_the_reach_falls_where_that_needs_other_wages_too():
    def wrong_in_two_places(wages, reach, delivery):
        if wages.shape == (2, 3) and (reach, delivery) == (1, (0, 2)):
            return wages[0, 2] + wages[0, 1]  # never steps down
        is_wrong = wages.shape == (2, 3) and (reach, delivery) == (2, (1, 1))
        return cost(wages, reach, delivery) + is_wrong

    problem, _ = shrunk(wrong_in_two_places, Problem([[0, 0, 0], [0, 0, 0]], 2, (1, 1)))
    assert problem == Problem([[0, 1, 0], [0, 0, 0]], 1, (0, 2))


def test_running_out_of_time_is_said():
    with pytest.raises(AssertionError, match="ran out of time; a larger shrink_time"):
        assert_correct(lambda *_: time.sleep(0.01), shrink_time=1e-9)


def shrunk_input(ask, *problems, seconds=120):
    """The smallest input, and every input that was run."""
    runs = []

    def recording(problems):
        runs.append(problems)
        return ask(problems)

    steps = [judge(list(problems), ask(list(problems)))]
    shrink(steps, recording, seconds)
    assert {step.attempt.verdict for step in steps} == {steps[0].attempt.verdict}
    return steps[-1].problems, runs


def crashing_if(crashes):
    """It is wrong where it does not crash, which is another failure."""

    def ask(problems):
        if crashes(problems):
            return Attempt(Verdict.CRASH)
        return answering([-1] * len(problems))

    return ask


def strip(width, reach=1):
    return Problem([list(range(width))], reach)


def test_a_crash_shrinks_to_a_crash():
    ask = crashing_if(lambda problems: any(case.shape[1] > 2 for case in problems))
    smallest, _ = shrunk_input(ask, strip(2), strip(9), strip(2))
    assert smallest == [Problem([[0, 0, 0]], 1, (0, 0))]


def test_cases_that_must_stay_alike_shrink_in_step():
    def has_twins(problems):
        return any(a.shape == b.shape for a, b in itertools.pairwise(problems))

    smallest, runs = shrunk_input(crashing_if(has_twins), strip(3), strip(9), strip(9), strip(5))
    assert smallest == [Problem([[0]], 1)] * 2
    assert max(map(len, runs)) < 4


def test_the_wrong_case_is_tried_alone_first():
    ask = asking(lambda w, *task: cost(w, *task) + (w.size > 3))
    _, runs = shrunk_input(ask, strip(2), strip(3), strip(4))
    assert runs[0] == [strip(4)]


def test_no_input_is_run_twice_or_breaks_the_contests_limits():
    ask = asking(lambda w, *task: cost(w, *task) + (w.size > 100_000))
    _, runs = shrunk_input(ask, Problem(np.zeros((250, 401), int), 1, (0, 0)), seconds=0.3)
    assert all(violations(dumps(problems).encode()) == [] for problems in runs[:5])
    _, runs = shrunk_input(crashing_if(lambda problems: problems[0].wages.sum() > 2), strip(4))
    alone = [problems[0] for problems in runs if len(problems) == 1]
    assert len(alone) == len(set(alone)) > 5


@pytest.mark.parametrize("dtype", [int, float])
def test_a_case_that_no_edit_helps_gives_way_to_a_fresh_one(dtype):
    stuck = Problem(np.zeros((1, 40), dtype), 1)

    def wrong_there_and_on_three_rows(wages, reach, delivery):
        return cost(wages, reach, delivery) + (wages.shape == (1, 40) or len(wages) == 3)

    [smallest], runs = shrunk_input(asking(wrong_there_and_on_three_rows), stuck)
    assert smallest.shape == (3, 1)
    assert {case.wages.dtype for run in runs for case in run} == {np.dtype(dtype)}
    assert len(runs) < 200


def test_the_delivery_moves_as_close_as_it_can():
    ask = asking(lambda w, d, at: cost(w, d, at) + (w.shape == (3, 4) and at in [(1, 1), (0, 3)]))
    [smallest], _ = shrunk_input(ask, Problem(np.zeros((3, 4), int), 1, (0, 3)))
    assert smallest.delivery == (1, 1)
