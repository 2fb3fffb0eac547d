"""Run a solver within limits, and check its answers. Every entry point does that through here.

There are two kinds of runner, and each has a folder:

    functions/      runs a Python function, or one of our methods, in the caller's process
    programs/       builds a source file, and runs a command in a process of its own

They share these files:

    starting.py     turns a method's name, a function or a command into a runner
    runner.py       what every runner can do
    verdict.py      what a runner gives back, and whether that was right
    costs.py        the right answers
    time_limit.py   the rule for when a solver is over its time limit
    descendants.py  measures the processes below ours

The process in `programs/supervisor/` imports the last two without the rest of restock. So they use
only the standard library, and this file imports nothing.
"""
