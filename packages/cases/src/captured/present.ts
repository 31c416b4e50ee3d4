import type { OutputTable } from '@numerov/io';
import { LOAD_NAMES, SURFACE_NAMES } from '@numerov/shock-capturing/internal';
import { errorText, quantityLines } from '../compressible/present.js';
import { outputField } from '../field-figures.js';
import { presentEach, type Presentation } from '../presentation.js';
import { brief, formatTable } from '../text-table.js';
import { capturedFigures } from './figures.js';
import type { CapturedRecord, MotionRecord } from './records.js';
import type { CapturedCaseResult } from './solve.js';

type Columns = Readonly<Record<string, readonly number[]>>;

function loadLines({ loads, loadErrors, wall }: CapturedRecord): string[] {
  const names = wall.distance[0] < 0 ? LOAD_NAMES : (['drag'] as const);
  const rows = names.map((name) => [name, brief(loads[name]), errorText(loadErrors?.[name])]);
  return ['', ...formatTable(['steady load', 'value', 'error'], rows)];
}

function probeLines({ probes }: CapturedRecord): string[] {
  if (probes.length === 0) return [];
  const rows = probes.map(({ along, steady }) =>
    [along, steady.pressure, steady.heatFlux, steady.skinFriction].map((value) => brief(value)),
  );
  return ['', ...formatTable(['along', 'pressure', 'heat flux', 'skin friction'], rows)];
}

function motionLines({ time, steps, step, integrator, loads, loadErrors }: MotionRecord): string[] {
  const rows = LOAD_NAMES.map((name) => {
    const sorted = loads[name].toSorted((a, b) => a - b);
    const values = [sorted[0], sorted[sorted.length - 1], loads[name][sorted.length - 1]];
    return [name, ...values.map((value) => brief(value)), errorText(loadErrors?.[name])];
  });
  return [
    '',
    `Moved to t = ${brief(time)} in ${steps} steps of ${brief(step, 3)}, by ${integrator}.`,
    ...formatTable(['load', 'least', 'greatest', 'last', 'error'], rows),
  ];
}

/** The zones have the same columns. */
function zonedTable(zones: readonly (readonly [title: string, columns: Columns])[]): OutputTable {
  return {
    headers: Object.keys(zones[0][1]),
    zones: zones.map(([title, columns]) => {
      const all = Object.values(columns);
      return { title, rows: all[0].map((_, k) => all.map((column) => column[k])) };
    }),
  };
}

function motionTables(
  { probes }: CapturedRecord,
  response: MotionRecord,
): Record<string, OutputTable> {
  const { times: time, angleOfAttack, height, loads, wall } = response;
  const histories = probes.map(({ along, history }, k) => {
    const values = Object.fromEntries(SURFACE_NAMES.map((name) => [name, history?.[name] ?? []]));
    return [`probe ${k + 1}`, { along: time.map(() => along), time, ...values }] as const;
  });
  return {
    motion: zonedTable([['motion', { time, angleOfAttack, height, ...loads }]]),
    'last-wall': zonedTable([['wall', wall]]),
    ...(probes.length > 0 && { probes: zonedTable(histories) }),
  };
}

function presentRecord(record: CapturedRecord): Presentation {
  const { cells, shape, solution, wall, steady, response, errorEstimate } = record;
  const sides = wall.distance[0] < 0 ? ' on each side' : '';
  const state =
    steady.distance === null
      ? 'no steady state: these are the last good values'
      : `${errorText(steady.distance)} from the steady state`;
  return {
    summary: () => [
      `${cells.join(' x ')} cells${sides}, ${steady.steps} steps, ${state}.`,
      ...quantityLines(record),
      ...loadLines(record),
      ...probeLines(record),
      ...(response === undefined ? [] : motionLines(response)),
      ...(errorEstimate === null
        ? []
        : ['', `Largest absolute error ${errorText(errorEstimate)}.`]),
    ],
    figures: () => capturedFigures(record),
    tables: () => ({
      wall: zonedTable([['wall', wall]]),
      loads: {
        headers: [...LOAD_NAMES],
        zones: [{ title: 'loads', rows: [LOAD_NAMES.map((name) => record.loads[name])] }],
      },
      ...(response && motionTables(record, response)),
    }),
    fields: () => ({
      flow: outputField({ shape, solution }),
      ...(response && { 'last-flow': outputField({ shape, solution: response.solution }) }),
    }),
  };
}

export function presentCaptured(result: CapturedCaseResult): Presentation {
  const shown =
    'points' in result ? presentEach(result.points, 'wall', presentRecord) : presentRecord(result);
  return { ...shown, hasPlot3d: true };
}
