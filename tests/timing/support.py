"""A stand-in for the fixture of pytest-benchmark."""


class Fixture:
    """Only the public side of pytest-benchmark's fixture, so `measure` can't find its test."""

    params = group = None

    def __init__(self):
        self.extra_info = {}

    def pedantic(self, target, setup, rounds, warmup_rounds):
        self.rounds = rounds
        setup()
        target()
