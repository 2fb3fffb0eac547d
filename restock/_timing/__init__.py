"""The parts of `restock.benchmark`.

solver.py         calls any kind of solver on one problem, and checks each answer
solver_names.py   what a solver is called
rounds.py         how many rounds `measure` times
ratio.py          the rounds of `assert_speed`
names.py          what the results of `measure` are called
"""
