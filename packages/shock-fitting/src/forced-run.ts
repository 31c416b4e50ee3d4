// The response of a steady flow to its forcing, on one mesh.
import {
  advancingFlow,
  type AdvancedFlow,
  type AdvanceOptions,
  type StationBlock,
} from '@numerov/compressible';
import type { Scheme, Work } from '@numerov/core';
import type { Forcing } from './forcing.js';
import { noseFit, type NoseResponse } from './nose-response.js';
import type { Probe } from './probes.js';
import { shockLayer, type LayerForcing } from './shock-layer.js';
import { wallPressureAt } from './surface.js';
import type { RecordOptions } from './transform.js';
import type { BaseFlow, Zone } from './zones.js';

export interface TimeOptions {
  readonly end: number;
  /** It is shortened to divide the run. Default: a stable one, with 60 or more in a period. */
  readonly step?: number;
  /** Default `ssp-rk3`. A semi-implicit one takes the wall-normal terms implicitly. */
  readonly integrator?: Scheme<'integrator'>;
}

export interface ForcedOptions {
  readonly forcing: readonly Forcing[];
  readonly time: TimeOptions;
  readonly probes: readonly Probe[];
  readonly zones?: readonly Zone[];
  readonly record?: RecordOptions;
}

export type ForcedControl = Pick<AdvanceOptions, 'run' | 'onProgress'>;

/** Watches a run. All that it keeps is in its `records`, and it writes only for stations of the block. */
export interface Observer {
  readonly records: readonly Float64Array[];
  sample(sample: number, state: Float64Array, block: StationBlock): void;
}

/** A run from the sample `first` to the last of `times`, with `stride` steps from each to the next. */
export interface ForcedMarch extends LayerForcing, Pick<TimeOptions, 'integrator'> {
  readonly times: Float64Array;
  readonly first: number;
  readonly stride: number;
  readonly observers: readonly Observer[];
}

export interface ForcedRun extends AdvancedFlow {
  readonly base: BaseFlow;
  /** The samples at which it began, and that it last reached. */
  readonly samples: readonly [first: number, last: number];
  readonly step: number;
  /** The largest departure of each station's wall pressure, over all steps. */
  readonly wallPressurePeak: Float64Array;
  readonly noseResponse: NoseResponse | undefined;
}

/** The steady flow's residual is subtracted, since its drift would otherwise pass for a response. */
export function* runForced(
  base: BaseFlow,
  march: ForcedMarch,
  control: ForcedControl,
): Work<ForcedRun> {
  const { layer } = base;
  const { times, first, integrator, stride, observers } = march;
  const wallPressurePeak = new Float64Array(layer.distances.length);
  const fit = noseFit(base, march.forcing);
  const wallPressure = (state: Float64Array, station: number): number =>
    wallPressureAt(layer, state, station) / layer.system.gas.gasConstant;
  const steadyWall = layer.distances.map((_, station) => wallPressure(base.state, station));

  function onStep(step: number, now: number, state: Float64Array, block: StationBlock): void {
    if (block.owns(0)) fit?.add(now, state);
    // Both meshes have the same samples, so a crest that fell between them would escape the estimate.
    for (const station of block.owned) {
      const change = Math.abs(wallPressure(state, station) - steadyWall[station]);
      wallPressurePeak[station] = Math.max(wallPressurePeak[station], change);
    }
    if (step % stride === 0)
      for (const observer of observers) observer.sample(first + step / stride, state, block);
  }

  const records = [wallPressurePeak, ...observers.flatMap((observer) => observer.records)];
  if (fit) records.push(fit.sums);
  const steps = (times.length - 1 - first) * stride;
  const interval = [times[first], times[times.length - 1]] as const;
  const { system } = shockLayer(layer.flow, layer.cells, march);
  try {
    system.holdSteady(base.state);
    const options = { ...control, interval, steps, integrator, onStep, records };
    const run = yield* advancingFlow(system, base.state, options);
    return {
      ...run,
      base,
      samples: [first, first + Math.floor(run.steps / stride)],
      step: (interval[1] - interval[0]) / steps,
      wallPressurePeak,
      noseResponse: fit?.result(),
    };
  } finally {
    system.dispose();
  }
}
