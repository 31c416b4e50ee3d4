// The equations and their gradient in a periodic box, by a multi-layer scheme (Bai & Zhong 2019):
//   dU/dt = −Σⱼ ∂Fⱼ/∂xⱼ, by the chain rule, and d(∂U/∂xₖ)/dt = −Σⱼ ∂²Fⱼ/∂xⱼ∂xₖ, by the scheme.
import {
  checkLength,
  checkNumber,
  NumerovError,
  requireAcceptance,
  type Interval,
  type Line,
  type OdeSystem,
  type RateFunction,
  type Scheme,
} from '@numerov/core';
import { lineSize, spacingOf } from '@numerov/stencil';
import { Workspace, type KernelArray } from '@numerov/wasm';
import { breakdownAt } from './breakdown.js';
import {
  gasModel,
  readState,
  writeState,
  type FlowGas,
  type FlowState,
  type GasModel,
  type TransportModel,
} from './gas.js';
import type { Position } from './grid.js';
import { kernels } from './kernels.js';
import { LayerOperators, type Layers } from './layer-operators.js';

const MOST_NODES = 500_000;
/** A difference of order 6, as shifts and weights. Over 1/64 of a cell it is exact to rounding error. */
const DIFFERENCE = [45, -9, 1].flatMap((weight, k) => [
  [(k + 1) / 64, (64 * weight) / 60],
  [-(k + 1) / 64, (-64 * weight) / 60],
]);

export interface MultiLayerProblem {
  readonly gas: FlowGas;
  readonly scheme: Scheme<'multi-layer'>;
  /** One period in x, and in 2D one in y. */
  readonly domain: readonly Interval[];
  readonly cells: readonly number[];
}

function linesOf({ domain, cells, scheme }: MultiLayerProblem): Line[] {
  checkLength('cells', cells, checkNumber('domain.length', domain.length, { min: 1, max: 2 }));
  for (const count of cells) checkNumber('cells', count, { integer: true, min: 1 });
  if (cells.reduce((product, count) => product * count) > MOST_NODES) {
    throw new NumerovError('limit-exceeded', `${cells.join(' x ')} are too many`, {
      place: 'cells',
      cure: `Give at most ${MOST_NODES} in all.`,
    });
  }
  return domain.map(([from, to], axis) => {
    const width = checkNumber('domain', to - from, { above: 0, below: Infinity }) / cells[axis];
    const nodes = Float64Array.from({ length: cells[axis] + 1 }, (_, i) => from + i * width);
    requireAcceptance(scheme, scheme.accepts({ nodes, periodic: true }, scheme.settings));
    return { nodes, periodic: true };
  });
}

/** A state holds U and then its gradients, each with four values for a node and x varying fastest. */
export class MultiLayerFlow implements OdeSystem {
  readonly size: number;
  readonly nodes: number;
  readonly gas: GasModel;
  private readonly workspace = new Workspace();
  private readonly lines: readonly Line[];
  private readonly operators: LayerOperators;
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
  private readonly speeds: number;

  constructor(problem: MultiLayerProblem) {
    const { workspace } = this;
    this.gas = gasModel(problem.gas);
    const lines = (this.lines = linesOf(problem));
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
    this.speeds = workspace.float64(3 * nodes).address;
  }

  /** Throws `no-convergence`, with the place, if a density or a pressure is not positive. */
  readonly rate: RateFunction = (time, state, rate) => {
    const { lines, nodes } = this;
    checkLength('state', state, this.size);
    for (let layer = 0; layer <= lines.length; layer++) {
      this.state[layer].view().set(state.subarray(4 * nodes * layer, 4 * nodes * (layer + 1)));
      this.rates[layer].view().fill(0);
    }
    if (this.gas.transport !== undefined) this.formCurvatures();
    for (const axis of lines.keys()) this.formFluxes(axis, time);
    for (const axis of lines.keys()) this.subtractDivergence(axis);
    for (let layer = 0; layer <= lines.length; layer++)
      rate.set(this.rates[layer].view(), 4 * nodes * layer);
  };

  position(node: number): Position {
    const count = lineSize(this.lines[0]);
    return [
      this.lines[0].nodes[node % count],
      this.lines.at(1)?.nodes[Math.floor(node / count)] ?? 0,
    ];
  }

  nodeOf(state: Float64Array, node: number): FlowState {
    return readState(state, 4 * node, 1, this.gas.gamma);
  }

  /** The gradients come from the function too. Rougher ones would lower the order. */
  stateFrom(at: (x: number, y: number) => FlowState): Float64Array {
    const state = new Float64Array(this.size);
    const sample = new Float64Array(4);
    for (let node = 0; node < this.nodes; node++) {
      const [x, y] = this.position(node);
      writeState(state, 4 * node, 1, this.gas.gamma, at(x, y));
      for (const [axis, width] of this.lines.map(spacingOf).entries()) {
        const first = 4 * (this.nodes * (axis + 1) + node);
        for (const [shift, weight] of DIFFERENCE) {
          const value = axis === 0 ? at(x + shift * width, y) : at(x, y + shift * width);
          writeState(sample, 0, 1, this.gas.gamma, value);
          for (let k = 0; k < 4; k++) state[first + k] += (weight * sample[k]) / width;
        }
      }
    }
    return state;
  }

  dispose(): void {
    this.operators.dispose();
    this.workspace.dispose();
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

  /** Each flux, with its derivative along one axis. */
  private formFluxes(axis: number, time: number): void {
    const { duals, nodes } = this;
    const { gamma, transport } = this.gas;
    const kernel = kernels();
    this.differentiateAlong(axis);
    const bad = kernel.waveSpeeds(this.speeds, duals.state, duals.primitive, nodes, gamma);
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
    kernels().joinLayers(duals.slopesX, primitive[1].address, curvatures[axis].address, nodes);
    kernels().joinLayers(duals.slopesY, primitive[2].address, curvatures[axis + 1].address, nodes);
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

  /** Splitting adds the wave speed times the upwind scheme's excess over the central one, applied to U. */
  private subtractDivergence(axis: number): void {
    const { operators, fluxes, state, nodes } = this;
    const rate = this.rates[axis + 1];
    const [speed, fastest] = [axis, 2].map((plane) => this.speeds + 8 * nodes * plane);
    kernels().subtractScaled(this.rates[0].address, fluxes[axis][axis + 1].address, 0, nodes, 1);
    operators.subtract(rate, operators.central[axis], fluxes[axis]);
    if (fluxes.length > 1) operators.subtract(rate, operators.cross, fluxes[1 - axis]);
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
