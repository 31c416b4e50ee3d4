// A three-point scheme for U⁗ = g(x, U, U′, V, V′) with V = U″. G is a value of g.
import { defineScheme, type BvpClaims, type BvpSystem, type Scheme } from '@numerov/core';
import {
  applyRow,
  cancellingReconstruction,
  centreSlopeWeights,
  centreThirdWeights,
  keepingLatest,
  outerReconstruction,
  secondDifferenceWeights,
  type FivePoints,
  type Row,
} from './ratio-weights.js';
import {
  allOf,
  dirichletOnly,
  oneEquationOfOrder,
  solveThreePoint,
  type ThreePointFormulas,
} from './three-point.js';

type CentreSlope = 'paper' | 'symmetric';

/** The slopes, at the three nodes, of the parabola through the differences from the centre value. */
function parabolaSlopes(
  before: number,
  after: number,
  h: number,
  t: number,
): [number, number, number] {
  const [low, high] = [-before / h, after / (t * h)];
  const bend = (high - low) / (1 + t);
  return [low - bend, low + bend, high + t * bend];
}

function weighted(weights: FivePoints, values: FivePoints): number {
  return weights.reduce((sum, weight, i) => sum + weight * values[i], 0);
}

/** The value at `target` of the parabola through three points. */
function extrapolated(
  target: number,
  [a, b, c]: readonly number[],
  [fa, fb, fc]: readonly number[],
): number {
  const [first, second] = [(fb - fa) / (b - a), (fc - fb) / (c - b)];
  return fa + (target - a) * (first + ((target - b) * (second - first)) / (c - a));
}

function formulas(
  { isSingularAt }: BvpSystem,
  nodes: Float64Array,
  centreSlope: CentreSlope,
): ThreePointFormulas {
  const weightsOf = keepingLatest((t) => ({
    a: outerReconstruction(t),
    b: cancellingReconstruction(t),
    c: secondDifferenceWeights(t),
    slope: centreSlopeWeights(t),
    mirrored: centreSlopeWeights(1 / t),
    third: centreThirdWeights(t),
  }));
  return {
    inner(node, [uBefore, vBefore, u, v, uAfter, vAfter], tape, residuals) {
      const [xBefore, x, xAfter] = [nodes[node - 1], nodes[node], nodes[node + 1]];
      const h = x - xBefore;
      const t = (xAfter - x) / h;
      const { a, b, c, slope, mirrored, third } = weightsOf(t);
      // g has no value at a singular end, but along a regular solution it continues the values beside it.
      const skipsBefore = isSingularAt[0] && node === 1;
      const skipsAfter = isSingularAt[1] && node === nodes.length - 2;

      const uSlopes = parabolaSlopes(uBefore - u, uAfter - u, h, t);
      const vSlopes = parabolaSlopes(vBefore - v, vAfter - v, h, t);
      const rough = tape.highest(x, u, uSlopes[1], v, vSlopes[1]);
      let roughBefore = skipsBefore
        ? rough
        : tape.highest(xBefore, uBefore, uSlopes[0], vBefore, vSlopes[0]);
      const roughAfter = skipsAfter
        ? rough + t * (rough - roughBefore)
        : tape.highest(xAfter, uAfter, uSlopes[2], vAfter, vSlopes[2]);
      if (skipsBefore) roughBefore = rough + (rough - roughAfter) / t;

      const uData: Row = [uBefore - u, uAfter - u, h * h * vBefore, h * h * v, h * h * vAfter];
      const vData: Row = [
        vBefore - v,
        vAfter - v,
        h * h * roughBefore,
        h * h * rough,
        h * h * roughAfter,
      ];
      const sourceAt = (
        place: number,
        uValue: number,
        vValue: number,
        name: 'slopeBefore' | 'slopeLeft' | 'slopeRight' | 'slopeAfter',
      ): number =>
        tape.highest(
          place,
          uValue,
          applyRow(a[name], uData) / h,
          vValue,
          applyRow(b[name], vData) / h,
        );
      const [vLeft, vRight] = [v + applyRow(b.valueLeft, vData), v + applyRow(b.valueRight, vData)];
      const left = sourceAt(x - h / 2, u + applyRow(a.valueLeft, uData), vLeft, 'slopeLeft');
      const right = sourceAt(
        x + (t * h) / 2,
        u + applyRow(a.valueRight, uData),
        vRight,
        'slopeRight',
      );
      let before = skipsBefore ? left : sourceAt(xBefore, uBefore, vBefore, 'slopeBefore');
      const after = skipsAfter
        ? extrapolated(t, [-1, -0.5, t / 2], [before, left, right])
        : sourceAt(xAfter, uAfter, vAfter, 'slopeAfter');
      if (skipsBefore) before = extrapolated(-1, [-0.5, t / 2, t], [left, right, after]);

      const forward =
        h * (slope.here * v + slope.after * vAfter + slope.before * vBefore) +
        h ** 3 * slope.source * roughBefore;
      const backward =
        -t * h * (mirrored.here * v + mirrored.after * vBefore + mirrored.before * vAfter) -
        (t * h) ** 3 * mirrored.source * roughAfter;
      const uSlope = uSlopes[1] + (centreSlope === 'paper' ? forward : (forward + backward) / 2);
      const sources =
        third.before * before + third.left * left + third.right * right + third.after * after;
      const vSlope = vSlopes[1] + h * (third.rough * (roughAfter - t * roughBefore) + sources);
      const here = tape.highest(x, u, uSlope, v, vSlope);

      residuals[0] =
        (uData[1] + t * uData[0]) / h - h * weighted(c, [vBefore, vLeft, v, vRight, vAfter]);
      residuals[1] =
        (vData[1] + t * vData[0]) / h - h * weighted(c, [before, left, here, right, after]);
    },
  };
}

function claimsFor({ centreSlope }: { readonly centreSlope: CentreSlope }): BvpClaims {
  const smooth = centreSlope === 'paper' ? 5 : 6;
  return {
    solves: 'fourth-order',
    order: { uniform: smooth, graded: smooth, random: 5 },
    exactToDegree: 6,
  };
}

export const jhaBieniasz5: Scheme<'bvp', { readonly centreSlope: CentreSlope }> = defineScheme({
  kind: 'bvp',
  id: 'jha-bieniasz-5',
  summary:
    "Three-point scheme for fourth-order equations with u and u'' given at both ends, which may be singular.",
  source: 'Jha & Bieniasz 2016',
  publishedClaim: 'order 6 on uniform meshes',
  options: {
    centreSlope: {
      type: 'choice',
      choices: ['paper', 'symmetric'],
      default: 'paper',
      summary:
        "Averaging the paper's one-sided u' with its mirror image restores order 6 on smooth meshes.",
    },
  },
  claims: claimsFor({ centreSlope: 'paper' }),
  claimsFor,
  accepts: (system) =>
    allOf(
      () => oneEquationOfOrder(system, 4),
      () => dirichletOnly(system),
    ),
  solve: (system, nodes, guess, { centreSlope }) =>
    solveThreePoint(system, nodes, guess, formulas(system, nodes, centreSlope)),
});
