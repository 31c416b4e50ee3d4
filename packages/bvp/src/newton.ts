import { isNumericalFailure, NumerovError } from '@numerov/core';

/** A Newton step, with how large it and the residual were. */
export interface Correction {
  /** To be added to the unknowns. */
  readonly step: Float64Array;
  /** The largest change of a solution's value, over its scale. */
  readonly size: number;
  readonly residual: number;
}

/** Linearises discrete equations. It throws a numerical failure where they have no value or are singular. */
export type Corrector = (unknowns: Float64Array) => Correction;

const MAX_ITERATIONS = 40;
const MAX_HALVINGS = 7;
/** After a step this small, what remains is about its square. */
const CONVERGED = 1e-9;
/** A step this small that has stopped shrinking is rounding error. */
const NOISE = 1e-6;

export function noConvergence(problem: string): NumerovError {
  return new NumerovError('no-convergence', problem);
}

function moved(
  unknowns: Float64Array,
  step: Float64Array,
  share: number,
  target: Float64Array,
): Float64Array {
  for (let i = 0; i < unknowns.length; i++) target[i] = unknowns[i] + share * step[i];
  return target;
}

/** Damped Newton iteration. A trial stands if it lowers the residual, or the size of the next step. */
export function iterate(correct: Corrector, start: Float64Array, isLinear: boolean): Float64Array {
  let unknowns = start;
  let current = correct(unknowns);
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    if (isLinear || current.size <= CONVERGED) return moved(unknowns, current.step, 1, unknowns);
    let accepted: Correction | undefined;
    let fault: unknown;
    const trial = new Float64Array(unknowns.length);
    for (let halvings = 0; accepted === undefined; halvings++) {
      if (halvings > MAX_HALVINGS)
        throw fault instanceof Error ? fault : noConvergence("Newton's method stalled");
      const share = 2 ** -halvings;
      try {
        const next = correct(moved(unknowns, current.step, share, trial));
        if (current.size < NOISE && next.size > current.size / 2) return trial;
        if (
          next.size < (1 - share / 2) * current.size ||
          next.residual < (1 - share / 4) * current.residual
        )
          accepted = next;
        fault = undefined;
      } catch (error) {
        if (!isNumericalFailure(error)) throw error;
        fault = error;
      }
    }
    [unknowns, current] = [trial, accepted];
  }
  throw noConvergence(`Newton's method did not converge in ${MAX_ITERATIONS} steps`);
}
