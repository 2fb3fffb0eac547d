"""Run a command, or a source file, in a process of its own.

    runner.py     builds the program, and runs it on each input; start reading here
    command.py    turns the user's words into commands
    languages.py  how each language is built and run, with help from java.py and heap.py
    pool.py       hands each run to a supervisor
    supervisor/   a small process that starts the program, measures it, and kills what it leaves
    answers.py    reads what the program printed, or says how it failed
    machine.py    how much memory and stack there is
    workspace.py  the temporary folder

The supervisor imports this file without the rest of restock, so it imports nothing.
"""
