"""Reference solvers and a test oracle for the RESTOCK problem.

The problem
-----------
Each cell of a grid has a *wage*. An item starts at the *delivery* cell and must get to the
*storage* at (0, 0). A *move* may change the row and the column by up to the *reach* each, and must
end strictly closer to the storage, in straight-line distance. You pay the wage of every cell that
the item stands on, including the delivery cell but not the storage. What is the cheapest *route*?

Here is a grid of one row, with a reach of 2 and the delivery at its right end:

    column   0  1  2  3  4
    wage     0  1  5  1  4

Two long moves would cost 4 + 5 = 9. Three moves that pass over the 5 cost only 4 + 1 + 1 = 6:

>>> import restock
>>> problem = restock.Problem([[0, 1, 5, 1, 4]], reach=2, delivery=(0, 4))
>>> restock.solve(problem)
Solution(cost=6, route=((0, 4), (0, 3), (0, 1), (0, 0)))

Wages may have fractions. A wage of `inf` *blocks* its cell: the item can't stand there, though a
move may jump over it.

Where to start
--------------
To solve:
    Problem                  the wages, the reach and the delivery cell
    solve                    the least cost and a cheapest route
    cost_field, solve_all    the same for every cell at once
    route_cost               check a route of your own, and add up its cost
    load, loads, dumps       read and write problems as text
    generate, suite          make problems to try solvers on
    naive.move_graph         the moves as a SciPy matrix; naive.to_networkx gives a NetworkX graph
    plot.draw                a picture of a problem and its route

To test your own solver:
    testing.assert_correct   run it on cases that are built to expose mistakes
    testing.check            the same, but return the verdict instead of raising an error
    strategies.problems      a Hypothesis strategy, for tests of your own

To compare algorithms:
    compare                  a table and a chart of several solvers' times
    benchmark.measure        time a solver with pytest-benchmark
    benchmark.assert_speed   fail a test if a solver is too slow

Constants
---------
METHODS
    The names of the algorithms that `solve` can use.
FAMILIES
    A read-only mapping from each kind of problem that `generate` makes to its description.
COMPILED
    Whether the inner loops are compiled. If not, they are over a hundred times slower.

Every error that bad input causes is a `RestockError`. The command `restock --help` lists what the
command line can do.
"""

import importlib as _importlib
import typing as _typing

from restock import _old_numpy, fast
from restock._errors import NoRouteError, RestockError, RestockWarning, TooLargeError
from restock._methods import METHODS, Solutions, cost_field, solve, solve_all
from restock._methods import kernel as _kernel
from restock._methods.route_cost import route_cost
from restock._problem import Problem, Solution

__version__ = "0.4.0"
__all__ = [
    "COMPILED",
    "FAMILIES",
    "METHODS",
    "Comparison",
    "NoRouteError",
    "Problem",
    "RestockError",
    "RestockWarning",
    "Solution",
    "Solutions",
    "TooLargeError",
    "compare",
    "cost_field",
    "dumps",
    "fast",
    "generate",
    "load",
    "loads",
    "route_cost",
    "solve",
    "solve_all",
    "suite",
]

COMPILED: bool = _kernel.all_compiled()
_old_numpy.alias_renamed_modules()


def _shown_here(public: object) -> object:
    """Make a class or function say that its module is `restock`, and return it.

    Tracebacks and pickles then name the public path, which outlives any change of layout.
    """
    if callable(public):
        public.__module__ = __name__
    return public


for _name in __all__:
    if _name in globals():  # the lazy names get their turn in __getattr__
        _shown_here(globals()[_name])

# These wait until they are used, so that importing restock is quick.
_LAZY_NAMES = {
    **dict.fromkeys(["load", "loads"], "_format.read"),
    "dumps": "_format.write",
    "compare": "_timing.compare",
    "Comparison": "_timing.comparison",
    **dict.fromkeys(["FAMILIES", "generate", "suite"], "_inputs.public"),
}
# Each public module, and the library without which it can't be imported.
_LAZY_MODULES = {
    "benchmark": "numpy",
    "naive": "scipy",
    "plot": "matplotlib",
    "strategies": "hypothesis",
    "testing": "numpy",
}


def __dir__() -> list[str]:
    from importlib.util import find_spec

    # help() fetches every name listed, so a module whose extra is missing is left out.
    usable = (name for name, library in _LAZY_MODULES.items() if find_spec(library))
    return sorted({*globals(), *_LAZY_NAMES, *usable})


if _typing.TYPE_CHECKING:
    from restock import benchmark as benchmark
    from restock import naive as naive
    from restock import plot as plot
    from restock import strategies as strategies
    from restock import testing as testing
    from restock._format.read import load, loads
    from restock._format.write import dumps
    from restock._inputs.public import FAMILIES, generate, suite
    from restock._timing.compare import compare
    from restock._timing.comparison import Comparison
else:

    def __getattr__(name: str) -> object:
        if name in _LAZY_NAMES:
            module = _importlib.import_module(f"restock.{_LAZY_NAMES[name]}")
            value = _shown_here(getattr(module, name))
            globals()[name] = value  # so that the next use does not come here
            return value
        if name in _LAZY_MODULES:
            return _importlib.import_module(f"restock.{name}")
        raise AttributeError(f"module 'restock' has no attribute {name!r}")
