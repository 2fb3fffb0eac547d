"""The `restock` command: parse, run, and turn whatever goes wrong into one line."""

import gc
import signal
import warnings
from collections.abc import Sequence
from importlib import import_module

from restock._cli.arguments import parse
from restock._cli.signals import Stopped, die_by
from restock._cli.terminal import Terminal
from restock._errors import BuildError, RestockError, RestockWarning
from restock._messages.progress import listening


def main(argv: Sequence[str] | None = None) -> int:
    is_our_process = argv is None
    if is_our_process:
        gc.freeze()  # spare it collecting the imports, above all at exit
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
    except KeyboardInterrupt as interrupt:
        number: int = interrupt.args[0] if isinstance(interrupt, Stopped) else signal.SIGINT
        terminal.say("interrupted")
        if is_our_process:
            die_by(number)
        return 128 + number  # as a shell would show it
    except BrokenPipeError:
        return 141
    except MemoryError:
        terminal.say("error: out of memory; use a smaller grid, or allow the process more")
    except BuildError as error:
        cause, compilers_output = error.args
        terminal.quote(compilers_output)
        terminal.say(f"error: {cause}")
    except (RestockError, ImportError) as error:
        terminal.say(f"error: {error}")
    except OSError as error:
        where = f"{error.filename}: " if error.filename else ""
        terminal.say(f"error: {where}{error.strerror or error}")
    return 2
