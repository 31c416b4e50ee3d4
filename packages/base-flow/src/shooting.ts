import { isNumericalFailure } from '@numerov/core';
import { differenceJacobian, solveNewton } from '@numerov/linalg';
import { integrateAdaptive, type InitialValueProblem, type Trajectory } from '@numerov/time';

/** The error of a profile from `integrateFinely`, with a margin. */
export const PROFILE_ACCURACY = 2e-11;

export function integrateFinely(problem: InitialValueProblem): Trajectory {
  return integrateAdaptive(problem, { relativeTolerance: 3e-13, absoluteTolerance: 1e-13 });
}

export function integrateRoughly(problem: InitialValueProblem): Trajectory {
  return integrateAdaptive(problem, { relativeTolerance: 1e-7, maxSteps: 5000 });
}

export interface Shooting {
  readonly guess: readonly number[];
  /** A cheap trajectory from the unknown initial values. */
  rough(unknowns: Float64Array): Trajectory;
  /** Makes the accurate version of `rough`, knowing roughly what the solution is. */
  fine(solution: Trajectory): (unknowns: Float64Array) => Trajectory;
  /** By how much the state at the far end misses its conditions. */
  miss(final: Float64Array): number[];
}

/** Newton's method on rough trajectories, then a few fine ones with the Jacobian frozen. */
export function shoot(shooting: Shooting): { unknowns: Float64Array; trajectory: Trajectory } {
  let trajectory: Trajectory | undefined;
  const missOf = (launch: (unknowns: Float64Array) => Trajectory) => (unknowns: Float64Array) => {
    try {
      trajectory = launch(unknowns);
      return shooting.miss(trajectory.final);
    } catch (error) {
      // A wild trial can drive the temperature through zero; Newton then halves its step.
      if (isNumericalFailure(error)) return shooting.guess.map(() => NaN);
      throw error;
    }
  };
  const latest = (unknowns: Float64Array): Trajectory => trajectory ?? shooting.rough(unknowns);

  const roughMiss = missOf((unknowns) => shooting.rough(unknowns));
  const start = solveNewton(roughMiss, shooting.guess, { tolerance: 1e-6 });
  const fineMiss = missOf(shooting.fine(latest(start)));
  const jacobian = differenceJacobian(roughMiss, start);
  const unknowns = solveNewton(fineMiss, start, { tolerance: 5e-12, jacobian: () => jacobian });
  return { unknowns, trajectory: latest(unknowns) };
}
