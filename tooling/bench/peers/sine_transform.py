"""The system of pfmg.c by SciPy's sine transform, which takes only constant coefficients.

Usage: sine_transform.py CELLS. It prints JSON; the seconds are the best of four solves.
"""

import json
import sys
import time

import numpy as np
from scipy import fft

cells = int(sys.argv[1])
nodes = np.linspace(0, 1, cells + 1)


def wave(k):
    return nodes * (1 - nodes) * np.sin(k * nodes)


def wave_curvature(k):
    return (2 - 4 * nodes) * k * np.cos(k * nodes) - 2 * np.sin(k * nodes) - k * k * wave(k)


source = -np.outer(wave_curvature(7), wave(9)) - np.outer(wave(7), wave_curvature(9))
around = source[:-2, 1:-1] + source[2:, 1:-1] + source[1:-1, :-2] + source[1:-1, 2:]
right_side = (4 * source[1:-1, 1:-1] + around / 2) / cells**2


def solve():
    start = time.perf_counter()
    # 20 − 8(c₁ + c₂) − 4c₁c₂ with c = 1 − 2s, which does not cancel for long waves.
    s = np.sin(np.pi * nodes[1:-1] / 2) ** 2
    eigenvalues = 24 * np.add.outer(s, s) - 16 * np.outer(s, s)
    solution = fft.idstn(fft.dstn(right_side, type=1) / eigenvalues, type=1)
    return time.perf_counter() - start, solution


seconds, solution = min((solve() for _ in range(4)), key=lambda run: run[0])
error = np.abs(solution - np.outer(wave(7), wave(9))[1:-1, 1:-1]).max()
print(json.dumps({"seconds": seconds, "error": error}))
