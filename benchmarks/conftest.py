"""The --solver option, and the results that pytest-benchmark has no column for."""

import platform
import time
import timeit

import numpy as np
import pytest

import restock
from benchmarks import solvers

EXTRA = pytest.StashKey[dict]()


def pytest_addoption(parser):
    help_text = "also time your own function (wages, reach, delivery) -> cost"
    parser.addoption(
        "--solver", action="append", default=[], metavar="FILE.py:FUNCTION", help=help_text
    )


def pytest_configure(config):
    config.stash[EXTRA] = {"too_large": [], "memory": []}
    for name in config.getoption("solver", []):
        try:
            solvers.load(name)
        except (OSError, ImportError, LookupError, AttributeError, ValueError) as error:
            raise pytest.UsageError(
                f"--solver {name}: expected FILE.py:FUNCTION or MODULE:FUNCTION ({error!r})"
            ) from None


@pytest.hookimpl(trylast=True)  # so that the solvers of one case run back to back
def pytest_generate_tests(metafunc):
    if "solver" in metafunc.fixturenames:
        missing = pytest.mark.skipif(
            not solvers.cpp_compiler(), reason="no C++ compiler for the peers"
        )
        peers = [pytest.param(name, marks=missing) for name in solvers.PEERS]
        metafunc.parametrize(
            "solver", [*restock.METHODS, *peers, *metafunc.config.getoption("solver", [])]
        )


@pytest.fixture
def extra(request):
    return request.config.stash[EXTRA]


@pytest.fixture
def timed(benchmark):
    """Time a function, by default for three rounds or more, and check every answer.

    A `baseline` is timed before each round, so that both meet the same load on the machine.
    """

    def timed(function, expected, rounds=None, baseline=None):
        start, answers, baselines = time.perf_counter(), [], []
        if not rounds:
            answers.append(function())
            rounds = min(200, max(3, round(0.15 / (time.perf_counter() - start))))

        def time_baseline():
            baselines.extend(timeit.repeat(baseline, number=1, repeat=2))
            benchmark.extra_info["baseline"] = min(baselines)

        setup = time_baseline if baseline else None
        benchmark.pedantic(lambda: answers.append(function()), setup=setup, rounds=rounds)
        assert set(answers) == {expected}

    return timed


def pytest_benchmark_update_json(config, output_json):
    versions = {"python": platform.python_version(), "numpy": np.__version__}
    output_json["restock"] = config.stash[EXTRA] | versions | {"compiled": restock.COMPILED}


def pytest_terminal_summary(terminalreporter, config):
    extra = config.stash[EXTRA]
    if extra["too_large"]:
        terminalreporter.section("too large for the method")
        for case in dict.fromkeys(row["case"] for row in extra["too_large"]):
            names = [row["solver"] for row in extra["too_large"] if row["case"] == case]
            terminalreporter.line(f"{case:34}{', '.join(names)}")
    if extra["memory"]:
        terminalreporter.section("peak memory, in bytes a cell")
        for row in extra["memory"]:
            terminalreporter.line(f"{row['case']:34}{row['solver']:20}{row['bytes_a_cell']:10.1f}")
