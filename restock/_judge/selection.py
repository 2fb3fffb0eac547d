"""Where a check's inputs come from: the suite, or the user's files and problems."""

import glob
import math
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import count
from pathlib import Path
from typing import NamedTuple, TypeAlias

from restock._errors import RestockError, TooLargeError, advising, cause_and_advice, without_advice
from restock._format.read import load, load_as_written
from restock._inputs.suite import VARIED, Plan, plan_suite, plan_with_rules
from restock._inputs.suite.parts import PART_NAMES
from restock._inputs.suite.recipe import Recipe
from restock._inputs.suite.variation import CONTEST_RULES, ExtraRules
from restock._methods.graph_size import most_moves
from restock._problem import Problem, count_cells
from restock._running.verdict import Input, check_suits_a_command

_Read: TypeAlias = Callable[[Path], Input]

_SAVE_AS_CONTEST = (
    "if the file is a grid of wages alone, save it in the contest's format first, "
    "as restock.dumps writes it"
)


class Test(NamedTuple):
    """An input with a name, not made until it is needed."""

    name: str
    build: Callable[[], Input]
    seed: int | None = None  # None for the user's own


class Selection(NamedTuple):
    tests: list[Test]
    left_out: int = 0  # how many cases were too large


class SizeLimits(NamedTuple):
    """The largest cases to run, for a solver that is not meant to be quick. None is no limit."""

    cells: float | None = None
    moves: float | None = None

    def allow(self, case: Problem | Recipe) -> bool:
        if self.cells is not None and math.prod(case.shape) > self.cells:
            return False
        return self.moves is None or most_moves(case.shape, case.reach) <= self.moves


def from_suite(
    seed: int, limits: SizeLimits, only: str | None = None, rules: ExtraRules = CONTEST_RULES
) -> Selection:
    """Select the whole suite, or the one part or input that `only` names.

    With extra rules, each input is followed by a varied copy, which `only` may name too.
    """
    plans = plan_with_rules(seed, rules)
    names_a_varied_copy = isinstance(only, str) and only.endswith(VARIED)
    if names_a_varied_copy and not rules.names:
        raise RestockError(
            f"the input {only!r} needs the flags of the call that reported it: "
            "fractional, blocked, storage_wage or large, which only assert_correct takes"
        )
    names_a_part = only in PART_NAMES
    if names_a_part:
        plans = [plan for plan in plans if plan.part.name == only]
    elif only is not None:
        plans = [plan for plan in plans if plan.name in (only, f"{only}{VARIED}")]
    if not plans:
        raise RestockError(
            f"seed {seed} has no input {only!r}; give a name as a report prints it, with the flags "
            f"of that call, or one of the parts: {', '.join(PART_NAMES)}"
        )
    tests = [_test(plan, seed) for plan in _within(plans, limits)]
    left_out = _count_left_out([plan.cases for plan in plans], limits)
    # A loop over the parts must not fail on one that holds only large cases.
    return Selection(tests, left_out) if names_a_part else _not_empty(tests, left_out)


def from_later_seeds(seed: int, limits: SizeLimits) -> Iterator[Test]:
    """Yield, for each seed after this one, the parts that keep meeting new combinations."""
    for later in count(seed + 1):
        plans = _within(plan_suite(later), limits)
        open_ended = [plan for plan in plans if plan.part.is_open_ended]
        # Low limits may leave none of them.
        yield from (_test(plan, later) for plan in open_ended or plans)


def from_user(sources: Iterable[object], limits: SizeLimits, for_command: bool) -> Selection:
    """Select the user's own inputs.

    All files are read first, so that a bad one is not mistaken for a failing solver.
    """
    # A function may fail only on float64, so a saved failure must come back as that.
    read = load if for_command else load_as_written
    inputs = sorted(_named_inputs(sources, read), key=lambda named: count_cells(named[1]))
    tests = []
    for name, problems in inputs:
        if not problems:
            raise RestockError(f"{name} holds no case")
        if for_command:
            check_suits_a_command(problems, name)
        if kept := list(filter(limits.allow, problems)):
            tests.append(Test(name, partial(list, kept)))
    return _not_empty(tests, _count_left_out([problems for _, problems in inputs], limits))


def input_files(path: Path) -> list[Path]:
    """Return the file itself, or each *.in below the folder."""
    if not path.is_dir():
        return [path]
    # Unlike Path.rglob, this follows links and passes over hidden folders, such as .venv.
    names = glob.glob("**/*.in", root_dir=path, recursive=True)
    files = sorted(path / name for name in names if not (path / name).is_dir())
    if not files:
        raise RestockError(f"{path}: the folder holds no *.in file")
    return files


def _named_inputs(sources: Iterable[object], read: _Read) -> Iterator[tuple[str, Input]]:
    for index, source in enumerate(sources):
        if isinstance(source, Problem):
            yield f"inputs[{index}]", [source]
        elif isinstance(source, str | os.PathLike):
            yield from ((str(file), _load(file, read)) for file in input_files(Path(source)))
        else:
            raise RestockError(
                f"inputs[{index}] must be a path or a restock.Problem, got {type(source).__name__}"
            )


def _load(file: Path, read: _Read) -> Input:
    """Read a file, and replace any advice in its error by advice that suits a check.

    The advice of `load` is to pass a reach or a higher limit, and a check can do neither.
    """
    try:
        return read(file)
    except TooLargeError as error:
        raise without_advice(error) from None
    except RestockError as error:
        cause, advice = cause_and_advice(error)
        raise advising(RestockError, cause, _SAVE_AS_CONTEST if advice else "") from None


def _within(plans: list[Plan], limits: SizeLimits) -> list[Plan]:
    cut = (plan._replace(cases=list(filter(limits.allow, plan.cases))) for plan in plans)
    return [plan for plan in cut if plan.cases]


def _test(plan: Plan, seed: int) -> Test:
    return Test(plan.name, plan.build, seed)


def _count_left_out(inputs: Sequence[Sequence[Problem | Recipe]], limits: SizeLimits) -> int:
    return sum(not limits.allow(case) for cases in inputs for case in cases)


def _not_empty(tests: list[Test], left_out: int) -> Selection:
    if not tests:
        cause = "all are above the limit on cells or moves" if left_out else "no input was given"
        raise RestockError(f"there is no case to check: {cause}")
    return Selection(tests, left_out)
