"""Each solver on each case, and then pairs of tasks whose times should stay in proportion.

A figure whose name starts with "* " goes into the comparison's table of other tasks. The word
"against" in its name separates the two tasks.
"""

import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import cache, partial
from subprocess import check_output

import numpy as np
import pytest

import restock
from benchmarks import cases, figure_names, solvers
from restock.benchmark import measure

RESTOCK = [sys.executable, "-m", "restock"]
generate = cache(restock.generate)


@pytest.mark.parametrize("case", sorted({*cases.BY_SIZE, *cases.BY_REACH}), ids=str)
def test_solve(benchmark, solver, case):
    timed = solver if solver in restock.METHODS else solvers.load(solver)
    measure(benchmark, timed, case, dtype=np.int32)


@pytest.mark.parametrize("case", cases.SCALING, ids=str)
def test_scaling(versus, figures, case):
    large = cases.problem(case)
    small = cases.problem(cases.full_size(case.family, case.reach))
    repeats = 10  # so that the small grid is timed for about as long as a large one

    def small_fields():
        return [restock.cost_field(small) for _ in range(repeats)]

    name = figure_names.scaling(case)
    costs = versus(name, lambda: restock.cost_field(large), small_fields, rounds=5)
    figures[name] *= repeats * small.wages.size / large.wages.size  # now a ratio for each cell
    assert costs[large.delivery] == cases.answer(large)


def test_whole_process(versus, tmp_path):
    problem = generate("uniform", (500, 500), 20)
    path = tmp_path / "input"
    path.write_text(restock.dumps(problem))
    solve = partial(check_output, [*RESTOCK, "solve", path])
    start = partial(check_output, [sys.executable, "-c", "import numpy"])
    name = "* `restock solve` at 500 x 500 against starting Python and importing NumPy"
    assert int(versus(name, solve, start, rounds=20)) == cases.answer(problem)


@pytest.mark.skipif(not solvers.COMPILER, reason="needs a C++ compiler")
def test_check(versus, tmp_path):
    check_output([*RESTOCK, "generate", "--suite", tmp_path])
    program = solvers.compiled()
    check = partial(check_output, [*RESTOCK, "check", "--", program])
    script = 'for f in "$0"/*.in; do "$1" < "$f"; done'
    loop = partial(check_output, ["sh", "-c", script, tmp_path, program])
    name = "* `restock check` of the C++ segment tree against a shell loop over the suite's files"
    assert versus(name, check, loop, rounds=4).startswith(b"PASS")


def solve_large(reach):
    return restock.solve(generate("narrow", (1000, 1000), reach)).cost


def test_threads(versus):
    reaches = [2, 20] * 8

    def solve_in(pool):
        return list(pool.map(solve_large, reaches))

    expected = [solve_large(reach) for reach in reaches]
    name = "* 16 solves of 1,000 x 1,000 on two threads against the same in two processes"
    with ProcessPoolExecutor(2) as processes, ThreadPoolExecutor(2) as threads:
        costs = versus(name, lambda: solve_in(threads), lambda: solve_in(processes), rounds=8)
    assert costs == expected


def test_routes(versus):
    problem = generate("uniform", (500, 500), 3)
    far_cells = [(499 - up, 499 - left) for left in range(20) for up in range(10)]

    def routes():
        solutions = restock.solve_all(problem)
        return [solutions[cell] for cell in far_cells]

    name = "* `solve_all` and 200 long routes at reach 3 against one `cost_field`"
    solutions = versus(name, routes, lambda: restock.cost_field(problem), rounds=20)
    assert solutions[0].cost == cases.answer(problem)


@pytest.mark.parametrize("reach", [1, 20, 249])
def test_next_cells(versus, reach):
    problem = generate("uniform", (500, 500), reach)
    name = f"* `solve_all` and `next_cells` at reach {reach} against one `cost_field`"
    next_cells = versus(
        name, lambda: restock.solve_all(problem).next_cells, lambda: restock.cost_field(problem), 10
    )
    costs = restock.cost_field(problem)
    assert problem.wages[-1, -1] + costs[tuple(next_cells[-1, -1])] == cases.answer(problem)


@pytest.mark.parametrize(
    ("form", "separator", "cell", "scale"),
    [("commas", ",", "{}", 1), ("fractions", " ", "{}", 8), ("quoted cells", ",", '"{}"', 1)],
)
def test_reading(versus, form, separator, cell, scale):
    plain = restock.dumps(problem := generate("uniform", (500, 500), 3))
    other = restock.Problem(problem.wages if scale == 1 else problem.wages / scale, 3)
    lines = restock.dumps(other).splitlines()
    text = "".join(separator.join(map(cell.format, line.split())) + "\n" for line in lines)
    name = f"* Reading 500 x 500 wages with {form} against reading plain integers"
    assert versus(name, lambda: restock.loads(text), lambda: restock.loads(plain), 20) == [other]
