"""Ask a wrong solver further questions, and say only what its answers establish."""

from collections.abc import Sequence
from itertools import chain
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from restock._contest.limits import MAX_WAGE
from restock._judge.diagnosis.illegal_move import find_illegal
from restock._judge.diagnosis.missed_move import can_pass_through, find_missed
from restock._judge.diagnosis.prober import BudgetSpent, Prober, SecondMoveProber
from restock._judge.diagnosis.time_budget import TimeBudget
from restock._problem import STORAGE, Cell, Problem
from restock._running.costs import is_close, is_same_cost, least_cost
from restock._running.verdict import Ask, Trial, has_floats, judge

# A slow program needs as many runs as a quick one, so it gets more time, up to a point.
_LEAST_SECONDS = 15.0
_MOST_SECONDS = 60.0
_USUAL_RUNS = 60
_EARLIER_GRIDS = 2
_FLOAT32_ERROR = 1e-5  # relative; it has seven digits, and a long sum loses some


class Move(NamedTuple):
    kind: Literal["missed", "illegal"]
    case: int  # from 1
    start: Cell
    end: Cell


class Explanation(NamedTuple):
    trial: Trial  # the one to report
    move: Move | None
    notes: list[str]
    names_a_cause: bool = False  # other than chance, or state that earlier calls left behind


def explain(steps: Sequence[Trial], ask: Ask) -> Explanation:
    """Look for the cause of a wrong answer, and return what was established.

    `steps` are the wrong answers that shrinking went through, the smallest last.
    """
    smallest = _as_wrong_cost(steps[-1], ask)
    if not smallest:
        return Explanation(steps[-1], None, [])
    larger = (_as_wrong_cost(step, ask) for step in _on_larger_grids(steps))
    seconds = min(_MOST_SECONDS, _LEAST_SECONDS + _USUAL_RUNS * smallest.attempt.elapsed)
    budget = TimeBudget(seconds)
    finding = "Time ran out before a mistaken move was found."
    names_a_cause = False
    try:
        for trial in chain([smallest], filter(None, larger)):
            prober = Prober(trial.problems[trial.wrong_cases[0]], ask, budget)
            variation = _how_the_answer_varies(trial, prober)
            if other_finding := variation or _cause_other_than_a_move(trial, prober):
                if trial is smallest:
                    finding = other_finding
                    names_a_cause = not variation
                break
            if explanation := _blame_a_move(trial, prober, ask, budget):
                return explanation
            finding = "No single move could be shown to be at fault."
    except BudgetSpent:
        pass
    way = "high" if _is_too_high(smallest) else "low"
    answer = f"Its answer to case {smallest.wrong_cases[0] + 1} is too {way}."
    return Explanation(smallest, None, [answer, finding], names_a_cause)


def _as_wrong_cost(trial: Trial, ask: Ask) -> Trial | None:
    """Return the trial as one in which the cost from the delivery cell is wrong.

    The probes speak only of that cost, so for a field the delivery is moved to the wrong cell.

    Return None if that cost is not what is wrong, as with a route that breaks a rule.
    """
    if trial.wrong_cells:
        moved = [
            problem.replace(delivery=trial.wrong_cells.get(index))
            for index, problem in enumerate(trial.problems)
        ]
        trial = judge(moved, ask(moved))
    if not trial.wrong_cases:
        return None
    index = trial.wrong_cases[0]
    got = trial.attempt.costs[index]
    return None if got is None or is_same_cost(got, trial.expected[index]) else trial


def _on_larger_grids(steps: Sequence[Trial]) -> list[Trial]:
    """Return the steps on the last few grids before the smallest, and on the first.

    The smallest grid may be too small for the controls.
    """
    last_on_each_grid = {
        (step.problems[0].shape, step.problems[0].reach): step
        for step in steps
        if len(step.problems) == 1
    }
    earlier = [step for step in last_on_each_grid.values() if step is not steps[-1]]
    first = earlier[:1]
    latest = earlier[1:][-_EARLIER_GRIDS:]
    return [*reversed(latest), *first]


def _is_too_high(trial: Trial) -> bool:
    index = trial.wrong_cases[0]
    got = trial.attempt.costs[index]
    return got is not None and got > trial.expected[index]


def _how_the_answer_varies(trial: Trial, prober: Prober) -> str | None:
    """Run the very same case again, and say what changed, or return None if nothing did.

    A change shows chance, or state that an earlier case left behind.
    """
    index = trial.wrong_cases[0]
    again = prober.cost_of(prober.problem)
    if again == trial.attempt.costs[index]:
        return None
    when = "when this case is run alone" if len(trial.problems) > 1 else "when it is run again"
    if again is None:
        return f"It gives no answer {when}."
    is_right = is_same_cost(again, trial.expected[index])
    return f"It is {'right' if is_right else 'different'} {when}."


def _cause_other_than_a_move(trial: Trial, prober: Prober) -> str | None:
    """Return a sentence that names such a cause, or None if there seems to be none."""
    index = trial.wrong_cases[0]
    problem = prober.problem
    expected = trial.expected[index]
    got = trial.attempt.costs[index]

    if isinstance(expected, float) and is_close(got, expected, _FLOAT32_ERROR):
        return (
            "It is close, but less exact than float64 allows. "
            "Does it round, compare costs with a tolerance, or use float32?"
        )

    # A probe differs from the case in the storage's wage, if in nothing else.
    if problem.wages[STORAGE]:
        with_free_storage = prober.answer(problem.wages, problem.delivery)
        if is_same_cost(with_free_storage, expected):
            return "It is right when the wage at the storage is 0. That wage is never paid."

    if cause := _cause_beyond_the_contest(prober):
        return cause

    if _is_too_high(trial) and _can_follow_our_route(prober):
        return (
            "It is right when that route's wages are 1 or 2 and the others higher, so it can make "
            "those moves. Look at how it treats large values and zeros, and how it picks a move."
        )
    return None


def _cause_beyond_the_contest(prober: Prober) -> str | None:
    """Take away each kind of wage that the contest lacks, and see if the answer comes right."""
    wages = prober.problem.wages
    is_blocked = np.isinf(wages)
    is_unusual = ~is_blocked & ((wages != np.floor(wages)) | (wages > MAX_WAGE))
    ranks = np.minimum(np.searchsorted(np.unique(wages), wages), MAX_WAGE)
    if is_unusual.any() and _is_right_with(prober, np.where(is_blocked, wages, ranks)):
        advice = (
            "Look at how it treats fractions, and very small or very large numbers."
            if has_floats([prober.problem])
            else "Look for an overflow, rounding, or a value for infinity that is too small."
        )
        return f"It is right when the wages are replaced by small whole numbers. {advice}"

    if is_blocked.any() and _is_right_with(prober, np.where(is_blocked, MAX_WAGE, wages)):
        return (
            f"It is right when the blocked cells have a wage of {MAX_WAGE:,} instead. "
            "Look at how it treats inf, and a cell with no route."
        )
    return None


def _is_right_with(prober: Prober, wages: NDArray[Any]) -> bool:
    changed = Problem(wages, prober.problem.reach, prober.problem.delivery)
    return is_same_cost(prober.answer_to(changed), least_cost(changed))


def _can_follow_our_route(prober: Prober) -> bool:
    """Say whether the solver finds our route where that is all that is cheap.

    The second wage rules out a program that only counts moves.
    """
    delivery = prober.problem.delivery
    return delivery != STORAGE and all(
        prober.excess(prober.favouring_route(wage), delivery) == 0 for wage in (1, 2)
    )


def _blame_a_move(trial: Trial, prober: Prober, ask: Ask, budget: TimeBudget) -> Explanation | None:
    """Look for a mistake in the solver's first move, and failing that in its second."""
    reach = prober.problem.reach
    first = _mistaken_move(trial, prober)
    if first and (first.kind == "illegal" or can_pass_through(prober, first.start, first.end)):
        return Explanation(trial, first, [_describe(first, reach)], names_a_cause=True)
    if second := _mistaken_move(trial, SecondMoveProber(prober.problem, ask, budget)):
        return Explanation(trial, second, [_describe(second, reach)], names_a_cause=True)
    if first:
        doubt = (
            f"It was never seen to pass through {first.end}, although it can start there. If it is "
            "a search that stops early, the cause may lie in its moves from that cell."
        )
        return Explanation(trial, first, [_describe(first, reach), doubt], names_a_cause=True)
    return None


def _mistaken_move(trial: Trial, prober: Prober) -> Move | None:
    case = trial.wrong_cases[0] + 1
    if not _is_too_high(trial) and (cells := find_illegal(prober)):
        return Move("illegal", case, *cells)
    # A program that finds no route may print -1, so a low answer can be a missed move too.
    if cells := find_missed(prober):
        return Move("missed", case, *cells)
    return None


def _describe(move: Move, reach: int) -> str:
    r, c = move.start
    y, x = move.end
    legs = (abs(y - r), "down" if y > r else "up"), (abs(x - c), "right" if x > c else "left")
    offsets = " and ".join(f"{length} {way}" for length, way in legs if length)
    what = f"{move.start} -> {move.end}, {offsets} at reach {reach}"
    before = r * r + c * c
    after = y * y + x * x
    if move.kind == "missed":
        return (
            f"It misses a legal move: {what}; the squared distance falls from {before} to {after}."
        )
    broken = []
    if max(abs(y - r), abs(x - c)) > reach:
        broken.append("is beyond the reach")
    if after == before:
        broken.append(f"ends no closer: both cells are at squared distance {before}")
    elif after > before:
        broken.append(f"ends farther away: the squared distance rises from {before} to {after}")
    return f"It makes an illegal move: {what}, which {' and '.join(broken)}."
