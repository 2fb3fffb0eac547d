"""After a time limit, find which case is slow when each is run alone."""

import math

from restock._judge.diagnosis.time_budget import TimeBudget
from restock._messages.progress import report
from restock._problem import Problem
from restock._running.verdict import Ask, Input, Verdict


def find_slow_case(problems: Input, ask: Ask, seconds: float) -> tuple[Problem | None, str]:
    """Return the case that is too slow even alone, or None, and a sentence that says so."""

    def name(index: int) -> str:
        height, width = problems[index].shape
        return f"case {index + 1} ({height} x {width}, reach {problems[index].reach})"

    if len(problems) == 1:
        return problems[0], f"It is slow on {name(0)}."
    budget = TimeBudget(seconds)
    largest_first = sorted(range(len(problems)), key=lambda i: -math.prod(problems[i].shape))
    times: dict[int, float] = {}
    for index in largest_first:
        report("timing each case", len(times) / len(problems))
        attempt = ask([problems[index]])
        if attempt.verdict == Verdict.TIME_LIMIT:
            sentence = f"It is slow on {name(index)}, which is over the limit even alone."
            return problems[index], sentence
        times[index] = attempt.cpu
        if budget.share_spent() > 1:
            break
    slowest = max(times, key=times.__getitem__)
    return None, (
        f"Of {len(times)} cases run alone, none is over the limit; the slowest is "
        f"{name(slowest)}, at {times[slowest]:.2f} s."
    )
