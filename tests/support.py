"""The brute force that everything is held against, and small helpers."""

import io
import math
import os
import subprocess
import sys
from contextlib import chdir
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pytest

import restock
from restock import _cli

ROOT = Path(__file__).parent.parent
SAMPLE_FILE = ROOT / "examples" / "sample.in"
SAMPLE = SAMPLE_FILE.read_text()
RESTOCK = [sys.executable, "-m", "restock"]

# The functions that the manual leaves to its reader.
READERS_SOLVERS = """
import restock

def my_cost(wages, reach, delivery):
    return restock.solve(restock.Problem(wages, reach, delivery)).cost

def my_route(wages, reach, delivery):
    return restock.solve(restock.Problem(wages, reach, delivery)).route

def my_cost_field(wages, reach, delivery):
    return restock.cost_field(restock.Problem(wages, reach))

my_solver = my_cost
"""


def brute_force(problem):
    """The cost field, straight from the rules."""
    cells = sorted(np.ndindex(problem.shape), key=lambda cell: cell[0] ** 2 + cell[1] ** 2)
    costs = {(0, 0): 0.0}
    for r, c in cells[1:]:
        options = [
            cost
            for (y, x), cost in costs.items()
            if max(abs(y - r), abs(x - c)) <= problem.reach and y * y + x * x < r * r + c * c
        ]
        costs[r, c] = float(problem.wages[r, c]) + min(options)
    return np.array([costs[cell] for cell in np.ndindex(problem.shape)]).reshape(problem.shape)


def assert_solves(module, problem, field):
    """The module's field, cost and route must all agree with `field`, to the last bit."""
    solutions = restock.Solutions(problem, *module.explore(problem))
    np.testing.assert_array_equal(solutions.costs, field, err_msg=module.__name__)
    for solve in module.solve, lambda problem: solutions[problem.delivery]:
        if math.isinf(field[problem.delivery]):
            with pytest.raises(restock.NoRouteError):
                solve(problem)
        else:
            solution = solve(problem)
            assert solution.cost == field[problem.delivery], module.__name__
            assert restock.route_cost(problem, solution.route) == solution.cost, module.__name__


def cli(*args, **options):
    """Takes the options of `subprocess.run`. A process is slow, so only some of them get one."""
    words = list(map(str, args))
    if set(options) <= {"input", "cwd"}:
        return _cli_in_this_process(words, **options)
    options = {"capture_output": True, "text": True, "timeout": 120} | options
    return subprocess.run([*RESTOCK, *words], **options)


def _cli_in_this_process(words, input="", cwd="."):
    data = io.BytesIO(input.encode())
    data.name = "<stdin>"
    stdout, stderr = io.StringIO(), io.StringIO()
    streams = patch.multiple(sys, stdin=io.TextIOWrapper(data), stdout=stdout, stderr=stderr)
    with streams, chdir(cwd), patch.dict(os.environ):
        try:
            status = _cli.main(words)
        except SystemExit as request:
            status = request.code
    return subprocess.CompletedProcess(words, status, stdout.getvalue(), stderr.getvalue())


def assert_refused(result, *words):
    assert (result.returncode, result.stdout) == (2, ""), result.stderr
    assert len(result.stderr.splitlines()) == 1, result.stderr
    for word in words:
        assert word in result.stderr


def sampled(values, step):
    """Parameters of which `make test` runs one in `step`, and `make exhaustive` the others."""
    return [
        pytest.param(value, marks=[pytest.mark.exhaustive] if index % step else [])
        for index, value in enumerate(values)
    ]
