"""Each control is all that stands between its rival cause and a false claim."""

import ast
import math
import re

import numpy as np
import pytest

import restock
from restock import Problem
from restock._judge.diagnosis.explain import explain
from restock._judge.diagnosis.illegal_move import _Trap, find_illegal
from restock._judge.diagnosis.missed_move import _Suspect, find_missed
from restock._judge.diagnosis.prober import SecondMoveProber
from restock._judge.diagnosis.time_budget import TimeBudget
from tests.judge.support import asking, by_rule, cost, is_legal, report_of, stopping_early, trial_of


def wage_changed(cell, change):
    def solver(wages, *task):
        wages = wages.copy()
        if cell[0] < wages.shape[0] and cell[1] < wages.shape[1]:
            wages[cell] = change(wages[cell])
        return cost(wages, *task)

    return solver


def answers_for_the_cell_before(wages, reach, delivery):
    r, c = delivery
    return cost(wages, reach, (r, c - 1)) + 1 if c else 0


def small_sentinel(*case):
    return cost(*case) if cost(*case) < 3 else -1


def at_most_one_move(wages, reach, delivery):
    return cost(wages, reach, delivery) if max(delivery) <= reach else -1


def reads_costs_that_are_not_computed(wages, reach, delivery):
    r, c = delivery
    sees_a_later_cell = r + 1 < wages.shape[0] or c + 1 < wages.shape[1]
    return wages[delivery] if sees_a_later_cell else cost(wages, reach, delivery)


SQUARE = [[0, 166, 62], [12, 154, 165], [92, 32, 29]]
STRIP = Problem([[0, 6, 3, 1, 5, 7]], 1)
# None of these solvers gets a single move wrong.
RIVALS = {
    "_is_cheap_from_end": (wage_changed((0, 1), lambda w: w + 30), Problem([[0, 0, 1, 1]], 2)),
    "_counts_the_first_wage": (answers_for_the_cell_before, Problem([[0, 5, 1]], 2)),
    "_pays_for_another_move": (lambda w, *task: cost(w + 2, *task), Problem([[0, 1]], 1)),
    "_ignores_the_ends_wage": (
        by_rule(lambda ends: sorted(ends)[:2][-1]),
        Problem([[0, 0, 1, 1]], 2),
    ),
    "_avoids_expensive_cells": (by_rule(max), Problem([[0, 2, 1]], 2)),
    "_is_stuck_at_any_wage": (small_sentinel, Problem(SQUARE, 1)),
    "_manages_as_many_moves": (at_most_one_move, Problem([[0, 2, 0]], 1)),
    "_counts_the_expensive_wages": (lambda w, *task: cost(w % 5, *task), STRIP),
    "_jumps_to_the_storage": (reads_costs_that_are_not_computed, Problem(SQUARE, 1, (0, 2))),
}
# Either of these passes the last control.
WAYS_TO_SHOW_A_JUMP = {
    "_jumps_when_shifted": (lambda r, c, y, x: (r - y, c - x) == (2, 2), (2, 2)),
    "_jumps_by_length": (lambda r, c, y, x: (y, x) == (0, 0) and max(r, c) == 2, (0, 2)),
}


def move_named(solver, problem):
    trial = trial_of(solver, problem)
    assert trial.wrong_cases
    return explain([trial], asking(solver)).move


@pytest.mark.parametrize("control", RIVALS)
def test_a_control_rules_out_its_rival(control, monkeypatch):
    assert move_named(*RIVALS[control]) is None
    monkeypatch.setattr(_Suspect if hasattr(_Suspect, control) else _Trap, control, lambda *_: True)
    assert move_named(*RIVALS[control]) is not None


def test_a_later_cell_of_its_route_is_not_taken_for_the_moves_end(monkeypatch):
    jump = (0, 4), (3, 0)
    solver = by_rule(allows=lambda *move: is_legal(*move) or move[:2] == jump)
    problem = Problem([[0, 0, 9, 9, 0]] * 4, 1, (0, 4))
    assert move_named(solver, problem) == ("illegal", 1, *jump)
    monkeypatch.setattr(_Trap, "_goes_straight_to", lambda *_: True)
    assert move_named(solver, problem).end != jump[1]


def test_one_lost_wage_among_many_legal_moves_is_no_jump():
    problem = Problem([[0, 1, 1, 2], [2, 2, 1, 1], [0, 1, 1, 1]], 2)
    assert move_named(wage_changed((0, 2), lambda w: 0), problem) is None


@pytest.mark.parametrize("way", WAYS_TO_SHOW_A_JUMP)
def test_a_jump_to_the_storage_that_only_one_way_shows(way, monkeypatch):
    jumps, start = WAYS_TO_SHOW_A_JUMP[way]
    solver = by_rule(allows=lambda p, q, reach: is_legal(p, q, reach) or jumps(*p, *q))
    problem = Problem(SQUARE, 1, start)
    assert move_named(solver, problem) == ("illegal", 1, start, (0, 0))
    monkeypatch.setattr(_Trap, way, lambda _: False)
    assert move_named(solver, problem) is None


def test_a_solver_that_makes_only_diagonal_moves_is_blamed_for_a_straight_one():
    solver = by_rule(
        allows=lambda p, q, reach: is_legal(p, q, reach) and p[0] != q[0] and p[1] != q[1]
    )
    assert move_named(solver, Problem([[0, 1]], 1)) == ("missed", 1, (0, 1), (0, 0))


def test_the_first_move_is_not_blamed_for_the_second(monkeypatch):
    missed = (0, 2), (0, 0)
    solver = stopping_early(lambda *move: is_legal(*move) and move[:2] != missed)
    problem = Problem([[0, 9, 0, 0]], 2)
    assert move_named(solver, problem) == ("missed", 1, *missed)
    monkeypatch.setattr(_Suspect, "is_cheap_through_the_end", lambda *_: True)
    assert move_named(solver, problem) == ("missed", 1, (0, 3), (0, 2))


def test_a_solver_that_is_stuck_one_move_earlier_is_not_blamed_for_the_second():
    solver = by_rule(allows=lambda p, q, reach: is_legal(p, q, reach) and p[1] < 3)
    explanation = explain([trial_of(solver, Problem([[0, 1, 1, 1]], 1))], asking(solver))
    assert explanation.move == ("missed", 1, (0, 3), (0, 2))
    # A search that stops early, and never reaches column 2 in its main loop, answers the same.
    assert explanation.notes[1].startswith("It was never seen to pass through (0, 2)")


def test_the_second_move_is_named_on_a_single_row():
    missed = (0, 2), (0, 1)
    solver = stopping_early(lambda *move: is_legal(*move) and move[:2] != missed)
    assert move_named(solver, Problem([[0, 0, 0, 0]], 1)) == ("missed", 1, *missed)


def squared(cell):
    return cell[0] ** 2 + cell[1] ** 2


def length(start, end):
    return max(abs(start[0] - end[0]), abs(start[1] - end[1]))


MAIN_LOOPS = {
    "never down": lambda p, q, reach: is_legal(p, q, reach) and q[0] <= p[0],
    "never right": lambda p, q, reach: is_legal(p, q, reach) and q[1] <= p[1],
    "never left": lambda p, q, reach: is_legal(p, q, reach) and q[1] >= p[1],
    "no diagonals": lambda p, q, reach: is_legal(p, q, reach) and (p[0] == q[0] or p[1] == q[1]),
    "too short": lambda p, q, reach: is_legal(p, q, reach - 1),
    "too long": lambda p, q, reach: is_legal(p, q, reach + 1),
    "ties": lambda p, q, reach: length(p, q) <= reach and squared(q) <= squared(p),
    "any direction": lambda p, q, reach: length(p, q) <= reach,
    "Manhattan": lambda p, q, reach: length(p, q) <= reach and sum(q) < sum(p),
    "Chebyshev": lambda p, q, reach: length(p, q) <= reach and max(q) < max(p),
}


@pytest.mark.parametrize("name", MAIN_LOOPS)
def test_a_search_that_stops_early_is_blamed_for_a_move_that_it_gets_wrong(name):
    allows = MAIN_LOOPS[name]
    claim = r"It (misses|makes) .* move: (\(.*\)) -> (\(.*?\)), .* at reach (\d+)"
    kind, *move = re.search(claim, report_of(stopping_early(allows))).groups()
    move = list(map(ast.literal_eval, move))
    assert (is_legal(*move), allows(*move)) == (kind == "misses", kind == "makes")


@pytest.mark.parametrize("name", RIVALS)
def test_no_rival_is_blamed_for_a_second_move(name):
    solver, problem = RIVALS[name]
    prober = SecondMoveProber(problem, asking(solver), TimeBudget(600))
    assert (find_missed(prober), find_illegal(prober)) == (None, None)


@pytest.mark.parametrize("reach", [1, 2, 5])
def test_a_right_solver_gives_the_same_cost_from_one_move_earlier(reach):
    problem = restock.generate("stones", (4, 5), reach)
    prober = SecondMoveProber(problem, asking(cost), TimeBudget(600))
    answers = [prober.answer(problem.wages // 10, cell) for cell in np.ndindex(problem.shape)]
    assert answers == restock.cost_field(Problem(problem.wages // 10, reach)).ravel().tolist()


def test_no_probe_from_one_move_earlier_leaves_the_contests_limits():
    row = Problem(np.zeros((1, 500), int), 2)
    prober = SecondMoveProber(row, asking(cost), TimeBudget(600))
    assert prober.answer(row.wages, (0, 497)) == 0
    assert math.isnan(prober.answer(row.wages, (0, 498)))
