"""The command line's input files, and writing without destroying anything."""

import sys
from pathlib import Path

from restock._errors import RestockError
from restock._format.read import load
from restock._problem import Problem


def read_problems(file: str, max_cells: int) -> list[Problem]:
    if file != "-":
        return load(file, max_cells=max_cells)
    if sys.stdin is None:
        raise RestockError("standard input is closed; name a file")
    return load(sys.stdin.buffer, max_cells=max_cells)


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
