"""Let several solvers take turns on one case, and make a row of the table for each."""

import random
from collections.abc import Callable

from restock._messages.progress import report
from restock._running.verdict import Verdict
from restock._timing.comparison import OK, TOO_LARGE, Row
from restock._timing.measurement import Measurement, shown_verdict, why_it_failed, why_too_large
from restock._timing.rounds import affordable_rounds, least_rounds

_MOST_ROUNDS = 10  # fewer than `measure` takes, so that a table of small cases comes at once


def take_turns(measurements: list[Measurement], progress: float) -> None:
    """Call each solver in turn, until each has had enough rounds or has failed.

    `progress` is the share of the whole comparison that came before this case.
    """

    def take_a_turn(measurement: Measurement, call: Callable[[], None]) -> None:
        report(f"comparing {measurement}", progress)
        call()
        if measurement.failure:
            measurement.failure.attempt.free_memory()

    for measurement in measurements:
        take_a_turn(measurement, measurement.warm_up)
    rng = random.Random(0)
    while waiting := list(filter(_needs_a_round, measurements)):
        rng.shuffle(waiting)  # a solver is slower after one that has emptied the CPU's caches
        for measurement in waiting:
            take_a_turn(measurement, measurement.time_round)


def row_of(measurement: Measurement) -> Row:
    """Return a finished measurement as one of `Comparison.rows`."""
    workload = measurement.workload
    rows, cols = workload.problem.shape
    return {
        "case": workload.name,
        "solver": measurement.name,
        "rows": rows,
        "cols": cols,
        "reach": workload.problem.reach,
        "cost": measurement.cost,
        "seconds": None if measurement.failure else min(measurement.times),
        "status": status_of(measurement),
    }


def status_of(measurement: Measurement) -> str:
    if not (measurement.failure and (verdict := measurement.failure.attempt.verdict)):
        return OK
    if verdict == Verdict.MEMORY_LIMIT or why_too_large(measurement.failure.attempt):
        return TOO_LARGE
    return shown_verdict(verdict).value


def reason_of(measurement: Measurement) -> str:
    """Return why the solver failed, or "" if it did not."""
    if not measurement.failure:
        return ""
    attempt = measurement.failure.attempt
    reason = why_too_large(attempt) or why_it_failed(measurement.failure)
    lines = attempt.stderr.strip().splitlines()
    if attempt.error is not None or not lines:  # a function's error has been named already
        return reason
    return f"{reason.removesuffix('.')}; its last line on standard error was: {lines[-1]}"


def _needs_a_round(measurement: Measurement) -> bool:
    if measurement.failure:
        return False
    if not measurement.times:
        return True
    fastest = min(measurement.times)
    affordable = min(_MOST_ROUNDS, affordable_rounds(fastest))
    return len(measurement.times) < max(affordable, least_rounds(fastest))
