// The side conditions of one unknown, as rules that give each outer node's value from nodes further in.
import { NumerovError, type FacingWall } from '@numerov/core';
import { derivativeWeights } from '@numerov/stencil';
import { describePlace, type Lattice } from '../lattice.js';
import { SIDES, type MixedCondition, type SideRule } from '../problem.js';
import { valueAtNode } from '../sample.js';

/** value = constant + Σ weights·(values at `nodes`). */
export interface OuterRule {
  readonly constant: number;
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
  /** For a preconditioner, value ≈ this × the first of the nodes. Undefined where the rule is that simple. */
  readonly nearShare?: number;
}

/** A slope that a wall cuts short. It errs in the value by `factor` times a divided difference of order `points`. */
interface ShortSlope {
  readonly side: number;
  readonly points: number;
  readonly factor: number;
}

/** Six nodes give the slope to order 5, so that the sides add little to the error of a fourth-order scheme. */
const SLOPE_NODES = 6;
/** In cells: a node this near to a wall is left out of a slope, where the wall takes its place. */
const CROWDED = 0.25;
/** The mean over a ring is a series in r², whose first three terms give the centre to order 6. */
const CENTRE_RINGS = 3;

const fixed = (constant: number): OuterRule => ({ constant, nodes: [], weights: [] });

export class Sides {
  /** Faces come before edges and corners, whose rules may read them. */
  readonly rules = new Map<number, OuterRule>();
  /** Whether adding a constant to the unknown keeps every condition. */
  allowsShift = true;
  private centre: OuterRule | undefined;
  private readonly shortSlopes: ShortSlope[] = [];

  constructor(
    private readonly lattice: Lattice,
    private readonly conditions: readonly SideRule[],
    private readonly isOutside?: Uint8Array,
    private readonly wallFacing?: (index: number, axis: number) => FacingWall | undefined,
  ) {
    const outer = lattice.outerNodes().map((index) => ({ index, sides: this.sidesAt(index) }));
    for (const { index, sides } of outer.sort((a, b) => a.sides.length - b.sides.length))
      this.rules.set(index, isOutside?.[index] ? fixed(0) : this.ruleAt(index, sides));
  }

  /** Whether each rule fixes a value or wraps around. */
  get isCompact(): boolean {
    return [...this.rules.values()].every(({ nearShare }) => nearShare === undefined);
  }

  impose(values: Float64Array): void {
    for (const [index, { constant, nodes, weights }] of this.rules) {
      let sum = constant;
      for (let k = 0; k < nodes.length; k++) sum += weights[k] * values[nodes[k]];
      values[index] = sum;
    }
  }

  /** The error of the slopes that a wall cuts short. A finer mesh may have the very same, so no comparison shows it. */
  shortSlopeError(values: Float64Array): number {
    const differences = new Map<string, number>();
    return this.shortSlopes.reduce((most, { side, points, factor }) => {
      const key = `${side} ${points}`;
      const difference = differences.get(key) ?? this.largestDifference(values, side, points);
      differences.set(key, difference);
      return Math.max(most, factor * difference);
    }, 0);
  }

  /** The largest divided difference across a side, on the lines that have the nodes for it. */
  private largestDifference(values: Float64Array, side: number, order: number): number {
    const { lattice } = this;
    const [axis, inward] = [side >> 1, side % 2 === 0 ? 1 : -1];
    const nodes = inward > 0 ? lattice.axes[axis] : lattice.axes[axis].slice().reverse();
    if (nodes.length <= order) return 0;
    const places = Array.from(nodes.subarray(0, order + 1));
    const weights = places.map(
      (own) => 1 / places.reduce((all, other) => (other === own ? all : all * (own - other)), 1),
    );
    let largest = 0;
    for (const index of this.rules.keys()) {
      if (lattice.inward(index, axis) !== inward || this.isOutside?.[index]) continue;
      if ((this.wallFacing?.(index, axis)?.nodes ?? Infinity) <= order) continue;
      const step = inward * lattice.strides[axis];
      const difference = weights.reduce(
        (sum, weight, k) => sum + weight * values[index + k * step],
        0,
      );
      largest = Math.max(largest, Math.abs(difference));
    }
    return largest;
  }

  private sidesAt(index: number): number[] {
    return this.lattice.axes.flatMap((_, axis) => {
      const inward = this.lattice.inward(index, axis);
      return inward === 0 ? [] : 2 * axis + (inward > 0 ? 0 : 1);
    });
  }

  /** At a corner, wrapping comes first, then a given value, and last a slope. */
  private ruleAt(index: number, sides: readonly number[]): OuterRule {
    const { lattice, conditions } = this;
    const wrapping = sides.find((side) => conditions[side] === 'periodic');
    if (wrapping !== undefined) {
      const axis = wrapping >> 1;
      const period = lattice.inward(index, axis) * lattice.innerShape[axis] * lattice.strides[axis];
      return { constant: 0, nodes: [index + period], weights: [1] };
    }
    const givesValue = (side: number): boolean => {
      const condition = conditions[side];
      return typeof condition === 'object' && valueAtNode(condition.slope, lattice, index) === 0;
    };
    const side = sides.find(givesValue) ?? sides[0];
    const condition = conditions[side];
    if (typeof condition === 'object') return this.mixedRule(index, side, condition);
    this.centre ??= this.centreRule();
    return this.centre;
  }

  private mixedRule(index: number, side: number, condition: Required<MixedCondition>): OuterRule {
    const { lattice } = this;
    const [value, slope, data] = [condition.value, condition.slope, condition.data].map(
      (coefficient) => valueAtNode(coefficient, lattice, index),
    );
    if (!Number.isFinite(value + slope + data) || (value === 0 && slope === 0)) {
      const where = describePlace(lattice.locate(index, [0, 0, 0]), lattice.dimension);
      throw new NumerovError('invalid-input', `gives no value at ${where}`, {
        place: `boundary.${SIDES[side]}`,
        cure: 'Make it finite, with a weight on u or its derivative, along the whole side.',
      });
    }
    this.allowsShift &&= value === 0;
    if (slope === 0) return fixed(data / value);

    const axis = side >> 1;
    const step = lattice.inward(index, axis) * lattice.strides[axis];
    const coordinateOf = (node: number): number =>
      lattice.axes[axis][lattice.positionOf(node, axis)];
    const facing = this.wallFacing?.(index, axis);
    const wall = facing && facing.nodes < SLOPE_NODES ? facing : undefined;
    const length = wall?.nodes ?? Math.min(SLOPE_NODES, lattice.counts[axis] - 1);
    const line = Array.from({ length }, (_, k) => index + k * step);
    const places = line.map(coordinateOf);
    if (wall && length > 1) {
      const [before, last] = places.slice(-2);
      const isCrowded = (wall.coordinate - last) / (last - before) < CROWDED;
      if (isCrowded) for (const list of [line, places]) list.pop();
    }
    if (wall) places.push(wall.coordinate);
    const [own, ...others] = derivativeWeights(places, places[0], 1)[1];
    const divisor = value + slope * own;
    const fromWall = wall ? slope * others[others.length - 1] * wall.value : 0;
    const constant = (data - fromWall) / divisor;
    if (wall) {
      const product = places.slice(1).reduce((all, place) => all * (place - places[0]), 1);
      const factor = Math.abs((slope * product) / divisor);
      this.shortSlopes.push({ side, points: places.length, factor });
    }
    if (line.length === 1) return fixed(constant);
    const firstOrder = slope / (slope - value * (places[1] - places[0]));
    return {
      constant,
      nodes: line.slice(1),
      weights: others.slice(0, line.length - 1).map((weight) => (-slope * weight) / divisor),
      nearShare: Math.max(0, Math.min(1, firstOrder)),
    };
  }

  private centreRule(): OuterRule {
    const { axes, strides, innerShape } = this.lattice;
    const [radii, angles] = axes;
    const squares = radii
      .slice(1, 1 + Math.min(CENTRE_RINGS, innerShape[0]))
      .map((radius) => radius * radius);
    const [ringWeights] = derivativeWeights(squares, 0, 0);
    const turn = angles[angles.length - 1] - angles[1];
    const [nodes, weights]: number[][] = [[], []];
    for (let j = 1; j <= innerShape[1]; j++) {
      for (const [ring, weight] of ringWeights.entries()) {
        nodes.push(1 + ring + j * strides[1]);
        weights.push((weight * (angles[j + 1] - angles[j - 1])) / (2 * turn));
      }
    }
    return { constant: 0, nodes, weights, nearShare: 0 };
  }
}
