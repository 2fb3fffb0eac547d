"""`restock.compare`: its rounds, its rows, its table and its chart."""

import html
import itertools
import math
import pickle
import pty
import subprocess
import sys
import time

import numpy as np
import pandas as pd
import pytest
from matplotlib import pyplot

import restock
from restock import Comparison, Problem, RestockError, compare
from restock._messages import progress_line
from restock._pictures.saving import to_bytes
from restock.benchmark import Case

ROW = Problem([[0, 1, 5, 1, 4]], reach=2)
FREE = Problem([[0]], reach=1)
CUT_OFF = Problem([[0, np.inf, 1]], reach=1)


@pytest.fixture(autouse=True)
def no_figure_is_left_open():
    yield
    pyplot.close("all")


def column(result, key):
    return [row[key] for row in result.rows]


def test_the_rows_come_by_case_and_then_by_solver(taking):
    solvers = {"a": taking(0.5), "b": taking(0.25)}
    result = compare({"row": [ROW, ROW.replace(reach=1)], "free": FREE}, solvers)
    frame = pd.DataFrame(result.rows)
    assert list(frame) == ["case", "solver", "rows", "cols", "reach", "cost", "seconds", "status"]
    assert frame.to_numpy().tolist() == [
        ["row", "a", 1, 5, 2, 6, 0.5, "ok"],
        ["row", "b", 1, 5, 2, 6, 0.25, "ok"],
        ["row", "a", 1, 5, 1, 11, 0.5, "ok"],
        ["row", "b", 1, 5, 1, 11, 0.25, "ok"],
        ["free", "a", 1, 1, 1, 0, 0.5, "ok"],
        ["free", "b", 1, 1, 1, 0, 0.25, "ok"],
    ]


@pytest.mark.parametrize("returns", ["cost", "route", "field"])
def test_every_method_is_compared_by_default(returns):
    result = compare([ROW, CUT_OFF, Problem([[0, 0.5]], 1)], returns=returns)
    assert column(result, "solver") == 3 * list(restock.METHODS)
    assert set(column(result, "status")) == {"ok"}
    costs = {row["case"]: row["cost"] for row in result.rows}
    assert costs == {"case 1": 6, "case 2": math.inf, "case 3": 0.5}


def test_the_solvers_take_turns_and_the_fastest_call_after_the_first_counts(taking):
    solvers = [
        taking(2**-9, 2**-1, 2**-2, 2**-1, name="a"),
        taking(2**-10, name="b"),
        taking(2, name="c"),
    ]
    result = compare(FREE, solvers)
    assert column(result, "seconds") == [2**-2, 2**-10, 2]
    calls = "".join(taking.calls)
    rounds = calls[:3], calls[3:6], calls[6:8], calls[8:10], calls[10:]
    assert ["".join(sorted(each)) for each in rounds] == ["abc", "abc", "ab", "ab", 7 * "b"]


def test_the_order_of_the_turns_varies_but_is_the_same_in_every_run(taking):
    solvers = [taking(2**-10, name=name) for name in "abc"]
    compare([FREE, FREE], solvers)
    calls = "".join(taking.calls)
    assert set(itertools.pairwise(calls)) >= set(itertools.permutations("abc", 2))
    assert calls[: len(calls) // 2] == calls[len(calls) // 2 :]


def spins(*task):
    while True:
        pass


def hides_the_interruption(*task):
    try:
        spins()
    except BaseException:
        raise ValueError from None


def after_two_right_answers(then):
    calls = itertools.count()
    return lambda *task: 6 if next(calls) < 2 else then()


def raises(error):
    def solve(*task):
        raise error

    return solve


@pytest.mark.parametrize(
    ("solver", "status", "cost", "reason"),
    [
        (lambda *task: 7, "wrong answer", 7, "expected 6, got 7"),
        (lambda *task: None, "wrong answer", None, "expected a number, it returned None"),
        (after_two_right_answers(lambda: 5), "wrong answer", 5, "expected 6, got 5"),
        (raises(KeyError("k")), "crash", None, "raised KeyError('k')"),
        (raises(SystemExit(3)), "crash", None, "raised SystemExit(3)"),
        (lambda *task: pytest.fail("no"), "crash", None, "raised Failed: no"),
        (raises(RestockError("mine")), "crash", None, "raised RestockError('mine')"),
        (raises(MemoryError()), "too large", None, "out of memory"),
        (raises(restock.TooLargeError("no room")), "too large", None, "no room"),
        (["echo", "5"], "wrong answer", 5, "expected 6, got 5"),
        (["echo", "six"], "wrong answer", None, "six"),
        (["false"], "crash", None, "exit status 1"),
        ([sys.executable, "-c", "1 / 0"], "crash", None, "was: ZeroDivisionError"),
    ],
)
def test_a_failure_is_explained_and_ends_nothing(solver, status, cost, reason):
    result = compare(ROW, {"mine": solver, "ours": "fast"})
    mine, ours = result.rows
    assert (mine["status"], mine["cost"], mine["seconds"]) == (status, cost, None)
    assert (ours["status"], ours["cost"]) == ("ok", 6)
    assert reason in result.reasons[0]
    assert f"mine on case 1, 1 x 5, reach 2: {result.reasons[0]}" in str(result)


@pytest.mark.parametrize(
    "solver",
    [
        spins,
        hides_the_interruption,
        after_two_right_answers(spins),
        lambda *task: time.sleep(0.2) or 6,
        ["sleep", "3600"],
    ],
)
def test_any_call_may_be_over_the_time_limit(solver):
    result = compare(ROW, [solver], time_limit=0.1)
    assert column(result, "status") == ["time limit"]
    assert result.reasons == ["a call took over 0.1 s"]


def test_a_case_stands_wherever_a_problem_does():
    moat, seeded = Case("moat", (9, 8), 2), Case("uniform", (9, 8), 3, seed=5)
    problems = restock.generate("moat", (9, 8), 2), restock.generate("uniform", (9, 8), 3, seed=5)
    result = compare([moat, seeded, ROW], "fast")
    assert column(result, "case") == ["moat", "uniform, seed 5", "case 3"]
    assert column(result, "cost") == [restock.solve(each).cost for each in (*problems, ROW)]
    assert column(compare(moat, "fast"), "case") == ["moat"]
    assert column(compare({"a": moat, "b": [ROW, moat]}, "fast"), "case") == ["a", "b", "b"]


@pytest.mark.parametrize("returns", ["cost", "field"])
@pytest.mark.parametrize(("max_moves", "status"), [(6, "too large"), (7, "ok")])
def test_max_moves_is_the_limit_of_the_methods_that_build_a_graph(max_moves, status, returns):
    result = compare(ROW, ["fast", "naive", "networkx"], returns=returns, max_moves=max_moves)
    assert column(result, "status") == ["ok", status, status]


def test_a_graph_that_is_too_large_is_explained():
    result = compare(Problem(np.zeros((200, 200)), 100), ["naive"])
    assert column(result, "status") == ["too large"]
    assert result.reasons[0].endswith("above the naive method's limit of 20,000,000")


def test_a_route_that_fails_as_it_is_read_is_a_crash():
    class LazyRoute:
        def __iter__(self):
            raise KeyError("late")

    result = compare(ROW, [lambda *task: LazyRoute()], returns="route")
    assert result.reasons == ["raised KeyError('late')"]


def test_ctrl_c_ends_the_comparison():
    with pytest.raises(KeyboardInterrupt):
        compare(ROW, [raises(KeyboardInterrupt())])


def test_solvers_with_one_name_keep_their_own_columns():
    result = compare(ROW, [lambda *task: 6, lambda *task: 7, "fast", "fast", "fast"])
    assert column(result, "solver") == ["<lambda>", "<lambda> (2)", "fast", "fast (2)", "fast (3)"]
    assert column(compare(ROW, "naive", time_limit=None), "solver") == ["naive"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"cases": []}, "cases is empty"),
        ({"cases": {}}, "cases is empty"),
        ({"cases": {"a": []}}, r"cases\['a'\] is empty"),
        ({"cases": {"a": [ROW, None]}}, r"cases\['a'\] must be .*, found NoneType"),
        ({"cases": np.zeros((2, 2))}, "must be a restock.Problem, .* found ndarray"),
        ({"solvers": []}, "solvers is empty"),
        ({"solvers": None}, "expected a method's name, a function or a command"),
        ({"solvers": [spins, "quick"]}, "unknown method 'quick'"),
        ({"solvers": [["no-such-program"]]}, "can't start 'no-such-program'"),
        ({"solvers": [["true"]], "returns": "route"}, "a command prints costs"),
        ({"solvers": [spins, ["true"]], "cases": [ROW, CUT_OFF]}, "case 2: a command needs"),
        ({"max_moves": "9"}, "max_moves must be a whole number"),
        ({"returns": "path"}, "returns must be"),
        ({"time_limit": 0}, "time_limit must be a number above 0"),
        ({"time_limit": "1"}, "time_limit must be a number above 0"),
    ],
)
def test_a_wrong_argument_is_refused(arguments, message):
    with pytest.raises(RestockError, match=message):
        compare(**{"cases": ROW} | arguments)


def test_the_table_has_a_row_for_each_problem_and_a_column_for_each_solver(taking):
    solvers = {"quick": taking(2**-16), "slow": taking(2), "wrong": lambda *task: 1}
    result = compare({"a row": ROW, "free": FREE}, solvers)
    result.rows.clear()  # the caller's list is a copy
    assert str(result).splitlines() == [
        "case    size  reach      quick      slow         wrong",
        "a row  1 x 5      2  0.0153 ms  2,000 ms  wrong answer",
        "free   1 x 1      1  0.0153 ms  2,000 ms  wrong answer",
        "",
        "wrong on a row, 1 x 5, reach 2: expected 6, got 1",
        "wrong on free, 1 x 1, reach 1: expected 0, got 1",
    ]
    page = result._repr_html_()
    assert "<th>reach</th><th>quick</th><th>slow</th><th>wrong</th></tr></thead>" in page
    assert "<tr><td>free</td><td>1 x 1</td><td>1</td><td>0.0153 ms</td><td>2,000 ms</td>" in page
    assert "<p>wrong on free, 1 x 1, reach 1: expected 0, got 1</p>" in page


def test_names_stay_text():
    curve, dots, solver = "<b>$x^$", "$y_$ & <i>", "<u>$z^$\x1b"
    cases = {curve: [ROW, ROW.replace(reach=1)], "first": ROW, dots: FREE}
    result = compare(cases, {solver: "fast", "$<s>": raises(ValueError("<em>"))})
    shown = curve, dots, r"<u>$z^$\x1b"
    svg = html.unescape(to_bytes(result.plot(), "svg").decode())
    for name in shown:
        assert name in str(result)
        assert html.escape(name) in result._repr_html_()
        assert f"<!-- {name}" in svg
    assert "<em>" not in result._repr_html_()


def test_problems_of_one_name_become_a_curve_with_gaps_where_a_solver_failed(taking):
    terrain = [restock.generate("uniform", (side, side), 2) for side in (9, 3, 6)]
    medium = restock.solve(terrain[2]).cost
    right = taking(0.25)
    solvers = {"right": right, "lucky": lambda *task: right(*task) and medium}
    figure = compare({"terrain": terrain, "twins": [ROW, ROW]}, solvers).plot()
    assert figure is pyplot.gcf()
    curve, dots = figure.axes
    assert curve.get_title() == "terrain, reach 2"
    assert [label.get_text() for label in curve.get_xticklabels()] == ["3 x 3", "6 x 6", "9 x 9"]
    drawn = [line.get_ydata() for line in curve.lines]
    np.testing.assert_array_equal(drawn, [[0.25, 0.25, 0.25], [math.nan, 0.25, math.nan]])
    labels = [label.get_text() for label in dots.get_yticklabels()]
    assert labels == ["twins\n1 x 5, reach 2", "twins (2)\n1 x 5, reach 2"]


def test_a_chart_needs_at_least_one_time():
    with pytest.raises(RestockError, match="every solver failed"):
        compare(ROW, [lambda *task: 0]).plot()


def test_progress_shows_on_a_terminal_and_is_erased(monkeypatch, capsys):
    monkeypatch.setattr(progress_line, "_QUIET_SECONDS", 0)
    monkeypatch.setattr(progress_line, "_REDRAW_SECONDS", 0)
    compare(ROW, ["fast"])
    assert capsys.readouterr() == ("", "")
    screen, device = pty.openpty()
    with open(screen, "rb", buffering=0) as shown, open(device, "w") as stderr:
        monkeypatch.setattr(sys, "stderr", stderr)
        compare([ROW, FREE], ["window-min"])
        print("end", file=stderr, flush=True)
        text = b""
        while b"end" not in text:
            text += shown.read(10_000)
    assert b" 50% comparing window-min on case 2" in text
    assert b"solving" not in text
    assert b"\r\x1b[Kend" in text


def test_it_needs_neither_pytest_nor_matplotlib_and_pickles_under_a_public_name():
    code = (
        "import pickle, sys; sys.modules.update(pytest=None, matplotlib=None); import restock;"
        "result = restock.compare(restock.Problem([[0, 6]], 1), ['fast', lambda *task: 0]);"
        "sys.stdout.buffer.write(pickle.dumps(result, 0))"
    )
    stored = subprocess.check_output([sys.executable, "-c", code])
    assert stored.startswith(b"crestock\nComparison\n")
    result = pickle.loads(stored)
    assert isinstance(result, Comparison)
    assert (column(result, "cost"), result.reasons) == ([6, 0], ["", "expected 6, got 0"])
