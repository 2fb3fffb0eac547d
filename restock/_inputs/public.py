"""The generators as users call them, with their arguments checked."""

from collections.abc import Iterable, Iterator, Mapping
from types import MappingProxyType
from typing import SupportsIndex

from restock._contest.limits import MAX_FILE_CELLS
from restock._errors import RestockError, TooLargeError
from restock._inputs import families
from restock._inputs.suite import plan_suite
from restock._problem import Problem, check_reach, to_integer
from restock._wages import MAX_CELLS

FAMILIES: Mapping[str, str] = MappingProxyType(
    {name: family.purpose for name, family in families.BY_NAME.items()}
)


def generate(
    family: str, shape: Iterable[SupportsIndex], reach: SupportsIndex, *, seed: SupportsIndex = 0
) -> Problem:
    """Generate one problem of any size, from a named family of wages.

    Parameters
    ----------
    family : str
        A key of `FAMILIES`, such as ``"uniform"``. `FAMILIES` describes each family.
    shape : (int, int)
        The number of rows and of columns.
    reach : int
        The most that one move may change the row, and the column, by.
    seed : int, default 0
        Chooses the random wages.

    Returns
    -------
    Problem
        The wages are whole numbers from 0 to 10,000. The family chooses the delivery cell.

    Raises
    ------
    RestockError
        If the family is unknown, or the shape, the reach or the seed is not valid.
    TooLargeError
        If the grid would have more than 250 million cells.

    See Also
    --------
    suite : The inputs on which `restock.testing.assert_correct` tests a solver.

    Notes
    -----
    The same arguments give the same problem on every machine, with every version of NumPy and in
    every release. It is the problem that the command ``restock generate`` prints.

    Examples
    --------
    >>> generate("moat", (30, 20), 6)
    Problem(<30 x 20 wages>, reach=6, delivery=(29, 19))
    """
    return families.generate(*check_recipe(family, shape, reach, seed))


def suite(
    seed: SupportsIndex = 0, *, max_cells: int | None = MAX_FILE_CELLS
) -> Iterator[tuple[str, list[Problem]]]:
    """Iterate over the inputs on which ``restock check`` and `assert_correct` test a solver.

    Parameters
    ----------
    seed : int, default 0
        Chooses the suite.
    max_cells : int or None, default 250000
        Leave out cases with more cells than this, and any input that then has no case. No case has
        more than 250,000 cells, so the default leaves out nothing, and neither does None.

    Returns
    -------
    iterator of (str, list of Problem)
        The name of each input, and its cases, of which there are at most ten. The inputs with the
        fewest cells come first.

    Raises
    ------
    RestockError
        If `seed` is not a whole number, or `max_cells` is not a number.

    See Also
    --------
    generate : One problem, of any size.
    restock.testing.assert_correct : Run a solver on the suite, and check its answers.

    Notes
    -----
    The suite has about 600 inputs and 23 million cells. Each input is built only when the
    iterator reaches it. A seed gives the same inputs on every machine, but a later release may
    strengthen the suite, and so change them.

    Examples
    --------
    >>> name, cases = next(suite())
    >>> name, cases
    ('001-one-cell', [Problem(<1 x 1 wages>, reach=1, delivery=(0, 0))])
    """
    return ((plan.name, plan.build()) for plan in plan_suite(to_integer(seed, "seed"), max_cells))


def check_recipe(
    family: str, shape: Iterable[SupportsIndex], reach: SupportsIndex, seed: SupportsIndex
) -> tuple[str, tuple[int, int], int, int]:
    if not isinstance(family, str) or family not in FAMILIES:
        raise RestockError(f"unknown family {family!r}; choose from {', '.join(FAMILIES)}")
    sides = [to_integer(side, "a side") for side in shape] if isinstance(shape, Iterable) else []
    if len(sides) != 2 or min(sides) < 1:
        raise RestockError(f"shape must be (rows, columns), each from 1 up, got {shape!r}")
    if sides[0] * sides[1] > MAX_CELLS:
        raise TooLargeError(f"the size is above the limit of {MAX_CELLS:,} cells")
    return family, (sides[0], sides[1]), check_reach(reach), to_integer(seed, "seed")
