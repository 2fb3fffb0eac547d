"""A correct solution in plain Python. Try: restock check -- python examples/right.py

Dijkstra from the storage. Each row keeps its unreached cells as the bits of an integer.
"""

import heapq
import math
import sys


def cheapest(wages, reach, delivery):
    unreached = [(1 << len(wages[0])) - 1] * len(wages)
    heap = [(0, 0, 0)]
    while True:
        cost, r, c = heapq.heappop(heap)
        if (r, c) == delivery:
            return cost
        in_reach = (2 << (c + reach)) - (1 << max(0, c - reach))
        for y in range(max(0, r - reach), min(len(wages), r + reach + 1)):
            if found := unreached[y] & in_reach:
                if (room := r * r + c * c - y * y) >= 0:
                    found &= -2 << math.isqrt(room)  # only cells that are strictly farther
                unreached[y] ^= found
                while found:
                    x = found.bit_length() - 1
                    found ^= 1 << x
                    heapq.heappush(heap, (cost + int(wages[y][x]), y, x))


if __name__ == "__main__":
    numbers = map(int, sys.stdin.read().split())
    for _ in range(next(numbers)):
        rows, cols, reach, r, c = (next(numbers) for _ in range(5))
        print(cheapest([[next(numbers) for _ in range(cols)] for _ in range(rows)], reach, (r, c)))
