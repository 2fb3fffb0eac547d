"""Tell whether one solver takes more than so many times as long as another, on a busy machine.

Other processes only add time, but to which call is chance. The quickest round is no guide then: a
short call may slip between two interruptions that a longer one never escapes. So each round times
both solvers, under much the same load, and the round with the median ratio counts.
"""

import random
from typing import NamedTuple

from restock._running.functions.stopwatch import untraced
from restock._timing.timed import Timed

__tracebackhide__ = True  # as in timed.py

_LEAST_SECONDS = 0.5  # of all rounds together, so that no one burst of load decides
# Rounds go on until so many more are on one side of the limit than on the other. If load puts a
# quarter of them on the wrong side, that side wins once in 3**10 times.
_CLEAR_LEAD = 10
_ENOUGH_ROUNDS = 50  # a ratio at the very limit gives no side a lead


class Round(NamedTuple):
    solver: float  # seconds
    baseline: float

    @property
    def ratio(self) -> float:
        return self.solver / self.baseline


def median_round(solver: Timed, baseline: Timed, at_most: float) -> Round:
    turns = [solver, baseline]
    for timed in turns:
        timed.time_round()  # a first call may compile
    rng = random.Random(0)
    rounds: list[Round] = []
    spent = 0.0
    lead = 0  # of the rounds over the limit
    is_decided = False
    while spent < _LEAST_SECONDS or not is_decided:
        rng.shuffle(turns)  # a fixed order could fall into step with the system's time slices
        seconds = {timed: untraced(timed.time_round) for timed in turns}
        rounds.append(Round(seconds[solver], seconds[baseline]))
        spent += sum(seconds.values())
        lead += 1 if rounds[-1].ratio > at_most else -1
        is_decided = abs(lead) >= _CLEAR_LEAD or len(rounds) >= _ENOUGH_ROUNDS
    rounds.sort(key=lambda each: each.ratio)
    return rounds[len(rounds) // 2]
