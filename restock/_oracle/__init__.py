"""Judge someone else's solution: generate inputs, run it, and shrink what it gets wrong."""
