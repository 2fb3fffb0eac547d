"""Print a solver's answer and peak memory: python -m benchmarks.peak SOLVER WAGES.npy REACH

It runs in a process of its own, and asks Linux, which also sees what C++ allocates.
"""

import re
import sys
from contextlib import suppress
from pathlib import Path

import numpy as np

import restock
from benchmarks import solvers


def resident(field: str) -> int:
    return 1024 * int(re.search(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[1])


if __name__ == "__main__":
    solver = solvers.load(sys.argv[1])
    solver(np.zeros((2, 2), np.int32), 1, (1, 1))  # imports are not the solver's memory
    wages = np.load(sys.argv[2])
    before = resident("VmRSS")
    with suppress(restock.TooLargeError):
        cost = solver(wages, int(sys.argv[3]), (wages.shape[0] - 1, wages.shape[1] - 1))
        print("result", cost, resident("VmHWM") - before)
