// The response of a steady flow to its forcing, on one mesh.
import { advanceFlow, MAX_FLOW_STEPS, stableStep, type AdvancedFlow } from '@numerov/compressible';
import { NumerovError, type ProgressListener, type Scheme } from '@numerov/core';
import { withResource } from '@numerov/wasm';
import { shockHeights } from './fitted-shock.js';
import type { Forcing, FreestreamWave } from './forcing.js';
import { linearShockResponse } from './normal-shock.js';
import {
  eachQuantity,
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
  private product = 0;
  private square = 0;
  private largest = 0;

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
    this.product += (size * (pressure - this.steadyPressure)) / system.gas.gasConstant;
    this.square += size * size * this.wave.amplitude;
    this.largest = Math.max(this.largest, Math.abs(size));
  }

  /** There is none if the wave had hardly arrived by then. */
  result(): NoseResponse | undefined {
    if (this.largest < 0.01) return undefined;
    const { mach, gamma } = this.layer.system.gas;
    const linearTheory = linearShockResponse(this.wave.type, mach, gamma).pressure;
    return { until: this.until, computed: this.product / this.square, linearTheory };
  }
}

function noseFit({ layer, state }: SteadyLayer, forcing: readonly Forcing[]): NoseFit | undefined {
  const [wave] = forcing;
  if (forcing.length > 1 || wave.type === 'blowing-suction' || (wave.angle ?? 0) !== 0)
    return undefined;
  return layer.flow.body.noseRadius === undefined ? undefined : new NoseFit(layer, state, wave);
}

/** The steady flow's residual is subtracted, since its drift would otherwise pass for a response. */
export function runForced(
  steady: SteadyLayer,
  { forcing, time, probes }: ForcedOptions,
  { samples, stride }: Schedule,
  onProgress?: ProgressListener,
): ForcedRun {
  const { layer, state: base } = steady;
  const { mesh, grid, gas } = layer.system;
  layer.system.constrain(0, base.slice());
  const shock = layer.feet.map((_, station) => grid.position(station, mesh.nodes - 1));
  const readers = probes.map((probe) => probeReader(layer, probe));
  const steadyValues = readers.map((read) => read(base));
  const times = Float64Array.from({ length: samples + 1 }, (_, k) => (time.end * k) / samples);
  const series = probes.map(() => eachQuantity(() => new Float64Array(samples + 1)));
  const wallPressurePeak = new Float64Array(mesh.stations);
  const fit = noseFit(steady, forcing);
  const wallPressure = (state: Float64Array, station: number): number =>
    layer.system.nodeOf(state, station, 0).pressure / gas.gasConstant;
  const steadyWall = layer.distances.map((_, station) => wallPressure(base, station));

  function onStep(step: number, now: number, state: Float64Array): void {
    fit?.add(now, state);
    // Both meshes have the same samples, so a crest that fell between them would escape the estimate.
    for (let station = 0; station < mesh.stations; station++) {
      const change = Math.abs(wallPressure(state, station) - steadyWall[station]);
      wallPressurePeak[station] = Math.max(wallPressurePeak[station], change);
    }
    if (step % stride !== 0) return;
    for (const [k, read] of readers.entries()) {
      const values = read(state);
      for (const name of PROBE_QUANTITIES)
        series[k][name][step / stride] = values[name] - steadyValues[k][name];
    }
    onProgress?.(step / stride, samples);
  }

  const run = withResource(
    shockLayer(layer.flow, layer.cells, { forcing, shock }).system,
    (system) => {
      system.holdSteady(base);
      const { end, integrator } = time;
      return advanceFlow(system, base, {
        interval: [0, end],
        steps: samples * stride,
        integrator,
        onStep,
      });
    },
  );
  const reached = Math.floor(run.steps / stride) + 1;
  return {
    ...run,
    times: times.slice(0, reached),
    series: series.map((values) => eachQuantity((name) => values[name].slice(0, reached))),
    wallPressurePeak,
    noseResponse: fit?.result(),
  };
}
