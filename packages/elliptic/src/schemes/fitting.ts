// The coefficients of −diffusion·δxx u + c·δx u = f + k1·f_x + k2·f_xx, which stands for −a·u_xx + c·u_x = f on
// cells of width h. They depend on the cell Peclet number z = c·h/a. The published formulas cancel as z → 0 and
// overflow as z → ∞; these do neither.

export interface Fit {
  diffusion: number;
  k1: number;
  k2: number;
}

/** Writes the fit of one axis. */
export type FitRule = (a: number, c: number, h: number, fit: Fit) => void;

/** g1 = coth(z/2)/2 − 1/z, r1 = g1/z, g2 = (1/12 − r1)/z, r2 = g2/z and g3 = (1/720 − r2)/z. */
const remainders = { g1: 0, r1: 0, g2: 0, r2: 0, g3: 0 };

function findRemainders(z: number): typeof remainders {
  if (Math.abs(z) <= 8) {
    // The continued fraction of coth has only positive terms.
    const square = z * z;
    let tail = 66;
    for (let m = 15; m >= 3; m--) tail = 4 * m + 2 + square / tail;
    const second = 10 + square / tail;
    const first = 6 + square / second;
    remainders.r1 = 1 / (2 * first);
    remainders.r2 = 1 / (12 * first * second);
    remainders.g1 = z * remainders.r1;
    remainders.g2 = z * remainders.r2;
    remainders.g3 = (z * (1 + 6 / tail)) / (720 * first * second);
  } else {
    remainders.g1 = 0.5 / Math.tanh(z / 2) - 1 / z;
    remainders.r1 = remainders.g1 / z;
    remainders.g2 = (1 / 12 - remainders.r1) / z;
    remainders.r2 = remainders.g2 / z;
    remainders.g3 = (1 / 720 - remainders.r2) / z;
  }
  return remainders;
}

/** Exact for exp(c·x/a) and for cubics (Tian & Dai 2007). */
export const exponentialFit: FitRule = (a, c, h, fit) => {
  const { g1, r1 } = findRemainders((c * h) / a);
  fit.diffusion = a + c * h * g1;
  fit.k1 = -h * g1;
  fit.k2 = h * h * (1 / 6 - r1);
};

/** The first terms of the exponential fit in z (Dennis & Hudson 1989). */
export const polynomialFit: FitRule = (a, c, h, fit) => {
  const z = (c * h) / a;
  fit.diffusion = a * (1 + (z * z) / 12);
  fit.k1 = (-h * z) / 12;
  fit.k2 = (h * h) / 12;
};

/** For |z| > 2 (Hsieh, Yang & You 2014). */
export const upwindFit: FitRule = (a, c, h, fit) => {
  const speed = Math.abs(c);
  fit.diffusion = a + (speed * h) / 2;
  fit.k1 = (-Math.sign(c) * h) / 2;
  fit.k2 = (h * h) / 6 - (a * h) / (2 * speed);
};

/**
 * Writes the weights of f, and then those of h·f_x, at the node before, the node itself and the node after
 * (Sanyasiraju & Mishra 2011).
 */
export function hermiteSourceWeights(z: number, weights: Float64Array): void {
  const { g1, r1, g2, r2, g3 } = findRemainders(z);
  const [even, odd] = [7 / 30 - r1 - 12 * r2, (3 * g1) / 8 - 90 * g3];
  const [slopeEven, slopeOdd] = [1 / 30 - 6 * r2, g1 / 24 + g2 - 30 * g3];
  weights[0] = even + odd;
  weights[1] = 8 / 15 + 2 * r1 + 24 * r2;
  weights[2] = even - odd;
  weights[3] = slopeOdd + slopeEven;
  weights[4] = -(g1 / 3 + 2 * g2 + 120 * g3);
  weights[5] = slopeOdd - slopeEven;
}
