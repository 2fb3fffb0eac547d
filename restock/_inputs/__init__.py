"""Make inputs: the generator families, planted routes, and the suite."""
