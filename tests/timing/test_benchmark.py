"""A user's benchmark file, run by a pytest of its own; and assert_speed, which needs no fixture."""

import contextlib
import itertools
import json
import math
import re
import subprocess
import sys
import time
from functools import partial

import numpy as np
import pytest

import restock
from restock._contest.validate import violations
from restock._pictures.saved_run import read_times
from restock._running.functions import runner, stopwatch
from restock._running.functions.returns import FORMS
from restock._timing.solver_names import long_name
from restock.benchmark import CASES, Case, assert_speed, measure
from tests.support import ROOT
from tests.timing.support import Fixture

USERS_FILE = f"""
import sys, pytest, restock
from restock.benchmark import Case, measure

def spoils_its_input(wages, reach, delivery):
    cost = restock.solve(restock.Problem(wages, reach, delivery)).cost
    wages[:] = 0
    return cost

calls = []
def wrong_later(*task):
    calls.append(1)
    return spoils_its_input(*task) + (len(calls) > 1)

RIGHT = [sys.executable, {str(ROOT / "examples" / "right.py")!r}]

@pytest.mark.parametrize("case", [Case("uniform", (9, 8), 2)], ids=str)
@pytest.mark.parametrize("solver", ["fast", spoils_its_input, RIGHT, wrong_later, ["false"], "x"])
def test_speed(benchmark, solver, case):
    measure(benchmark, solver, case)

def test_large(benchmark):
    measure(benchmark, "naive", Case("uniform", (500, 500), 200))
"""


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Run pytest on a file, and return its output and the results that it saved."""
    monkeypatch.delenv("PYTEST_XDIST_WORKER", raising=False)  # it would turn timing off
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")  # a file may be rewritten within a second

    def run(source, *flags):
        (tmp_path / "test_mine.py").write_text(source)
        command = [sys.executable, "-m", "pytest", "--benchmark-json=out.json", *flags]
        output = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
        return output, json.loads((tmp_path / "out.json").read_text())["benchmarks"]

    return run


def test_each_kind_of_solver(run, tmp_path):
    profile = "--benchmark-cprofile=tottime", "--benchmark-cprofile-loops=3"
    output, rows = run(USERS_FILE, "-v", "-rs", *profile)
    outcomes = re.findall(r"::test.* (PASSED|FAILED|SKIPPED)", output)
    assert outcomes == 3 * ["PASSED"] + 3 * ["FAILED"] + ["SKIPPED"], output
    for cause in "wrong answer on", "crash", "unknown method 'x'", "too large for naive":
        assert cause in output
    assert "max_moves" not in output, "measure takes no such argument"
    assert "fixture was not used" not in output
    assert "def check(" not in output, "a failure points at the user's test"
    assert {row["group"] for row in rows} == {"uniform-0009x0008-reach002"}
    assert "right.py" in rows[2]["name"]
    assert len(rows) == 3, "a wrong solver has no place in the table"
    assert list(read_times(tmp_path / "out.json"))[:2] == ["fast", "spoils_its_input"]


SOLVERS_FILE = """
import numpy as np, pytest
from functools import partial
from restock import Problem
from restock.benchmark import Case, measure

def free(*task, speed=0, calls=None):
    if calls is not None:
        calls.append(1)
    return 0
first_free = free
def free(*task): return 0

SOLVERS = [
    "fast", first_free, free, ["echo", "0"], ("sh", "-c", "echo 0"),
    partial(first_free, speed=1), partial(first_free, calls=[]),
    partial(free, len, {1}, object(), 50 * "x", np, partial(len, 50 * "x")),
    pytest.param(lambda *task: 0, id="mine"),
]
CASES = [Case("zeros", (1, 1), 1), Problem([[0, 0]], 2), Problem([[7, 0]], 2)]

@pytest.mark.parametrize("case", CASES[::STEP], ids=IDS)
@pytest.mark.parametrize("solver", SOLVERS[::STEP])
def test_speed(benchmark, solver, case):
    measure(benchmark, solver, case)
"""


def test_names_do_not_depend_on_order_or_addresses(run, tmp_path):
    runs = []
    for step, ids in ("1", "None"), ("-1", "str"):
        source = SOLVERS_FILE.replace("STEP", step).replace("IDS", ids)
        output, rows = run(source, "--benchmark-max-time=0")
        assert "27 passed in" in output
        runs.append({row["fullname"]: [row["name"], row["param"], row["group"]] for row in rows})
    assert runs[0] == runs[1]
    # Saved runs hold these names.
    assert runs[0]["test_mine.py::test_speed[echo 0-problem-861cc684-0001x0002-reach002]"] == [
        "test_speed[echo 0-problem-861cc684-0001x0002-reach002]",
        "echo 0-problem-861cc684-0001x0002-reach002",
        "problem-861cc684-0001x0002-reach002",
    ]
    times = read_times(tmp_path / "out.json")
    assert {name: len(timed) for name, timed in times.items()} == {
        "fast": 3,
        "test_mine.free(speed=0, calls=None)": 3,
        "test_mine.free": 3,
        "echo 0": 3,
        "sh -c 'echo 0'": 3,
        "free(speed=1)": 3,
        "free(calls=[])": 3,
        "free(len, set, object, str, module, partial)": 3,
        "mine": 3,
    }
    saved_solvers = [row["params"]["solver"] for row in rows]
    assert "free(speed=1)" in saved_solvers
    assert ["echo", "0"] in saved_solvers


ODD_FILE = """
import pytest
from functools import partial
from restock.benchmark import Case, measure

def free(*task): return 0
def made(speed):
    def solve(*task): return 0 * speed
    return solve
class Solver:
    def __call__(self, *task): return 0

ODD = [made(1), made(2), lambda *task: 0, lambda *task: 0, Solver(), partial(free), partial(free)]

@pytest.mark.parametrize("solver", ODD)
def test_odd(benchmark, solver):
    measure(benchmark, solver, Case("zeros", (1, 1), 1))

@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("shape", [(1, 1), [], ["x", object()]])
@pytest.mark.parametrize("solver", [partial(free, 1)], ids=str)
def test_more_parameters(benchmark, solver, shape, threads):
    measure(benchmark, solver, Case("zeros", (1, 1), 1))

@pytest.mark.parametrize("threads", [2])
@pytest.mark.parametrize("solver", [made(1)])
@pytest.mark.parametrize("case", [Case("zeros", (1, 1), 1)])
def test_only_one_of_its_name(benchmark, solver, case, threads):
    measure(benchmark, solver, case)

@pytest.mark.parametrize("solver", ["fast"])
@pytest.mark.parametrize("case", [Case("zeros", (1, 1), 1)], ids=["tiny"])
def test_case_with_an_id(benchmark, solver, case):
    measure(benchmark, solver, case)
"""


def test_solvers_with_no_name_of_their_own_keep_apart_with_a_warning(run):
    output, rows = run(ODD_FILE, "--benchmark-max-time=0")
    assert "15 passed, 6 warnings" in output
    assert output.count("only its place in a list names") == 5
    assert output.count("only their order tells") == 1
    assert len({row["fullname"] for row in rows}) == 15
    assert rows[13]["params"]["solver"] == rows[13]["extra_info"]["solver"] == "solve"
    assert rows[14]["extra_info"]["solver"] == "fast"
    assert len({row["params"]["solver"] for row in rows[:5]}) == 5, "the chart goes by these"
    assert [row["param"] for row in rows[7:13:2]] == [f"free(1)-shape{n}-1" for n in range(3)]
    assert {row["extra_info"]["solver"] for row in rows[7:13]} == {"free(1)"}


CHOSEN_FILE = """
import numpy as np
import pytest
from functools import partial
from restock.benchmark import Case, measure

def dp(*task): return 0
FREE = Case("zeros", (1, 1), 1)

@pytest.mark.parametrize("case", [pytest.param(FREE, id="case1")])
@pytest.mark.parametrize("solver", [pytest.param(dp, id="dp2"), pytest.param(dp, id="my-dp3")])
def test_param(benchmark, solver, case):
    measure(benchmark, solver, case)

@pytest.mark.parametrize("solver", [partial(dp), partial(dp, 1)], ids=["solver7", None])
def test_ids(benchmark, solver):
    measure(benchmark, solver, FREE)

@pytest.mark.parametrize("solver", [dp, dp], ids=np.array(["dp8", "dp9"]))
def test_ids_in_an_array(benchmark, solver):
    measure(benchmark, solver, FREE)

@pytest.fixture(params=[pytest.param(dp, id="dp4"), dp], ids=[None, "dp5"])
def given(request):
    return request.param

def test_fixture(benchmark, given):
    measure(benchmark, given, FREE)

ADDRESSED = partial(dp, 2)
@pytest.mark.parametrize("solver", [ADDRESSED], ids=[str(ADDRESSED)])
def test_an_address_is_no_choice(benchmark, solver):
    measure(benchmark, solver, FREE)
"""


def test_an_id_that_the_user_chose_stays_even_if_it_looks_numbered(run):
    _, rows = run(CHOSEN_FILE, "--benchmark-max-time=0")
    ids = ["dp2-case1", "my-dp3-case1", "solver7", "dp(1)", "dp8", "dp9", "dp4", "dp5", "dp(2)"]
    assert [row["param"] for row in rows] == ids


OPTIONS_FILE = """
import pytest
from restock.benchmark import Case, measure

@pytest.fixture(autouse=True)
def the_first_call_compiles_and_the_next_takes_an_eighth_of_a_second(monkeypatch):
    readings = iter([0, 9, 9, 9.125])
    monkeypatch.setattr("restock._running.functions.stopwatch.perf_counter", readings.__next__)

def time_it(benchmark):
    calls = benchmark.extra_info["calls"] = []
    measure(benchmark, lambda *task: calls.append(1) or 0, Case("zeros", (1, 1), 1))

def test_plain(benchmark):
    time_it(benchmark)

@pytest.mark.benchmark(min_rounds=7, max_time=0, group="mine", warmup=True, warmup_iterations=2)
def test_marked(benchmark):
    time_it(benchmark)
"""


@pytest.mark.parametrize(
    ("flags", "rounds"),
    [
        (["--benchmark-min-rounds", "5"], 5),  # the plugin's own default
        (["-o", "addopts=--benchmark-max-time=1"], 8),  # and so is this
        (["-p", "sets_max_time"], 320),
    ],
)
def test_the_options_for_rounds_count_when_given(run, tmp_path, flags, rounds):
    plugin = "def pytest_configure(config): config.option.benchmark_max_time = 40"
    (tmp_path / "sets_max_time.py").write_text(plugin)
    output, (plain, marked) = run(OPTIONS_FILE, *flags)
    assert "2 passed in" in output
    assert plain["stats"]["rounds"] == rounds
    assert len(plain["extra_info"]["calls"]) == 2 + rounds
    assert (marked["stats"]["rounds"], marked["group"]) == (7, "mine")
    assert len(marked["extra_info"]["calls"]) == 2 + 2 + 7  # ours, the warm-up, the rounds


def test_an_option_that_cannot_count_draws_a_warning_and_a_histogram_is_drawn(run, tmp_path):
    output, rows = run(OPTIONS_FILE, "--benchmark-min-time=0.1", "--benchmark-histogram=times")
    assert re.search(r"test_mine.py:\d+: RestockWarning: .* min_time has no effect", output)
    assert rows[0]["stats"]["rounds"] == 3
    assert "<svg" in (tmp_path / "times-zeros-0001x0001-reach001.svg").read_text()


FREE = Case("zeros", (1, 1), 1)
SLEEPS = [sys.executable, "-c", "import time; time.sleep(3600)"]


@pytest.mark.parametrize(("seconds", "rounds"), [(1e-6, 200), (0.01, 20), (0.5, 3), (2, 1)])
def test_a_first_call_that_compiles_costs_no_rounds(taking, seconds, rounds):
    measure(fixture := Fixture(), taking(seconds, first=30), FREE)
    assert fixture.rounds == rounds


def spins(*task):
    while True:
        pass


@pytest.mark.parametrize("solver", [spins, lambda *task: time.sleep(3600), SLEEPS])
def test_a_solver_over_the_time_limit_is_skipped(solver):
    with pytest.raises(pytest.skip.Exception, match=r"over the time limit of 0\.05 s on zeros"):
        measure(Fixture(), solver, FREE, time_limit=0.05)


@pytest.mark.parametrize(
    "solver", [lambda *task: time.sleep(0.2) or 0, ["sh", "-c", "sleep 0.2; echo 0"]]
)
def test_time_spent_waiting_counts_against_the_time_limit(solver):
    with pytest.raises(pytest.skip.Exception, match=r"over the time limit of 0\.15 s"):
        measure(Fixture(), solver, FREE, time_limit=0.15)


@pytest.mark.parametrize(
    ("right", "wrong"), [("fast", lambda *task: 1), (["echo", "0"], ["echo", "1"])]
)
def test_a_solver_within_the_time_limit_is_timed_and_checked(right, wrong):
    try:
        measure(fixture := Fixture(), right, FREE, time_limit=60)
    except pytest.skip.Exception as skipped:
        pytest.fail(str(skipped))
    assert fixture.rounds > 1
    with pytest.raises(AssertionError, match="expected 0, got 1"):
        measure(fixture := Fixture(), wrong, FREE, time_limit=60)
    assert not hasattr(fixture, "rounds")


def test_each_call_has_a_new_array_that_is_made_outside_the_timing(monkeypatch):
    events, arrays = [], []
    monkeypatch.setattr(stopwatch, "perf_counter", lambda: events.append("clock") or len(events))
    copy = runner._copy_as
    monkeypatch.setattr(runner, "_copy_as", lambda *args: events.append("copy") or copy(*args))

    class Profiling(Fixture):
        def pedantic(self, target, **options):
            super().pedantic(target, **options)
            target()

    measure(Profiling(), lambda wages, *task: arrays.append(wages) or 0, FREE)
    assert events[:6] == 2 * ["copy", "clock", "clock"]
    assert len(set(map(id, arrays))) == len(arrays) == 4


FRACTIONS = restock.Problem([[0, 0.1, 0.2, 0.3]], 1)
BLOCKED = restock.Problem(np.ma.array([[0, 1, 2]], mask=[[0, 1, 0]]), 2)
CUT_OFF = BLOCKED.replace(reach=1)


@pytest.mark.parametrize(
    ("problem", "right", "wrong"),
    [(FRACTIONS, 0.6, 0.6001), (BLOCKED, 2, math.inf), (CUT_OFF, math.inf, 3), (BLOCKED, 2, None)],
)
def test_a_problem_may_have_fractions_and_blocked_cells(problem, right, wrong):
    given = []
    measure(Fixture(), lambda wages, *task: given.append(wages) or right, problem)
    assert given[0].dtype == np.float64
    assert given[0].tolist() == problem.wages.tolist()
    measure(Fixture(), "dijkstra", problem)
    with pytest.raises(AssertionError, match="wrong answer on problem-"):
        measure(Fixture(), lambda *task: wrong, problem)


def test_a_problem_is_named_for_its_wages_and_delivery_and_charted_by_reach():
    problems = FRACTIONS, FRACTIONS.replace(reach=2), FRACTIONS.replace(delivery=(0, 1))
    names = []
    for problem in problems:
        measure(fixture := Fixture(), "fast", problem)
        names.append(fixture.extra_info["case"])
    assert names[1] == names[0].replace("reach001", "reach002")
    assert len(set(names)) == 3


def test_a_function_gets_the_dtype_and_a_command_needs_none():
    given = []
    measure(Fixture(), lambda wages, *task: given.append(wages.dtype) or 0, FREE, dtype=np.uint8)
    assert set(given) == {np.dtype(np.uint8)}
    measure(Fixture(), ["echo", "256"], restock.Problem([[0, 256]], 1), dtype=np.uint8)


@pytest.mark.parametrize(
    ("solver", "case", "options", "message"),
    [
        ("fast", restock.Problem([[0, 256]], 1), {"dtype": np.uint8}, "uint8 can't hold .* 256"),
        ("fast", FRACTIONS, {"dtype": np.float32}, "float32 can't hold the wage 0.1"),
        ("fast", BLOCKED, {"dtype": np.int32}, "int32 can't hold the wage inf"),
        ("fast", FREE, {"dtype": "int33"}, "dtype must be a numpy type"),
        (["echo", "2"], BLOCKED, {}, "whole wages and no blocked cell"),
        ("fast", [[0]], {}, "Case or a restock.Problem, got list"),
        ([], FREE, {}, "a command as a list"),
        (3, FREE, {}, "a command as a list"),
        ("fast", FREE, {"returns": "path"}, "returns must be"),
        (["echo", "0"], FREE, {"returns": "route"}, "a command prints costs"),
        ("fast", FREE, {"name": " "}, "name must be a string that is not empty"),
        ("fast", FREE, {"name": 3}, "name must be a string"),
        ("fast", FREE, {"time_limit": 0}, "time_limit must be a number above 0"),
        ("fast", FREE, {"time_limit": "1"}, "time_limit must be a number above 0"),
    ],
)
def test_the_solver_is_not_blamed_for_a_wrong_argument(solver, case, options, message):
    with pytest.raises(restock.RestockError, match=message):
        measure(Fixture(), solver, case, **options)


def test_assert_speed_fails_with_both_times(taking):
    mine, theirs = taking(0.004, name="mine"), taking(0.002, name="theirs")
    assert_speed(mine, FREE, against=theirs, at_most=2.1)
    assert_speed(theirs, FREE, against=mine, at_most=0.6)
    message = "mine took 4.000 ms and theirs 2.000 ms, which is 2.00 times as long; at_most is 1.9"
    with pytest.raises(AssertionError, match=message):
        assert_speed(mine, FREE, against=theirs, at_most=1.9)


def test_assert_speed_tells_two_solvers_of_one_name_apart(taking):
    new, old = {"__name__": "new", "work": taking(2)}, {"__name__": "old", "work": taking(1)}
    for module in new, old:
        exec("def cost(*task): return work(*task)", module)
    with pytest.raises(AssertionError, match=r"new\.cost took 2,000.000 ms and old\.cost 1,000"):
        assert_speed(new["cost"], FREE, against=old["cost"], at_most=1)
    with pytest.raises(AssertionError, match=r"solve \(solver\) took .* and solve \(against\)"):
        assert_speed(taking(2), FREE, against=taking(1), at_most=1)


def test_assert_speed_is_swayed_neither_by_lucky_calls_nor_by_interrupted_ones(taking):
    erratic = partial(taking, 0.1, 1, 1, 1, 50)
    assert_speed(erratic(), FREE, against=taking(1), at_most=1.3)
    assert_speed(taking(1), FREE, against=erratic(), at_most=1.3)
    with pytest.raises(AssertionError, match="too slow"):
        assert_speed(erratic(), FREE, against=taking(0.5), at_most=1.3)


@pytest.mark.parametrize(
    ("seconds", "baseline", "rounds"),
    [([1], 1, 10), ([1, 1, 2], 1, 26), ([1, 2], 1, 50), ([2**-10], 2**-10, 256)],
    ids=["clear", "noisy", "at the limit", "quick"],
)
def test_assert_speed_goes_on_until_the_rounds_agree(taking, seconds, baseline, rounds):
    mine, theirs = taking(*seconds, first=9, name="mine"), taking(baseline, name="theirs")
    with contextlib.suppress(AssertionError):
        assert_speed(mine, FREE, against=theirs, at_most=1.3)
    assert len(taking.calls) == 2 * (1 + rounds)
    pairs = set(zip(taking.calls[::2], taking.calls[1::2], strict=True))
    assert pairs == {("mine", "theirs"), ("theirs", "mine")}


def test_assert_speed_checks_both_solvers_and_its_limit():
    with pytest.raises(AssertionError, match="from echo 1: expected 0, got 1"):
        assert_speed("fast", FREE, against=["echo", "1"], at_most=9)
    with pytest.raises(AssertionError, match="from <lambda>: expected no route, got 0"):
        assert_speed(lambda *task: 0, CUT_OFF, against="fast", at_most=9)
    with pytest.raises(restock.RestockError, match="at_most must be a number above 0"):
        assert_speed("fast", FREE, against="fast", at_most=math.nan)


def test_the_standard_cases_suit_any_solution_to_the_contest():
    assert len({str(case) for case in CASES}) >= 12
    for case in CASES:
        problem = restock.generate(case.family, case.shape, case.reach, seed=case.seed)
        assert violations(restock.dumps(problem).encode()) == []


def test_a_wrong_case_is_refused_at_once():
    with pytest.raises(restock.RestockError, match="unknown family"):
        Case("mote", (3, 3), 1)


def test_only_measure_needs_pytest_and_its_plugin():
    code = """if True:
        import sys
        sys.modules.update(pytest=None, pytest_benchmark=None)
        from restock.benchmark import CASES, assert_speed, measure
        assert_speed("fast", CASES[0], against="naive", at_most=1000)
        measure(None, "fast", CASES[0])"""
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert "in measure" in run.stderr
    assert "run `pip install pytest-benchmark`" in run.stderr


def test_a_solver_is_named_without_evaluating_its_annotations():
    """Python 3.14 evaluates them when they are read; earlier ones need them quoted."""
    annotation = "Missing" if sys.version_info >= (3, 14) else "'Missing'"
    names = {"__name__": "mine"}
    exec(f"def solve(wages: {annotation}, *task, k=2): return 0", names)
    assert long_name(names["solve"]) == "mine.solve(k=2)"


ROW = restock.Problem([[0, 1, 5, 1, 4]], 2)
ROUTE, FIELD = [(0, 4), (0, 3), (0, 1), (0, 0)], [[0, 1, 5, 2, 6]]


def no_route(*task):
    raise restock.NoRouteError
    yield


@pytest.mark.parametrize(
    ("returns", "problem", "right", "wrong", "message"),
    [
        ("route", ROW, lambda *_: iter(ROUTE), [(0, 4), (0, 2), (0, 0)], "expected 6, got 9"),
        ("route", ROW, lambda *_: ROUTE, [(0, 4), (0, 0)], "move 1, .* longer than the reach"),
        ("route", ROW, "naive", itertools.repeat((0, 4)), "not end strictly closer"),
        ("route", CUT_OFF, no_route, 6, "expected a route"),
        ("field", ROW, lambda *_: FIELD, [[0, 1, 4, 2, 6]], r"\(0, 2\): expected 5, got 4"),
        ("field", CUT_OFF, "window-min", math.inf, "expected an array of shape"),
    ],
)
def test_routes_and_fields_are_timed_and_checked(returns, problem, right, wrong, message):
    measure(Fixture(), right, problem, returns=returns)
    with pytest.raises(AssertionError, match=message):
        measure(Fixture(), lambda *_: wrong, problem, returns=returns)
    with pytest.raises(AssertionError, match=message):
        assert_speed(right, problem, against=lambda *_: wrong, at_most=9, returns=returns)


def test_a_generator_runs_on_the_clock_and_the_check_does_not(monkeypatch):
    events = []
    monkeypatch.setattr(stopwatch, "perf_counter", lambda: events.append("clock") or len(events))
    form = FORMS["route"]
    noting = form._replace(read=lambda *args: events.append("check") or form.read(*args))
    monkeypatch.setitem(FORMS, "route", noting)

    def lazy(*task):
        events.append("work")
        yield from ROUTE

    class Timing(Fixture):
        def pedantic(self, target, setup, **options):
            setup()
            events.clear()
            stopwatch.perf_counter()
            target()
            stopwatch.perf_counter()

    lazy_round = ["clock", "work", "clock", "check"]
    measure(Fixture(), lazy, ROW, returns="route")
    assert events[:4] == lazy_round
    measure(Timing(), lazy, ROW, returns="route")
    assert events == lazy_round


def test_assert_speed_pauses_the_tracer_after_the_first_call(taking):
    tracers = []
    slow = taking(1)

    def tracer(frame, event, arg):
        return None

    def solve(*task):
        tracers.append(sys.gettrace())
        return slow(*task)

    before = sys.gettrace()
    sys.settrace(tracer)
    try:
        assert_speed(solve, FREE, against=slow, at_most=2)
        after = sys.gettrace()
    finally:
        sys.settrace(before)
    assert (tracers[0], set(tracers[1:]), after) == (tracer, {None}, tracer)


NAMED_FILE = """
import numpy as np, pytest
from restock import Problem
from restock.benchmark import Case, measure

NAMES = "my valley", "<b>$x [1]"
NAMED = [(name, Problem(np.ones((side, side)), 2)) for name in NAMES for side in (2, 3)]

@pytest.mark.parametrize(("name", "problem"), NAMED)
@pytest.mark.parametrize("solver", ["fast", "naive"])
def test_speed(benchmark, solver, name, problem):
    measure(benchmark, solver, problem, name=name)

calls = []
@pytest.mark.benchmark(min_rounds=1)
def test_wrong_in_the_last_round(benchmark):
    measure(benchmark, lambda *task: calls.append(1) or len(calls) // 3, Case("zeros", (1, 1), 1))
"""


def test_a_named_problem_keeps_its_name_and_a_late_mistake_saves_no_time(run, tmp_path):
    output, rows = run(NAMED_FILE, "--benchmark-max-time=0")
    assert "1 failed, 8 passed in" in output
    assert rows[0]["group"] == "my valley-0002x0002-reach002"
    cases = [(name, (side, side), 2, 0) for name in ("my valley", "<b>$x [1]") for side in (2, 3)]
    times = read_times(tmp_path / "out.json")
    assert {name: list(timed) for name, timed in times.items()} == {"fast": cases, "naive": cases}
