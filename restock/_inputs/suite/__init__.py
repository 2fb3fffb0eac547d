"""The suite of `restock check`. parts.py lists what it holds, and says how to change that.

Inputs are planned first, and only built when they are wanted.
"""

from collections.abc import Iterator, Sequence
from numbers import Real
from typing import NamedTuple

from restock._contest.limits import MAX_FILE_CELLS
from restock._errors import RestockError
from restock._inputs.rng import Rng
from restock._inputs.suite.extremes import beyond_the_contest
from restock._inputs.suite.parts import PARTS, Part
from restock._inputs.suite.recipe import Recipe, cells_in
from restock._inputs.suite.variation import CONTEST_RULES, ExtraRules, varied
from restock._problem import Problem

VARIED = "-varied"  # ends the name of an input's varied copy


class Plan(NamedTuple):
    """The recipes for one input of the suite, with its name, its part and its extra rules."""

    name: str
    part: Part
    cases: Sequence[Recipe]
    rules: ExtraRules = CONTEST_RULES

    def varied(self, rules: ExtraRules) -> "Plan":
        return self._replace(name=self.name + VARIED, rules=rules)

    def build(self) -> list[Problem]:
        if self.rules.names:
            return [varied(case, self.rules) for case in self.cases]
        return [case.build() for case in self.cases]


def plan_suite(seed: int, max_cells: int | None = None) -> list[Plan]:
    """Return the inputs, those with the fewest cells first, without any case above `max_cells`."""
    most = MAX_FILE_CELLS if max_cells is None else max_cells
    if not isinstance(most, Real):
        raise RestockError(f"max_cells must be a number or None, got {max_cells!r}")
    inputs = [(part, cases) for part in PARTS for cases in _inputs_of(part, seed)]
    inputs.sort(key=lambda planned: cells_in(planned[1]))
    return [
        Plan(_name(number, part), part, kept)
        for number, (part, cases) in enumerate(inputs, 1)
        if (kept := [case for case in cases if case.cells <= most])
    ]


def plan_with_rules(seed: int, rules: ExtraRules) -> list[Plan]:
    """Return the suite's inputs, and those that the extra rules add. No input changes its name."""
    plans = plan_suite(seed)
    if rules.large:
        [part] = [part for part in PARTS if part.name == "full-size"]
        for cases in beyond_the_contest(Rng("large", seed)):
            plans.append(Plan(_name(len(plans) + 1, part), part, cases))
    if not rules.names:
        return plans
    return [each for plan in plans for each in (plan, plan.varied(rules))]


def _name(number: int, part: Part) -> str:
    return f"{number:03}-{part.name}"


def _inputs_of(part: Part, seed: int) -> Iterator[list[Recipe]]:
    for number in range(part.repeats):
        # Each repeat has its own generator, so that a change to one part leaves the others alone.
        for cases in part.plan(Rng(part.name, number, seed)):
            yield [case.mirrored() for case in cases] if number % 2 else cases
