// Damped Newton for large systems, whose Jacobian is worth keeping for several steps.
import { NumerovError } from '@numerov/core';

export interface NewtonSystem<State> {
  /** The entries of a step. */
  readonly size: number;
  copy(state: State): State;
  /** Sets up the Jacobian for the steps that follow. */
  linearize(state: State): void;
  /** Writes Jacobian⁻¹·residual. Returns false if the residual is not finite. */
  writeStep(state: State, step: Float64Array): boolean;
  /** result = state − share·step. The result may be the state itself. */
  subtract(state: State, share: number, step: Float64Array, result: State): void;
  /** The size of a step, and in the same units that of a state. */
  lengthOf(step: Float64Array, state: State): number;
  scaleOf(state: State): number;
  /** Renews what the residual holds fixed during a step. */
  readonly refresh?: (state: State) => void;
}

export interface ChordNewtonOptions {
  /** The distance from the solution, relative to the state, at which it stops. Default 2e-14. */
  readonly tolerance?: number;
  /** Default 80. */
  readonly maxSteps?: number;
  /** It gives up where a step must be cut to less than this share. Default 2⁻¹⁰. */
  readonly leastShare?: number;
}

export interface NewtonOutcome<State> {
  readonly state: State;
  /** An estimate of the distance from the solution. */
  readonly error: number;
  /** The length of each step. */
  readonly steps: number[];
}

/** Rounding may stall steps that are this short, relative to the state. */
const NOISE = 1e-8;
/** A Jacobian is kept while each step is at most this share of the one before. */
const FAST_CONTRACTION = 0.1;

function breakdown(problem: string): NumerovError {
  return new NumerovError('no-convergence', problem, {
    cure: 'Give a guess or a continuation; there may also be no solution.',
  });
}

/**
 * A step counts if the next one, by the same Jacobian, is shorter (Deuflhard 1974), which does not depend on how the
 * equations are scaled. It overwrites the start, and throws `no-convergence` where it cannot go on.
 */
export function solveChordNewton<State>(
  system: NewtonSystem<State>,
  start: State,
  { tolerance = 2e-14, maxSteps = 80, leastShare = 2 ** -10 }: ChordNewtonOptions = {},
): NewtonOutcome<State> {
  const steps: number[] = [];
  let [state, trial] = [start, system.copy(start)];
  let [step, next] = [0, 1].map(() => new Float64Array(system.size));
  /** The length of the next step, after a share of this one. */
  const lengthAfter = (share: number): number => {
    system.subtract(state, share, step, trial);
    return system.writeStep(trial, next) ? system.lengthOf(next, state) : Infinity;
  };

  system.refresh?.(state);
  for (let needsJacobian = true; steps.length < maxSteps;) {
    const isFresh: boolean = needsJacobian;
    if (isFresh) system.linearize(state);
    if ((isFresh || system.refresh) && !system.writeStep(state, step))
      throw breakdown("the equations have no value at Newton's iterate");
    const [length, scale] = [system.lengthOf(step, state), system.scaleOf(state)];
    const remaining = length * Math.min(1, (10 * length) / (steps.at(-1) ?? 0) || 0);
    if (remaining <= tolerance * scale && length <= Math.max(NOISE, tolerance) * scale) {
      system.subtract(state, 1, step, state);
      return { state, steps: [...steps, length], error: remaining };
    }
    let [share, contraction] = [1, lengthAfter(1) / length];
    if (length <= NOISE * scale && isFresh && !(contraction < 0.5))
      return { state, steps, error: 2 * length };
    needsJacobian = true;
    if (!isFresh && !(contraction < 0.75)) continue;
    while (!(contraction < 1 - share / 4)) {
      share /= 2;
      if (share < leastShare) throw breakdown("Newton's method stalled");
      contraction = lengthAfter(share) / length;
    }
    steps.push(share * length);
    [state, trial, step, next] = [trial, state, next, step];
    needsJacobian = share < 1 || contraction > FAST_CONTRACTION;
    system.refresh?.(state);
  }
  throw breakdown(`Newton's method took ${maxSteps} steps`);
}
