"""A correct solver in plain Python. Try: restock check -- python examples/right.py

Dijkstra from the storage. Each row keeps its unreached cells as the bits of an integer, and
each group of rows keeps their union, so that rows with nothing in reach are passed over quickly.
"""

import heapq
import math
import sys
from functools import reduce
from operator import or_

GROUP = 32


def cheapest(wages, reach, delivery):
    unreached = [(1 << len(wages[0])) - 1] * len(wages)
    unions = dict.fromkeys(range(0, len(wages), GROUP), unreached[0])
    heap = [(0, 0, 0)]
    while True:
        cost, r, c = heapq.heappop(heap)
        if (r, c) == delivery:
            return cost
        top, bottom = max(0, r - reach), min(len(wages), r + reach + 1)
        in_reach = (2 << (c + reach)) - (1 << max(0, c - reach))
        for group in range(top - top % GROUP, bottom, GROUP):
            if not unions[group] & in_reach:
                continue
            for y in range(max(top, group), min(bottom, group + GROUP)):
                found = unreached[y] & in_reach
                if found and (room := r * r + c * c - y * y) >= 0:
                    found &= -2 << math.isqrt(room)  # only cells that are strictly farther
                unreached[y] ^= found
                while found:
                    x = found.bit_length() - 1
                    found ^= 1 << x
                    heapq.heappush(heap, (cost + int(wages[y][x]), y, x))
            unions[group] = reduce(or_, unreached[group : group + GROUP])


if __name__ == "__main__":
    numbers = map(int, sys.stdin.read().split())
    for _ in range(next(numbers)):
        rows, cols, reach, r, c = (next(numbers) for _ in range(5))
        print(cheapest([[next(numbers) for _ in range(cols)] for _ in range(rows)], reach, (r, c)))
