"""Choose the number of rounds, from the options that the user gave pytest-benchmark.

A solver may spoil its array, so each round is one call on a new one. That takes the plugin's
pedantic mode, which looks at none of these options itself.
"""

import math
import os
import shlex
import warnings
from typing import Any

import pytest

from restock._errors import RestockWarning
from restock._messages.warning import level_of_the_user
from restock._timing.rounds import affordable_rounds, least_rounds

# The plugin's defaults would take minutes over the standard cases, so we have our own.
_MOST_ROUNDS = 200

_PLUGIN_DEFAULTS = {
    "min_rounds": 5,
    "max_time": 1.0,
    "min_time": 0.000005,
    "calibration_precision": 10,
    "precision": None,
    "warmup": False,
    "warmup_iterations": 100_000,
}
# These group calls into rounds, or stop the rounds early. The pedantic mode can do neither.
_NOT_APPLICABLE = ("min_time", "calibration_precision", "precision")


def plan_rounds(test: pytest.Item | None, seconds_a_round: float) -> tuple[int, int]:
    """Return how many rounds to time, and how many to run before those to warm up."""
    given = _given_options(test) if test else {}
    for option in _NOT_APPLICABLE:
        if option in given:
            warnings.warn(
                f"the benchmark option {option} has no effect on restock.benchmark.measure, "
                "which times a fixed number of single calls; use min_rounds or max_time",
                RestockWarning,
                stacklevel=level_of_the_user(),
            )

    if "max_time" in given:
        affordable = math.ceil(float(given["max_time"]) / seconds_a_round)
        least = 1
    else:
        affordable = min(_MOST_ROUNDS, affordable_rounds(seconds_a_round))
        least = least_rounds(seconds_a_round)
    rounds = max(affordable, given.get("min_rounds", least))

    if not given.get("warmup"):
        return rounds, 0
    return rounds, min(rounds, given.get("warmup_iterations", rounds))


def _given_options(test: pytest.Item) -> dict[str, Any]:
    """Return the options that were set by a flag or by the test's marker, which comes first."""
    config = test.config
    words = [
        *config.getini("addopts"),
        *shlex.split(os.environ.get("PYTEST_ADDOPTS", "")),
        *map(str, config.invocation_params.args),
    ]
    flags = {word.partition("=")[0] for word in words}
    given = {}
    for option, default in _PLUGIN_DEFAULTS.items():
        value = config.getoption(f"benchmark_{option}", default)
        if isinstance(value, str):  # the plugin keeps seconds as text
            value = float(value)
        # A flag that repeats the default shows only in the words. One set by a conftest.py or an
        # @file shows only in the value.
        if value != default or f"--benchmark-{option.replace('_', '-')}" in flags:
            given[option] = value
    marker = test.get_closest_marker("benchmark")
    if marker:
        given.update(marker.kwargs)
    return given
