"""Reference solvers and a test oracle for the RESTOCK problem.

>>> import restock
>>> restock.solve(restock.Problem([[0, 1, 5, 1, 4]], reach=2)).cost
6
"""

import importlib as _importlib
import typing as _typing

from restock import _old_numpy, fast
from restock._errors import NoRouteError, RestockError, RestockWarning, TooLargeError
from restock._methods import METHODS, Solutions, cost_field, solve, solve_all
from restock._methods import kernel as _kernel
from restock._methods.route_cost import route_cost
from restock._problem import Problem, Solution

__version__ = "0.1.0"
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
    "compare": "_comparison.compare",
    "Comparison": "_comparison.result",
    **dict.fromkeys(["FAMILIES", "generate", "suite"], "_inputs.public"),
}
# Each public module, and the library without which it can't be imported.
_LAZY_MODULES = {
    "benchmark": "pytest_benchmark",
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
    from restock._comparison.compare import compare
    from restock._comparison.result import Comparison
    from restock._format.read import load, loads
    from restock._format.write import dumps
    from restock._inputs.public import FAMILIES, generate, suite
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
