"""The subcommand that makes inputs: generate."""

from argparse import Namespace
from collections.abc import Iterator

from restock._cli.terminal import Terminal
from restock._errors import RestockError
from restock._files import write_files
from restock._format.write import dumps
from restock._inputs import public
from restock._inputs.suite import plan_suite
from restock._messages.progress import report
from restock._running.costs import least_cost


def generate(args: Namespace, terminal: Terminal) -> int:
    if args.suite and (args.family or args.size or args.reach):
        raise RestockError("--suite picks its own families, sizes and reaches")
    if args.ans and not args.suite:
        raise RestockError("--ans goes with --suite")
    if args.list:
        for name, purpose in public.FAMILIES.items():
            terminal.write(f"{name:<16}{purpose}")
    elif args.suite:
        args.suite.mkdir(parents=True, exist_ok=True)
        files = _suite_files(args.seed, ".ans" if args.ans else ".out")
        write_files({args.suite / name: data for name, data in files}, args.force)
    else:
        family = args.family or "uniform"
        size = args.size or (8, 8)
        reach = args.reach or 2
        terminal.write(dumps(public.generate(family, size, reach, seed=args.seed)), end="")
    return 0


def _suite_files(seed: int, answer_suffix: str) -> Iterator[tuple[str, bytes]]:
    plans = plan_suite(seed)
    for done, plan in enumerate(plans):
        report("generating", done / len(plans))
        problems = plan.build()
        answers = "".join(f"{least_cost(problem)}\n" for problem in problems)
        yield f"{plan.name}.in", dumps(problems).encode()
        yield plan.name + answer_suffix, answers.encode()
