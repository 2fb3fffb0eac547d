"""What the report claims of a wrong answer must be true."""

import itertools
from types import SimpleNamespace

import numpy as np
import pytest

from restock import Problem, dumps
from restock._contest.validate import violations
from restock._judge.diagnosis import time_budget
from restock._judge.diagnosis.explain import Move, _describe, explain
from restock._running.verdict import judge
from restock.testing import assert_correct
from tests.judge.support import answering, asking, by_rule, cost, is_legal, trial_of


def explained(function, problem):
    return explain([trial_of(function, problem)], asking(function))


@pytest.mark.parametrize("combine", [max, sum, lambda ends: sum(ends) // len(ends)])
def test_a_bad_choice_among_moves_is_no_missed_move(combine):
    with pytest.raises(AssertionError, match="wrong answer") as failure:
        assert_correct(by_rule(combine), max_cells=30)
    assert "misses a legal move" not in str(failure.value)


def test_a_move_to_the_storage_can_still_be_named():
    def at_most_one_step(wages, reach, delivery):
        return cost(wages, 1, delivery)

    assert explained(at_most_one_step, Problem([[0, 1, 0]], 2)).move == (
        "missed",
        1,
        (0, 2),
        (0, 0),
    )


def test_paying_the_storage_is_named_and_not_taken_for_chance():
    notes = explained(lambda w, *task: cost(w, *task) + w[0, 0], Problem([[7, 1]], 1)).notes
    assert notes[1].startswith("It is right when the wage at the storage is 0.")


def test_chance_is_named():
    errors = itertools.chain([1], itertools.repeat(0))
    notes = explained(lambda *case: cost(*case) + next(errors), Problem([[7, 1]], 1)).notes
    assert notes[1] == "It is right when it is run again."


@pytest.mark.parametrize(
    ("function", "problem"),
    [
        (lambda wages, reach, at: at[1], Problem([[0, 0, 0]], 1)),  # counts moves
        (lambda wages, reach, at: int(wages.max() > 100), Problem([[0, 999]], 1, (0, 0))),
    ],
)
def test_it_is_not_said_to_follow_a_route_that_it_never_looked_at(function, problem):
    assert "can make those moves" not in explained(function, problem).notes[1]


def with_move(start, end):
    """A solver that is wrong about that move alone."""
    return by_rule(allows=lambda *move: is_legal(*move) != (move[:2] == (start, end)))


@pytest.mark.parametrize(
    ("start", "end", "sentence"),
    [
        (
            (3, 0),
            (2, 1),
            "misses a legal move: (3, 0) -> (2, 1), 1 up and 1 right at reach 1; "
            "the squared distance falls from 9 to 5.",
        ),
        (
            (0, 3),
            (1, 2),
            "misses a legal move: (0, 3) -> (1, 2), 1 down and 1 left at reach 1; "
            "the squared distance falls from 9 to 5.",
        ),
        (
            (3, 1),
            (1, 1),
            "makes an illegal move: (3, 1) -> (1, 1), 2 up at reach 1, which is beyond the reach.",
        ),
        (
            (3, 2),
            (2, 3),
            "makes an illegal move: (3, 2) -> (2, 3), 1 up and 1 right at reach 1, "
            "which ends no closer: both cells are at squared distance 13.",
        ),
        (
            (3, 1),
            (1, 3),
            "makes an illegal move: (3, 1) -> (1, 3), 2 up and 2 right at reach 1, "
            "which is beyond the reach and ends no closer: both cells are at squared distance 10.",
        ),
    ],
)
def test_the_move_is_named_with_the_rule_that_it_breaks(start, end, sentence):
    wages = np.full((4, 4), 9)
    for cell in (0, 0), (1, 1), (1, 2), end:
        wages[cell] = 0
    if start == (3, 2):
        wages[2, 1] = wages[2, 2] = wages[3, 1] = 50
    assert explained(with_move(start, end), Problem(wages, 1, start)).notes == [f"It {sentence}"]


def test_a_move_away_from_the_storage_is_worded():
    move = Move("illegal", 1, (2, 0), (2, 1))
    assert _describe(move, 1).endswith(
        "which ends farther away: the squared distance rises from 4 to 5."
    )


@pytest.mark.parametrize(("error", "way"), [(1, "high"), (-1, "low")])
@pytest.mark.parametrize("storage", [0, 7])
def test_with_no_move_at_fault_it_says_which_way_the_answer_is_wrong(error, way, storage):
    notes = explained(lambda *case: cost(*case) + error, Problem([[storage, 4, 2]], 1)).notes
    assert notes == [
        f"Its answer to case 1 is too {way}.",
        "No single move could be shown to be at fault.",
    ]


@pytest.mark.parametrize(
    ("alone", "finding"),
    [([1], "It is right"), ([5], "It is different"), ([], "It gives no answer")],
)
def test_a_case_that_fails_only_after_another(alone, finding):
    trial = judge([Problem([[0, 1]], 1)] * 2, answering([1, 2]))
    assert explain([trial], lambda _: answering(alone)).notes == [
        "Its answer to case 2 is too high.",
        f"{finding} when this case is run alone.",
    ]


def test_a_solution_that_can_follow_the_route_is_said_to():
    notes = explained(
        lambda w, *task: cost(w, *task) + (w.max() > 50), Problem([[0, 99, 1]], 1)
    ).notes
    assert "so it can make those moves" in notes[1]


def test_an_earlier_step_is_reported_if_only_that_shows_the_move():
    def solver(wages, reach, delivery):
        return cost(wages, 1, delivery) + (wages.size == 2)

    steps = [trial_of(solver, Problem([wages], 2)) for wages in ([0, 1, 0], [0, 1])]
    explanation = explain(steps, asking(solver))
    assert (explanation.trial, explanation.move.start) == (steps[0], (0, 2))


def recorded(solver, problem):
    """The move that is named, and the probes that it took."""
    probes = []

    def recording(*case):
        probes.append(Problem(*case))
        return solver(*case)

    move = explain([trial_of(solver, problem)], asking(recording)).move
    assert all(violations(dumps(probe).encode()) == [] for probe in probes)
    return move, probes


@pytest.mark.parametrize("column", [3, 11, 20, 37, 58])
def test_one_illegal_move_on_a_long_route_is_found_by_bisection(column):
    start, end = (0, column), (0, column - 2)
    wages = np.full((1, 60), 10_000)
    wages[0, 0] = 0
    move, probes = recorded(with_move(start, end), Problem(wages, 1))
    assert (move.start, move.end) == (start, end)
    assert len(probes) < 70


@pytest.mark.parametrize("turn", [tuple, lambda pair: pair[::-1]])
def test_a_jump_along_either_axis_is_named(turn):
    start = turn((0, 2))
    problem = Problem(np.reshape([0, 1, 1], turn((1, 3))), 1)
    assert recorded(with_move(start, (0, 0)), problem)[0] == ("illegal", 1, start, (0, 0))


@pytest.mark.parametrize("turn", [tuple, lambda pair: pair[::-1]])
@pytest.mark.parametrize("gives_up", [lambda wages: -1, lambda wages: 10**9 + int(wages.sum())])
def test_a_solution_that_is_stuck_on_one_axis_misses_a_move(turn, gives_up):
    start, end = turn((0, 2)), turn((0, 1))

    def solver(wages, reach, delivery):
        return gives_up(wages) if delivery == start else cost(wages, reach, delivery)

    problem = Problem(np.reshape([0, 1, 1], turn((1, 3))), 1)
    assert recorded(solver, problem)[0] == ("missed", 1, start, end)


@pytest.mark.parametrize(("elapsed", "seconds"), [(0, 15), (0.5, 45), (9, 60)])
def test_a_slow_solution_gets_more_time_up_to_a_point(elapsed, seconds, monkeypatch):
    trial = judge([Problem([[0, 1]], 1)], answering([2], elapsed=elapsed))
    for spent, runs_out in (seconds - 1, False), (seconds + 1, True):
        now = itertools.chain([0], itertools.repeat(spent))
        monkeypatch.setattr(time_budget, "time", SimpleNamespace(monotonic=now.__next__))
        notes = explain([trial], lambda _: trial.attempt).notes
        assert notes[1].startswith("Time ran out") == runs_out


def test_probes_on_a_full_size_grid_keep_to_the_contests_limits():
    def jumps(wages, reach, delivery):
        return wages[delivery] if max(delivery) == 499 else cost(wages, reach, delivery)

    _, probes = recorded(jumps, Problem([[0] + [1] * 499], 498))
    assert max(max(probe.shape) for probe in probes) == 500


def test_a_cap_on_moves_is_ruled_out_at_any_reach():
    def at_most_two_moves(wages, reach, delivery):
        return cost(wages, reach, delivery) if max(delivery) <= 2 * reach else -1

    assert explained(at_most_two_moves, Problem([[0] * 6], 2)).move is None


def test_an_answer_that_changes_with_the_wages_is_no_sign_of_being_stuck():
    def negated_far_out(wages, reach, delivery):
        return cost(wages, reach, delivery) * (-1 if delivery == (0, 2) else 1) - (
            delivery == (0, 2)
        )

    assert explained(negated_far_out, Problem([[0, 1, 1]], 1)).move is None
