"""The subcommands that solve the user's file: solve and plot."""

import io
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager

from restock import _methods
from restock._cli.files import check_target, read_problems, write_files
from restock._cli.terminal import Terminal
from restock._errors import RestockError
from restock._messages.display import route_text


def solve(args: Namespace, terminal: Terminal) -> int:
    solutions = []
    for case, problem in enumerate(read_problems(args, terminal), 1):
        with in_case(args.file, case):
            solutions.append(_methods.solve(problem, args.method, max_moves=args.max_moves))
    if args.json:
        import json

        terminal.write(json.dumps([{"cost": s.cost, "route": s.route} for s in solutions]))
    elif args.route:
        terminal.write("".join(f"{s.cost}\n{route_text(s.route)}\n" for s in solutions), end="")
    else:
        terminal.write("".join(f"{s.cost}\n" for s in solutions), end="")
    return 0


def plot(args: Namespace, terminal: Terminal) -> int:
    kind = args.output.suffix.lower()
    if kind not in (".png", ".svg", ".pdf"):
        raise RestockError(f"{args.output}: expected a name that ends in .png, .svg or .pdf")
    check_target(args.output)
    from restock.plot import _save

    problems, case = read_problems(args, terminal), args.case or 1
    if case > len(problems):
        raise RestockError(f"there is no case {case}: the file has {len(problems)}")
    picture = io.BytesIO()
    with in_case(args.file, case):
        _save(problems[case - 1], args.show, picture, kind[1:])
    write_files({args.output: picture.getvalue()}, args.force)
    if not args.case and len(problems) > 1:
        terminal.say(f"drew case 1 of {len(problems)}; pick another with --case")
    return 0


@contextmanager
def in_case(file: str, case: int) -> Iterator[None]:
    try:
        yield
    except RestockError as error:
        raise RestockError(f"{'<stdin>' if file == '-' else file}, case {case}: {error}") from None
