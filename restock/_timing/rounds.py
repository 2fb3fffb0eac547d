"""How many rounds a solver gets on one case, given the seconds that one of them takes."""

_SECONDS = 0.2  # for all rounds of one solver on one case
_LEAST_ROUNDS = 3
_SLOW_SECONDS = 1.0  # a call that takes longer gets one round


def affordable_rounds(seconds_a_round: float) -> int:
    return round(_SECONDS / seconds_a_round)


def least_rounds(seconds_a_round: float) -> int:
    return 1 if seconds_a_round > _SLOW_SECONDS else _LEAST_ROUNDS
