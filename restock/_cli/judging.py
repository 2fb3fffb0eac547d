"""The subcommand that judges a solver: check."""

import json
from argparse import Namespace

from restock._cli.reproduce import reproduce
from restock._cli.signals import StopSignals
from restock._cli.terminal import Terminal
from restock._errors import RestockError
from restock._files import check_target, write_files
from restock._format.write import dumps
from restock._judge import summary
from restock._judge.check import Failure, Result, run_check
from restock._judge.selection import Selection, SizeLimits, from_later_seeds, from_suite, from_user
from restock._running.starting import start_runners
from restock._running.verdict import LIMITS


def check(args: Namespace, terminal: Terminal) -> int:
    _check_options(args)
    terminal.logs_progress = True
    limits = SizeLimits(args.max_cells, args.max_moves)
    with (
        StopSignals() as signals,
        start_runners(
            [args.command], "cost", jobs=args.jobs, memory_mb=args.memory_limit, say=terminal.say
        ) as [runner],
    ):
        result = run_check(
            runner,
            _select(args, limits),
            args.time_limit,
            args.shrink_time,
            keep_going=args.keep_going,
            more=from_later_seeds(args.seed, limits) if args.duration else (),
            duration=args.duration,
        )
        signals.postpone()
        _show(args, result, terminal)
    return 1 if result.first else 0


def _check_options(args: Namespace) -> None:
    if not args.command:
        raise RestockError("expected a command to judge: restock check [options] -- COMMAND")
    if args.input and args.duration:
        raise RestockError("--duration goes through seeds of the suite, so it can't take --input")
    if args.only and (args.input or args.duration):
        raise RestockError("--only chooses from one seed, so it takes no --input or --duration")
    if args.save:
        check_target(args.save)


def _select(args: Namespace, limits: SizeLimits) -> Selection:
    if args.input:
        return from_user(args.input, limits, for_command=True)
    return from_suite(args.seed, limits, args.only)


def _as_flag(option: str) -> str:
    return "--" + option.replace("_", "-")


def _show(args: Namespace, result: Result, terminal: Terminal) -> None:
    failure = result.first
    saved = failure is not None and args.save is not None and _save(args, failure, terminal)
    line = reproduce(args, failure, saved) if failure else None
    if args.json:
        seed = failure.test.seed if failure and args.duration else args.seed
        extras = {"seed": seed, "reproduce": line}
        terminal.write(json.dumps(summary.as_json(result, _as_flag, args.keep_going) | extras))
        return
    terminal.write(summary.describe(result, _as_flag))
    if line:
        terminal.write(f"\nTo reproduce:\n    {line}")
    if result.verdict in LIMITS and not saved:
        terminal.write("To keep the input as a file, add --save FILE before the --.")


def _save(args: Namespace, failure: Failure, terminal: Terminal) -> bool:
    try:
        write_files({args.save: dumps(failure.shrunk.problems).encode()}, args.force)
    except (RestockError, OSError) as error:
        terminal.say(f"not saved: {error}")  # the verdict still stands
        return False
    return True
