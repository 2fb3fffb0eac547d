"""Everything that is timed, as functions (wages, reach, delivery) -> cost."""

import ctypes
import importlib
import os
import runpy
import shutil
import subprocess
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path

import numpy as np

import restock
from restock._methods import MODULES

Solver = Callable[[np.ndarray, int, tuple[int, int]], object]

PEERS = {"cpp-segment-tree": "segment_tree", "cpp-dijkstra": "row_dijkstra"}


def cpp_compiler() -> str | None:
    return shutil.which(os.environ.get("CXX", "c++"))


def builds_graph(name: str) -> bool:
    return name in MODULES and hasattr(importlib.import_module(MODULES[name]), "MAX_MOVES")


@cache
def load(name: str) -> Solver:
    """`name` is a method, a C++ peer, FILE.py:FUNCTION or MODULE:FUNCTION."""
    if name in restock.METHODS:
        return lambda *case: restock.solve(restock.Problem(*case), name).cost
    if name in PEERS:
        peer = getattr(_peer_library(), PEERS[name])
        peer.restype = ctypes.c_int64
        peer.argtypes = [np.ctypeslib.ndpointer(np.int32, flags="C")] + [ctypes.c_int] * 5
        return lambda wages, reach, delivery: peer(wages, *wages.shape, reach, *delivery)
    where, _, function = name.rpartition(":")
    if where.endswith(".py"):
        return runpy.run_path(where)[function]
    return getattr(importlib.import_module(where), function)


@cache
def _peer_library() -> ctypes.CDLL:
    with tempfile.TemporaryDirectory() as folder:
        source, library = Path(__file__).with_name("peers.cpp"), f"{folder}/peers.so"
        flags = ["-O2", "-std=c++17", "-shared", "-fPIC"]
        subprocess.run([cpp_compiler(), *flags, source, "-o", library], check=True)
        return ctypes.CDLL(library)
