"""Judge a solver: selection.py lists the inputs, and check.py runs the solver on them.

After a failure, `diagnosis/` studies it, and summary.py writes the report.
"""
