// The wall-normal terms g, linearised about a stored state: dg/dU times a direction, by dual numbers.
import { NumerovError } from '@numerov/core';
import type { KernelArray, Workspace } from '@numerov/wasm';
import type { Row } from './axis.js';
import type { StationBlock } from './block.js';
import { zeroSlopeWeights } from './boundary.js';
import type { FlowSystem } from './flow-system.js';
import { kernels } from './kernels.js';
import type { LineTerms } from './marched-flow.js';
import { METRIC } from './mesh.js';
import type { Side, Sides } from './sides.js';

const DUAL_NODE = 64;
/** The rows of a compact scheme are cut here, to keep a band. What is cut stays explicit. */
const LEAST_WEIGHT = 1e-6;

/** Rows as windows of nodes. */
interface Windows {
  readonly spans: readonly (readonly [first: number, last: number])[];
  readonly rows: number;
  readonly weights: number;
}

interface End {
  readonly side: Side;
  readonly node: number;
  readonly inward: number;
  /** The weights of an adiabatic wall's temperature. Any other end has none. */
  readonly insulation: KernelArray;
}

function loadWindows(workspace: Workspace, rows: readonly Row[]): Windows {
  const spans = rows.map((row) => {
    const least = LEAST_WEIGHT * Math.max(...row.map(({ weight }) => Math.abs(weight)));
    const columns = row
      .filter(({ weight }) => Math.abs(weight) > least)
      .map(({ column }) => column);
    return [Math.min(...columns), Math.max(...columns)] as const;
  });
  const weights = rows.flatMap((row, node) => {
    const [first, last] = spans[node];
    const window = new Array<number>(last - first + 1).fill(0);
    for (const { column, weight } of row) {
      if (column >= first && column <= last) window[column - first] += weight;
    }
    return window;
  });
  return {
    spans,
    rows: workspace.int32From(spans.flatMap(([first, last]) => [first, last - first + 1])).address,
    weights: workspace.float64From(weights).address,
  };
}

const REFUSED_ACROSS = ['periodic', 'symmetry', 'non-reflecting'];
const REFUSED_ALONG = ['slip', 'no-slip', 'non-reflecting'];

function checkSides(sides: Sides): void {
  for (const name of ['left', 'right', 'bottom', 'top'] as const) {
    const type = sides[name]?.type ?? '';
    const refused = name === 'left' || name === 'right' ? REFUSED_ALONG : REFUSED_ACROSS;
    if (!refused.includes(type)) continue;
    throw new NumerovError('invalid-input', `cannot be ${type} with implicit lines`, {
      place: `sides.${name}`,
      cure: 'Step explicitly, or turn the grid so that η runs from the wall.',
    });
  }
}

function isGiven(side: Side | undefined): boolean {
  return side?.type === 'inflow' || side?.type === 'coupled';
}

export class NormalTerms implements LineTerms {
  readonly reach: number;
  readonly reference: KernelArray;
  private readonly metrics: KernelArray;
  /** The planes of μ and dμ/dT of each station. */
  private readonly law: KernelArray;
  private readonly state: KernelArray;
  private readonly rate: KernelArray;
  private readonly primitive: number;
  private readonly forwardFlux: number;
  private readonly backwardFlux: number;
  private readonly forward: Windows;
  private readonly backward: Windows;
  private readonly central: Windows;
  private readonly ends: readonly End[];

  constructor(
    workspace: Workspace,
    private readonly system: FlowSystem,
  ) {
    const { mesh } = system;
    const { across, nodes, sides } = mesh;
    checkSides(sides);
    this.reference = workspace.float64(system.size);
    this.metrics = workspace.float64(system.arrays.metrics.length);
    this.law = workspace.float64(mesh.fieldSize / 2);
    const dualLine = (): KernelArray => workspace.float64(8 * nodes);
    this.state = dualLine();
    this.rate = dualLine();
    this.primitive = dualLine().address;
    this.forwardFlux = dualLine().address;
    this.backwardFlux = dualLine().address;
    this.forward = loadWindows(workspace, across.forward);
    this.backward = loadWindows(workspace, across.backward);
    this.central = loadWindows(workspace, across.central);
    this.ends = [sides.bottom, sides.top].map((side, k) => {
      const node = k * (nodes - 1);
      const isAdiabatic = side.type === 'no-slip' && side.temperature === 'adiabatic';
      const weights = isAdiabatic ? zeroSlopeWeights(across.central[node], node) : [];
      return { side, node, inward: 1 - 2 * k, insulation: workspace.float64From(weights) };
    });
    this.reach = Math.max(...across.central.map((_, node) => this.reachOf(node)));
  }

  /** Stores `arrays.state` and its metrics. */
  linearise({ owned }: StationBlock): void {
    const { system } = this;
    const { mesh, gas } = system;
    const state = system.arrays.state.view();
    this.reference.view().set(state);
    this.metrics.view().set(system.arrays.metrics.view());
    if (gas.transport === undefined) return;
    const law = this.law.view();
    for (const station of owned) {
      for (let node = 0; node < mesh.nodes; node++) {
        const { pressure, density } = system.nodeOf(state, station, node);
        const [value, slope] = gas.transport.viscosity(pressure / (density * gas.gasConstant));
        law[2 * station * mesh.stride + node] = value / gas.transport.reynolds;
        law[(2 * station + 1) * mesh.stride + node] = slope / gas.transport.reynolds;
      }
    }
  }

  apply(target: number, direction: number, station: number): void {
    const { mesh, gas } = this.system;
    const { nodes, sides } = mesh;
    const plane = 8 * mesh.stride;
    const metrics = this.metrics.address + METRIC.count * plane * station;
    const reference = this.reference.address + 4 * plane * station;
    const state = this.state.address;
    const kernel = kernels();
    kernel.seedLine(state, reference, direction, plane, nodes);
    kernel.linePrimitives(this.primitive, state, nodes, gas.heating);
    for (const end of this.ends) this.impose(end, station);
    this.differentiate(station, metrics);
    for (const end of this.ends) this.correct(end, station);
    const isFixed =
      (station === 0 && isGiven(sides.left)) ||
      (station === mesh.stations - 1 && isGiven(sides.right));
    // A line that a wall cuts is left explicit.
    if (isFixed || this.system.cut?.cuts(station)) this.rate.view().fill(0);
    kernel.collectSlopes(target, this.rate.address, metrics, plane, nodes);
  }

  /** Leaves −∂F/∂η in `rate`. */
  private differentiate(station: number, metrics: number): void {
    const { primitive, forwardFlux, backwardFlux, forward, backward, central } = this;
    const { gamma, transport } = this.system.gas;
    const { nodes, stride } = this.system.mesh;
    const plane = 8 * stride;
    const [state, rate] = [this.state.address, this.rate.address];
    const kernel = kernels();
    kernel.normalFlux(forwardFlux, state, primitive, metrics, plane, nodes, gamma);
    if (transport !== undefined) {
      kernel.applyDualRows(rate, primitive, central.rows, central.weights, nodes, false);
      kernel.subtractNormalViscous(
        forwardFlux,
        primitive,
        rate,
        this.law.address + 2 * plane * station,
        metrics,
        backwardFlux,
        plane,
        nodes,
        transport.dilatation,
        transport.conduction,
      );
    }
    kernel.splitNormalFlux(
      forwardFlux,
      backwardFlux,
      state,
      primitive,
      metrics,
      plane,
      nodes,
      gamma,
    );
    kernel.applyDualRows(rate, forwardFlux, forward.rows, forward.weights, nodes, false);
    kernel.applyDualRows(rate, backwardFlux, backward.rows, backward.weights, nodes, true);
  }

  private impose(end: End, station: number): void {
    const { side, node, inward, insulation } = end;
    const { heating } = this.system.gas;
    const state = this.state.address + DUAL_NODE * node;
    const primitive = this.primitive + DUAL_NODE * node;
    if (side.type === 'no-slip') {
      const { address, length } = insulation;
      kernels().holdWall(
        state,
        primitive,
        side.massFlux !== undefined,
        inward * DUAL_NODE,
        address,
        length,
        heating,
      );
      return;
    }
    if (side.type === 'slip') this.cancelNormalFlux(state, end, station);
    if (isGiven(side)) for (let k = 0; k < 4; k++) this.state.view()[8 * node + 2 * k + 1] = 0;
    kernels().linePrimitives(primitive, state, 1, heating);
  }

  private correct(end: End, station: number): void {
    const { side, node } = end;
    if (side.type === 'slip') {
      this.cancelNormalFlux(this.rate.address + DUAL_NODE * node, end, station);
    } else if (side.type !== 'outflow') {
      this.rate.view().fill(0, 8 * node + (side.type === 'no-slip' ? 2 : 0), 8 * node + 8);
    }
  }

  private cancelNormalFlux(target: number, { node, inward }: End, station: number): void {
    const { mesh, gas } = this.system;
    const metrics = this.metrics.view();
    const face = mesh.metricIndex(station, node) + METRIC.acrossFace * mesh.stride;
    const scale = inward / metrics[face + 3 * mesh.stride];
    kernels().cancelNormalFlux(
      target,
      this.primitive + DUAL_NODE * node,
      scale * metrics[face],
      scale * metrics[face + mesh.stride],
      -scale * metrics[face + 2 * mesh.stride],
      gas.gamma,
    );
  }

  /** A viscous row takes the derivatives at all nodes of its window, unless a side imposes its values. */
  private reachOf(node: number): number {
    const { spans } = this.central;
    const isImposed = this.ends.some((end) => end.node === node && end.side.type !== 'outflow');
    const own = [...this.forward.spans[node], ...this.backward.spans[node]];
    const [first, last] = [Math.min(...own), Math.max(...own)];
    const isViscous = this.system.gas.transport !== undefined && !isImposed;
    const taken = isViscous ? [...own, ...spans.slice(first, last + 1).flat()] : own;
    const insulating = this.ends
      .filter((end) => taken.includes(end.node))
      .map((end) => end.node + end.inward * end.insulation.length);
    return Math.max(...[...taken, ...insulating].map((column) => Math.abs(column - node)));
  }
}
