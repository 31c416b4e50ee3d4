// Sixth order for (p·u′)′ = f(x, u): bieniasz-3, then one Newton step through the Green's function of the
// linearised equation u″ = q·u + c·u′ − ρ, where c = −p′/p.
import {
  defineScheme,
  type BvpSystem,
  type MeshSolution,
  type Scheme,
  type StateFunction,
} from '@numerov/core';
import { noConvergence } from '../newton.js';
import { evaluateAt, isFinite, linearizeSide } from '../state.js';
import { clampedSplineSlopes, cubicAt, quinticHermite } from './hermite.js';
import { endSlope, midpointFormulas } from './midpoint.js';
import { Tape } from './tape.js';
import { allOf, oneEquationOfOrder, solveThreePoint } from './three-point.js';

/** Butcher's sixth-order Runge-Kutta method of seven stages. Its times are in sixths of a step. */
const STAGE_SIXTHS = [0, 2, 4, 2, 3, 3, 6];
const STAGE_WEIGHTS = [
  [],
  [1 / 3],
  [0, 2 / 3],
  [1 / 12, 1 / 3, -1 / 12],
  [-1 / 16, 9 / 8, -3 / 16, -3 / 8],
  [0, 9 / 8, -3 / 8, -3 / 4, 1 / 2],
  [9 / 44, -9 / 11, 63 / 44, 18 / 11, 0, -16 / 11],
  [11 / 120, 0, 27 / 40, 27 / 40, -4 / 15, -4 / 15, 11 / 120],
];
const BOOLE = [7, 32, 12, 32, 7].map((weight) => weight / 90);
/** Four steps a cell, each of six sixths. */
const PARTS = 24;

/** A solution of the homogeneous equation, with the integral of it against the source, over p. */
interface Sweep {
  readonly value: Float64Array;
  readonly slope: Float64Array;
  readonly integral: Float64Array;
}

class GreenCorrection {
  private readonly slopes: Float64Array;
  private readonly state = new Float64Array(2);
  private readonly highest = new Float64Array(1);
  private readonly jacobian = new Float64Array(2);
  /** q, c and ρ at the parts of one cell. */
  private readonly q = new Float64Array(PARTS + 1);
  private readonly c = new Float64Array(PARTS + 1);
  private readonly source = new Float64Array(PARTS + 1);
  private readonly rates = [new Float64Array(7), new Float64Array(7)];
  /** A step's integral of c, from its sixths 0, 2, 3, 4 and 6, exact to degree 5. */
  private readonly driftWeights = [11 / 120, 0, 27 / 40, -8 / 15, 27 / 40, 0, 11 / 120];

  constructor(
    private readonly system: BvpSystem,
    private readonly nodes: Float64Array,
    private readonly values: Float64Array,
  ) {
    const ends = ([0, 1] as const).map((side) =>
      endSlope(
        nodes,
        side,
        side === 0 ? values.slice(0, 2) : values.slice(-2),
        new Tape(system),
        false,
      ),
    );
    this.slopes = clampedSplineSlopes(nodes, values, ends);
  }

  solve(): StateFunction {
    const { nodes, system, state, highest, jacobian } = this;
    const [y, z] = [this.sweep(0), this.sweep(1)];
    // The Wronskian is taken at each node. One value for all, as on the slides, keeps the error of the growth of y and z.
    const wronskian = nodes.map((_, i) => y.slope[i] * z.value[i] - y.value[i] * z.slope[i]);
    const combine = (part: 'value' | 'slope'): Float64Array =>
      nodes.map((_, i) => (z[part][i] * y.integral[i] + y[part][i] * z.integral[i]) / wronskian[i]);
    const [values, slopes] = [combine('value'), combine('slope')];
    if (!isFinite(values))
      throw noConvergence(
        "the Green's function is not finite: the problem is singular, or the mesh too coarse",
      );
    const curvatures = nodes.map((x, i) => {
      state.set([values[i], slopes[i]]);
      evaluateAt(system, x, state, highest, jacobian);
      return highest[0];
    });
    return quinticHermite(nodes, [values, slopes, curvatures]);
  }

  private loadCell(cell: number): void {
    const { nodes, state, highest, jacobian } = this;
    for (let part = 0; part <= PARTS; part++) {
      if (part % 6 === 1 || part % 6 === 5) continue;
      state[0] = cubicAt(nodes, this.values, this.slopes, cell, part / PARTS);
      state[1] = 0;
      evaluateAt(
        this.system,
        nodes[cell] + ((nodes[cell + 1] - nodes[cell]) * part) / PARTS,
        state,
        highest,
        jacobian,
      );
      [this.q[part], this.c[part]] = jacobian;
      this.source[part] = jacobian[0] * state[0] - highest[0];
    }
  }

  /** Advances (y, y′) by one step of signed length `dx`, from a part of the cell. */
  private step(state: Float64Array, part: number, direction: number, dx: number): void {
    const [valueRates, slopeRates] = this.rates;
    const [value, slope] = state;
    for (const [stage, weights] of STAGE_WEIGHTS.entries()) {
      state[0] = weights.reduce((sum, weight, k) => sum + dx * weight * valueRates[k], value);
      state[1] = weights.reduce((sum, weight, k) => sum + dx * weight * slopeRates[k], slope);
      if (stage === STAGE_SIXTHS.length) return;
      const at = part + direction * STAGE_SIXTHS[stage];
      valueRates[stage] = state[1];
      slopeRates[stage] = this.q[at] * state[0] + this.c[at] * state[1];
    }
  }

  /** From one end to the other. The condition there is linearised as a·u + b·u′ = datum. */
  private sweep(side: 0 | 1): Sweep {
    const { nodes, values, slopes, system } = this;
    const direction = side === 0 ? 1 : -1;
    let node = side * (nodes.length - 1);
    const {
      rows: [a, b],
      residuals,
    } = linearizeSide(
      side === 0 ? system.left : system.right,
      Float64Array.of(values[node], slopes[node]),
      'boundary',
    );
    const state = Float64Array.of(-direction * b, direction * a);
    let integral = a * values[node] + b * slopes[node] - residuals[0];
    const sweep = {
      value: nodes.map(() => 0),
      slope: nodes.map(() => 0),
      integral: nodes.map(() => 0),
    };
    for (; ; node += direction) {
      // y grows exponentially. All three may be rescaled together, since the local Wronskian cancels the factor.
      const scale = Math.max(Math.abs(state[0]), Math.abs(state[1]));
      [state[0], state[1], integral] = [state[0] / scale, state[1] / scale, integral / scale];
      [sweep.value[node], sweep.slope[node], sweep.integral[node]] = [state[0], state[1], integral];
      if (node === (1 - side) * (nodes.length - 1)) return sweep;

      this.loadCell(node - side);
      const width = Math.abs(nodes[node + direction] - nodes[node]);
      let part = side * PARTS;
      integral += width * BOOLE[0] * state[0] * this.source[part];
      for (let quarter = 1; quarter <= 4; quarter++, part += 6 * direction) {
        const dx = (direction * width) / 4;
        this.step(state, part, direction, dx);
        const drift = this.driftWeights.reduce(
          (sum, weight, k) => sum + weight * this.c[part + direction * k],
          0,
        );
        integral =
          integral * Math.exp(drift * dx) +
          width * BOOLE[quarter] * state[0] * this.source[part + 6 * direction];
      }
    }
  }
}

function solve(
  system: BvpSystem,
  nodes: Float64Array,
  guess: StateFunction | undefined,
): MeshSolution {
  const first = solveThreePoint(
    system,
    nodes,
    guess,
    midpointFormulas(system, nodes, 'bieniasz-3'),
  );
  return {
    nodes,
    sensitivity: first.sensitivity,
    warnings: [],
    at: new GreenCorrection(system, nodes, first.values).solve(),
  };
}

export const zhangFang6: Scheme<'bvp'> = defineScheme({
  kind: 'bvp',
  id: 'zhang-fang-6',
  summary:
    "bieniasz-3 with a Green's-function correction, for self-adjoint equations. The mesh must resolve their growth rate everywhere.",
  source: 'Zhang & Fang',
  claims: { solves: 'self-adjoint', order: { uniform: 6, graded: 6, random: 6 } },
  accepts: (system) =>
    allOf(
      () => oneEquationOfOrder(system, 2),
      () =>
        system.isSelfAdjoint ||
        "it needs the form (p(x) u')' = f(x, u), where the coefficient of u' depends on x alone",
      () =>
        !system.isSingularAt.includes(true) ||
        'it evaluates the equation at the ends, where this one is singular',
    ),
  solve,
});
