import {
  defineScheme,
  type CutCellClaims,
  type CutRow,
  type CutRun,
  type Scheme,
} from '@numerov/core';
import { centralFirst, centralLayout, type CutCellOptions } from './central.js';
import { SOURCE, THETA, windowRow } from './windows.js';

/** Five centred points, and p + 2 points at the first node from a wall or a side. */
export function directSecond(run: CutRun, point: number, p: number): CutRow {
  const last = run.points.length - 1;
  if (point <= 1) return windowRow(run, point, [0, p + 1], 2);
  if (point >= last - 1) return windowRow(run, point, [last - p - 1, last], 2);
  return windowRow(run, point, [point - 2, point + 2], 2);
}

function laplacianClaims({ p }: Pick<CutCellOptions, 'p'>): CutCellClaims {
  return {
    order: { advection: 4, diffusion: 4 },
    exactToDegree: { first: p, second: 4 },
    stableOnLine: true,
  };
}

export const cutCellLaplacian: Scheme<'cut-cell', CutCellOptions> = defineScheme({
  kind: 'cut-cell',
  id: 'cut-cell-laplacian',
  summary: 'Direct second derivatives up to a wall. The default for steady equations.',
  source: `After ${SOURCE}`,
  options: {
    p: {
      type: 'number',
      integer: true,
      min: 3,
      max: 4,
      default: 4,
      summary: 'The order of the rows beside the wall.',
    },
    theta: { ...THETA, default: 0.5 },
  },
  claims: laplacianClaims({ p: 4 }),
  claimsFor: laplacianClaims,
  layout: (options) => centralLayout(options, 3),
  first: (run, point, _wave, { p }) => centralFirst(run, point, p),
  second: (run, point, { p }) => directSecond(run, point, p),
});
