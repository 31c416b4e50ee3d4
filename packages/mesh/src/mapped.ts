import { checkIncreasing, checkNumber, type Interval } from '@numerov/core';

/** The most cells in one direction. */
export const MAX_CELLS = 100_000_000;

/** Nodes at from + (to − from)·fraction(i/cells), with the ends exact. */
export function mappedNodes(
  interval: Interval,
  cells: number,
  fraction: (position: number) => number,
): Float64Array {
  checkIncreasing('interval', interval);
  checkNumber('cells', cells, { integer: true, min: 1, max: MAX_CELLS });
  const [from, to] = interval;
  const nodes = new Float64Array(cells + 1);
  for (let i = 1; i < cells; i++) nodes[i] = from + (to - from) * fraction(i / cells);
  nodes[0] = from;
  nodes[cells] = to;
  return nodes;
}
