"""Timing a solver, for `restock.compare` and `restock.benchmark`.

starting.py         turns any kind of solver into a function or a program
solver.py           calls that on one problem, and checks each answer
solver_names.py     what a solver is called
rounds.py           how many rounds a solver gets
ratio.py            the rounds of `assert_speed`

Only these two, which serve `measure`, need pytest:

plugin_options.py   how the options of pytest-benchmark change the rounds
names.py            what the results are called
"""
