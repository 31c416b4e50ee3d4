"""One eigenvalue by the sixth-order two-point scheme: vectorised NumPy and LAPACK's band LU."""
import numpy as np
from scipy.linalg.lapack import zgbsv

from flat_plate import GAMMA, PRANDTL

BAND = 11
NORMAL = 4 / 3  # The viscosity of normal stresses, by Stokes's hypothesis.


class Operator:
    """H of z' = Hz, z = (u, u', v, p, theta, theta', w, w'). What alpha leaves alone is kept."""

    def __init__(self, base, reynolds, beta):
        self.base, self.beta = base, beta
        self.q = reynolds / base.mu
        self.kappa = GAMMA * base.mach**2
        self.eckert = (GAMMA - 1) * base.mach**2
        self.slope = base.mu_t / base.mu
        self.drift = self.slope * base.t_y
        self.g = base.t_y / base.t
        self.g_y = base.t_yy / base.t - self.g**2
        slope_y = base.mu_tt * base.t_y / base.mu
        self.shear = slope_y * base.u_y + self.slope * base.u_yy
        self.thermal = slope_y * base.t_y + self.slope * (base.t_yy + self.eckert * PRANDTL * base.u_y**2)
        self.h = np.zeros((len(base.u), 8, 8), complex)
        h = self.h
        h[:, 0, 1] = h[:, 4, 5] = h[:, 6, 7] = 1
        h[:, 1, 1] = h[:, 7, 7] = -self.drift
        h[:, 1, 5] = -self.slope * base.u_y
        h[:, 2, 2] = self.g
        h[:, 2, 6] = -1j * beta
        h[:, 5, 1] = -2 * self.eckert * PRANDTL * base.u_y
        h[:, 5, 5] = -2 * self.drift

    def at(self, alpha, omega):
        base, h, q, g, drift = self.base, self.h, self.q, self.g, self.drift
        k2 = alpha**2 + self.beta**2
        s, s_y = 1j * (alpha * base.u - omega), 1j * alpha * base.u_y
        s_over_t = s / base.t
        inertia = k2 + q * s_over_t
        chi = 1 / (q + NORMAL * self.kappa * s)
        for row, ik in (1, 1j * alpha), (7, 1j * self.beta):
            h[:, row, row - 1] = inertia
            h[:, row, 2] = -ik * (g / 3 + drift)
            h[:, row, 3] = ik * (q + self.kappa / 3 * s)
            h[:, row, 4] = -ik / 3 * s_over_t
            h[:, 3, row] = -ik * chi
            h[:, 3, row - 1] = h[:, 3, row] * (2 * drift + NORMAL * g)
        h[:, 1, 2] += q * base.u_y / base.t
        h[:, 1, 4] -= self.shear
        h[:, 2, 0] = -1j * alpha
        h[:, 2, 3] = -self.kappa * s
        h[:, 2, 4] = s_over_t
        h[:, 3, 2] = chi * (NORMAL * (self.g_y + g * (g + drift)) - inertia)
        h[:, 3, 3] = -NORMAL * self.kappa * chi * (s_y + s * (g + drift))
        h[:, 3, 4] = chi * (self.slope * s_y + NORMAL * (s_y + s * drift) / base.t)
        h[:, 3, 5] = NORMAL * chi * s_over_t
        h[:, 5, 2] = PRANDTL * (q * g - 2 * self.eckert * s_y)
        h[:, 5, 3] = -PRANDTL * self.eckert * q * s
        h[:, 5, 4] = k2 + PRANDTL * q * s_over_t - self.thermal
        return h


def growing_rows(h):
    """The rows that read off the four growing solutions of the uniform stream."""
    rates, vectors = np.linalg.eig(h.T)
    return vectors[:, np.argsort(rates.real)[4:]].T


class TwoPointSolver:
    def __init__(self, flow, nodes, reynolds, beta):
        cells, widths = len(nodes) - 1, np.diff(nodes)
        points = np.append(nodes[:-1, None] + widths[:, None] * np.arange(4) / 4, nodes[-1])
        self.operator = Operator(flow.at(points), reynolds, beta)
        self.widths = widths[:, None, None]
        self.size = 8 * (cells + 1)
        cell, row, column = np.ogrid[:cells, :8, :16]
        self.cell_places = self.places(4 + 8 * cell + row, 8 * cell + column)
        row, column = np.ogrid[:4, :8]
        self.top_places = self.places(self.size - 4 + row, self.size - 8 + column)
        self.wall_places = self.places(np.arange(4), 2 * np.arange(4))
        self.blowing = np.eye(self.size, 1, -1, dtype=complex)
        self.left, self.right = np.eye(8, 16), np.eye(8, 16, 8)

    @staticmethod
    def places(row, column):
        """Indices into LAPACK's band storage."""
        return (column * 3 * BAND + 2 * BAND + row).ravel()

    def blocks(self, h):
        left, right, widths = self.left, self.right, self.widths
        ends = np.concatenate([h[:-1:4], h[4::4]], axis=2) * widths

        def weighted(first, second):
            return ends * np.repeat([first, second], 8)

        early = (widths * h[1::4]) @ ((54 * left + 10 * right) / 64 + weighted(9 / 64, -3 / 64))
        late = (widths * h[3::4]) @ ((10 * left + 54 * right) / 64 + weighted(3 / 64, -9 / 64))
        half = (left + right) / 2 + weighted(-5 / 24, 5 / 24) + 2 / 3 * (early - late)
        return right - left - 7 / 90 * ends - 32 / 90 * (early + late) - (12 / 90 * widths * h[2::4]) @ half

    def admittance(self, alpha, omega):
        h = self.operator.at(alpha, omega)
        band = np.zeros(self.size * (3 * BAND + 1), complex)
        band[self.cell_places] = self.blocks(h).ravel()
        band[self.wall_places] = 1
        band[self.top_places] = growing_rows(h[-1]).ravel()
        solution = zgbsv(BAND, BAND, band.reshape(self.size, -1).T, self.blowing, overwrite_ab=True)[2]
        return 1 / solution[3, 0]

    def eigenvalue(self, guess, omega, steps=30):
        """A secant step, then linear-fractional ones. None if they do not converge."""
        points = [guess + 1e-6, guess]
        values = [self.admittance(point, omega) for point in points]
        for _ in range(steps):
            slope = (values[-1] - values[-2]) / (points[-1] - points[-2])
            if len(points) > 2:
                wide = (values[-1] - values[-3]) / (points[-1] - points[-3])
                slope = (values[-3] * slope - values[-2] * wide) / (values[-3] - values[-2])
            step = values[-1] / slope
            if not np.isfinite(step):
                return None
            if abs(step) < 1e-10 * abs(points[-1]):
                return points[-1] - step
            points.append(points[-1] - step * min(1, 0.02 / abs(step)))
            values.append(self.admittance(points[-1], omega))
        return None
