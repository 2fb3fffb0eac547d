"""Peak memory beyond the caller's array."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from benchmarks import cases

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="peak memory is read from /proc")


@pytest.fixture
def measure(extra, tmp_path):
    def measure(solver, case):
        np.save(tmp_path / "wages.npy", cases.arguments(case)[0])
        command = [
            sys.executable,
            "-m",
            "benchmarks.peak",
            solver,
            tmp_path / "wages.npy",
            str(case.reach),
        ]
        output = subprocess.check_output(command, text=True, cwd=Path(__file__).parent.parent)
        row = {"case": str(case), "solver": solver}
        if output == "too large\n":
            extra["too_large"].append(row)
            pytest.skip("too large for the method")
        cost, peak = map(float, output.split()[-2:])
        extra["memory"].append(row | {"bytes_a_cell": peak / (case.rows * case.cols)})
        return cost

    return measure


@pytest.mark.parametrize("case", cases.MEMORY, ids=str)
def test_peak(measure, solver, case):
    assert measure(solver, case) == cases.answer(case)


@pytest.mark.parametrize("case", [cases.LARGEST], ids=str)
def test_peak_of_a_cost_field(measure, case):
    assert measure("cost_field", case) == cases.answer(case)
