import {
  defineScheme,
  NumerovError,
  type AccuracyClaims,
  type LayerGuide,
  type Scheme,
  type StabilityDiscretization,
  type SystemShape,
} from '@numerov/core';
import { arcsineNodes, multiZoneNodes } from '@numerov/mesh';
import { slidingStencils } from '@numerov/stencil';
import { CollocatedDiscretization } from './collocated.js';

export type LagrangeOptions = Readonly<{
  width: number;
  stretching: number;
  zones: number;
  zoneEnds: readonly number[] | undefined;
}>;

function claimsFor({ width }: Pick<LagrangeOptions, 'width'>): AccuracyClaims {
  if (width % 2 === 0) {
    throw new NumerovError('invalid-input', `cannot be ${width}`, {
      place: 'width',
      cure: 'Give an odd number, so that the stencil is centred.',
    });
  }
  return { order: { native: width - 1 }, exactToDegree: width - 1 };
}

/** The wall, the heights that part the zones, and the top. */
function zoneEndsOf({ domain, landmarks }: LayerGuide, options: LagrangeOptions): number[] {
  const [wall, top] = domain;
  if (options.zoneEnds === undefined) {
    // A zone much thinner than its neighbour would make the stencils across their joint unstable.
    const ends = [wall];
    for (const height of landmarks) {
      const room = Math.min(height - ends[ends.length - 1], top - height);
      if (ends.length < options.zones && room > 0.02 * (top - wall)) ends.push(height);
    }
    if (ends.length === options.zones) return [...ends, top];
    return Array.from(arcsineNodes(domain, options.zones, 1));
  }
  const ends = [wall, ...options.zoneEnds, top];
  if (ends.every((height, i) => i === 0 || height > ends[i - 1])) return ends;
  throw new NumerovError('invalid-input', 'are not inside the domain, in increasing order', {
    place: 'scheme.zoneEnds',
    cure: `Give increasing heights between ${wall} and ${top.toPrecision(4)}.`,
  });
}

/**
 * (D ⊗ I − diag H) z = 0 at the nodes. At each end, the conditions replace the equations for u, v,
 * θ and w. Stencils that cannot be centred take one more node.
 */
function discretize(
  shape: SystemShape,
  nodes: Float64Array,
  width: number,
): StabilityDiscretization {
  const n = shape.size;
  const size = n * nodes.length;
  const band = n * (width + 1) - 1;
  return new CollocatedDiscretization(shape, {
    points: nodes,
    stencils: slidingStencils(nodes, { width, closureWidth: () => width + 1 }),
    matrix: { structure: 'banded', field: 'complex', size, lower: band, upper: band },
    firstRow: 0,
    conditionRows: { wall: 0, top: size - n, step: 2 },
  });
}

export const lstLagrangeFd: Scheme<'stability', LagrangeOptions> = defineScheme({
  kind: 'stability',
  id: 'lst-lagrange-fd',
  summary: 'Very-high-order differences taken directly on an arcsine mesh of one or more zones.',
  source: 'Zou & Zhong 2024',
  options: {
    width: {
      type: 'number',
      integer: true,
      min: 3,
      max: 41,
      default: 11,
      summary: 'Nodes in a stencil; odd. The order is one less.',
    },
    stretching: {
      type: 'number',
      min: 0,
      max: 1,
      default: 0.95,
      summary: 'Of the arcsine mesh: 0 is Chebyshev, 1 is uniform. Wider stencils need less.',
    },
    zones: {
      type: 'number',
      integer: true,
      min: 1,
      max: 3,
      default: 1,
      summary: 'Zones part at the steepest temperature gradient and at 95% of the edge speed.',
    },
    zoneEnds: { type: 'numbers', summary: 'The heights that part the zones, in place of zones.' },
  },
  claims: claimsFor({ width: 11 }),
  claimsFor,
  // The band takes 3 KiB a cell for each node of the stencil.
  cellRange: ({ width }) => ({ initial: 128, most: Math.floor(100_000 / (width + 1)) }),
  nodes: (guide, cells, options) =>
    multiZoneNodes(zoneEndsOf(guide, options), cells, (zone, count) =>
      arcsineNodes(zone, count, options.stretching),
    ),
  accepts: (_, nodes, { width }) =>
    nodes.length > width || `a stencil of width ${width} needs at least ${width} cells`,
  discretize: (shape, nodes, { width }) => discretize(shape, nodes, width),
});
