"""Run a Python function in the caller's process, which we must leave as it was.

    runner.py        calls the function; start reading here
    returns.py       reads what it returned
    errors.py        says what an error from it means
    interrupts.py    tells Ctrl-C and the caller's other signals from its own errors
    stopwatch.py     measures the elapsed time of its calls

These serve only where there is a time limit:

    time_account.py  counts its CPU time too, and says whether it is over the limit
    watchdog.py      a thread that polls that account, and interrupts the function
    cleanup.py       then ends the processes that it started
    pools.py         tells it which of those belong to a pool that is still open
"""
