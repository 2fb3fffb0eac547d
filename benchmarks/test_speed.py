"""Each solver on each case, and then pairs of tasks whose times should stay in proportion."""

from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import cache
from subprocess import check_output as run
from sys import executable as python

import numpy as np
import pytest

import restock
from benchmarks import cases, solvers
from restock.benchmark import Case, measure

RESTOCK = [python, "-m", "restock"]
generate = cache(restock.generate)


@pytest.mark.parametrize("case", sorted({*cases.SMALL, *cases.BY_SIZE, *cases.BY_REACH}), ids=str)
def test_solve(benchmark, solver, case):
    timed = solver if solver in restock.METHODS else solvers.load(solver)
    measure(benchmark, timed, case, dtype=np.int32)


@pytest.mark.parametrize("case", cases.SCALING, ids=str)
def test_scaling(versus, figures, case):
    large, small = cases.problem(case), cases.problem(Case(case.family, (500, 500), case.reach))
    name, field = f"time a cell against 500 x 500, {case}", restock.cost_field
    costs = versus(name, lambda: field(large), lambda: [field(small) for _ in range(10)], 5)
    figures[name] *= 10 * small.wages.size / large.wages.size
    assert costs[large.delivery] == cases.answer(large)


def test_whole_process(versus, tmp_path):
    problem, path = generate("uniform", (500, 500), 20), tmp_path / "input"
    path.write_text(restock.dumps(problem))
    name = "* `restock solve` at 500 x 500 against starting Python and importing numpy"
    solve, start = [*RESTOCK, "solve", path], [python, "-c", "import numpy"]
    assert int(versus(name, lambda: run(solve), lambda: run(start), 20)) == cases.answer(problem)


@pytest.mark.skipif(not solvers.COMPILER, reason="needs a C++ compiler")
def test_check(versus, tmp_path):
    run([*RESTOCK, "generate", "--suite", tmp_path])
    check = [*RESTOCK, "check", "--", solvers.compiled()]
    loop = ["sh", "-c", 'for f in "$0"/*.in; do "$1" < "$f"; done', tmp_path, solvers.compiled()]
    name = "* `restock check` of the C++ segment tree against a shell loop over the suite's files"
    assert versus(name, lambda: run(check), lambda: run(loop), 4).startswith(b"PASS")


def solve_large(reach):
    return restock.solve(generate("narrow", (1000, 1000), reach)).cost


def test_threads(versus):
    name = "* 16 solves of 1,000 x 1,000 on two threads against two processes"
    costs = list(map(solve_large, reaches := [2, 20] * 8))
    with ProcessPoolExecutor(2) as processes, ThreadPoolExecutor(2) as threads:
        pools = (lambda p=p: list(p.map(solve_large, reaches)) for p in (threads, processes))
        assert versus(name, *pools, 8) == costs


def test_routes(versus):
    def routes():
        solutions = restock.solve_all(problem)
        return [solutions[499 - i % 10, 499 - i // 10] for i in range(200)]

    problem = generate("uniform", (500, 500), 3)
    name = "* `solve_all` and 200 long routes at reach 3 against one `cost_field`"
    solutions = versus(name, routes, lambda: restock.cost_field(problem), 20)
    assert solutions[0].cost == cases.answer(problem)


@pytest.mark.parametrize(
    ("form", "separator", "scale"), [("commas", ",", 1), ("fractions", " ", 8)]
)
def test_reading(versus, form, separator, scale):
    plain = restock.dumps(problem := generate("uniform", (500, 500), 3))
    other = restock.Problem(problem.wages if scale == 1 else problem.wages / scale, 3)
    text = restock.dumps(other).replace(" ", separator)
    name = f"* Reading 500 x 500 wages with {form} against plain ones"
    assert versus(name, lambda: restock.loads(text), lambda: restock.loads(plain), 20) == [other]
