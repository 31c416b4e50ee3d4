import type { ContourFigure, Figure } from '@numerov/plot';
import { LOAD_NAMES } from '@numerov/shock-capturing/internal';
import { residualFigures } from '../compressible/figures.js';
import { fieldFigures, outputField } from '../field-figures.js';
import { brief } from '../text-table.js';
import type { CapturedRecord, MotionRecord } from './records.js';

const MOST_DRAWN_PROBES = 6;

const WALL_AXES = [
  ['pressure', 'Wall pressure', 'p / p of the free stream'],
  ['temperature', 'Wall temperature', 'T / T of the free stream'],
  ['heatFlux', 'Heat flux into the wall', 'q / ρU³'],
  ['skinFriction', 'Skin friction', '2τ / ρU²'],
] as const;

type Curve = readonly [name: string, x: readonly number[], y: readonly number[]];

/** None if every curve is level, as is a temperature that the wall holds. */
function curves(title: string, x: string, y: string, all: readonly Curve[]): Figure[] {
  const isLevel = (values: readonly number[]): boolean =>
    values.every((value) => Math.abs(value - values[0]) <= 1e-12 * Math.abs(value));
  if (all.every(([, , values]) => isLevel(values))) return [];
  const series = all.map(([name, places, values]) => ({
    name,
    points: values.map((value, k) => [places[k], value] as const),
  }));
  return [{ title, x: { label: x }, y: { label: y }, series }];
}

function endLabel({ time }: MotionRecord): string {
  return `at t = ${brief(time, 4)}`;
}

function wallFigures({ wall, response }: CapturedRecord): Figure[] {
  const walls = [
    ['steady', wall] as const,
    ...(response ? [[endLabel(response), response.wall] as const] : []),
  ];
  return WALL_AXES.flatMap(([name, title, label]) =>
    curves(
      title,
      'distance along the wall',
      label,
      walls.map(([when, values]) => [when, values.distance, values[name]]),
    ),
  );
}

function motionFigures({ probes }: CapturedRecord, response: MotionRecord): Figure[] {
  const { times, loads, angleOfAttack, height } = response;
  const [label, place] = height.some((value) => value !== 0)
    ? ['height', height]
    : ['angle of attack [degrees]', angleOfAttack];
  const drawn = probes.slice(0, MOST_DRAWN_PROBES);
  return [
    ...curves('Motion', 'time', label, [[label, times, place]]),
    ...curves(
      'Loads',
      'time',
      'over ρU²/2',
      LOAD_NAMES.map((name) => [name, times, loads[name]]),
    ),
    ...LOAD_NAMES.flatMap((name) =>
      curves(`Loop of the ${name}`, label, name, [[name, place, loads[name]]]),
    ),
    ...WALL_AXES.flatMap(([name, title, unit]) =>
      curves(
        `${title}, at the probes`,
        'time',
        unit,
        drawn.map(({ along, history }) => [
          `along ${brief(along, 4)}`,
          times,
          history?.[name] ?? [],
        ]),
      ),
    ),
  ];
}

export function capturedFigures(record: CapturedRecord): (Figure | ContourFigure)[] {
  const { shape, solution, response } = record;
  const steady = fieldFigures(outputField({ shape, solution }), [
    'pressure',
    'temperature',
    'mach',
  ]);
  if (response === undefined)
    return [...steady, ...wallFigures(record), ...residualFigures(record)];
  const last = outputField({ shape, solution: response.solution });
  return [
    ...motionFigures(record, response),
    ...fieldFigures(last, ['pressure', 'temperature'], ` ${endLabel(response)}`),
    ...steady,
    ...wallFigures(record),
    ...residualFigures(record),
  ];
}
