// The equations and their gradient in a box, by a multi-layer scheme (Bai & Zhong 2019):
//   dU/dt = −Σⱼ ∂Fⱼ/∂xⱼ, by the chain rule, and d(∂U/∂xₖ)/dt = −Σⱼ ∂²Fⱼ/∂xⱼ∂xₖ, by the scheme.
import { checkLength, type Line, type OdeSystem, type RateFunction } from '@numerov/core';
import { lineSize, spacingOf } from '@numerov/stencil';
import { Workspace, type KernelArray } from '@numerov/wasm';
import { breakdownAt } from './breakdown.js';
import {
  gasModel,
  readState,
  writeState,
  type FlowState,
  type GasModel,
  type TransportModel,
} from './gas.js';
import type { Position } from './grid.js';
import { kernels } from './kernels.js';
import { LayerBoundary, type GivenInflow } from './layer-boundary.js';
import { LayerMetrics } from './layer-metrics.js';
import { LayerOperators, type Layers } from './layer-operators.js';
import { checkMap, linesOf, refuseUnsupported, type MultiLayerProblem } from './layer-problem.js';
import { placeSides, type PlacedSide } from './layer-sides.js';
import { slopeOf, type LayerValues } from './layer-variables.js';

export type { MultiLayerProblem };

/** A state holds U and then its gradients, each with four values for a node and x varying fastest. */
export class MultiLayerFlow implements OdeSystem {
  readonly size: number;
  readonly nodes: number;
  readonly gas: GasModel;
  private readonly workspace = new Workspace();
  private readonly lines: readonly Line[];
  private readonly metrics: LayerMetrics;
  private readonly operators: LayerOperators;
  private readonly boundaries: readonly LayerBoundary[];
  private readonly needsBalance: boolean;
  private readonly state: Layers;
  private readonly rates: Layers;
  private readonly primitive: Layers;
  private readonly fluxes: readonly Layers[];
  /** Second derivatives of the primitive variables: xx, xy and yy. */
  private readonly curvatures: Layers;
  private readonly duals: Readonly<
    Record<'state' | 'primitive' | 'flux' | 'slopesX' | 'slopesY', number>
  >;
  private readonly viscosity: KernelArray;
  private readonly speeds: KernelArray;
  /** A gradient of the primitive variables in x or y, and its derivative along an axis of the box. */
  private readonly gradient: Layers;

  constructor(problem: MultiLayerProblem) {
    const { workspace } = this;
    refuseUnsupported(problem);
    this.gas = gasModel(problem.gas);
    const sides = placeSides(problem.sides, problem.domain.length, this.gas);
    const lines = (this.lines = linesOf(problem, sides));
    checkMap(problem, sides);
    try {
      this.metrics = new LayerMetrics(workspace, lines, problem.map);
    } catch (error) {
      workspace.dispose();
      throw error;
    }
    this.boundaries = sides.map(
      (side) =>
        new LayerBoundary(side, lines, problem.scheme, this.gas, this.metrics, this.inflowOf(side)),
    );
    this.needsBalance = sides.some(({ side }) => side.type === 'no-slip' || side.type === 'inflow');
    const nodes = (this.nodes = lines.reduce((product, line) => product * lineSize(line), 1));
    // In 1D the layers in y stay 0.
    const layers = (): Layers => [0, 1, 2].map(() => workspace.float64(4 * nodes));
    const dual = (): number => workspace.float64(8 * nodes).address;
    this.size = 4 * nodes * (1 + lines.length);
    this.operators = new LayerOperators(workspace, problem.scheme, lines);
    this.state = layers();
    this.rates = layers();
    this.primitive = layers();
    this.curvatures = layers();
    this.fluxes = lines.map(layers);
    this.duals = {
      state: dual(),
      primitive: dual(),
      flux: dual(),
      slopesX: dual(),
      slopesY: dual(),
    };
    this.viscosity = workspace.float64(2 * nodes);
    this.speeds = workspace.float64(4 * nodes);
    this.gradient = layers();
  }

  /** Throws `no-convergence`, with the place, if a density or a pressure is not positive. */
  readonly rate: RateFunction = (time, state, rate) => {
    const { lines } = this;
    const viewsOf = (layers: Layers): LayerValues =>
      layers.slice(0, lines.length + 1).map((layer) => layer.view());
    for (const [layer, values] of this.layersOf(state).entries()) {
      this.state[layer].view().set(values);
      this.rates[layer].view().fill(0);
    }
    for (const boundary of this.boundaries) boundary.impose(viewsOf(this.state), time);
    for (const boundary of this.boundaries) boundary.check(viewsOf(this.state));
    if (this.gas.transport !== undefined) this.formCurvatures();
    this.formValueRates(time);
    if (this.needsBalance) {
      for (const boundary of this.boundaries)
        boundary.balance(viewsOf(this.state), this.rates[0].view(), time);
      this.formValueRates(time);
    }
    for (const axis of lines.keys()) this.subtractDivergence(axis);
    const rates = viewsOf(this.rates);
    for (const boundary of this.boundaries) boundary.clear(rates);
    for (const [layer, values] of rates.entries()) rate.set(values, layer * values.length);
  };

  /** Sets the values that the sides impose. They have no rate, so call this before reading a side. */
  constrain(time: number, state: Float64Array): void {
    for (const boundary of this.boundaries) boundary.impose(this.layersOf(state), time);
  }

  position(node: number): Position {
    const point = this.metrics.pointOf(node);
    return this.metrics.map?.(...point) ?? point;
  }

  nodeOf(state: Float64Array, node: number): FlowState {
    return readState(state, 4 * node, 1, this.gas.gamma);
  }

  /** The gradients come from the function too. Rougher ones would lower the order. */
  stateFrom(at: (x: number, y: number) => FlowState): Float64Array {
    const state = new Float64Array(this.size);
    const layers = this.layersOf(state);
    const { map } = this.metrics;
    const inBox = map === undefined ? at : (x: number, y: number) => at(...map(x, y));
    for (let node = 0; node < this.nodes; node++)
      this.sample(layers, node, inBox, [...this.lines.keys()]);
    return state;
  }

  dispose(): void {
    this.operators.dispose();
    this.workspace.dispose();
  }

  private layersOf(state: Float64Array): LayerValues {
    checkLength('state', state, this.size);
    const length = 4 * this.nodes;
    return Array.from({ length: this.lines.length + 1 }, (_, layer) =>
      state.subarray(layer * length, (layer + 1) * length),
    );
  }

  /** Writes the value of a function on the box at a node, and its gradient along some axes. */
  private sample(
    layers: LayerValues,
    node: number,
    at: (x: number, y: number) => FlowState,
    axes: readonly number[],
  ): void {
    const [x, y] = this.metrics.pointOf(node);
    writeState(layers[0], 4 * node, 1, this.gas.gamma, at(x, y));
    for (const axis of axes) {
      const shifted = (shift: number): FlowState =>
        axis === 0 ? at(x + shift, y) : at(x, y + shift);
      layers[axis + 1].set(slopeOf(shifted, spacingOf(this.lines[axis]), this.gas.gamma), 4 * node);
    }
  }

  private inflowOf({ side, axis }: PlacedSide): GivenInflow | undefined {
    const given = side.type === 'inflow' ? side.state : undefined;
    if (given === undefined) return undefined;
    const along = this.lines.length > 1 ? [1 - axis] : [];
    // The time in which the reference speed crosses a cell.
    const interval = spacingOf(this.lines[axis]);
    return {
      write: (layers, node, time) => {
        this.sample(layers, node, (x, y) => given(x, y, time), along);
      },
      rate: (node, time) =>
        slopeOf((shift) => given(...this.position(node), time + shift), interval, this.gas.gamma),
    };
  }

  /** Leaves the dual state and its primitive variables, whose slopes are along an axis. */
  private differentiateAlong(axis: number): void {
    const { duals, nodes, state } = this;
    kernels().joinLayers(duals.state, state[0].address, state[axis + 1].address, nodes);
    kernels().linePrimitives(duals.primitive, duals.state, nodes, this.gas.heating);
  }

  private formCurvatures(): void {
    const { primitive, curvatures, operators } = this;
    for (const layer of curvatures) layer.view().fill(0);
    for (const axis of this.lines.keys()) {
      this.differentiateAlong(axis);
      kernels().partLayers(
        primitive[0].address,
        primitive[axis + 1].address,
        this.duals.primitive,
        this.nodes,
      );
      operators.subtract(curvatures[2 * axis], operators.central[axis], primitive, -1);
    }
    operators.subtract(curvatures[1], operators.cross, primitive, -1);
  }

  private formValueRates(time: number): void {
    const [rate] = this.rates;
    rate.view().fill(0);
    for (const axis of this.lines.keys()) this.formFluxes(axis, time);
    for (const { axis, direction, values } of this.metrics.terms) {
      this.add(rate, this.fluxes[direction][axis + 1], -1, values);
    }
  }

  /** target += sign·source, times each node's factor if there are any. */
  private add(target: KernelArray, source: KernelArray, sign: number, factors?: KernelArray): void {
    kernels().subtractScaled(
      target.address,
      source.address,
      factors?.address ?? 0,
      this.nodes,
      -sign,
    );
  }

  /** Each flux, with its derivative along one axis. */
  private formFluxes(axis: number, time: number): void {
    const { duals, nodes } = this;
    const { gamma, transport } = this.gas;
    const kernel = kernels();
    this.differentiateAlong(axis);
    const bad = kernel.waveSpeeds(this.speeds.address, duals.state, duals.primitive, nodes, gamma);
    if (bad >= 0) {
      const count = lineSize(this.lines[0]);
      const problem = `the density or the pressure is no longer positive at t = ${time}`;
      const cure = 'Take shorter steps or more cells. A shock cannot be computed.';
      throw breakdownAt(this.position(bad), bad % count, Math.floor(bad / count), problem, cure);
    }
    if (transport !== undefined) this.prepareViscous(axis, transport);
    for (const [direction, flux] of this.fluxes.entries()) {
      kernel.axisFlux(duals.flux, duals.state, duals.primitive, nodes, direction, gamma);
      if (transport !== undefined) {
        kernel.subtractAxisViscous(
          duals.flux,
          duals.primitive,
          duals.slopesX,
          duals.slopesY,
          this.viscosity.address,
          nodes,
          direction,
          transport.dilatation,
          transport.conduction,
        );
      }
      kernel.partLayers(flux[0].address, flux[axis + 1].address, duals.flux, nodes);
    }
  }

  private prepareViscous(axis: number, { viscosity, reynolds }: TransportModel): void {
    const { duals, primitive, curvatures, nodes } = this;
    const [gradient, change] = this.gradient;
    for (const [direction, dual] of [duals.slopesX, duals.slopesY].entries()) {
      for (const layer of [gradient, change]) layer.view().fill(0);
      for (const term of this.metrics.terms.filter((each) => each.direction === direction)) {
        this.add(gradient, primitive[term.axis + 1], 1, term.values);
        this.add(change, curvatures[term.axis + axis], 1, term.values);
        if (term.slopes) this.add(change, primitive[term.axis + 1], 1, term.slopes[axis]);
      }
      kernels().joinLayers(dual, gradient.address, change.address, nodes);
    }
    const [values, slopes, law] = [
      primitive[0].view(),
      primitive[axis + 1].view(),
      this.viscosity.view(),
    ];
    for (let node = 0; node < nodes; node++) {
      const [value, slope] = viscosity(values[4 * node + 3]);
      law[2 * node] = value / reynolds;
      law[2 * node + 1] = (slope * slopes[4 * node + 3]) / reynolds;
    }
  }

  /** Writes |u·∇ξ| + c|∇ξ| in the axis's plane, and the fastest speed times |∇ξ| in a fourth. */
  private mapSpeeds(axis: number): void {
    const { nodes } = this;
    const [speeds, state] = [this.speeds.view(), this.state[0].view()];
    for (let node = 0; node < nodes; node++) {
      const { density, u, v, pressure } = this.nodeOf(state, node);
      const [nx, ny] = this.metrics.normalOf(node, axis);
      const length = Math.hypot(nx, ny);
      const sound = Math.sqrt((this.gas.gamma * pressure) / density);
      speeds[axis * nodes + node] = Math.abs(nx * u + ny * v) + sound * length;
      speeds[3 * nodes + node] = speeds[2 * nodes + node] * length;
    }
  }

  /** Splitting adds the wave speed times the upwind scheme's excess over the central one, applied to U. */
  private subtractDivergence(axis: number): void {
    const { operators, fluxes, state, nodes } = this;
    const rate = this.rates[axis + 1];
    const planes = this.metrics.map ? [axis, 3] : [axis, 2];
    const [speed, fastest] = planes.map((plane) => this.speeds.address + 8 * nodes * plane);
    if (this.metrics.map) this.mapSpeeds(axis);
    for (const term of this.metrics.terms) {
      const flux = fluxes[term.direction];
      const second = term.axis === axis ? operators.central[axis] : operators.cross;
      operators.subtract(rate, second, flux, 1, term.values?.address);
      if (term.slopes) this.add(rate, flux[term.axis + 1], -1, term.slopes[axis]);
    }
    operators.subtract(rate, operators.upwind[axis], state, 1, speed);
    operators.subtract(rate, operators.central[axis], state, -1, speed);
    operators.subtract(
      rate,
      operators.damping[axis],
      state,
      1 / spacingOf(this.lines[axis]),
      fastest,
    );
  }
}
