// Schemes for u″ = f(x, u) that expand the second difference in f, h·f′ and h²·f″.
import { defineScheme, type Acceptance, type BvpSystem, type Scheme } from '@numerov/core';
import { applyRow, keepingLatest, outerReconstruction, type Row } from './ratio-weights.js';
import {
  allOf,
  dirichletOnly,
  oneEquationOfOrder,
  solveThreePoint,
  type ThreePointFormulas,
} from './three-point.js';

type Midpoints = 'paper' | 'pole-free';

/** Rows for u − u₀ at the right and left midpoints: first those for f′, then those for f″. */
type MidpointRows = readonly [Row, Row, Row, Row];

/** The paper's rows have poles at these ratios. Near one, the pole-free rows take over. */
const POLES = [
  { ratio: 1, reach: 1e-6 },
  { ratio: (1 + Math.sqrt(5)) / 2, reach: 0.15 },
  { ratio: (Math.sqrt(5) - 1) / 2, reach: 0.06 },
];

function midpointRows(r: number, midpoints: Midpoints): MidpointRows {
  if (midpoints === 'pole-free' || POLES.some(({ ratio, reach }) => Math.abs(r - ratio) < reach)) {
    const { valueRight, valueLeft } = outerReconstruction(r);
    return [valueRight, valueLeft, valueRight, valueLeft];
  }
  const [r2, wide, narrow] = [r * r, r + 2, 2 * r + 1];
  const [cubic, golden, inverseGolden] = [8 * (r2 - 1), r2 - r - 1, r2 + r - 1];
  return [
    [(-3 * r * r2) / cubic, (r2 - 4) / cubic, 0, (r2 * wide) / (16 * (r - 1)), 0],
    [(4 * r2 - 1) / cubic, 3 / (r * cubic), 0, -narrow / (16 * (r - 1)), 0],
    [
      (-5 * r2 * r2) / (16 * (r + 1) * golden),
      (wide * (3 * r2 - 6 * r - 4)) / (16 * (r + 1) * golden),
      0,
      (r2 * wide * (4 * r + 3)) / (96 * golden),
      (r2 * wide * (3 - r)) / (96 * golden),
    ],
    [
      (narrow * (4 * r2 + 6 * r - 3)) / (16 * (r + 1) * inverseGolden),
      5 / (16 * r * (r + 1) * inverseGolden),
      (-narrow * (3 * r - 1)) / (96 * inverseGolden),
      (-narrow * (3 * r + 4)) / (96 * inverseGolden),
      0,
    ],
  ];
}

/**
 * R = f·exp(A/f + B/f − (A/f)²/2) with its derivatives. It always has the sign of f, so where f is small
 * beside A and B it gives way to the polynomial f + A + B.
 */
function exponentialMean(threshold: number): (f: number, a: number, b: number) => number[] {
  return (f, a, b) => {
    if (!(Math.abs(a) + Math.abs(b) < threshold * Math.abs(f))) return [f + a + b, 1, 1, 1];
    const factor = Math.exp((a + b) / f - (a / f) ** 2 / 2);
    return [f * factor, factor * (1 - (a + b) / f + (a / f) ** 2), factor * (1 - a / f), factor];
  };
}

function formulas(
  nodes: Float64Array,
  midpoints: Midpoints,
  threshold?: number,
): ThreePointFormulas {
  const rowsOf = keepingLatest((ratio) => midpointRows(ratio, midpoints));
  const mean = threshold === undefined ? undefined : exponentialMean(threshold);
  return {
    keepsLinearity: mean === undefined,
    inner(node, [before, here, after], tape, residuals) {
      const x = nodes[node];
      const h = x - nodes[node - 1];
      const r = (nodes[node + 1] - x) / h;
      const [fBefore, f, fAfter] = [
        tape.highest(x - h, before, 0),
        tape.highest(x, here, 0),
        tape.highest(nodes[node + 1], after, 0),
      ];
      const data: Row = [before - here, after - here, h * h * fBefore, h * h * f, h * h * fAfter];
      const rows = rowsOf(r);
      const at = (index: number): number =>
        tape.highest(
          index % 2 === 0 ? x + (r * h) / 2 : x - h / 2,
          here + applyRow(rows[index], data),
          0,
        );
      const [right, left] = [at(0), at(1)];
      const [finerRight, finerLeft] = rows[2] === rows[0] ? [right, left] : [at(2), at(3)];

      const [wide, narrow] = [(r + 1) * (r + 2), (r + 1) * (2 * r + 1)];
      const first =
        ((2 - 3 * r) * fAfter) / (r * narrow) +
        (r * (3 - 2 * r) * fBefore) / wide +
        (4 * (3 * r - 1) * right) / (r * wide) +
        (4 * r * (r - 3) * left) / narrow;
      const outer =
        ((4 - 6 * r) * fAfter) / (r * r * narrow) +
        (2 * (2 * r * r - 9 * r + 2) * f) / (r * r) +
        (2 * r * (2 * r - 3) * fBefore) / wide;
      const second =
        outer +
        (16 * (3 * r - 1) * finerRight) / (r * r * wide) +
        (16 * r * (3 - r) * finerLeft) / narrow;
      const [a, b] = [((r - 1) * first) / 3, ((r * r - r + 1) * second) / 12];
      const average = mean ? tape.apply(mean, f, a, b) : f + a + b;
      residuals[0] = (data[1] / r + data[0]) / h - (h * (r + 1) * average) / 2;
    },
  };
}

function accepts(system: BvpSystem): Acceptance {
  return allOf(
    () => oneEquationOfOrder(system, 2),
    () => !system.uses[1] || 'it takes no first derivative',
    () => dirichletOnly(system),
    () =>
      !system.isSingularAt.includes(true) ||
      'it evaluates the equation at the ends, where this one is singular',
  );
}

const midpoints = {
  type: 'choice',
  choices: ['pole-free', 'paper'],
  default: 'pole-free',
  summary:
    "The paper's midpoint values have poles at the cell ratios 1, 1.618 and 0.618, and are not used near those.",
} as const;

export const pandeyPolynomial: Scheme<'bvp', Readonly<{ midpoints: Midpoints }>> = defineScheme({
  kind: 'bvp',
  id: 'pandey-polynomial',
  summary: 'Three-point scheme on any mesh, for equations with no first derivative.',
  source: 'Pandey & Batarseh 2018',
  options: { midpoints },
  claims: {
    solves: 'no-first-derivative',
    order: { uniform: 4, graded: 4, random: 3 },
    exactToDegree: 4,
  },
  accepts,
  solve: (system, nodes, guess, options) =>
    solveThreePoint(system, nodes, guess, formulas(nodes, options.midpoints)),
});

export const pandeyExponential: Scheme<
  'bvp',
  Readonly<{ midpoints: Midpoints; threshold: number }>
> = defineScheme({
  kind: 'bvp',
  id: 'pandey-exponential',
  summary: 'The exponential form of pandey-polynomial. It is nonlinear even for a linear equation.',
  source: 'Pandey & Batarseh 2018',
  options: {
    midpoints,
    threshold: {
      type: 'number',
      min: 0,
      default: 0.01,
      summary:
        'The polynomial form is used where its corrections exceed this share of f. The paper has no such switch.',
    },
  },
  claims: {
    solves: 'no-first-derivative',
    order: { uniform: 4, graded: 4, random: 2 },
    exactToDegree: 2,
  },
  accepts,
  solve(system, nodes, guess, options) {
    // From any other start, Newton's method may find a spurious root.
    const start = solveThreePoint(system, nodes, guess, formulas(nodes, options.midpoints));
    return solveThreePoint(
      system,
      nodes,
      start.at,
      formulas(nodes, options.midpoints, options.threshold),
    );
  },
});
