"""Ask a failing solution further questions, and say only what its answers establish."""

import time
from collections.abc import Sequence
from contextlib import suppress
from typing import Literal, NamedTuple

from restock._judge.probes import OutOfTime, Prober, find_illegal, find_missed
from restock._judge.verdict import Ask, Trial, Verdict
from restock._messages.progress import report
from restock._problem import Cell

_SECONDS = 15.0


class Move(NamedTuple):
    kind: Literal["missed", "illegal"]
    case: int  # from 1
    start: Cell
    end: Cell


def explain(trial: Trial, ask: Ask) -> tuple[Move | None, list[str]]:
    """For a wrong answer: the move to blame if there is one, and sentences for the report."""
    index = trial.wrong_cases[0]
    problem, got = trial.problems[index], trial.attempt.answers[index]
    too_high = got > trial.expected[index]
    notes = [f"Its answer to case {index + 1} is too {'high' if too_high else 'low'}."]
    # A slow program on a large case needs as many runs as a quick one.
    prober = Prober(problem, ask, _SECONDS + min(3 * _SECONDS, 60 * trial.attempt.elapsed))
    with suppress(OutOfTime):
        again = prober.answer(problem.wages, problem.delivery)
        if again != got:
            outcome = "right" if again == trial.expected[index] else "different"
            how = "this case is run alone" if len(trial.problems) > 1 else "it is run again"
            return None, [*notes, f"It is {outcome} when {how}."]
        # A program that finds no route may print 0 or -1, so a low answer can be a missed move.
        if not too_high and (cells := find_illegal(prober)):
            move = Move("illegal", index + 1, *cells)
        elif cells := find_missed(prober):
            move = Move("missed", index + 1, *cells)
        else:
            if prober.is_right_on_the_route():
                notes.append(
                    "It is right when that route's wages are 1 and the others small, so look at "
                    "large values and zeros: an overflow, or a sentinel."
                )
            return None, [*notes, "No single move could be shown to be at fault."]
        return move, [_describe(move, problem.reach)]
    return None, [*notes, "Time ran out before a mistaken move was found."]


def slow_case(trial: Trial, families: Sequence[str], ask: Ask, seconds: float) -> list[str]:
    """For a time limit: which case is slow when each is run alone, the largest first."""

    def name(index: int) -> str:
        problem, family = trial.problems[index], f"family {families[index]}, " if families else ""
        size = "{} x {}".format(*problem.shape)
        return f"case {index + 1} ({family}{size}, reach {problem.reach})"

    count, deadline = len(trial.problems), time.monotonic() + seconds
    times: dict[int, float] = {}
    if count == 1:
        return [f"It is slow on {name(0)}."]
    for index in sorted(range(count), key=lambda index: -trial.problems[index].wages.size):
        report("timing each case", len(times) / count)
        attempt = ask([trial.problems[index]]).attempt
        if attempt.verdict == Verdict.TIME_LIMIT:
            return [f"It is slow on {name(index)}, which is over the limit even alone."]
        times[index] = attempt.cpu
        if time.monotonic() > deadline:
            break
    index = max(times, key=times.__getitem__)
    return [
        f"Of {len(times)} cases run alone, none is over the limit; the slowest is {name(index)}, "
        f"at {times[index]:.2f} s."
    ]


def _describe(move: Move, reach: int) -> str:
    (r, c), (y, x) = move.start, move.end
    legs = (abs(y - r), "down" if y > r else "up"), (abs(x - c), "right" if x > c else "left")
    offsets = " and ".join(f"{length} {way}" for length, way in legs if length)
    what = f"{move.start} -> {move.end}, {offsets} at reach {reach}"
    before, after = r * r + c * c, y * y + x * x
    if move.kind == "missed":
        return (
            f"It misses a legal move: {what}; the squared distance falls from {before} to {after}."
        )
    broken = ["is beyond the reach"] * (max(legs)[0] > reach)
    if after == before:
        broken.append(f"ends no closer: both cells are at squared distance {before}")
    elif after > before:
        broken.append(f"ends farther away: the squared distance rises from {before} to {after}")
    return f"It makes an illegal move: {what}, which {' and '.join(broken)}."
