// A scheme's rows at every node that carries the equation.
import type { CutRow, CutRun, Scheme } from '@numerov/core';
import { carriesEquation, PointClass, type CutGrid, type Run } from '../geometry/classify.js';
import { combineRows } from '../schemes/windows.js';
import { nodeRowOf, type NodeRow } from './node-row.js';

/** Before the end at which a wave leaves, this many rows are not split, since the other wave has no data there. */
const UNSPLIT_ROWS = 3;

/** One derivative along one axis. Regular nodes at the same position share a row. */
export class AxisRows {
  /** The nodes whose window is clipped. */
  readonly clipped: number[] = [];
  private readonly rows: NodeRow[];
  private readonly rowOfNode: Int32Array;

  constructor(grid: CutGrid, axis: number, rowAt: (run: CutRun, point: number) => CutRow) {
    const { box, classes } = grid;
    const points = box.axes[axis];
    const whole = [0, points.length - 1] as const;
    const [isCut, ends] = [[false, false] as const, [undefined, undefined] as const];
    const uncut: Run = { axis, origin: 0, points, nodes: whole, kept: whole, isCut, ends };
    const shared = Array.from(points, (_, position) => rowAt(uncut, position));
    this.rows = shared.map((row, position) => nodeRowOf(box, uncut, position, row));
    this.rowOfNode = new Int32Array(box.size);
    for (const run of grid.runs[axis]) {
      const [first, last] = run.kept;
      for (let position = first; position <= last; position++) {
        const node = run.origin + position * box.strides[axis];
        if (!carriesEquation(grid, node)) continue;
        const { start, weights } = shared[position];
        const fits = start >= first && start + weights.length - 1 <= last;
        if (fits && classes[axis][node] === PointClass.regular) {
          this.rowOfNode[node] = position;
        } else {
          const row = rowAt(run, position - first + Number(run.isCut[0]));
          this.rowOfNode[node] = this.rows.push(nodeRowOf(box, run, position, row)) - 1;
        }
        if (this.at(node).isClipped) this.clipped.push(node);
      }
    }
  }

  at(node: number): NodeRow {
    return this.rows[this.rowOfNode[node]];
  }
}

/** The first derivative for a positive speed, and for a negative one. They are one object if the scheme is central. */
export type SlopeRows = readonly [AxisRows, AxisRows];

/** With λ = s·|c|, the split flux (c + λ)/2·D₊u + (c − λ)/2·D₋u is c times a blend of the two rows. */
export function splitRow(
  scheme: Scheme<'cut-cell'>,
  dimension: number,
  wave: 1 | -1,
): (run: CutRun, point: number) => CutRow {
  const { settings } = scheme;
  const share = dimension > 1 ? (scheme.layout(settings).splitting ?? 1) : 1;
  return (run, point) => {
    const upwind = scheme.first(run, point, wave, settings);
    const toExit =
      wave > 0
        ? run.points.length - 1 - point - Number(run.isCut[1])
        : point - Number(run.isCut[0]);
    if (share === 1 || toExit < UNSPLIT_ROWS) return upwind;
    return combineRows([
      [(1 + share) / 2, upwind],
      [(1 - share) / 2, scheme.first(run, point, wave > 0 ? -1 : 1, settings)],
    ]);
  };
}

export function slopeRows(grid: CutGrid, axis: number, scheme: Scheme<'cut-cell'>): SlopeRows {
  const rowsFor = (wave: 1 | -1): AxisRows =>
    new AxisRows(grid, axis, splitRow(scheme, grid.box.axes.length, wave));
  const forward = rowsFor(1);
  return [forward, scheme.layout(scheme.settings).splitting === undefined ? forward : rowsFor(-1)];
}

export function curvatureRows(grid: CutGrid, axis: number, scheme: Scheme<'cut-cell'>): AxisRows {
  return new AxisRows(grid, axis, (run, point) => scheme.second(run, point, scheme.settings));
}

/** What the user should know of these nodes, whose windows are clipped. */
export function clippingWarnings({ box }: CutGrid, nodes: readonly number[]): string[] {
  const count = new Set(nodes).size;
  if (count === 0) return [];
  const where = box.describe(box.placeOf(nodes[0]));
  return [
    `At ${count} ${count === 1 ? 'node' : 'nodes'}, such as ${where}, a gap or a corner is too narrow for the stencil, which has a lower order there.`,
  ];
}
