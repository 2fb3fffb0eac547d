"""The command line's input files, and writing without destroying anything."""

import io
import sys
from argparse import Namespace
from pathlib import Path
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


def check_target(path: Path) -> None:
    """Refuse a path that can't be written, before the work that would fill it."""
    if path.is_dir():
        raise RestockError(f"{path}: expected a file name, found a folder")
    if not path.parent.is_dir():
        raise RestockError(f"{path}: the folder {path.parent} does not exist")


def write_files(contents: dict[Path, bytes], force: bool) -> None:
    """Write all of them, or none if that would replace something different."""
    for path, data in contents.items():
        if not force and path.is_file() and path.read_bytes() not in (b"", data):
            raise RestockError(f"{path} exists and was left alone; pass --force to replace it")
    for path, data in contents.items():
        path.write_bytes(data)
