import {
  defineScheme,
  type CutCellClaims,
  type CutLayout,
  type CutRow,
  type CutRun,
  type Scheme,
} from '@numerov/core';
import {
  closureFrom,
  closureWindow,
  combineRows,
  SOURCE,
  THETA,
  windowRow,
  type Closure,
} from './windows.js';

export type CutCellOptions = Readonly<{ p: number; theta: number }>;

/** Tables A1 to A3 of the source, by closure order. The row of the boundary point itself has p + 1 points. */
const CLOSURES: Readonly<Record<number, Closure>> = {
  2: closureFrom(0, [2, 2, 4]),
  3: closureFrom(0, [3, 3, 4]),
  4: closureFrom(0, [4, 4, 4, 5]),
};

/** Five centred points, with a closure of order p. */
export function centralFirst(run: CutRun, point: number, p: number): CutRow {
  const window = closureWindow(run, point, [CLOSURES[p], CLOSURES[p]]);
  return windowRow(run, point, window ?? [point - 2, point + 2], 1);
}

export function centralLayout({ p, theta }: CutCellOptions, reach: number): CutLayout {
  return {
    theta,
    // The source takes p points, which costs an order.
    interpolationPoints: p + 1,
    reach,
    planeWarning:
      'Central closures let a mode grow along an oblique inflow wall, the faster the finer the mesh.',
  };
}

function centralClaims({ p }: Pick<CutCellOptions, 'p'>): CutCellClaims {
  const order = Math.min(p + 1, 4);
  return {
    order: { advection: order, diffusion: order },
    exactToDegree: { first: p, second: p },
    stableOnLine: true,
  };
}

export const cutCellCentral: Scheme<'cut-cell', CutCellOptions> = defineScheme({
  kind: 'cut-cell',
  id: 'cut-cell-central',
  summary: 'Central first derivatives up to a wall, applied twice for second derivatives.',
  source: SOURCE,
  options: {
    p: {
      type: 'number',
      integer: true,
      min: 2,
      max: 4,
      default: 4,
      summary: 'The order of the rows beside the wall.',
    },
    theta: { ...THETA, default: 0.5 },
  },
  claims: centralClaims({ p: 4 }),
  claimsFor: centralClaims,
  layout: (options) => centralLayout(options, 5),
  first: (run, point, _wave, { p }) => centralFirst(run, point, p),
  second(run, point, { p }) {
    const outer = centralFirst(run, point, p);
    return combineRows(
      Array.from(outer.weights, (weight, k) => [weight, centralFirst(run, outer.start + k, p)]),
    );
  },
});
