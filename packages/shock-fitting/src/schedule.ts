// When a forced run takes its samples, and how many steps each zone takes between them.
import { stableStep } from '@numerov/compressible';
import { MAX_FLOW_STEPS } from '@numerov/compressible/internal';
import { NumerovError } from '@numerov/core';
import type { ForcedOptions } from './forced-run.js';
import type { BaseFlow } from './zones.js';

const STEPS_PER_PERIOD = 60;
/** Inflows and transforms come from the samples. Both meshes share them, so no estimate would see too few. */
const LEAST_SAMPLES_PER_PERIOD = 12;
/** On the second mesh, a zone that ends early loses this share of its run, so the estimate holds the cut. */
const SOONER = 0.1;

/** Every zone has the same samples, as far as it runs. */
export interface Schedule {
  /** Of the samples, from 0 to the end of the run. */
  readonly times: Float64Array;
  /** A zone runs until the sample `samples`, with `stride` steps from each to the next. */
  readonly zones: readonly { readonly samples: number; readonly stride: number }[];
}

/** Of the forcing, and of what is recorded. */
export function shortestPeriod({ forcing, record }: ForcedOptions): number {
  const recorded = (record?.omega ?? []).map((omega) => (2 * Math.PI) / omega);
  return Math.min(...forcing.map(({ signal }) => signal.period), ...recorded);
}

function givenStep({ zones, time }: ForcedOptions, zone: number): number | undefined {
  return zones?.[zone].step ?? time.step;
}

/** The steps that the whole run would need on one mesh, if no step is given. */
function neededSteps(
  { layer, state }: BaseFlow,
  options: ForcedOptions,
  stepsPerPeriod = STEPS_PER_PERIOD,
): number {
  const { end, integrator } = options.time;
  const step = Math.min(
    stableStep(layer.system, state, integrator),
    shortestPeriod(options) / stepsPerPeriod,
  );
  return Math.ceil(end / step);
}

/**
 * About a thousand samples, or twenty in a period. Strides are multiples of `unit`, so that a coarser
 * run can take one step fewer in each.
 */
export function scheduleOf(
  bases: readonly BaseFlow[],
  options: ForcedOptions,
  unit: number,
): Schedule {
  const { end } = options.time;
  const steps = bases.map((base, zone) => {
    const step = givenStep(options, zone);
    return step === undefined ? neededSteps(base, options) : Math.ceil(end / step - 1e-9);
  });
  const periods = end / shortestPeriod(options);
  const sampled = options.zones ? unit * LEAST_SAMPLES_PER_PERIOD * periods : 0;
  const fewest = Math.max(Math.min(...steps), sampled);
  const wanted = Math.max(1000, 20 * periods);
  const total = Math.ceil(fewest / (unit * Math.max(1, Math.floor(fewest / (unit * wanted)))));
  const zones = steps.map((count, zone) => ({
    samples: Math.ceil(total * ((options.zones?.[zone].end ?? end) / end)),
    stride: unit * Math.ceil(count / (unit * total)),
  }));
  const most = Math.max(...zones.map(({ samples, stride }) => samples * stride));
  if (most > MAX_FLOW_STEPS) {
    throw new NumerovError('limit-exceeded', `would take ${most} steps`, {
      place: 'time.end',
      cure: `Shorten it to at most ${MAX_FLOW_STEPS}, or use a semi-implicit integrator.`,
    });
  }
  return { times: Float64Array.from({ length: total + 1 }, (_, k) => end * (k / total)), zones };
}

/**
 * Those of a second mesh, with `scale` times the cells. Its steps differ as its cells do, so the estimate
 * holds the error in time too. Equal steps would hide that error, so it then also runs with halved ones.
 * `firsts` are the samples at which the zones of the main run began.
 */
export function secondSchedules(
  { times, zones }: Schedule,
  firsts: readonly number[],
  bases: readonly BaseFlow[],
  options: ForcedOptions,
  scale: number,
): Schedule[] {
  const total = times.length - 1;
  // One zone whose step is set by the period would otherwise make all of them run a third time.
  const stepsPerPeriod = (options.zones ? scale : 1) * STEPS_PER_PERIOD;
  const second = zones.map(({ samples, stride }, zone) => {
    const isGiven = givenStep(options, zone) !== undefined;
    const least = isGiven ? 0 : neededSteps(bases[zone], options, stepsPerPeriod) / total;
    return {
      samples: samples < total ? samples - Math.floor(SOONER * (samples - firsts[zone])) : samples,
      stride: Math.max(1, Math.round(scale * stride), Math.round(least)),
    };
  });
  const isEqual = second.some(({ stride }, zone) => stride === zones[zone].stride);
  const halved = second.map(({ samples, stride }) => ({ samples, stride: 2 * stride }));
  return (isEqual ? [second, halved] : [second]).map((each) => ({ times, zones: each }));
}
