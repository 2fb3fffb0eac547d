"""The parts of `restock.benchmark`.

starting.py       turns any kind of solver into a function or a program
solver.py         calls that on one problem, and checks each answer
solver_names.py   what a solver is called
rounds.py         how many rounds `measure` times
ratio.py          the rounds of `assert_speed`
names.py          what the results of `measure` are called
"""
