"""After a failure: make the input smaller, and find what the solver gets wrong."""
