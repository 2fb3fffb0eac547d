"""Correct solvers, with mistakes that can be switched on one at a time."""

import re
import shutil
import subprocess
from collections import namedtuple
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

SOURCES = sorted(Path(__file__).parent.glob("*.c*"))
Mistake = namedtuple("Mistake", "source size blame")  # flawed.c explains the last two
MISTAKES = {
    name: Mistake(source, size, blame)
    for source in SOURCES
    for size, name, blame in re.findall(r'(SMALL|LARGE)\("(.+?)", (\w+)', source.read_text())
}

needs_compiler = pytest.mark.skipif(not shutil.which("c++"), reason="needs a C++ compiler")


def command(mistake, source=None):
    return [str(Path(_built(source or MISTAKES[mistake].source).name, "solver")), mistake]


@cache
def _built(source):
    """The folder is removed when Python exits."""
    folder = TemporaryDirectory()
    compiler = ["cc"] if source.suffix == ".c" else ["c++", "-std=c++17"]
    subprocess.run([*compiler, "-O2", source, "-o", f"{folder.name}/solver", "-lm"], check=True)
    return folder
