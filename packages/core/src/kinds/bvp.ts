import type { Acceptance, AccuracyClaims } from '../claims.js';
import type { Interval } from './mesh.js';

/** Computes ∫f from `from` to `to`. */
export type Quadrature = (f: (x: number) => number, from: number, to: number) => number;

/** Something narrow in an equation, such as a source or a layer. A width of 0 marks a kink. */
export interface Feature {
  readonly x: number;
  readonly width: number;
}

/** The conditions at one end, as residuals of the state there. */
export interface SideConditions {
  readonly count: number;
  /** For each entry of the state, whether any condition has it. */
  readonly uses: readonly boolean[];
  /** Writes the residuals, and their row-major derivatives in the state. */
  evaluate(state: Float64Array, residuals: Float64Array, jacobian: Float64Array): void;
}

/** At x, the entry `into` of the state jumps by `weight` times the entry `from`. x is a node, beyond the first. */
export interface Transfer {
  readonly x: number;
  readonly from: number;
  readonly into: number;
  readonly weight: number;
}

/**
 * A boundary value problem in normal form. Its state lists each unknown with its derivatives below the
 * highest. Unknown parameters, integrals and conditions that join several points have become further
 * unknowns of order 1, so every condition stands at one end.
 */
export interface BvpSystem {
  readonly interval: Interval;
  readonly orders: readonly number[];
  /** Writes each unknown's highest derivative and, if asked, their row-major derivatives in the state. */
  evaluate(x: number, state: Float64Array, highest: Float64Array, jacobian?: Float64Array): void;
  readonly left: SideConditions;
  readonly right: SideConditions;
  readonly transfers: readonly Transfer[];
  /** Points within the interval where a coefficient may jump. They are nodes of an adapted mesh. */
  readonly breaks: readonly number[];
  /** Equations and conditions alike. One Newton step then solves it. */
  readonly isLinear: boolean;
  /** For each entry of the state, whether any equation has it. */
  readonly uses: readonly boolean[];
  /** One equation of the form (p(x)·u′)′ = f(x, u). */
  readonly isSelfAdjoint: boolean;
  /** Whether the equations have no finite value at the left and at the right end. */
  readonly isSingularAt: readonly [left: boolean, right: boolean];
  /** The same system, with any integrals in its sources computed by another rule. */
  withQuadrature(quadrature: Quadrature): BvpSystem;
}

/** Writes the state at x, followed by each unknown's highest derivative. */
export type StateFunction = (x: number, jet: Float64Array) => void;

/** A scheme's solution on one mesh. */
export interface MeshSolution {
  readonly nodes: Float64Array;
  /** Between the nodes, it has about the order of the scheme. */
  readonly at: StateFunction;
  /** How far the unknowns move for a unit change in the conditions. It grows without bound on a singular problem. */
  readonly sensitivity: number;
  readonly warnings: readonly string[];
}

export interface BvpClaims extends Omit<AccuracyClaims, 'spectral'> {
  /** The widest class of equations that it takes, on which its claims are tested. */
  readonly solves:
    'systems' | 'second-order' | 'self-adjoint' | 'no-first-derivative' | 'fourth-order';
}

/** Solves two-point boundary value problems on a given mesh. */
export interface BvpContract<Options> {
  /** `exactToDegree` refers to equations whose right side depends on x alone. */
  readonly claims: BvpClaims;
  accepts(system: BvpSystem, options: Options): Acceptance;
  /** Without a guess, it starts from zero. Throws `no-convergence` or `singular-matrix` where it fails. */
  solve(
    system: BvpSystem,
    nodes: Float64Array,
    guess: StateFunction | undefined,
    options: Options,
  ): MeshSolution;
}
