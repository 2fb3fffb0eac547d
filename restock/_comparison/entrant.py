"""The rounds of one solver on one case, and the row that they give."""

from restock._comparison.result import CRASH, OK, TIME_LIMIT, TOO_LARGE, WRONG_ANSWER, Row
from restock._errors import TooLargeError
from restock._messages.progress import listening
from restock._running.costs import Cost
from restock._running.function import is_a_request_to_stop, what_was_raised
from restock._running.verdict import Verdict
from restock._timing.rounds import affordable_rounds, least_rounds
from restock._timing.solver import Fault, Timed

_MOST_ROUNDS = 10  # fewer than `measure` takes, so that a table of small cases comes at once

_STATUSES = {
    Verdict.WRONG_ANSWER: WRONG_ANSWER,
    Verdict.MALFORMED_OUTPUT: WRONG_ANSWER,
    Verdict.CRASH: CRASH,
    Verdict.MEMORY_LIMIT: TOO_LARGE,
}


class Entrant:
    """One solver on one case. Its first failure ends its rounds."""

    def __init__(self, timed: Timed, limit: float) -> None:
        self.timed = timed
        self.limit = limit
        self.times: list[float] = []
        self.status = OK
        self.reason = ""
        self.cost: Cost | None = timed.workload.cost

    def __str__(self) -> str:
        return f"{self.timed.name} on {self.timed.workload.name}"

    def needs_a_round(self) -> bool:
        if self.status != OK:
            return False
        if not self.times:
            return True
        fastest = min(self.times)
        affordable = min(_MOST_ROUNDS, affordable_rounds(fastest))
        return len(self.times) < max(affordable, least_rounds(fastest))

    def time_a_round(self) -> None:
        seconds = self.call()
        if seconds is not None:
            self.times.append(seconds)

    def call(self) -> float | None:
        """Make one call, and note any failure. Return its seconds if it ran to its end."""
        try:
            with listening(None):  # drawing a method's own progress would be timed
                seconds = self.timed.time_call_within(self.limit)
        except (TooLargeError, MemoryError) as error:
            self._fail(TOO_LARGE, str(error) or "out of memory")
            return None
        except BaseException as error:
            if is_a_request_to_stop(error):
                raise
            if not self.timed.is_in_our_process:
                raise  # a command can't raise it, so it says that we could not run the command
            self._fail(CRASH, what_was_raised(error))
            return None
        if seconds is None:
            self._fail(TIME_LIMIT, f"a call took over {self.limit:g} s")
        elif fault := self.timed.fault():
            self._fail(_STATUSES[fault.verdict], _reason(fault), fault.cost)
        return seconds

    def _fail(self, status: str, reason: str, cost: Cost | None = None) -> None:
        self.status = status
        self.reason = reason
        self.cost = cost

    def row(self) -> Row:
        workload = self.timed.workload
        rows, cols = workload.problem.shape
        return {
            "case": workload.name,
            "solver": self.timed.name,
            "rows": rows,
            "cols": cols,
            "reach": workload.problem.reach,
            "cost": self.cost,
            "seconds": min(self.times) if self.status == OK else None,
            "status": self.status,
        }


def _reason(fault: Fault) -> str:
    lines = fault.stderr.strip().splitlines()
    if not lines:
        return fault.detail
    return f"{fault.detail}; its last line on standard error was: {lines[-1]}"
