"""Timing a solver, for `restock.compare` and `restock.benchmark`. `_running` makes the calls.

timed.py            one solver on one case
solver_names.py     what a solver is called
rounds.py           how many rounds a solver gets
ratio.py            the rounds of `assert_speed`

Only these three, which serve `measure`, need pytest:

plugin.py           the rounds of `measure`, which pytest-benchmark times
plugin_options.py   how the options of pytest-benchmark change the rounds
names.py            what the results are called
"""
