"""Judge a solution: run it, give a verdict, shrink what it gets wrong, and report."""
