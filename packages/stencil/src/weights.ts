import { checkNumber, NumerovError } from '@numerov/core';

/**
 * Weights of the polynomial through `nodes`, evaluated at `point`. Entry m of the result holds the
 * weights of derivative m, for m from 0 (interpolation) to `highest`.
 *
 * The nodes are added one at a time (Fornberg 1988), which is stable where a Vandermonde solve is not.
 */
export function derivativeWeights(
  nodes: ArrayLike<number>,
  point: number,
  highest: number,
): Float64Array[] {
  checkNumber('derivative', highest, { integer: true, min: 0, below: nodes.length });
  checkNumber('point', point);
  const weights = Array.from({ length: highest + 1 }, () => new Float64Array(nodes.length));
  weights[0][0] = 1;
  for (let added = 1; added < nodes.length; added++) {
    // The new basis polynomial is the previous one times (x − previous node), renormalised.
    let ratio = 1 / (nodes[added] - nodes[added - 1]);
    for (let j = 0; j < added - 1; j++) {
      ratio *= (nodes[added - 1] - nodes[j]) / (nodes[added] - nodes[j]);
    }
    if (!Number.isFinite(ratio)) {
      throw new NumerovError('invalid-input', `entry ${added} is repeated or not finite`, {
        place: 'nodes',
        cure: 'Give distinct, finite nodes.',
      });
    }
    for (let m = highest; m >= 0; m--) {
      const lower = (j: number): number => (m > 0 ? m * weights[m - 1][j] : 0);
      const current = weights[m];
      current[added] = ratio * (lower(added - 1) + (point - nodes[added - 1]) * current[added - 1]);
      for (let j = 0; j < added; j++) {
        current[j] = (lower(j) + (point - nodes[added]) * current[j]) / (nodes[j] - nodes[added]);
      }
    }
  }
  return weights;
}
