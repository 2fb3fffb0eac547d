"""Running a command: what is measured, what is said, how far work goes ahead, and what is left."""

import os
import resource
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path

import pytest

from restock import Problem, RestockError
from restock._errors import BuildError
from restock._messages.progress import listening
from restock._running.programs import machine, pool
from restock._running.programs import runner as program
from restock._running.programs.languages import Commands
from restock._running.programs.runner import Program
from restock._running.programs.supervisor import Job
from restock._running.programs.workspace import Workspace
from tests.judge.support import on_linux, wait_for

PYTHON = [sys.executable, "-I", "-S", "-c"]
TWO_CELLS = [Problem([[0, 1]], 1)]


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def shell(script, **options):
    return Program(["sh", "-c", script], **options)


def run(command, seconds=60, **options):
    with Program(command, **options) as solver:
        return solver.run(b"7\n", 1, seconds)


def pretend_commands(monkeypatch, *words, **steps):
    monkeypatch.setattr(program, "commands_for", lambda *_: Commands(list(words), **steps))


def test_the_input_reaches_the_command_and_its_output_comes_back():
    start = time.monotonic()
    attempt = run(["sh", "-c", "cat; echo note >&2"])
    assert (attempt.verdict, attempt.costs, attempt.stderr) == (None, [7], "note\n")
    assert 0 < attempt.elapsed < time.monotonic() - start
    assert 100_000 < attempt.memory < 100 << 20


def test_the_user_is_told_of_each_command_that_they_did_not_type(monkeypatch):
    said = []
    run(["echo", "1"], say=said.append)
    run(["echo 1"], say=said.append)
    assert said == []
    pretend_commands(monkeypatch, "cat", "built", build=[["sh", "-c", "echo 3 > built"]])
    assert run(["a.c"], say=said.append).costs == [3]
    assert said == ["building with: sh -c 'echo 3 > built'", "running with: cat built"]


@pytest.mark.parametrize("kind", ["build", "checks"])
def test_a_step_that_fails_shows_all_of_its_output(kind, monkeypatch):
    pretend_commands(monkeypatch, "true", **{kind: [["sh", "-c", "echo a; echo b >&2; false"]]})
    with pytest.raises(BuildError, match=r"can't compile: .* failed\na\nb\n"):
        run(["a.c"])


def test_a_compiler_that_hangs_is_stopped(monkeypatch):
    pretend_commands(monkeypatch, "true", build=[["sleep", "60"]])
    monkeypatch.setattr(program, "_BUILD_SECONDS", 0.01)
    with pytest.raises(BuildError, match="sleep ran out of time"):
        run(["a.c"])


def test_what_keeps_a_command_from_starting_gives_no_verdict():
    with pytest.raises(RestockError, match="here or on PATH"):
        run(["nonesuch"])
    with pytest.raises(RestockError, match="can't be measured"):
        run(["true"], memory_mb=9)
    complaint = "echo 'dyld: Library not loaded' >&2"
    with pytest.raises(RestockError, match="can't start 'sh': dyld"):
        run(["sh", "-c", f"{complaint}; exit 1"])
    assert run(["sh", "-c", f"{complaint}; echo 1"]).costs == [1]


@pytest.mark.parametrize(
    ("script", "is_hinted"),
    [("true", True), ("echo 1", False), ("echo x", False), ("false", False)],
)
def test_a_program_that_ends_in_silence_is_told_about_files(script, is_hinted):
    assert ("freopen" in run(["sh", "-c", script]).hint) == is_hinted


def test_the_default_memory_limit_is_explained_and_the_users_is_not(monkeypatch):
    monkeypatch.setattr(machine, "usable_memory", lambda: 60 << 20)
    holds = [*PYTHON, "b'x' * (40 << 20); print(1)"]
    assert "half of the memory" in run(holds).hint
    attempt = run(holds, memory_mb=20)
    assert (attempt.verdict, attempt.hint) == ("memory limit", "")
    assert run(holds, memory_mb=200).costs == [1]


def test_only_a_kill_that_is_not_ours_is_put_down_to_the_systems_memory(monkeypatch):
    monkeypatch.setattr(machine, "count_oom_kills", lambda: 0)
    assert run(["sh", "-c", "kill -9 $$"]).verdict == "crash"
    monkeypatch.setattr(machine, "count_oom_kills", iter(range(9)).__next__)
    assert run(["false"]).verdict == "crash"
    assert run(["sleep", "60"], seconds=0.01).verdict == "time limit"
    with pytest.raises(RestockError, match="the system ran out of memory"):
        run(["sh", "-c", "kill -9 $$"])


def test_progress_is_reported_while_a_program_runs(monkeypatch):
    monkeypatch.setattr(program, "_PROGRESS_SECONDS", 0.001)
    with listening(lambda *_: Path("go").touch()):
        attempt = run(["sh", "-c", "until [ -e go ]; do sleep 0.01; done; cat"], seconds=5)
    assert attempt.costs == [7]


@pytest.fixture
def never_done_early(monkeypatch):
    """As if the program were always slower than the making of inputs."""

    def is_done(self, number, timeout, real=pool.Pool.is_done):
        return timeout > 0 and real(self, number, timeout)

    monkeypatch.setattr(pool.Pool, "is_done", is_done)


@pytest.mark.usefixtures("never_done_early")
@pytest.mark.parametrize(("bound", "value"), [("_AHEAD_CELLS", 6), ("_AHEAD_INPUTS", 3)])
def test_three_inputs_are_made_ahead_and_then_one_for_each_result(bound, value, monkeypatch):
    monkeypatch.setattr(program, bound, value)
    inputs = iter([[Problem([[0, wage]], 1)] for wage in range(1, 6)])
    with shell("tail -n 1", jobs=2) as solver:
        seen = [
            (attempt.stdout, inputs.__length_hint__()) for _, attempt in solver.attempts(inputs, 60)
        ]
    assert seen == [("0 1\n", 2), ("0 2\n", 1), ("0 3\n", 0), ("0 4\n", 0), ("0 5\n", 0)]


def test_a_result_is_not_kept_waiting_while_more_inputs_are_made():
    def slow_inputs():
        for _ in range(400):
            yield TWO_CELLS
            time.sleep(0.02)
        pytest.fail("all inputs were made first")

    with shell("echo 1") as solver, closing(solver.attempts(slow_inputs(), 60)) as attempts:
        assert next(attempts)[1].costs == [1]


@pytest.mark.usefixtures("never_done_early")
def test_inputs_that_are_no_longer_wanted_are_stopped_and_leave_no_file(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    script = "read t; [ $t = 2 ] && echo $$ > a && mv a pid && exec sleep 60; echo 1"
    with shell(script) as solver:
        with closing(solver.attempts([TWO_CELLS, TWO_CELLS * 2], 60)) as attempts:
            next(attempts)
            wait_for(Path("pid").exists)
        with pytest.raises(ProcessLookupError):
            os.kill(int(Path("pid").read_text()), 0)
        assert solver.run(b"1\n", 1, 60).costs == [1]
        assert list(tmp_path.glob("restock-*/*")) == []
    assert list(tmp_path.glob("restock-*")) == []


def test_a_program_leaves_us_no_descriptor_and_no_process(monkeypatch):
    started = []

    def record(*args, real=subprocess.Popen, **options):
        started.append(real(*args, **options))
        return started[-1]

    monkeypatch.setattr(subprocess, "Popen", record)
    before = os.listdir("/dev/fd")
    run(["true"], jobs=2)
    assert set(os.listdir("/dev/fd")) <= set(before)
    assert [process.returncode is not None for process in started] == [True] * 3


@on_linux
def test_a_command_inherits_three_descriptors_and_the_supervisor_collects_none():
    with Program(["ls", "/proc/self/fd"]) as solver:
        assert solver.run(b"", 4, 60).costs == [0, 1, 2, 3]  # the last is the listing's own
    with shell("echo $PPID") as solver:
        counts = set()
        for _ in range(3):
            [supervisor] = solver.run(b"", 1, 60).costs
            counts.add(len(os.listdir(f"/proc/{supervisor}/fd")))
    assert len(counts) == 1


def test_a_job_runs_again_alone_only_if_its_share_of_memory_stopped_it():
    def fetch(job):
        number = jobs.submit(job, b"")
        wait_for(lambda: jobs.is_done(number, 1))
        return number, jobs.fetch(number)

    holds = [*PYTHON, "b'x' * (40 << 20); import os; print(os.getppid())"]
    with closing(Workspace()) as workspace:
        jobs = pool.Pool(workspace, 2, 60 << 20)
        try:
            assert fetch(Job(["true"], 60, 99 << 20))[1].status == 0
            assert fetch(Job(holds, 60, 20 << 20))[1].exceeded == "memory"
            number, finished = fetch(Job(holds, 60, 99 << 20))
            assert finished is None
            wait_for(lambda: jobs.is_done(number, 1))
            assert jobs.fetch(number).exceeded is None
        finally:
            jobs.cancel()


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("raise OSError('full')", "failed: OSError: full"),
        ("raise SystemExit(3)", "ended with status 3"),
        ("import signal; signal.raise_signal(9)", "was killed by signal 9"),
    ],
)
def test_the_death_of_a_supervisor_is_explained(code, cause, monkeypatch):
    monkeypatch.setattr(pool, "_START_SUPERVISOR", code)
    with pytest.raises(RestockError, match=f"no verdict: .* {cause}"):
        run(["true"])


def test_surroundings(monkeypatch):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("MINE", "5")
    script = "ulimit -s; ulimit -c; echo $MINE ${FORCE_COLOR-unset}"
    core = resource.getrlimit(resource.RLIMIT_CORE)
    resource.setrlimit(resource.RLIMIT_CORE, (core[1], core[1]))
    try:
        printed = run(["sh", "-c", script]).stdout.split()
    finally:
        resource.setrlimit(resource.RLIMIT_CORE, core)
    assert printed == [str(machine.stack_limit() // 1024 or "unlimited"), "0", "5", "unset"]


def test_a_stack_that_the_user_made_unlimited_is_left_alone(monkeypatch):
    monkeypatch.setattr(machine, "stack_limit", lambda: 0)
    ulimit = ["sh", "-c", "ulimit -s"]
    assert run(ulimit).stdout == subprocess.check_output(ulimit, text=True)


def test_no_signal_is_blocked_or_ignored():
    blocked = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGUSR1])
    try:
        attempt = run([*PYTHON, "import signal; signal.raise_signal(signal.SIGUSR1)"])
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, blocked)
    assert f"signal {signal.SIGUSR1:d}" in attempt.detail
    assert f"signal {signal.SIGPIPE:d}" in run(["sh", "-c", "kill -PIPE $$"]).detail


def test_cpu_time_includes_the_systems_part():
    code = "import os, time\nwhile time.process_time() < 0.06: os.urandom(1 << 16)"
    assert run([*PYTHON, code]).cpu > 0.05


def test_a_program_that_ends_between_two_polls_is_held_to_the_limits():
    assert "CPU time" in run([*PYTHON, "pass"], seconds=0.0001).detail


def test_output_that_is_left_in_the_pipe_is_read():
    code = """if True:
        import fcntl, os
        if hasattr(fcntl, "F_SETPIPE_SZ"):
            fcntl.fcntl(1, fcntl.F_SETPIPE_SZ, 1 << 20)
        os.write(1, b"7".rjust(900_000))
        os._exit(0)"""
    assert run([*PYTHON, code]).costs == [7]


def with_supervisor(monkeypatch, change):
    """The supervisor runs this code first. `run` is its module of that name."""
    start = pool._START_SUPERVISOR.replace(
        "main()", f"from _running.programs.supervisor import run\n{change}\nmain()"
    )
    monkeypatch.setattr(pool, "_START_SUPERVISOR", start)


@on_linux
@pytest.mark.parametrize(
    ("polls", "detail"),
    [
        pytest.param([(99, True), (1, True)], "CPU time", id="memory that does not last"),
        ([(99, True), (99, True)], "held more than"),
        ([(1, False)] * 4, "of waiting"),
        ([(1, True)] * 4, "CPU time"),
    ],
)
def test_what_the_supervisor_makes_of_its_polls(polls, detail, monkeypatch):
    """A poll is the MB held, and whether it works. All later ones are over the time limit."""
    change = f"""
from _running.descendants import Descendants, Usage
polls = iter([Usage(0, mb << 20, works) for mb, works in {polls}])
Descendants.usage = lambda _: next(polls, Usage(99, 0, True))"""
    with_supervisor(monkeypatch, change)
    attempt = run(["sleep", "60"], seconds=0.05, memory_mb=50)
    assert detail in attempt.detail
    assert attempt.elapsed >= 0.09


def test_the_supervisor_polls_only_once_a_tick_and_rests_in_between(monkeypatch):
    change = """
def poll(*_): raise SystemExit("polled too soon")
def select(*args, real=run.select.select, allowed=iter(range(50))):
    next(allowed)
    return real(*args)
run.TICK, run.Descendants.usage, run.select.select = 20, poll, select"""
    with_supervisor(monkeypatch, change)
    attempt = run(["sh", "-c", "echo 1; exec >&- 2>&-; sleep 0.05"])
    assert attempt.costs == [1]
    assert attempt.elapsed < 20, "its end is noticed at once, and not at the next poll"


def test_the_rounds_on_one_input_share_its_text(monkeypatch):
    written = []
    dumps = program.dumps
    monkeypatch.setattr(program, "dumps", lambda given: written.append(given) or dumps(given))
    first, second = Problem([[0, 1]], 1), Problem([[0, 2]], 1)
    with shell("tail -n 1") as solver:
        seen = [solver.attempt([each], 60).stdout for each in (first, first, second)]
        call = solver.prepare(second)
        call.run()
    assert [*seen, call.read().stdout] == ["0 1\n", "0 1\n", "0 2\n", "0 2\n"]
    assert written == [[first], [second]]
