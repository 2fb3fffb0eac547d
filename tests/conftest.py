import importlib.util
import itertools
import signal
import sys
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import patch

import pytest
from hypothesis import HealthCheck, settings

import restock

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=HealthCheck
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def no_unraisable_error():
    """With bounds checks on, an index error inside a kernel arrives as an unraisable exception.

    There can be one for every cell, and pytest's own hook would keep them all in memory.
    """
    first = []

    def keep_first(unraisable):
        if not first:
            first.append(f"{unraisable.exc_value!r} in {unraisable.object}")

    with patch.object(sys, "unraisablehook", keep_first):
        yield
    if first:
        pytest.fail(first[0])


@pytest.fixture(scope="session")
def interpreted():
    """Every kernel loaded from its .py file, by module name, whatever has been compiled."""

    class Finder:
        @staticmethod
        def find_spec(name, path, target=None):
            if name in sources:
                return importlib.util.spec_from_file_location(name, sources[name])

    folder = Path(restock.__file__).parent
    sources = {
        ".".join(pxd.relative_to(folder.parent).with_suffix("").parts): pxd.with_suffix(".py")
        for pxd in folder.rglob("*.pxd")
    }
    compiled = {name: importlib.import_module(name) for name in sources}
    with patch.object(sys, "meta_path", [Finder, *sys.meta_path]):
        for name in sources:
            del sys.modules[name]
        modules = {name: importlib.import_module(name) for name in sources}
    for name, module in compiled.items():
        sys.modules[name] = module
        package, _, last = name.rpartition(".")
        setattr(sys.modules[package], last, module)
    return modules


@pytest.fixture
def ctrl_c():
    """In the background SIGINT is ignored, and under nohup SIGHUP; a child would inherit that."""
    numbers = signal.SIGINT, signal.SIGHUP
    previous = {number: signal.signal(number, signal.default_int_handler) for number in numbers}
    yield
    for number, handler in previous.items():
        signal.signal(number, handler)


@pytest.fixture
def taking(monkeypatch):
    """Make right solvers whose calls take these seconds, over and over, on a false clock."""
    clock = SimpleNamespace(now=0, calls=[])
    monkeypatch.setattr("restock._running.functions.stopwatch.perf_counter", lambda: clock.now)

    def taking(*seconds, first=None, name="solve"):
        times = itertools.chain([first] if first else [], itertools.cycle(seconds))

        def solve(*task):
            clock.now += next(times)
            clock.calls.append(name)
            return restock.solve(restock.Problem(*task)).cost

        solve.__name__ = name
        return solve

    taking.calls = clock.calls
    return taking
