"""Every subcommand and option."""

import argparse
import re
import sys
import warnings
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NoReturn

import restock
from restock._errors import RestockError, RestockWarning
from restock._judge.defaults import DEFAULT_SHRINK_TIME, DEFAULT_TIME_LIMIT
from restock._wages import MAX_CELLS


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        self.options: set[str] = set()
        super().__init__(**settings)

    def add_argument(self, *names: str, **settings: Any) -> argparse.Action:
        self.options.update(name for name in names if name.startswith("--"))
        return super().add_argument(*names, **settings)

    def error(self, message: str) -> NoReturn:
        raise RestockError(f"{message}; see `{self.prog} --help`")


_CHECK_NOTES = """
The command runs once for each input, with no shell. The input is a file on its standard input,
and it prints one integer for each case. A source file in C, C++, Go, Java, JavaScript, Python or
Rust is built and run for you. The exit status is 0 for a pass, 1 for a failure, and 2 for a wrong
call or no verdict.
"""


def parse(argv: Sequence[str] | None) -> argparse.Namespace:
    kernel = "compiled" if restock.COMPILED else "interpreted"
    parser = _Parser(prog="restock", description="Solve RESTOCK, and judge solvers of it.")
    parser.add_argument(
        "--version", action="version", version=f"restock {restock.__version__} ({kernel})"
    )
    commands = parser.add_subparsers(dest="name", metavar="COMMAND", required=True)

    def add(name: str, module: str, about: str, example: str, notes: str = "") -> _Parser:
        """Add a subcommand. `module` lies beside this one, and has a function of that name."""
        sub = commands.add_parser(
            name,
            help=about,
            description=f"{about.capitalize()}. {notes}",
            epilog=f"example: restock {name} {example}",
            allow_abbrev=False,  # a later option could make one ambiguous, and break a script
        )
        sub.set_defaults(module=module)
        return sub

    _solve(add("solve", "solving", "print the least cost of each case", "--route cases.in"))
    _compare(add("compare", "comparing", "compare every method's answer and time", "a.in -- ./sol"))
    _plot(add("plot", "drawing", "draw a case and its route", "cases.in -o route.png"))
    _chart(add("chart", "drawing", "chart a saved benchmark run", "run.json -o times.png"))
    _check(add("check", "judging", "judge a solver", "--time-limit 2 -- sol.cpp", _CHECK_NOTES))
    _generate(add("generate", "generating", "print an input, or write the suite", "--size 20x30"))
    _validate(add("validate", "validating", "hold files to the contest's rules", "a.in data/"))

    words = list(sys.argv[1:] if argv is None else argv) or ["--help"]
    if words[0] == "compare":
        return _parse_compare(parser, words)
    args = parser.parse_args(words)
    if args.name == "check":
        args.command = _command(args.command, commands.choices["check"].options)
    return args


def _parse_compare(parser: argparse.ArgumentParser, words: list[str]) -> argparse.Namespace:
    from restock._running.programs.command import is_data

    cut = words.index("--") if "--" in words else len(words)
    args = parser.parse_args(words[:cut])
    args.command = words[cut + 1 :]
    # As for any other subcommand, `-- FILE` protects a name that starts with a dash.
    if args.file == "-" and len(args.command) == 1 and is_data(args.command[0]):
        args.file = args.command.pop()
    return args


def _command(words: list[str], ours: set[str]) -> list[str]:
    """Return the user's command, and warn if one of our options seems to be among its words.

    Without `--`, such an option is probably misplaced.
    """
    if words[:1] == ["--"]:
        return words[1:]
    if option := next((word for word in words if word.partition("=")[0] in ours), None):
        warnings.warn(
            f"{option} follows the command, so it goes to the command; to give it to restock, "
            "write: restock check [options] -- COMMAND",
            RestockWarning,
            stacklevel=1,
        )
    return words


def _solve(sub: argparse.ArgumentParser) -> None:
    _input_and_max_moves(sub)
    sub.add_argument(
        "--method",
        choices=restock.METHODS,
        default="fast",
        metavar="NAME",
        help=f"one of {', '.join(restock.METHODS)} (default: fast)",
    )
    sub.add_argument("--route", action="store_true", help="print a route under each cost")
    sub.add_argument("--json", action="store_true", help="print costs and routes as JSON")


def _compare(sub: argparse.ArgumentParser) -> None:
    sub.usage = "restock compare [options] [FILE] [-- COMMAND [ARG...]]"
    _input_and_max_moves(sub)
    _time_limit(sub, "the command's CPU time for each run")
    sub.add_argument("--json", action="store_true", help="print the rows as JSON")


def _input_and_max_moves(sub: argparse.ArgumentParser) -> None:
    _input(sub)
    sub.add_argument(
        "--max-moves", type=_positive, metavar="N", help="largest graph for naive and networkx"
    )


def _plot(sub: argparse.ArgumentParser) -> None:
    _input(sub)
    sub.add_argument("-o", "--output", type=Path, required=True, help="a .png, .svg or .pdf file")
    sub.add_argument(
        "--case", type=_positive, metavar="K", help="which case, from 1 (default: the first)"
    )
    sub.add_argument("--show", choices=("wages", "costs"), default="wages", help="default: wages")
    _force(sub)


def _chart(sub: argparse.ArgumentParser) -> None:
    sub.add_argument(
        "run", type=Path, metavar="RUN.json", help="from `pytest --benchmark-json=RUN.json`"
    )
    sub.add_argument("-o", "--output", type=Path, required=True, help="a .png, .svg or .pdf file")
    _force(sub)


def _check(sub: argparse.ArgumentParser) -> None:
    sub.usage = "restock check [options] -- COMMAND [ARG...]"
    sub.add_argument(
        "command", nargs=argparse.REMAINDER, help="a program and its arguments, or a source file"
    )
    _seed(sub)
    _time_limit(sub, "the command's CPU time for each input")
    sub.add_argument(
        "--memory-limit",
        type=_positive,
        metavar="MB",
        help="resident memory (default: half of the machine's, or the container's)",
    )
    sub.add_argument("--jobs", type=_positive, default=1, metavar="N", help="inputs run at once")
    sub.add_argument("--keep-going", action="store_true", help="run every input, and list failures")
    sub.add_argument("--max-cells", type=_positive, metavar="N", help="leave out larger cases")
    sub.add_argument(
        "--max-moves", type=_positive, metavar="N", help="leave out cases with more moves"
    )
    sub.add_argument(
        "--duration",
        type=_seconds(allow_zero=False),
        default=0,
        metavar="SECONDS",
        help="after the whole suite, go on with new seeds until so much time is used",
    )
    sub.add_argument(
        "--shrink-time",
        type=_seconds(allow_zero=True),
        default=DEFAULT_SHRINK_TIME,
        metavar="SECONDS",
        help="0 turns shrinking and the search for the cause off (default: %(default)g)",
    )
    sub.add_argument(
        "--input",
        type=Path,
        nargs="+",
        action="extend",
        metavar="PATH",
        help="your own files, or folders of *.in, in place of the suite",
    )
    sub.add_argument("--only", metavar="NAME", help="run just this part or input of the suite")
    sub.add_argument("--save", type=Path, metavar="FILE", help="write the shrunk input here")
    sub.add_argument("--json", action="store_true", help="print the result as JSON")
    _force(sub)


def _generate(sub: argparse.ArgumentParser) -> None:
    sub.add_argument("--family", help="see --list (default: uniform)")
    sub.add_argument("--size", type=_size, metavar="NxM", help="or N for a square (default: 8x8)")
    sub.add_argument("--reach", type=_positive, metavar="D", help="default: 2")
    _seed(sub)
    sub.add_argument("--list", action="store_true", help="say what each family is for")
    sub.add_argument(
        "--suite", type=Path, metavar="DIR", help="write the suite as NAME.in and NAME.out"
    )
    sub.add_argument("--ans", action="store_true", help="with --suite: NAME.ans, as Kattis has it")
    _force(sub)


def _validate(sub: argparse.ArgumentParser) -> None:
    sub.add_argument(
        "files", nargs="+", metavar="PATH", help="a file, a folder of *.in, or - for standard input"
    )


def _input(sub: argparse.ArgumentParser) -> None:
    sub.add_argument("file", nargs="?", default="-", metavar="FILE", help="default: standard input")
    sub.add_argument(
        "--reach", type=_positive, metavar="D", help="FILE holds wages alone: CSV, TSV or .npy"
    )
    sub.add_argument(
        "--delivery", type=_cell, metavar="R,C", help="with --reach (default: the far corner)"
    )
    sub.add_argument(
        "--max-cells",
        type=_positive,
        default=MAX_CELLS,
        metavar="N",
        help=f"largest grid to accept (default: {MAX_CELLS:,})",
    )


def _time_limit(sub: argparse.ArgumentParser, meaning: str) -> None:
    sub.add_argument(
        "--time-limit",
        type=_seconds(allow_zero=False),
        default=DEFAULT_TIME_LIMIT,
        metavar="SECONDS",
        help=f"{meaning}, or inf (default: {DEFAULT_TIME_LIMIT:g})",
    )


def _seed(sub: argparse.ArgumentParser) -> None:
    sub.add_argument("--seed", type=int, default=0, help="default: 0")


def _force(sub: argparse.ArgumentParser) -> None:
    sub.add_argument("--force", action="store_true", help="replace existing files")


def _positive(text: str) -> int:
    digits = text.replace("_", "")
    if not (digits.isdecimal() and int(digits) > 0):
        raise argparse.ArgumentTypeError(f"expected a whole number from 1 up, found {text!r}")
    return int(digits)


def _size(text: str) -> tuple[int, int]:
    sides = text.lower().split("x")
    if len(sides) > 2 or not all(side.isdecimal() and int(side) for side in sides):
        raise argparse.ArgumentTypeError(f"expected a size such as 5x6, found {text!r}")
    return int(sides[0]), int(sides[-1])


def _cell(text: str) -> tuple[int, int]:
    if not (found := re.fullmatch(r"\(? *(\d+) *, *(\d+) *\)?", text)):
        raise argparse.ArgumentTypeError(f"expected a row and a column such as 4,3, found {text!r}")
    return int(found[1]), int(found[2])


def _seconds(allow_zero: bool) -> Callable[[str], float]:
    def seconds(text: str) -> float:
        value = float(text)
        if not (value > 0 or (allow_zero and value == 0)):
            raise ValueError(text)
        return value

    return seconds
