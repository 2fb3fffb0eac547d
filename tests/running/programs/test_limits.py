"""The rules for time, memory and output, on made-up measurements and machines."""

import os
import resource

import pytest

from restock._running import descendants
from restock._running.programs import machine
from restock._running.programs.answers import read_attempt
from restock._running.programs.runner import memory_limit
from restock._running.programs.supervisor import MAX_OUTPUT, Finished, Job
from restock._running.time_limit import overrun

MB, GB = 1 << 20, 1 << 30
NO_LIMIT = resource.RLIM_INFINITY
FULL_HEAP = b"java.lang.OutOfMemoryError: Java heap space"
CLEAN_EXIT = Finished(0, None, 0, b"", cpu=1, elapsed=2, memory=3, stdout=b"6\r\n-4")


@pytest.mark.parametrize(
    ("cpu", "elapsed", "idle", "is_seen", "expected"),
    [
        (1.1, 1.1, 0, True, "cpu"),
        pytest.param(4, 0.9, 0, True, None, id="on several cores"),
        pytest.param(0.9, 99, 0, True, None, id="waiting for a core"),
        (0, 2.9, 2.9, True, None),
        (0, 3.1, 3.1, True, "sleep"),
        (0, 3.1, 3.1, False, "elapsed"),
    ],
)
def test_the_rule_for_a_limit_of_one_second(cpu, elapsed, idle, is_seen, expected):
    assert overrun(1, cpu, elapsed, idle, is_seen) == expected


@pytest.mark.parametrize(
    ("change", "verdict", "detail"),
    [
        ({}, None, ""),
        ({"exceeded": "memory", "status": -9}, "memory limit", "held more than 64 MB"),
        ({"exceeded": "cpu", "status": -9}, "time limit", "5 s of CPU time"),
        ({"stdout": b"6 4".ljust(MAX_OUTPUT + 1)}, "malformed output", "bytes of output"),
        ({"status": -11}, "crash", "signal 11"),
        ({"status": 3}, "crash", "exit status 3"),
        ({"stdout": b"6 4.0"}, "malformed output", "found '4.0'"),
        ({"stdout": b"6"}, "malformed output", "found 1"),
        ({"stderr": FULL_HEAP}, None, ""),
        ({"stderr": FULL_HEAP, "stdout": b""}, "memory limit", "filled its heap, at 64 MB"),
    ],
)
def test_how_a_program_ended_gives_the_verdict(change, verdict, detail):
    attempt = read_attempt(Job(["java", "-Xmx64m"], 5, 64 * MB), CLEAN_EXIT._replace(**change), 2)
    assert (attempt.verdict, attempt.costs) == (verdict, [] if verdict else [6, -4])
    assert detail in attempt.detail
    assert (attempt.cpu, attempt.elapsed, attempt.memory) == (1, 2, 3)


def test_a_full_heap_is_given_its_own_size_and_not_the_limit():
    finished = CLEAN_EXIT._replace(status=-6, stderr=b"JavaScript heap out of memory")
    attempt = read_attempt(Job(["node", "--max-old-space-size=184"], 5, 256 * MB), finished, 2)
    assert attempt.detail == "filled its heap, at 184 MB"


def test_filling_a_heap_that_the_user_sized_is_a_crash():
    finished = CLEAN_EXIT._replace(status=1, stderr=FULL_HEAP)
    assert read_attempt(Job(["java", "-Xmx8m"], 5, 64 * MB), finished, 2).verdict == "crash"


@pytest.fixture
def pretend(tmp_path, monkeypatch):
    """Pretend to be on a machine with no cgroup, and with this memory and these ulimits."""

    def pretend(memory, stack=(8 * MB, NO_LIMIT), address_space=NO_LIMIT):
        limits = {resource.RLIMIT_STACK: stack, resource.RLIMIT_AS: (address_space, NO_LIMIT)}
        monkeypatch.setattr(resource, "getrlimit", lambda kind: limits.get(kind, [NO_LIMIT] * 2))
        monkeypatch.setattr(os, "sysconf", {"SC_PHYS_PAGES": memory // MB, "SC_PAGE_SIZE": MB}.get)

    monkeypatch.setattr(machine, "_PROC", tmp_path)
    monkeypatch.setattr(machine, "_CGROUPS", tmp_path)
    return pretend


@pytest.mark.parametrize(
    ("system", "stack", "default_limit"),
    [
        ({"memory": 64 * GB}, GB, 32 * GB),
        ({"memory": 2 * GB}, 512 * MB, GB),
        pytest.param({"memory": -1}, GB, 4 * GB, id="unknown memory"),
        ({"memory": 8 * GB, "address_space": 4 * GB}, 64 * MB, 2 * GB),
        ({"memory": 8 * GB, "stack": (8 * MB, 64 * MB - 1)}, 63 * MB, 4 * GB),
        ({"memory": 8 * GB, "stack": (2 * GB, NO_LIMIT)}, 2 * GB, 4 * GB),
        ({"memory": 8 * GB, "stack": (NO_LIMIT, NO_LIMIT)}, 0, 4 * GB),
    ],
)
def test_the_stack_and_the_default_memory_limit_suit_the_machine(
    pretend, system, stack, default_limit
):
    pretend(**system)
    assert (machine.stack_limit(), memory_limit(None)) == (stack, default_limit)
    assert memory_limit(100) == 100 * MB


def test_kills_for_want_of_memory_are_counted(pretend, tmp_path):
    assert machine.count_oom_kills() == 0
    (tmp_path / "vmstat").write_text("pgfault 5\noom_kill 7\n")
    assert machine.count_oom_kills() == 7


def stat(state, parent, ticks=0, pages=0):
    """A line of /proc/PID/stat."""
    return f"1 (a) b) {state} {parent} {'0 ' * 9}{ticks} 0 0 {ticks} {'0 ' * 6}{pages} 0"


@pytest.fixture
def proc(monkeypatch):
    """The files of a made-up /proc, in which this process is number 5."""
    files = {"self/stat": "5 (us)", "1/stat": stat("R", 0, 99, 99), "2/stat": stat("R", 1, 99, 99)}

    def numbers_in(folder):
        start = f"{folder}/".removeprefix("/proc/")
        names = {name[len(start) :].split("/")[0] for name in files if name.startswith(start)}
        return [int(name) for name in names if name.isdigit()]

    monkeypatch.setattr(descendants, "_read", lambda name: files.get(name, "").encode())
    monkeypatch.setattr(descendants, "_numbers_in", numbers_in)
    monkeypatch.setattr(os, "getpid", lambda: 5)
    monkeypatch.setattr(os, "sysconf", {"SC_CLK_TCK": 100, "SC_PAGE_SIZE": 1024}.get)
    return files


def test_usage_is_that_of_all_descendants_and_of_nobody_else(proc):
    below = descendants.Descendants()
    assert below.usage() == (0, 0, False)
    proc |= {"6/stat": stat("S", 5, 50, 30), "6/task/6/stat": stat("S", 5)}
    proc["6/smaps_rollup"] = "\nPss: 20 kB"
    assert below.usage() == (1, 30 * 1024, False)
    proc |= {"7/stat": stat("S", 6, 100, 40), "7/smaps_rollup": "\nPss: 25 kB"}
    proc |= {"7/task/7/stat": stat("S", 6), "7/task/8/stat": stat("R", 6)}
    assert below.usage() == (3, 45 * 1024, True)
    del proc["6/smaps_rollup"], proc["7/smaps_rollup"]
    assert below.usage().memory == 40 * 1024


def test_an_unrelated_number_may_come_back_as_a_descendants(proc):
    below = descendants.Descendants()
    assert below.parents() == {}
    del proc["2/stat"]
    assert below.parents() == {}
    proc["2/stat"] = stat("R", 5)
    assert below.parents() == {2: 5}


def test_an_unrelated_process_is_read_only_once(proc):
    below = descendants.Descendants()
    below.parents()
    proc["3/stat"] = stat("R", 2)
    below.parents()
    proc |= dict.fromkeys(["1/stat", "2/stat", "3/stat"], ") unreadable")
    assert below.parents() == {}
