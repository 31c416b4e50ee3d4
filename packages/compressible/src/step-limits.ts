// How long a step each node can take.
import { checkLength } from '@numerov/core';
import { StationBlock } from './block.js';
import type { FlowSystem } from './flow-system.js';
import type { MarchedFlow } from './marched-flow.js';
import { METRIC } from './mesh.js';

/** With the default scheme and three stages, the limit is 1.32 on a periodic line. */
export const DEFAULT_CFL = 1.2;
/** As in kernels/lanes.ts. */
const SMOOTHING = 0.09;
/** The one-sided rows at a cut wall make diffusion up to this much stiffer. */
const CUT_STIFFNESS = 2.5;

/**
 * Writes, for each value of `arrays.state`, the step at a CFL number of 1: the inverse of the sum of
 * its rates of convection, sound and diffusion. Those across count only by `acrossShare`, since
 * implicit lines take the rest, except for the rate at a coupled top, which holds for its whole line.
 * A line that a wall cuts is always explicit.
 */
export function localSteps(
  system: FlowSystem,
  steps: Float64Array,
  acrossShare: number,
  { owned }: StationBlock,
): void {
  const { mesh, gas, cut } = system;
  const { stride, nodes, stations } = mesh;
  const { transport } = gas;
  const state = system.arrays.state.view();
  const metrics = system.arrays.metrics.view();
  const isCoupled = mesh.sides.top.type === 'coupled';
  for (const station of owned) {
    const share = cut?.cuts(station) ? 1 : acrossShare;
    const narrowing = system.grid.narrowing?.[station] ?? 1;
    let [topRate, gridRate] = [0, 0];
    for (let node = nodes - 1; node >= 0; node--) {
      const { density, u, v, pressure } = system.nodeOf(state, station, node);
      const sound = Math.sqrt((gas.gamma * pressure) / density);
      const diffusivity = transport
        ? (transport.diffusivity * transport.viscosity(pressure / (density * gas.gasConstant))[0]) /
          (density * transport.reynolds)
        : 0;
      const stiffening = cut?.isIrregular(station, node) ? CUT_STIFFNESS : 1;
      const first = mesh.metricIndex(station, node);
      const jacobian = metrics[first + METRIC.jacobian * stride];
      let total = 0;
      for (let direction = 0; direction < 2; direction++) {
        const face = first + stride * (direction === 0 ? METRIC.alongFace : METRIC.acrossFace);
        const scale =
          jacobian *
          (direction === 0 ? mesh.along.stiffness[station] : mesh.across.stiffness[node]);
        const flow =
          scale * (metrics[face] * u + metrics[face + stride] * v + metrics[face + 2 * stride]);
        const inverseWidth = scale * metrics[face + 3 * stride];
        const acoustic = sound * inverseWidth;
        const splitting = Math.sqrt(flow * flow + SMOOTHING * acoustic * acoustic) + acoustic;
        const rate = splitting + stiffening * diffusivity * inverseWidth * inverseWidth;
        if (direction === 1 && isCoupled && node === nodes - 1) topRate = rate;
        if (direction === 0 && node === nodes - 1) gridRate = (narrowing - 1) * rate;
        total += direction === 0 ? rate : share * rate + (1 - share) * topRate;
      }
      if (node === nodes - 1) gridRate += total;
      for (let k = 0; k < 4; k++) steps[mesh.index(station, node) + k * stride] = 1 / total;
    }
    for (let k = 0; k < system.gridUnknowns; k++) {
      steps[mesh.fieldSize + k * stations + station] = 1 / gridRate;
    }
  }
}

export interface StepLimitOptions {
  /** Default 0. */
  readonly time?: number;
  /** Whether the terms across are implicit. Default false. */
  readonly implicit?: boolean;
}

/** The step at a CFL number of 1. It is infinite for an implicit 1D flow on a given grid. */
export function unitStep(
  system: MarchedFlow,
  state: Float64Array,
  { time = 0, implicit = false }: StepLimitOptions = {},
): number {
  const whole = new StationBlock(system);
  checkLength('state', state, system.size);
  system.arrays.state.view().set(state);
  system.impose(time, false, whole);
  system.requirePositive(whole);
  const steps = new Float64Array(system.size).fill(Infinity);
  system.localSteps(steps, implicit ? 0 : 1, whole);
  return steps.reduce((least, step) => Math.min(least, step));
}
