"""The primitive equations as a quadratic pencil in alpha: by shift-invert Arnoldi, or by dense QZ."""
import numpy as np
import scipy.linalg
from scipy import sparse
from scipy.linalg.lapack import zgbtrf, zgbtrs

from flat_plate import GAMMA, PRANDTL

U, V, W, THETA, P = range(5)


def coefficients(base, alpha, beta, omega, reynolds):
    """Entry [m, node, equation, field] multiplies derivative m of that field."""
    terms = np.zeros((3, len(base.u), 5, 5), complex)
    value, first, second = terms
    eckert, k2 = (GAMMA - 1) * base.mach**2, alpha**2 + beta**2
    s, s_y = 1j * (alpha * base.u - omega), 1j * alpha * base.u_y
    nu, nu_t, nu_tt = base.mu / reynolds, base.mu_t / reynolds, base.mu_tt / reynolds
    nu_y = nu_t * base.t_y
    for field, ik in (U, 1j * alpha), (W, 1j * beta):
        second[:, field, field], first[:, field, field] = -nu, -nu_y
        value[:, field, field] = s / base.t + nu * k2
        value[:, field, U] -= nu / 3 * ik * 1j * alpha
        value[:, field, W] -= nu / 3 * ik * 1j * beta
        first[:, field, V] = first[:, V, field] = -nu / 3 * ik
        value[:, field, V], value[:, V, field] = -nu_y * ik, 2 / 3 * nu_y * ik
        value[:, field, P] = value[:, P, field] = ik
    value[:, U, V] += base.u_y / base.t
    first[:, U, THETA] = -nu_t * base.u_y
    value[:, U, THETA] = -nu_tt * base.t_y * base.u_y - nu_t * base.u_yy
    second[:, V, V], first[:, V, V], first[:, V, P] = -4 / 3 * nu, -4 / 3 * nu_y, 1
    value[:, V, V], value[:, V, THETA] = s / base.t + nu * k2, -nu_t * s_y
    second[:, THETA, THETA], first[:, THETA, THETA] = -nu / PRANDTL, -2 * nu_y / PRANDTL
    conduction = (nu * k2 - nu_tt * base.t_y**2 - nu_t * base.t_yy) / PRANDTL
    value[:, THETA, THETA] = s / base.t + conduction - eckert * nu_t * base.u_y**2
    first[:, THETA, U], value[:, THETA, P] = -2 * eckert * nu * base.u_y, -eckert * s
    value[:, THETA, V] = base.t_y / base.t - 2 * eckert * nu * s_y
    first[:, P, V], value[:, P, V] = 1, -base.t_y / base.t
    value[:, P, THETA], value[:, P, P] = -s / base.t, s * GAMMA * base.mach**2
    return terms


class Pencil:
    """On the nodes `xi` of [0, 1], with Lagrange stencils of `width` nodes."""

    def __init__(self, flow, xi, width):
        median, top = 0.8 * flow.thickness, 3 * flow.thickness
        stretch = median * top / (top - 2 * median)
        pole = 1 + stretch / top
        count = len(xi)
        self.base = flow.at(stretch * xi / (pole - xi))
        self.neighbours = np.clip(np.arange(count) - width // 2, 0, count - width)[:, None] + np.arange(width)
        first, second = lagrange_weights(xi, self.neighbours)
        slope = ((pole - xi) ** 2 / (stretch * pole))[:, None]
        curvature = -2 * slope**2 / (pole - xi)[:, None]
        centre = self.neighbours == np.arange(count)[:, None]
        self.weights = np.array([centre, slope * first, slope**2 * second + curvature * first])
        # Velocity and temperature vanish at both ends.
        self.kept = np.setdiff1d(np.arange(5 * count), [*range(4), *range(5 * count - 5, 5 * count - 1)])

    def matrices(self, beta, omega, reynolds):
        zero, plus, minus = (coefficients(self.base, alpha, beta, omega, reynolds) for alpha in (0, 1, -1))
        count, width = self.neighbours.shape
        for terms in zero, (plus - minus) / 2, (plus + minus) / 2 - zero:
            terms[abs(terms) < 1e-14] = 0
            blocks = np.einsum("mnk,mnij->nkij", self.weights, terms).reshape(-1, 5, 5)
            matrix = sparse.bsr_array((blocks, self.neighbours.ravel(), width * np.arange(count + 1))).tocsr()
            matrix.eliminate_zeros()
            yield matrix[self.kept][:, self.kept]


def lagrange_weights(xi, neighbours):
    """Barycentric weights of the first and second derivative."""
    offsets = xi[neighbours] - xi[:, None]
    centre = offsets == 0
    scale = np.ptp(offsets, axis=1)[:, None, None] / 4
    gaps = (offsets[:, :, None] - offsets[:, None, :]) / scale + np.eye(offsets.shape[1])
    barycentric = 1 / gaps.prod(axis=2)
    inverse = np.divide(-1, offsets, where=~centre, out=np.zeros_like(offsets))
    first = barycentric / barycentric[centre][:, None] * inverse
    diagonal = -first.sum(axis=1, keepdims=True)
    second = 2 * first * (diagonal - inverse)
    return first + centre * diagonal, second - centre * second.sum(axis=1, keepdims=True)


def arnoldi(matrices, shift, steps=40):
    """The Ritz values near `shift` whose relative residual is below 1e-2."""
    constant, linear, quadratic = matrices
    shifted = (constant + shift * linear + shift**2 * quadratic).tocoo()
    size, reach = shifted.shape[0], abs(shifted.row - shifted.col).max()
    band = np.zeros((3 * reach + 1, size), complex, order="F")
    band[2 * reach + shifted.row - shifted.col, shifted.col] = shifted.data
    factors, pivots, _ = zgbtrf(band, reach, reach, overwrite_ab=True)
    forcing = -sparse.hstack([linear + shift * quadratic, quadratic], format="csr")

    def apply(vector):
        solution = zgbtrs(factors, reach, reach, forcing @ vector, pivots)[0]
        return np.concatenate([solution, vector[:size] + shift * solution])

    basis = np.zeros((steps + 1, 2 * size), complex)
    hessenberg = np.zeros((steps + 1, steps), complex)
    start = apply(apply(np.ones(2 * size, complex)))
    basis[0] = start / np.linalg.norm(start)
    for step in range(steps):
        vector, known = apply(basis[step]), basis[: step + 1]
        for _ in range(2):
            overlaps = (known @ vector.conj()).conj()
            vector -= overlaps @ known
            hessenberg[: step + 1, step] += overlaps
        hessenberg[step + 1, step] = np.linalg.norm(vector)
        basis[step + 1] = vector / hessenberg[step + 1, step]
    inverses, vectors = scipy.linalg.eig(hessenberg[:-1], check_finite=False)
    residuals = abs(hessenberg[-1, -1] * vectors[-1] / inverses)
    return shift + 1 / inverses[residuals < 1e-2]


def dense_qz(matrices):
    """Every finite eigenvalue. The companion form takes only the fields that alpha squared acts on."""
    constant, linear, quadratic = (matrix.toarray() for matrix in matrices)
    active = np.flatnonzero(quadratic.any(axis=0))
    left = scipy.linalg.block_diag(constant, np.eye(len(active)))
    lower = np.eye(len(constant) + len(active))[active]
    right = np.vstack([np.hstack([-linear, -quadratic[:, active]]), lower])
    values = scipy.linalg.eigvals(left, right, check_finite=False)
    return values[np.isfinite(values)]
