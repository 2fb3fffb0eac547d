"""A function runs in the caller's process, and that process is left as it was."""

import json
import os
import subprocess
import sys
import threading
import weakref

import numpy as np
import pytest

import restock
from restock.testing import assert_correct
from tests.running.support import (
    WITH_A_LIMIT,
)


@pytest.mark.parametrize("entry_point", WITH_A_LIMIT)
def test_no_thread_of_ours_is_left(entry_point):
    before = set(threading.enumerate())
    ours = set()

    def solver(*case):
        ours.update(set(threading.enumerate()) - before)
        return 6

    entry_point(solver, "cost", time_limit=60)
    assert [thread.is_alive() for thread in ours] == [False]


COVERED = """import restock
from restock.benchmark import assert_speed
def compared(problem):
    restock.compare(problem, ["fast"])
    return "after compare"
def asserted(problem):
    assert_speed("fast", problem, against="naive", at_most=1000)
    return "after assert_speed"
compared(restock.Problem([[0, 1]], 1))
asserted(restock.Problem([[0, 1]], 1))
end = True
"""


@pytest.mark.parametrize("core", ["ctrace", "pytrace"])
def test_coverage_still_sees_the_callers_lines(core, tmp_path):
    (tmp_path / "mine.py").write_text(COVERED)
    env = os.environ | {"COVERAGE_CORE": core}
    for words in ["run", "--include=mine.py", "mine.py"], ["json"]:
        subprocess.run(
            [sys.executable, "-m", "coverage", *words], cwd=tmp_path, env=env, check=True
        )
    report = json.loads((tmp_path / "coverage.json").read_text())
    assert report["files"]["mine.py"]["missing_lines"] == []


def test_a_crash_does_not_keep_the_functions_variables_alive():
    tables, most_alive = [], []

    def crashes(wages, reach, delivery):
        most_alive.append(sum(table() is not None for table in tables))
        large = np.zeros(9)
        tables.append(weakref.ref(large))
        raise ValueError

    with pytest.raises(AssertionError, match="crash"):
        assert_correct(crashes, inputs=[restock.generate("uniform", (6, 6), 2)])
    assert len(tables) > 3
    assert max(most_alive) == 0


@pytest.mark.parametrize(
    "call",
    [
        "restock.compare(row, [command, solver])",
        "restock.benchmark.assert_speed(command, row, against=solver, at_most=1e9)",
        "with Program(['sleep', '600']) as busy: busy._pool.submit(busy._job(600), b''); solver()",
    ],
    ids=["compare", "assert_speed", "a busy supervisor"],
)
def test_a_worker_that_holds_our_pipes_keeps_no_supervisor_alive(call):
    code = f"""if True:
        import functools, multiprocessing, restock
        from restock._running.programs.runner import Program
        kept_pool = functools.cache(multiprocessing.get_context("fork").Pool)
        def solver(*case):
            return kept_pool(1).apply(int)
        row, command = restock.Problem([[0]], 1), ["echo", "0"]
        {call}"""
    subprocess.run([sys.executable, "-c", code], check=True, timeout=60)
