"""A Hypothesis strategy for problems. It needs the `hypothesis` extra.

On free-form wages the answer seldom depends on an awkward move, so most problems are planted as
the suite's are. Hypothesis can neither steer nor shrink a seed, so it makes each choice itself.
"""

from typing import Any

# Our methods load networkx and scipy when first used, which would take the first example past
# Hypothesis's deadline.
import networkx  # noqa: F401
import numpy as np
import scipy.sparse.csgraph  # noqa: F401
from numpy.typing import NDArray

from restock._contest.limits import MAX_WAGE
from restock._errors import RestockError
from restock._inputs.geometry import Shape
from restock._inputs.rng import IntArray, Rng
from restock._inputs.small_cases import planted
from restock._inputs.suite.recipe import finish
from restock._messages.extras import needs_extra
from restock._problem import STORAGE, Problem, to_integer
from restock._wages import EXACT_BELOW

with needs_extra("hypothesis", "hypothesis"):
    from hypothesis import strategies as st
    from hypothesis.extra.numpy import arrays

__all__ = ["problems"]
__dir__ = __all__.copy  # what is imported above is not public

_SHORT_REACH = 2
_PLANTED_PER_FREE_FORM = 4


def problems(
    *,
    max_rows: int = 8,
    max_cols: int = 8,
    max_reach: int = 8,
    max_wage: int = MAX_WAGE,
    fractional: bool = False,
    blocked: bool = False,
    storage_wage: bool = False,
) -> st.SearchStrategy[Problem]:
    """Return a Hypothesis strategy that draws small problems.

    Most of the problems have a cheapest route that needs an awkward move, such as one to a corner
    of the box, or one that ends only just closer to the storage. The rest have arbitrary wages.
    With the default arguments, every problem is within the contest's limits.

    Parameters
    ----------
    max_rows, max_cols : int, default 8
        The largest number of rows and of columns.
    max_reach : int, default 8
        The largest reach.
    max_wage : int, default 10000
        The largest wage. It must be below 2**53.
    fractional : bool, default False
        Whether wages may be floats.
    blocked : bool, default False
        Whether cells may be blocked, so that a problem may have no route.
    storage_wage : bool, default False
        Whether the storage may have a wage other than 0, which is never paid. If `blocked` is also
        true, the storage may be blocked, which changes nothing either.

    Returns
    -------
    hypothesis.strategies.SearchStrategy
        A strategy for `restock.Problem`.

    Raises
    ------
    RestockError
        If a limit is not a whole number, or is out of range.

    See Also
    --------
    restock.testing.assert_correct : Test a solver on a fixed suite, with grids up to 500 x 500.

    Notes
    -----
    Hypothesis prints a failing problem as an expression that you can paste into ``@example``. The
    expression needs ``from restock import Problem``, and also ``import numpy as np`` if integer
    wages have a blocked cell.

    Examples
    --------
    >>> from hypothesis import given
    >>> import restock
    >>> @given(problems(max_rows=3, max_cols=3))
    ... def test_the_delivery_is_paid(problem):
    ...     assert restock.solve(problem).cost >= problem.wages[problem.delivery]
    >>> test_the_delivery_is_paid()
    """
    max_rows = _at_least(1, max_rows, "max_rows")
    max_cols = _at_least(1, max_cols, "max_cols")
    max_reach = _at_least(1, max_reach, "max_reach")
    max_wage = _at_least(0, max_wage, "max_wage")
    if max_wage >= EXACT_BELOW:
        raise RestockError(f"max_wage must be below 2**53, got {max_wage}")

    # Short reaches make long routes, and repeated wages make ties. Both would be rare by chance.
    reaches = st.integers(1, min(_SHORT_REACH, max_reach)) | st.integers(1, max_reach)
    free_wages = st.sampled_from((0, min(1, max_wage), max_wage)) | st.integers(0, max_wage)
    # Loading a library that was built with -Ofast turns subnormal floats off in the whole process,
    # and Hypothesis then refuses to draw from any range that allows them.
    fractions = st.floats(0, 1, allow_subnormal=False)

    @st.composite
    def free_form(draw: st.DrawFn) -> Problem:
        shape = draw(st.integers(1, max_rows)), draw(st.integers(1, max_cols))
        wages = draw(arrays(np.int64, shape, elements=free_wages))
        wages[STORAGE] = 0
        delivery = draw(st.integers(0, shape[0] - 1)), draw(st.integers(0, shape[1] - 1))
        return Problem(wages, draw(reaches), delivery)

    @st.composite
    def awkward(draw: st.DrawFn) -> Problem:
        mirror = draw(st.booleans())
        largest = (max_cols, max_rows) if mirror else (max_rows, max_cols)
        found = planted(_HypothesisRng(draw), largest, max_reach)
        if found is None:
            return draw(free_form())
        (wages, delivery), reach = found
        return finish(np.minimum(wages, max_wage), reach, delivery, mirror)

    @st.composite
    def problem(draw: st.DrawFn) -> Problem:
        is_planted = draw(st.integers(0, _PLANTED_PER_FREE_FORM))
        drawn = draw(awkward() if is_planted else free_form())
        shape = drawn.shape
        wages: NDArray[Any] = drawn.wages.copy()
        if storage_wage:
            wages[STORAGE] = draw(free_wages)
        if fractional and draw(st.booleans()):
            wages = wages * draw(arrays(np.float64, shape, elements=fractions))
        if blocked:
            wages = np.ma.array(wages, mask=draw(arrays(np.bool_, shape)))
        if not storage_wage:
            wages[STORAGE] = 0  # which also unblocks it
        return Problem(wages, drawn.reach, drawn.delivery)

    return problem()


class _HypothesisRng(Rng):
    """A random generator that lets Hypothesis choose each number.

    A grid gets one wage throughout, which is quick to shrink.
    """

    def __init__(self, draw: st.DrawFn) -> None:
        self._draw = draw

    def between(self, low: int, high: int) -> int:
        return self._draw(st.integers(low, high))

    def grid(self, low: int, high: int, shape: Shape) -> IntArray:
        return np.full(shape, self.between(low, high), dtype=np.int64)


def _at_least(least: int, value: object, name: str) -> int:
    number = to_integer(value, name)
    if number < least:
        raise RestockError(f"{name} must be at least {least}, got {value}")
    return number
