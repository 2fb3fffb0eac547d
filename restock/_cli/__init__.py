"""The `restock` command: parse, run, and turn whatever goes wrong into one line."""

import gc
import os
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module

from restock._cli.arguments import parse
from restock._cli.terminal import Terminal
from restock._errors import RestockError, RestockWarning
from restock._messages.progress import listening


def main(argv: Sequence[str] | None = None) -> int:
    if argv is None:
        gc.freeze()  # the process is ours; spare it collecting the imports, above all at exit
    terminal = Terminal()
    try:
        with listening(terminal.progress), warnings.catch_warnings():
            warnings.simplefilter("always", RestockWarning)
            warnings.showwarning = lambda message, *_, **__: terminal.say(f"warning: {message}")
            args = parse(argv)
            # Imported only now, so that `solve` does not pay for the oracle.
            command = getattr(import_module(f"restock._cli.{args.module}"), args.name)
            status: int = command(args, terminal)
        return status
    except KeyboardInterrupt:
        terminal.say("interrupted")
        return 130
    except BrokenPipeError:
        _discard_output()
        return 141
    except MemoryError:
        terminal.say("error: out of memory; use a smaller grid, or allow the process more")
    except (RestockError, ImportError) as error:
        terminal.say(f"error: {error}")
    except OSError as error:
        terminal.say(f"error: {error.filename or 'output'}: {error.strerror or error}")
        if not error.filename:
            _discard_output()
    return 2


def _discard_output() -> None:
    """Python flushes standard output as it exits, which would fail a second time."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
