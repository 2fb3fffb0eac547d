"""solve, compare and plot, and what all subcommands share."""

import json
import os
import pty
import resource
import signal
import subprocess
import sys
import time

import numpy as np
import pytest

import restock
from restock import _cli
from restock._messages import progress_line
from restock._messages.progress import listening
from tests.support import RESTOCK, ROOT, SAMPLE, SAMPLE_FILE, assert_refused, cli


@pytest.mark.parametrize("method", restock.METHODS)
def test_solve_prints_what_the_judge_expects(method):
    result = cli("solve", "--method", method, SAMPLE_FILE)
    assert (result.returncode, result.stdout, result.stderr) == (0, "6\n4\n", "")


def test_routes_and_json_from_standard_input():
    lines = cli("solve", "--route", input=SAMPLE).stdout.splitlines()
    assert lines[:3] == ["6", "(0, 4) -> (0, 3) -> (0, 1) -> (0, 0)", "4"]
    cases = json.loads(cli("solve", "--json", "-", input=SAMPLE).stdout)
    assert cases[1] == {"cost": 4, "route": [[4, 3], [3, 2], [1, 0], [0, 0]]}


def test_solving_imports_no_heavy_library():
    code = "import sys, restock._cli as c; c.main(['solve']); print(*sys.modules)"
    output = subprocess.check_output([sys.executable, "-c", code], input=SAMPLE, text=True).split()
    assert output[:2] == ["6", "4"]
    assert not {"scipy", "networkx", "matplotlib", "restock._judge.check"} & set(output)


@pytest.mark.parametrize(
    ("args", "stdin", "message"),
    [
        (["--fast"], "", "required"),
        (["solve", "--method", "quick"], "", "invalid choice"),
        (["solve", "missing\n.in"], "", "loads() reads text"),
        (["solve", "missing.in"], "", "missing.in: can't be read"),
        (["solve", "."], "", "folder"),
        (["solve"], SAMPLE[:-5], "<stdin>, line 11, case 2"),
        (["solve"], "2  1 1 1 0 0 0  1 3 1 0 2 0 inf 1", "case 2: no route"),
        (["solve", "--max-cells", "29"], SAMPLE, "--max-cells"),
        (["solve", "--method", "naive", "--max-moves", "9"], SAMPLE, "fast method"),
        (["plot", "-o", "route.txt"], SAMPLE, ".png"),
        (["plot", "-o", "no/route.png"], SAMPLE, "does not exist"),
        (["plot", "-o", "route.png", "--case", "3"], SAMPLE, "no case 3"),
    ],
)
def test_errors_are_one_line_and_no_answers(args, stdin, message, tmp_path):
    assert_refused(cli(*args, input=stdin, cwd=tmp_path), message)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces RLIMIT_AS")
@pytest.mark.parametrize(
    ("args", "message"),
    [(["solve"], "the file ends after 1"), (["generate", "--size", "15000"], "out of memory")],
)
def test_little_memory(args, message):
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (2_000_000 * 1024,) * 2)

    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    result = cli(*args, input="1 15000 15000 1 0 0 0", preexec_fn=limit, env=environment)
    assert_refused(result, message)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_output_that_cannot_be_written_is_named(monkeypatch):
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    with open("/dev/full", "w") as full:
        result = cli(
            "solve", SAMPLE_FILE, capture_output=False, stdout=full, stderr=subprocess.PIPE
        )
    assert (result.returncode, result.stderr) == (
        2,
        "restock: error: output: No space left on device\n",
    )


def test_a_closed_pipe_ends_quietly():
    pipe = subprocess.PIPE
    with subprocess.Popen([*RESTOCK, "generate", "--size", "500"], stdout=pipe, stderr=pipe) as run:
        run.stdout.read(1)
        run.stdout.close()
        assert (run.stderr.read(), run.wait()) == (b"", 141)


@pytest.mark.parametrize(
    ("method", "side", "reach"),
    [("fast", 3000, 1), ("fast", 1500, 5), ("segment-tree", 1500, 5), ("dijkstra", 1500, 5)],
)
def test_a_signal_gets_through_a_running_kernel(method, side, reach, ctrl_c):
    problem, fractions = restock.Problem(np.ones((side, side)), reach), []

    def listen(task, fraction):
        fractions.append(fraction)
        signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt), listening(listen):
        restock.cost_field(problem, method)
    assert fractions[0] < 0.5


def test_ctrl_c_is_one_line(monkeypatch, capsys, ctrl_c):
    monkeypatch.setattr(restock.fast, "solve", lambda _: signal.raise_signal(signal.SIGINT))
    assert _cli.main(["solve", str(SAMPLE_FILE)]) == 130
    assert capsys.readouterr() == ("", "restock: interrupted\n")


def test_progress_shows_on_a_terminal_only(monkeypatch, capsys):
    monkeypatch.setattr(progress_line, "_QUIET_SECONDS", 0)
    monkeypatch.setattr(progress_line, "_REDRAW_SECONDS", 0)
    _cli.main(["solve", str(SAMPLE_FILE)])
    assert capsys.readouterr() == ("6\n4\n", "")
    screen, device = pty.openpty()
    with open(screen, "rb", buffering=0) as shown, open(device, "w") as stderr:
        monkeypatch.setattr(sys, "stderr", stderr)
        _cli.main(["solve", str(SAMPLE_FILE)])
        assert b"% reading" in shown.read(1000)


def test_compare_shows_methods_that_do_not_fit():
    result = cli("compare", "--max-moves", "9", SAMPLE_FILE)
    rows = [line.split()[:3] for line in result.stdout.splitlines()[1:]]
    assert result.returncode == 0
    assert [row for row in rows if row[0] == "1"] == [["1", name, "6"] for name in restock.METHODS]
    assert ["2", "naive", "too"] in rows


def test_compare_adds_a_command_and_exits_1_if_it_is_wrong():
    right, wrong = (ROOT / "examples" / name for name in ("right.py", "wrong.py"))
    result = cli("compare", "--", right, input=SAMPLE)
    rows = [line.split()[:3] for line in result.stdout.splitlines() if "command" in line]
    assert (result.returncode, rows) == (0, [["1", "command", "6"], ["2", "command", "4"]])
    result = cli("compare", ROOT / "examples" / "swing.in", "--", wrong)
    assert result.returncode == 1
    assert "the command disagrees on case 1" in result.stderr
    result = cli("compare", SAMPLE_FILE, "--", "false")
    assert (result.returncode, "crash" in result.stdout) == (1, True)


def test_compare_prints_its_rows_as_json():
    result = cli("compare", "--json", "--max-moves", 1, input="2  1 3 1 0 2 0 1 2  1 2 1 0 1 0 inf")
    rows = json.loads(result.stdout, parse_constant=pytest.fail)
    assert (result.returncode, len(rows)) == (0, 2 * len(restock.METHODS))
    assert rows[0].pop("seconds") > 0
    case = {"case": "case 1", "rows": 1, "cols": 3, "reach": 1}
    assert rows[0] == case | {"solver": "fast", "cost": 3, "status": "ok"}
    assert rows[1] == case | {
        "solver": "naive",
        "cost": None,
        "seconds": None,
        "status": "too large",
    }
    assert (rows[-1]["case"], rows[-1]["cost"], rows[-1]["status"]) == ("case 2", None, "ok")


def test_the_time_limit_of_compare_binds_only_the_command():
    result = cli("compare", "--time-limit", "1e-9", SAMPLE_FILE, "--", "sleep", "9")
    assert (result.returncode, result.stdout.count("time limit")) == (1, 2)
    assert "the methods disagree" not in result.stderr


def test_the_time_limit_of_compare_is_one_of_cpu_time():
    waits = "sh", "-c", "sleep 0.3; echo 0"
    result = cli("compare", "--time-limit", "0.25", "--", *waits, input="1  1 1 1 0 0 0")
    assert (result.returncode, result.stderr) == (0, "")


def test_compare_still_takes_a_file_after_two_dashes():
    result = cli("compare", "--", SAMPLE_FILE)
    assert (result.returncode, len(result.stdout.splitlines())) == (0, 1 + 2 * len(restock.METHODS))


@pytest.mark.parametrize("method", ["fast", "naive"])
def test_compare_exits_1_on_disagreement(method, monkeypatch, capsys):
    monkeypatch.setattr(getattr(restock, method), "solve", lambda _: restock.Solution(6, ()))
    assert _cli.main(["compare", str(SAMPLE_FILE)]) == 1
    table, errors = capsys.readouterr()
    assert errors == "restock: the methods disagree on case 2\n"
    rows = [line.split() for line in table.splitlines()]
    costs = {row[1]: row[2] for row in rows if row[0] == "2"}
    assert costs == dict.fromkeys(restock.METHODS, "4") | {method: "6"}


@pytest.mark.parametrize(("name", "start"), [("a.png", b"\x89PNG"), ("a.svg", b"<?xml")])
def test_plot_writes_a_picture_and_replaces_none_unasked(name, start, tmp_path):
    args = "plot", SAMPLE_FILE, "-o", tmp_path / name
    assert cli(*args).returncode == cli(*args).returncode == 0
    first = (tmp_path / name).read_bytes()
    assert first.startswith(start)
    assert_refused(cli(*args, "--case", "2"), "--force")
    assert (tmp_path / name).read_bytes() == first
    assert cli(*args, "--case", "2", "--force").returncode == 0
    assert (tmp_path / name).read_bytes() != first


def test_plot_without_matplotlib_says_how_to_install_it(tmp_path):
    (tmp_path / "matplotlib.py").write_text("raise ImportError('not installed')")
    result = cli("plot", SAMPLE_FILE, "-o", "a.png", cwd=tmp_path, env=os.environ)
    assert_refused(result, "pip install matplotlib")


@pytest.mark.parametrize("columns", [75, 100])
@pytest.mark.parametrize(
    "name", ["", "solve", "compare", "plot", "chart", "check", "generate", "validate"]
)
def test_help_has_an_example_and_fits_the_terminal(name, columns, monkeypatch, capsys):
    monkeypatch.setenv("COLUMNS", str(columns))
    with pytest.raises(SystemExit, match="0"):
        _cli.main([name, "-h"] if name else [])
    text = capsys.readouterr().out
    assert (f"example: restock {name}" if name else "validate") in text
    assert max(map(len, text.splitlines())) <= columns


def test_typing_at_a_terminal_needs_one_ctrl_d_and_shows_no_progress():
    keyboard, device = pty.openpty()
    options = {"stdin": device, "stderr": device, "stdout": subprocess.PIPE}
    with subprocess.Popen([*RESTOCK, "solve"], **options) as process:
        try:
            assert b"Ctrl-D" in os.read(keyboard, 1000)
            time.sleep(0.6)
            os.write(keyboard, SAMPLE.encode() + b"\x04")
            assert process.communicate(timeout=60)[0] == b"6\n4\n"
            assert b"%" not in os.read(keyboard, 1000)
        finally:
            process.kill()
            os.close(keyboard)
            os.close(device)


@pytest.mark.parametrize(
    ("name", "answers", "line"),
    [
        ("a.b.ans", "6\r\n4", "a.b.in: valid"),
        ("a.ans", "0", "a.b.in: valid"),
        ("a.b.ans", "6\n5\n", "a.b.ans, case 2: the least cost is 4, found 5"),
        ("a.b.out", "7\n4\n", "a.b.out, case 1: the least cost is 6, found 7"),
        ("a.b.out", "6\n", "a.b.out: expected one answer for each case, 2 in all, found 1"),
    ],
)
def test_validate_checks_the_answers_beside_an_input(
    name, answers, line, tmp_path, monkeypatch, capsys
):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.b.in").write_text(SAMPLE)
    (tmp_path / name).write_text(answers)
    assert _cli.main(["validate", "."]) == (0 if line.endswith("valid") else 1)
    assert capsys.readouterr().out == f"{line}\n"
