import type { CutRow, CutRun, Scheme } from '@numerov/core';
import { createMatrix, eigenvalues, solveLinear, type Matrix } from '@numerov/linalg';
import fc from 'fast-check';
import { between } from '../arbitraries.js';
import { claim, demand, demandSmall, type ClaimCheckers } from '../claim.js';
import { recipeNodes } from '../meshes.js';
import { monomial } from '../monomial.js';
import { demandOrder } from '../order.js';

type CutScheme = Scheme<'cut-cell'>;
type RowAt = (run: CutRun, point: number) => CutRow;
type Smooth = (x: number, derivative: number) => number;

/** For each end, by how many cells its wall is further from the first node than `theta`. Null at a side of the box. */
type Gaps = readonly [number | null, number | null];

/** A derivative with its rows, and the ends of a run on which its problem is well posed. */
interface Model {
  readonly rowAt: RowAt;
  readonly derivative: 1 | 2;
  /** u_t = sign·(the derivative) is the equation in time. */
  readonly sign: number;
  readonly gaps: Gaps;
}

const gap = between(0, 0.999);
const waves = fc.constantFrom<1 | -1>(1, -1);

function runOf(scheme: CutScheme, cells: number, [low, high]: Gaps, grading = 0): CutRun {
  const { theta } = scheme.layout(scheme.settings);
  const nodes = recipeNodes({ grading, roughness: [1] }, cells);
  const points = Float64Array.of(
    ...(low === null ? [] : [-(theta + low) * nodes[1]]),
    ...nodes,
    ...(high === null ? [] : [1 + (theta + high) * (1 - nodes[cells - 1])]),
  );
  return { points, isCut: [low !== null, high !== null] };
}

function keptPoints({ points, isCut }: CutRun): number[] {
  return [...points.keys()].slice(Number(isCut[0]), points.length - Number(isCut[1]));
}

function weightOn({ start, weights }: CutRow, point: number): number {
  return point >= start && point < start + weights.length ? weights[point - start] : 0;
}

function firstRows(scheme: CutScheme, wave: 1 | -1): RowAt {
  return (run, point) => scheme.first(run, point, wave, scheme.settings);
}

function secondRows(scheme: CutScheme): RowAt {
  return (run, point) => scheme.second(run, point, scheme.settings);
}

function advection(scheme: CutScheme, wave: 1 | -1, inflow: number): Model {
  const gaps: Gaps = wave > 0 ? [inflow, null] : [null, inflow];
  return { rowAt: firstRows(scheme, wave), derivative: 1, sign: -wave, gaps };
}

function diffusion(scheme: CutScheme, gaps: Gaps): Model {
  return { rowAt: secondRows(scheme), derivative: 2, sign: 1, gaps };
}

/** The rate of u_t = sign·(the derivative) − decay·u, in the kept nodes. */
function rateMatrix({ rowAt, sign }: Model, run: CutRun, decay: number): Matrix {
  const kept = keptPoints(run);
  const rows = kept.map((point) => rowAt(run, point));
  return createMatrix(
    { structure: 'dense', field: 'real', size: kept.length },
    (i, j) => sign * weightOn(rows[i], kept[j]) - (i === j ? decay : 0),
  );
}

/** What a row gives for a function, less the true derivative. */
function defectOf(run: CutRun, point: number, row: CutRow, u: Smooth, derivative: number): number {
  const sum = run.points.reduce((all, x, k) => all + weightOn(row, k) * u(x, 0), 0);
  return sum - u(run.points[point], derivative);
}

/** The error of a steady state solves the discrete equation, with the rows' defects as its source. */
function steadyError(scheme: CutScheme, model: Model, cells: number, phase: number): number {
  const run = runOf(scheme, cells, model.gaps);
  const u: Smooth = (x, derivative) =>
    5 ** derivative * Math.sin(5 * x + phase + (derivative * Math.PI) / 2);
  const defects = keptPoints(run).map((point) =>
    defectOf(run, point, model.rowAt(run, point), u, model.derivative),
  );
  return Math.max(...solveLinear(rateMatrix(model, run, 1), defects).map(Math.abs));
}

/** The distance to the wall stays the same share of a cell. Both phases count, so that no leading term vanishes. */
function demandModelOrder(scheme: CutScheme, model: Model, claimed: number): void {
  const [coarse, fine] = [48, 192].map((cells) =>
    Math.hypot(...[0, Math.PI / 2].map((phase) => steadyError(scheme, model, cells, phase))),
  );
  demandOrder(Math.log2(coarse / fine) / 2, claimed);
}

function demandExact(run: CutRun, rowAt: RowAt, derivative: number, highest: number): void {
  for (const point of keptPoints(run)) {
    const row = rowAt(run, point);
    const size = Array.from(row.weights).reduce((sum, weight) => sum + Math.abs(weight), 1);
    for (let degree = 0; degree <= highest; degree++) {
      const defect = defectOf(run, point, row, monomial(degree, 0.4), derivative);
      demandSmall(`the error of degree ${degree} at point ${point}`, defect, 1e-13 * size);
    }
  }
}

/** Solvers share the rows past `reach` between all lines. */
function demandReach(scheme: CutScheme, rowAt: RowAt, gaps: readonly [number, number]): void {
  const { reach } = scheme.layout(scheme.settings);
  const cells = 2 * reach + 24;
  const cut = runOf(scheme, cells, gaps);
  const longer = Float64Array.from({ length: 3 * cells + 1 }, (_, i) => i / cells - 1);
  for (let node = reach; node <= cells - reach; node++) {
    const row = rowAt(cut, node + 1);
    const plain = rowAt({ points: longer, isCut: [false, false] }, node + cells);
    for (const point of cut.points.keys()) {
      const change = weightOn(row, point) - weightOn(plain, point - 1 + cells);
      demandSmall(`the wall's effect on node ${node}`, change, 1e-9 * cells ** 2);
    }
  }
}

function demandDecay(scheme: CutScheme, model: Model, cells: number): void {
  const rates = eigenvalues(rateMatrix(model, runOf(scheme, cells, model.gaps), 0));
  const fastest = Math.max(...rates.map(({ re }) => re));
  demand(fastest < 0, `a mode grows at the rate ${fastest.toPrecision(3)}`);
}

export const cutCellCheckers: ClaimCheckers<'cut-cell'> = {
  order: (scheme, order) => [
    claim(
      `order ${order.advection} for advection`,
      fc.property(waves, gap, (wave, inflow) => {
        demandModelOrder(scheme, advection(scheme, wave, inflow), order.advection);
      }),
    ),
    claim(
      `order ${order.diffusion} for diffusion`,
      fc.property(gap, gap, (low, high) => {
        demandModelOrder(scheme, diffusion(scheme, [low, high]), order.diffusion);
      }),
    ),
  ],
  exactToDegree: (scheme, { first, second }) => [
    claim(
      `exact to degrees ${first} and ${second}`,
      fc.property(gap, gap, between(-1, 1), (low, high, grading) => {
        const ends: Gaps[] = [
          [low, high],
          [low, null],
          [null, high],
        ];
        for (const run of ends.map((gaps) => runOf(scheme, 16, gaps, grading))) {
          for (const wave of [1, -1] as const) demandExact(run, firstRows(scheme, wave), 1, first);
          demandExact(run, secondRows(scheme), 2, second);
        }
      }),
    ),
    claim(
      'rows past its reach do not feel the wall',
      fc.property(gap, gap, (low, high) => {
        for (const rowAt of [firstRows(scheme, 1), firstRows(scheme, -1), secondRows(scheme)])
          demandReach(scheme, rowAt, [low, high]);
      }),
    ),
  ],
  stableOnLine: (scheme) => [
    claim(
      'stable on a line',
      fc.property(waves, gap, gap, fc.integer({ min: 16, max: 40 }), (wave, low, high, cells) => {
        demandDecay(scheme, advection(scheme, wave, low), cells);
        demandDecay(scheme, diffusion(scheme, [low, high]), cells);
      }),
    ),
  ],
};
