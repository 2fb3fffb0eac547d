"""Source files, as contestants write them."""

import os
import shutil
import subprocess

import pytest

from tests.judge.support import ON_SAMPLE, check_source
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
    "Outer.java": f"public class Outer {{ void main() {{ }} static class In {{ {JAVA_MAIN} }} }}",
    "my-sol.v2.rs": 'fn main() { println!("{} 4", u8::try_from(6i32).unwrap()); }',
    "sol.go": 'package main\nimport "fmt"\nfunc main() { fmt.Println(6, 4) }',
}
REDIRECTS = """
    #include <stdio.h>
    int main() {
    #ifndef GUARD
        freopen("output.txt", "w", stdout);
    #endif
        puts("6 4");
    }"""


def java(body):
    return f"public class Main {{ public static void main(String[] args) {{ {body} }} }}"


@pytest.mark.parametrize("name", SOURCES)
def test_a_source_file_runs_and_leaves_nothing_beside_it(name, tmp_path):
    assert check_source(tmp_path / name, SOURCES[name])["verdict"] == "pass"
    assert [path.name for path in tmp_path.iterdir()] == [name]


def test_the_compilers_command_and_error_are_shown(tmp_path):
    check_source(tmp_path / "sol.c", "int main() {}")
    (tmp_path / "sol.c").write_text("int main() { return nonesuch; }")
    result = cli(*ON_SAMPLE, "--", "sol.c", cwd=tmp_path, env=os.environ | {"CC": ""})
    assert (result.returncode, result.stdout) == (2, "")
    for words in "building with: cc -O2", "sol.c:1:", "nonesuch", "can't compile":
        assert words in result.stderr


@pytest.mark.parametrize("name", ["sol.py", "sol.js"])
def test_a_syntax_error_gives_no_verdict(name, tmp_path):
    check_source(tmp_path / name, "")
    (tmp_path / name).write_text("print(6 4")
    result = cli(*ON_SAMPLE, "--", tmp_path / name)
    assert (result.returncode, result.stdout) == (2, "")
    assert "SyntaxError" in result.stderr


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("sol.c", REDIRECTS.replace("GUARD", "ONLINE_JUDGE")),
        ("sol.cpp", REDIRECTS.replace("GUARD", "ONLINE_JUDGE")),
        (
            "A.java",
            java('if (System.getProperty("ONLINE_JUDGE") != null) System.out.print("6 4");'),
        ),
    ],
)
def test_online_judge_is_defined(name, source, tmp_path):
    (tmp_path / "output.txt").write_text("mine")
    assert check_source(tmp_path / name, source, cwd=tmp_path)["verdict"] == "pass"
    assert (tmp_path / "output.txt").read_text() == "mine"


def test_freopen_with_no_guard_gets_a_hint(tmp_path):
    report = check_source(tmp_path / "sol.c", REDIRECTS, cwd=tmp_path)
    assert report["verdict"] == "malformed output"
    assert "freopen" in report["notes"][0]


@pytest.mark.parametrize(
    ("name", "variables"),
    [
        ("sol.c", {"CC": "cc -DA=6", "CFLAGS": "-UONLINE_JUDGE '-DB=2 + 2'"}),
        ("sol.cpp", {"CXX": "c++ -DA=6", "CXXFLAGS": "-std=c++17 -UONLINE_JUDGE -DB=4"}),
    ],
)
def test_the_users_compiler_and_flags_come_after_ours(name, variables, tmp_path):
    source = """
        #include <stdio.h>
        #ifdef ONLINE_JUDGE
        #error
        #endif
        int main() { int concept = A; printf("%d %d", concept, B); }"""
    assert check_source(tmp_path / name, source, env=os.environ | variables)["verdict"] == "pass"


def test_a_missing_compiler_is_named(tmp_path):
    (tmp_path / "sol.go").write_text(SOURCES["sol.go"])
    result = cli(*ON_SAMPLE, "--", tmp_path / "sol.go", env=os.environ | {"PATH": str(tmp_path)})
    assert result.returncode == 2
    assert "can't start 'go': there is no such file, here or on PATH" in result.stderr


@pytest.mark.parametrize(
    ("held", "verdict"),
    [("new long[50][1 << 17]", "pass"), ("new long[1][1 << 25]", "memory limit")],
)
def test_java_is_charged_for_what_it_holds_and_not_for_garbage(held, verdict, tmp_path):
    body = f"""
        long[][] held = {held}, recent = new long[64][];
        for (int i = 0; i < 200000; i++) recent[i % 64] = new long[1000];
        System.out.println("6 " + (4 + held[0][0] + recent[0][0]));"""
    report = check_source(tmp_path / "Main.java", java(body), "--memory-limit", 128)
    assert report["verdict"] == verdict


@pytest.mark.parametrize(("held", "verdict"), [(50_000, "pass"), (500_000, "memory limit")])
def test_node_is_charged_for_what_it_holds_and_not_for_garbage(held, verdict, tmp_path):
    source = f"""
        const recent = new Array({held});
        for (let i = 0; i < 400000; i++) recent[i % recent.length] = new Array(200).fill(0.5);
        console.log("6 4");"""
    assert check_source(tmp_path / "a.js", source, "--memory-limit", 256)["verdict"] == verdict


@pytest.mark.parametrize(
    ("flags", "source"),
    [
        ("--edition 2015", 'fn main() { let async = 6; println!("{} 4", async); }'),
        ("-C opt-level=1 --cfg six", f"#[cfg(six)] {SOURCES['my-sol.v2.rs']}"),
    ],
)
def test_rustflags_replace_only_what_they_name(flags, source, tmp_path):
    environment = os.environ | {"RUSTFLAGS": flags}
    assert check_source(tmp_path / "sol.rs", source, env=environment)["verdict"] == "pass"


def test_cpp_20_is_asked_for_by_a_name_that_gcc_9_knows(tmp_path):
    gcc_9 = tmp_path / "gcc-9.sh"
    gcc_9.write_text('case "$*" in *++20*) exit 1; esac; exec c++ "$@"')
    source = f"static_assert(__cplusplus > 201703);\n{SOURCES['sol.cpp']}"
    environment = os.environ | {"CXX": f"sh {gcc_9}"}
    assert check_source(tmp_path / "sol.cpp", source, env=environment)["verdict"] == "pass"


def test_a_full_heap_in_a_thread_is_a_memory_limit(tmp_path):
    source = java("new Thread(() -> System.out.println(new long[1 << 25].length)).start();")
    report = check_source(tmp_path / "Main.java", source, "--memory-limit", 128)
    assert report["verdict"] == "memory limit"


@pytest.mark.skipif(not shutil.which("javac"), reason="needs javac")
@pytest.mark.parametrize(("variable", "status"), [("JAVA_TOOL_OPTIONS", 0), ("_JAVA_OPTIONS", 2)])
def test_another_collector_is_overridden_or_gives_no_verdict(variable, status, tmp_path):
    (tmp_path / "Main.java").write_text(java('System.out.println("6 4");'))
    environment = os.environ | {variable: "-XX:+UseG1GC"}
    assert cli(*ON_SAMPLE, "--", tmp_path / "Main.java", env=environment).returncode == status


def test_the_jvms_warnings_stay_out_of_the_answers(tmp_path):
    # It warns if there are no large pages.
    environment = os.environ | {"JAVA_TOOL_OPTIONS": "-XX:+UseLargePages"}
    source = java('System.out.println("6 4");')
    assert check_source(tmp_path / "Main.java", source, env=environment)["verdict"] == "pass"


@pytest.mark.skipif(not shutil.which("javac"), reason="needs javac")
@pytest.mark.parametrize("package", ["", "package app;"])
def test_java_finds_a_second_file(package, tmp_path):
    folder = tmp_path / "app"
    folder.mkdir()
    (folder / "Four.java").write_text(f"{package} class Four {{ static int value = 4; }}")
    source = package + java('System.out.println("6 " + Four.value);')
    assert check_source(folder / "Main.java", source)["verdict"] == "pass"
    assert len(list(folder.iterdir())) == 2


def test_answers_are_not_coloured(tmp_path):
    environment = os.environ | {"FORCE_COLOR": "1"}
    report = check_source(tmp_path / "a.js", "console.log(6, 7)", env=environment)
    assert report["got"] == [6, 7]
    assert subprocess.check_output(report["reproduce"], shell=True, env=environment) == b"6 7\n"


def test_standard_input_is_a_file_that_exists(tmp_path):
    source = "import pathlib; print(6, pathlib.Path('/dev/stdin').resolve().read_text().split()[5])"
    assert check_source(tmp_path / "a.py", source)["verdict"] == "pass"


@pytest.mark.parametrize("mode", [0o644, 0o755])
@pytest.mark.parametrize("name", ["sol.kt", "./sol.kt"])
def test_another_language_has_to_be_built_first(name, mode, tmp_path):
    (tmp_path / name).write_text("fun main() {}")
    (tmp_path / name).chmod(mode)
    assert_refused(cli(*ON_SAMPLE, "--", name, cwd=tmp_path), "build it first")
