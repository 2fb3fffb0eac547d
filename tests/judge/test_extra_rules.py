"""`fractional=`, `blocked=` and `storage_wage=`: what they catch, and what they leave alone."""

import itertools
import math
import re

import numpy as np
import pytest

import restock
from restock import Problem
from restock._inputs.suite.variation import ExtraRules
from restock._judge.selection import SizeLimits, from_suite
from restock.testing import assert_correct
from tests.judge.support import is_legal, report_of
from tests.support import SAMPLE_FILE, sampled

pytestmark = pytest.mark.filterwarnings("ignore:The pass is partial")

FLAGS = "fractional", "blocked", "storage_wage"
ALL = dict.fromkeys(FLAGS, True)
CHOICES = [names for count in (1, 2, 3) for names in itertools.combinations(FLAGS, count)]
SMALL = {"max_cells": 30}


def solver(
    returns,
    read=lambda wages: wages,
    infinity=math.inf,
    is_better=lambda new, old: new < old,
    allows=lambda wages, start, end: True,
):
    """A plain DP. With the defaults it is right, and each argument can put in a mistake."""

    def function(given, reach, delivery):
        wages = read(given)
        costs, next_cells = {(0, 0): 0}, {}
        for cell in sorted(np.ndindex(wages.shape), key=lambda at: at[0] ** 2 + at[1] ** 2)[1:]:
            best = infinity
            for end in costs:
                is_open = is_legal(cell, end, reach) and allows(wages, cell, end)
                if is_open and is_better(costs[end], best):
                    best, next_cells[cell] = costs[end], end
            costs[cell] = best + wages[cell].item() if best < infinity else math.inf
        if returns == "field":
            return np.reshape([costs[cell] for cell in np.ndindex(wages.shape)], wages.shape)
        if returns == "cost":
            return costs[delivery]
        if costs[delivery] == math.inf:
            return None
        route = [delivery]
        while route[-1] != (0, 0):
            route.append(next_cells[route[-1]])
        return route

    return function


def as_float32(wages):
    with np.errstate(over="ignore"):
        return wages.astype(np.float32)


def clearly_less(new, old):
    return new < old * (1 - 1e-6)


def crosses_no_blocked_row(wages, start, end):
    top, bottom = sorted((start[0], end[0]))
    return not np.isinf(wages[top + 1 : bottom]).all(axis=1).any()


def pays_the_storage(wages):
    """Of all routes, only those that come by the first row's second cell do, so routes change."""
    wages = wages.copy()
    wages[0, 1:2] += wages[0, 0]
    return wages


def times_zero(wages):
    with np.errstate(invalid="ignore"):
        return wages + 0 * wages[0, 0]


# The flags that a mistake needs, and the arguments of `solver` that make it.
MISTAKES = {
    "float32": (["fractional"], {"read": as_float32}),
    "truncates": (["fractional"], {"read": np.floor}),
    "rounds": (["fractional"], {"read": lambda w: np.where(w < 1, w.clip(0, 1).round(15), w)}),
    "absolute tolerance": (["fractional"], {"is_better": lambda new, old: new < old - 1e-15}),
    "relative tolerance": (["fractional"], {"is_better": clearly_less}),
    "infinity is 1e9": (["fractional"], {"infinity": 1e9}),
    "infinity is 1e18": (["fractional"], {"infinity": 1e18}),
    "infinity is 1e300": (["fractional"], {"infinity": 1e300}),
    "blocked is expensive": (["blocked"], {"read": lambda w: np.minimum(w, 1e18)}),
    "blocked is free": (["blocked"], {"read": lambda w: np.where(np.isinf(w), 0, w)}),
    "blocked row is a wall": (["blocked"], {"allows": crosses_no_blocked_row}),
    "pays the storage": (["storage_wage"], {"read": pays_the_storage}),
    "storage can be blocked": (
        ["blocked", "storage_wage"],
        {"allows": lambda wages, start, end: wages[end] < math.inf},
    ),
    "inf times zero": (["blocked", "storage_wage"], {"read": times_zero}),
}
RETURNS = "cost", "route", "field"


def kinds_in(wages):
    """The flags that these wages need."""
    finite = wages[np.isfinite(wages)]
    is_needed = (finite % 1).any() or (finite > 10_000).any(), finite.size < wages.size, wages[0, 0]
    return set(itertools.compress(FLAGS, is_needed))


@pytest.mark.parametrize(
    "setting",
    sampled(list(itertools.product(MISTAKES, RETURNS, (0, 1, 2), (False, True))), 13),
    ids=str,
)
def test_a_mistake_is_caught_and_shrunk_within_the_rules(setting):
    mistake, returns, seed, has_all_flags = setting
    needed, arguments = MISTAKES[mistake]
    flags = ALL if has_all_flags else dict.fromkeys(needed, True)
    wrong = solver(returns, **arguments)
    seen = set()

    def recording(wages, *task):
        seen.update(kinds_in(wages))
        return wrong(wages, *task)

    report = report_of(recording, returns=returns, seed=seed, **flags, **SMALL)
    assert re.match(rf"FAIL: .* on \S+-varied of seed {seed}", report)
    assert int(re.search(r"to (\d+) cells? in 1 case", report)[1]) <= 12
    assert seen <= set(flags)
    assert "legal move" not in report
    assert "ended early" not in report


def adds_from_the_delivery(wages, reach, delivery):
    route = restock.solve(Problem(wages, reach, delivery), "dijkstra").route
    return sum(wages[cell] for cell in route[:-1])


@pytest.mark.parametrize("names", sampled(CHOICES, 6), ids="+".join)
@pytest.mark.parametrize("returns", RETURNS)
def test_a_right_solver_passes(names, returns):
    assert_correct(solver(returns), returns=returns, max_cells=12, **dict.fromkeys(names, True))


@pytest.mark.parametrize("max_cells", sampled([1_000, None], 2))
def test_a_solver_may_add_in_another_order(max_cells):
    assert_correct(adds_from_the_delivery, max_cells=max_cells, **ALL)


def inputs_of(names, only=None, cells=30):
    rules = ExtraRules(**dict.fromkeys(names, True))
    return {test.name: test.build() for test in from_suite(0, SizeLimits(cells), only, rules).tests}


def test_the_plain_inputs_all_stay_and_the_flags_come_in_every_combination():
    plain, inputs = inputs_of([]), inputs_of(FLAGS)
    assert {name: inputs[name] for name in plain} == plain
    cases = [case for name in plain for case in inputs[f"{name}-varied"]]
    assert {frozenset(kinds_in(case.wages)) for case in cases} >= set(map(frozenset, CHOICES))


def test_blocked_cells_mostly_leave_a_route_but_can_cut_it_or_block_the_delivery():
    cases = [case for cases in inputs_of(["blocked"]).values() for case in cases]
    blocked = [case for case in cases if np.isinf(case.wages).any()]
    stuck = [case for case in blocked if restock.cost_field(case)[case.delivery] == math.inf]
    assert len(stuck) < len(blocked) / 2
    assert {case.wages[case.delivery] == math.inf for case in stuck} == {True, False}


def test_a_varied_case_is_the_same_however_it_is_selected():
    inputs = inputs_of(FLAGS, cells=100)
    for name, cases in inputs_of(FLAGS, cells=9).items():
        assert cases == [case for case in inputs[name] if case.wages.size <= 9]
    name = list(inputs)[20]
    assert list(inputs_of(FLAGS, only=name)) == [name, f"{name}-varied"]
    assert list(inputs_of(FLAGS, only=f"{name}-varied")) == [f"{name}-varied"]


def test_the_line_to_reproduce_has_the_flags_and_fails_again():
    def wrong_when_large(wages, *task):
        is_wrong = wages.size > 400 and np.isinf(wages).any()
        return -1 if is_wrong else adds_from_the_delivery(wages, *task)

    report = report_of(wrong_when_large, blocked=True, storage_wage=True, shrink_time=0)
    line = re.search(r"assert_correct\(.*", report)[0]
    assert "blocked=True, storage_wage=True, only=" in line
    with pytest.raises(AssertionError, match="-varied of seed 0, after 0 inputs passed"):
        eval(line[:-1] + ", shrink_time=0)")


@pytest.mark.parametrize(
    ("mistake", "wages", "finding"),
    [
        (
            "truncates",
            r"\[\[0.0\]?,\s+\[?\d.\d\]\]",
            "replaced by small whole numbers",
        ),
        ("infinity is 1e18", r"[^=]*\b\d(\.\d)?e\+18", "very large numbers"),
        ("blocked is free", r"\[\[0.0\]?,\s+\[?inf\]\]", "Look at how it treats inf"),
        ("pays the storage", r"\[\[1, 0\]\]", "right when the wage at the storage is 0"),
    ],
)
def test_the_shrunk_wages_are_short_and_show_the_mistake(mistake, wages, finding):
    needed, arguments = MISTAKES[mistake]
    report = report_of(solver("cost", **arguments), **dict.fromkeys(needed, True), **SMALL)
    assert re.search(f"wages = {wages}", report)
    assert finding in report


@pytest.mark.parametrize("flag", FLAGS)
@pytest.mark.parametrize(
    ("judged", "options", "message"),
    [
        (["true"], {}, "=True is for a function; a command is held to the contest's rules"),
        (solver("cost"), {"inputs": [SAMPLE_FILE]}, "=True varies the cases of the suite"),
    ],
)
def test_a_flag_is_refused_where_it_could_do_nothing(flag, judged, options, message):
    with pytest.raises(restock.RestockError, match=flag + message):
        assert_correct(judged, **options, **{flag: True})


@pytest.mark.parametrize("seed", [0, 1, 2])
def test_paying_the_storage_and_taking_it_off_again_is_caught(seed):
    def refunds(wages, reach, delivery):
        return (solver("cost")(wages, reach, delivery) + wages[0, 0]) - wages[0, 0]

    flags = {"fractional": True, "storage_wage": True}
    assert "wrong answer" in report_of(refunds, seed=seed, shrink_time=0, **flags, **SMALL)


def test_the_name_of_a_varied_input_needs_a_flag():
    with pytest.raises(restock.RestockError, match="needs the flags"):
        assert_correct(solver("cost"), only="001-one-cell-varied")


def subtracts_running_sums(wages, reach, delivery):
    """Right, but for the way in which it gets each wage back from its row's running sums."""
    recovered = np.diff(wages.cumsum(axis=1), axis=1, prepend=0)
    return solver("cost")(recovered, reach, delivery)


def stops_when_the_total_settles(wages, reach, delivery):
    """Bellman and Ford's rounds, until the sum of the finite costs is the same as before."""
    cells = list(np.ndindex(wages.shape))
    is_move = np.array([[is_legal(start, end, reach) for end in cells] for start in cells])
    costs = np.where(np.arange(wages.size), math.inf, 0)
    last = None
    while last != (last := (np.isinf(costs).sum(), costs[np.isfinite(costs)].sum())):
        costs[1:] = (wages.ravel() + np.where(is_move, costs, math.inf).min(axis=1))[1:]
    return costs.reshape(wages.shape)[delivery]


@pytest.mark.parametrize("seed", sampled([0, 1, 2], 3))
@pytest.mark.parametrize("wrong", [subtracts_running_sums, stops_when_the_total_settles])
def test_losing_an_ordinary_wage_beside_a_huge_one_is_caught(wrong, seed):
    report = report_of(wrong, seed=seed, fractional=True, shrink_time=0, max_cells=100)
    assert re.match(r"FAIL: wrong answer on \S+-varied", report)
