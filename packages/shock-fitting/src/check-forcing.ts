// Refuses a forced run that cannot be done, before its steady flow is sought.
import { checkNumber, NumerovError } from '@numerov/core';
import type { ForcedOptions } from './forced-run.js';
import { phaseSpeed, type Forcing } from './forcing.js';
import { checkProbes } from './probes.js';
import { shortestPeriod } from './schedule.js';
import type { BodyFlow } from './shock-layer.js';
import { transformsOf, type RecordOptions } from './transform.js';
import { checkZones } from './zones.js';

const MOST_PERIODS = 5000;
/** Of all probes together. */
const MOST_RECORDED_PERIODS = 50_000;
/** Places times frequencies times cells across. Each is about a kilobyte of a result. */
const MOST_RECORDED_NODES = 200_000;

function badForcing(place: string, problem: string, cure: string): NumerovError {
  return new NumerovError('invalid-input', problem, { place, cure });
}

function checkOne({ body, gas }: BodyFlow, forcing: Forcing, place: string): void {
  checkNumber(`${place}.amplitude`, forcing.amplitude, { min: 1e-10, max: 0.5 });
  if (forcing.type === 'blowing-suction') {
    if (gas.transport === undefined) {
      throw badForcing(`${place}.type`, 'needs a no-slip wall', 'Make the flow viscous.');
    }
    checkNumber(`${place}.from`, forcing.from, { min: body.extent[0], below: body.extent[1] });
    checkNumber(`${place}.to`, forcing.to, { above: forcing.from, max: body.extent[1] });
    return;
  }
  const { type, angle = 0 } = forcing;
  try {
    phaseSpeed(forcing, gas.mach);
  } catch (error) {
    throw error instanceof NumerovError ? error.at(`${place}.angle`) : error;
  }
  if (body.axisymmetric && (angle !== 0 || type === 'vorticity')) {
    throw badForcing(
      place,
      'is not axisymmetric',
      'Give a sound or entropy wave along the stream.',
    );
  }
  if (body.noseRadius !== undefined && angle === 0 && type === 'vorticity') {
    const problem = 'cannot be 0, since the wave and its mirror image would cancel';
    throw badForcing(`${place}.angle`, problem, 'Give an oblique wave.');
  }
}

function checkRecord(
  record: RecordOptions,
  { forcing, time, zones = [] }: ForcedOptions,
  [from, to]: readonly [number, number],
): void {
  const frequencies = record.omega?.length ?? forcing.length;
  const nodes = record.along.length * frequencies * Math.max(...zones.map(({ cells }) => cells[1]));
  if (nodes > MOST_RECORDED_NODES) {
    throw new NumerovError('limit-exceeded', `would hold ${nodes} nodes`, {
      place: 'record',
      cure: `Keep its places times its frequencies times the cells across within ${MOST_RECORDED_NODES}.`,
    });
  }
  checkNumber('record.along.length', record.along.length, { min: 1 });
  for (const [k, along] of record.along.entries()) {
    checkNumber(`record.along.${k}`, along, { above: from, max: to });
    if (record.along.indexOf(along) < k)
      throw badForcing(`record.along.${k}`, 'is given twice', 'Remove it.');
  }
  transformsOf(record, forcing, time.end);
}

export function checkForcing(flow: BodyFlow, options: ForcedOptions): void {
  const { forcing, time, probes, zones, record } = options;
  for (const [k, each] of forcing.entries()) checkOne(flow, each, `forcing.${k}`);
  for (const [k, omega] of (record?.omega ?? []).entries())
    checkNumber(`record.omega.${k}`, omega, { above: 0, below: Infinity });
  const period = shortestPeriod(options);
  const periods = Math.min(MOST_PERIODS, MOST_RECORDED_PERIODS / probes.length);
  checkNumber('time.end', time.end, { above: 0, max: periods * period });
  if (time.step !== undefined) checkNumber('time.step', time.step, { above: 0, max: period / 8 });
  if (zones === undefined) return;
  const covered = checkZones(flow, zones, { forcing, end: time.end, periods: time.end / period });
  checkProbes(probes, covered);
  for (const [k, each] of forcing.entries())
    if (each.type === 'blowing-suction')
      checkNumber(`forcing.${k}.to`, each.to, { max: covered[1] });
  if (record) checkRecord(record, options, covered);
}
