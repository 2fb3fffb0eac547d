"""A shell line that fails as a check did: the one input, in a file, and the same limits."""

import os
import shlex
import shutil
import sys
from argparse import Namespace
from collections.abc import Sequence

from restock._format.write import dumps
from restock._judge.check import Failure
from restock._judge.summary import is_small
from restock._running.programs.command import commands_for
from restock._running.programs.machine import stack_limit
from restock._running.programs.pool import COLOUR_VARIABLES
from restock._running.programs.runner import memory_limit
from restock._running.verdict import LIMITS, Verdict

_FOLDER = "\0"  # stands for the line's temporary folder until the words are quoted


def reproduce(args: Namespace, failure: Failure, saved: bool) -> str:
    line = _Line()
    trial = failure.shrunk
    if trial.attempt.verdict in LIMITS:
        # Only the checker holds a program to these, and such an input is never shrunk.
        line.run(_check_again(args, failure, "--shrink-time", "0"))
        return str(line)

    file = str(args.save) if saved else f"{_FOLDER}/in"
    if not saved and is_small(trial):
        line.add(f"printf {_printf_format(dumps(trial.problems))} > {line.quote(file)}")
    elif not saved:
        shrinking = "--shrink-time", f"{args.shrink_time:g}"
        line.run(_check_again(args, failure, *shrinking, "--save", file))
    commands = commands_for(args.command, _FOLDER, memory_limit(args.memory_limit))
    for step in commands.build:
        line.run(step)
    for name in COLOUR_VARIABLES:
        if name in os.environ:
            line.add(f"unset {name}")
    if trial.attempt.verdict == Verdict.CRASH:
        line.add("ulimit -c 0")
    line.add(f"ulimit -s {stack_limit() // 1024 or 'unlimited'}")
    line.run(commands.run, stdin=file)
    return str(line)


def _check_again(args: Namespace, failure: Failure, *options: str) -> list[str]:
    """Return the words of a call that checks the input that failed, and no other."""
    is_on_path = shutil.which("restock") == sys.argv[0]
    words = ["restock", "check"] if is_on_path else [sys.executable, "-m", "restock", "check"]
    test = failure.test
    if test.seed is None:
        words += ["--input", test.name]
    else:
        words += ["--seed", str(test.seed), "--only", test.name]
    limits = {
        "--max-cells": args.max_cells,
        "--max-moves": args.max_moves,
        "--time-limit": args.time_limit,
        "--memory-limit": args.memory_limit,
    }
    for flag, limit in limits.items():
        if limit:
            words += [flag, str(limit)]
    return [*words, *options, "--", *args.command]


class _Line:
    """Steps for any POSIX shell, on one line of printable text."""

    def __init__(self) -> None:
        self._variables: dict[str, str] = {}  # by name, the command whose output it holds
        self._steps: list[str] = []

    def __str__(self) -> str:
        steps = [f"{name}=$({command})" for name, command in self._variables.items()] + self._steps
        # The brackets keep variables and limits out of the user's own shell.
        return f"({'; '.join(steps)})" if len(steps) > 1 else steps[0]

    def add(self, step: str) -> None:
        self._steps.append(step)

    def run(self, words: Sequence[str], stdin: str | None = None) -> None:
        command = " ".join(map(self.quote, words))
        self.add(f"{command} < {self.quote(stdin)}" if stdin else command)

    def quote(self, word: str) -> str:
        if word.startswith(_FOLDER):
            self._variables["d"] = "mktemp -d"
            rest = word.removeprefix(_FOLDER)
            return f'"$d"{self.quote(rest)}' if rest else '"$d"'
        if word.isprintable():
            return shlex.quote(word)
        # $(...) drops newlines at the end, so a full stop guards them and is taken off again.
        name = f"word{len(self._variables)}"
        self._variables[name] = f"printf {_printf_format(word + '.')}"
        return f'"${{{name}%.}}"'


def _printf_format(text: str) -> str:
    """Return the quoted argument from which `printf` prints `text`."""
    parts: list[str] = []
    for byte in os.fsencode(text):
        char = chr(byte)
        # A dash at the start would be taken for an option.
        is_plain = char.isascii() and char.isprintable() and char not in "\\'-"
        if char == "\n":
            parts.append(r"\n")
        elif char == "%":
            parts.append("%%")
        elif is_plain:
            parts.append(char)
        else:
            parts.append(rf"\{byte:03o}")
    return f"'{''.join(parts)}'"
