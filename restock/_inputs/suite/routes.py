"""Cases built around a whole planted route, so that one case needs many moves.

Such a case has independent traits: shape, reach, style of route, fence and the route's wages. One
part plans the combinations that matter most, and another leaves them all to the seed.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum
from functools import partial
from typing import NamedTuple, TypeAlias

import numpy as np

from restock._contest.limits import MAX_CASES, MAX_SIDE
from restock._inputs import move_kinds as kind
from restock._inputs.families import BY_NAME, Draft, Drafter
from restock._inputs.geometry import Shape
from restock._inputs.move_kinds import MoveKind, grow
from restock._inputs.planting import Planter
from restock._inputs.rng import IntArray, Rng
from restock._inputs.suite.fence import ROUTE_BUDGET, Fence, fenced_wages
from restock._inputs.suite.recipe import FULL_SIZE, Inputs, Recipe, cells_in, packed
from restock._inputs.suite.samples import shape_between
from restock._problem import Cell

# Whether a route may be cut off at this cell, given the reach and the grid's shape.
Ending: TypeAlias = Callable[[Cell, int, Shape], bool]


def _anywhere(cell: Cell, reach: int, shape: Shape) -> bool:
    return True


def _near_row_0(cell: Cell, reach: int, shape: Shape) -> bool:
    return cell[0] <= reach // 2


def _amid_a_whole_arc(cell: Cell, reach: int, shape: Shape) -> bool:
    r, c = cell
    return abs(r - c) <= reach and r * r + c * c < min(shape) ** 2


class Style(NamedTuple):
    kinds: Sequence[MoveKind]
    ending: Ending = _anywhere  # the last such cell is the delivery cell


# From its ending, a sweep strays far past the delivery cell's row, or its column as well.
SWEEP = Style([kind.long_way_round])
SWEEP_TO_ROW_0 = Style(SWEEP.kinds, _near_row_0)
SWEEP_TO_DIAGONAL = Style(SWEEP.kinds, _amid_a_whole_arc)
SWEEPS = SWEEP, SWEEP_TO_ROW_0, SWEEP_TO_DIAGONAL
ZIGZAG = Style([kind.zigzag])
SHORT_MOVES = Style([kind.short, kind.short, kind.onward])
BARELY_LEGAL = Style([kind.close_calls_far_out])
MIXED = Style([kind.anywhere, kind.straight, kind.short, kind.box_edge, kind.onward])
STYLES = (
    *SWEEPS,
    *(ZIGZAG, SHORT_MOVES, BARELY_LEGAL, MIXED),
    Style([kind.sideways]),
    Style([kind.box_corner, kind.box_edge, kind.onward]),
    Style([kind.grid_edge, kind.onward, kind.onward]),
    Style([kind.equal_distance, kind.one_too_far, kind.onward]),
)


class RouteWages(Enum):
    ZEROS = "0 on every cell"
    SHARED = "as much as leaves the route the cheapest, spread evenly"
    ONE_CELL = "as much again, but all on one cell"
    HIGH = "so much that the cheapest route leaves the planted one wherever that winds"


# A style, a shape, and the range that its reach is drawn from.
_PLANNED = (
    (ZIGZAG, FULL_SIZE, 1, 1),
    (ZIGZAG, (350, 350), 2, 3),
    (SWEEP, FULL_SIZE, 2, 2),
    # These three stray about 300 rows or more past the delivery cell. A longer reach strays less
    # far on the same grid, so it gets a larger one.
    (SWEEP_TO_ROW_0, (370, 370), 6, 9),
    (SWEEP_TO_ROW_0, (380, 380), 10, 14),
    (SWEEP_TO_ROW_0, (400, 400), 15, 22),
    (SWEEP_TO_DIAGONAL, (260, 260), 9, 13),
    (BARELY_LEGAL, FULL_SIZE, 8, 10),
    (BARELY_LEGAL, FULL_SIZE, 11, 15),
    (BARELY_LEGAL, FULL_SIZE, 16, 24),
    (SWEEP, (275, 275), 23, 130),
    (SWEEP_TO_ROW_0, (100, 100), 3, 7),
    (SWEEP_TO_DIAGONAL, (260, 260), 7, 9),
)
_HIGH_WAGES = 1_000, 1_500, 2_500  # three such cells cost less than one of the fence
_DRAWN_SIDES = (2, 5), (5, 18), (5, 18), (19, 70), (19, 70)  # for an input each
_DRAWN_LARGE_CELLS = 350_000
_LEAST_LARGE_SIDE = 100


@dataclass(frozen=True)
class Planted:
    """A drafter of a route in the given style, which is the cheapest unless its wages are HIGH."""

    style: Style
    fence: Fence
    wages: RouteWages
    stops: Sequence[Cell] = ()  # cells to take in if the route comes by

    def __call__(self, rng: Rng, shape: Shape, reach: int) -> Draft:
        cells = self._plant(rng, shape, reach)
        route_wages = self._route_wages(rng, len(cells))
        guarded = self._guarded(cells, route_wages)
        wages = fenced_wages(rng, self.fence, guarded, shape, reach, int(route_wages.sum()))
        wages[tuple(np.transpose(cells))] = route_wages
        return wages, cells[-1]

    def _plant(self, rng: Rng, shape: Shape, reach: int) -> list[Cell]:
        """Grow the route, and return its cells from the storage to the delivery cell."""
        kinds = self.style.kinds
        if self.stops:
            is_stop = np.zeros(shape, dtype=bool)
            is_stop[tuple(np.transpose(self.stops))] = True
            kinds = [partial(kind.via, is_stop, otherwise) for otherwise in kinds]
        planter = Planter(rng, shape, reach)
        grow(planter, kinds)
        cells = planter.cells
        while not self.style.ending(cells[-1], reach, shape):
            cells.pop()
        return cells

    def _route_wages(self, rng: Rng, cells: int) -> IntArray:
        """Return the route's wages, from the storage outward. The storage's is dropped later."""
        wages = np.zeros(cells, dtype=np.int64)
        if self.wages is RouteWages.HIGH:
            wages[:] = rng.pick(_HIGH_WAGES)
        elif self.wages is RouteWages.SHARED:
            paid_so_far = ROUTE_BUDGET * np.arange(cells) // max(1, cells - 1)
            wages[1:] = np.diff(paid_so_far)
        elif self.wages is RouteWages.ONE_CELL:
            in_the_middle_half = rng.between(cells // 4, 3 * cells // 4)
            wages[in_the_middle_half] = ROUTE_BUDGET
        return wages

    def _guarded(self, cells: list[Cell], route_wages: IntArray) -> list[Cell]:
        """Return the cells of the route that need a fence.

        If the route has a single wage to pay, a fence on one side of that cell is enough, and
        leaves more of the grid free.
        """
        if self.wages is not RouteWages.ONE_CELL:
            return cells
        paid = int(route_wages.argmax())
        one_side = cells[:paid] if self.fence is Fence.WAYS_ONTO else cells[paid + 1 :]
        return one_side or cells


def long_routes(rng: Rng) -> Inputs:
    """Plan the long winding routes that `_PLANNED` lists.

    Each has an input of its own, so that a mistake that shows on several routes fails several
    inputs.
    """
    inputs = []
    for style, shape, *bounds in _PLANNED:
        draft = Planted(style, rng.pick(list(Fence)), RouteWages.SHARED)
        inputs.append([Recipe(draft, shape, rng.between(*bounds), rng.seed())])
    return inputs


def drawn(rng: Rng) -> Inputs:
    small = [
        [_draw(rng, shape_between(rng, *sides)) for _ in range(MAX_CASES)] for sides in _DRAWN_SIDES
    ]
    large: list[Recipe] = []
    while True:
        case = _draw(rng, (_large_side(rng), _large_side(rng)))
        if cells_in([*large, case]) > _DRAWN_LARGE_CELLS:
            return small + packed(large)
        large.append(case)


def _draw(rng: Rng, shape: Shape) -> Recipe:
    planted = Planted(rng.pick(STYLES), rng.pick(list(Fence)), rng.pick(list(RouteWages)))
    draft: Drafter = rng.pick(list(BY_NAME.values())).draft if rng.one_in(5) else planted
    reach = rng.any_scale(1, max(shape) - 1)
    return Recipe(draft, shape, reach, rng.seed(), mirror=rng.one_in(2))


def _large_side(rng: Rng) -> int:
    just_past_a_tile = rng.pick((129, 257, 257, 321, 385, 401, 449, 481))
    anything = rng.between(_LEAST_LARGE_SIDE, MAX_SIDE)
    return rng.pick((MAX_SIDE, MAX_SIDE, just_past_a_tile, anything))
