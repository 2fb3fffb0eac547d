"""Vary a case of the suite, so that it needs the rules that the library adds to the contest's.

No new grids are drawn. Each change leaves the planted route the cheapest, or else cuts it, so a
varied case mostly needs the same awkward moves as the original.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from restock._contest.limits import MAX_WAGE
from restock._inputs.rng import IntArray, Mask, Rng
from restock._inputs.suite.recipe import Recipe
from restock._problem import STORAGE, Problem
from restock._wages import EXACT_BELOW, Grid

# A full grid of the highest wage times 10**297 still adds up to less than float64's largest number.
_LARGEST_POWER = 297
# The ranges of the power of ten that scales a grid. Small wages expose rounding and absolute
# tolerances, and large ones expose a finite stand-in for infinity. Ordinary sizes come most often.
_POWERS = (
    (-6, 0),
    (-12, 12),
    (-12, 12),
    (-40, 40),
    (-_LARGEST_POWER, -_LARGEST_POWER),
    (_LARGEST_POWER - 1, _LARGEST_POWER - 1),  # one less, as the factor's digits reach 9.99
)
_FACTOR_DIGITS = 15  # far more than float32 holds
# Equal wages are moved up to so many billionths apart: less than the usual relative tolerances, and
# yet far more than the one billionth by which an answer may be off.
_NEAR_TIE_BILLIONTHS = 100
_NEAR_TIE_UNITS = 100  # the same for large whole wages, whose costs must be exact
_WALL_FACTOR = 1e18  # a usual price for a wall; in a sum with it, an ordinary wage is lost
_INEXACT_DIVISOR = 7  # float64 holds no seventh exactly


class ExtraRules(NamedTuple):
    """The library's rules that a solver is meant to know, beyond those of the contest."""

    fractional: bool = False
    blocked: bool = False
    storage_wage: bool = False
    large: bool = False

    @property
    def names(self) -> list[str]:
        """The names of the rules that are on."""
        return [name for name, is_on in self._asdict().items() if is_on]


CONTEST_RULES = ExtraRules()


def varied(case: Recipe, rules: ExtraRules) -> Problem:
    """Build the case, and vary it with one or more of the rules that are on.

    The rules are chosen at random, so that each is tested alone as well as with the others.
    """
    rng = Rng("varied", case.seed)
    names = rng.shuffled(rules.names)
    used = names[: rng.between(1, len(names))]

    problem = case.build()
    wages: NDArray[Any] = problem.wages.copy()
    if "storage_wage" in used:
        wages[STORAGE] = rng.any_scale(1, MAX_WAGE)
    if "blocked" in used:
        wages = _with_blocked_cells(rng, wages, problem)
    if "fractional" in used:
        unscaled_storage = wages[STORAGE]
        wages = _with_fractions(rng, wages)
        if rng.one_in(2):
            # A solver may pay this wage and take it off again, which loses the digits of far
            # smaller wages. A wage of 0 or inf stays as it is.
            wages[STORAGE] = unscaled_storage * _factor(rng)
    is_still_exact = wages.dtype == np.int64  # as it has no fraction and no blocked cell
    if "large" in used and is_still_exact:
        wages = _with_large_wages(rng, wages, problem.reach)
    return Problem(wages, problem.reach, problem.delivery)


def _above_a_drawn_wage(rng: Rng, wages: NDArray[Any]) -> Mask:
    """Mark the cells whose wage is above that of a random cell.

    A planted route is cheap, so its cells are usually not among these.
    """
    r, c = (rng.between(0, side - 1) for side in wages.shape)
    is_above: Mask = wages > wages[r, c]
    return is_above


def _with_blocked_cells(rng: Rng, wages: NDArray[Any], problem: Problem) -> Grid:
    """Block the more expensive cells."""
    is_blocked = _above_a_drawn_wage(rng, wages)
    # A blocked delivery cell settles the answer at once, so most cases leave it open.
    is_blocked[problem.delivery] = rng.one_in(10)
    # Being blocked is a kind of wage, so a storage that must be free stays open.
    is_blocked[STORAGE] = wages[STORAGE] > 0 and rng.one_in(2)
    return np.where(is_blocked, np.inf, wages)


def _with_fractions(rng: Rng, wages: NDArray[Any]) -> Grid:
    """Mix ordinary wages with huge ones, or else scale all wages by one factor."""
    if rng.one_in(4):
        # This exposes a solver that subtracts running sums, or that watches the total of its costs.
        is_wall = _above_a_drawn_wage(rng, wages)
        scaled: Grid = np.where(is_wall, wages * _WALL_FACTOR, wages / _INEXACT_DIVISOR)
    else:
        scaled = wages * _factor(rng)
    has_near_ties = rng.one_in(2)
    if has_near_ties:
        height, width = wages.shape
        scaled *= 1 + rng.grid(0, _NEAR_TIE_BILLIONTHS, (height, width)) / 10**9
    return scaled


def _with_large_wages(rng: Rng, wages: IntArray, reach: int) -> IntArray:
    """Multiply all wages by one whole factor, which keeps every cell's cost below 2**53."""
    height, width = wages.shape
    # No cell's cost is above that of heading straight for the storage.
    most_moves = math.ceil(max(height, width) / reach)
    wage_bound = int(wages.max()) + 1  # the 1 leaves room for what is added to make near ties
    largest_factor = (EXACT_BELOW - 1) // (most_moves * wage_bound)
    # Only costs close to the limit expose a stand-in for infinity such as 10**15.
    factor = largest_factor if rng.one_in(8) else rng.any_scale(2, largest_factor)
    scaled = wages * factor
    has_near_ties = rng.one_in(2)
    if has_near_ties:  # which a solver loses if it compares costs as float32
        is_paid = wages > 0
        scaled += is_paid * rng.grid(0, min(_NEAR_TIE_UNITS, factor - 1), (height, width))
    return scaled


def _factor(rng: Rng) -> float:
    digits = rng.between(10 ** (_FACTOR_DIGITS - 1), 10**_FACTOR_DIGITS - 1)
    power = rng.between(*rng.pick(_POWERS))
    # Unlike a power of floats, reading a number gives the same bits on every machine.
    return float(f"0.{digits}e{power + 1}")
