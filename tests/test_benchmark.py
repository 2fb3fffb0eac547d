"""A user's benchmark file, run by a pytest of its own."""

import json
import re
import subprocess
import sys

import pytest

import restock
from restock._format.validate import violations
from restock.benchmark import CASES, Case
from tests.support import ROOT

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


def test_each_kind_of_solver(tmp_path, monkeypatch):
    monkeypatch.delenv("PYTEST_XDIST_WORKER", raising=False)  # it would turn timing off
    (tmp_path / "test_mine.py").write_text(USERS_FILE)
    command = [sys.executable, "-m", "pytest", "-v", "-rs", "--benchmark-json=out.json"]
    output = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    outcomes = re.findall(r"::test.* (PASSED|FAILED|SKIPPED)", output)
    assert outcomes == 3 * ["PASSED"] + 3 * ["FAILED"] + ["SKIPPED"], output
    for cause in "wrong answer on", "crash", "unknown method 'x'", "too large for naive":
        assert cause in output
    rows = json.loads((tmp_path / "out.json").read_text())["benchmarks"]
    assert {row["group"] for row in rows} == {"uniform-0009x0008-reach002"}
    assert "right.py" in rows[2]["name"]
    assert len(rows) == 3, "a wrong solver has no place in the table"


def test_the_standard_cases_suit_any_solution_to_the_contest():
    assert len({str(case) for case in CASES}) >= 12
    for case in CASES:
        problem = restock.generate(case.family, case.shape, case.reach, seed=case.seed)
        assert violations(restock.dumps(problem).encode()) == []


def test_a_wrong_case_is_refused_at_once():
    with pytest.raises(restock.RestockError, match="unknown family"):
        Case("mote", (3, 3), 1)
