"""Let numpy 1.26 load our pickles that were written under numpy 2."""

import sys
from importlib import import_module


def alias_renamed_modules() -> None:
    """Make the modules that numpy 2's pickles name importable under numpy 1.

    Those pickles name `numpy._core`, which numpy 1 calls `numpy.core`. Each names one of our
    classes before its array, so it is enough to do this on import.
    """
    for name in "multiarray", "numeric":
        try:
            import_module(f"numpy._core.{name}")
        except ModuleNotFoundError:
            sys.modules[f"numpy._core.{name}"] = import_module(f"numpy.core.{name}")
