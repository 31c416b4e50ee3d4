import { NumerovError, type FlowPoint, type Jet, type ParallelFlow } from '@numerov/core';
import { kernelAddressOf, withWorkspace, Workspace, type KernelArray } from '@numerov/wasm';
import { kernels } from '../kernels.js';
import type { Wave } from '../problem.js';
import { systemShape, type SystemSize } from './shape.js';

/** The complex entries of C, B and A in the primitive equations A q″ + B q′ + C q = 0. */
export const PRIMITIVE_ENTRIES = 75;

/** The flow above a boundary layer: its values at the edge, with no gradients. */
export function freeStreamOf(flow: ParallelFlow): FlowPoint {
  const { u, w, temperature, pressure } = flow.at(flow.domain[1]);
  const level = (jet: Jet): Jet => [jet[0], 0, 0];
  return { u: level(u), w: level(w), temperature: level(temperature), pressure: level(pressure) };
}

function writeJet(target: Float64Array, index: number, jet: Jet): void {
  target[3 * index] = jet[0];
  target[3 * index + 1] = jet[1];
  target[3 * index + 2] = jet[2];
}

function sumOf(jet: Jet): number {
  return jet[0] + jet[1] + jet[2];
}

export function isPhysical({ u, w, temperature, pressure }: FlowPoint, viscosity: Jet): boolean {
  const sum = sumOf(u) + sumOf(w) + sumOf(temperature) + sumOf(pressure) + sumOf(viscosity);
  return Number.isFinite(sum) && Math.min(temperature[0], pressure[0], viscosity[0]) > 0;
}

export function unphysical(y: number): NumerovError {
  return new NumerovError('invalid-input', `is not physical at y = ${y}`, {
    place: 'flow',
    cure: 'Its values must be finite, and its temperature, pressure and viscosity positive.',
  });
}

/** The stability operator at fixed heights. The base flow is sampled once, for any number of waves. */
export class SampledOperator {
  private readonly workspace = new Workspace();
  /** One for each height, and then the free stream. */
  private readonly stations: KernelArray;
  private readonly wave: KernelArray;
  private readonly rows: KernelArray;
  private readonly roots: KernelArray;
  private readonly count: number;

  constructor(flow: ParallelFlow, heights: ArrayLike<number>) {
    const { workspace } = this;
    const { setGas, setStation, stationBytes, waveBytes } = kernels();
    this.count = heights.length;
    this.stations = workspace.float64(((this.count + 1) * stationBytes()) / 8);
    this.wave = workspace.float64(waveBytes() / 8);
    this.rows = workspace.complex(32);
    this.roots = workspace.complex(3);
    const { gamma, prandtl, bulkViscosity, viscosity } = flow.gas;
    setGas(this.wave.address, flow.mach, gamma, prandtl, bulkViscosity);

    const jets = workspace.float64(15);
    const freeStream = freeStreamOf(flow);
    for (let i = 0; i <= this.count; i++) {
      const y = i < this.count ? heights[i] : Infinity;
      const point = y > flow.domain[1] ? freeStream : flow.at(y);
      const mu = viscosity(point.temperature[0]);
      if (!isPhysical(point, mu)) {
        this.dispose();
        throw unphysical(y);
      }
      const values = jets.view();
      writeJet(values, 0, point.u);
      writeJet(values, 1, point.w);
      writeJet(values, 2, point.temperature);
      writeJet(values, 3, point.pressure);
      writeJet(values, 4, mu);
      setStation(this.stations.address, i, jets.address, this.wave.address);
    }
  }

  /** Chooses the wave for the calls that follow. */
  setWave({ reynolds, alpha, beta, omega }: Wave): void {
    kernels().setWave(this.wave.address, reynolds, alpha.re, alpha.im, beta, omega.re, omega.im);
  }

  /** Writes H at `count` heights from number `first`, in the order of `systemShape(size)`. */
  firstOrder(size: SystemSize, first: number, count: number, target: Float64Array): void {
    const address = kernelAddressOf(target);
    if (address !== undefined) {
      const { stations, wave } = this;
      kernels().firstOrderOperator(address, stations.address, first, count, wave.address, size);
      return;
    }
    withWorkspace((workspace) => {
      const scratch = workspace.float64(target.length);
      this.firstOrder(size, first, count, scratch.view());
      target.set(scratch.view());
    });
  }

  /** Writes C, B and A at every height. */
  primitive(target: KernelArray): void {
    const { stations, count, wave } = this;
    kernels().primitiveOperator(target.address, stations.address, count, wave.address);
  }

  /** H at every height, in the order of `systemShape(8)`. */
  firstOrderEntries(): Float64Array {
    const entries = new Float64Array(2 * this.count * systemShape(8).pattern.length);
    this.firstOrder(8, 0, this.count, entries);
    return entries;
  }

  /** C, B and A at every height, each 5 × 5 and row-major, for q = (u, v, w, θ, p). */
  primitiveEntries(): Float64Array {
    return withWorkspace((workspace) => {
      const entries = workspace.complex(this.count * PRIMITIVE_ENTRIES);
      this.primitive(entries);
      return entries.copy();
    });
  }

  /** Writes the `size / 2` rows that vanish on every solution that decays in the free stream. */
  freeStreamRows(size: SystemSize, target: Float64Array): void {
    const { rows, roots, stations, count, wave } = this;
    kernels().freeStreamRows(rows.address, roots.address, stations.address, count, wave.address);
    const full = rows.view();
    for (let row = 0; row < size / 2; row++) {
      for (let i = 0; i < 2 * size; i++) target[2 * size * row + i] = full[16 * row + i];
    }
  }

  dispose(): void {
    this.workspace.dispose();
  }
}
