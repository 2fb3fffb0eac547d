"""The parts of the suite, each with the mistakes that it is for.

A *part* is a function from dice to inputs, whose cases are recipes. It is planned once for each of
its *rounds*, with new dice, and every other round is mirrored. So a part need only move up and
right, and six rounds try each of its cases three times in each direction, in separate inputs.

To catch a mistake that gets through:

1. Add it to tests/judge/solvers/, and see tests/judge/test_margins.py fail.
2. Widen the part that comes nearest, so that the mistake's neighbours fall too: draw a number from
   a range where it was fixed. `KeyMove` plants one given move, and `Planted` a whole route. Add a
   part only for a new idea, here and to the table in the manual.
3. Take every choice from the dice, and use only integers, so that all machines get the same bytes.
4. Keep to the budget of inputs and cells in tests/inputs/test_parts.py. Thin grids are cheap.
5. Update the hash in tests/inputs/test_suite.py, and run `make exhaustive`.
"""

from collections.abc import Callable
from typing import NamedTuple

from restock._inputs.dice import Dice
from restock._inputs.suite import arcs, barriers, box, extremes, routes, samples, sequences, terrain
from restock._inputs.suite.recipe import Inputs


class Part(NamedTuple):
    name: str
    plan: Callable[[Dice], Inputs]
    rounds: int
    purpose: str
    is_open_ended: bool = False  # whether each further seed meets new combinations


PARTS = (
    Part("one-cell", samples.one_cell, 1, "The grid that is only the storage."),
    Part("shape", samples.every_shape, 2, "Every shape of up to 30 cells: special cases."),
    Part(
        "special",
        samples.special_cases,
        3,
        "One or two lines, extreme reaches, and delivery inside the grid: shortcuts for those.",
    ),
    Part(
        "family",
        samples.each_family,
        1,
        "The families, from 30 cells up to 70 x 70 and 8 x 500: plain mistakes, shown small.",
    ),
    Part(
        "sequence",
        sequences.sequences,
        4,
        "A case after a larger, a similar or a smaller one: state that is left over, or grown.",
    ),
    Part(
        "box",
        box.anywhere_in_the_box,
        4,
        "Key moves to every region of the box, at every scale of reach: cells never looked at.",
    ),
    Part(
        "edge",
        box.edges,
        6,
        "Corners of the box and last lines, at powers of two and tiles: a size that is off by one.",
    ),
    Part(
        "close-call",
        arcs.close_calls,
        6,
        "Ties and barely closer moves on the axes, far out and across batches: wrong distances.",
    ),
    Part(
        "wall",
        barriers.walls,
        6,
        "A wall that a move one too long crosses for free: a box too large in some places only.",
    ),
    Part(
        "tie",
        barriers.ties,
        2,
        "Hundreds of ties at once, any of which lowers the answer: only some ties allowed.",
    ),
    Part(
        "route",
        routes.long_routes,
        2,
        "Long winding routes: caps on moves or passes, and cropping.",
    ),
    Part("tour", extremes.tours, 3, "Seven moves at a long reach: caps on moves there."),
    Part(
        "terrain",
        terrain.terrains,
        3,
        "Low wages far off the direct way, or high ones on it: closed forms and false bounds.",
    ),
    Part(
        "every-reach",
        extremes.every_reach,
        3,
        "Single rows at each reach: a mistake at one reach, and an infinity that is too small.",
    ),
    Part(
        "full-queue",
        extremes.full_queues,
        3,
        "The most cells that can wait in a search, or tie: a queue or a list that loses some.",
    ),
    Part(
        "full-size",
        extremes.full_size,
        1,
        "Dense wages at 500 x 500: slow approaches, and keeping only the cheap cells.",
    ),
    Part(
        "drawn",
        routes.drawn,
        1,
        "Shape, reach, route and wages drawn from the seed: mistakes that nobody planned for.",
        is_open_ended=True,
    ),
)
