// The chain rule on a mapped box: ∂/∂xⱼ = Σₐ mₐⱼ ∂/∂ξₐ, with mₐⱼ = ∂ξₐ/∂xⱼ.
import { NumerovError, type Line } from '@numerov/core';
import { lineSize, spacingOf } from '@numerov/stencil';
import type { KernelArray, Workspace } from '@numerov/wasm';
import type { Position } from './grid.js';
import { slopesOf } from './layer-variables.js';

export type BoxMap = (x: number, y: number) => Position;

/** One mₐⱼ, and its derivative along each axis of the box. Without them it is 1. */
export interface MetricTerm {
  readonly axis: number;
  readonly direction: number;
  readonly values?: KernelArray;
  readonly slopes?: readonly KernelArray[];
}

/** The differences span more of a cell than those of a state, because nesting them squares their rounding. */
const SPAN = 8;

function refuse(problem: string, [x, y]: Position, cure: string): never {
  throw new NumerovError('invalid-input', `${problem} at (${x}, ${y}) of the box`, {
    place: 'map',
    cure,
  });
}

export class LayerMetrics {
  readonly terms: readonly MetricTerm[];

  constructor(
    workspace: Workspace,
    private readonly lines: readonly Line[],
    readonly map?: BoxMap,
  ) {
    if (map === undefined) {
      this.terms = lines.map((_, axis) => ({ axis, direction: axis }));
      return;
    }
    const nodes = lineSize(lines[0]) * lineSize(lines[1]);
    const terms = (this.terms = [0, 1, 2, 3].map((k) => ({
      axis: k >> 1,
      direction: k % 2,
      values: workspace.float64(nodes),
      slopes: [workspace.float64(nodes), workspace.float64(nodes)],
    })));
    for (let node = 0; node < nodes; node++) {
      const point = this.pointOf(node);
      const values = this.inverseAt(map, point);
      const slopes = this.gradientOf((at) => this.inverseAt(map, at), point);
      this.checkPeriods(map, point, values);
      for (const [k, term] of terms.entries()) {
        term.values.view()[node] = values[k];
        for (const axis of [0, 1]) term.slopes[axis].view()[node] = slopes[axis][k];
      }
    }
  }

  /** In the box, before the map. */
  pointOf(node: number): Position {
    const count = lineSize(this.lines[0]);
    return [
      this.lines[0].nodes[node % count],
      this.lines.at(1)?.nodes[Math.floor(node / count)] ?? 0,
    ];
  }

  /** ∇ξ for an axis ξ of the box. */
  normalOf(node: number, axis: number): Position {
    if (this.map === undefined) return [1 - axis, axis];
    const part = (direction: number): number =>
      this.terms[2 * axis + direction].values?.view()[node] ?? 0;
    return [part(0), part(1)];
  }

  /** The longer edge of a node's cell. */
  widthOf(node: number): number {
    const normals = [0, 1].map((axis) => this.normalOf(node, axis));
    const determinant = normals[0][0] * normals[1][1] - normals[0][1] * normals[1][0];
    const edges = this.lines.map(
      (line, axis) => spacingOf(line) * Math.hypot(...normals[1 - axis]),
    );
    return Math.max(...edges) / determinant;
  }

  private gradientOf(at: (point: Position) => ArrayLike<number>, [x, y]: Position): Float64Array[] {
    return [
      slopesOf((shift) => at([x + shift, y]), SPAN * spacingOf(this.lines[0])),
      slopesOf((shift) => at([x, y + shift]), SPAN * spacingOf(this.lines[1])),
    ];
  }

  /** ξₓ, ξ_y, ηₓ and η_y. */
  private inverseAt(map: BoxMap, point: Position): number[] {
    const [along, across] = this.gradientOf((at) => map(...at), point);
    const area = along[0] * across[1] - along[1] * across[0];
    if (!(area > 0 && area < Infinity)) {
      refuse(
        'is folded or left-handed',
        point,
        'Keep its Jacobian positive, a little beyond the box too.',
      );
    }
    return [across[1], -across[0], -along[1], along[0]].map((part) => part / area);
  }

  /** The two ends of a period must differ by a shift alone, since velocities are Cartesian. */
  private checkPeriods(map: BoxMap, point: Position, values: readonly number[]): void {
    for (const [axis, { nodes, periodic }] of this.lines.entries()) {
      if (!periodic || point[axis] !== nodes[0]) continue;
      const last = nodes[nodes.length - 1];
      const opposite = this.inverseAt(map, axis === 0 ? [last, point[1]] : [point[0], last]);
      if (
        Math.hypot(...opposite.map((part, k) => part - values[k])) >
        1e-8 * Math.hypot(...values)
      ) {
        refuse('is not periodic', point, 'Give it the same derivatives at both periodic sides.');
      }
    }
  }
}
