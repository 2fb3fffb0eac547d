"""Run a Python function in the caller's process, which we must leave as it was.

runner.py      calls the function; start reading here
returns.py     reads what it returned
errors.py      says what an error from it means
interrupts.py  tells Ctrl-C and the caller's other signals from its own errors
stopwatch.py   times it
watchdog.py    interrupts it when it is over its time limit
cleanup.py     then ends the processes that it started
"""
