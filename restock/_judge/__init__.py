"""Judge a solver: `running/` gets its answers, and `diagnosis/` studies a failure.

check.py joins the two, and verdict.py defines the words that they share.
"""
