"""Reference solvers and a test oracle for the RESTOCK problem.

>>> import restock
>>> restock.solve(restock.Problem([[0, 1, 5, 1, 4]], reach=2)).cost
6
"""

import importlib as _importlib
import typing as _typing

from restock import fast
from restock._errors import NoRouteError, RestockError, RestockWarning, TooLargeError
from restock._format.read import load, loads
from restock._format.write import dumps
from restock._methods import METHODS, cost_field, solve
from restock._methods import kernel as _kernel
from restock._methods.route_cost import route_cost
from restock._problem import Problem, Solution

__version__ = "0.1.0"
__all__ = [
    "COMPILED",
    "METHODS",
    "NoRouteError",
    "Problem",
    "RestockError",
    "RestockWarning",
    "Solution",
    "TooLargeError",
    "cost_field",
    "dumps",
    "fast",
    "load",
    "loads",
    "route_cost",
    "solve",
]

COMPILED: bool = _kernel.all_compiled()

if _typing.TYPE_CHECKING:
    from restock import naive as naive
    from restock import plot as plot
    from restock import strategies as strategies
    from restock import testing as testing
else:

    def __getattr__(name: str) -> object:
        # These bring in scipy, matplotlib or Hypothesis, so they wait until they are used.
        if name in ("naive", "plot", "strategies", "testing"):
            return _importlib.import_module(f"restock.{name}")
        raise AttributeError(f"module 'restock' has no attribute {name!r}")
