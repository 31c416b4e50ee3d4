// Meshes that cluster at one end or around layers.
import { defineScheme, NumerovError, type Scheme } from '@numerov/core';
import { findBracketedRoot } from '@numerov/linalg';
import { mappedNodes } from './mapped.js';

/** Throws if rounding has merged two nodes. */
function distinct(nodes: Float64Array, place: string): Float64Array {
  const cell = nodes.findIndex((node, i) => i > 0 && !(node > nodes[i - 1]));
  if (cell < 0) return nodes;
  throw new NumerovError(
    'invalid-input',
    `makes cell ${cell} of ${nodes.length - 1} too narrow for its nodes to differ`,
    {
      place,
      cure: 'Cluster less, or use fewer cells.',
    },
  );
}

export type GeometricOptions = Readonly<{ ratio: number | undefined; stretch: number }>;

export const geometricMesh: Scheme<'mesh', GeometricOptions> = defineScheme({
  kind: 'mesh',
  id: 'geometric',
  summary: 'Each cell is a fixed multiple of the one before.',
  source: 'Classical',
  options: {
    ratio: {
      type: 'number',
      above: 0,
      summary: "A cell's width over that before it. More cells at one ratio do not converge.",
    },
    stretch: {
      type: 'number',
      above: 0,
      default: 10,
      summary: 'The ratio to the power of the cell count, if ratio is left out.',
    },
  },
  claims: { monotone: true, nested: true },
  claimsFor: ({ ratio }) => ({ monotone: true, nested: ratio === undefined }),
  nodes(interval, cells, { ratio, stretch }) {
    const growth = ratio === undefined ? Math.log(stretch) : cells * Math.log(ratio);
    const fraction = (position: number): number =>
      growth === 0 ? position : Math.expm1(growth * position) / Math.expm1(growth);
    return distinct(
      mappedNodes(interval, cells, fraction),
      ratio === undefined ? 'stretch' : 'ratio',
    );
  },
});

export const powerMesh: Scheme<
  'mesh',
  Readonly<{ exponent: number; side: 'left' | 'right' }>
> = defineScheme({
  kind: 'mesh',
  id: 'power',
  summary: 'Nodes at a power of equal steps, for a singular end.',
  source: 'Classical',
  options: {
    exponent: { type: 'number', above: 0, max: 20, default: 2, summary: 'The power.' },
    side: {
      type: 'choice',
      choices: ['left', 'right'],
      default: 'left',
      summary: 'Where the nodes cluster.',
    },
  },
  claims: { monotone: true, nested: true },
  nodes: (interval, cells, { exponent, side }) =>
    distinct(
      mappedNodes(interval, cells, (position) =>
        side === 'left' ? position ** exponent : 1 - (1 - position) ** exponent,
      ),
      'exponent',
    ),
});

export type LayerOptions = Readonly<{ width: number; at: readonly number[] | undefined }>;

export const layerAdaptedMesh: Scheme<'mesh', LayerOptions> = defineScheme({
  kind: 'mesh',
  id: 'layer-adapted',
  summary: 'Half of the cells resolve layers of a given width, and grow smoothly away from them.',
  source: 'After Bakhvalov 1969',
  options: {
    width: {
      type: 'number',
      above: 0,
      default: 0.01,
      summary: 'The distance over which a layer falls by a factor e.',
    },
    at: { type: 'numbers', summary: 'Where the layers are. Left out, at both ends.' },
  },
  claims: { monotone: true, nested: true, symmetric: true },
  claimsFor: ({ at }) => ({ monotone: true, nested: true, symmetric: at === undefined }),
  nodes(interval, cells, { width, at = interval }) {
    const [from, to] = interval;
    // Equal steps of asinh keep neighbouring cells alike, which Bakhvalov's exponential does not at its end.
    const nearness = (x: number): number =>
      at.reduce((sum, centre) => sum + Math.asinh((x - centre) / (2 * width)), 0);
    const [first, last] = [nearness(from), nearness(to)];
    const measure = (share: number): number =>
      (share +
        (last > first ? (nearness(from + share * (to - from)) - first) / (last - first) : share)) /
      2;
    return distinct(
      mappedNodes(interval, cells, (position) =>
        findBracketedRoot((share) => measure(share) - position, [0, 1]),
      ),
      'width',
    );
  },
});
