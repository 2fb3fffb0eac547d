"""The parameters of a user's function, whatever its annotations name."""

import inspect
import sys
from collections.abc import Callable


def signature_of(function: Callable[..., object], follow_wrapped: bool = True) -> inspect.Signature:
    """Return the function's signature, even if an annotation names something that does not exist.

    From Python 3.14, annotations are evaluated when they are first read, which fails for a name
    that is imported only under `TYPE_CHECKING`.
    """
    if sys.version_info >= (3, 14):
        from annotationlib import Format

        return inspect.signature(
            function, follow_wrapped=follow_wrapped, annotation_format=Format.FORWARDREF
        )
    return inspect.signature(function, follow_wrapped=follow_wrapped)
