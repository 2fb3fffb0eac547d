"""Functions that return routes and fields, or that get fractions and blocked cells."""

import itertools
import math
import re

import numpy as np
import pytest

import restock
from restock import Problem, Solution
from restock._running import costs
from restock.testing import assert_correct
from tests.judge.support import cost, report_of
from tests.support import SAMPLE_FILE

FRACTIONS = Problem(np.random.default_rng(0).random((9, 9)), 2)
CUT_OFF = Problem(np.ma.masked_equal([[0, 3, -1, 4]], -1), 1)
BLOCKED = Problem([[0, math.inf, 2.5], [0.25, 7, math.inf], [1, 0.5, 3]], 1)
ROW = Problem([[0, 1, 5, 1, 4]], 2)


def solution(wages, reach, delivery):
    return restock.solve(Problem(wages, reach, delivery), "dijkstra")


def route(*case):
    return solution(*case).route


def field(wages, reach, delivery):
    return restock.cost_field(Problem(wages, reach), "dijkstra")


def cropped_field(wages, reach, delivery):
    """Never moves down or right."""
    found = np.zeros(wages.shape)
    for r, c in list(np.ndindex(wages.shape))[1:]:
        found[r, c] = math.inf
        box = found[max(0, r - reach) : r + 1, max(0, c - reach) : c + 1]
        found[r, c] = wages[r, c] + box.min()
    return found


@pytest.mark.parametrize(
    ("returns", "function"),
    [
        ("cost", cost),
        ("route", solution),
        ("route", route),
        ("route", lambda *case: np.array(route(*case), float)),
        ("route", lambda *case: map(list, route(*case))),
        ("field", field),
        ("field", lambda *case: field(*case).tolist()),
        ("field", lambda *case: field(*case).astype(object)),
        ("field", lambda *case: np.ma.masked_invalid(field(*case))),
        ("field", lambda *case: restock.solve_all(Problem(*case))),
    ],
)
def test_right_functions_pass(returns, function):
    ties = restock.generate("zeros", (12, 12), 2)
    assert_correct(
        function, returns=returns, inputs=[SAMPLE_FILE, ties, FRACTIONS, BLOCKED, CUT_OFF]
    )


@pytest.mark.parametrize("function", [route, field, solution])
def test_by_default_it_is_told_about_returns(function):
    assert re.search(r"(?s)malformed output.*returns=.*\"route\" or \"field\"", report_of(function))


@pytest.mark.parametrize(
    ("result", "finding"),
    [
        ([(0, 4), (0, 3), (0, 0)], "move 2, from (0, 3) to (0, 0), is longer than the reach, 2"),
        ([(0, 4), (0, 2), (0, 3), (0, 0)], "move 2, from (0, 2) to (0, 3), does not end strictly"),
        ([(0, 4), (1, 2), (0, 0)], "the end of move 1 (1, 2) is outside"),
        ([(0, 0), (0, 1), (0, 3), (0, 4)], "the route starts at (0, 0)"),
        ([(0, 4), (0, 2)], "the route ends at (0, 2)"),
        ([(0, 4), (0, 2), (0, 0)], "expected 6, got 9"),
        (itertools.repeat((0, 4)), "move 1, from (0, 4) to (0, 4), does not end strictly"),
        (Solution(6, ((0, 4), (0, 2), (0, 0))), "it gives the cost 6, but its route costs 9"),
        (Solution(5, restock.solve(ROW).route), "it gives the cost 5, but its route costs 6"),
        (None, "it returned None, which stands for no route"),
        ([], "expected 6, got no route"),
    ],
)
def test_a_wrong_route_is_set_beside_a_cheapest_one(result, finding):
    report = report_of(lambda *_: result, returns="route", inputs=[ROW], shrink_time=0)
    assert report.startswith("FAIL: wrong answer")
    assert f"Case 1: {finding}" in report
    assert "a cheapest route: (0, 4) -> (0, 3) -> (0, 1) -> (0, 0)" in report
    is_legal_but_dearer = finding == "expected 6, got 9"
    assert ("its route:        (0, 4) -> (0, 2) -> (0, 0)\n" in report) == is_legal_but_dearer


@pytest.mark.parametrize(
    ("returns", "result", "detail"),
    [
        ("route", 6, "expected a route, it returned 6"),
        ("route", [4, 3, 1, 0], "must be a pair"),
        ("route", [(0, 4.5)], "must be a whole number"),
        ("field", 6, "shape (1, 5), got shape ()"),
        ("field", np.zeros((5, 1)), "shape (1, 5), got shape (5, 1)"),
        ("field", [list("01526")], "expected an array of costs"),
        ("field", {(0, 0): 0}, "expected an array of costs"),
    ],
)
def test_another_form_is_malformed(returns, result, detail):
    report = report_of(lambda *_: result, returns=returns, inputs=[ROW], shrink_time=0)
    assert report.startswith("FAIL: malformed output")
    assert detail in report


def test_a_route_may_pass_every_cell():
    assert_correct(route, returns="route", inputs=[ROW.replace(reach=1)])


def test_an_illegal_route_is_shrunk():
    report = report_of(lambda w, d, at: route(w, d + 1, at), returns="route", inputs=[ROW])
    assert "to 3 cells in 1 case" in report
    assert "move 1, from (0, 2) to (0, 0), is longer than the reach, 1" in report
    assert "Its answer" not in report


def test_a_route_that_costs_too_much_names_the_missed_move():
    report = report_of(lambda w, d, at: route(w, 1, at), returns="route", inputs=[ROW])
    assert "It misses a legal move: (0, 2) -> (0, 0), 2 left at reach 2" in report


@pytest.mark.parametrize(("value", "got"), [(99, "99"), (math.inf, "no route"), (math.nan, "nan")])
def test_the_wrong_cell_closest_to_the_storage_is_named(value, got):
    def spoilt(*case):
        found = field(*case)
        found[[0, 2, 3], [3, 2, 3]] = value
        return found

    problem = Problem(np.ones((5, 5), int), 1, (0, 1 if value == 99 else 3))
    report = report_of(spoilt, returns="field", inputs=[problem], shrink_time=0)
    assert f"closest to the storage is (2, 2): expected 2, got {got}\n" in report
    assert "a cheapest route: (2, 2) -> (1, 1) -> (0, 0)" in report


def test_a_wrong_field_is_shrunk_and_names_the_move():
    report = report_of(cropped_field, returns="field")
    assert "to 6 cells in 1 case" in report
    assert re.search(r"misses a legal move: \((2, 0|0, 2)\) -> \(1, 1\)", report)


def test_a_field_that_is_right_only_up_to_the_delivery_cell():
    def stops_early(wages, reach, delivery):
        found = field(wages, reach, delivery)
        return np.where(found <= found[delivery], found, math.inf)

    report = report_of(stops_early, returns="field")
    assert "got no route" in report
    assert "legal move" not in report
    assert "Its answer" not in report


def test_a_field_is_read_before_the_next_call_reuses_it(tmp_path):
    (tmp_path / "a.in").write_text("2  1 2 1 0 1 0 3  1 2 1 0 1 0 4")
    shared = np.zeros((1, 2))

    def reusing(*case):
        shared[:] = field(*case)
        return shared

    assert_correct(reusing, returns="field", inputs=[tmp_path])


def test_a_fault_in_our_own_field_blames_nobody(monkeypatch):
    def faulty(problem, method="fast"):
        return restock.cost_field(problem, method) + (method == "fast")

    monkeypatch.setattr(costs, "cost_field", faulty)
    with pytest.raises(restock.RestockError, match="a fault in restock"):
        assert_correct(field, returns="field")


@pytest.mark.parametrize(("returns", "function"), [("cost", cost), ("field", field)])
@pytest.mark.parametrize("sign", [1, -1])
def test_only_fractions_may_be_rounded(returns, function, sign):
    def off_by(error):
        return lambda *case: function(*case) * (1 + sign * error)

    assert_correct(off_by(5e-10), returns=returns, inputs=[FRACTIONS])
    for error, problem in (2e-9, FRACTIONS), (5e-10, ROW):
        report = report_of(off_by(error), returns=returns, inputs=[problem], shrink_time=0)
        assert "wrong answer" in report


def test_no_route():
    assert_correct(lambda *_: math.inf, inputs=[CUT_OFF])
    assert_correct(lambda *_: None, returns="route", inputs=[CUT_OFF])
    report = report_of(lambda *_: -1, inputs=[CUT_OFF], shrink_time=0)
    assert "expected no route, got -1\n" in report
    assert "crash" in report_of(cost, returns="field", inputs=[CUT_OFF], shrink_time=0)


def test_blocked_cells_are_shrunk_and_can_be_pasted():
    def walks_on_them(wages, *task):
        return cost(np.where(np.isinf(wages), 0, wages), *task)

    report = report_of(walks_on_them, inputs=[BLOCKED.replace(delivery=(0, 2))])
    assert "walks_on_them(np.array([[0.0, np.inf]]), 1, (0, 1))" in report


def test_fractions_are_shrunk_and_stay_floats():
    def one_step(wages, reach, delivery):
        assert wages.dtype == np.float64
        return cost(wages, 1, delivery)

    report = report_of(one_step, inputs=[FRACTIONS])
    assert "It misses a legal move" in report
    assert re.search(r"np.array\(\[\[0.0\]?, \[?1.0\]?, \[?0.0\]\]\), 2,", report)


def test_a_field_of_whole_wages_must_be_exact_however_large():
    large = Problem([[0, 1, 10**12]], 1, (0, 1))
    report = report_of(
        lambda *_: [[0, 1, 10**12 + 2]], returns="field", inputs=[large], shrink_time=0
    )
    assert "(0, 2): expected 1000000000001, got 1000000000002" in report


def test_float32_is_told_that_it_rounds_and_no_more():
    report = report_of(lambda *case: np.float32(cost(*case)), inputs=[FRACTIONS])
    assert "round, compare costs with a tolerance, or use float32?" in report
    assert "contest's limits" not in report
    assert "float32" not in report_of(lambda *case: cost(*case) * 1.001, inputs=[FRACTIONS])
    large = Problem([[0, 10**7]], 1)
    assert "float32" not in report_of(lambda w, d, at: w[at] + (w[at] > 10**6), inputs=[large])


def test_the_hint_names_the_form_that_was_asked_for():
    assert "read as a field" in report_of(lambda *case: field(*case).T, returns="field")


def test_an_answer_too_large_for_a_float_is_still_studied():
    report = report_of(lambda *_: 10**320, inputs=[FRACTIONS])
    assert "is too high" in report
    assert "ended early" not in report


def test_a_generator_may_raise_that_there_is_no_route():
    def lazy(*case):
        yield from route(*case)

    assert_correct(lazy, returns="route", inputs=[CUT_OFF, ROW])


@pytest.mark.parametrize("error", [restock.RestockError, TypeError])
def test_any_other_error_from_a_generator_is_a_crash(error):
    def lazy(wages, reach, delivery):
        yield delivery
        raise error("mine")

    report = report_of(lazy, returns="route", inputs=[ROW])
    assert report.startswith("FAIL: crash")
    assert re.search(r"recent call last\):\n +File .*, in lazy\n", report)
