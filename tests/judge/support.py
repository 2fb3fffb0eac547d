"""Short ways to judge a small program on the sample."""

import heapq
import json
import shutil
import sys
import time

import numpy as np
import pytest

import restock
from restock._running.verdict import Answer, Attempt, judge
from restock.testing import assert_correct
from tests.support import ROOT, SAMPLE_FILE, cli

RIGHT, WRONG = ([sys.executable, ROOT / "examples" / name] for name in ("right.py", "wrong.py"))
ON_SAMPLE = "check", "--input", SAMPLE_FILE, "--shrink-time", "0"
TOOLS = {
    ".c": "cc",
    ".cpp": "c++",
    ".go": "go",
    ".java": "javac",
    ".js": "node",
    ".py": sys.executable,
    ".rs": "rustc",
}
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")


def check_script(script, *options, **how):
    return cli(*ON_SAMPLE, *options, "--", "sh", "-c", script, **how)


def check_source(path, source, *options, **how):
    if not shutil.which(TOOLS[path.suffix]):
        pytest.skip(f"needs {TOOLS[path.suffix]}")
    path.write_text(source)
    result = cli(*ON_SAMPLE, "--json", *options, "--", path, **how)
    assert result.stdout, result.stderr
    return json.loads(result.stdout)


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def answering(costs, **fields):
    return Attempt(answers=list(map(Answer, costs)), **fields)


def asking(function):
    """An `Ask` for a function, with no limits."""

    def ask(problems):
        return answering([function(case.wages, case.reach, case.delivery) for case in problems])

    return ask


def trial_of(function, *problems):
    return judge(list(problems), asking(function)(problems))


def report_of(function, **options):
    with pytest.raises(AssertionError) as failure:
        assert_correct(function, **options)
    return str(failure.value)


def cost(wages, reach, delivery):
    return restock.solve(restock.Problem(wages, reach, delivery)).cost


def is_legal(start, end, reach):
    (r, c), (y, x) = start, end
    return max(abs(y - r), abs(x - c)) <= reach and y * y + x * x < r * r + c * c


def by_rule(combine=min, allows=is_legal):
    """A solver with its own rule for moves, or its own way to combine their costs."""

    def solver(wages, reach, delivery):
        costs = {(0, 0): 0}
        for r, c in sorted(np.ndindex(wages.shape), key=lambda at: at[0] ** 2 + at[1] ** 2)[1:]:
            ends = [costs[end] for end in costs if allows((r, c), end, reach)]
            costs[r, c] = int(wages[r, c]) + combine(ends or [10**9])
        return costs[delivery]

    return solver


def stopping_early(allows=is_legal):
    """The editorial's search from the storage, with its own rule for the moves of its main loop.

    It stops as soon as the delivery cell is in reach, and that test is always right.
    """

    def solver(wages, reach, delivery):
        if delivery == (0, 0):
            return 0
        queue, unseen = [(0, (0, 0))], set(np.ndindex(wages.shape)) - {(0, 0)}
        while queue:
            cost, end = heapq.heappop(queue)
            if is_legal(delivery, end, reach):
                return cost + int(wages[delivery])
            for start in [cell for cell in unseen - {delivery} if allows(cell, end, reach)]:
                unseen.remove(start)
                heapq.heappush(queue, (cost + int(wages[start]), start))
        return -1

    return solver
