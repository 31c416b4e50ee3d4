import { checkIncreasing, checkNumber, type Interval } from '@numerov/core';

/**
 * Joins one mesh for each zone between consecutive `ends`. The cells are shared out as evenly as
 * their number allows.
 */
export function multiZoneNodes(
  ends: readonly number[],
  cells: number,
  zoneNodes: (zone: Interval, cells: number) => Float64Array,
): Float64Array {
  checkIncreasing('zone ends', ends);
  const zones = ends.length - 1;
  checkNumber('cells', cells, { integer: true, min: zones });
  const nodes = new Float64Array(cells + 1);
  const firstNode = (zone: number): number => Math.round((zone * cells) / zones);
  for (let zone = 0; zone < zones; zone++) {
    const count = firstNode(zone + 1) - firstNode(zone);
    nodes.set(zoneNodes([ends[zone], ends[zone + 1]], count), firstNode(zone));
  }
  return nodes;
}
