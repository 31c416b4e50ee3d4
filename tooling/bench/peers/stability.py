"""Times one task on the Mach 4.5 plate: stability.py TASK FROM TO COUNT. The base flow is not timed."""
import json
import sys
import time

import numpy as np

from flat_plate import FlatPlate
from pencil import Pencil, arnoldi, dense_qz
from two_point import TwoPointSolver

REYNOLDS, BETA = 1000, 0.12
flow = FlatPlate(4.5, 311)
solver = TwoPointSolver(flow, flow.wall_mesh(60, 0.2 * REYNOLDS), REYNOLDS, BETA)


def follow(omegas):
    """Mode S, each guess extrapolated from the last three eigenvalues."""
    found = []
    for omega in omegas:
        recent = found[-3:] or [0.218 + 0j]
        guess = recent[0] - 3 * recent[1] + 3 * recent[2] if len(recent) == 3 else recent[-1]
        found.append(solver.eigenvalue(guess, omega))
    return found


def search(omegas):
    """The least damped mode, from the polished Ritz values of one shift."""
    pencil = Pencil(flow, np.linspace(0, 1, 81), 5)
    found = []
    for omega in omegas:

        def is_wanted(alpha):
            return alpha is not None and 0.5 < alpha.real / omega < 3 and abs(alpha.imag) < 0.15 * omega

        candidates = arnoldi(list(pencil.matrices(BETA, omega, REYNOLDS)), (1.1 - 0.05j) * omega)
        roots = [solver.eigenvalue(alpha, omega, steps=8) for alpha in filter(is_wanted, candidates)]
        found.append(min(filter(is_wanted, roots), key=np.imag))
    return found


def chebyshev(omegas):
    """The whole spectrum by Chebyshev collocation and QZ, of which the mode nearest to S is kept."""
    pencil = Pencil(flow, (1 - np.cos(np.linspace(0, np.pi, 81))) / 2, 81)
    spectra = [dense_qz(pencil.matrices(BETA, omega, REYNOLDS)) for omega in omegas]
    return [spectrum[np.argmin(abs(spectrum - 1.0905 * omega))] for spectrum, omega in zip(spectra, omegas)]


if __name__ == "__main__":
    task = {"follow": follow, "search": search, "chebyshev": chebyshev}[sys.argv[1]]
    start = time.perf_counter()
    alphas = task(np.linspace(float(sys.argv[2]), float(sys.argv[3]), int(sys.argv[4])))
    seconds = time.perf_counter() - start
    print(json.dumps({"seconds": seconds, "alphas": [[alpha.real, alpha.imag] for alpha in alphas]}))
