// Whether the meshes and the times of a forced run can carry its forcing at all. Two runs that both miss it could agree.
import { worstStatus, type Outcome } from '@numerov/core';
import { peakOf } from './estimate.js';
import type { ForcedOptions } from './forced-run.js';
import type { Forcing } from './forcing.js';
import { shortestPeriod } from './schedule.js';
import { outflowMach } from './surface.js';
import type { ZoneRun } from './zoned-run.js';
import { zoneAt, type BaseFlow } from './zones.js';

const LEAST_POINTS_PER_WAVE = 12;
const LEAST_POINTS_IN_SLOT = 6;
/** Of a signal's full size. */
const LEAST_SIGNAL = 1e-3;
/** Of a pulse's peak, the most that may be cut off at the end of a zone. */
const MOST_TAIL = 0.1;
/** An outflow reflects a little, which dies out upstream within this many wavelengths. */
const WAVES_FROM_OUTFLOW = 3;

function doubt(warning: string, isFatal = false): Outcome {
  return { status: isFatal ? 'unresolved' : 'converged', warnings: [warning] };
}

/** Waves along the surface travel at about the free stream's speed. Of a pulse, only what is recorded counts. */
function waveDoubts(bases: readonly BaseFlow[], options: ForcedOptions): Outcome[] {
  const recorded = options.record?.omega;
  const period = recorded ? (2 * Math.PI) / Math.max(...recorded) : shortestPeriod(options);
  return bases.flatMap(({ layer: { distances } }, zone) => {
    const points =
      period / peakOf(distances.subarray(1).map((distance, k) => distance - distances[k]));
    if (points >= LEAST_POINTS_PER_WAVE) return [];
    const cells = bases.length > 1 ? `The widest cells of zones.${zone}` : 'The widest cells';
    const warning = `${cells} leave ${points.toFixed(1)} stations in a wavelength. Give ${LEAST_POINTS_PER_WAVE} or more.`;
    return doubt(warning, points < 3);
  });
}

function forcingDoubts(
  bases: readonly BaseFlow[],
  forcing: Forcing,
  times: Float64Array,
): Outcome[] {
  const doubts: Outcome[] = [];
  if (times.every((time) => Math.abs(forcing.signal.at(time)[0]) < LEAST_SIGNAL))
    doubts.push(doubt('The run ends before its forcing has risen. Give a later time.end.'));
  if (forcing.type === 'blowing-suction') {
    const { from, to } = forcing;
    const inside = bases.flatMap(({ layer }, zone) =>
      [...layer.distances].filter(
        (along) => along > from && along < to && zoneAt(bases, along) === zone,
      ),
    ).length;
    if (inside < LEAST_POINTS_IN_SLOT)
      doubts.push(
        doubt(`The slot holds ${inside} stations. Give ${LEAST_POINTS_IN_SLOT} or more.`, true),
      );
  } else if (bases[0].layer.flow.body.noseRadius === undefined) {
    doubts.push(
      doubt('The inflow is steady, so the response lacks what the wave does ahead of it.'),
    );
  }
  return doubts;
}

function zoneDoubts({ base: { layer, state }, isEarly, tail }: ZoneRun, zone: number): Outcome[] {
  const lastSubsonic = outflowMach(layer, state).findLastIndex((mach) => mach <= 1);
  const isSubsonic =
    lastSubsonic >= 0 && (!layer.flow.gas.transport || layer.shares[lastSubsonic] >= 0.5);
  return [
    isSubsonic &&
      `The flow leaves zones.${zone} slower than sound, so its answer is not determined. Extend it.`,
    isEarly &&
      tail > MOST_TAIL &&
      `The pulse has not left zones.${zone} at its end. Give it a later one.`,
  ].flatMap((warning) => (warning === false ? [] : doubt(warning, true)));
}

function recordDoubts(bases: readonly BaseFlow[], options: ForcedOptions): Outcome[] {
  const { record, forcing } = options;
  if (record === undefined) return [];
  const lowest = Math.min(
    ...(record.omega ?? forcing.map(({ signal }) => signal.omega ?? Infinity)),
  );
  const [, outflow] = bases[bases.length - 1].layer.flow.body.extent;
  const latest = outflow - (WAVES_FROM_OUTFLOW * 2 * Math.PI) / lowest;
  if (record.along.every((along) => along <= latest)) return [];
  const where = latest > 0 ? ` beyond ${latest.toPrecision(4)}` : '';
  const near = `What is recorded${where} is within ${WAVES_FROM_OUTFLOW} wavelengths of the outflow`;
  return [doubt(`${near}, which disturbs it.`)];
}

export function resolutionOutcome(
  zones: readonly ZoneRun[],
  options: ForcedOptions,
  times: Float64Array,
): Outcome {
  const bases = zones.map(({ base }) => base);
  const doubts = [
    ...waveDoubts(bases, options),
    ...options.forcing.flatMap((each) => forcingDoubts(bases, each, times)),
    ...zones.flatMap(zoneDoubts),
    ...recordDoubts(bases, options),
  ];
  return {
    status: worstStatus(doubts.map(({ status }) => status)),
    warnings: [...new Set(doubts.flatMap(({ warnings }) => warnings))],
  };
}
