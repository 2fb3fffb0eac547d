"""Which processes a time limit ends, and what the report says of the rest."""

import contextlib
import subprocess
import sys
import textwrap
import threading
import time
from pathlib import Path

import pytest

from tests.judge.support import on_linux
from tests.running.support import (
    WITH_A_LIMIT,
    Expiring,
    outcome,
)
from tests.support import ROOT, sampled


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
from restock._running.functions import watchdog
from restock._running.descendants import Descendants
from tests.running.support import Expiring

context = multiprocessing.get_context({method!r})
expire = Expiring(setattr)
watchdog._GRACE_SECONDS = 0.2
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
    "the workers of a pool that was forgotten end, even if they outlive SIGTERM": """
        def forgets(*case):
            pool = context.Pool(2)
            pool.apply_async(time.sleep, [600])
            expire()
        def closes(*case):
            pool = context.Pool(1, signal.signal, [signal.SIGTERM, signal.SIG_IGN])
            pool.apply(int)
            pool.apply_async(time.sleep, [600])
            pool.close()
            expire()
        for solver in forgets, closes:
            assert "pool" not in time_out(solver)
            while multiprocessing.active_children():
                time.sleep(0.01)""",
    "a pool that the caller holds only by its job goes on": """
        job = context.Pool(1).apply_async(time.sleep, [1])
        time_out(lambda *case: expire())
        job.get(30)""",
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
    "workers that outlive their pool's end are killed": """
        def solver(*case):
            with context.Pool(1, signal.signal, [signal.SIGTERM, signal.SIG_IGN]) as pool:
                workers.append(pool)
                pool.apply(int)
                pool.apply_async(time.sleep, [600])
                time.sleep(0.1)
                expire()
        assert "pool" not in time_out(solver)
        while multiprocessing.active_children():
            time.sleep(0.01)""",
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
