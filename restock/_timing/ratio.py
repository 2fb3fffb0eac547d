"""Tell whether one solver takes more than so many times as long as another, on a busy machine.

Other processes only add time, but which call they slow down is chance. The fastest call is no guide
then: a short call may slip between two interruptions that a longer one never escapes. So we time
the solvers in *pairs* of rounds, under much the same load, and the pair with the median ratio
counts.
"""

import random
from typing import NamedTuple

from restock._timing.measurement import Measurement

__tracebackhide__ = True  # as in measurement.py

_LEAST_SECONDS = 0.5  # of all pairs together, so that no one burst of load decides
# Timing goes on until so many more pairs are on one side of the limit than on the other. If load
# puts a quarter of them on the wrong side, that side wins once in 3**10 times.
_CLEAR_LEAD = 10
_ENOUGH_PAIRS = 50  # a ratio at the very limit gives no side a lead


class Pair(NamedTuple):
    """The seconds of one round of each solver."""

    solver: float
    baseline: float

    @property
    def ratio(self) -> float:
        return self.solver / self.baseline


def median_pair(solver: Measurement, baseline: Measurement, at_most: float) -> Pair:
    """Time pairs until it is clear which side of `at_most` they are on, and return the median."""
    turns = [solver, baseline]
    for measurement in turns:
        measurement.warm_up()
        measurement.raise_if_failed()
    rng = random.Random(0)
    pairs: list[Pair] = []
    spent = 0.0
    lead = 0  # of the pairs over the limit
    is_decided = False
    while spent < _LEAST_SECONDS or not is_decided:
        rng.shuffle(turns)  # a fixed order could fall into step with the system's time slices
        for measurement in turns:
            measurement.time_round()
            measurement.raise_if_failed()
        pair = Pair(solver.times[-1], baseline.times[-1])
        pairs.append(pair)
        spent += pair.solver + pair.baseline
        lead += 1 if pair.ratio > at_most else -1
        is_decided = abs(lead) >= _CLEAR_LEAD or len(pairs) >= _ENOUGH_PAIRS
    pairs.sort(key=lambda each: each.ratio)
    return pairs[len(pairs) // 2]
