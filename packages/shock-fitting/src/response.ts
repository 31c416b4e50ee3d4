// A forced run, with its checks and its error.
import { worstStatus, type Outcome, type Work } from '@numerov/core';
import type { Companion } from './estimate.js';
import type { ForcedControl, ForcedOptions } from './forced-run.js';
import { gatherSpectra } from './gather-spectra.js';
import type { NoseResponse } from './nose-response.js';
import { eachQuantity, type ProbeValues } from './probes.js';
import { resolutionOutcome } from './resolution.js';
import { pressureChange, responseError, type SecondRuns } from './response-error.js';
import { scheduleOf, secondSchedules, type Schedule } from './schedule.js';
import type { Cells } from './shock-layer.js';
import type { Spectra } from './spectra.js';
import { fieldOf, type LayerField } from './surface.js';
import { runZones, type ZonedRun, type ZoneRun } from './zoned-run.js';
import { scaledZones, SECOND_ZONES, zoneBase, type BaseFlow, type Zone } from './zones.js';

export interface ZoneSummary {
  readonly from: number;
  readonly to: number;
  readonly cells: Cells;
  /** When the first disturbance reached it. */
  readonly start: number;
  /** The time reached, which is short of the end if the run failed. */
  readonly time: number;
  readonly step: number;
  readonly steps: number;
}

/** Its time and steps are those of the last zone that ran. */
export interface ForcedResponse extends Pick<ZoneSummary, 'time' | 'step' | 'steps'> {
  /** The whole flow of that zone at that time. */
  readonly field: LayerField;
  /** A run in zones has these two: the steady flow on that zone's mesh, and each zone that ran. */
  readonly steadyField?: LayerField;
  readonly zones?: readonly ZoneSummary[];
  /** Of the stations along the surface. Each zone gives its own, up to the start of the next. */
  readonly distance: Float64Array;
  /** The departure of the wall pressure from the steady one: at the end, and its largest size. */
  readonly wallPressure: Float64Array;
  readonly wallPressurePeak: Float64Array;
  readonly times: Float64Array;
  /** Of each probe, its departure from the steady flow at those times. */
  readonly probes: readonly ProbeValues<Float64Array>[];
  readonly noseResponse?: NoseResponse;
  readonly spectra?: Spectra;
  /** The largest error of the pressures above, and the largest over the size of its own signal. */
  readonly errorEstimate?: number;
  readonly relativeError?: number;
}

/** The zones' values along the wall, one after another. There are `width` for each station. */
function joined(
  zones: readonly ZoneRun[],
  valuesOf: (zone: ZoneRun) => Float64Array,
  width = 1,
): Float64Array {
  const parts = zones.map((zone, k) => {
    const next = zones.at(k + 1)?.base.layer.distances[0] ?? Infinity;
    const count = zone.base.layer.distances.filter(
      (distance) => distance < next * (1 - 1e-12),
    ).length;
    return [...valuesOf(zone).subarray(0, width * count)];
  });
  return Float64Array.from(parts.flat());
}

function summaryOf(
  { base: { layer }, samples, time, step, steps }: ZoneRun,
  times: Float64Array,
): ZoneSummary {
  const [from, to] = layer.flow.body.extent;
  return { from, to, cells: layer.cells, start: times[samples[0]], time, step, steps };
}

function describe(
  { zones, series }: ZonedRun,
  schedule: Schedule,
  isZoned: boolean,
): ForcedResponse {
  const last = zones[zones.length - 1];
  const { base, time, step, steps } = last;
  const { noseResponse } = zones[0];
  const reached = last.samples[1] + 1;
  return {
    ...{ time, step, steps },
    field: fieldOf(base.layer, last.state),
    ...(isZoned && {
      steadyField: fieldOf(base.layer, base.state),
      zones: zones.map((zone) => summaryOf(zone, schedule.times)),
    }),
    distance: joined(zones, (zone) => zone.base.layer.distances),
    wallPressure: joined(zones, (zone) => pressureChange(zone, 0)),
    wallPressurePeak: joined(zones, (zone) => zone.wallPressurePeak),
    times: schedule.times.slice(0, reached),
    probes: series.map((values) => eachQuantity((name) => values[name].slice(0, reached))),
    ...(noseResponse && { noseResponse }),
  };
}

function failureOf({ zones }: ZonedRun): string | undefined {
  const last = zones[zones.length - 1];
  if (last.status !== 'failed') return undefined;
  return last.base.layer.flow.body.extent[0] > zones[0].base.layer.flow.body.extent[0]
    ? `In zones.${zones.length - 1}: ${last.warnings[0]}`
    : last.warnings[0];
}

/** One forced computation, which owns the meshes of its zones. */
class Response {
  private readonly made: BaseFlow[] = [];

  constructor(
    private readonly main: BaseFlow,
    private readonly options: ForcedOptions,
    private readonly control: ForcedControl,
  ) {}

  *run(companion: Companion | undefined): Work<Outcome & { readonly response: ForcedResponse }> {
    const { main, options } = this;
    const { zones, record } = options;
    const bases = this.basesOf(main, zones);
    const schedule = scheduleOf(bases, options, zones ? 4 : 2);
    const run = yield* runZones(main, bases, options, schedule, this.control);
    const response = describe(run, schedule, zones !== undefined);
    const failure = failureOf(run);
    if (failure !== undefined) return { status: 'failed', warnings: [failure], response };

    const found = companion && (yield* this.secondRuns(companion, schedule, run));
    const second = typeof found === 'object' ? found : undefined;
    const resolution = resolutionOutcome(run.zones, options, schedule.times);
    const checked: Outcome =
      typeof found === 'string'
        ? {
            status: worstStatus([resolution.status, 'unresolved']),
            warnings: [...resolution.warnings, found],
          }
        : resolution;
    const errors = second && responseError(run, second, schedule.times);
    if (record === undefined) return { ...checked, response: { ...response, ...errors } };
    const gathered = gatherSpectra(record, options, run, second, checked);
    const wallPressure = gathered.omega.map((_, k) =>
      joined(run.zones, (zone) => zone.wallSpectra[k], 2),
    );
    const { status, warnings } = gathered;
    return {
      status,
      warnings,
      response: { ...response, ...errors, spectra: { ...gathered, wallPressure } },
    };
  }

  dispose(): void {
    for (const { layer } of this.made) layer.system.dispose();
  }

  private basesOf(steady: BaseFlow, zones: readonly Zone[] | undefined): BaseFlow[] {
    if (zones === undefined) return [steady];
    return zones.map((zone) => {
      this.made.push(zoneBase(steady, zone));
      return this.made[this.made.length - 1];
    });
  }

  /** They start from the steady flow of the second mesh, so its error counts too. Text says why there are none. */
  private *secondRuns(
    { steady, factor }: Companion,
    schedule: Schedule,
    run: ZonedRun,
  ): Work<SecondRuns | string> {
    const { main, options } = this;
    const zones = options.zones && scaledZones(options.zones, SECOND_ZONES.scale);
    const lacking = 'The response has no error estimate, since';
    if (options.zones && zones === undefined)
      return `${lacking} a zone has too few cells for a second mesh.`;
    const bases = this.basesOf(steady, zones);
    const scale = zones ? SECOND_ZONES.scale : steady.layer.cells[0] / main.layer.cells[0];
    const runs: ZonedRun[] = [];
    const firsts = run.zones.map(({ samples }) => samples[0]);
    for (const each of secondSchedules(schedule, firsts, bases, options, scale)) {
      runs.push(yield* runZones(steady, bases, options, each, this.control));
      const failure = failureOf(runs[runs.length - 1]);
      if (failure !== undefined) return `${lacking} it failed on the second mesh. ${failure}`;
    }
    return { factor: zones ? Math.max(factor, SECOND_ZONES.factor) : factor, runs };
  }
}

export function* respond(
  main: BaseFlow,
  companion: Companion | undefined,
  options: ForcedOptions,
  control: ForcedControl,
): Work<Outcome & { readonly response: ForcedResponse }> {
  const response = new Response(main, options, control);
  try {
    return yield* response.run(companion);
  } finally {
    response.dispose();
  }
}
