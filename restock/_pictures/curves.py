"""Describe the times that a chart shows, and find which of their cases belong on one curve."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import Literal, NamedTuple, TypeAlias


class ChartCase(NamedTuple):
    family: str  # or the user's name for the case
    shape: tuple[int, int]
    reach: int
    seed: int = 0


Times: TypeAlias = dict[str, dict[ChartCase, float]]  # seconds, by solver and then by case


class Curve(NamedTuple):
    varies: Literal["reach", "size", "size and reach"]
    cases: dict[int, ChartCase]  # by their reach if only that varies, or else by their cells


def find_curves(cases: Sequence[ChartCase]) -> tuple[list[Curve], list[ChartCase]]:
    """Return the curves, and the cases that are on none.

    A curve along which one thing varies is the easier to read, so those come first. The cases of
    a family that are left may then form a curve along which both vary.
    """
    curves, left = _choose(_varying_in_one(cases), cases)
    mixed_curves, left = _choose(_varying_in_both(left), left)
    return curves + mixed_curves, left


def _choose(
    candidates: list[Curve], cases: Sequence[ChartCase]
) -> tuple[list[Curve], list[ChartCase]]:
    """Return the candidates to draw, and the cases that are on none of them.

    Long curves are taken first, and one that would add no case is left out. A table of sizes and
    reaches would otherwise be drawn twice.
    """
    curves = []
    shown: set[ChartCase] = set()
    for curve in sorted(candidates, key=lambda curve: len(curve.cases), reverse=True):
        if len(curve.cases) > 1 and not shown.issuperset(curve.cases.values()):
            curves.append(curve)
            shown.update(curve.cases.values())
    return curves, [case for case in cases if case not in shown]


def _varying_in_one(cases: Sequence[ChartCase]) -> list[Curve]:
    by_reach: dict[object, Curve] = defaultdict(lambda: Curve("reach", {}))
    by_size: dict[object, Curve] = defaultdict(lambda: Curve("size", {}))
    for case in cases:
        by_reach[case.family, case.seed, case.shape].cases[case.reach] = case
        _add_by_size(by_size[case.family, case.seed, case.reach], case)
    return [*by_reach.values(), *by_size.values()]


def _varying_in_both(cases: Sequence[ChartCase]) -> list[Curve]:
    by_family: dict[object, Curve] = defaultdict(lambda: Curve("size and reach", {}))
    for case in cases:
        _add_by_size(by_family[case.family, case.seed], case)
    return list(by_family.values())


def _add_by_size(curve: Curve, case: ChartCase) -> None:
    """Add a case to a curve at its number of cells, unless that point is taken.

    Two shapes with as many cells would share a point, so only the first is on the curve.
    """
    curve.cases.setdefault(math.prod(case.shape), case)
