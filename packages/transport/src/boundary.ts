import { NumerovError, type TransportPoint } from '@numerov/core';
import { derivativeWeights } from '@numerov/stencil';
import type { Grid } from './grid.js';
import { PartialScan, type Measure } from './partial-scan.js';
import {
  emptyPoint,
  SIDES,
  type Evaluator,
  type SideCondition,
  type TransportProblem,
} from './problem.js';

/** The nodes of the one-sided slope in a Robin condition. */
const SLOPE_NODES = 7;

const speedOf: Measure = ({ ux, uy }) => Math.sqrt(ux * ux + uy * uy);

export interface Side {
  readonly name: string;
  readonly axis: number;
  /** 1 at the lower end of the axis, and −1 at the upper. */
  readonly inward: number;
  /** From a node to the next one inside. */
  readonly stride: number;
  readonly nodes: readonly number[];
  readonly condition: SideCondition | undefined;
  readonly slopeWeights: Float64Array;
  /** For each of its nodes, whether the last `impose` needed its condition. */
  readonly isActive: Uint8Array;
}

function sidesOf({ boundary = {} }: TransportProblem, { lines, shape }: Grid): Side[] {
  const sides = lines.flatMap(({ nodes, periodic }, axis) =>
    (periodic ? [] : [1, -1]).map((inward): Side => {
      const [across, along] = axis === 0 ? [1, shape[0]] : [shape[0], 1];
      const first = inward > 0 ? 0 : across * (shape[axis] - 1);
      const count = shape.at(1 - axis) ?? 1;
      const name = SIDES[2 * axis + (inward > 0 ? 0 : 1)];
      const nearest = (inward > 0 ? nodes : nodes.toReversed()).subarray(0, SLOPE_NODES);
      return {
        name,
        axis,
        inward,
        stride: inward * across,
        nodes: Array.from({ length: count }, (_, k) => first + k * along),
        condition: boundary[name],
        slopeWeights: derivativeWeights(nearest, nearest[0], 1)[1],
        isActive: new Uint8Array(count),
      };
    }),
  );
  // Values come first, since a slope along another side may need them.
  return sides.sort(
    (a, b) => Number(typeof b.condition === 'function') - Number(typeof a.condition === 'function'),
  );
}

/** Whether anything diffuses along each axis, from trials at the nodes. Throws if diffusion runs backwards. */
function diffusingAxes(
  { initial, end }: TransportProblem,
  grid: Grid,
  evaluate: Evaluator,
): boolean[] {
  const [point, partials] = [emptyPoint(), emptyPoint()];
  const values = grid.sample(initial);
  return grid.lines.map((_, axis) => {
    const diffusivityAt = (time: number, node: number, value: number): number => {
      evaluate(grid.place(point, time, node, value), partials);
      return axis === 0 ? partials.uxx : partials.uyy;
    };
    if (values.some((value, node) => diffusivityAt(0, node, value) < 0)) {
      throw new NumerovError(
        'invalid-input',
        'has a negative diffusivity, so it has no stable solution',
        { place: 'equation', cure: 'Check the sign of the second derivative.' },
      );
    }
    return values.some(
      (value, node) =>
        diffusivityAt(0, node, value) > 0 || diffusivityAt(0.37 * end, node, value + 0.37) > 0,
    );
  });
}

export class Boundary {
  readonly sides: readonly Side[];
  readonly diffuses: readonly boolean[];
  /** For each node of the grid: 0 if it is free, 1 if the last `impose` gave its value, and 2 if its slope. */
  readonly fixed: Uint8Array;
  private readonly scan: PartialScan;
  private readonly point = emptyPoint();
  private readonly partials = emptyPoint();

  constructor(
    problem: TransportProblem,
    private readonly grid: Grid,
    private readonly evaluate: Evaluator,
  ) {
    this.sides = sidesOf(problem, grid);
    this.diffuses = diffusingAxes(problem, grid, evaluate);
    this.fixed = new Uint8Array(grid.size);
    this.scan = new PartialScan(grid, evaluate);
  }

  impose(time: number, values: Float64Array): void {
    const { grid, fixed } = this;
    fixed.fill(0);
    for (const side of this.sides) {
      const { nodes, condition, stride, slopeWeights, isActive } = side;
      for (let k = 0; k < nodes.length; k++) {
        const node = nodes[k];
        let value = values[node];
        if (typeof condition === 'function') value = condition(time, grid.x[node], grid.y[node]);
        else if (fixed[node] === 1) continue;
        else if (condition !== undefined) {
          let known = condition.data(time, grid.x[node], grid.y[node]);
          for (let j = 1; j < slopeWeights.length; j++)
            known -= condition.slope * slopeWeights[j] * values[node + j * stride];
          value = known / (condition.value + condition.slope * slopeWeights[0]);
        }
        if (typeof condition === 'function' && !Number.isFinite(value)) {
          throw new NumerovError('invalid-input', `is not finite at t = ${time}`, {
            place: `boundary.${side.name}`,
            cure: 'Give data that have a value at all times.',
          });
        }
        isActive[k] = Number(
          this.needsCondition(side, grid.place(this.point, time, node, value), values),
        );
        if (isActive[k] === 0 || condition === undefined) continue;
        values[node] = value;
        fixed[node] = typeof condition === 'function' ? 1 : 2;
      }
    }
  }

  /** Throws if the last `impose` found a side that needs a condition and has none. Trial states are not held to that. */
  requireConditions(): void {
    for (const { name, condition, isActive } of this.sides) {
      if (condition !== undefined || !isActive.includes(1)) continue;
      throw new NumerovError('invalid-input', 'is missing', {
        place: `boundary.${name}`,
        cure: 'The flow enters or diffuses there, so give a condition.',
      });
    }
  }

  private needsCondition(
    { axis, inward, condition }: Side,
    point: TransportPoint,
    values: Float64Array,
  ): boolean {
    if (this.diffuses[axis]) return true;
    const { evaluate, partials } = this;
    evaluate(point, partials);
    const inflow = -inward * (axis === 0 ? partials.ux : partials.uy);
    if (!(inflow > 1e-14) || condition !== undefined) return inflow > 1e-14;
    // At a side with no condition, a slight inflow is only the scheme's own ripple.
    return inflow > 0.01 * this.scan.largest(point.t, values, speedOf);
  }
}
