"""A solver that passes the sample. Try: restock check -- python examples/wrong.py

Its mistake: it assumes that a move towards the storage only ever goes up and left.
"""

import sys

numbers = map(int, sys.stdin.read().split())
for _ in range(next(numbers)):
    rows, cols, reach, last_r, last_c = (next(numbers) for _ in range(5))
    costs = {}
    for r in range(rows):
        for c in range(cols):
            box = [(r - up, c - left) for up in range(reach + 1) for left in range(reach + 1)]
            costs[r, c] = next(numbers) + min((costs[at] for at in box if at in costs), default=0)
    print(costs[last_r, last_c])
