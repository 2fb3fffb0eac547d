"""Everything that is timed, as functions (wages, reach, delivery) -> cost."""

import ctypes
import os
import pkgutil
import runpy
import shutil
import subprocess
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path

import numpy as np

import restock

PEERS = {"cpp-segment-tree": "segment_tree", "cpp-dijkstra": "row_dijkstra"}
COMPILER = shutil.which(os.environ.get("CXX", "c++"))


@cache
def load(name: str) -> Callable[[np.ndarray, int, tuple[int, int]], object]:
    """`name` is a method, cost_field, a C++ peer, FILE.py:FUNCTION or MODULE:FUNCTION."""
    if name in restock.METHODS:
        return lambda *task: restock.solve(restock.Problem(*task), name).cost
    if name == "cost_field":
        return lambda *task: restock.cost_field(restock.Problem(*task))[task[2]]
    if name in PEERS:
        peer = getattr(ctypes.CDLL(compiled("-shared", "-fPIC")), PEERS[name])
        peer.restype = ctypes.c_int64
        peer.argtypes = [np.ctypeslib.ndpointer(np.int32, flags="C")] + [ctypes.c_int] * 5
        return lambda wages, reach, delivery: peer(wages, *wages.shape, reach, *delivery)
    where, function = name.rsplit(":", 1)
    return runpy.run_path(where)[function] if where.endswith(".py") else pkgutil.resolve_name(name)


_folder = cache(tempfile.TemporaryDirectory)


@cache
def compiled(*flags: str) -> str:
    source, target = Path(__file__).with_name("peers.cpp"), f"{_folder().name}/peers{len(flags)}"
    subprocess.run([COMPILER, "-O2", "-std=c++17", *flags, source, "-o", target], check=True)
    return target
