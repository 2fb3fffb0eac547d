"""The command line's input files."""

import io
import sys
from argparse import Namespace
from typing import IO

from restock._cli.terminal import Terminal
from restock._errors import RestockError
from restock._format.read import load
from restock._problem import Problem


def read_problems(args: Namespace, terminal: Terminal) -> list[Problem]:
    if args.delivery and not args.reach:
        raise RestockError("--delivery goes with --reach, for a file that holds wages alone")
    file = read_stdin(terminal) if args.file == "-" else args.file
    return load(file, reach=args.reach, delivery=args.delivery, max_cells=args.max_cells)


def read_stdin(terminal: Terminal) -> IO[bytes]:
    if sys.stdin is None:
        raise RestockError("standard input is closed; name a file")
    if not sys.stdin.isatty():
        return sys.stdin.buffer
    terminal.say("type the input, and end it with Ctrl-D; or name a file")
    typed = io.BytesIO(sys.stdin.buffer.read())  # a second read would wait for a second Ctrl-D
    typed.name = sys.stdin.name
    return typed
