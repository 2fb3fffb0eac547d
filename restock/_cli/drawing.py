"""The subcommands that write a picture."""

import os
from argparse import Namespace
from importlib import import_module
from pathlib import Path

from restock._cli.files import read_problems
from restock._cli.solving import in_case
from restock._cli.terminal import Terminal
from restock._errors import RestockError
from restock._files import check_target, write_files

_FORMATS = ("png", "svg", "pdf")


def plot(args: Namespace, terminal: Terminal) -> int:
    file_format = _check_output(args.output)
    _import_matplotlib()
    from matplotlib.figure import Figure

    from restock._pictures.route_map import draw_route_map
    from restock._pictures.saving import to_bytes

    problems = read_problems(args, terminal)
    case = args.case or 1
    if case > len(problems):
        raise RestockError(f"there is no case {case}: the file has {len(problems)}")
    figure = Figure()
    with in_case(args.file, case):
        draw_route_map(problems[case - 1], args.show, new_figure=lambda: figure)
    write_files({args.output: to_bytes(figure, file_format)}, args.force)
    if not args.case and len(problems) > 1:
        terminal.say(f"drew case 1 of {len(problems)}; pick another with --case")
    return 0


def chart(args: Namespace, terminal: Terminal) -> int:
    file_format = _check_output(args.output)
    _import_matplotlib()
    from restock._pictures.chart import draw_chart
    from restock._pictures.saved_run import read_times
    from restock._pictures.saving import to_bytes

    figure = draw_chart(read_times(args.run))
    write_files({args.output: to_bytes(figure, file_format)}, args.force)
    return 0


def _check_output(path: Path) -> str:
    """Return the format that the name asks for."""
    file_format = path.suffix.lower().removeprefix(".")
    if file_format not in _FORMATS:
        raise RestockError(f"{path}: expected a name that ends in .png, .svg or .pdf")
    check_target(path)
    return file_format


def _import_matplotlib() -> None:
    """Import it with MPLBACKEND hidden, as writing a file needs no backend.

    A notebook sets that for every command it runs, and the import fails if the backend is not
    installed in our environment too.
    """
    backend = os.environ.pop("MPLBACKEND", None)
    try:
        import_module("restock._pictures")
    finally:
        if backend is not None:
            os.environ["MPLBACKEND"] = backend
