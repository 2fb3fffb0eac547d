"""A function runs in the caller's process, and that process is left as it was."""

import contextlib
import json
import os
import signal
import subprocess
import sys
import threading
import time
import unittest
import weakref
from functools import partial
from pathlib import Path

import numpy as np
import pytest

import restock
from restock._running.supervisor import descendants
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


def exits(*_):
    sys.exit(143)


def times_out(*_):
    raise TimeoutError


def fails_the_test(*_):
    pytest.fail("Timeout")  # as pytest-timeout does


def unsets_itself_and_exits(number, frame):
    signal.signal(number, signal.SIG_DFL)
    sys.exit(143)


class Exits:
    def __call__(self, *_):
        sys.exit(143)


HANDLERS = {
    "Ctrl-C": (signal.default_int_handler, KeyboardInterrupt),
    "exit": (exits, SystemExit),
    "an ordinary error": (times_out, TimeoutError),
    "pytest-timeout": (fails_the_test, pytest.fail.Exception),
    "only once": (unsets_itself_and_exits, SystemExit),
    "a partial": (partial(exits, 1), SystemExit),
    "a method": (Exits().__call__, SystemExit),
    "an object": (Exits(), SystemExit),
}


@pytest.fixture
def set_handler():
    previous = signal.getsignal(signal.SIGUSR1)
    yield partial(signal.signal, signal.SIGUSR1)
    signal.signal(signal.SIGUSR1, previous)


def gets_a_signal(*case):
    signal.raise_signal(signal.SIGUSR1)


def wraps_the_error(*case):
    try:
        gets_a_signal()
    except BaseException as error:
        raise SystemError from error  # as compiled code may


def hides_the_error(*case):
    try:
        gets_a_signal()
    except BaseException:
        raise restock.NoRouteError from None


def groups_the_error(*case):
    try:
        gets_a_signal()
    except BaseException as error:
        errors = [error]
    raise BaseExceptionGroup("tasks", errors)


@pytest.mark.parametrize("entry_point", ENTRY_POINTS)
@pytest.mark.parametrize(
    "solver", [gets_a_signal, wraps_the_error, hides_the_error, groups_the_error]
)
@pytest.mark.parametrize("name", HANDLERS)
def test_what_the_callers_handler_raises_passes_through(name, solver, entry_point, set_handler):
    handler, error = HANDLERS[name]
    set_handler(handler)
    calls = []
    with pytest.raises(error) as raised:
        entry_point(lambda *case: calls.append(1) or solver(), "cost")
    assert calls == [1]
    assert not hasattr(raised.value, "__notes__"), "which would call it a crash"


@pytest.mark.parametrize("name", HANDLERS)
def test_it_passes_through_shrinking_too_and_takes_the_report_along(name, set_handler):
    handler, error = HANDLERS[name]
    set_handler(handler)
    answers = [5]
    with pytest.raises(error) as raised:
        assert_correct(lambda *case: answers.pop() if answers else gets_a_signal(), inputs=[ROW])
    assert "expected 6, got 5" in raised.value.__notes__[0]


def test_it_passes_through_the_rounds_of_the_plugin(set_handler):
    set_handler(exits)
    calls = iter([lambda: 6, lambda: 6, wraps_the_error])
    with pytest.raises(SystemExit):
        in_measure(lambda *case: next(calls)(), "cost")


@on_linux
def test_it_is_not_taken_for_a_process_that_has_ended(monkeypatch, set_handler):
    set_handler(times_out)
    monkeypatch.setattr(descendants, "open", gets_a_signal, raising=False)
    with pytest.raises(TimeoutError):
        in_oracle(cost, "cost")


def test_what_the_functions_own_handler_raises_is_a_crash(set_handler):
    def solver(*case):
        set_handler(times_out)
        gets_a_signal()

    assert outcome(in_compare, solver, "cost") == "AssertionError\ncrash: raised TimeoutError()"


def test_a_crash_is_not_put_down_to_an_earlier_ctrl_c():
    try:
        raise KeyboardInterrupt
    except KeyboardInterrupt:
        assert "crash" in outcome(in_compare, lambda *case: 1 / 0, "cost")


def test_a_solver_may_itself_call_restock_with_a_time_limit():
    def solver(*case):
        inner = outcome(in_compare, lambda *case: time.sleep(600), "cost", time_limit=0.01)
        return 6 if "time limit" in inner else 0

    in_oracle(solver, "cost")


@pytest.mark.parametrize("entry_point", ENTRY_POINTS)
def test_the_handler_of_ctrl_c_is_never_set(entry_point, ctrl_c, monkeypatch):
    """Python could not put back one that compiled code has set, as polars does."""
    numbers = []
    with monkeypatch.context() as patch:
        real = signal.signal
        patch.setattr(signal, "signal", lambda *args: numbers.append(args[0]) or real(*args))
        entry_point(cost, "cost")
    assert signal.SIGINT not in numbers


@pytest.mark.parametrize("entry_point", ENTRY_POINTS)
@pytest.mark.parametrize("request_", [unittest.SkipTest, pytest.skip.Exception])
def test_a_function_may_skip_the_test(request_, entry_point):
    def solver(*case):
        raise request_("not here")

    with pytest.raises(request_) as raised:
        entry_point(solver, "cost")
    assert not hasattr(raised.value, "__notes__")


def test_ctrl_c_keeps_the_table_of_the_finished_cases(ctrl_c):
    def solver(wages, reach, delivery):
        return press_ctrl_c() if reach == 1 else 6

    with pytest.raises(KeyboardInterrupt) as raised:
        restock.compare({"done": ROW, "undone": ROW.replace(reach=1)}, ["fast", solver])
    [note] = raised.value.__notes__
    assert [line.split()[0] for line in note.splitlines()[1:]] == ["case", "done"]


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
