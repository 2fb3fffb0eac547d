"""Which commands restock makes of what the user named. Nothing is run."""

import errno
import os
import sys
from pathlib import Path

import pytest

from restock import RestockError
from restock._running.programs import machine
from restock._running.programs.command import commands_for, is_data, why_not_started
from restock._running.programs.heap import heap_sizes
from restock._running.programs.java import java_fields

MAIN = "static void main(String[] args) { }"
SCRIPT = "#!/bin/sh\n"


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    """It is the current folder, and its `bin` comes first on PATH."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "bin").mkdir()
    monkeypatch.setenv("PATH", f"bin:{os.defpath}")
    for name in "CC", "CFLAGS", "CXX", "CXXFLAGS", "RUSTFLAGS":
        monkeypatch.delenv(name, raising=False)


def write(name, text="", mode=0o755):
    Path(name).write_text(text)
    Path(name).chmod(mode)


def commands(*words):
    return commands_for(words, "out", 256 << 20)


@pytest.mark.parametrize(
    ("name", "text", "mode", "run"),
    [
        ("a.py", SCRIPT, 0o644, [sys.executable, "a.py"]),
        ("a.py", "print()", 0o755, [sys.executable, "a.py"]),
        ("-a.py", "", 0o644, [sys.executable, "./-a.py"]),
        ("a.py", SCRIPT, 0o755, ["./a.py"]),
        ("bin/a.py", SCRIPT, 0o755, ["bin/a.py"]),
        ("a", SCRIPT, 0o755, ["a"]),
        ("./a", "#!\n/nonesuch", 0o755, ["./a"]),
        ("./a", "\x7fELF nonesuch\r\n", 0o755, ["./a"]),
        ("./a", "#! /bin/sh -e -u\r\necho", 0o755, ["/bin/sh", "-e -u", "./a"]),
        ("./a", "#!/bin/sh nonesuch\n", 0o755, ["./a"]),
        ("./a", "#!/usr/bin/env\n", 0o755, ["./a"]),
        ("./a", "#!/usr/bin/env -i sh\n", 0o755, ["./a"]),
        ("./a", "#!/usr/bin/env -S A=1 sh\n", 0o755, ["./a"]),
    ],
)
def test_how_a_file_is_run(name, text, mode, run):
    write(name, text, mode)
    assert commands(name, "argument").run == [*run, "argument"]


def test_a_program_on_the_path_is_spelt_out_only_if_it_has_a_namesake_here():
    write("bin/a.py", SCRIPT)
    write("bin/a", SCRIPT)
    assert (commands("a.py").run, commands("a").run) == (["a.py"], ["a"])
    write("a", SCRIPT)
    assert commands("a").run == ["bin/a"]


def test_one_word_is_split_unless_it_names_a_program():
    assert commands("a 'b c'").run == ["a", "b c"]
    assert commands("a b", "c").run == ["a b", "c"]
    write("bin/a b", SCRIPT)
    write("c d.py", mode=0o644)
    assert commands("a b").run == ["a b"]
    assert commands("c d.py").run == [sys.executable, "c d.py"]


@pytest.mark.parametrize(
    "words",
    [
        ["python3"],
        ["python3", "there.py"],
        ["python3", "a_package"],
        ["node", "--require=missing.js"],
        ["make", "missing.c"],
    ],
)
def test_only_an_interpreters_script_has_to_exist(words):
    write("there.py")
    assert commands(*words).run == words


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ([" "], "empty"),
        (["''"], "empty"),
        (["", "a.py"], "empty"),
        ([""], "empty"),
        (["a 'b"], "can't split"),
        (["a | b"], "no shell"),
        (["/usr/bin/pypy3.10", "missing.py"], "'missing.py': there is no such file"),
    ],
)
def test_a_command_that_makes_no_sense(words, message):
    with pytest.raises(RestockError, match=message):
        commands(*words)


@pytest.mark.parametrize(
    "line", ["/no/nonesuch", "/usr/bin/env nonesuch", "/usr/bin/env -S nonesuch -u"]
)
@pytest.mark.parametrize("name", ["./sol", "sol.py"])
def test_a_missing_interpreter_is_named(name, line):
    write(name, f"#!{line}\nprint(6, 4)")
    with pytest.raises(RestockError, match=r"#! line needs '(/no/)?nonesuch'"):
        commands(name)


@pytest.mark.parametrize(
    ("name", "error", "cause"),
    [
        ("bin", errno.EACCES, "it is a folder"),
        ("missing", errno.ENOENT, "here or on PATH"),
        ("missing", errno.EACCES, os.strerror(errno.EACCES)),
        ("./missing", errno.ENOENT, os.strerror(errno.ENOENT)),
        ("./text", errno.ENOEXEC, "name its interpreter before it"),
        ("./plain", errno.EACCES, "see chmod +x"),
        ("program", errno.ENOENT, "write ./program"),
        ("./program", errno.ENOENT, "built for another system?"),
        ("./program", errno.ENOEXEC, os.strerror(errno.ENOEXEC)),
    ],
)
def test_why_a_program_did_not_start(name, error, cause):
    write("text", "words")
    write("plain", SCRIPT, 0o644)
    write("program", "\x7fELF")
    assert why_not_started(name, error).endswith(cause)


def test_an_input_is_told_from_a_command():
    write("a.in", "1")
    write("a.c", mode=0o644)
    write("program", SCRIPT)
    names = "a.in", "-", os.devnull, "a.c", "program", "bin", "missing"
    assert list(filter(is_data, names)) == ["a.in", "-", os.devnull]


def test_the_users_flags_come_last_and_replace_only_a_long_option_of_that_name(monkeypatch):
    write("a.rs", mode=0o644)
    [ours] = commands("a.rs").build
    monkeypatch.setenv("RUSTFLAGS", "-C 'a b' --edition 2024")
    ours.remove("--edition=2021")
    assert commands("a.rs").build == [[*ours, "-C", "a b", "--edition", "2024"]]
    monkeypatch.setenv("RUSTFLAGS", "'")
    with pytest.raises(RestockError, match="can't split RUSTFLAGS"):
        commands("a.rs")


@pytest.mark.parametrize(("value", "start"), [(" ", ["cc", "-O2"]), ("a b", ["a", "b"])])
def test_the_compiler_is_the_users_or_the_systems(value, start, monkeypatch):
    write("a.c", mode=0o644)
    monkeypatch.setenv("CC", value)
    assert commands("a.c").build[0][:2] == start


@pytest.mark.parametrize(("real_mb", "own_mb"), [(8, 4), (1024, 256), (0, 256)])
def test_java_gets_half_of_the_stack_up_to_256_mb(real_mb, own_mb, monkeypatch):
    write("a.java", mode=0o644)
    monkeypatch.setattr(machine, "stack_limit", lambda: real_mb << 20)
    assert f"-Xss{1024 * own_mb}k" in commands("a.java").run


@pytest.mark.parametrize(
    ("source", "file", "main"),
    [
        ("", "Main", "Main"),
        ("public class A { }", "A", "A"),
        (f"{MAIN} class A {{ }}", "Main", "Main"),
        (f"public class A {{ }} class B {{ {MAIN} }}", "A", "B"),
        (f"class A {{ public class B {{ {MAIN} }} }}", "A", "A$B"),
        (f"class A {{ void f() {{ class B {{ {MAIN} }} }} void main() {{ }} }}", "A", "A"),
        (f"class Main {{ {MAIN} }} public final class B {{ {MAIN} }}", "B", "B"),
        (f"class A {{ {MAIN} }} class Main {{ {MAIN} }} class C {{ }}", "Main", "Main"),
        (f"class A {{ class B {{ {MAIN} }} {MAIN} }}", "A", "A"),
        (
            f"class Main {{ void main() {{ }} }} class B {{ {MAIN} void main(int a) {{ }} }}",
            "B",
            "B",
        ),
        (
            f"""package a.b; /* public class No */ enum A {{ ; char c = '}}'; {MAIN} }}""",
            "A",
            "a.b.A",
        ),
    ],
)
def test_javas_file_name_and_main_class(source, file, main):
    write("sol.java", source)
    fields = java_fields(Path("sol.java"))
    assert (fields["public"], fields["main"]) == (file, main)


def test_java_looks_for_other_files_beside_the_source_and_above_its_package():
    write("bin/A.java", "package bin;")
    assert java_fields(Path("bin/A.java"))["sourcepath"] == "bin:bin/.."


@pytest.mark.parametrize("limit", [128, 256, 4096])
def test_a_heap_fits_the_limit_and_little_of_it_is_for_garbage(limit):
    sizes = heap_sizes(limit << 20)
    assert sizes["java_young"] < sizes["java_initial"] < sizes["java_max"] == limit
    assert sizes["java_young"] <= limit / 8
    node_itself = 48
    assert limit / 2 < sizes["node_old"] + 3 * sizes["node_semi_space"] <= limit - node_itself
    assert 4 <= sizes["node_semi_space"] <= 16


def test_a_tiny_limit_leaves_a_heap_that_can_start():
    sizes = heap_sizes(10 << 20)
    assert (sizes["java_max"], sizes["node_old"], sizes["node_semi_space"]) == (16, 16, 1)
