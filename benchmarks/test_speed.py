"""One group for each case, so that a table compares solvers on the same input."""

import subprocess
import sys

import pytest

import restock
from benchmarks import cases, solvers


@pytest.mark.parametrize("case", sorted({*cases.SMALL, *cases.BY_SIZE, *cases.BY_REACH}), ids=str)
def test_solve(benchmark, timed, extra, solver, case):
    benchmark.group = str(case)
    benchmark.extra_info.update(case=str(case), solver=solver)
    function, arguments = solvers.load(solver), cases.arguments(case)
    once = solvers.builds_graph(solver) and case.rows * case.cols > 100_000  # takes seconds
    try:
        timed(lambda: function(*arguments), cases.answer(case), rounds=1 if once else None)
    except restock.TooLargeError:
        extra["too_large"].append(benchmark.extra_info)
        pytest.skip("too large for the method")


@pytest.mark.parametrize("case", cases.SCALING, ids=str)
def test_cost_field(benchmark, timed, case):
    benchmark.group = f"cost_field-{case.family}-reach{case.reach:03}"
    benchmark.extra_info.update(case=str(case), solver="cost_field")
    problem = restock.Problem(*cases.arguments(case))
    rounds = 2 if case.rows * case.cols > 10**7 else 8
    timed(lambda: restock.cost_field(problem)[problem.delivery], cases.answer(case), rounds)


@pytest.mark.parametrize("program", ["import numpy", "restock solve"])
def test_whole_process(benchmark, timed, program, tmp_path):
    benchmark.group = "whole process"
    benchmark.extra_info.update(case="whole process", solver=program)
    case, path = cases.Case("uniform", 500, 500, 20), tmp_path / "input"
    path.write_text(restock.dumps(restock.Problem(*cases.arguments(case))))
    args, expected = {
        "import numpy": (["-c", program], ""),
        "restock solve": (["-m", "restock", "solve", path], f"{cases.answer(case)}\n"),
    }[program]
    timed(lambda: subprocess.check_output([sys.executable, *args], text=True), expected, rounds=20)
