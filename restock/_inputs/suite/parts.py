"""The parts of the suite, each with the mistakes that it is for.

A *part* is a function from a random generator to inputs, whose cases are recipes. It is planned
`repeats` times, each time with a new generator, and every other repeat is mirrored. So a part need
only move up and right, and six repeats try each of its cases three times in each direction, in
separate inputs.

To catch a mistake that gets through:

1. Add it to tests/judge/solvers/, and see tests/judge/test_margins.py fail.
2. Widen the part that comes nearest, so that the mistake's neighbours fall too: draw a number from
   a range where it was fixed. `KeyMove` plants one given move, and `Planted` a whole route. Add a
   part only for a new idea, here and to the table in the manual.
3. Take every choice from `rng`, and use only integers, so that all machines get the same bytes.
4. Keep to the budget of inputs and cells in tests/inputs/test_parts.py. Thin grids are cheap.
5. Update the hash in tests/inputs/test_suite.py, and run `make exhaustive`.
"""

from collections.abc import Callable
from typing import NamedTuple

from restock._inputs.rng import Rng
from restock._inputs.suite import arcs, barriers, box, extremes, routes, samples, sequences, terrain
from restock._inputs.suite.recipe import Inputs


class Part(NamedTuple):
    name: str
    plan: Callable[[Rng], Inputs]
    repeats: int
    purpose: str
    is_open_ended: bool = False  # whether each further seed meets new combinations


PARTS = (
    Part("one-cell", samples.one_cell, 1, "A grid that has only the storage."),
    Part(
        "shape",
        samples.every_shape,
        2,
        "Every shape of up to 30 cells. Catches mistakes in special cases.",
    ),
    Part(
        "special",
        samples.special_cases,
        3,
        "Thin grids, extreme reaches and inner delivery cells. Catches wrong special-case code.",
    ),
    Part(
        "family",
        samples.each_family,
        1,
        "Small and medium cases from every family. Catches plain mistakes quickly.",
    ),
    Part(
        "sequence",
        sequences.sequences,
        4,
        "A case after a larger, a similar or a smaller one. Catches state that is left over.",
    ),
    Part(
        "box",
        box.anywhere_in_the_box,
        4,
        "Key moves to all regions of the box, at short and long reaches. Catches skipped cells.",
    ),
    Part(
        "edge",
        box.edges,
        6,
        "Key moves to a box's corners, and to the last row or column. Catches off-by-one sizes.",
    ),
    Part(
        "close-call",
        arcs.close_calls,
        6,
        "Moves that end equally far away, or only just closer. Catches wrong distances.",
    ),
    Part(
        "wall",
        barriers.walls,
        6,
        "A wall of expensive cells, just too wide to jump. Catches moves that are too long.",
    ),
    Part(
        "tie",
        barriers.ties,
        2,
        "Hundreds of illegal moves that end no closer. Catches a solver that allows even one.",
    ),
    Part(
        "route",
        routes.long_routes,
        2,
        "Long winding routes. Catches cropping, and too few moves or sweeps over the grid.",
    ),
    Part(
        "tour",
        extremes.tours,
        3,
        "Routes of seven moves at a long reach. Catches a solver that expects fewer moves.",
    ),
    Part(
        "terrain",
        terrain.terrains,
        3,
        "Low wages far off the direct way, or high wages on it. Catches unsound pruning.",
    ),
    Part(
        "every-reach",
        extremes.every_reach,
        3,
        "Single rows at every reach. Catches a mistake at one reach, and too low a cap on costs.",
    ),
    Part(
        "full-queue",
        extremes.full_queues,
        3,
        "Grids that put most cells in a search's queue at once. Catches a queue that overflows.",
    ),
    Part(
        "full-size",
        extremes.full_size,
        1,
        "Large grids with few cheap cells. Catches slow solvers, and skipping expensive cells.",
    ),
    Part(
        "drawn",
        routes.drawn,
        1,
        "A random shape, reach, route and wages. Catches mistakes that nobody planned for.",
        is_open_ended=True,
    ),
)
PART_NAMES = tuple(part.name for part in PARTS)
