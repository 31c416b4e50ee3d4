// The sides of a flow, as equations for the outer nodes.
import { NumerovError } from '@numerov/core';
import { adaptiveQuadrature } from '@numerov/mesh';
import type { Grid } from './grid.js';
import type { AddEntry } from './linear-forms.js';
import {
  fieldAt,
  FLOW_SIDES,
  sideOf,
  vectorAt,
  type FlowSide,
  type MappedFlowProblem,
} from './problem.js';
import { slopeWeight, type WallFormula } from './wall-formulas.js';

/** The fields of a state, which each hold every node. */
export const [STREAM, VORTICITY, TEMPERATURE] = [0, 1, 2];

/** h × the inward slope at a side, on five nodes. */
const INWARD_SLOPE = [-25 / 12, 48 / 12, -36 / 12, 16 / 12, -3 / 12];
/** The same on three, for a function that is odd about the side. */
const ODD_SLOPE = [-7 / 6, 8 / 6, -1 / 6];

export class Boundary {
  private readonly sides: readonly FlowSide[];
  /** For each outer node, its one side or its two. */
  private readonly sidesAt = new Map<number, number[]>();
  private readonly stream = new Map<number, number>();

  constructor(
    private readonly problem: MappedFlowProblem,
    private readonly grid: Grid,
    private readonly formula: WallFormula,
  ) {
    this.sides = FLOW_SIDES.map((_, side) => sideOf(problem, side));
    for (const [side, { nodes }] of grid.sides.entries()) {
      for (const node of nodes) this.sidesAt.set(node, [...(this.sidesAt.get(node) ?? []), side]);
    }
    this.integrateStream();
  }

  has(node: number): boolean {
    return this.sidesAt.has(node);
  }

  /** The residual of an outer node's equation, as a linear form. */
  writeRow(field: number, node: number, add: AddEntry): number {
    const sides = this.sidesAt.get(node) ?? [];
    const own = field * this.grid.size + node;
    const given = this.givenValue(field, node, sides);
    if (given !== undefined) {
      add(own, 1);
      return -this.finite(given, sides[0], node);
    }
    if (field === VORTICITY)
      return this.finite(this.writeWallRow(node, sides[0], add), sides[0], node);
    const side = sides[sides.length - 1];
    const { axis, inward, step } = this.grid.sides[side];
    const { temperature } = this.sides[side];
    for (const [k, weight] of INWARD_SLOPE.entries())
      add(own + k * step, -weight / this.grid.spacing[axis]);
    return typeof temperature === 'object'
      ? inward * this.finite(fieldAt(temperature.slope, ...this.grid.placeOf(node)), side, node)
      : 0;
  }

  /** u or v at an outer node, as a linear form. At a corner, each comes from the side that it crosses. */
  writeVelocity(component: number, node: number, add: AddEntry): number {
    const sides = this.sidesAt.get(node) ?? [];
    const side = sides.find((each) => each >> 1 === component) ?? sides[0];
    const { axis, inward, step } = this.grid.sides[side];
    const { velocity, vorticity } = this.sides[side];
    const isFree = velocity === 'slip' || (velocity === undefined && vorticity !== undefined);
    if (!isFree || axis === component)
      return this.velocityAt(side, ...this.grid.placeOf(node))[component];
    // u = ψ_y and v = −ψ_x.
    const factor = ((component === 0 ? 1 : -1) * inward) / this.grid.spacing[axis];
    for (const [k, weight] of (vorticity === undefined ? ODD_SLOPE : INWARD_SLOPE).entries())
      add(node + k * step, factor * weight);
    return 0;
  }

  /** The corners at which the velocity jumps, so that vorticity and pressure are infinite. */
  singularCorners(): [number, number][] {
    return [...this.sidesAt].flatMap(([node, sides]): [number, number][] => {
      if (sides.length < 2) return [];
      const place = this.grid.placeOf(node);
      const [first, second] = sides.map((side) => this.velocityAt(side, ...place));
      const isFree = sides.some(
        (side) => this.sides[side].velocity === 'slip' || 'vorticity' in this.sides[side],
      );
      return !isFree &&
        Math.hypot(first[0] - second[0], first[1] - second[1]) > 1e-9 * this.fastest()
        ? [place]
        : [];
    });
  }

  /** The largest speed that a side is given. */
  fastest(): number {
    return [...this.sidesAt].reduce(
      (most, [node, [side]]) =>
        Math.max(most, Math.hypot(...this.velocityAt(side, ...this.grid.placeOf(node)))),
      0,
    );
  }

  private velocityAt(side: number, x: number, y: number): readonly [number, number] {
    const { velocity = 'slip' } = this.sides[side];
    return velocity === 'slip' ? [0, 0] : vectorAt(velocity, x, y);
  }

  /** ψ's slope along a side: u on the left and right, and −v at the bottom and top. */
  private streamSlope(side: number, along: number): number {
    const axis = side >> 1;
    const across = this.problem.domain[axis][side % 2];
    return axis === 0
      ? this.velocityAt(side, across, along)[0]
      : -this.velocityAt(side, along, across)[1];
  }

  /** ψ's second derivative along a side, from within it. */
  private streamCurvature(side: number, node: number): number {
    const axis = 1 - (side >> 1);
    const along = this.grid.placeOf(node)[axis];
    const step = ((this.grid.inward(node, axis) || 1) * this.grid.spacing[axis]) / 64;
    const own = this.streamSlope(side, along);
    return (
      INWARD_SLOPE.reduce(
        (sum, weight, k) => sum + weight * (this.streamSlope(side, along + k * step) - own),
        0,
      ) / step
    );
  }

  /** From 0 at the first corner, along the left and the top, and along the bottom and the right. */
  private integrateStream(): void {
    const { grid, stream } = this;
    let throughput = 0;
    const [byLeft, byBottom] = [
      [0, 3],
      [2, 1],
    ].map((path) => {
      let value = 0;
      for (const side of path) {
        const coordinates = grid.axes[1 - (side >> 1)];
        for (const [k, node] of grid.sides[side].nodes.entries()) {
          const flux =
            k === 0
              ? 0
              : adaptiveQuadrature(
                  (along) => this.streamSlope(side, along),
                  coordinates[k - 1],
                  coordinates[k],
                );
          throughput += Math.abs(flux);
          value += this.finite(flux, side, node);
          stream.set(node, value);
        }
      }
      return value;
    });
    const extent = Math.max(...this.problem.domain.map(([from, to]) => to - from));
    if (Math.abs(byLeft - byBottom) <= 1e-8 * throughput + 1e-13 * extent * this.fastest()) return;
    throw new NumerovError(
      'invalid-input',
      `let in ${(byLeft - byBottom).toPrecision(4)} more than they let out`,
      {
        place: 'sides',
        cure: 'The velocities across them must balance.',
      },
    );
  }

  private givenValue(field: number, node: number, sides: readonly number[]): number | undefined {
    if (field === STREAM) return this.stream.get(node);
    const [x, y] = this.grid.placeOf(node);
    for (const {
      velocity,
      vorticity = velocity === 'slip' ? 0 : undefined,
      temperature,
    } of sides.map((side) => this.sides[side])) {
      const value = field === VORTICITY ? vorticity : temperature;
      if (value !== undefined && typeof value !== 'object') return fieldAt(value, x, y);
    }
    if (field === TEMPERATURE || sides.length < 2) return undefined;
    return (
      -(this.streamCurvature(sides[0], node) + this.streamCurvature(sides[1], node)) /
      (this.problem.metric?.(x, y) ?? 1)
    );
  }

  private writeWallRow(node: number, side: number, add: AddEntry): number {
    const { grid, formula, problem } = this;
    const { axis, inward, step } = grid.sides[side];
    const spacing = grid.spacing[axis];
    for (const [k, weight] of formula.vorticity.entries())
      add(
        grid.size + node + k * step,
        weight * (problem.metric?.(...grid.placeOf(node + k * step)) ?? 1),
      );
    for (const [k, weight] of formula.stream.entries()) {
      add(node + (k + 1) * step, weight / spacing ** 2);
      add(node, -weight / spacing ** 2);
    }
    const [u, v] = this.velocityAt(side, ...grid.placeOf(node));
    const slope = inward * (axis === 0 ? -v : u);
    const share = formula.vorticity.reduce((sum, weight) => sum + weight);
    return share * this.streamCurvature(side, node) - (slopeWeight(formula) * slope) / spacing;
  }

  private finite(value: number, side: number, node: number): number {
    if (Number.isFinite(value)) return value;
    throw new NumerovError(
      'invalid-input',
      `has data that are not finite near (${this.grid.placeOf(node).join(', ')})`,
      {
        place: `sides.${FLOW_SIDES[side]}`,
        cure: 'Give numbers, or functions that return them.',
      },
    );
  }
}
