// The bottom of a flow, from its left side to its right: along the bottom side, and over the solids on it.
import type { NodeClasses } from './node-classes.js';
import { DIRECTIONS, type CutPoint, type Place } from './shape.js';

/** Where a grid line leaves the flow. */
export interface CutOutlinePoint extends CutPoint {
  /** The last node of the flow on that line. */
  readonly node: Place;
  /** Whether the line is a station's, and the wall is below the node. */
  readonly isBelow: boolean;
}

export interface CutOutline {
  readonly points: readonly CutOutlinePoint[];
  /** Whether it passes every solid node that is next to the flow. It misses a solid that floats. */
  readonly isComplete: boolean;
}

function sum(a: Place, b: Place): Place {
  return [a[0] + b[0], a[1] + b[1]];
}

function crossingCount(classes: NodeClasses): number {
  const { shape } = classes;
  let count = 0;
  for (let i = 0; i < shape.mesh.stations; i++) {
    for (let j = 0; j < shape.mesh.nodes; j++) {
      if (classes.isFluid([i, j])) continue;
      count += DIRECTIONS.filter((step) => classes.isFluid(sum([i, j], step))).length;
    }
  }
  return count;
}

/** Walks the nodes of the flow with the solid on the right. */
export function cutOutlineOf(classes: NodeClasses): CutOutline {
  const { shape } = classes;
  const points: CutOutlinePoint[] = [];
  let crossings = 0;
  let node: Place = [0, shape.mesh.nodes - 1];
  let toSolid: Place = [0, -1];
  while (classes.isFluid(sum(node, toSolid))) node = sum(node, toSolid);
  for (;;) {
    const solid = sum(node, toSolid);
    const point = solid[1] < 0 ? shape.bottomPoint(node[0]) : shape.crossing(node, solid);
    points.push({ ...point, node, isBelow: toSolid[1] < 0 });
    if (solid[1] >= 0) crossings++;
    const heading: Place = [0 - toSolid[1], toSolid[0]];
    const ahead = sum(node, heading);
    if (ahead[1] >= 0 && !shape.isOnGrid(ahead)) break;
    if (!classes.isFluid(ahead)) toSolid = heading;
    else if (!classes.isFluid(sum(ahead, toSolid))) node = ahead;
    else [node, toSolid] = [sum(ahead, toSolid), [0 - heading[0], 0 - heading[1]]];
  }
  return { points, isComplete: crossings === crossingCount(classes) };
}
