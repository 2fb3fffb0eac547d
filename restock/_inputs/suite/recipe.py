"""Cases that are not built yet, and how they are packed into inputs."""

from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

from restock._contest.limits import MAX_CASES, MAX_FILE_CELLS, MAX_SIDE
from restock._inputs.families import Drafter
from restock._inputs.geometry import Shape
from restock._inputs.rng import IntArray, Rng
from restock._problem import STORAGE, Cell, Problem

FULL_SIZE = MAX_SIDE, MAX_SIDE
LAST = MAX_SIDE - 1  # the last row or column that a grid can have


class Recipe(NamedTuple):
    """A case that is not built yet. It holds its own seed, so it always builds the same problem."""

    draft: Drafter  # makes the wages, as a family does
    shape: Shape
    reach: int
    seed: int
    delivery: Cell | None = None  # used if the draft names none; the far corner by default
    mirror: bool = False  # whether rows and columns are swapped at the end, in the shape too

    @property
    def cells(self) -> int:
        return self.shape[0] * self.shape[1]

    def mirrored(self) -> "Recipe":
        return self._replace(mirror=not self.mirror)

    def build(self) -> Problem:
        wages, delivery = self.draft(Rng(self.seed), self.shape, self.reach)
        return finish(wages, self.reach, delivery or self.delivery, self.mirror)


Inputs: TypeAlias = list[list[Recipe]]
Range: TypeAlias = tuple[int, int]  # the least and the most that may be drawn


def finish(wages: IntArray, reach: int, delivery: Cell | None, mirror: bool) -> Problem:
    wages[STORAGE] = 0
    if mirror:
        return Problem(wages.T, reach, delivery and (delivery[1], delivery[0]))
    return Problem(wages, reach, delivery)


def cells_in(cases: Iterable[Recipe]) -> int:
    return sum(case.cells for case in cases)


def packed(cases: Iterable[Recipe]) -> Inputs:
    """Fill inputs up to the contest's limits, the smallest cases first."""
    inputs: Inputs = []
    room = 0
    for case in sorted(cases, key=lambda case: case.cells):
        if case.cells > room or len(inputs[-1]) == MAX_CASES:
            inputs.append([])
            room = MAX_FILE_CELLS
        inputs[-1].append(case)
        room -= case.cells
    return inputs
