"""Print a solver's answer and peak memory: python -m benchmarks.peak SOLVER WAGES.npy REACH

It runs in a process of its own, and asks Linux, which also sees what C++ allocates.
"""

import re
import sys
from pathlib import Path

import numpy as np

import restock
from benchmarks import solvers


def resident(field: str) -> int:
    return 1024 * int(re.search(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[1])


def cost_field(wages: np.ndarray, reach: int, delivery: tuple[int, int]) -> int:
    return int(restock.cost_field(restock.Problem(wages, reach))[delivery])


if __name__ == "__main__":
    name, path, reach = sys.argv[1:]
    solver = cost_field if name == "cost_field" else solvers.load(name)
    solver(np.zeros((2, 2), np.int32), 1, (1, 1))  # imports are not the solver's memory
    wages = np.load(path)
    before = resident("VmRSS")
    try:
        cost = solver(wages, int(reach), (wages.shape[0] - 1, wages.shape[1] - 1))
    except restock.TooLargeError:
        print("too large")
    else:
        print(cost, resident("VmHWM") - before)
