"""Draw a problem with its route, and the chart of solvers' times."""

from restock._messages.extras import needs_extra

# Importing any module of this folder runs this first, so they need no guard of their own.
with needs_extra("plot", "matplotlib"):
    import matplotlib  # noqa: F401
