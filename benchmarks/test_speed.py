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
    once = solvers.builds_graph(solver) and case.rows * case.cols * case.reach**2 > 10**5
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
    square = restock.Problem(*cases.arguments(case._replace(rows=500, cols=500)))
    timed(
        lambda: restock.cost_field(problem)[problem.delivery],
        cases.answer(case),
        rounds=3 if case.rows * case.cols > 10**7 else 8,
        baseline=lambda: restock.cost_field(square),
    )


def test_whole_process(benchmark, timed, tmp_path):
    benchmark.group = "whole process"
    benchmark.extra_info.update(case="whole process", solver="fast")
    case, path = cases.Case("uniform", 500, 500, 20), tmp_path / "input"
    path.write_text(restock.dumps(restock.Problem(*cases.arguments(case))))
    timed(
        lambda: int(subprocess.check_output([sys.executable, "-m", "restock", "solve", path])),
        cases.answer(case),
        rounds=15,
        baseline=lambda: subprocess.check_call([sys.executable, "-c", "import numpy"]),
    )
