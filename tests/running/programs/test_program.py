"""Verdicts on commands, under limits and in surroundings that could make them false."""

import os
import resource
import signal
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.judge.support import ON_SAMPLE, check_script, check_source, on_linux, wait_for
from tests.support import RESTOCK, SAMPLE_FILE

SPIN = "import time\ndef spin(s):\n    while time.process_time() < s: pass\n"


def assert_gone(pid):
    with pytest.raises(ProcessLookupError):
        os.kill(pid, 0)


@contextmanager
def running(script, folder, *options, **how):
    """Yield a checker, and the command's process once that has started."""
    command = [*RESTOCK, *ON_SAMPLE, *options, "--", "sh", "-c", f"echo $$ > a; mv a pid; {script}"]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, **how) as checker:
        wait_for((folder / "pid").exists)
        yield checker, int((folder / "pid").read_text())


@pytest.mark.parametrize(
    ("script", "words"),
    [
        ("echo 6; echo 5", ["wrong answer", "Case 2: expected 4, got 5", "(4, 3) -> (3, 2)"]),
        ("true", ["malformed output", "found 0"]),
        ("echo 6 4 4", ["malformed output", "found 3"]),
        ("echo 6.0 4", ["malformed output", "'6.0'"]),
        (r"printf '\377\033[2J\r'", ["malformed output", r"\xff\x1b[2J\r"]),
        ("yes", ["malformed output", "bytes of output"]),
        (r"echo 6 4; printf 'oops\a' >&2; exit 3", ["crash", "exit status 3", r"oops\x07"]),
        ("kill -SEGV $$", ["crash", "signal 11"]),
    ],
)
def test_verdicts(script, words):
    result = check_script(script)
    assert (result.returncode, result.stderr) == (1, "")
    assert result.stdout.replace("\n", "").isprintable()
    for word in words:
        assert word in result.stdout


@pytest.mark.parametrize("script", ["sleep 600", "yes >&2", "exec >&- 2>&-; sleep 600"])
def test_time_limit(script):
    assert check_script(script, "--time-limit", 0.3).stdout.startswith("FAIL: time limit")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux lets us adopt orphans")
@pytest.mark.parametrize("prefix", ["", "setsid"])
def test_no_process_is_left_behind(prefix, tmp_path):
    pid = tmp_path / "pid"
    child = f"{prefix} sh -c 'sleep 600 & echo $! > {pid}; wait' &"
    assert check_script(f"{child} until [ -s {pid} ]; do :; done; echo 6 4").returncode == 0
    assert_gone(int(pid.read_text()))


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_stopping_the_checker_stops_the_command(number, tmp_path, ctrl_c):
    with running("exec sleep 600", tmp_path) as (checker, pid):
        checker.send_signal(number)
        assert checker.wait(60) == -number
    assert_gone(pid)


@on_linux
def test_a_killed_checker_leaves_no_command_running(tmp_path):
    with running("while :; do :; done", tmp_path, "--time-limit", "600") as (checker, pid):
        checker.kill()
    wait_for(lambda: not Path(f"/proc/{pid}").exists())


def test_a_suspended_checker_changes_no_verdict(tmp_path):
    script = "sleep 0.1; seq 100000 >&2; echo 6 4"
    with running(script, tmp_path, "--time-limit", "0.4") as (checker, _):
        checker.send_signal(signal.SIGSTOP)
        time.sleep(1.5)
        checker.send_signal(signal.SIGCONT)
        assert checker.wait(60) == 0


def ignoring(number):
    return {"preexec_fn": lambda: signal.signal(number, signal.SIG_IGN)}


def test_nohup(tmp_path):
    script = "until [ -e go ]; do sleep 0.01; done; echo 6 4"
    with running(script, tmp_path, **ignoring(signal.SIGHUP)) as (checker, _):
        checker.send_signal(signal.SIGHUP)
        (tmp_path / "go").touch()
        assert checker.wait(60) == 0


@pytest.mark.parametrize(
    ("ignored", "sent"), [(signal.SIGCHLD, signal.SIGSEGV), (signal.SIGPIPE, signal.SIGPIPE)]
)
def test_an_ignored_signal_hides_no_crash(ignored, sent):
    result = check_script(f"echo 6 4; kill -{sent:d} $$", **ignoring(ignored))
    assert f"killed by signal {sent:d}" in result.stdout


@on_linux
@pytest.mark.parametrize("address_space", [resource.RLIM_INFINITY, 4 << 30])
def test_a_large_stack_and_threads(address_space, tmp_path):
    source = """
        #include <pthread.h>
        #include <stdio.h>
        int down(int n) { volatile char pad[64] = {0}; return n ? down(n - 1) + pad[1] : 0; }
        void *work(void *none) { down(50000); return none; }
        int main() {
            volatile int a[1450][1450];
            pthread_t threads[32];
            for (int i = 0; i < 32; i++) if (pthread_create(threads + i, 0, work, 0)) return 1;
            for (int i = 0; i < 32; i++) pthread_join(threads[i], 0);
            a[0][0] = down(250000);
            printf("6 %d", 4 + a[0][0]);
        }"""
    report = check_source(
        tmp_path / "deep.c",
        source,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (address_space,) * 2),
    )
    assert report["verdict"] == "pass"


@pytest.mark.parametrize(
    ("work", "verdict"),
    [
        ("time.sleep(0.8)", "pass"),
        ("spin(99)", "time limit"),
        ("import os; os.wait() if os.fork() else spin(99)", "time limit"),
    ],
)
def test_time_is_cpu_time(work, verdict, tmp_path):
    report = check_source(tmp_path / "a.py", f"{SPIN}{work}; print(6, 4)", "--time-limit", 0.5)
    assert report["verdict"] == verdict
    assert verdict == "pass" or "CPU time" in report["detail"]


@on_linux
def test_waiting_for_a_core_is_free(tmp_path):
    def on_one_core():
        os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])

    source = f"{SPIN}import os; os.nice(12); spin(0.1); print(6, 4)"
    with subprocess.Popen(["sh", "-c", "while :; do :; done"], preexec_fn=on_one_core) as hog:
        try:
            options = "--time-limit", 0.2
            report = check_source(tmp_path / "a.py", source, *options, preexec_fn=on_one_core)
        finally:
            hog.kill()
    assert report["verdict"] == "pass"


@on_linux
@pytest.mark.parametrize(
    ("work", "verdict", "least", "most"),
    [
        ("", "pass", 0.1, 15),
        ("char *volatile p = malloc(2000 << 20);", "pass", 0.1, 15),
        (
            "fill(60); fork(); fork(); usleep(300000); if (getpid() != first) return 0;",
            "pass",
            60,
            75,
        ),
        ("fill(120);", "memory limit", 100, 135),
        ("for (;;) fill(1);", "memory limit", 100, 5000),
        ("fork(); fill(60); pause();", "memory limit", 100, 135),
    ],
)
def test_memory_is_what_the_program_holds(work, verdict, least, most, tmp_path):
    source = """
        #include <stdio.h>
        #include <stdlib.h>
        #include <unistd.h>
        void fill(int mb) {
            volatile char *p = malloc(mb << 20);
            for (int i = 0; i < mb << 20; i += 512) p[i] = 1;
        }
        int main() { int first = getpid(); WORK puts("6 4"); }"""
    report = check_source(tmp_path / "a.c", source.replace("WORK", work), "--memory-limit", 100)
    assert report["verdict"] == verdict
    assert least < report["peak_memory_mb"] < most


@on_linux
@pytest.mark.parametrize("stream", ["stdout", "stderr"])
def test_a_program_is_not_charged_for_what_it_printed_before(stream, tmp_path):
    source = f"""
        #include <stdio.h>
        int main() {{ fprintf({stream}, "%1000000s", ""); puts("6 4"); }}"""
    inputs = ["--input", *[SAMPLE_FILE] * 9]
    report = check_source(tmp_path / "a.c", source, *inputs, "--memory-limit", 10)
    assert (report["verdict"], report["inputs_passed"]) == ("pass", 10)
