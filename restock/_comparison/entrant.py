"""The rounds of several solvers on one case, and the rows that they give."""

import random

from restock._comparison.result import OK, TOO_LARGE, Row
from restock._messages.progress import report
from restock._running.costs import Cost
from restock._running.functions.stopwatch import untraced
from restock._running.verdict import Trial, Verdict
from restock._timing.rounds import affordable_rounds, least_rounds
from restock._timing.timed import Timed, shown_verdict, why_it_failed, why_too_large

_MOST_ROUNDS = 10  # fewer than `measure` takes, so that a table of small cases comes at once


class Entrant:
    """One solver on one case. Its first failure ends its rounds."""

    def __init__(self, timed: Timed, limit: float) -> None:
        self.timed = timed
        self.limit = limit
        self.times: list[float] = []
        self.status = OK
        self.reason = ""
        self.cost: Cost | None = None

    def __str__(self) -> str:
        return f"{self.timed.name} on {self.timed.workload.name}"

    def needs_a_round(self) -> bool:
        if self.status != OK:
            return False
        if not self.times:
            return True
        fastest = min(self.times)
        affordable = min(_MOST_ROUNDS, affordable_rounds(fastest))
        return len(self.times) < max(affordable, least_rounds(fastest))

    def call(self) -> float:
        """Make one call, note how it went, and return its seconds."""
        trial = self.timed.call(self.limit)
        attempt = trial.attempt
        self.cost = _cost_found(trial)
        if cause := why_too_large(attempt):
            self.status = TOO_LARGE
            self.reason = cause
        elif attempt.verdict:
            is_too_large = attempt.verdict == Verdict.MEMORY_LIMIT
            self.status = TOO_LARGE if is_too_large else shown_verdict(attempt.verdict).value
            self.reason = _reason(trial)
        attempt.free_memory()
        return attempt.elapsed

    def row(self) -> Row:
        workload = self.timed.workload
        rows, cols = workload.problem.shape
        return {
            "case": workload.name,
            "solver": self.timed.name,
            "rows": rows,
            "cols": cols,
            "reach": workload.problem.reach,
            "cost": self.cost,
            "seconds": min(self.times) if self.status == OK else None,
            "status": self.status,
        }


def take_turns(rivals: list[Entrant], progress: float) -> None:
    """`progress` is the part of the whole comparison that came before this case."""
    for rival in rivals:
        report(f"comparing {rival}", progress)
        rival.call()  # a first call may compile, so its time is dropped
    rng = random.Random(0)
    while waiting := [rival for rival in rivals if rival.needs_a_round()]:
        rng.shuffle(waiting)  # a solver is slower after one that has emptied the CPU's caches
        for rival in waiting:
            report(f"comparing {rival}", progress)
            rival.times.append(untraced(rival.call))


def _cost_found(trial: Trial) -> Cost | None:
    """Right answers are all shown alike, although fractions may have been rounded differently."""
    if not trial.attempt.verdict:
        return trial.expected[0]
    return next(iter(trial.attempt.costs), None)


def _reason(trial: Trial) -> str:
    attempt = trial.attempt
    lines = attempt.stderr.strip().splitlines()
    if attempt.error is not None or not lines:  # a function's error has been named already
        return why_it_failed(trial)
    finding = why_it_failed(trial).removesuffix(".")
    return f"{finding}; its last line on standard error was: {lines[-1]}"
