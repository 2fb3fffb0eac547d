"""When the search gives up.

Work is counted and not timed, so that the same problem always takes the same path. The search
starts with a small advance, and earns more as it gets nearer to the delivery cell's distance.
"""

# Nanoseconds on an AMD EPYC; only their ratios matter. tools/measure_costs.py measures them again:
# it times both algorithms on many grids, and fits the times to the counts by least squares.
# They are good to about a quarter.
GROUP_COST = 26.0  # putting a group into the heap, and expanding its cell later
CELL_COST = 1.2  # each column of a group, when looking for its cheapest cell
LOOK_COST = 1.5  # each look at a row or block of the unreached cells
LEVEL_COST = 10.0  # each level of the heap that a pop goes down
FRAME_COST = 1.8  # each cell of the DP at reach 1
SCAN_COST = 9.3  # each cell of the DP at any other short reach,
SCAN_COST_PER_REACH = 1.3  # and this much more for each step of that reach
SWEEP_COST = 30.0  # each cell of the DP at a long reach

# As shares of the work that the DP would take. Higher ones let more searches finish, but waste more
# on those that don't, so the mean time hardly depends on them.
ADVANCE = 0.015  # what the search may spend before it has got anywhere
INCOME = 1.1  # what it earns on the whole way out
SAVINGS = 0.45  # the most that it may have in hand, so that a search that stalls ends soon

# With its stack, a search can cross free cells for next to nothing, and then stall. So what it has
# in hand is also held to its advance plus this many times what it has spent. A search with no stack
# is spared that: at a long reach, it rightly earns nearly everything in its first few steps.
LEVERAGE = 3.0


def _cost_of_a_cell(reach: int) -> float:
    if reach == 1:
        return FRAME_COST
    # Just past the scan's reaches this is a little low, which errs towards giving up.
    return min(SWEEP_COST, SCAN_COST + SCAN_COST_PER_REACH * reach)


class Budget:
    """An account of the work that the search has done, and of the work that it may do.

    `cells` is how many cells the DP would finish. `goal` is the delivery cell's squared distance.
    """

    def __init__(self, cells: int, reach: int, goal: int, has_stack: bool) -> None:
        dp_work = cells * _cost_of_a_cell(reach)
        self.advance = ADVANCE * dp_work
        self.earned = self.advance
        self.income = INCOME * dp_work
        self.savings = SAVINGS * dp_work
        self.has_stack = has_stack
        self.leverage = LEVERAGE
        self.spent = 0.0
        self.goal = goal
        self.half_reach = reach // 2
        self.progress = 0.0  # from 0 to 1

    def most_groups(self) -> float:
        """Return how many groups the search could pay for if it earned everything."""
        return (self.advance + self.income) / GROUP_COST

    def earn(self, r: int, c: int) -> None:
        """Add to the budget if expanding (r, c) takes the search farther out than it has been.

        Progress is measured by the squared distance, as the DP's work grows with that too.
        """
        # The middle of the cells that it has just reached.
        y = r + self.half_reach
        x = c + self.half_reach
        progress = min(1.0, (y * y + x * x) / self.goal)
        if progress > self.progress:
            self.earned += (progress - self.progress) * self.income
            self.earned = min(self.earned, self.spent + self._most_in_hand())
            self.progress = progress

    def _most_in_hand(self) -> float:
        if self.has_stack:
            return min(self.savings, self.advance + self.leverage * self.spent)
        return self.savings

    def covers(self, groups: int, cells: int, looks: int, levels: int) -> bool:
        """Take the counts of all work so far, and say whether the search may go on."""
        self.spent = (
            groups * GROUP_COST + cells * CELL_COST + looks * LOOK_COST + levels * LEVEL_COST
        )
        return self.spent <= self.earned
