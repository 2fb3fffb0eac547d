"""Which cells are made expensive, so that a planted route is the only cheap one."""

from collections.abc import Sequence
from enum import Enum

import numpy as np

from restock._contest.limits import MAX_WAGE
from restock._inputs.geometry import Shape, ways_off, ways_onto
from restock._inputs.rng import IntArray, Rng
from restock._problem import Cell

HIGH_WAGES = 9_500, MAX_WAGE
ROUTE_BUDGET = 9_000  # a route that costs no more beats any that touches a high wage
_NOISE_PERIOD = 1_009  # a prime, so that it fits no width


class Fence(Enum):
    """A choice of which cells around a planted route are expensive.

    With `WAYS_OFF` and `WAYS_ONTO`, the rest of the grid is free. So the route does not look cheap,
    and any illegal move across the fence lowers the answer.
    """

    EVERYWHERE = "every cell but the route's"
    WAYS_OFF = "the cells to which a legal move leaves the route"
    WAYS_ONTO = "the cells from which a legal move joins the route"


def fenced_wages(
    rng: Rng, fence: Fence, guarded: Sequence[Cell], shape: Shape, reach: int, route_cost: int
) -> IntArray:
    """Return wages in which the `guarded` cells are free, and their fence is above `route_cost`.

    The caller then puts that cost on the route.
    """
    # A fence that is only just high enough tempts a program that takes "good enough".
    is_low = route_cost <= ROUTE_BUDGET and rng.one_in(3)
    least, most = (route_cost + 1, route_cost + 2) if is_low else HIGH_WAGES
    wages = noise(rng, least, most, shape)
    if fence is not Fence.EVERYWHERE:
        ways = ways_off if fence is Fence.WAYS_OFF else ways_onto
        wages *= ways(guarded, shape, reach)
    wages[tuple(np.transpose(guarded))] = 0
    return wages


def noise(rng: Rng, least: int, most: int, shape: Shape) -> IntArray:
    """Return a grid of random wages from `least` to `most`, in a pattern that repeats.

    Wages that no cheap route needs may repeat, which is far quicker than drawing each.
    """
    period = min(_NOISE_PERIOD, shape[0] * shape[1])
    return np.resize(rng.grid(least, most, (1, period)), shape)
