"""Run a solver, a program or a function, within limits, and read its answers."""
