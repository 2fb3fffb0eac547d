"""The language table: how a source file is built and run.

In a command, {source} is the user's file, {folder} a temporary folder, and {stack} the KiB of
stack for a run-time system that sets its own. heap.py has the sizes of their heaps. $NAME is that
environment variable, split into words.
"""

import os
import shlex
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from restock._errors import RestockError
from restock._running.programs import machine
from restock._running.programs.heap import heap_sizes
from restock._running.programs.java import java_fields

_DEFAULTS = {"CC": "cc", "CXX": "c++"}
_MOST_OWN_STACK = 256 << 20
_COMPILE_PYTHON = "import py_compile, sys; sys.exit(not py_compile.compile(*sys.argv[1:]))"

_JAVA = (
    "java -DONLINE_JUDGE=true -Xss{stack}k -Xmx{java_max}m -Xms{java_initial}m -Xmn{java_young}m "
    # This collector grows the heap least. JAVA_TOOL_OPTIONS may name another, and two would clash.
    "-XX:+UseSerialGC -XX:-UseG1GC -XX:-UseParallelGC -XX:-UseZGC "
    # The JVM's own warnings would go among the answers. Java 8 has no -Xlog.
    "-XX:+IgnoreUnrecognizedVMOptions -Xlog:disable -Xlog:all=warning:stderr "
    "-XX:+DisplayVMOutputToStderr -XX:-UsePerfData"
)


class Language(NamedTuple):
    name: str
    suffixes: Sequence[str]
    build: Sequence[str] = ()
    run: str = "{folder}/solver"
    checks: Sequence[str] = ()  # make nothing, but must succeed: of the syntax, or of the tool
    more_fields: Callable[[Path], dict[str, str]] | None = None  # from the source


# Code in C, C++ and Java often reads from a file unless ONLINE_JUDGE is defined, as judges do.
LANGUAGES = (
    Language(
        "C",
        [".c"],
        build=["$CC -O2 -DONLINE_JUDGE -o {folder}/solver {source} -lm -pthread $CFLAGS"],
    ),
    Language(
        "C++",
        [".cpp", ".cc", ".cxx", ".c++", ".C"],
        build=[
            # C++20, by the only name that GCC 9 knows.
            "$CXX -O2 -std=gnu++2a -DONLINE_JUDGE -o {folder}/solver {source} -pthread $CXXFLAGS"
        ],
    ),
    Language("Go", [".go"], build=["go build -o {folder}/solver {source}"]),
    Language(
        "Java",
        [".java"],
        build=[
            "cp {source} {folder}/{public}.java",  # a public class needs a file of its name
            "javac -encoding UTF-8 -cp {folder} -sourcepath {sourcepath} -d {folder} "
            "{folder}/{public}.java",
        ],
        run=_JAVA + " -cp {folder} {main}",
        checks=[_JAVA + " -version"],
        more_fields=java_fields,
    ),
    Language(
        "JavaScript",
        [".js", ".mjs", ".cjs"],
        run="node --stack-size={stack} --max-old-space-size={node_old} "
        "--max-semi-space-size={node_semi_space} {source}",
        checks=["node --check {source}"],
    ),
    Language(
        "Python",
        [".py"],
        run="{python} {source}",
        checks=[f"{{python}} -I -S -c '{_COMPILE_PYTHON}' {{source}} {{folder}}/unused.pyc"],
    ),
    Language(
        "Rust",
        [".rs"],
        build=[
            "rustc -C opt-level=3 --edition=2021 --crate-name=solver "
            "-o {folder}/solver {source} $RUSTFLAGS"
        ],
    ),
)


class Commands(NamedTuple):
    """Commands, as lists of words."""

    run: list[str]
    build: Sequence[list[str]] = ()
    checks: Sequence[list[str]] = ()


def language_of(path: Path) -> Language | None:
    return next((language for language in LANGUAGES if path.suffix in language.suffixes), None)


def source_commands(language: Language, name: str, folder: str, memory: int) -> Commands:
    """Fill in a row of the table, for a limit of `memory` bytes."""
    fields: dict[str, object] = {
        "source": f"./{name}" if name.startswith("-") else name,
        "folder": folder,
        "python": sys.executable,
        "stack": _own_stack() // 1024,
        **heap_sizes(memory),
    }
    if language.more_fields:
        fields |= language.more_fields(Path(name))
    return Commands(
        _fill_in(language.run, fields),
        [_fill_in(line, fields) for line in language.build],
        [_fill_in(line, fields) for line in language.checks],
    )


def _own_stack() -> int:
    """Return the bytes of stack for a run-time system that sets its own.

    It is half of the real stack, so that an overflow is the language's own error and not a signal.
    """
    real = machine.stack_limit()
    return min(real // 2, _MOST_OWN_STACK) if real else _MOST_OWN_STACK


def _fill_in(line: str, fields: dict[str, object]) -> list[str]:
    words: list[str] = []
    for word in shlex.split(line):
        if word.startswith("$"):
            theirs = _variable(word[1:])
            words = [ours for ours in words if not _is_given_again(ours, theirs)] + theirs
        else:
            words.append(word.format(**fields))
    return words


def _is_given_again(word: str, later: list[str]) -> bool:
    """Say whether a long option of ours is also among the user's, so that ours must go.

    Of two short options the later counts, but rustc refuses a long one that comes twice.
    """
    option = word.partition("=")[0]
    return option.startswith("--") and any(other.partition("=")[0] == option for other in later)


def _variable(name: str) -> list[str]:
    value = os.environ.get(name, "").strip() or _DEFAULTS.get(name, "")
    try:
        return shlex.split(value)
    except ValueError as error:
        raise RestockError(f"can't split {name}={value!r} into words: {error}") from None
