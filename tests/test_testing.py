"""assert_correct."""

import asyncio
import contextlib
import functools
import math
import multiprocessing
import os
import pickle
import re
import runpy
import signal
import subprocess
import sys
import time
import warnings
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import restock
from restock import Problem
from restock._inputs.suite import plan_suite
from restock._messages import progress, progress_line
from restock.testing import CheckResult, assert_correct, check
from tests.judge.support import RIGHT, cost, on_linux, report_of
from tests.support import SAMPLE_FILE

pytestmark = pytest.mark.filterwarnings("ignore:The pass is partial")


def test_assert_correct_passes_right_functions():
    assert_correct(cost, max_cells=600)
    assert_correct(runpy.run_path(RIGHT[1])["cheapest"], max_cells=100)


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (
            lambda w, d, at: cost(w, d + 1, at),
            r"(?s)wrong answer.*to 3 cells.*expected 1, got 0.*np.array",
        ),
        (
            lambda w, d, at: cost(w, d, at) // int(w.size < 4),
            r"(?s)crash.*to 4 cells.*ZeroDivision",
        ),
        (lambda *_: None, "(?s)malformed output.*None"),
        (lambda *_: float("nan"), "(?s)malformed output.*nan"),
        (lambda *_: np.ma.masked, "(?s)malformed output.*masked"),
        (lambda *_: 10**5000, "(?s)malformed output.*more than 400 digits"),
        (lambda *_: 1e300, r"(?s)wrong answer.*expected 0, got 1e\+300\n"),
        (lambda *case: cost(*case) + 0.5, "(?s)wrong answer.*expected 0, got 0.5"),
    ],
)
def test_assert_correct_shows_the_shrunk_case(function, message):
    with pytest.raises(AssertionError, match=message):
        assert_correct(function)


class Wrapped:
    """An array of no dimensions from another library, such as JAX or xarray."""

    shape = ()

    def __init__(self, value):
        self.value = value

    def __array__(self, dtype=None, copy=None):
        return np.array(self.value)


@pytest.mark.parametrize(
    "kind", [float, np.uint32, np.float32, Fraction, Decimal, np.array, Wrapped]
)
def test_any_real_scalar_is_a_cost(kind):
    assert_correct(lambda *case: kind(cost(*case)), max_cells=3)
    with pytest.raises(AssertionError, match="expected 0, got 1\n"):
        assert_correct(lambda *case: kind(cost(*case) + 1), shrink_time=0)


def spin(*_):
    while True:
        pass


def swallows_the_interruption(*_):
    for _ in range(3):
        with contextlib.suppress(BaseException):
            spin()
    raise ValueError


@pytest.mark.parametrize("function", [lambda *_: time.sleep(600), spin, swallows_the_interruption])
def test_assert_correct_interrupts_a_hang(function):
    with pytest.raises(
        AssertionError,
        match=r"(?s)time limit.*endless loop.*\(.*time_limit=0.1, only='001-one-cell'\)",
    ):
        assert_correct(function, time_limit=0.1)


@on_linux
def test_work_in_a_process_pool_is_cpu_time():
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        pool.apply(int)
        with pytest.raises(AssertionError, match=r"0\.3 s of CPU time"):
            assert_correct(lambda *_: pool.apply(exec, ["while 1: pass"]), time_limit=0.3)


def test_in_a_thread_a_sleeper_fails_once_it_returns():
    with ThreadPoolExecutor() as pool, pytest.raises(AssertionError, match="time limit"):
        pool.submit(assert_correct, lambda *_: time.sleep(0.5) or 0, time_limit=0.02).result()


def test_a_time_limit_names_the_slow_case():
    def slow_on_one_shape(wages, *task):
        return spin() if wages.shape == (2, 3) else cost(wages, *task)

    with pytest.raises(AssertionError, match=r"slow on case \d+ \(2 x 3, reach \d"):
        assert_correct(slow_on_one_shape, time_limit=0.1)


def test_a_suspension_is_no_time_limit():
    code = """if True:
        import os, signal, restock
        stops = [signal.SIGSTOP]
        def function(*case):
            while stops:
                os.kill(os.getpid(), stops.pop())
            return restock.solve(restock.Problem(*case)).cost
        restock.testing.assert_correct(function, max_cells=2, time_limit=0.2)"""
    with subprocess.Popen([sys.executable, "-c", code]) as process:
        os.waitpid(process.pid, os.WUNTRACED)
        time.sleep(1)
        process.send_signal(signal.SIGCONT)
        assert process.wait(60) == 0


@pytest.mark.parametrize(("typed", "goes_on"), [("continue", True), ("quit", False)])
def test_time_at_a_breakpoint_is_no_time_limit(typed, goes_on):
    code = """if True:
        import restock
        def function(*case):
            breakpoint()
            return 0
        restock.testing.assert_correct(function, only="001-one-cell", time_limit=0.1)
        print("passed")"""
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen([sys.executable, "-c", code], text=True, **pipes) as process:
        process.stdout.readline()
        time.sleep(0.7)
        output, errors = process.communicate(f"{typed}\n", timeout=60)
    assert ("passed" in output) == goes_on
    assert "FAIL" not in errors


def test_a_traceback_starts_at_the_users_code():
    with pytest.raises(AssertionError, match=r"recent call last\):\n +File .*test_testing.py"):
        assert_correct(lambda *_: 1 // 0)


@pytest.mark.parametrize("error", [pytest.fail.Exception, SystemExit, asyncio.CancelledError])
def test_what_is_no_exception_is_a_crash_too(error):
    def function(wages, *task):
        if wages.size > 3:
            raise error("too large")
        return cost(wages, *task)

    pattern = rf"(?s)FAIL: crash.*to 4 cells in 1 case.*raised {error.__name__}\W+too large"
    assert re.match(pattern, report_of(function))


@pytest.mark.parametrize("request_", [pytest.skip, pytest.xfail])
def test_a_function_may_skip_the_test(request_):
    with pytest.raises(request_.Exception):
        assert_correct(lambda *_: request_("not here"))


def test_no_limit_on_cells():
    with pytest.raises(AssertionError, match="wrong answer"):
        assert_correct(lambda *_: 0, max_cells=None, shrink_time=0)


def test_assert_correct_does_not_pass_on_nothing():
    with pytest.raises(restock.RestockError, match="no case"):
        assert_correct(cost, max_cells=0)


@pytest.mark.parametrize(
    "option", ["blocked", "seed", "max_cells", "max_moves", "time_limit", "shrink_time", "returns"]
)
def test_an_option_of_the_wrong_type_is_named(option):
    with pytest.raises(restock.RestockError, match=option):
        assert_correct(cost, **{option: "1"})


def reproducing_lines(report):
    paragraph = report.partition("To reproduce")[2].partition("\n\n")[0]
    return [line.strip() for line in paragraph.splitlines()[1:]]


def one_too_far(wages, reach, delivery):
    return cost(wages, reach + 1, delivery)


@pytest.mark.parametrize("limit", [{"max_cells": 6}, {"max_moves": 11}])
def test_a_partial_pass_warns_and_says_how_much_was_left_out(limit):
    inputs = [Problem(np.ones((rows, 3)), 1) for rows in (1, 2, 3, 4)]
    with pytest.warns(restock.RestockWarning, match="left out 2 cases") as warned:
        assert_correct(cost, inputs=inputs, **limit)
    assert warned[0].filename == __file__


def test_a_partial_pass_is_a_pass_where_warnings_are_errors():
    with warnings.catch_warnings(record=True) as shown:
        warnings.simplefilter("error")
        assert_correct(cost, inputs=[SAMPLE_FILE])
        assert not shown
        assert_correct(cost, inputs=[SAMPLE_FILE], max_cells=5)
    assert "left out 1 case." in str(shown[0].message)


def test_max_moves_keeps_large_grids_at_a_short_reach():
    def wrong_when_large(wages, reach, delivery):
        assert reach <= 2 or wages.size < 250_000
        return cost(wages, reach, delivery) + (wages.size == 250_000)

    name = next(
        plan.name
        for plan in plan_suite(0)
        if [(case.shape, case.reach) for case in plan.cases] == [((500, 500), 1)]
    )
    assert "wrong answer" in report_of(wrong_when_large, only=name, max_moves=10**6, shrink_time=0)
    with pytest.raises(restock.RestockError, match="above the limit"):
        assert_correct(wrong_when_large, only=name, max_moves=9 * 10**5)


def test_inputs_may_be_paths_folders_and_problems_of_any_size(tmp_path):
    shapes = []

    def recording(wages, *task):
        shapes.append(wages.shape)
        return cost(wages, *task)

    (tmp_path / "a.in").write_text("1 1 2 1 0 1 0 3")
    large = Problem(np.ones((1, 250_001), int), 1, (0, 1))
    assert_correct(recording, inputs=[large, str(SAMPLE_FILE), tmp_path])
    assert shapes == [(1, 2), (1, 5), (5, 6), (1, 250_001)]
    for alone in SAMPLE_FILE, str(SAMPLE_FILE), large:
        assert "wrong answer" in report_of(lambda *_: -1, inputs=alone, shrink_time=0)


def test_a_command():
    assert_correct(RIGHT, inputs=[SAMPLE_FILE])
    report = report_of(["echo", Path("7")], seed=2)
    assert "Input:\n    1\n    1 1\n" in report
    assert report.endswith("assert_correct(['echo', '7'], seed=2, only='001-one-cell')")


def test_a_command_is_refused_a_file_in_which_one_case_has_fractions(tmp_path):
    (tmp_path / "a.in").write_text(restock.dumps([Problem([[0, wage]], 1) for wage in (1, 0.5)]))
    with pytest.raises(restock.RestockError, match="whole wages"):
        assert_correct(["true"], inputs=[tmp_path])


def test_a_huge_grid_draws_no_advice_that_a_check_cannot_take(tmp_path):
    (tmp_path / "a.in").write_text("1\n99999 99999\n")
    with pytest.raises(restock.TooLargeError, match=r"above the limit of 250,000,000 cells$"):
        assert_correct(cost, inputs=[tmp_path], max_cells=10**12)


def test_a_command_that_does_not_compile(tmp_path):
    (tmp_path / "sol.py").write_text("print(6 4")
    with pytest.raises(restock.RestockError, match=r"(?s)can't compile.*\n.*SyntaxError"):
        assert_correct([tmp_path / "sol.py"])


async def awaited(wages, reach, delivery):
    return 0


@pytest.mark.parametrize(
    ("function", "options", "message"),
    [
        (restock.fast.solve, {}, r"the call is function\(wages, reach, delivery\).*\(problem\)"),
        (restock.solve, {}, "if it takes a Problem"),
        (awaited, {}, "is async"),
        (lambda *case: awaited(*case), {}, "is async"),
        ("fast", {}, "expected a function, or a command"),
        ([], {}, "expected a function, or a command"),
        (["true"], {"returns": "route"}, "a command prints costs"),
        (["true"], {"inputs": [Problem([[0, 0.5]], 1)]}, r"inputs\[0\]: a command needs"),
        (cost, {"inputs": []}, "no input was given"),
        (cost, {"inputs": [np.ones((2, 2))]}, r"inputs\[0\] must be a path or a restock.Problem"),
        (cost, {"inputs": ["missing.in"]}, "missing.in"),
        (cost, {"inputs": [SAMPLE_FILE], "only": "001-one-cell"}, "takes no inputs"),
        (cost, {"only": "nonesuch"}, "no input 'nonesuch'"),
        (cost, {"time_limit": 0}, "above 0"),
        (cost, {"save": True}, "save must be a path"),
        (cost, {"save": "nonesuch/failing.in"}, "the folder nonesuch does not exist"),
    ],
)
@pytest.mark.filterwarnings("error")  # such as for a coroutine that is never awaited
def test_a_wrong_call_is_no_verdict(function, options, message):
    with pytest.raises(restock.RestockError, match=message):
        assert_correct(function, **options)


def test_a_wrapper_may_take_other_parameters_than_what_it_wraps():
    adapter = functools.wraps(restock.fast.solve)(lambda *case: cost(*case))
    assert "wrong answer" in report_of(lambda *case: adapter(*case) + 1, shrink_time=0)
    assert_correct(adapter, inputs=[SAMPLE_FILE])


@pytest.mark.skipif(sys.version_info < (3, 14), reason="annotations are evaluated at once")
def test_annotations_may_name_what_only_a_type_checker_imports():
    def annotated(wages: NDArray[np.int64], reach: int, delivery: Cell | None):  # noqa: F821
        return cost(wages, reach, delivery) + 1

    assert "expected 0, got 1" in report_of(annotated)


@functools.wraps(one_too_far, assigned=())
def decorated(*case):
    return one_too_far(*case)


class Solver:
    def solve(self, *case):
        return one_too_far(*case)


@pytest.mark.parametrize(
    ("function", "heading", "call"),
    [
        (Solver().solve, "where `function` is yours:", "function"),
        (one_too_far, "To reproduce:", "one_too_far"),
        (lambda *case: one_too_far(*case), "where `function` is yours:", "function"),
        (functools.partial(one_too_far), "where `function` is yours:", "function"),
        (functools.wraps(cost)(lambda *case: one_too_far(*case)), "is yours:", "function"),
        (decorated, "To reproduce:", "decorated"),
    ],
)
def test_the_line_to_reproduce_can_be_pasted(function, heading, call):
    report = report_of(function, inputs=[Problem([[0, 8, 3, 2]], 1)])
    assert f"{heading}\n    {call}(np.array([[0, 1, 0]]), 1, (0, 2))" in report


def test_a_name_is_printed_only_if_the_caller_knows_the_function_by_it():
    def local(*_):
        return -1

    assert reproducing_lines(report_of(local)) == ["local(np.array([[0]]), 1, (0, 0))"]
    judged, local = local, cost
    assert reproducing_lines(report_of(judged)) == ["function(np.array([[0]]), 1, (0, 0))"]


def test_a_functions_input_is_labelled():
    problem = Problem([[0, 12.5], [math.inf, 3]], 2, (0, 1))
    assert (
        "Input:\n"
        "    wages = [[0.0, 12.5],\n"
        "             [inf,  3.0]]\n"
        "    reach = 2\n"
        "    delivery = (0, 1)\n"
    ) in report_of(lambda *_: 0, inputs=[problem], shrink_time=0)


@pytest.mark.parametrize(("wage", "second_line"), [(1, ""), (7, "The input below is a simplified")])
def test_an_input_that_kept_its_size_is_not_said_to_have_shrunk(wage, second_line):
    report = report_of(lambda *_: 0, inputs=[Problem([[0, wage]], 1)])
    assert report.splitlines()[1].partition(" one")[0] == second_line


def with_memo(key):
    memo = {}

    def function(wages, reach, delivery):
        return memo.setdefault(key(wages, reach, delivery), cost(wages, reach, delivery))

    return function


def with_memo_of_cells():
    memo = {(0, 0): 0}

    def function(wages, reach, cell):
        if cell not in memo:
            ends = [
                end
                for end in np.ndindex(wages.shape)
                if math.dist(end, (0, 0)) < math.dist(cell, (0, 0))
                and max(abs(end[0] - cell[0]), abs(end[1] - cell[1])) <= reach
            ]
            memo[cell] = wages[cell] + min(function(wages, reach, end) for end in ends)
        return memo[cell]

    return function


def with_leftover():
    last = [0]

    def function(*case):
        last.append(cost(*case))
        return max(last[-2:])

    return function


@pytest.mark.parametrize(
    "make",
    [with_memo_of_cells, lambda: with_memo(lambda w, d, at: (w.shape, d, at)), with_leftover],
)
def test_a_function_that_remembers_is_not_blamed_for_a_move(make):
    report = report_of(make(), shrink_time=2)
    assert "legal move" not in report
    assert "the function remembers earlier calls" in report.splitlines()[-1]


def wrong_when_large(wages, *task):
    return cost(wages, *task) + (wages.size > 400)


@pytest.mark.parametrize(
    ("function", "options", "condition", "other_cause"),
    [
        (lambda *_: 1, {}, "this call gives the right answer by itself", "depends on chance"),
        (
            one_too_far,
            {"shrink_time": 0},
            "these calls give the right answers by themselves",
            "depends on chance",
        ),
        (wrong_when_large, {"shrink_time": 0}, "this input passes by itself", "depends on chance"),
        (spin, {"time_limit": 0.01}, "this input passes by itself", "its speed varies"),
    ],
)
def test_the_last_sentence_says_how_to_find_state(function, options, condition, other_cause):
    last_line = report_of(function, **options).splitlines()[-1]
    assert last_line == f"If {condition}, the function remembers earlier calls, or {other_cause}."


@pytest.mark.parametrize(
    ("function", "options"),
    [
        (one_too_far, {}),
        (lambda *case: np.float32(cost(*case)), {"inputs": [Problem([[0, 0.1]], 1)]}),
        (lambda wages, *task: cost(wages, *task) + wages[0, 0], {"storage_wage": True}),
    ],
)
def test_state_is_not_suggested_once_a_cause_has_been_named(function, options):
    assert "remembers" not in report_of(function, **options)


def test_a_large_failure_is_reproduced_with_the_options_that_found_it():
    report = report_of(wrong_when_large, shrink_time=0, seed=3, max_cells=900)
    [line] = reproducing_lines(report)
    assert re.fullmatch(r"assert_correct\(wrong_when_large, seed=3, max_cells=900, only=.*\)", line)


def test_a_failure_too_large_to_show_can_be_saved(tmp_path):
    large = Problem(np.arange(600).reshape(20, 30), 2)
    options = {"inputs": [large]}
    assert 'pass save="failing.in"' in report_of(wrong_when_large, shrink_time=0, **options)
    path = tmp_path / "failing.in"
    report = report_of(wrong_when_large, save=path, **options)
    [saved] = restock.load(path)
    assert f"saved in {path}" in report
    assert f"{saved.shape[0]} x {saved.shape[1]}, reach {saved.reach}," in report
    assert 400 < saved.wages.size < 600


def test_a_saved_failure_with_whole_floats_fails_again(tmp_path):
    def wrong_on_floats(wages, *task):
        return cost(wages, *task) + (wages.dtype == np.float64)

    path = tmp_path / "failing.in"
    report_of(wrong_on_floats, fractional=True, save=path)
    assert restock.load(path)[0].wages.dtype == np.int64
    assert "wrong answer" in report_of(wrong_on_floats, inputs=[path])


def test_each_case_of_a_file_reaches_a_function_as_it_is_written(tmp_path):
    (tmp_path / "a.in").write_text("3  1 2 1 0 1 0 3  1 2 1 0 1 0 3.0  1 2 1.0 0 1 0 3")
    kinds = []
    assert_correct(lambda wages, *task: kinds.append(wages.dtype.kind) or 3, inputs=[tmp_path])
    assert kinds == ["i", "f", "i"]
    assert_correct(["echo", "3 3 3"], inputs=[tmp_path])


def test_saving_replaces_no_other_file_and_a_pass_saves_nothing(tmp_path):
    path = tmp_path / "failing.in"
    assert_correct(cost, inputs=[SAMPLE_FILE], save=path)
    assert not path.exists()
    path.write_text("mine")
    report = report_of(one_too_far, save=str(path))
    assert f"not saved: {path} exists and was left alone; move it" in report
    assert path.read_text() == "mine"


def test_a_terminal_shows_the_progress_of_the_check_and_not_of_the_function(monkeypatch, capsys):
    monkeypatch.setattr(progress_line, "_terminal_columns", lambda: 80)
    monkeypatch.setattr(progress_line, "_QUIET_SECONDS", 0)
    monkeypatch.setattr(progress_line, "_REDRAW_SECONDS", 0)

    def reporting(*case):
        progress.report("solving", 0.5)
        return cost(*case)

    assert_correct(reporting, only="001-one-cell")
    assert capsys.readouterr().err == "\r  0% checking 001-one-cell\x1b[K\r\x1b[K"


def test_check_returns_a_pass():
    result = check(cost, inputs=[SAMPLE_FILE, Problem([[0]], 1)])
    assert result
    assert vars(result) | {"report": ""} == vars(CheckResult("pass", 2, [], [], ""))
    assert re.fullmatch(r"PASS: 2 inputs, 3 cases, in \S+ s", str(result))


def test_check_returns_the_failure_that_assert_correct_raises():
    options = {"inputs": [Problem([[0, 1]], 1), Problem([[0, 8, 3, 2]], 1)]}
    result = check(one_too_far, **options)
    assert not result
    assert (result.verdict, type(result.verdict), result.inputs_passed) == ("wrong answer", str, 1)
    assert result.failures == [("inputs[1]", "wrong answer")]
    assert result.problems == [Problem([[0, 1, 0]], 1)]
    assert str(result) == report_of(one_too_far, **options)
    assert pickle.loads(pickle.dumps(result)) == result


@pytest.mark.parametrize(("keep_going", "passed", "failed"), [(False, 0, 1), (True, 1, 2)])
def test_check_keeps_going_if_asked(keep_going, passed, failed):
    inputs = [Problem([[0, wage]], 1) for wage in (2, 1, 0)]
    result = check(
        lambda wages, *_: 1 // int(wages[0, -1]),
        inputs=inputs,
        shrink_time=0,
        keep_going=keep_going,
    )
    assert (result.verdict, result.inputs_passed) == ("wrong answer", passed)
    assert result.failures == [("inputs[0]", "wrong answer"), ("inputs[2]", "crash")][:failed]


def test_check_gives_a_verdict_on_a_source_that_does_not_compile(tmp_path):
    (tmp_path / "sol.py").write_text("print(6 4")
    result = check([tmp_path / "sol.py"])
    assert not result
    assert (result.verdict, result.failures, result.problems) == ("compile error", [], [])
    assert "SyntaxError" in str(result)
    with pytest.raises(restock.RestockError, match="can't start"):
        check([tmp_path / "nonesuch.py"])


def test_check_warns_of_a_partial_pass_at_the_callers_line():
    with pytest.warns(restock.RestockWarning, match="left out 1 case") as warned:
        assert "left out 1 case" in str(check(cost, inputs=[SAMPLE_FILE], max_cells=5))
    assert warned[0].filename == __file__


def test_assert_correct_passes_every_argument_on_to_check(monkeypatch):
    given = {}
    monkeypatch.setattr(
        restock.testing,
        "check",
        lambda _, **options: given.update(options) or check(cost, only="one-cell"),
    )
    options = {name: object() for name in assert_correct.__kwdefaults__}
    assert_correct(cost, **options)
    assert given == options
