"""The dynamic programming of `restock.fast`, with no search before it.

`fast` often ends in its search, so its time says little about the DP. This method is for timing
the DP. It is the same code, so it is no second opinion on `fast`.
"""

from restock.fast import explore
from restock.fast import solve_without_search as solve

__all__ = ["explore", "solve"]
