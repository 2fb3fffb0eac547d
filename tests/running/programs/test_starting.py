"""Executables, quoted commands, and commands that can't start."""

import os
import shlex
import shutil
import subprocess
import sys

import pytest

import restock
from restock.testing import assert_correct
from tests.judge.support import ON_SAMPLE, RIGHT, on_linux
from tests.support import SAMPLE_FILE, assert_refused, cli


def executable(path, text):
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(text.encode())
    path.chmod(0o755)
    return path


def test_an_executable_runs_as_it_is(tmp_path):
    for name in "sol", "sol.py":
        executable(tmp_path / name, "#!/bin/sh\necho 6 4")
    for command in "./sol", "./sol.py", "sol.py":
        assert cli(*ON_SAMPLE, "--", command, cwd=tmp_path).returncode == 0
    assert_refused(cli(*ON_SAMPLE, "--", "sol", cwd=tmp_path), "write ./sol")


def test_a_namesake_on_the_path_is_never_judged_in_silence(tmp_path):
    for name in "sol", "sol.py":
        executable(tmp_path / name, "#!/bin/sh\necho 1 1")
        executable(tmp_path / "bin" / name, "#!/bin/sh\necho 6 4")
    how = {"cwd": tmp_path, "env": os.environ | {"PATH": f"{tmp_path}/bin:{os.environ['PATH']}"}}
    assert "wrong answer" in cli(*ON_SAMPLE, "--", "sol.py", **how).stdout
    assert f"running with: {tmp_path}/bin/sol" in cli(*ON_SAMPLE, "--", "sol", **how).stderr


def test_a_command_quoted_as_one_word():
    assert cli(*ON_SAMPLE, "--", shlex.join(map(str, RIGHT))).returncode == 0


@pytest.mark.parametrize("interpreter", [sys.executable, f"/usr/bin/env {sys.executable}"])
def test_a_script_with_windows_line_ends_runs(interpreter, tmp_path):
    script = executable(tmp_path / "sol", f"#!{interpreter}\r\nprint(6, 4)\r\n")
    assert cli(*ON_SAMPLE, "--", script).returncode == 0


def test_a_mistyped_script_is_no_crash():
    assert_refused(cli(*ON_SAMPLE, "--", sys.executable, "nonesuch.py"), "nonesuch.py", "no such")


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
def test_a_missing_library_is_no_crash(tmp_path):
    (tmp_path / "gone.c").write_text("int four(void) { return 4; }")
    (tmp_path / "sol.c").write_text("int four(void); int main() { return four(); }")
    build = "cc -shared -fPIC gone.c -o libgone.so && cc sol.c -L. -lgone -o sol && rm libgone.so"
    subprocess.run(build, shell=True, cwd=tmp_path, check=True)
    assert_refused(cli(*ON_SAMPLE, "--", tmp_path / "sol"), "libgone")


@on_linux
@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
@pytest.mark.parametrize(
    ("versions", "message"),
    [("OLD { global: *; };", "version `NEW' not found"), ("NEW { local: *; };", "symbol lookup")],
)
def test_a_library_that_is_too_old_is_no_crash(versions, message, tmp_path):
    (tmp_path / "lib.c").write_text("int four(void) { return 4; }")
    (tmp_path / "sol.c").write_text("int four(void); int main() { return four(); }")
    (tmp_path / "new").write_text("NEW { global: *; };")
    (tmp_path / "old").write_text(versions)
    library = "cc -shared -fPIC lib.c -o libfour.so -Wl,--version-script="
    build = f"{library}new && cc sol.c -L. -lfour -Wl,-rpath,. -o sol && {library}old"
    subprocess.run(build, shell=True, cwd=tmp_path, check=True)
    assert_refused(cli(*ON_SAMPLE, "--", "./sol", cwd=tmp_path), message)


def test_a_further_source_file_is_an_argument_and_draws_a_warning(tmp_path):
    (tmp_path / "a.py").write_text("import sys; print(6, 2 + len(sys.argv))")
    for name in "b.py", "data.txt":
        (tmp_path / name).write_text("print(0, 0)")
    for command in ["a.py", "b.py"], [sys.executable, "a.py", "b.py"], ["a.py b.py"]:
        result = cli(*ON_SAMPLE, "--", *command, cwd=tmp_path)
        assert result.returncode == 0
        assert (
            "after a.py is passed as an argument, and is not judged on its own: b.py;"
            in result.stderr
        )
    for argument in "data.txt", "missing.py":
        result = cli(*ON_SAMPLE, "--", "a.py", argument, cwd=tmp_path)
        assert (result.returncode, "warning" in result.stderr) == (0, False)
    with pytest.warns(restock.RestockWarning, match="is not judged") as warned:
        assert_correct([tmp_path / "a.py", tmp_path / "b.py"], inputs=[SAMPLE_FILE])
    assert warned[0].filename == __file__
