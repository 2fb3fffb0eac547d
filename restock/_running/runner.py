"""What can be done with any solver, once it has been started.

One call of a solver has three steps. Only the second is timed, and only an error in that one is
the solver's fault:

    prepare   makes the input: a copy of the wages, or their text
    run       calls the solver, and computes its result if that is lazy
    read      checks the form of the result, and gives an `Attempt`

For a program, `run` also hands the job to a supervisor and parses the output. A caller's own timer
counts that work too, whereas `Attempt.elapsed` is the time of the program's process alone.
"""

from collections.abc import Generator, Iterable
from typing import Protocol

from restock._problem import Problem
from restock._running.verdict import Attempt, Input


class Call(Protocol):
    """One call of a solver that has been prepared. It may run once."""

    def run(self) -> None: ...

    def read(self) -> Attempt: ...


class Runner(Protocol):
    """A solver that is ready to run: a `Function` or a `Program`."""

    def prepare(self, problem: Problem) -> Call:
        """Take only the first step, for a caller who brings a timer, as pytest-benchmark does.

        Such a call has no time limit.
        """

    def attempt(self, problems: Input, seconds: float) -> Attempt:
        """Take all three steps for one input, within a time limit that may be `inf`."""

    def attempts(
        self, inputs: Iterable[Input], seconds: float
    ) -> Generator[tuple[Input, Attempt], None, None]:
        """Yield each input in order, with what `attempt` would give for it. It may work ahead."""
