import {
  checkNumber,
  isNumericalFailure,
  NumerovError,
  requireAcceptance,
  type BvpSystem,
  type MeshSolution,
  type Outcome,
  type Scheme,
} from '@numerov/core';
import { adapt, orderOf, pairOf, solveOn, type Setting, type SolutionPair } from './adapt.js';
import { compare, halved, type Comparison } from './compare.js';
import type { ConditionLayout } from './conditions.js';
import { follow, roughSolve, type Start } from './continuation.js';
import { firstGuess } from './first-guess.js';
import { firstMesh, gradeToFeatures, gradeToLayers, withFixedNodes } from './first-mesh.js';
import { normalForm, weakened } from './normal-form.js';
import { alongParameter, givenNodes, MAX_BVP_CELLS, type BvpOptions } from './options.js';
import { ordersOf, type BoundaryValueProblem } from './problem.js';
import { pengCompact7 } from './schemes/peng.js';
import { requireRegularEnds } from './singular-ends.js';
import { BvpSolution } from './solution.js';
import { linearizeSide, singularProblem, valuePlaces } from './state.js';

export interface BvpResult extends Outcome {
  /** Null if the solve failed. */
  readonly solution: BvpSolution | null;
  /** On an adapted mesh, a bound on the error anywhere. On a given mesh, at its nodes. */
  readonly errorEstimate: number | null;
  /** The same anywhere between the nodes. */
  readonly interpolationErrorEstimate: number | null;
  /** The largest residual of a condition, scaled by its largest derivative. */
  readonly boundaryResidual: number | null;
}

/** Above this, the second solve takes every other node, which saves memory and overstates the error. */
const MOST_HALVED_CELLS = 100_000;
/** Above this, any scheme resolves a resonance by itself. */
const MOST_REFERENCE_CELLS = 2000;

class Solver {
  private readonly system: BvpSystem;
  private readonly layout: ConditionLayout;
  private readonly setting: Setting;
  private readonly fixed: Float64Array | undefined;

  constructor(
    private readonly problem: BoundaryValueProblem,
    private readonly options: BvpOptions,
  ) {
    const { tolerance, maxCells = 200_000 } = options;
    const scheme: Scheme<'bvp'> = options.scheme ?? pengCompact7;
    ({ system: this.system, layout: this.layout } = normalForm(problem));
    requireAcceptance(scheme, scheme.accepts(this.system, scheme.settings));
    const { own, parameters } = this.layout;
    const places = [
      ...valuePlaces(ordersOf(problem)),
      ...Array.from({ length: parameters }, (_, k) => own + k),
    ];
    checkNumber('maxCells', maxCells, { integer: true, min: 24, max: MAX_BVP_CELLS });
    this.setting = { scheme, places, maxCells, scans: problem.features === undefined };
    this.fixed = givenNodes(this.system, options);
    if (tolerance !== undefined) checkNumber('tolerance', tolerance, { above: 0 });
    if (this.fixed && tolerance !== undefined && options.estimateError === false) {
      throw new NumerovError('invalid-input', 'cannot be checked without an error estimate', {
        place: 'tolerance',
        cure: 'Leave it out, or set estimateError to true.',
      });
    }
  }

  solve(): BvpResult {
    const { continuation } = this.options;
    const isFixed = this.fixed !== undefined;
    if (continuation !== undefined && !this.system.isLinear) {
      const homotopy = alongParameter(continuation);
      const easy = continuation.problemAt(continuation.from);
      const start = roughSolve(homotopy.systemAt(0), this.setting, this.startOf(easy), isFixed);
      return this.finish(follow(homotopy, this.setting, start, isFixed));
    }
    const start = this.startOf(this.problem);
    if (this.system.isLinear) return this.finish(start);
    try {
      return this.finish(roughSolve(this.system, this.setting, start, isFixed));
    } catch (error) {
      if (!isNumericalFailure(error)) throw error;
      return this.finish(this.fromWeakEquations(start, error));
    }
  }

  private startOf(problem: BoundaryValueProblem): Start {
    const { system, layout } =
      problem === this.problem ? { system: this.system, layout: this.layout } : normalForm(problem);
    const { mesh, start } = this.options;
    const own = mesh
      ? withFixedNodes(system, mesh.nodes(system.interval, 24, mesh.settings))
      : Float64Array.from(firstMesh(system, problem.features ?? []));
    const guess = start?.onMesh.at ?? firstGuess(problem, system, layout, own);
    if (this.fixed) return { nodes: this.fixed, guess };
    return {
      nodes:
        start && !system.isLinear && start.nodes.length < 4000
          ? withFixedNodes(
              system,
              start.nodes.filter((_, i) => i % 2 === 0 || i + 1 === start.nodes.length),
            )
          : own,
      guess,
    };
  }

  /**
   * Continuation in a factor on the right sides. That raises a small coefficient of the highest derivative,
   * and lowers any nonlinear term, whatever the parameters are called.
   */
  private fromWeakEquations(start: Start, direct: NumerovError): Start {
    const { system, setting } = this;
    const isFixed = this.fixed !== undefined;
    const unknowns = ordersOf(this.problem).length;
    for (let exponent = 1; exponent <= 12; exponent++) {
      const strengthAt = (share: number): number => 10 ** (exponent * (share - 1));
      let easy: Start;
      try {
        easy = roughSolve(weakened(system, unknowns, strengthAt(0)), setting, start, isFixed);
      } catch (error) {
        if (!isNumericalFailure(error)) throw error;
        continue;
      }
      const describe = (share: number): string =>
        `${Number(strengthAt(share).toPrecision(4))} times the equation's right side`;
      return follow(
        { describe, systemAt: (share) => weakened(system, unknowns, strengthAt(share)) },
        setting,
        easy,
        isFixed,
      );
    }
    throw direct;
  }

  private finish({ nodes, guess }: Start): BvpResult {
    const { system, setting, options } = this;
    if (this.fixed === undefined) {
      const tolerance = options.tolerance ?? 1e-8;
      const pair = adapt(
        system,
        setting,
        Float64Array.from(gradeToLayers(system, [...nodes], guess)),
        guess,
        tolerance,
      );
      if (!pair.isWellPosed && pair.fine.sensitivity > 1e6) throw singularProblem();
      requireRegularEnds(system, pair.coarse, pair.fine, pair.size);
      const error = pair.anywhere + pair.rounding;
      return this.report(pair.fine, [error, error], tolerance, pair);
    }
    const solution = solveOn(system, setting, nodes, guess);
    if (options.estimateError === false)
      return this.report(solution, [null, null], undefined, undefined);
    const isLarge = nodes.length > MOST_HALVED_CELLS;
    const others = isLarge
      ? withFixedNodes(
          system,
          nodes.filter((_, i) => i % 2 === 0 || i + 1 === nodes.length),
        )
      : halved(nodes);
    const other = solveOn(system, setting, others, solution.at);
    const pair = isLarge
      ? pairOf(system, setting, other, solution)
      : pairOf(system, setting, solution, other);
    if (
      pair.fine.sensitivity >
      Math.max(1e3, 2 ** (orderOf(setting.scheme) - 1) * pair.coarse.sensitivity)
    )
      throw singularProblem();
    requireRegularEnds(system, pair.coarse, pair.fine, pair.size);
    const missed = isLarge ? undefined : this.againstReference(pair);
    // The finer solution has an error too: as much as half of this one, where a singularity lowers the order to 1.
    return this.report(
      solution,
      [
        Math.max(2 * pair.atNodes, missed?.atNodes ?? 0) + pair.rounding,
        Math.max(2 * pair.anywhere, missed?.anywhere ?? 0) + pair.rounding,
      ],
      options.tolerance,
      pair,
    );
  }

  /**
   * A given mesh and its halves can both miss a narrow source, a layer or a resonance. The default scheme on a
   * mesh that is graded towards those shows it.
   */
  private againstReference({ coarse, fine }: SolutionPair): Comparison | undefined {
    const { system, setting } = this;
    const nodes = gradeToLayers(
      system,
      gradeToFeatures([...fine.nodes], this.problem.features ?? []),
      fine.at,
    );
    const isFine = setting.scheme.id === pengCompact7.id || nodes.length > MOST_REFERENCE_CELLS;
    if (isFine && nodes.length === fine.nodes.length) return undefined;
    let reference: MeshSolution;
    try {
      reference = solveOn(
        system,
        { ...setting, scheme: pengCompact7 },
        Float64Array.from(nodes),
        fine.at,
      );
    } catch (error) {
      // Newton's method may fail from a solution that is far from resolved. The two meshes then speak alone.
      if (system.isLinear || !isNumericalFailure(error)) throw error;
      return undefined;
    }
    if (reference.sensitivity > 1e6 * Math.max(1, fine.sensitivity)) throw singularProblem();
    return compare(coarse, reference, setting.places, this.layout.size + system.orders.length);
  }

  private report(
    onMesh: MeshSolution,
    [errorEstimate, interpolationErrorEstimate]: readonly (number | null)[],
    tolerance: number | undefined,
    pair: SolutionPair | undefined,
  ): BvpResult {
    const { system, layout } = this;
    const faults: string[] = [];
    if (Number.isNaN(errorEstimate))
      throw new NumerovError('no-convergence', 'the solution is not finite');
    if (
      errorEstimate !== null &&
      tolerance !== undefined &&
      pair &&
      (errorEstimate > tolerance || !pair.isWellPosed)
    ) {
      const limit =
        pair.rounding > pair.anywhere / 10
          ? 'Rounding error allows no better.'
          : this.fixed
            ? 'Use more cells.'
            : `Refining to ${onMesh.nodes.length - 1} cells did not help enough.`;
      faults.push(
        pair.isWellPosed
          ? `The estimated error, ${errorEstimate.toPrecision(2)}, misses the tolerance. ${limit}`
          : 'The problem may be singular: its response to the conditions grows as the mesh is refined.',
      );
    }
    const jet = new Float64Array(layout.size + system.orders.length);
    let [boundaryResidual, scale] = [0, 1];
    for (const [side, conditions] of [system.left, system.right].entries()) {
      onMesh.at(system.interval[side], jet);
      const state = jet.slice(0, layout.size);
      scale = Math.max(scale, ...state.filter((_, entry) => conditions.uses[entry]).map(Math.abs));
      boundaryResidual = Math.max(
        boundaryResidual,
        ...linearizeSide(conditions, state, 'boundary').residuals.map(Math.abs),
      );
    }
    // A three-point scheme meets a condition on a slope by its own formula, not by that of its interpolant.
    const slack = Math.max(
      1e-7 * scale,
      (1e3 * (interpolationErrorEstimate ?? Infinity)) /
        Math.min(1, onMesh.nodes[1] - onMesh.nodes[0]),
    );
    if (boundaryResidual > slack)
      faults.push(`A boundary condition is missed by ${boundaryResidual.toPrecision(2)}.`);
    const solution = new BvpSolution(
      onMesh,
      ordersOf(this.problem),
      layout.parameters,
      layout.size,
    );
    const notes =
      pair && (errorEstimate ?? 0) > pair.size / 2 && faults.length === 0 && tolerance === undefined
        ? [
            'The estimated error is about as large as the solution. Use more cells, or leave them out.',
          ]
        : [];
    const status = faults.length > 0 ? 'unresolved' : 'converged';
    return {
      status,
      warnings: [...faults, ...notes, ...onMesh.warnings],
      solution,
      errorEstimate,
      interpolationErrorEstimate,
      boundaryResidual,
    };
  }
}

/**
 * Solves a boundary value problem. Bad input throws; a problem with no solution, a singular one or a NaN
 * gives a `failed` result whose warning has the cause.
 *
 * @example
 * const { solution } = solveBvp({
 *   interval: [0, 1],
 *   order: 2,
 *   equation: (x, [u]) => -Math.exp(u),
 *   left: ([u]) => u,
 *   right: ([u]) => u,
 * });
 */
export function solveBvp(problem: BoundaryValueProblem, options: BvpOptions = {}): BvpResult {
  const solver = new Solver(problem, options);
  try {
    return solver.solve();
  } catch (error) {
    if (!isNumericalFailure(error)) throw error;
    const warning = error.message[0].toUpperCase() + error.message.slice(1);
    return {
      status: 'failed',
      warnings: [warning],
      solution: null,
      errorEstimate: null,
      interpolationErrorEstimate: null,
      boundaryResidual: null,
    };
  }
}

/** `true`, or the reason why a scheme does not take a problem. */
export function acceptsBvp(scheme: Scheme<'bvp'>, problem: BoundaryValueProblem): true | string {
  return scheme.accepts(normalForm(problem).system, scheme.settings);
}
