"""Set up what a program inherits from the supervisor. The system may refuse any part of it."""

import os
import resource
import signal
import sys
from collections.abc import Callable
from contextlib import suppress

_LOADER_PREFIXES = "DYLD_", "LD_"  # of the variables that the dynamic loader reads
_PR_SET_PDEATHSIG = 1
_PR_SET_CHILD_SUBREAPER = 36


def raise_stack(size: int) -> None:
    """Raise the limit on the stack to `size` bytes. 0 leaves it as it is.

    This may start the supervisor again, with 0 in place of its last argument, which is the size.
    """
    if not size or _set_soft_limit(resource.RLIMIT_STACK, size):
        return
    # macOS refuses this to a program that was linked with its own stack size, as Python is
    # (python/cpython#142317). A shell may do it, so start again by way of one.
    script = f'ulimit -S -s {size // 1024} 2> /dev/null; exec /usr/bin/env "$@"'
    # macOS removes the loader's variables when it starts a shell, so `env` sets them again.
    dropped = [
        f"{name}={value}" for name, value in os.environ.items() if name.startswith(_LOADER_PREFIXES)
    ]
    supervisor = [sys.executable, *sys.orig_argv[1:-1], "0"]
    with suppress(OSError):
        os.execv("/bin/sh", ["sh", "-c", script, "sh", *dropped, *supervisor])


def forbid_core_files() -> None:
    """Turn core files off. With our large stack, each runaway recursion would write a gigabyte."""
    _set_soft_limit(resource.RLIMIT_CORE, 0)


def reset_signals() -> None:
    """Make sure that programs start with no signal ignored or blocked.

    A program inherits signals that are ignored or blocked, but not those that are caught.
    """
    signal.pthread_sigmask(signal.SIG_SETMASK, [])
    for number in signal.valid_signals():
        if signal.getsignal(number) == signal.SIG_IGN:
            signal.signal(number, lambda *_: None)


def adopt_orphans() -> None:
    """Become the parent of each descendant whose parent dies, so that we can still find it."""
    _prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)


def die_with_parent() -> None:
    _prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL), 0, 0, 0)


def _set_soft_limit(kind: int, value: int) -> bool:
    try:
        _, hard = resource.getrlimit(kind)
        resource.setrlimit(kind, (value, hard))
    except (ValueError, OSError):
        return False
    return True


def _find_prctl() -> Callable[..., object]:
    """Return the system call `prctl`, or else a function that does nothing.

    Only Linux has it, and some builds of Python have no ctypes to call it with.
    """
    try:
        import ctypes

        return ctypes.CDLL(None).prctl
    except (ImportError, OSError, AttributeError):
        return lambda *_: None


_prctl = _find_prctl()
