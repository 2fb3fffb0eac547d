"""Measure the costs in restock/_methods/head_start/budget.py: python tools/measure_costs.py

It needs compiled kernels and an idle machine. Unlike the benchmarks, it uses private names.
"""

import timeit
from itertools import product

import numpy as np
from scipy.optimize import nnls

import restock
from restock import fast
from restock._methods.head_start import budget, search
from restock._problem import unpack

SHAPE = 500, 500
FAMILIES = "uniform", "narrow", "falling", "moat", "stones", "corners", "zeros", "swing"
REACHES = 1, 2, 4, 8, 12, 20, 50, 120, 249


def nanoseconds(function):
    return 1e9 * min(timeit.repeat(function, number=1, repeat=5))


def fit(names, counts, times):
    """Each run counts alike, however long it takes."""
    shares = np.array(counts) / np.array(times)[:, None]
    costs, _ = nnls(shares, np.ones(len(times)))
    for name, cost in zip(names, costs, strict=True):
        print(f"{name} = {cost:.2g}")
    print(
        f"  # predicted over measured time: {min(shares @ costs):.2f} to {max(shares @ costs):.2f}"
    )


def measure_search(problems):
    budget.ADVANCE = budget.SAVINGS = 1e9  # so that it never gives up
    search.ROOM = 1
    counts, times = [], []
    for problem in problems:

        def run(problem=problem):
            done = search.Search(unpack(problem), *problem.delivery, *SHAPE)
            done.run()
            return done

        done = run()
        counts.append(
            [done.entries.count, done.wages.looks, done.unreached.looks, done.heap.levels]
        )
        times.append(nanoseconds(run))
    fit(["GROUP_COST", "CELL_COST", "LOOK_COST", "LEVEL_COST"], counts, times)


def measure_dp(problems):
    cells = SHAPE[0] * SHAPE[1]
    counts, times = [], []
    for problem in problems:
        if problem.reach == 1:
            counts.append([cells, 0, 0, 0])
        elif problem.reach <= fast._SCAN_REACH:
            counts.append([0, cells, cells * problem.reach, 0])
        else:
            counts.append([0, 0, 0, cells])
        times.append(nanoseconds(lambda problem=problem: fast.explore(problem)))
    fit(["FRAME_COST", "SCAN_COST", "SCAN_COST_PER_REACH", "SWEEP_COST"], counts, times)


if __name__ == "__main__":
    problems = [restock.generate(name, SHAPE, reach) for name, reach in product(FAMILIES, REACHES)]
    measure_search(problems)
    measure_dp(problems)
