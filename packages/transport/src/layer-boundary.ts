// The gradients that a multi-layer scheme needs at the start and on the boundary.
import type { Scheme } from '@numerov/core';
import { derivativeWeights, offsets, spacingOf } from '@numerov/stencil';
import type { Side } from './boundary.js';
import { emptyPoint, type FieldFunction } from './problem.js';
import type { Setup } from './semi-discrete.js';

/** Centred, and then from either side for where the function ends. */
const SLOPE_RULES = [offsets(-4, 4), offsets(0, 8), offsets(-8, 0)].map((places) => ({
  places,
  weights: derivativeWeights(places, 0, 1)[1],
}));
/** Data are differenced over this share of a cell, which leaves an error far below the scheme's. */
const SHARE = 1 / 8;

/** The derivative of data in the direction (dt, dx, dy), times its length. */
function changeOf(
  f: FieldFunction,
  t: number,
  x: number,
  y: number,
  dt: number,
  dx: number,
  dy: number,
): number {
  let sum = NaN;
  for (const { places, weights } of SLOPE_RULES) {
    sum = 0;
    for (let k = 0; k < places.length; k++)
      sum += weights[k] * f(t + places[k] * dt, x + places[k] * dx, y + places[k] * dy);
    if (Number.isFinite(sum)) break;
  }
  return sum;
}

export class LayerBoundary {
  private readonly spacings: readonly number[];
  private readonly wall: ReturnType<Scheme<'multi-layer'>['wallGradient']>;
  private readonly point = emptyPoint();
  private readonly partials = emptyPoint();

  constructor(
    private readonly setup: Setup,
    scheme: Scheme<'multi-layer'>,
  ) {
    this.spacings = setup.grid.lines.map(spacingOf);
    this.wall = scheme.wallGradient(scheme.settings);
  }

  /** The layers of the initial data, one after another. */
  initial(): Float64Array {
    const { grid, problem } = this.setup;
    const state = new Float64Array(grid.size * (1 + grid.lines.length));
    state.set(grid.sample(problem.initial));
    const data: FieldFunction = (_, x, y) => problem.initial(x, y);
    for (let index = grid.size; index < state.length; index++) {
      state[index] = this.slopeOf(data, 0, index % grid.size, Math.floor(index / grid.size) - 1);
    }
    return state;
  }

  /** Sets the boundary's entries of the state, and marks them in `isFixed`. */
  impose(time: number, state: Float64Array, isFixed: Uint8Array): void {
    const { grid, boundary } = this.setup;
    boundary.impose(time, state);
    isFixed.fill(0).set(boundary.fixed);
    for (const side of boundary.sides) {
      for (let k = 0; k < side.nodes.length; k++) {
        if (side.isActive[k] === 0 || side.condition === undefined) continue;
        const node = side.nodes[k];
        if (typeof side.condition === 'function' && grid.lines.length > 1) {
          const tangent = (2 - side.axis) * grid.size + node;
          state[tangent] = this.slopeOf(side.condition, time, node, 1 - side.axis);
          isFixed[tangent] = 1;
        }
        // At a corner, the data of the other side may have given it already.
        const normal = (1 + side.axis) * grid.size + node;
        if (isFixed[normal] === 0) state[normal] = this.normalSlope(side, time, node, state);
        isFixed[normal] = 1;
      }
    }
  }

  private slopeOf(data: FieldFunction, time: number, node: number, axis: number): number {
    const { x, y } = this.setup.grid;
    const step = SHARE * this.spacings[axis];
    return (
      changeOf(data, time, x[node], y[node], 0, axis === 0 ? step : 0, axis === 0 ? 0 : step) / step
    );
  }

  private normalSlope(side: Side, time: number, node: number, state: Float64Array): number {
    const { grid, boundary } = this.setup;
    const { condition, axis, inward, stride } = side;
    if (typeof condition === 'object')
      return (
        (condition.data(time, grid.x[node], grid.y[node]) - condition.value * state[node]) /
        condition.slope
      );
    const fromEquation =
      condition && !boundary.diffuses.includes(true)
        ? this.inflowSlope(condition, axis, time, node, state)
        : NaN;
    if (Number.isFinite(fromEquation)) return fromEquation;
    const { values, gradients } = this.wall;
    let slope = 0;
    for (let k = 0; k < values.length; k++)
      slope += (inward * values[k] * state[node + k * stride]) / this.spacings[axis];
    for (let k = 0; k < gradients.length; k++)
      slope += gradients[k] * state[(1 + axis) * grid.size + node + (k + 1) * stride];
    return slope;
  }

  /** At an inflow the equation itself gives the slope, from the rate of the data. NaN where the flow is nearly along the side. */
  private inflowSlope(
    data: FieldFunction,
    axis: number,
    time: number,
    node: number,
    state: Float64Array,
  ): number {
    const { grid, evaluate, problem } = this.setup;
    const { point, partials } = this;
    const name = axis === 0 ? 'ux' : 'uy';
    grid.place(point, time, node, state[node]);
    point.ux = state[grid.size + node];
    point.uy = grid.lines.length > 1 ? state[2 * grid.size + node] : 0;
    evaluate(point, partials);
    const speed = Math.hypot(partials.ux, partials.uy);
    if (Math.abs(partials[name]) <= 1e-3 * speed) return NaN;
    const step = SHARE * Math.min(this.spacings[axis] / speed, problem.end / 8);
    const wanted = changeOf(data, time, point.x, point.y, step, 0, 0) / step;
    for (let iteration = 0; iteration < (problem.form?.isLinear === true ? 1 : 4); iteration++) {
      point[name] += (wanted - evaluate(point, partials)) / partials[name];
    }
    return point[name];
  }
}
