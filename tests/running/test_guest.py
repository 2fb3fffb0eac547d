"""A function runs in the caller's process, and that process is left as it was."""

import contextlib
import json
import os
import signal
import subprocess
import sys
import threading
import time
import weakref
from pathlib import Path

import numpy as np
import pytest

import restock
from restock.testing import assert_correct
from tests.judge.support import cost, on_linux
from tests.running.test_entry_points import (
    ENTRY_POINTS,
    ROW,
    in_compare,
    in_measure,
    in_oracle,
    outcome,
)

WITH_A_LIMIT = in_oracle, in_compare, in_measure


def press_ctrl_c(*case):
    signal.raise_signal(signal.SIGINT)


def swallows_ctrl_c(*case):
    with contextlib.suppress(KeyboardInterrupt):
        press_ctrl_c()
    return 6


def disguises_ctrl_c(*case):
    swallows_ctrl_c()
    raise SystemError


@pytest.mark.parametrize("entry_point", ENTRY_POINTS)
@pytest.mark.parametrize("solver", [press_ctrl_c, swallows_ctrl_c, disguises_ctrl_c])
def test_ctrl_c_always_raises_at_once(solver, entry_point, ctrl_c):
    calls = []
    with pytest.raises(KeyboardInterrupt):
        entry_point(lambda *case: calls.append(1) or solver(), "cost")
    assert calls == [1]
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_ctrl_c_that_is_swallowed_in_a_round_of_the_plugin_is_raised_at_the_end(ctrl_c):
    results = iter([lambda: 6, lambda: 6, swallows_ctrl_c])
    with pytest.raises(KeyboardInterrupt):
        in_measure(lambda *case: next(results)(), "cost")


def test_the_callers_own_handler_of_ctrl_c_is_heeded(ctrl_c):
    presses = []
    signal.signal(signal.SIGINT, lambda *_: presses.append(1))
    in_oracle(swallows_ctrl_c, "cost")
    press_ctrl_c()
    assert presses == [1, 1]


def test_ctrl_c_keeps_the_table_of_the_finished_cases(ctrl_c):
    def solver(wages, reach, delivery):
        return press_ctrl_c() if reach == 1 else 6

    with pytest.raises(KeyboardInterrupt) as raised:
        restock.compare({"done": ROW, "undone": ROW.replace(reach=1)}, ["fast", solver])
    [note] = raised.value.__notes__
    assert [line.split()[0] for line in note.splitlines()[1:]] == ["case", "done"]


@pytest.mark.parametrize("entry_point", ENTRY_POINTS)
def test_no_thread_of_ours_is_left(entry_point):
    before = set(threading.enumerate())
    entry_point(cost, "cost")
    assert set(threading.enumerate()) <= before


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


def has_ended(pid):
    """It may be left as a zombie, which whoever started it must reap."""
    for _ in range(200):
        with contextlib.suppress(FileNotFoundError, ProcessLookupError):
            if Path(f"/proc/{pid}/stat").read_text().split()[2] != "Z":
                time.sleep(0.01)
                continue
        return True
    return False


@on_linux
@pytest.mark.parametrize("entry_point", WITH_A_LIMIT)
def test_the_processes_of_a_function_end_with_its_time_and_no_others_do(entry_point):
    pids = []

    def solver(*case):
        script = "sleep 600 & echo $!; wait"
        with subprocess.Popen(["sh", "-c", script], stdout=subprocess.PIPE) as shell:
            try:
                pids.append(int(shell.stdout.readline()))
                time.sleep(600)
            finally:
                shell.kill()  # as subprocess.run does, which makes an orphan of the sleep

    with subprocess.Popen(["sleep", "600"]) as earlier:
        told = outcome(entry_point, solver, "cost", time_limit=0.2)
        is_spared = earlier.poll() is None
        earlier.kill()
    assert "time limit" in told
    assert "Threads" not in told
    assert has_ended(*pids)
    assert is_spared


@pytest.mark.parametrize("method", ["fork", "spawn", "forkserver"])
def test_workers_end_even_where_there_is_no_proc_and_others_can_be_started(method):
    code = f"""if True:
        import multiprocessing, time, restock
        from restock._running.supervisor.descendants import Descendants
        context = multiprocessing.get_context({method!r})
        def solver(*case):
            workers.append(context.Process(target=time.sleep, args=[600]))
            workers[-1].start()
            workers[-1].join()
        for pids in Descendants.pids, lambda self: []:
            Descendants.pids = pids
            workers = []
            restock.compare(restock.Problem([[0]], 1), [solver], time_limit=0.5)
            workers[0].join()"""
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=60)
    assert (run.returncode, run.stderr) == (0, "")


@pytest.mark.parametrize("entry_point", WITH_A_LIMIT)
def test_the_reason_says_that_threads_are_still_running(entry_point):
    done = threading.Event()

    def solver(*case):
        threading.Thread(target=done.wait).start()
        done.wait()

    try:
        told = outcome(entry_point, solver, "cost", time_limit=0.02)
    finally:
        done.set()
    assert "Threads that were started during its calls are still running" in told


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
