"""The subcommand that holds files to the contest's format and limits: validate."""

from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from restock._cli.files import read_stdin
from restock._cli.terminal import Terminal
from restock._contest.validate import violations
from restock._format.read import loads
from restock._judge.selection import input_files
from restock._messages.display import escape
from restock._running.programs.answers import read_answers
from restock._running.verdict import judge

_ANSWER_SUFFIXES = ".ans", ".out"


def validate(args: Namespace, terminal: Terminal) -> int:
    status = 0
    files: list[str] = []
    for name in args.files:
        files += map(str, input_files(Path(name))) if Path(name).is_dir() else [name]
    for file in files:
        try:
            faults = _faults(file, terminal)
        except OSError as error:
            terminal.say(f"error: {error.filename or file}: {error.strerror}")
            status = 2
            continue
        terminal.write("\n".join(map(escape, faults or [f"{file}: valid"])))
        if faults:
            status = max(status, 1)
    return status


def _faults(file: str, terminal: Terminal) -> list[str]:
    data = read_stdin(terminal).read() if file == "-" else Path(file).read_bytes()
    faults = [f"{file}, line {line}: {message}" for line, message in violations(data)]
    if faults or not file.endswith(".in"):
        return faults
    beside = (Path(file.removesuffix(".in") + suffix) for suffix in _ANSWER_SUFFIXES)
    return [fault for path in beside if path.is_file() for fault in _wrong_answers(data, path)]


def _wrong_answers(data: bytes, answers: Path) -> Iterator[str]:
    problems = loads(data)
    attempt = read_answers(answers.read_bytes(), len(problems))
    if attempt.verdict:
        yield f"{answers}: {attempt.detail}"
    trial = judge(problems, attempt)
    for index in trial.wrong_cases:
        costs = f"the least cost is {trial.expected[index]}, found {attempt.costs[index]}"
        yield f"{answers}, case {index + 1}: {costs}"
