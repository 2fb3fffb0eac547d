"""Source files, quoted commands, and commands that can't start."""

import shlex

import pytest

from tests.judge.support import ON_SAMPLE, RIGHT, check_source
from tests.support import assert_refused, cli

JAVA_MAIN = """
    static int down(int n) { return n == 0 ? 4 : down(n - 1); }
    public static void main(String[] args) { System.out.println("6 " + down(250000)); }"""
SOURCES = {
    "sol.cpp": '#include <cstdio>\nint main() { std::puts("6 4"); }',
    "my sol.py": "print(6, 4)",
    "sol.js": "const down = n => n ? down(n - 1) : 4; console.log('6 ' + down(250000))",
    "sol.java": f"/* public class No */ class A {{ }} public class Main {{ {JAVA_MAIN} }}",
    "other.java": f"package a.b; class Solver {{ public static class B {{ }} {JAVA_MAIN} }}",
}


@pytest.mark.parametrize("name", SOURCES)
def test_a_source_file_runs_and_leaves_nothing_beside_it(name, tmp_path):
    assert check_source(tmp_path / name, SOURCES[name])["verdict"] == "pass"
    assert [path.name for path in tmp_path.iterdir()] == [name]


def test_the_compilers_command_and_error_are_shown(tmp_path):
    check_source(tmp_path / "sol.c", "int main() {}")
    (tmp_path / "sol.c").write_text("int main() { return nonesuch; }")
    result = cli(*ON_SAMPLE, "--", "sol.c", cwd=tmp_path)
    assert (result.returncode, result.stdout) == (2, "")
    for words in "building with: cc -O2", "sol.c:1:", "nonesuch", "can't compile":
        assert words in result.stderr


def test_an_executable_runs_as_it_is(tmp_path):
    for name in "sol", "sol.py":
        (tmp_path / name).write_text("#!/bin/sh\necho 6 4")
        (tmp_path / name).chmod(0o755)
    for command in "./sol", "./sol.py", "sol.py":
        assert cli(*ON_SAMPLE, "--", command, cwd=tmp_path).returncode == 0
    assert_refused(cli(*ON_SAMPLE, "--", "sol", cwd=tmp_path), "write ./sol")


def test_a_command_quoted_as_one_word():
    assert cli(*ON_SAMPLE, "--", shlex.join(map(str, RIGHT))).returncode == 0
