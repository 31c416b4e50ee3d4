// A body's motion on one mesh, watched for steps that are too long and for faults at the open sides.
import {
  advancingFlow,
  stableStep,
  StationBlock,
  type AdvancedFlow,
  type AdvanceOptions,
} from '@numerov/compressible';
import type { Scheme, Work } from '@numerov/core';
import { peakOf } from '@numerov/shock-fitting/internal';
import { exitsOf, exitWarnings } from './boundaries.js';
import type { WallHistory } from './estimate.js';
import { byName, WALL_NAMES, wallSample } from './measure.js';
import { shockPlace } from './shock-place.js';
import type { SteadyCapture } from './steady-layer.js';

/** With implicit lines on a wedge, the limiter holds a ripple to 2e-3 up to this multiple of `stableStep`, and at 2 does not. */
export const IMPLICIT_HEADROOM = 1.4;

/** A run to `end` in `samples` equal intervals, each of `stride` steps. */
export interface Schedule {
  readonly end: number;
  readonly integrator: Scheme<'integrator'>;
  readonly samples: number;
  readonly stride: number;
}

export type RunningControl = Pick<AdvanceOptions, 'run' | 'onProgress'>;

export interface MovingRun extends AdvancedFlow, WallHistory {
  readonly schedule: Schedule;
  /** Of the `walls`, from 0. */
  readonly times: Float64Array;
  /** The step over the longest stable one, at the worst sample. */
  readonly strain: number;
  /** When the shock first reached the outer boundary, and when an exit first was not supersonic. Infinite for never. */
  readonly spillTime: number;
  readonly exitTime: number;
}

export function isSemiImplicit({ claims }: Scheme<'integrator'>): boolean {
  return claims.stiffAngle !== undefined;
}

/** The longest stable step for the steady flow. */
function stepLimit({ layer, state }: SteadyCapture, integrator: Scheme<'integrator'>): number {
  const headroom = isSemiImplicit(integrator) ? IMPLICIT_HEADROOM : 1;
  return headroom * stableStep(layer.system, state, integrator);
}

/** Returns a function that lowers each of a block's entries in `limits` to that station's stable step. */
function stepWatcher(
  steady: SteadyCapture,
  integrator: Scheme<'integrator'>,
  limits: Float64Array,
): (block: StationBlock) => void {
  const { system } = steady.layer;
  const { mesh } = system;
  const acrossShare = isSemiImplicit(integrator) ? 0 : 1;
  const steps = new Float64Array(system.size);
  const least = (values: Float64Array): number => values.reduce((a, b) => Math.min(a, b));
  // This also loads the steady flow, whose steps at a CFL number of 1 then give the limit's number.
  const limit = stepLimit(steady, integrator);
  system.localSteps(steps, acrossShare, new StationBlock(system));
  const cfl = limit / least(steps);
  limits.fill(limit);
  return (block) => {
    system.localSteps(steps, acrossShare, block);
    for (const station of block.owned) {
      const line = steps.subarray(mesh.index(station, 0), mesh.index(station, mesh.nodes));
      limits[station] = Math.min(limits[station], cfl * least(line));
    }
  };
}

export function* runMoving(
  steady: SteadyCapture,
  schedule: Schedule,
  control: RunningControl,
): Work<MovingRun> {
  const { layer } = steady;
  const { system } = layer;
  const { stations } = system.mesh;
  const { end, integrator, samples, stride } = schedule;
  const history = byName(WALL_NAMES, () => new Float64Array((samples + 1) * stations));
  for (const name of WALL_NAMES) history[name].set(steady.wall[name]);
  const [limits, spills, blocked] = [0, 1, 2].map(() => new Float64Array(stations).fill(Infinity));
  const watchSteps = stepWatcher(steady, integrator, limits);
  const exits = exitsOf(layer);

  function onStep(step: number, time: number, state: Float64Array, block: StationBlock): void {
    if (step % stride !== 0) return;
    system.evaluate(time, block);
    watchSteps(block);
    for (const station of block.owned) {
      const sample = wallSample(layer, state, station, time);
      for (const name of WALL_NAMES)
        history[name][(step / stride) * stations + station] = sample[name];
      if (!shockPlace(layer, state, station).isInside)
        spills[station] = Math.min(spills[station], time);
      if (exits.includes(station) && exitWarnings(layer, state, station).length > 0)
        blocked[station] = Math.min(blocked[station], time);
    }
  }

  const run = yield* advancingFlow(system, steady.state, {
    ...control,
    interval: [0, end],
    steps: samples * stride,
    integrator,
    onStep,
    records: [limits, spills, blocked, ...Object.values(history)],
  });
  const reached = Math.floor(run.steps / stride) + 1;
  const times = Float64Array.from({ length: reached }, (_, k) => (end * k) / samples);
  return {
    ...run,
    steady,
    schedule,
    times,
    walls: Array.from(times, (_, k) =>
      byName(WALL_NAMES, (name) => history[name].subarray(k * stations, (k + 1) * stations)),
    ),
    strain: peakOf(limits.map((limit) => end / (samples * stride * limit))),
    spillTime: spills.reduce((a, b) => Math.min(a, b)),
    exitTime: blocked.reduce((a, b) => Math.min(a, b)),
  };
}
