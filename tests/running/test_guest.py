"""A function runs in the caller's process, and that process is left as it was."""

import contextlib
import json
import os
import signal
import subprocess
import sys
import textwrap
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
from tests.running.support import Expiring
from tests.running.test_entry_points import (
    ENTRY_POINTS,
    ROW,
    in_compare,
    in_measure,
    in_oracle,
    outcome,
)
from tests.support import ROOT, sampled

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


@pytest.fixture
def expire(monkeypatch):
    """Call this to use up the time limit, however long the function took to get ready."""
    return Expiring(monkeypatch.setattr)


@on_linux
@pytest.mark.parametrize("entry_point", WITH_A_LIMIT)
def test_the_processes_of_a_function_end_with_its_time(entry_point, expire):
    pids = []

    def solver(*case):
        script = "sleep 600 & echo $!; wait"
        with subprocess.Popen(["sh", "-c", script], stdout=subprocess.PIPE) as shell:
            try:
                pids.append(int(shell.stdout.readline()))
                expire()
            finally:
                shell.kill()  # as subprocess.run does, which makes an orphan of the sleep

    told = outcome(entry_point, solver, "cost", time_limit=60)
    assert "time limit" in told
    assert "still running" not in told
    assert has_ended(*pids)


@on_linux
@pytest.mark.parametrize("entry_point", WITH_A_LIMIT)
def test_a_script_that_the_caller_started_runs_to_its_end(entry_point, expire):
    script = ["sh", "-c", "read go; sh -c 'echo ready; read go' && echo done"]
    with subprocess.Popen(
        script, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0
    ) as shell:

        def solver(*case):
            shell.stdin.write(b"\n")
            shell.stdout.readline()
            expire()

        assert "time limit" in outcome(entry_point, solver, "cost", time_limit=60)
        assert shell.communicate(b"\n")[0] == b"done\n"


PRELUDE = """
import multiprocessing, os, signal, time, restock
from concurrent.futures import ProcessPoolExecutor
from restock._running import watcher
from restock._running.supervisor.descendants import Descendants
from tests.running.support import Expiring

context = multiprocessing.get_context({method!r})
expire = Expiring(setattr)
watcher._CLEANUP_SECONDS = 0.2
workers = []

def time_out(solver):
    result = restock.compare(restock.Problem([[0]], 1), [solver])
    assert result.rows[0]["status"] == "time limit", result
    return result.reasons[0]
"""
# Each of these is a caller's program, which must run to its end.
CALLERS = {
    "a bare process ends, even with no /proc": """
        def solver(*case):
            workers.append(context.Process(target=time.sleep, args=[600]))
            workers[-1].start()
            expire()
        for parents in Descendants.parents, Descendants.parents, lambda self: {}:
            Descendants.parents = parents
            assert "still running" not in time_out(solver)
            workers[-1].join()
            assert workers[-1].exitcode == -signal.SIGKILL""",
    "the workers of an executor that was shut down or forgotten end": """
        def shuts_down(*case):
            with ProcessPoolExecutor(1, context) as pool:
                workers.append(pool)
                pool.submit(time.sleep, 600)
                expire()
        def forgets(*case):
            cycle = [ProcessPoolExecutor(1, context)]
            cycle += [cycle, cycle[0].submit(time.sleep, 600)]
            expire()
        def forgets_and_hides_it(*case):
            try:
                forgets()
            except BaseException:
                raise ValueError
        for solver in shuts_down, forgets, forgets_and_hides_it:
            assert "pool" not in time_out(solver)
            while multiprocessing.active_children():
                time.sleep(0.01)""",
    "a shared executor stays open": """
        with ProcessPoolExecutor(1, context) as pool:
            def solver(*case):
                workers.append(pool.submit(os.getpid).result())
                expire()
            assert "its workers are still running" in time_out(solver)
            assert [pool.submit(os.getpid).result()] == workers""",
    "a pool that the solver keeps stays open, and so do its workers' children": """
        def solver(*case):
            workers.append(context.Pool(1))
            workers.append(workers[0].apply(os.spawnlp, [os.P_NOWAIT, "sleep", "sleep", "600"]))
            expire()
        assert "its workers are still running" in time_out(solver)
        pool, child = workers
        assert pool.apply(os.waitpid, [child, os.WNOHANG]) == (0, 0)
        os.kill(child, signal.SIGKILL)
        pool.terminate()""",
    "the caller's pool keeps its new workers": """
        with context.Pool(1, maxtasksperchild=1) as pool:
            def solver(*case):
                pool.apply(int), pool.apply(int)
                while not multiprocessing.active_children():
                    time.sleep(0.01)
                workers.append(pool.apply_async(time.sleep, [0.5]))
                expire()
            time_out(solver)
            workers[0].get(30)""",
    "workers that outlive SIGTERM cause no hang": """
        def solver(*case):
            workers.append(context.Pool(1, signal.signal, [signal.SIGTERM, signal.SIG_IGN]))
            workers[0].apply(int)
            workers[0].apply_async(time.sleep, [600])
            expire()
        time_out(solver)
        os.kill(multiprocessing.active_children()[0].pid, signal.SIGKILL)
        os._exit(0)""",
}


@pytest.mark.parametrize("method", sampled(["fork", "spawn", "forkserver"], 2))
@pytest.mark.parametrize("name", CALLERS)
def test_which_workers_a_time_limit_ends(name, method):
    code = PRELUDE.format(method=method) + textwrap.dedent(CALLERS[name])
    command = [sys.executable, "-W", "ignore", "-c", code]
    run = subprocess.run(command, cwd=ROOT, stderr=subprocess.PIPE, text=True, timeout=60)
    assert run.returncode == 0, run.stderr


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
        from restock._running.program import Program
        kept_pool = functools.cache(multiprocessing.get_context("fork").Pool)
        def solver(*case):
            return kept_pool(1).apply(int)
        row, command = restock.Problem([[0]], 1), ["echo", "0"]
        {call}"""
    subprocess.run([sys.executable, "-c", code], check=True, timeout=60)
