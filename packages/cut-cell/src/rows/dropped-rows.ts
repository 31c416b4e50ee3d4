import { derivativeWeights } from '@numerov/stencil';
import type { CutGrid, Run } from '../geometry/classify.js';
import { nodeRowOf, type NodeRow } from './node-row.js';

interface Choice {
  readonly row: NodeRow;
  readonly count: number;
  /** To the wall, in cells. */
  readonly distance: number;
}

function choiceAlong({ box }: CutGrid, run: Run, position: number, wanted: number): Choice {
  const { axis, points, isCut } = run;
  const coordinate = box.axes[axis][position];
  const [toLow, toHigh] = [points[0], points[points.length - 1]].map((end, k) =>
    isCut[k] ? Math.abs(box.inCells(axis, end) - position) : Infinity,
  );
  const count = Math.min(wanted, points.length);
  const start = toLow <= toHigh ? 0 : points.length - count;
  const [weights] = derivativeWeights(points.subarray(start, start + count), coordinate, 0);
  const row = nodeRowOf(box, run, position, { start, weights, isClipped: count < wanted });
  return { row, count, distance: Math.min(toLow, toHigh) };
}

/**
 * For each dropped node, the row that gives its interpolated value less its own: through the boundary point and
 * the nearest kept nodes. One that is dropped along several axes takes the longest window, then the nearest wall.
 */
export function droppedRows(grid: CutGrid, interpolationPoints: number): Map<number, NodeRow> {
  const choices = new Map<number, Choice>();
  for (const run of grid.runs.flat()) {
    const { axis, origin, nodes, kept } = run;
    for (let position = nodes[0]; position <= nodes[1]; position++) {
      if (position >= kept[0] && position <= kept[1]) continue;
      const node = origin + position * grid.box.strides[axis];
      const choice = choiceAlong(grid, run, position, interpolationPoints);
      const other = choices.get(node);
      if (!other || (choice.count - other.count || other.distance - choice.distance) > 0)
        choices.set(node, choice);
    }
  }
  return new Map([...choices].map(([node, { row }]) => [node, row]));
}
