"""The contest's limits, and the time we give to shrinking."""

MAX_CASES = 10
MAX_SIDE = 500
MAX_REACH = 500
MAX_WAGE = 10_000
MAX_FILE_CELLS = 250_000
TIME_LIMIT = 10.0  # seconds for one file
SHRINK_TIME = 20.0
