// The response of a steady flow to its forcing, on one mesh.
import {
  advancingFlow,
  MAX_FLOW_STEPS,
  stableStep,
  type AdvancedFlow,
  type AdvanceOptions,
  type StationBlock,
} from '@numerov/compressible';
import { NumerovError, type Scheme, type Work } from '@numerov/core';
import { shockHeights } from './fitted-shock.js';
import type { Forcing, FreestreamWave } from './forcing.js';
import { linearShockResponse } from './normal-shock.js';
import {
  eachQuantity,
  homeStation,
  PROBE_QUANTITIES,
  probeReader,
  type Probe,
  type ProbeValues,
} from './probes.js';
import { shockLayer, type ShockLayer } from './shock-layer.js';
import type { SteadyLayer } from './steady-layer.js';

const STEPS_PER_PERIOD = 60;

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
}

export type ForcedControl = Pick<AdvanceOptions, 'run' | 'onProgress'>;

/** A run of `samples` equal intervals, each of `stride` steps. */
export interface Schedule {
  readonly samples: number;
  readonly stride: number;
}

/** The pressure just behind the shock at the nose, over the free-stream wave that makes it. */
export interface NoseResponse {
  /** It is fitted by least squares up to this time, when sound from the shock reaches the wall. */
  readonly until: number;
  readonly computed: number;
  /** That of a plane shock. A curved one departs from it with time. */
  readonly linearTheory: number;
}

export interface ForcedRun extends AdvancedFlow {
  /** The times of the samples, from 0. */
  readonly times: Float64Array;
  /** Of each probe, its departure from the steady flow at those times. */
  readonly series: readonly ProbeValues<Float64Array>[];
  /** The largest departure of each station's wall pressure, over all steps. */
  readonly wallPressurePeak: Float64Array;
  readonly noseResponse: NoseResponse | undefined;
}

/** The steps that a run needs, if no step is given. */
export function neededSteps(
  { layer, state }: SteadyLayer,
  { forcing, time }: ForcedOptions,
): number {
  const period = Math.min(...forcing.map(({ signal }) => signal.period));
  const step = Math.min(
    stableStep(layer.system, state, time.integrator),
    period / STEPS_PER_PERIOD,
  );
  return Math.ceil(time.end / step);
}

/** About a thousand samples, or twenty in a period. The stride is even, so that a coarser run can halve it. */
export function scheduleOf(steady: SteadyLayer, options: ForcedOptions): Schedule {
  const { end, step } = options.time;
  const steps = step === undefined ? neededSteps(steady, options) : Math.ceil(end / step - 1e-9);
  if (steps > MAX_FLOW_STEPS) {
    throw new NumerovError('limit-exceeded', `would take ${steps} steps`, {
      place: 'time.end',
      cure: `Shorten it to at most ${MAX_FLOW_STEPS}, or use a semi-implicit integrator.`,
    });
  }
  const periods = end / Math.min(...options.forcing.map(({ signal }) => signal.period));
  const stride = 2 * Math.max(1, Math.floor(steps / (2 * Math.max(1000, 20 * periods))));
  return { samples: Math.ceil(steps / stride), stride };
}

/** Sums for the least-squares ratio of the pressure behind the shock to the wave ahead of it. */
class NoseFit {
  private readonly until: number;
  private readonly steadyPressure: number;
  /** Of their product and of the wave's square, and the signal's largest size. */
  readonly sums = new Float64Array(3);

  constructor(
    private readonly layer: ShockLayer,
    base: Float64Array,
    private readonly wave: FreestreamWave,
  ) {
    const { mesh, gas } = layer.system;
    const { pressure, density } = layer.system.nodeOf(base, 0, mesh.nodes - 1);
    this.steadyPressure = pressure;
    this.until = shockHeights(mesh, base)[0] / Math.sqrt((gas.gamma * pressure) / density);
  }

  add(time: number, state: Float64Array): void {
    if (time > this.until) return;
    const { system } = this.layer;
    const [size] = this.wave.signal.at(time);
    const { pressure } = system.nodeOf(state, 0, system.mesh.nodes - 1);
    this.sums[0] += (size * (pressure - this.steadyPressure)) / system.gas.gasConstant;
    this.sums[1] += size * size * this.wave.amplitude;
    this.sums[2] = Math.max(this.sums[2], Math.abs(size));
  }

  /** There is none if the wave had hardly arrived by then. */
  result(): NoseResponse | undefined {
    const [product, square, largest] = this.sums;
    if (largest < 0.01) return undefined;
    const { mach, gamma } = this.layer.system.gas;
    const linearTheory = linearShockResponse(this.wave.type, mach, gamma).pressure;
    return { until: this.until, computed: product / square, linearTheory };
  }
}

function noseFit({ layer, state }: SteadyLayer, forcing: readonly Forcing[]): NoseFit | undefined {
  const [wave] = forcing;
  if (forcing.length > 1 || wave.type === 'blowing-suction' || (wave.angle ?? 0) !== 0)
    return undefined;
  return layer.flow.body.noseRadius === undefined ? undefined : new NoseFit(layer, state, wave);
}

/** The steady flow's residual is subtracted, since its drift would otherwise pass for a response. */
export function* runForced(
  steady: SteadyLayer,
  { forcing, time, probes }: ForcedOptions,
  { samples, stride }: Schedule,
  control: ForcedControl = {},
): Work<ForcedRun> {
  const { layer, state: base } = steady;
  const { mesh, grid, gas } = layer.system;
  layer.system.constrain(0, base.slice());
  const shock = layer.feet.map((_, station) => grid.position(station, mesh.nodes - 1));
  const readers = probes.map((probe) => probeReader(layer, probe));
  const homes = probes.map((probe) => homeStation(layer, probe));
  const steadyValues = readers.map((read) => read(base));
  const times = Float64Array.from({ length: samples + 1 }, (_, k) => (time.end * k) / samples);
  const series = probes.map(() => eachQuantity(() => new Float64Array(samples + 1)));
  const wallPressurePeak = new Float64Array(mesh.stations);
  const fit = noseFit(steady, forcing);
  const wallPressure = (state: Float64Array, station: number): number =>
    layer.system.nodeOf(state, station, 0).pressure / gas.gasConstant;
  const steadyWall = layer.distances.map((_, station) => wallPressure(base, station));

  function onStep(step: number, now: number, state: Float64Array, block: StationBlock): void {
    if (block.owns(0)) fit?.add(now, state);
    // Both meshes have the same samples, so a crest that fell between them would escape the estimate.
    for (const station of block.owned) {
      const change = Math.abs(wallPressure(state, station) - steadyWall[station]);
      wallPressurePeak[station] = Math.max(wallPressurePeak[station], change);
    }
    if (step % stride !== 0) return;
    for (const [k, read] of readers.entries()) {
      if (!block.owns(homes[k])) continue;
      const values = read(state);
      for (const name of PROBE_QUANTITIES)
        series[k][name][step / stride] = values[name] - steadyValues[k][name];
    }
  }

  const records = [wallPressurePeak, ...series.flatMap((values) => Object.values(values))];
  if (fit) records.push(fit.sums);
  const { system } = shockLayer(layer.flow, layer.cells, { forcing, shock });
  let run: AdvancedFlow;
  try {
    system.holdSteady(base);
    run = yield* advancingFlow(system, base, {
      ...control,
      interval: [0, time.end],
      steps: samples * stride,
      integrator: time.integrator,
      onStep,
      records,
    });
  } finally {
    system.dispose();
  }
  const reached = Math.floor(run.steps / stride) + 1;
  return {
    ...run,
    times: times.slice(0, reached),
    series: series.map((values) => eachQuantity((name) => values[name].slice(0, reached))),
    wallPressurePeak,
    noseResponse: fit?.result(),
  };
}
