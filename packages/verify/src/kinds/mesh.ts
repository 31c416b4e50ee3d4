import type { Interval, Scheme } from '@numerov/core';
import fc from 'fast-check';
import { between } from '../arbitraries.js';
import { claim, demand, demandSmall, type ClaimCheckers, type ClaimProperty } from '../claim.js';

const intervals = fc
  .tuple(between(-5, 5), between(0.1, 10))
  .map(([from, length]): Interval => [from, from + length]);

function onMeshes(
  text: string,
  scheme: Scheme<'mesh'>,
  check: (nodes: Float64Array, interval: Interval, cells: number) => void,
): ClaimProperty[] {
  const property = fc.property(intervals, fc.integer({ min: 4, max: 200 }), (interval, cells) => {
    check(scheme.nodes(interval, cells, scheme.settings), interval, cells);
  });
  return [claim(text, property)];
}

export const meshCheckers: ClaimCheckers<'mesh'> = {
  monotone: (scheme) =>
    onMeshes('increasing from end to end', scheme, (nodes, [from, to], cells) => {
      demand(nodes.length === cells + 1, `there are ${nodes.length} nodes`);
      demand(nodes[0] === from && nodes[cells] === to, 'the ends are not those of the interval');
      demand(
        nodes.every((node, i) => i === 0 || node > nodes[i - 1]),
        'the nodes do not increase',
      );
    }),
  symmetric: (scheme) =>
    onMeshes('symmetric', scheme, (nodes, [from, to], cells) => {
      for (const [i, node] of nodes.entries()) {
        demandSmall(`the asymmetry at node ${i}`, node + nodes[cells - i] - from - to, 1e-12);
      }
    }),
  nested: (scheme) =>
    onMeshes('nested under doubling', scheme, (nodes, interval, cells) => {
      const finer = scheme.nodes(interval, 2 * cells, scheme.settings);
      for (const [i, node] of nodes.entries())
        demandSmall(`the shift of node ${i}`, node - finer[2 * i], 1e-12);
    }),
};
