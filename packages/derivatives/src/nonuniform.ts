// Schemes from interpolation on the actual nodes. Clustering at the ends makes closures of full order stable
// (Zhong & Tatineni 2003).
import {
  defineScheme,
  type Acceptance,
  type DerivativeClaims,
  type Interval,
  type Line,
  type LineOperator,
  type LineRow,
  type Scheme,
} from '@numerov/core';
import { kosloffTalEzerMesh } from '@numerov/mesh';
import { differenceOperator, lineSize, mirrored, nodeAt, offsets } from '@numerov/stencil';

export type NonuniformOptions = Readonly<{ order: number; alpha: number | undefined }>;

const alpha = {
  type: 'number',
  min: 0,
  max: 1,
  summary: 'Of the arcsine mesh: 1 is uniform. Default 1/cosh((order + 1)/cells), which is stable.',
} as const;

function orderOption(initial: number): {
  type: 'number';
  integer: true;
  min: 1;
  max: 16;
  default: number;
  summary: string;
} {
  return {
    type: 'number',
    integer: true,
    min: 1,
    max: 16,
    default: initial,
    summary: 'The order, at the ends too.',
  };
}

function claimsOf({ order, alpha: given }: NonuniformOptions): DerivativeClaims {
  return {
    order: { uniform: order, graded: order, random: order, native: order },
    periodicOrder: order,
    exactToDegree: order,
    stablePeriodic: true,
    stableWithInflow: given === undefined,
  };
}

const shared = {
  kind: 'derivative',
  source: 'Zhong & Tatineni 2003',
  claimsFor: claimsOf,
  nodes: (
    interval: Interval,
    cells: number,
    periodic: boolean,
    options: NonuniformOptions,
  ): Float64Array =>
    kosloffTalEzerMesh.nodes(interval, cells, periodic ? { ...options, alpha: 1 } : options),
  /** On an odd number of nodes, which keeps the spectrum real. */
  second: (line: Line, { order }: NonuniformOptions): LineOperator =>
    differenceOperator(line, { derivative: 2, order: order + (order % 2) - 1 }),
} as const;

function acceptsOrder({ nodes }: Line, order: number, parity: 0 | 1): Acceptance {
  if (order % 2 !== parity) return `its order must be ${parity === 0 ? 'even' : 'odd'}`;
  return nodes.length > order + parity || `it needs at least ${order + parity} cells`;
}

export const nonuniformExplicit: Scheme<'derivative', NonuniformOptions> = defineScheme({
  ...shared,
  id: 'nonuniform-explicit',
  summary: 'Centred, of any even order, on a mesh that clusters at its ends.',
  options: { order: orderOption(6), alpha },
  claims: claimsOf({ order: 6, alpha: undefined }),
  accepts: (line, { order }) => acceptsOrder(line, order, 0),
  first: (line, _, { order }) => differenceOperator(line, { order }),
});

export const nonuniformUpwind: Scheme<'derivative', NonuniformOptions> = defineScheme({
  ...shared,
  id: 'nonuniform-upwind',
  summary: 'Of any odd order, with one more node upwind. Prefer it for systems.',
  options: { order: orderOption(5), alpha },
  claims: claimsOf({ order: 5, alpha: undefined }),
  accepts: (line, { order }) => acceptsOrder(line, order, 1),
  first(line, direction, { order }) {
    if (direction === 1) return differenceOperator(line, { order });
    const nodes = line.nodes.map((x) => -x).reverse();
    return mirrored(differenceOperator({ ...line, nodes }, { order }), line.periodic, -1);
  },
});

/**
 * One row of u′₀ + Σ pⱼu′ⱼ = Σ qⱼuⱼ, from Hermite interpolation in barycentric form. `distances` are those of the
 * nodes from the row's own, and `isCoupled` marks those with a derivative. The paper's eq. 37 lacks a factor 2.
 */
function compactWeights(
  distances: readonly number[],
  isCoupled: readonly boolean[],
): { p: number[]; q: number[] } {
  const own = distances.indexOf(0);
  const scale = distances[distances.length - 1] - distances[0];
  const fold = (
    j: number,
    start: number,
    next: (total: number, gap: number, count: number) => number,
  ): number =>
    distances.reduce(
      (total, x, l) => (l === j ? total : next(total, distances[j] - x, isCoupled[l] ? 2 : 1)),
      start,
    );
  const productAt = (j: number): number =>
    fold(j, 1, (total, gap, count) => total * (gap / scale) ** count);
  const p = distances.map((_, j): number => (j === own ? 1 : 0));
  const q = distances.map((x, j) => {
    if (j === own) return 0;
    const ratio = productAt(own) / productAt(j);
    if (!isCoupled[j]) return -ratio / x;
    p[j] = (ratio * scale) / x;
    return p[j] * (1 / x + fold(j, 0, (total, gap, count) => total + count / gap));
  });
  q[own] = -q.reduce((sum, weight) => sum + weight);
  return { p, q };
}

export type NonuniformCompactOptions = NonuniformOptions & Readonly<{ implicitWidth: number }>;

/** A row that loses derivatives at an end takes more values instead. The paper's closure makes the left side singular. */
function compactOperator(
  line: Line,
  { order, implicitWidth }: NonuniformCompactOptions,
): LineOperator {
  const size = lineSize(line);
  const [reach, valueReach] = [(implicitWidth - 1) / 2, (order + 1 - implicitWidth) / 2];
  const [rows, implicit]: LineRow[][] = [[], []];
  for (let row = 0; row < size; row++) {
    const coupled = offsets(row - reach, row + reach).filter(
      (node) => node !== row && (line.periodic || (node >= 0 && node < size)),
    );
    const width = order + 1 - coupled.length;
    const start = line.periodic
      ? row - valueReach
      : Math.max(0, Math.min(row - valueReach, size - width));
    const window = offsets(start, start + width - 1);
    const { p, q } = compactWeights(
      window.map((node) => nodeAt(line, node) - line.nodes[row]),
      window.map((node) => coupled.includes(node)),
    );
    rows.push({ start, weights: q });
    implicit.push({ start, weights: p });
  }
  return { rows, implicit };
}

export const nonuniformCompact: Scheme<'derivative', NonuniformCompactOptions> = defineScheme({
  ...shared,
  id: 'nonuniform-compact',
  summary: 'Compact, of any even order from 4, on a mesh that clusters at its ends.',
  publishedClaim: 'order 7 for five values and three derivatives',
  options: {
    order: orderOption(6),
    alpha,
    implicitWidth: {
      type: 'number',
      integer: true,
      min: 3,
      max: 5,
      default: 3,
      summary: 'The derivatives in a row: 3 or 5. With 5, rounding error is near 1e-9.',
    },
  },
  claims: claimsOf({ order: 6, alpha: undefined }),
  accepts(line, { order, implicitWidth }) {
    if (implicitWidth === 4) return 'its implicitWidth must be odd';
    return order < 2 * implicitWidth - 2
      ? `its order must be at least ${2 * implicitWidth - 2}`
      : acceptsOrder(line, order, 0);
  },
  first: (line, _, options) => compactOperator(line, options),
});
