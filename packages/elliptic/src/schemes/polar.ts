// Jha's compact schemes for ∇²φ = H(r, θ, φ) on stretched polar meshes. At a node, h and k are the cells before it
// in r and θ, α and β the ratios of the cells after it, and s = h/r.
import {
  defineScheme,
  type Acceptance,
  type Coefficient,
  type Discretization,
  type EllipticSystem,
  type Scheme,
} from '@numerov/core';
import { Lattice } from '../lattice.js';
import { coefficientAt } from '../point.js';
import {
  addLine,
  addProduct,
  alongAxis,
  IDENTITY,
  parabolaWeights,
  type LineWeights,
} from '../rows/block.js';
import { CompactStencil, joinEquations, type EquationRows } from '../rows/compact.js';
import { exactDerivative } from '../rows/nodal-derivatives.js';
import { nodalReaction } from '../rows/nodal-terms.js';
import { constantDiffusion, meets } from '../rows/requirements.js';
import { sample } from '../sample.js';

const [R, THETA] = [0, 1];

interface PolarNode {
  readonly radius: number;
  readonly radial: LineWeights;
  readonly angular: LineWeights;
}

/** Writes ∇² as the operator, and the weights of H as the average. */
type Weigh = (node: PolarNode, stencil: CompactStencil) => void;

const evenness = (ratio: number): number => ratio * ratio - ratio + 1;
const spread = (ratio: number): number => ratio * ratio + ratio + 1;

/** The weights of h·H_r, k·H_θ, hk·H_rθ, h²·H_rr and k²·H_θθ on the right side, whose H has the weight 1. */
function taylorShares({ radial, angular }: PolarNode, s: number): number[] {
  const [alpha, beta] = [radial.ratio, angular.ratio];
  return [
    (alpha - 1) / 3 + (spread(alpha) * s) / 36,
    (beta - 1) / 3,
    ((alpha - 1) * (beta - 1)) / 9,
    evenness(alpha) / 12,
    evenness(beta) / 12,
  ];
}

function weighAverage(node: PolarNode, s: number, average: Float64Array): void {
  const { radial, angular } = node;
  const [r, t, rt, rr, tt] = taylorShares(node, s);
  addLine(average, 1, R, IDENTITY);
  addLine(average, r, R, radial.slope);
  addLine(average, t, THETA, angular.slope);
  addProduct(average, rt, R, radial.slope, THETA, angular.slope);
  addLine(average, rr, R, radial.curvature);
  addLine(average, tt, THETA, angular.curvature);
}

/** The paper's eq. 3.2, without the stray r in its B_θ term, and with A_θ for B_θ in its last line. */
const weighCompact: Weigh = (node, { operator, average }) => {
  const { radius, radial, angular } = node;
  const { slope: A, curvature: B, ratio: alpha, width: h } = radial;
  const { slope: a, curvature: b, ratio: beta, width: k } = angular;
  const s = h / radius;
  const [c, e, g] = [spread(alpha), evenness(alpha), evenness(beta)];
  const [skew, q] = [alpha - 1, 5 * alpha * alpha - 7 * alpha + 5];
  const unit = 1 / (36 * h * h);
  const turning = (unit * s * s) / (k * k);
  addLine(operator, unit * (36 + 12 * skew * s - q * s * s), R, B);
  addLine(operator, unit * s * (36 - 12 * skew * s + q * s * s), R, A);
  addProduct(operator, unit * 4 * (beta - 1) * (3 + skew * s), R, B, THETA, a);
  addProduct(operator, unit * 4 * (beta - 1) * s * (3 - skew * s), R, A, THETA, a);
  addProduct(operator, unit * 3 * g + turning * 3 * e, R, B, THETA, b);
  addProduct(operator, unit * 3 * g * s + turning * (12 * skew + (c - 12 * e) * s), R, A, THETA, b);
  addLine(operator, turning * (36 - 24 * skew * s + (18 * e - 2 * c) * s * s), THETA, b);
  weighAverage(node, s, average);
};

/** The paper's eq. 2.17, which moves φ_r/r to the right side. Its free parameters are those that give order 4. */
const weighAnnulus: Weigh = (node, { operator, average }) => {
  const { radius, radial, angular } = node;
  const { slope: A, curvature: B, ratio: alpha, width: h } = radial;
  const { slope: a, curvature: b, ratio: beta, width: k } = angular;
  const s = h / radius;
  const [e, g, skew] = [evenness(alpha), evenness(beta), alpha - 1];
  const unit = 1 / (36 * h * h);
  const turning = (unit * s * s) / (k * k);
  addLine(operator, unit * 36, R, B);
  addProduct(operator, unit * 12 * (beta - 1), R, B, THETA, a);
  addProduct(operator, unit * 3 * g + turning * 3 * e, R, B, THETA, b);
  addProduct(operator, turning * 12 * (skew - e * s), R, A, THETA, b);
  addLine(operator, turning * (36 - 24 * skew * s + 18 * e * s * s), THETA, b);
  weighAverage(node, 0, average);

  // The correction of φ_r at the centre, times the centre's weight over r.
  const correction = (-spread(alpha) * s) / (36 * (alpha + 1));
  addProduct(average, correction / 2, R, [1, 0, -1], THETA, [1, 0, 1]);
  const rings = [1 + 2 * alpha * s, 0, 2 * s - 1];
  addProduct(operator, correction / (radius * k) ** 2, R, rings, THETA, b);

  for (const [i, shift] of [-1, 0, alpha].entries()) {
    const slope = [0, 1, 2].map((m) => (A[m] + shift * B[m]) / h);
    const shares = [0, 1, 2].map((j) => average[3 * j + i]);
    addProduct(operator, 1 / (radius + shift * h), R, slope, THETA, shares);
  }
};

/** A field and its derivatives, in the order of `taylorShares`. Undefined if it does not know them. */
function jetOf(coefficient: Coefficient): Coefficient[] | undefined {
  const jet = [[], [R], [THETA], [R, THETA], [R, R], [THETA, THETA]].map((axes) =>
    exactDerivative(coefficient, axes),
  );
  return jet.every((each) => each !== undefined) ? jet : undefined;
}

/** The right side with exact derivatives of H = rate·φ − source, by the product rule. Returns its source. */
function addAnalytic(
  node: PolarNode,
  rate: number[],
  source: number[],
  stencil: CompactStencil,
): number {
  const { radial, angular, radius } = node;
  const [h, k] = [radial.width, angular.width];
  const shares = taylorShares(node, h / radius);
  const [r, t, rt, rr, tt] = [h, k, h * k, h * h, k * k].map((scale, m) => scale * shares[m]);
  const weighted = (jet: number[]): number =>
    jet[0] + r * jet[1] + t * jet[2] + rt * jet[3] + rr * jet[4] + tt * jet[5];
  const { operator, average } = stencil;
  for (const [slot, weight] of average.entries())
    operator[slot] += rate[0] * (weight - (slot === 4 ? 1 : 0));
  addLine(operator, (rt * rate[2] + 2 * rr * rate[1]) / h, R, radial.slope);
  addLine(operator, (rt * rate[1] + 2 * tt * rate[2]) / k, THETA, angular.slope);
  stencil.own = weighted(rate);
  return weighted(source);
}

function polarRows(
  system: EllipticSystem,
  unknown: number,
  weigh: Weigh,
  isAnalytic: boolean,
): EquationRows {
  const equation = system.equations[unknown];
  const lattice = new Lattice(system.axes);
  const [diffusion] = constantDiffusion(equation);
  const [radial, angular] = [R, THETA].map((axis) => alongAxis(lattice, axis, parabolaWeights));
  const [rateJet, sourceJet] = isAnalytic ? [jetOf(equation.reaction), jetOf(equation.source)] : [];
  const jets = rateJet && sourceJet && [rateJet, sourceJet];
  const reaction = nodalReaction(system, lattice, unknown, jets ? 0 : equation.reaction);
  const source = sample(jets ? 0 : equation.source, lattice);
  const stencil = new CompactStencil(lattice);
  let own: Float64Array = new Float64Array(0);
  return {
    hasOwnDerivatives: true,
    update(values) {
      own = values[unknown];
      reaction?.update(values);
    },
    row({ index, position: [i, j] }, derivatives) {
      const node = { radius: system.axes[R][i], radial: radial[i], angular: angular[j] };
      stencil.clear();
      weigh(node, stencil);
      for (let slot = 0; slot < stencil.operator.length; slot++)
        stencil.operator[slot] *= -diffusion;
      const place = [node.radius, system.axes[THETA][j], 0];
      const exact = jets?.map((jet) => jet.map((field) => coefficientAt(field, place)));
      const right = exact
        ? addAnalytic(node, exact[0], exact[1], stencil)
        : stencil.averageOf(source, index);
      return stencil.leftSide(own, reaction, index, derivatives) - right;
    },
  };
}

const SOLVES = { dimensions: [2], convection: 'none', coordinates: 'polar' } as const;

function acceptsPolar(system: EllipticSystem): Acceptance {
  const answer = meets(system, SOLVES);
  if (answer !== true) return answer;
  const isIsotropic = system.equations.every(({ diffusion }) => diffusion[R] === diffusion[THETA]);
  return isIsotropic || 'it needs the same diffusion along r and theta';
}

function discretizePolar(system: EllipticSystem, weigh: Weigh, isAnalytic = false): Discretization {
  return joinEquations(system, (unknown) => polarRows(system, unknown, weigh, isAnalytic));
}

export const jhaPolarCompact: Scheme<
  'elliptic',
  Readonly<{ derivatives: 'analytic' | 'central' }>
> = defineScheme({
  kind: 'elliptic',
  id: 'jha-polar-compact',
  summary:
    'Nine points on a sector, an annulus or a disc. At the origin, order 4 needs a power mesh.',
  source: 'Jha (undated)',
  publishedClaim: 'Order 4 on uniform meshes, the origin included, and a monotone matrix',
  options: {
    derivatives: {
      type: 'choice',
      choices: ['analytic', 'central'],
      default: 'central',
      summary:
        'How reaction and source are differentiated. Analytic needs formulas, and reads none on the sides.',
    },
  },
  claims: { solves: SOLVES, order: { uniform: 4, graded: 4 } },
  accepts: acceptsPolar,
  discretize: (system, { derivatives }) =>
    discretizePolar(system, weighCompact, derivatives === 'analytic'),
});

export const jhaPolarAnnulus: Scheme<'elliptic'> = defineScheme({
  kind: 'elliptic',
  id: 'jha-polar-annulus',
  summary: 'Nine points on a polar mesh that keeps clear of the origin.',
  source: 'Jha (undated)',
  claims: { solves: SOLVES, order: { uniform: 4, graded: 4 } },
  accepts(system) {
    const answer = acceptsPolar(system);
    return answer === true ? system.axes[R][0] > 0 || 'it needs an inner radius above 0' : answer;
  },
  discretize: (system) => discretizePolar(system, weighAnnulus),
});
