"""Run a solver within limits, and check its answers. Every entry point does that through here.

    starting.py    turns a method's name, a function or a command into a runner
    runner.py      what every runner can do
    verdict.py     what a runner gives back, and whether that was right
    costs.py       the right answers

A function runs in the caller's process, where we are a guest and must leave all as it was:

    function.py    its runner
    returns.py     reads what it returned
    raised.py      tells what an error from it means
    clock.py       times it
    watcher.py     holds it to a time limit
    leftovers.py   ends the processes that it started, if it is over that limit
    interrupts.py  tells Ctrl-C and the caller's other signals from its crashes

The other files serve `program.py`, which is the runner for a command.
"""
