"""Time solvers, for `restock.compare` and `restock.benchmark`. `_running` makes the calls.

These files serve more than one way of timing:

    cases.py              what a solver is timed on: a `Case`, and a `Workload`
    measurement.py        one solver on one case; start reading here
    rounds.py             how many rounds, or timed calls, a solver gets
    solver_names.py       what a solver is called

`restock.compare` lets several solvers take turns, and makes a table:

    compare.py            the function itself
    compare_arguments.py  gives every case and every solver a name
    turns.py              the rounds on one case, and the rows that they give
    comparison.py         the result: its rows, its table and its chart

`assert_speed`, which is defined in `restock/benchmark.py`, compares two solvers:

    ratio.py              finds the ratio of their times

`measure`, which is defined there too, hands the rounds to pytest-benchmark, which we call *the
plugin*. Only these files need pytest:

    plugin.py             the rounds
    plugin_options.py     how the plugin's options change their number
    plugin_names.py       what the results are called
"""
