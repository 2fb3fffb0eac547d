"""Say how to install an optional dependency that is missing."""

from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def needs_extra(extra: str, package: str) -> Iterator[None]:
    try:
        yield
    except ImportError as error:
        raise ImportError(
            f"this needs {package}, which can't be imported ({error}); "
            f'run `pip install {package}`, or `pip install ".[{extra}]"` in a clone of restock'
        ) from None
