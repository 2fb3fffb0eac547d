"""Verdicts on systems that lack a facility, or have little memory."""

import json
import os
import resource
import subprocess
import sys

import pytest

from restock import _cli
from restock._running.programs import machine, pool
from tests.judge.support import ON_SAMPLE, check_script, on_linux, wait_for
from tests.support import RESTOCK, SAMPLE, assert_refused

REFUSE = "def refuse(*_): raise {}('refused')\n"
# Code that the supervisor runs first, to take a facility away.
WITHOUT = {
    "setrlimit": REFUSE.format("ValueError") + "import resource; resource.setrlimit = refuse",
    "ctypes": "import sys; sys.modules['ctypes'] = None",
    "prctl": "import ctypes; ctypes.CDLL = lambda _: object()",
    "/proc": "import builtins, io\n"
    "builtins.open = lambda path, mode: io.open(path.replace('/proc/', '/none/'), mode)",
}
WITHOUT["setrlimit or a shell"] = f"""{WITHOUT["setrlimit"]}
import os
def execv(path, words, real=os.execv): real("/none" if "$@" in words[2] else path, words)
os.execv = execv"""


@pytest.fixture
def check(monkeypatch, capsys):
    """Check a script or a command in this process. The supervisor runs the code `first`."""

    def check(script, *options, first=""):
        monkeypatch.setattr(pool, "_START_SUPERVISOR", f"{first}\n{pool._START_SUPERVISOR}")
        command = script if isinstance(script, list) else ["sh", "-c", script]
        status = _cli.main([*map(str, (*ON_SAMPLE, "--json", *options)), "--", *command])
        out, err = capsys.readouterr()
        return err if status == 2 else json.loads(out)

    return check


@pytest.mark.parametrize("facility", WITHOUT)
@pytest.mark.parametrize(
    ("script", "verdict"),
    [("echo 6 4", "pass"), ("exit 3", "crash"), ("while :; do :; done", "time limit")],
)
def test_every_facility_is_optional(check, facility, script, verdict):
    report = check(script, "--time-limit", 0.2, first=WITHOUT[facility])
    assert report["verdict"] == verdict
    assert "no CPU" not in report.get("detail", "")


def test_a_shell_raises_the_stack_where_python_may_not(check):
    report = check("echo 0; ulimit -s", first=WITHOUT["setrlimit"])
    assert report["got"][1] * 1024 == machine.stack_limit()


def test_the_loaders_variables_survive_a_shell_that_drops_them(check, monkeypatch):
    as_on_macos = """
import os
def execv(path, words, real=os.execv):
    if path == "/bin/sh": del os.environ["DYLD_ANSWERS"]
    real(path, words)
os.execv = execv"""
    monkeypatch.setenv("DYLD_ANSWERS", "6 4")
    printer = "import os; print(os.environ['DYLD_ANSWERS'])"
    report = check([sys.executable, "-c", printer], first=WITHOUT["setrlimit"] + as_on_macos)
    assert report["verdict"] == "pass"


def test_without_proc_a_sleeper_is_not_said_to_work_or_to_wait(check):
    report = check("sleep 600", "--time-limit", 0.1, first=WITHOUT["/proc"])
    assert "does not show" in report["detail"]


def test_the_supervisors_own_error_is_shown(check):
    error = check(
        "echo 6 4", first=REFUSE.format("BlockingIOError") + "import os; os.fork = refuse"
    )
    assert "no verdict" in error
    assert "BlockingIOError: refused" in error


def test_a_killed_supervisor_gives_no_verdict(check):
    assert "was killed by signal 9" in check("kill -9 $PPID; echo 6 4")


def test_many_open_descriptors():
    hard = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    if hard != resource.RLIM_INFINITY and hard < 2000:
        pytest.skip("the system allows too few")
    code = """if True:
        import os, resource, sys, restock._cli
        resource.setrlimit(resource.RLIMIT_NOFILE, (2000, 2000))
        for _ in range(1100): os.dup(1)
        sys.exit(restock._cli.main(sys.argv[1:]))"""
    command = [sys.executable, "-c", code, *ON_SAMPLE, "--", "echo", "6 4"]
    assert subprocess.check_output(command).startswith(b"PASS")


@pytest.mark.parametrize("spare", [2, 5, 8])
def test_running_out_of_descriptors_is_named(spare):
    def limit():
        resource.setrlimit(resource.RLIMIT_NOFILE, (3 + spare, 3 + spare))

    result = check_script("echo 6 4", preexec_fn=limit)
    assert_refused(result, "Too many open files")
    assert "output" not in result.stderr


@pytest.mark.parametrize(
    ("membership", "limits"),
    [
        ("0::/", {"memory.max": 300}),
        ("0::/a/b", {"a/memory.max": 300, "a/b/memory.max": "max"}),
        ("4:cpu,memory:/docker/id\n0::/", {"memory/memory.limit_in_bytes": 300}),
        (
            "4:memory:/a",
            {"memory/a/memory.limit_in_bytes": 300, "memory/memory.limit_in_bytes": 900},
        ),
        (None, {"memory.max": 300}),
    ],
)
def test_a_cgroups_limit_is_respected(membership, limits, tmp_path, monkeypatch):
    files = limits | ({"self/cgroup": membership} if membership else {})
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"{text}\n")
    monkeypatch.setattr(machine, "_PROC", tmp_path)
    monkeypatch.setattr(machine, "_CGROUPS", tmp_path)
    assert machine.usable_memory() == 300


@on_linux
@pytest.mark.parametrize(("megabytes", "verdict"), [(70, "pass"), (140, "memory limit")])
def test_jobs_share_the_guard_and_that_changes_no_verdict(
    check, megabytes, verdict, tmp_path, monkeypatch
):
    monkeypatch.setattr(machine, "usable_memory", lambda: 200 << 20)
    (tmp_path / "second.in").write_text(SAMPLE)
    holds = f"import time; held = b'x' * ({megabytes} << 20); time.sleep(0.3); print(6, 4)"
    script = f'echo $PPID >> {tmp_path}/supervisors; exec {sys.executable} -c "{holds}"'
    report = check(script, "--jobs", 2, "--input", tmp_path, "--keep-going")
    assert report["verdict"] == verdict
    assert ("half of the memory" in str(report["notes"])) == (verdict != "pass")
    *crowded, first, second = (tmp_path / "supervisors").read_text().split()
    assert first == second, "both inputs ran again, one at a time"
    assert first not in crowded
    assert crowded


def test_a_killed_checker_leaves_no_folder(tmp_path):
    (tmp_path / "sol.py").write_text("import time; open('started', 'w'); time.sleep(600)")
    temporary = tmp_path / "temporary"
    temporary.mkdir()
    how = {"cwd": tmp_path, "env": os.environ | {"TMPDIR": str(temporary)}}
    with subprocess.Popen([*RESTOCK, *ON_SAMPLE, "--", "sol.py"], **how) as checker:
        wait_for((tmp_path / "started").exists)
        assert any(temporary.iterdir())
        checker.kill()
    wait_for(lambda: not any(temporary.iterdir()))
