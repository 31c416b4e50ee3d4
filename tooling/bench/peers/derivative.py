"""A seven-point derivative along each axis of a 256^3 array by NumPy slices, away from its ends."""

import json
import time

import numpy as np

N = 256
WEIGHTS = [-1 / 40, 1 / 5, -7 / 8, 1 / 6, 5 / 8, -1 / 10, 1 / 120]
values = (np.arange(N**3) % 1009).astype(float).reshape(N, N, N)
result = np.zeros_like(values)


def timed(axis):
    def window(first):
        return (slice(None),) * axis + (slice(first, first + N - 6),)

    start = time.perf_counter()
    inside = result[window(3)]
    np.multiply(values[window(0)], WEIGHTS[0], out=inside)
    for k in range(1, 7):
        inside += WEIGHTS[k] * values[window(k)]
    return time.perf_counter() - start


print(json.dumps([{"seconds": min(timed(axis) for _ in range(3)), "sample": result[100, 100, 100]} for axis in (2, 1, 0)]))
