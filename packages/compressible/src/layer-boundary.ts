// What a side imposes on a multi-layer state, which holds U and then its gradient along each axis.
import type { Line, LineOperator, Scheme } from '@numerov/core';
import { deriveStencil, lineSize, offsets, spacingOf, stencilOperator } from '@numerov/stencil';
import { readState, type GasModel } from './gas.js';
import type { LayerMetrics } from './layer-metrics.js';
import { checkCellReynolds, checkCrossing, type PlacedSide } from './layer-sides.js';
import {
  solveFluxJacobian,
  specificAt,
  specificSlopesAt,
  writeSlopes,
  type LayerValues,
} from './layer-variables.js';
import type { NoSlipWall, Side } from './sides.js';

/** An inflow whose values are a function. */
export interface GivenInflow {
  /** Writes U and its gradient along the side. */
  write(layers: LayerValues, node: number, time: number): void;
  rate(node: number, time: number): Float64Array;
}

const ALL = [0, 1, 2, 3];

type WallRule = ReturnType<Scheme<'multi-layer'>['wallGradient']>;

function centralDifference(line: Line, reach: number): LineOperator {
  const closures = offsets(0, reach - 1).map((row) =>
    deriveStencil({ values: offsets(-row, reach + 1 - row) }),
  );
  return stencilOperator(line, deriveStencil({ values: offsets(-reach, reach) }), closures);
}

export class LayerBoundary {
  private readonly nodes: readonly number[];
  private readonly axis: number;
  private readonly side: Side;
  /** The step in node number, and in distance, away from the side. */
  private readonly stride: number;
  private readonly step: number;
  private readonly rule: WallRule;
  private readonly tangent: LineOperator | undefined;
  /** For each layer, the components that the side sets. */
  private readonly imposed: readonly (readonly number[])[];

  constructor(
    private readonly placed: PlacedSide,
    private readonly lines: readonly Line[],
    scheme: Scheme<'multi-layer'>,
    private readonly gas: GasModel,
    private readonly metrics: LayerMetrics,
    private readonly inflow?: GivenInflow,
  ) {
    const { side, axis, end } = placed;
    const counts = [lineSize(lines[0]), lines.length > 1 ? lineSize(lines[1]) : 1];
    const strides = [1, counts[0]];
    const first = end * (counts[axis] - 1) * strides[axis];
    this.nodes = Array.from({ length: counts[1 - axis] }, (_, k) => first + k * strides[1 - axis]);
    this.axis = axis;
    this.side = side;
    this.stride = (1 - 2 * end) * strides[axis];
    this.step = (1 - 2 * end) * spacingOf(lines[axis]);
    this.rule = scheme.wallGradient(scheme.settings);
    const line = side.type === 'inflow' ? undefined : lines.at(1 - axis);
    this.tangent = line && centralDifference(line, this.rule.values.length - 1);
    this.imposed = [0, 1, 2].slice(0, lines.length + 1).map((layer) => this.imposedOn(layer));
  }

  impose(layers: LayerValues, time: number): void {
    const { side } = this;
    if (side.type === 'slip' || side.type === 'symmetry') this.clear(layers);
    if (this.tangent !== undefined) this.differentiateAlong(layers, this.tangent);
    for (const node of this.nodes) {
      if (side.type === 'no-slip') this.imposeWall(layers, node, side);
      if (side.type === 'slip' || side.type === 'symmetry') this.imposeSlip(layers, node);
      if (side.type === 'inflow') this.imposeInflow(layers, node, time);
    }
  }

  /** Refuses a state in which the side is ill posed or unstable. */
  check([values]: LayerValues): void {
    const { placed, gas, lines, nodes } = this;
    for (const node of nodes) {
      const state = readState(values, 4 * node, 1, gas.gamma);
      checkCrossing(placed, state, gas);
      if (lines.length > 1) checkCellReynolds(placed, state, gas, this.metrics.widthOf(node));
    }
  }

  /** Corrects the normal gradient, so that the equations give the imposed values their own rates. */
  balance(layers: LayerValues, rates: Float64Array, time: number): void {
    const { side, axis } = this;
    for (const node of this.nodes) {
      const at = 4 * node;
      const state = readState(layers[0], at, 1, this.gas.gamma);
      const slopes = layers[axis + 1];
      if (side.type === 'no-slip') {
        // The normal momentum equation gives ∂p/∂n. Velocity and temperature keep their gradients.
        const [nx, ny] = this.metrics.normalOf(node, axis);
        const growth =
          (nx * rates[at + 1] + ny * rates[at + 2]) / ((nx * nx + ny * ny) * state.pressure);
        for (let k = 0; k < 4; k++) slopes[at + k] += growth * layers[0][at + k];
      } else if (side.type === 'inflow') {
        const given = this.inflow?.rate(node, time);
        const excess = rates.slice(at, at + 4).map((rate, k) => rate - (given?.[k] ?? 0));
        const change = solveFluxJacobian(state, axis, this.gas.gamma, excess);
        for (let k = 0; k < 4; k++) slopes[at + k] += change[k];
      }
    }
  }

  /** Zeroes the components that the side sets. */
  clear(layers: LayerValues): void {
    for (const [layer, components] of this.imposed.entries()) {
      for (const node of this.nodes) for (const k of components) layers[layer][4 * node + k] = 0;
    }
  }

  /** The gradient along the side is a difference of its values. Left to its own equation, it grows. */
  private differentiateAlong(layers: LayerValues, { rows }: LineOperator): void {
    const { nodes } = this;
    const [values, slopes] = [layers[0], layers[2 - this.axis]];
    for (const [row, { start, weights }] of rows.entries()) {
      const sums = slopes.subarray(4 * nodes[row], 4 * nodes[row] + 4).fill(0);
      for (let l = 0; l < weights.length; l++) {
        const from = 4 * nodes[(start + l + weights.length * nodes.length) % nodes.length];
        for (let k = 0; k < 4; k++) sums[k] += weights[l] * values[from + k];
      }
    }
  }

  private imposedOn(layer: number): number[] {
    const { side, axis } = this;
    if (side.type === 'inflow' || (layer > 0 && layer !== axis + 1)) return ALL;
    if (side.type === 'outflow') return [];
    if (side.type === 'no-slip') {
      if (layer > 0) return ALL;
      return side.temperature === 'adiabatic' ? [1, 2] : [1, 2, 3];
    }
    if (layer === 0) return [axis + 1];
    if (this.gas.transport !== undefined) return ALL;
    return side.type === 'slip' ? [3] : [0, 2 - axis, 3];
  }

  /** The normal gradient at the side, from the values up to it and the gradients before it. */
  private extrapolate(
    node: number,
    valuesAt: (node: number) => number[],
    slopesAt: (node: number) => number[],
  ): number[] {
    const sums = valuesAt(node).fill(0);
    const add = (terms: number[], weight: number): void => {
      for (const k of sums.keys()) sums[k] += weight * terms[k];
    };
    for (const [l, weight] of this.rule.values.entries())
      add(valuesAt(node + l * this.stride), weight / this.step);
    for (const [m, weight] of this.rule.gradients.entries())
      add(slopesAt(node + (m + 1) * this.stride), weight);
    return sums;
  }

  private extrapolateState(layers: LayerValues, node: number): number[] {
    const reader = (layer: Float64Array) => (at: number) => [...layer.subarray(4 * at, 4 * at + 4)];
    return this.extrapolate(node, reader(layers[0]), reader(layers[this.axis + 1]));
  }

  /** After `clear`. An inviscid slip wall has ∂p/∂n = 0, but keeps its entropy gradient and shear. */
  private imposeSlip(layers: LayerValues, node: number): void {
    const { axis } = this;
    const [slopes, at] = [layers[axis + 1], 4 * node];
    const speed = specificAt(layers, node)[1 - axis];
    slopes[at + 3] = speed * (slopes[at + 2 - axis] - (speed * slopes[at]) / 2);
    if (this.gas.transport !== undefined) {
      slopes[at + 1 + axis] = this.extrapolateState(layers, node)[1 + axis];
    }
  }

  private imposeInflow(layers: LayerValues, node: number, time: number): void {
    this.inflow?.write(layers, node, time);
    layers[this.axis + 1].set(this.extrapolateState(layers, node), 4 * node);
  }

  /** The density follows from continuity: a zero pressure gradient would ignore the viscous stress. */
  private imposeWall(layers: LayerValues, node: number, wall: NoSlipWall): void {
    const { axis } = this;
    const [state, at] = [layers[0], 4 * node];
    const { temperature, velocity: [u, v] = [0, 0] } = wall;
    const density = state[at];
    state[at + 1] = density * u;
    state[at + 2] = density * v;
    if (temperature !== 'adiabatic') {
      state[at + 3] = density * (temperature / this.gas.heating + (u * u + v * v) / 2);
    }
    if (layers.length > 2) {
      const along = 1 - axis;
      const slopes = layers[along + 1];
      slopes[at + 1] = slopes[at] * u;
      slopes[at + 2] = slopes[at] * v;
      if (temperature !== 'adiabatic') writeSlopes(layers, node, along, [0, 0, 0]);
    }
    const normal = this.extrapolate(
      node,
      (each) => specificAt(layers, each),
      (each) => specificSlopesAt(layers, each, axis),
    );
    if (temperature === 'adiabatic') normal[2] = 0;
    layers[axis + 1][at] = this.extrapolateState(layers, node)[0];
    writeSlopes(layers, node, axis, normal);
  }
}
