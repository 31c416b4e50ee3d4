// Checks the input, and fills in the case of Zhong & Tatineni 2003.
import {
  checkNumber,
  NumerovError,
  progressOf,
  withOptions,
  type Interval,
  type ProgressListener,
  type Scheme,
  type SchemeKind,
} from '@numerov/core';
import { quoteValue, refuse, suggestName } from '@numerov/core/internal';
import { nonuniformExplicit, nonuniformUpwind } from '@numerov/derivatives';
import { rk4 } from '@numerov/time';
import { blasiusAt } from './blasius.js';
import type { FlatPlateOptions, FlatPlateProblem, PlatePoint } from './types.js';

const MOST_CELLS = 256;
const PAPER_ALPHA = 0.98;
const PROBLEM_KEYS = ['reynolds', 'x', 'height', 'end', 'disturbance', 'forcing', 'inflow'];
const OPTION_KEYS = [
  'cells',
  'order',
  'alpha',
  'convection',
  'central',
  'integrator',
  'step',
  'tolerance',
  'steadyTolerance',
  'estimateError',
  'onProgress',
  'signal',
];

export type Pair = readonly [number, number];

export interface PlateSettings {
  readonly reynolds: number;
  readonly x: Interval;
  readonly height: number;
  readonly end: number | undefined;
  readonly inflow: (y: number) => PlatePoint;
  readonly startingVorticity: (x: number, y: number) => number;
  readonly forcing: FlatPlateProblem['forcing'];
  readonly cells: Pair;
  readonly order: number;
  readonly alphas: Pair;
  readonly convection: Scheme<'derivative'>;
  readonly central: Scheme<'derivative'>;
  readonly integrator: Scheme<'integrator'>;
  readonly step: number | undefined;
  readonly tolerance: number;
  readonly steadyTolerance: number;
  readonly onProgress: ProgressListener;
}

/** The least clustering that is known to keep closures of this order stable. */
export function stableAlpha(order: number, cells: number): number {
  return 1 / Math.cosh((order + 1) / cells);
}

/** What the default schemes accept: one cell more than the upwind order. */
export function fewestCells(order: number): number {
  return order + 2 - (order % 2);
}

function checkKeys(place: string, given: unknown, known: readonly string[]): void {
  if (typeof given !== 'object' || given === null) {
    refuse(place, `cannot be ${quoteValue(given)}`, 'Give an object.');
  }
  const stray = Object.keys(given).find((key) => !known.includes(key));
  if (stray !== undefined) refuse(`${place}.${stray}`, 'is not known', suggestName(stray, known));
}

function checkPair(place: string, given: unknown): readonly unknown[] {
  if (Array.isArray(given) && given.length === 2) return given;
  return refuse(place, `cannot be ${quoteValue(given)}`, 'Give a list of two numbers.');
}

function checkKind(place: string, scheme: unknown, kind: SchemeKind): void {
  if ((scheme as Partial<Scheme> | null)?.kind === kind) return;
  refuse(place, `is not a scheme of the kind "${kind}"`, 'Import one, or take it from a registry.');
}

function checkedInflow(inflow: (y: number) => PlatePoint): (y: number) => PlatePoint {
  const checked = (y: number): PlatePoint => {
    const point = inflow(y) as Partial<PlatePoint> | undefined;
    return {
      u: checkNumber(`inflow(${y}).u`, point?.u, { min: -1e-12 }),
      v: checkNumber(`inflow(${y}).v`, point?.v),
      vorticity: checkNumber(`inflow(${y}).vorticity`, point?.vorticity),
    };
  };
  const wall = checked(0);
  if (Math.hypot(wall.u, wall.v) > 1e-12) {
    refuse('inflow', 'moves at the wall', 'Make u and v zero at y = 0.');
  }
  return checked;
}

type Flow = Pick<
  PlateSettings,
  'reynolds' | 'x' | 'height' | 'end' | 'inflow' | 'startingVorticity' | 'forcing'
>;

function resolveProblem(problem: FlatPlateProblem): Flow {
  checkKeys('problem', problem, PROBLEM_KEYS);
  for (const name of ['disturbance', 'forcing', 'inflow'] as const) {
    if (problem[name] === undefined || typeof problem[name] === 'function') continue;
    refuse(name, `cannot be ${quoteValue(problem[name])}`, 'Give a function.');
  }
  const { reynolds = 1e5, height = 18.84, end, disturbance, forcing } = problem;
  const extent = checkPair('x', problem.x ?? [0.37, 0.5]);
  const left = checkNumber('x[0]', extent[0], { above: 0 });
  const inflow = problem.inflow && checkedInflow(problem.inflow);
  return {
    reynolds: reynolds === Infinity ? reynolds : checkNumber('reynolds', reynolds, { above: 0 }),
    x: [left, checkNumber('x[1]', extent[1], { above: left })],
    height: checkNumber('height', height, { above: 0 }),
    end: end === undefined ? end : checkNumber('end', end, { above: 0 }),
    inflow: inflow ?? ((y) => blasiusAt(left, y)),
    startingVorticity(x, y) {
      const base = (inflow?.(y) ?? blasiusAt(x, y)).vorticity;
      if (disturbance === undefined) return base;
      return base + checkNumber(`disturbance(${x}, ${y})`, disturbance(x, y));
    },
    forcing,
  };
}

function resolveCells(given: FlatPlateOptions['cells'] = 100, order: number): Pair {
  const counts = typeof given === 'number' ? [given, given] : checkPair('cells', given);
  const [alongX, alongY] = counts.map((count) =>
    checkNumber('cells', count, { integer: true, min: fewestCells(order) }),
  );
  if (Math.max(alongX, alongY) > MOST_CELLS) {
    throw new NumerovError('limit-exceeded', `${alongX} x ${alongY} are too many`, {
      place: 'cells',
      cure: `Give at most ${MOST_CELLS} each way, and raise the order instead.`,
    });
  }
  return [alongX, alongY];
}

export function resolveSettings(
  problem: FlatPlateProblem,
  options: FlatPlateOptions,
): PlateSettings {
  const flow = resolveProblem(problem);
  checkKeys('options', options, OPTION_KEYS);
  const order = checkNumber('order', options.order ?? 15, { integer: true, min: 3, max: 15 });
  const cells = resolveCells(options.cells, order);
  const tolerance = checkNumber('tolerance', options.tolerance ?? 1e-4, { above: 0, below: 1 });
  // Upwind orders are odd and centred ones even, so one of the two is an order higher.
  const {
    convection = withOptions(nonuniformUpwind, { order: order + 1 - (order % 2) }),
    central = withOptions(nonuniformExplicit, { order: order + (order % 2) }),
    integrator = rk4,
    steadyTolerance = tolerance / 100,
    alpha,
    step,
  } = options;
  checkKind('convection', convection, 'derivative');
  checkKind('central', central, 'derivative');
  checkKind('integrator', integrator, 'integrator');
  if (integrator.claims.stiffAngle !== undefined && flow.end !== undefined) {
    refuse(
      'integrator',
      `${integrator.id} is semi-implicit, and so would not follow the flow in time`,
      'Give an explicit one, such as rk4, or leave out the end.',
    );
  }
  const alphaFor = (count: number): number =>
    alpha === undefined
      ? Math.min(PAPER_ALPHA, stableAlpha(order, count))
      : checkNumber('alpha', alpha, { min: 0, max: 1 });
  return {
    ...flow,
    cells,
    order,
    alphas: [alphaFor(cells[0]), alphaFor(cells[1])],
    convection,
    central,
    integrator,
    step: step === undefined ? step : checkNumber('step', step, { above: 0 }),
    tolerance,
    steadyTolerance: checkNumber('steadyTolerance', steadyTolerance, { above: 0, below: 1 }),
    onProgress: progressOf(options),
  };
}
