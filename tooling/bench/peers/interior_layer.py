"""eps u'' + x u' = f by SciPy's solve_bvp, with its Jacobian, for a range of eps.

Its tolerance bounds a residual, not the error. So each problem is timed at the loosest power of ten
that brings the true error below the target.
"""

import json
import sys
import time

import numpy as np
from scipy.integrate import solve_bvp
from scipy.special import erf


def timed_solve(eps, tolerance):
    def rates(x, state):
        source = -eps * np.pi**2 * np.cos(np.pi * x) - np.pi * x * np.sin(np.pi * x)
        return np.array([state[1], (source - x * state[1]) / eps])

    def jacobian(x, _):
        entries = np.zeros((2, 2, x.size))
        entries[0, 1] = 1
        entries[1, 1] = -x / eps
        return entries

    def conditions(left, right):
        return np.array([left[0] + 2, right[0]])

    nodes = np.linspace(-1, 1, 41)
    start = time.perf_counter()
    result = solve_bvp(rates, conditions, nodes, np.zeros((2, nodes.size)), fun_jac=jacobian, tol=tolerance, max_nodes=10**6)
    seconds = time.perf_counter() - start
    exact = np.cos(np.pi * result.x) + erf(result.x / np.sqrt(2 * eps))
    return seconds, np.max(np.abs(result.y[0] - exact))


def seconds_to_reach(eps, target):
    for exponent in range(2, 11):
        seconds, error = timed_solve(eps, 10.0**-exponent)
        if error < target:
            return seconds
    raise RuntimeError(f"solve_bvp did not reach {target} at eps = {eps}")


if __name__ == "__main__":
    first, last, count, target = map(float, sys.argv[1:])
    print(json.dumps({"seconds": sum(seconds_to_reach(eps, target) for eps in np.geomspace(first, last, int(count)))}))
