"""The similarity profile of an adiabatic flat plate, for air with Sutherland's law."""
from dataclasses import dataclass

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import fsolve

GAMMA, PRANDTL = 1.4, 0.72


@dataclass
class Profile:
    """The base flow at a set of heights. The suffixes y and t are derivatives."""

    mach: float
    u: np.ndarray
    u_y: np.ndarray
    u_yy: np.ndarray
    t: np.ndarray
    t_y: np.ndarray
    t_yy: np.ndarray
    mu: np.ndarray
    mu_t: np.ndarray
    mu_tt: np.ndarray


class FlatPlate:
    edge = 22.5
    thickness = 12.5

    def __init__(self, mach, stagnation_temperature):
        self.mach = mach
        self.eckert = (GAMMA - 1) * mach**2
        self.sutherland = 110.4 * (1 + self.eckert / 2) / stagnation_temperature
        guess = [0.33, 1 + np.sqrt(PRANDTL) * self.eckert / 2]
        wall = fsolve(lambda wall: self.integrate(wall).y[[1, 3], -1] - 1, guess, xtol=1e-12)
        self.solution = self.integrate(wall).sol

    def viscosity(self, t):
        mu = t**1.5 * (1 + self.sutherland) / (t + self.sutherland)
        log_slope = 1.5 / t - 1 / (t + self.sutherland)
        log_curvature = 1 / (t + self.sutherland) ** 2 - 1.5 / t**2
        return mu, mu * log_slope, mu * (log_slope**2 + log_curvature)

    def rate(self, _, state):
        stream, u, stress, t, flux = state
        mu = self.viscosity(t)[0]
        heating = PRANDTL * stream * flux / 2 + self.eckert * stress**2
        return np.array([u / t, stress / mu, -stream * stress / (2 * mu), PRANDTL * flux / mu, -heating / mu])

    def integrate(self, wall):
        start = [0, 0, wall[0], wall[1], 0]
        return solve_ivp(self.rate, (0, 30), start, "DOP853", rtol=1e-13, atol=1e-14, dense_output=True)

    def at(self, heights):
        state = self.solution(np.minimum(heights, 30))
        _, u_y, stress_y, t_y, flux_y = self.rate(None, state)
        mu, mu_t, mu_tt = self.viscosity(state[3])
        u_yy = (stress_y - mu_t * t_y * u_y) / mu
        t_yy = (PRANDTL * flux_y - mu_t * t_y**2) / mu
        return Profile(self.mach, state[1], u_y, u_yy, state[3], t_y, t_yy, mu, mu_t, mu_tt)

    def wall_mesh(self, cells, frequency):
        """Equal steps in a mix of height and its logarithm; `frequency` is R times omega."""
        wall = self.at(np.zeros(1))
        stokes = 2 * np.sqrt(wall.mu[0] * wall.t[0] / frequency)
        fine = np.linspace(0, self.edge, 20001)
        measure = 0.35 * np.log1p(fine / stokes) / np.log1p(self.edge / stokes) + 0.65 * fine / self.edge
        return np.interp(np.linspace(0, 1, cells + 1), measure, fine)
