"""The oracle's subcommands: check, generate and validate."""

import json
import shlex
import signal
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from restock._cli.files import check_target, write_files
from restock._cli.terminal import Terminal
from restock._errors import RestockError
from restock._format.validate import violations
from restock._format.write import dumps
from restock._inputs import families
from restock._judge import check as checking
from restock._judge import report
from restock._judge import tests as inputs
from restock._judge.runners import run_command
from restock._messages.display import escape
from restock._wages import MAX_CELLS


def check(args: Namespace, terminal: Terminal) -> int:
    command = args.command[1:] if args.command[:1] == ["--"] else args.command
    if not command:
        raise RestockError("expected a command to judge: restock check [options] -- COMMAND")
    if args.save:
        check_target(args.save)
    tests = inputs.from_files(args.input) if args.input else inputs.from_suite(args.seed)
    with _exit_on_signals():
        runner = partial(run_command, command)
        result = checking.check(runner, tests, args.time_limit, args.shrink_time)

    again = _reproduce(args, command, result.shrunk, terminal) if result.shrunk else None
    if args.json:
        terminal.write(json.dumps(report.as_json(result) | {"seed": args.seed, "reproduce": again}))
    else:
        ending = f"\n\nTo reproduce:\n    {escape(again)}" if again else ""
        terminal.write(report.describe(result) + ending)
    return 1 if result.shrunk else 0


def _reproduce(
    args: Namespace, command: list[str], trial: checking.Trial, terminal: Terminal
) -> str:
    """Save the failing input if asked to, and return a shell line that runs the command on it."""
    text, run = dumps(trial.problems), shlex.join(command)
    if args.save:
        try:
            write_files({args.save: text.encode()}, args.force)
            return f"{run} < {shlex.quote(str(args.save))}"
        except (RestockError, OSError) as error:
            terminal.say(f"not saved: {error}")  # the verdict still stands
    if report.is_small(trial):
        return f"printf {text!r} | {run}"
    source = ["--input", *map(str, args.input)] if args.input else ["--seed", str(args.seed)]
    options = shlex.join([*source, "--time-limit", f"{args.time_limit:g}", "--save", "failing.in"])
    return f"restock check {options} -- {run}; {run} < failing.in"


@contextmanager
def _exit_on_signals() -> Iterator[None]:
    """Unwind when CI cancels the job, so that the command is killed on the way out."""
    numbers = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
    previous = [signal.signal(number, lambda got, _: sys.exit(128 + got)) for number in numbers]
    try:
        yield
    finally:
        for number, handler in zip(numbers, previous, strict=True):
            signal.signal(number, handler)


def generate(args: Namespace, terminal: Terminal) -> int:
    if args.suite and (args.family or args.size or args.reach):
        raise RestockError("--suite picks its own families, sizes and reaches")
    if args.ans and not args.suite:
        raise RestockError("--ans goes with --suite")
    if args.list:
        for name, family in families.FAMILIES.items():
            terminal.write(f"{name:<16}{family.__doc__}")
    elif args.suite:
        args.suite.mkdir(parents=True, exist_ok=True)
        files = inputs.suite_files(args.seed, ".ans" if args.ans else ".out")
        write_files({args.suite / name: data for name, data in files}, args.force)
    else:
        name, (rows, cols) = args.family or "uniform", args.size or (8, 8)
        if name not in families.FAMILIES:
            raise RestockError(
                f"unknown family {name!r}; choose from {', '.join(families.FAMILIES)}"
            )
        if rows * cols > MAX_CELLS:
            raise RestockError(f"--size is above the limit of {MAX_CELLS:,} cells")
        terminal.write(
            dumps(families.generate(name, (rows, cols), args.reach or 2, args.seed)), end=""
        )
    return 0


def validate(args: Namespace, terminal: Terminal) -> int:
    status = 0
    for file in args.files:
        try:
            data = sys.stdin.buffer.read() if file == "-" else Path(file).read_bytes()
        except OSError as error:
            terminal.say(f"error: {file}: {error.strerror}")
            status = 2
            continue
        found = violations(data)
        lines = [f"{file}, line {line}: {message}" for line, message in found]
        terminal.write("\n".join(map(escape, lines or [f"{file}: valid"])))
        status = max(status, int(bool(found)))
    return status
