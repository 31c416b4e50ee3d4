import {
  defineScheme,
  type CutCellClaims,
  type CutLayout,
  type CutRow,
  type CutRun,
  type Scheme,
} from '@numerov/core';
import { directSecond } from './laplacian.js';
import {
  closureFrom,
  closureWindow,
  combineRows,
  SOURCE,
  THETA,
  windowRow,
  type Closure,
  type Window,
} from './windows.js';

export type CutCellUpwindOptions = Readonly<{
  p: number;
  theta: number;
  splitting: number | undefined;
}>;

/** Tables A4 to A6 of the source, by closure order. A wave that approaches the wall does not read it. */
const CLOSURES: Readonly<Record<number, { leaving: Closure; approaching: Closure }>> = {
  1: { leaving: closureFrom(0, [1, 1]), approaching: closureFrom(1, [2, 2]) },
  2: { leaving: closureFrom(0, [2, 2, 3]), approaching: closureFrom(1, [3, 3, 4]) },
  3: { leaving: closureFrom(0, [3, 3, 3, 4]), approaching: closureFrom(1, [4, 4, 4, 5]) },
};

/** By closure order: the default λ/|c|. */
const SPLITTINGS: Readonly<Record<number, number>> = { 1: 1, 2: 2, 3: 4 };

/** The weight of the dissipation in the fifth-order interior (Zhong 1998). */
const ALPHA = -6;

/** Seven centred points, plus α·h⁵·u⁽⁶⁾/6!. Five points beside a side of the box. */
function fifthOrderRow(run: CutRun, point: number, wave: number): CutRow {
  const { points } = run;
  if (point < 3 || point + 3 >= points.length)
    return windowRow(run, point, [point - 2, point + 2], 1);
  const width = (points[point + 3] - points[point - 3]) / 6;
  return combineRows([
    [1, windowRow(run, point, [point - 3, point + 3], 1)],
    [(wave * ALPHA * width ** 5) / 720, windowRow(run, point, [point - 3, point + 3], 6)],
  ]);
}

/** The row of a window that stops short of the wall which the wave approaches, even in a short run. */
function upstreamRow(run: CutRun, point: number, wave: 1 | -1, [from, to]: Window): CutRow {
  const { points, isCut } = run;
  const skipped = wave < 0 && isCut[0] && point > 0 ? 1 : 0;
  const end = points.length - (wave > 0 && isCut[1] && point < points.length - 1 ? 1 : 0);
  const upstream = { isCut, points: points.subarray(skipped, end) };
  const row = windowRow(upstream, point - skipped, [from - skipped, to - skipped], 1);
  return { ...row, start: row.start + skipped };
}

function upwindFirst(run: CutRun, point: number, wave: 1 | -1, p: number): CutRow {
  const { leaving, approaching } = CLOSURES[p];
  const window = closureWindow(
    run,
    point,
    wave > 0 ? [leaving, approaching] : [approaching, leaving],
  );
  if (window) return upstreamRow(run, point, wave, window);
  if (p === 3) return fifthOrderRow(run, point, wave);
  const [before, after] = wave > 0 ? [p, p - 1] : [p - 1, p];
  return upstreamRow(run, point, wave, [point - before, point + after]);
}

function upwindLayout({ p, theta, splitting = SPLITTINGS[p] }: CutCellUpwindOptions): CutLayout {
  const isStable = p === 1 || (p === 2 && splitting >= 2 && theta <= 0.5);
  return {
    theta,
    interpolationPoints: p + 1,
    reach: 3,
    splitting,
    planeWarning: isStable
      ? undefined
      : 'Unless p is 2, theta at most 0.5 and splitting at least 2, a mode can grow along an oblique inflow wall, the faster the finer the mesh.',
  };
}

function upwindClaims({ p }: Pick<CutCellUpwindOptions, 'p'>): CutCellClaims {
  return {
    order: { advection: p === 1 ? 1 : p + 1, diffusion: Math.min(p + 2, 4) },
    exactToDegree: { first: p, second: p + 1 },
    stableOnLine: true,
  };
}

export const cutCellUpwind: Scheme<'cut-cell', CutCellUpwindOptions> = defineScheme({
  kind: 'cut-cell',
  id: 'cut-cell-upwind',
  summary: 'Upwind first derivatives up to a wall. The default for equations in time.',
  source: SOURCE,
  options: {
    p: {
      type: 'number',
      integer: true,
      min: 1,
      max: 3,
      default: 2,
      summary: 'The order of the rows beside the wall.',
    },
    theta: { ...THETA, default: 0.5 },
    splitting: {
      type: 'number',
      min: 1,
      max: 10,
      summary: 'λ/|c| in the split speeds (c ± λ)/2 of a plane. For p = 1, 2, 3 it is 1, 2, 4.',
    },
  },
  claims: upwindClaims({ p: 2 }),
  claimsFor: upwindClaims,
  layout: upwindLayout,
  first: (run, point, wave, { p }) => upwindFirst(run, point, wave, p),
  second: (run, point, { p }) => directSecond(run, point, p),
});
